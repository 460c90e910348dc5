#include "draw/wrap.h"

#include <stddef.h>

typedef struct {
    int start, end;
    bool is_ruled;
} Line;

static bool is_space(Cell cell) {
    return cell.code == 0 || cell.code == ' ';
}

static int end_of_line(Grid text, int start, int width) {
    int space = 0, weak_space = 0;
    for (int x = start; x <= start + width; x++) {
        if (x == text.width || text.cells[x].code == WRAP_NEW_LINE) {
            return x;
        }
        space = is_space(text.cells[x]) ? x : space;
        weak_space = text.cells[x].code == WRAP_NO_BREAK ? x : weak_space;
    }
    return space > start ? space : weak_space > start ? weak_space : start + width;
}

static void copy_line(Grid grid, int y, Grid text, Line line) {
    for (int x = 0; x < line.end - line.start; x++) {
        Cell cell = text.cells[line.start + x];
        cell.code = cell.code == WRAP_NO_BREAK ? ' ' : cell.code;
        if (cell.style.underline) {
            cell.style.underline = false;
            grid_put(grid, x, y + 1, grid.charset == CHARSET_ASCII ? '^' : U'▔', cell.style);
        }
        *grid_cell(grid, x, y) = cell;
    }
}

Grid wrap_line(Arena *arena, Grid line, int width) {
    Line *lines = NULL;
    size_t count = 0;
    int height = 0, widest = 0;
    for (int at = 0; at < line.width;) {
        Line next = {at, end_of_line(line, at, width < 1 ? 1 : width), false};
        for (; at < next.end; at++) {
            next.is_ruled |= line.cells[at].style.underline;
        }
        while (at < line.width &&
               (is_space(line.cells[at]) || line.cells[at].code == WRAP_NO_BREAK)) {
            at++;
        }
        at += at < line.width && line.cells[at].code == WRAP_NEW_LINE;
        ARENA_PUSH(arena, lines, count, next);
        height += 1 + next.is_ruled;
        widest = next.end - next.start > widest ? next.end - next.start : widest;
    }
    const Grid grid = grid_new(arena, widest, height, line.charset);
    int y = 0;
    for (size_t i = 0; i < count; i++) {
        copy_line(grid, y, line, lines[i]);
        y += 1 + lines[i].is_ruled;
    }
    return grid;
}
