// A rectangle of character cells: what all drawing makes, and all that a terminal is shown.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

typedef enum {
    CHARSET_UNICODE,
    CHARSET_ASCII
} Charset;

// Inks name a purpose; the terminal chooses colours that suit light and dark backgrounds alike.
typedef enum {
    INK_PLAIN,
    INK_FAINT,
    INK_ACCENT,
    INK_RIGHT,
    INK_WRONG,
    INK_NOTICE,
    INK_CURVE_1,
    INK_CURVE_2,
    INK_CURVE_3,
    INK_CURVE_4,
    INK_COUNT,
} Ink;

typedef struct {
    Ink ink;
    bool bold, italic, underline, reverse;
} Style;

// {0} is blank.
typedef struct {
    uint32_t code; // a character one column wide
    uint32_t mark; // a combining mark on it, or 0
    Style style;
} Cell;

// Passed by value; copies and parts share their cells. Drawing outside is clipped.
typedef struct {
    int width, height;
    int stride;
    Cell *cells;
    Charset charset; // what those who draw on it may use
} Grid;

Grid grid_new(Arena *arena, int width, int height, Charset charset);
// A window on the same cells, cut to fit. x and y are not negative.
Grid grid_part(Grid grid, int x, int y, int width, int height);
// NULL outside the grid.
Cell *grid_cell(Grid grid, int x, int y);

void grid_clear(Grid grid);
void grid_put(Grid grid, int x, int y, uint32_t code, Style style);
// Writes one line of UTF-8 and returns the column after it. What a cell cannot show becomes '?'.
int grid_write(Grid grid, int x, int y, const char *text, Style style);
void grid_paste(Grid grid, int x, int y, Grid picture);

// The rows as UTF-8 lines without styles or trailing spaces, each with its newline.
char *grid_text(Arena *arena, Grid grid);
