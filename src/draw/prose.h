// Setting running text.
#pragma once

#include "draw/page.h"

// Any text as one row of cells, safe to show, with WRAP_NEW_LINE for its newlines.
Grid prose_cells(Arena *arena, const char *text, Charset charset);
// As wide as its longest line. `style` is for phrases that do not have their own.
Grid prose_layout(Arena *arena, Prose prose, Style style, int width, Charset charset);
