#include "draw/box.h"

#include <string.h>

#include "base/integers.h"
#include "base/text.h"

struct BoxPart {
    Box box;
    int x, y;
};

// The pieces are the top, the sides, the middle and the bottom.
static const struct {
    const char *bracket;
    const char *unicode[4], *ascii[4];
} brackets[] = {
    {"(", {"⎛", "⎜", "⎜", "⎝"}, {"/", "|", "|", "\\"}},
    {")", {"⎞", "⎟", "⎟", "⎠"}, {"\\", "|", "|", "/"}},
    {"[", {"⎡", "⎢", "⎢", "⎣"}, {"[", "[", "[", "["}},
    {"]", {"⎤", "⎥", "⎥", "⎦"}, {"]", "]", "]", "]"}},
    {"{", {"⎧", "⎪", "⎨", "⎩"}, {"{", "{", "{", "{"}},
    {"}", {"⎫", "⎪", "⎬", "⎭"}, {"}", "}", "}", "}"}},
    {"|", {"│", "│", "│", "│"}, {"|", "|", "|", "|"}},
    {"∫", {"⌠", "⎮", "⎮", "⌡"}, {" /", " |", " |", "/"}},
};

int box_height(Box box) {
    return box.above + 1 + box.below;
}

Box box_text(Arena *arena, const char *text, Charset charset) {
    Grid cells = grid_new(arena, (int)strlen(text), 1, charset);
    cells.width = grid_write(cells, 0, 0, text, (Style){0});
    return (Box){.width = cells.width, .cells = cells};
}

Box box_rule(Arena *arena, uint32_t code, int width) {
    const Grid cells = grid_new(arena, width, 1, CHARSET_UNICODE);
    for (int x = 0; x < width; x++) {
        grid_put(cells, x, 0, code, (Style){0});
    }
    return (Box){.width = cells.width, .cells = cells};
}

Box box_styled(Arena *arena, Box box, Style style) {
    Box styled = {.style = style};
    box_place(arena, &styled, box, 0, 0);
    return styled;
}

void box_place(Arena *arena, Box *box, Box part, int x, int y) {
    ARENA_PUSH(arena, box->parts, box->count, (BoxPart){part, x, y});
    box->width = int_max(box->width, x + part.width);
    box->above = int_max(box->above, part.above - y);
    box->below = int_max(box->below, part.below + y);
}

void box_append(Arena *arena, Box *box, Box part, int gap) {
    box_place(arena, box, part, box->width + gap, 0);
}

void box_put_above(Arena *arena, Box *box, Box part, int x) {
    box_place(arena, box, part, x, -(box->above + 1 + part.below));
}

void box_put_below(Arena *arena, Box *box, Box part, int x, int gap) {
    box_place(arena, box, part, x, box->below + 1 + gap + part.above);
}

Box box_centred(Arena *arena, Box box) {
    Box centred = {0};
    box_place(arena, &centred, box, 0, box.above - (box_height(box) - 1) / 2);
    return centred;
}

Box box_bracket(Arena *arena, const char *bracket, Box body, Charset charset) {
    const char *const *pieces = (const char *const[]){bracket, bracket, bracket, bracket};
    for (size_t i = 0; i < COUNT_OF(brackets) && box_height(body) > 1; i++) {
        if (text_equal(brackets[i].bracket, bracket)) {
            pieces = charset == CHARSET_ASCII ? brackets[i].ascii : brackets[i].unicode;
        }
    }
    Box box = {0};
    for (int y = -body.above; y <= body.below; y++) {
        const size_t piece = y == -body.above ? 0 : y == body.below ? 3 : y == 0 ? 2 : 1;
        box_place(arena, &box, box_text(arena, pieces[piece], charset), 0, y);
    }
    return box;
}

static void paint(Grid grid, const Box *box, int x, int y, Style style) {
    style.ink = box->style.ink ? box->style.ink : style.ink;
    style.bold |= box->style.bold;
    style.underline |= box->style.underline;
    for (int i = 0; i < box->width && box->style.underline; i++) {
        grid_put(grid, x + i, y, ' ', style);
    }
    for (int i = 0; i < box->cells.width; i++) {
        Cell *cell = grid_cell(grid, x + i, y);
        if (cell) {
            *cell = box->cells.cells[i];
            cell->style = style;
        }
    }
    for (size_t i = 0; i < box->count; i++) {
        paint(grid, &box->parts[i].box, x + box->parts[i].x, y + box->parts[i].y, style);
    }
}

Grid box_paint(Arena *arena, Box box, int width, Charset charset) {
    const Grid grid =
        grid_new(arena, box.width < width ? box.width : width, box_height(box), charset);
    paint(grid, &box, 0, box.above, (Style){0});
    return grid;
}
