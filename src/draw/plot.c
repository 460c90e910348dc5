#include "draw/plot.h"

#include <math.h>
#include <string.h>

#include "base/integers.h"
#include "base/text.h"
#include "draw/ascii.h"
#include "draw/ticks.h"

// A cell is about twice as tall as it is wide.
#define CELL_ASPECT 2.0
// How many columns apart a braille curve carries its mark.
#define MARK_SPACING 11.0

// From the figure's units to cells of `area`.
typedef struct {
    Arena *arena;
    Grid area;
    Spot origin, scale;
} Mapping;

static const Style FAINT = {.ink = INK_FAINT};

static uint32_t choose(Grid grid, uint32_t unicode, char ascii) {
    return grid.charset == CHARSET_UNICODE ? unicode : (uint32_t)ascii;
}

static int width_of(const char *text) {
    return (int)text_width(text, strlen(text));
}

static Style style_of(const Curve *curve) {
    if (curve->is_faint || curve->series == 0) {
        return (Style){.ink = curve->is_faint ? INK_FAINT : INK_PLAIN};
    }
    return (Style){.ink = (Ink)(INK_CURVE_1 + (curve->series - 1) % 4)};
}

// The first series is the plain line.
static char mark_of(const Curve *curve) {
    const bool is_marked = curve->series > 1 && curve->head != HEAD_ARROW;
    return (char)(is_marked && curve->stroke == STROKE_SOLID ? "x+o*"[(curve->series - 2) % 4] : 0);
}

static uint32_t arrow_head(Grid grid, Spot from, Spot to) {
    static const uint32_t arrows[] = {0x2192, 0x2197, 0x2191, 0x2196,
                                      0x2190, 0x2199, 0x2193, 0x2198};
    const double turns = atan2((from.y - to.y) * CELL_ASPECT, to.x - from.x) / (2 * M_PI) + 1;
    return choose(grid, arrows[lround(turns * 8) % 8], ">^<v"[lround(turns * 4) % 4]);
}

static uint32_t head_code(Grid grid, Head head) {
    switch (head) {
    case HEAD_BALL:
        return choose(grid, 0x25CF, '@');
    case HEAD_RING:
        return choose(grid, 0x25CB, 'O');
    case HEAD_BOX:
        return choose(grid, 0x25A0, '#');
    case HEAD_PIVOT:
        return '+';
    default:
        return choose(grid, 0x2022, '*');
    }
}

static Spot to_cells(const Mapping *mapping, Spot spot) {
    return (Spot){mapping->origin.x + spot.x * mapping->scale.x,
                  mapping->origin.y - spot.y * mapping->scale.y};
}

static void draw_spring(Grid area, Spot from, Spot to, Pen pen) {
    const int count = area.width < 50 ? ZIGZAG_SPOTS - 6 : ZIGZAG_SPOTS;
    Spot wire[ZIGZAG_SPOTS];
    figure_zigzag((Spot){from.x, from.y * CELL_ASPECT}, (Spot){to.x, to.y * CELL_ASPECT}, 0.95,
                  wire, count);
    for (int i = 0; i < count; i++) {
        wire[i].y /= CELL_ASPECT;
    }
    canvas_line(area, wire, (size_t)count, pen);
}

static void draw_line(const Mapping *mapping, const Curve *curve) {
    Spot *cells = ARENA_NEW(mapping->arena, Spot, curve->count);
    for (size_t i = 0; i < curve->count; i++) {
        cells[i] = to_cells(mapping, curve->spots[i]);
    }
    const Pen pen = {curve->stroke, style_of(curve), mark_of(curve)};
    if (curve->stroke == STROKE_COILED && mapping->area.charset == CHARSET_UNICODE) {
        draw_spring(mapping->area, cells[0], cells[1], pen);
    } else {
        canvas_line(mapping->area, cells, curve->count, pen);
    }
}

// Measured from the figure's origin, so that the marks stay put on a plot that scrolls.
static void draw_marks(const Mapping *mapping, const Curve *curve) {
    const double shift = 3.0 * (double)curve->series;
    for (size_t i = 1; i < curve->count; i++) {
        const Spot a = curve->spots[i - 1], b = curve->spots[i];
        const double from = (a.x * mapping->scale.x + shift) / MARK_SPACING;
        const double to = (b.x * mapping->scale.x + shift) / MARK_SPACING;
        if (floor(from) != floor(to)) {
            canvas_put(mapping->area, to_cells(mapping, b), (uint32_t)mark_of(curve),
                       style_of(curve));
        }
    }
}

static void draw_heads(const Mapping *mapping, const Curve *curve) {
    const Grid area = mapping->area;
    const Style style = style_of(curve);
    for (size_t i = curve->is_scatter ? 0 : curve->count - 1; i < curve->count; i++) {
        const Spot at = to_cells(mapping, curve->spots[i]);
        const Spot from = to_cells(mapping, curve->spots[0]);
        if (curve->head != HEAD_ARROW) {
            canvas_put(area, at, head_code(area, curve->head), style);
        } else if (hypot(at.x - from.x, (at.y - from.y) * CELL_ASPECT) > 0.5) {
            canvas_put(area, at, arrow_head(area, from, at), style);
        }
        for (int side = -1; curve->head == HEAD_BOX && side <= 1; side += 2) {
            canvas_put(area, (Spot){at.x + side, at.y}, choose(area, 0x25A0, '#'), style);
        }
    }
}

// How much would be hidden by text there: 1 for each cell of a line, and far more for other text.
static int cost_of_writing(Grid area, int x, int y, int width) {
    int cost = 0;
    for (int i = -1; i <= width; i++) {
        const bool is_margin = i < 0 || i == width;
        if (!canvas_is_free(area, x + i, y)) {
            cost += is_margin ? 1 : 100;
        } else if (!is_margin && grid_cell(area, x + i, y)->code) {
            cost += 2;
        }
    }
    return cost;
}

static void draw_tag(const Mapping *mapping, const Curve *curve) {
    const Grid area = mapping->area;
    const Spot at = to_cells(mapping, curve->spots[curve->count - 1]);
    if (!(at.x >= 0 && at.y >= 0 && at.x < area.width && at.y < area.height)) {
        return;
    }
    const char *text = text_for_charset(mapping->arena, curve->tag, area.charset);
    const int width = width_of(text), x = (int)at.x, y = (int)at.y;
    const int places[][2] = {{x + 1, y},     {x - width, y},         {x + 2, y},
                             {x + 1, y - 1}, {x - width - 1, y},     {x - width, y - 1},
                             {x + 1, y + 1}, {x - width, y + 1},     {x - width / 2, y - 1},
                             {x + 2, y + 2}, {x - width / 2, y + 1}, {x + 2, y - 2}};
    size_t best = 0;
    for (size_t i = 1; i < COUNT_OF(places); i++) {
        if (cost_of_writing(area, places[i][0], places[i][1], width) <
            cost_of_writing(area, places[best][0], places[best][1], width)) {
            best = i;
        }
    }
    if (cost_of_writing(area, places[best][0], places[best][1], width) < 100) {
        grid_write(area, places[best][0], places[best][1], text, style_of(curve));
    }
}

static void draw_curves(const Mapping *mapping, const Figure *figure) {
    const Curve *const end = figure->curves + figure->count;
    for (const Curve *curve = figure->curves; curve < end; curve++) {
        if (!curve->is_scatter) {
            draw_line(mapping, curve);
        }
    }
    for (const Curve *curve = figure->curves; curve < end; curve++) {
        if (mapping->area.charset == CHARSET_UNICODE && mark_of(curve) && !curve->is_scatter) {
            draw_marks(mapping, curve);
        }
    }
    for (const Curve *curve = figure->curves; curve < end; curve++) {
        if (curve->head != HEAD_NONE && curve->count > 0) {
            draw_heads(mapping, curve);
        }
    }
    for (const Curve *curve = figure->curves; curve < end; curve++) {
        if (curve->tag && curve->count > 0) {
            draw_tag(mapping, curve);
        }
    }
}

static uint32_t legend_code(Grid grid, const Curve *curve) {
    if (curve->is_scatter) {
        return head_code(grid, curve->head);
    }
    if (mark_of(curve)) {
        return (uint32_t)mark_of(curve);
    }
    return curve->stroke == STROKE_SOLID ? choose(grid, 0x2500, '-') : choose(grid, 0x2504, '.');
}

// Writes the y label and the legend along the top, and returns how many rows they took.
static int draw_heading(Grid grid, const Figure *figure) {
    const int most_rows = 1 + grid.height / 6;
    int x = 0, y = 0;
    if (figure->y_label) {
        const char *label = text_for_charset(figure->arena, figure->y_label, grid.charset);
        x = grid_write(grid, 0, 0, label, (Style){0}) + 2;
    }
    for (size_t i = 0; i < figure->count; i++) {
        const Curve *curve = &figure->curves[i];
        if (!curve->label) {
            continue;
        }
        const char *label = text_for_charset(figure->arena, curve->label, grid.charset);
        if (x > 0 && x + 2 + width_of(label) > grid.width && y + 1 < most_rows) {
            x = 0;
            y++;
        }
        grid_put(grid, x, y, legend_code(grid, curve), style_of(curve));
        x = grid_write(grid, x + 2, y, label, style_of(curve)) + 2;
    }
    return x > 0 ? y + 1 : 0;
}

static void draw_scene(Grid area, const Figure *figure) {
    const double width = interval_length(figure->x), height = interval_length(figure->y);
    double scale =
        fmin(fmax(area.width - 4, 1) / width, fmax(area.height - 1.2, 0.5) * CELL_ASPECT / height);
    scale = isfinite(scale) ? scale : 1;
    Mapping mapping = {figure->arena, area, .scale = {scale, scale / CELL_ASPECT}};
    // The middle of the scene is the middle of a cell, so that what is symmetric looks it.
    const Spot middle = to_cells(&mapping, (Spot){(figure->x.low + figure->x.high) / 2,
                                                  (figure->y.low + figure->y.high) / 2});
    mapping.origin =
        (Spot){floor(area.width / 2.0) + 0.49 - middle.x,
               (area.height % 2 || height > 0 ? 0 : -0.5) + area.height / 2.0 - middle.y};
    draw_curves(&mapping, figure);
}

// Draws the ticks' values and the axis, and returns the axis's column.
static int draw_y_axis(Arena *arena, Grid grid, Ladder ladder, int rows) {
    const char **texts = ARENA_NEW(arena, const char *, (size_t)rows);
    int margin = 3;
    for (int y = 0; y < rows; y++) {
        double value = 0;
        if (ladder_tick(ladder, rows - 1 - y, &value)) {
            texts[y] = tick_text(arena, value, ladder.step);
            margin = int_max(margin, width_of(texts[y]));
        }
    }
    for (int y = 0; y < rows; y++) {
        grid_put(grid, margin, y, texts[y] ? choose(grid, 0x2524, '+') : choose(grid, 0x2502, '|'),
                 FAINT);
        if (texts[y]) {
            grid_write(grid, margin - width_of(texts[y]), y, texts[y], FAINT);
        }
    }
    return margin;
}

// `strip` is the two rows beneath the curves, across the whole plot.
static void draw_x_axis(const Mapping *mapping, const Figure *figure, Grid strip, Interval range) {
    const int left = strip.width - mapping->area.width;
    grid_put(strip, left - 1, 0, choose(strip, 0x2514, '+'), FAINT);
    for (int x = left; x < strip.width; x++) {
        grid_put(strip, x, 0, choose(strip, 0x2500, '-'), FAINT);
    }
    const char *label =
        text_for_charset(mapping->arena, figure->x_label ? figure->x_label : "", strip.charset);
    const int label_start = strip.width - width_of(label);
    grid_write(strip, label_start, 1, label, (Style){0});

    const double step = ladder_round_step((mapping->area.width < 40 ? 4.5 : 6) / mapping->scale.x);
    int free_from = 0;
    for (long i = lround(ceil(range.low / step - 1e-9)); (double)i <= range.high / step + 1e-9;
         i++) {
        const int x = left + (int)to_cells(mapping, (Spot){(double)i * step, 0}).x;
        const char *text = tick_text(mapping->arena, (double)i * step, step);
        const int start = x - width_of(text) / 2;
        grid_put(strip, x, 0, choose(strip, 0x252C, '+'), FAINT);
        if (start >= free_from && start + width_of(text) < label_start) {
            free_from = grid_write(strip, start, 1, text, FAINT) + 1;
        }
    }
}

static void draw_axes_and_curves(Grid grid, const Figure *figure) {
    const int rows = grid.height - 2;
    if (rows < 1) {
        return;
    }
    const Interval x = interval_opened(figure->x);
    const Ladder ladder = ladder_fit(interval_opened(figure->y), rows);
    const int left = draw_y_axis(figure->arena, grid, ladder, rows) + 1;
    Mapping mapping = {figure->arena, .area = grid_part(grid, left, 0, grid.width - left, rows)};
    if (mapping.area.width < 2) {
        return;
    }
    mapping.scale = (Spot){(mapping.area.width - 1) / interval_length(x), 1 / ladder.unit};
    mapping.origin = (Spot){0.499 - x.low * mapping.scale.x, rows - 0.501 + ladder.bottom};
    draw_x_axis(&mapping, figure, grid_part(grid, 0, rows, grid.width, 2), x);
    draw_curves(&mapping, figure);
}

void plot_draw(Grid grid, const Figure *figure) {
    const int heading = draw_heading(grid, figure);
    const Grid rest = grid_part(grid, 0, heading, grid.width, grid.height - heading);
    if (figure->is_scene) {
        draw_scene(rest, figure);
    } else {
        draw_axes_and_curves(rest, figure);
    }
}
