#include "draw/canvas.h"

#include <math.h>
#include <string.h>

enum {
    BRAILLE = 0x2800,
    DOTS_ACROSS = 2,
    DOTS_DOWN = 4,
};

typedef struct {
    Grid grid;
    Pen pen;
    bool has_drawn;
} Brush;

static bool is_braille(uint32_t code) {
    return (code & ~0xFFU) == BRAILLE;
}

bool canvas_is_free(Grid grid, int x, int y) {
    const Cell *cell = grid_cell(grid, x, y);
    if (!cell) {
        return false;
    }
    return cell->code == 0 || is_braille(cell->code) ||
           (grid.charset == CHARSET_ASCII && strchr(".:'-_|/\\*x+o", (int)cell->code));
}

static bool is_within(Grid grid, Spot spot) {
    return spot.x >= 0 && spot.y >= 0 && spot.x < grid.width && spot.y < grid.height;
}

void canvas_put(Grid grid, Spot spot, uint32_t code, Style style) {
    if (is_within(grid, spot)) {
        grid_put(grid, (int)spot.x, (int)spot.y, code, style);
    }
}

static void put_dot(Brush *brush, Spot spot) {
    static const uint32_t bits[DOTS_DOWN][DOTS_ACROSS] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    if (!is_within(brush->grid, spot) || !canvas_is_free(brush->grid, (int)spot.x, (int)spot.y)) {
        return;
    }
    Cell *cell = grid_cell(brush->grid, (int)spot.x, (int)spot.y);
    const int across = (int)(spot.x * DOTS_ACROSS) % DOTS_ACROSS;
    const int down = (int)(spot.y * DOTS_DOWN) % DOTS_DOWN;
    *cell = (Cell){.code = cell->code | BRAILLE | bits[down][across], .style = brush->pen.style};
    brush->has_drawn = true;
}

static Spot between(Spot a, Spot b, double fraction) {
    return (Spot){a.x + (b.x - a.x) * fraction, a.y + (b.y - a.y) * fraction};
}

// `slant` is how far the line moves to the right for each row down.
static char character_along(Pen pen, Spot spot, bool is_steep, double slant) {
    const double depth = spot.y - floor(spot.y);
    if (pen.stroke == STROKE_COILED) {
        return (char)(is_steep ? 'Z' : (int)spot.x % 2 ? '/' : '\\');
    }
    if (pen.mark) {
        return pen.mark;
    }
    if (pen.stroke == STROKE_DOTTED) {
        return '.';
    }
    if (pen.stroke == STROKE_GUIDE) {
        return (char)(is_steep ? ':' : fabs(slant) > 1e3 ? '_' : depth < 0.4 ? '\'' : '.');
    }
    if (is_steep) {
        return (char)(fabs(slant) < 0.45 ? '|' : slant > 0 ? '\\' : '/');
    }
    if (depth > 0.68) {
        return fabs(slant) > 6 ? '_' : '.';
    }
    return depth < 0.25 && fabs(slant) < 1e3 ? '\'' : '-';
}

static void put_character(Brush *brush, Spot spot, bool is_steep, double slant) {
    if (is_within(brush->grid, spot) && canvas_is_free(brush->grid, (int)spot.x, (int)spot.y)) {
        canvas_put(brush->grid, spot, (uint32_t)character_along(brush->pen, spot, is_steep, slant),
                   brush->pen.style);
        brush->has_drawn = true;
    }
}

// Marks where the piece crosses the middle of each row, or of each column if it is shallow, which
// keeps a curve one dot or one character thick however short its pieces are.
static void draw_piece(Brush *brush, Spot a, Spot b) {
    const bool is_braille_grid = brush->grid.charset == CHARSET_UNICODE;
    const double across = is_braille_grid ? DOTS_ACROSS : 1, down = is_braille_grid ? DOTS_DOWN : 1;
    const double dx = (b.x - a.x) * across, dy = (b.y - a.y) * down;
    const bool is_steep = fabs(dy) > fabs(dx) * (is_braille_grid ? 1 : 0.7);
    const double from = is_steep ? a.y * down : a.x * across, length = is_steep ? dy : dx;
    const int first = (int)ceil(fmin(from, from + length) - 0.5);
    const int last = (int)floor(fmax(from, from + length) - 0.5);
    for (int line = first; length != 0 && line <= last; line++) {
        const double fraction = (line + 0.5 - from) / length;
        if (brush->pen.stroke == STROKE_DOTTED && line % 2 != 0 &&
            (is_braille_grid || brush->pen.style.ink == INK_FAINT)) {
            continue;
        }
        if (is_braille_grid) {
            put_dot(brush, between(a, b, fraction));
        } else {
            put_character(brush, between(a, b, fraction), is_steep, dy == 0 ? INFINITY : dx / dy);
        }
    }
}

// One axis of Liang and Barsky's clipping: narrows [*enter, *leave] to what lies in [0, size].
static void clip_axis(double from, double to, double size, double *enter, double *leave) {
    if (from == to) {
        *leave = from < 0 || from > size ? -1 : *leave;
        return;
    }
    const double low = -from / (to - from), high = (size - from) / (to - from);
    *enter = fmax(*enter, fmin(low, high));
    *leave = fmin(*leave, fmax(low, high));
}

static bool is_drawable(Spot spot) {
    return fabs(spot.x) < 1e12 && fabs(spot.y) < 1e12;
}

void canvas_line(Grid grid, const Spot *spots, size_t count, Pen pen) {
    Brush brush = {.grid = grid, .pen = pen};
    for (size_t i = 1; i < count; i++) {
        const Spot a = spots[i - 1], b = spots[i];
        double enter = 0, leave = is_drawable(a) && is_drawable(b) ? 1 : -1;
        clip_axis(a.x, b.x, grid.width, &enter, &leave);
        clip_axis(a.y, b.y, grid.height, &enter, &leave);
        if (enter < leave) {
            draw_piece(&brush, between(a, b, enter), between(a, b, leave));
        }
    }
    // A line too short to cross anything still shows.
    if (!brush.has_drawn && count > 0 && grid.charset == CHARSET_UNICODE) {
        put_dot(&brush, spots[0]);
    } else if (!brush.has_drawn && count > 0) {
        put_character(&brush, spots[0], false, INFINITY);
    }
}
