// Lines on a grid: braille dots in Unicode, and in ASCII the character that lies best along them.
// Places are in cells, from the top left corner. Cells that hold text are left alone.
#pragma once

#include "draw/grid.h"

typedef struct {
    double x, y;
} Spot;

typedef enum {
    STROKE_SOLID,
    STROKE_GUIDE, // for what the motion happens on; told from solid in ASCII by its characters
    STROKE_DOTTED,
    STROKE_COILED, // solid in braille, and in ASCII a zigzag one character wide
} Stroke;

typedef struct {
    Stroke stroke;
    Style style;
    char mark; // in ASCII, the one character to draw with; 0 to follow the line
} Pen;

// A spot that is not finite breaks the line.
void canvas_line(Grid grid, const Spot *spots, size_t count, Pen pen);
// Puts a character in the cell that holds the spot, if any does.
void canvas_put(Grid grid, Spot spot, uint32_t code, Style style);
// Whether the cell is on the grid and holds no more than a line.
bool canvas_is_free(Grid grid, int x, int y);
