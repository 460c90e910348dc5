// What the terminal can do, for the full screen and for plain printing alike.
#pragma once

#include "draw/grid.h"

typedef struct {
    const char *name; // to give ncurses: TERM, or a stand-in if that is unknown; NULL if dumb
    int colours;      // 0 under NO_COLOR
} Abilities;

// Looked up once, so call it before ncurses starts.
Abilities terminal_abilities(void);
// The colour's number, or -1 for the terminal's own.
short ink_colour(Ink ink, int colours);
