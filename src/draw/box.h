// Rectangles of cells that stand on a baseline, put together without copying and painted once.
#pragma once

#include <stddef.h>

#include "draw/grid.h"

typedef struct BoxPart BoxPart;

// {0} is empty, and one row high like any text.
typedef struct {
    int width;
    int above, below; // rows besides the baseline
    Grid cells;       // on the baseline
    BoxPart *parts;
    size_t count;
    Style style; // added to everything within
} Box;

int box_height(Box box);
Box box_text(Arena *arena, const char *text, Charset charset);
Box box_rule(Arena *arena, uint32_t code, int width);
Box box_styled(Arena *arena, Box box, Style style);

// Puts the part's baseline `y` rows below the box's, and grows the box to hold it.
void box_place(Arena *arena, Box *box, Box part, int x, int y);
void box_append(Arena *arena, Box *box, Box part, int gap);
void box_put_above(Arena *arena, Box *box, Box part, int x);
void box_put_below(Arena *arena, Box *box, Box part, int x, int gap);
// The same box, standing on its middle row.
Box box_centred(Arena *arena, Box box);
// A bracket such as "(", or "∫", as tall as `body`.
Box box_bracket(Arena *arena, const char *bracket, Box body, Charset charset);

// Cut off at `width`.
Grid box_paint(Arena *arena, Box box, int width, Charset charset);
