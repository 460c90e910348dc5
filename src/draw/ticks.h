// Round numbers for the axes of plots.
#pragma once

#include "draw/figure.h"

// The least of 1, 2 and 5 times a power of ten that is at least `size`.
double ladder_round_step(double size);
// The value of a tick, with just the digits that its step calls for.
char *tick_text(Arena *arena, double value, double step);

// An upright axis on rows of text.
typedef struct {
    double step;   // between ticks
    double unit;   // the height of a row
    double bottom; // the middle of the lowest row, in units
} Ladder;

// Where little room is lost by it, the ticks fall on the middles of rows, evenly apart.
Ladder ladder_fit(Interval range, int rows);
// Whether a tick falls within a row, counted from the bottom.
bool ladder_tick(Ladder ladder, int row, double *value);
