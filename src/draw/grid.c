#include "draw/grid.h"

#include <string.h>
#include <utf8proc.h>

#include "base/text.h"

static int clamp(int value, int most) {
    const int capped = value > most ? most : value;
    return capped < 0 ? 0 : capped;
}

Grid grid_new(Arena *arena, int width, int height, Charset charset) {
    width = width < 0 ? 0 : width;
    height = height < 0 ? 0 : height;
    Cell *cells = ARENA_NEW(arena, Cell, (size_t)width * (size_t)height);
    return (Grid){width, height, width, cells, charset};
}

Grid grid_part(Grid grid, int x, int y, int width, int height) {
    Cell *corner = grid_cell(grid, x, y);
    if (!corner) {
        return (Grid){.cells = grid.cells, .charset = grid.charset};
    }
    return (Grid){clamp(width, grid.width - x), clamp(height, grid.height - y), grid.stride, corner,
                  grid.charset};
}

Cell *grid_cell(Grid grid, int x, int y) {
    if (x < 0 || y < 0 || x >= grid.width || y >= grid.height) {
        return NULL;
    }
    return &grid.cells[(size_t)y * (size_t)grid.stride + (size_t)x];
}

void grid_clear(Grid grid) {
    for (int y = 0; y < grid.height; y++) {
        memset(&grid.cells[(size_t)y * (size_t)grid.stride], 0, (size_t)grid.width * sizeof(Cell));
    }
}

void grid_put(Grid grid, int x, int y, uint32_t code, Style style) {
    Cell *cell = grid_cell(grid, x, y);
    if (cell) {
        *cell = (Cell){.code = code, .style = style};
    }
}

int grid_write(Grid grid, int x, int y, const char *text, Style style) {
    while (*text) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t taken = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code);
        text += taken > 0 ? taken : 1;
        const bool is_allowed = taken > 0 && (grid.charset == CHARSET_UNICODE || code < 0x80);
        if (is_allowed && utf8proc_category(code) == UTF8PROC_CATEGORY_MN) {
            Cell *base = grid_cell(grid, x - 1, y);
            if (base) {
                base->mark = (uint32_t)code;
            }
        } else {
            const bool fits = is_allowed && utf8proc_charwidth(code) == 1;
            grid_put(grid, x++, y, fits ? (uint32_t)code : '?', style);
        }
    }
    return x;
}

void grid_paste(Grid grid, int x, int y, Grid picture) {
    for (int row = 0; row < picture.height; row++) {
        for (int column = 0; column < picture.width; column++) {
            Cell *cell = grid_cell(grid, x + column, y + row);
            if (cell) {
                *cell = *grid_cell(picture, column, row);
            }
        }
    }
}

static void add_character(Text *text, uint32_t code) {
    utf8proc_uint8_t bytes[4];
    const utf8proc_ssize_t length = utf8proc_encode_char((utf8proc_int32_t)code, bytes);
    text_add_bytes(text, (const char *)bytes, (size_t)length);
}

char *grid_text(Arena *arena, Grid grid) {
    Text text = text_new(arena);
    for (int y = 0; y < grid.height; y++) {
        for (int x = 0; x < grid.width; x++) {
            const Cell *cell = grid_cell(grid, x, y);
            add_character(&text, cell->code ? cell->code : ' ');
            if (cell->mark) {
                add_character(&text, cell->mark);
            }
        }
        while (text.length > 0 && text.chars[text.length - 1] == ' ') {
            text.length--;
        }
        text_add(&text, "\n");
    }
    return text.chars;
}
