// The menu on the full screen, with a row that the arrow keys move.
#pragma once

#include "course/engine.h"

typedef struct {
    size_t chosen;
    int top, height; // as last drawn
    bool has_more_above, has_more_below;
} Chooser;

// By so many rows that can be opened, stopping at either end.
void chooser_move(Chooser *chooser, const Scene *scene, int rows);
// Goes to the row that `line` opens, if there is one.
void chooser_find(Chooser *chooser, const Scene *scene, const char *line);
void chooser_draw(Chooser *chooser, Arena *arena, Grid grid, const Scene *scene);
