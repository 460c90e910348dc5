#include "tui/typed_line.h"

#include "draw/prose.h"
#include "draw/wrap.h"

static bool is_in_word(Cell cell) {
    return cell.code != ' ' && cell.code != WRAP_NEW_LINE;
}

// The columns that must be free for cell `i` to stay on its row: a whole word, at its start.
static int room_needed(Grid text, int i, int most) {
    int length = 0;
    if (i > 0 && text.cells[i - 1].code == ' ') {
        while (i + length < text.width && is_in_word(text.cells[i + length])) {
            length++;
        }
    }
    return length < most ? length + 1 : 1;
}

Grid typed_line_layout(Arena *arena, TypedLine line, int width, Charset charset, Cursor *cursor) {
    const Grid label = prose_cells(arena, line.label, charset);
    const Grid text = prose_cells(arena, line.text, charset);
    const int point = prose_cells(arena, arena_copy(arena, line.text, line.point), charset).width;
    const int indent = label.width <= width / 4 ? label.width : 0;

    Cursor *places = ARENA_NEW(arena, Cursor, (size_t)text.width + 1), at = {label.width, 0};
    for (int i = 0; i <= text.width; i++, at.x++) {
        if ((i > 0 && text.cells[i - 1].code == WRAP_NEW_LINE) ||
            at.x + room_needed(text, i, width / 2) > width) {
            at = (Cursor){indent, at.y + 1};
        }
        places[i] = at;
    }
    *cursor = places[point < text.width ? point : text.width];

    const Grid grid = grid_new(arena, width, at.y + 1, charset);
    for (int x = 0; x < label.width; x++) {
        label.cells[x].style = (Style){.ink = INK_ACCENT, .bold = true};
    }
    grid_paste(grid, 0, 0, label);
    for (int i = 0; i < text.width; i++) {
        if (is_in_word(text.cells[i])) {
            grid_paste(grid, places[i].x, places[i].y, grid_part(text, i, 0, 1, 1));
        }
    }
    return grid;
}
