// Breaking a row of cells into lines.
#pragma once

#include "draw/grid.h"

enum {
    WRAP_NO_BREAK = 0xa0, // a space that does not part words
    WRAP_NEW_LINE = '\n'
};

// The result is as wide as its longest line. A word longer than `width` is split. Underlined cells
// get a rule on a row beneath instead, so that the mark shows on any terminal.
Grid wrap_line(Arena *arena, Grid line, int width);
