#include "tui/chooser.h"

#include <stdlib.h>

#include "base/text.h"
#include "tui/chrome.h"

enum {
    GAP = 2,
    MARKS = 4, // columns for the pointer and the standing
    SHORTEST_TITLE = 24
};

typedef struct {
    int line, title, state;
} Widths;

void chooser_move(Chooser *chooser, const Scene *scene, int rows) {
    int left = abs(rows);
    const size_t step = rows < 0 ? (size_t)-1 : 1;
    for (size_t i = chooser->chosen + step; i < scene->row_count && left > 0; i += step) {
        if (scene->rows[i].line) {
            chooser->chosen = i;
            left--;
        }
    }
}

void chooser_find(Chooser *chooser, const Scene *scene, const char *line) {
    for (size_t i = 0; i < scene->row_count; i++) {
        if (scene->rows[i].line && text_equal(scene->rows[i].line, line)) {
            chooser->chosen = i;
        }
    }
}

static void widen(Arena *arena, int *width, const char *text, Charset charset) {
    const int needed = chrome_width(arena, text, charset);
    *width = needed > *width ? needed : *width;
}

static Widths measure(Arena *arena, Grid grid, const Scene *scene) {
    Widths widths = {0};
    for (size_t i = 0; i < scene->row_count; i++) {
        const MenuRow *row = &scene->rows[i];
        if (row->line) {
            widen(arena, &widths.line, row->line, grid.charset);
            widen(arena, &widths.title, row->title, grid.charset);
            widen(arena, &widths.state, row->state, grid.charset);
        }
    }
    const int room = grid.width - MARKS - widths.line - GAP;
    widths.state = room - GAP - widths.state < SHORTEST_TITLE ? 0 : widths.state;
    const int most = widths.state ? room - GAP - widths.state : room;
    widths.title = widths.title < most ? widths.title : most;
    return widths;
}

static void draw_row(Arena *arena, Grid line, const MenuRow *row, Widths widths, bool is_chosen) {
    static const struct {
        const char *unicode, *ascii;
        Ink ink;
    } marks[] = {[STANDING_NEW] = {" ", " ", INK_PLAIN},
                 [STANDING_BEGUN] = {"·", ".", INK_NOTICE},
                 [STANDING_FINISHED] = {"○", "o", INK_RIGHT},
                 [STANDING_MASTERED] = {"✓", "*", INK_RIGHT}};
    const Style style = {.ink = is_chosen ? INK_ACCENT : INK_PLAIN, .bold = is_chosen};
    chrome_write(arena, line, is_chosen ? "▸" : "", style);
    grid_write(line, 2, 0,
               line.charset == CHARSET_ASCII ? marks[row->standing].ascii
                                             : marks[row->standing].unicode,
               (Style){.ink = marks[row->standing].ink});
    int x = MARKS;
    chrome_write(arena, grid_part(line, x, 0, widths.line, 1), row->line, style);
    x += widths.line + GAP;
    chrome_write(arena, grid_part(line, x, 0, widths.title, 1), row->title, style);
    x += widths.title + GAP;
    chrome_write(arena, grid_part(line, x, 0, widths.state, 1), row->state,
                 (Style){.ink = INK_FAINT});
}

// The latest reply, or else what the chosen row prepares for. Returns the rows left above it.
static int draw_foot(const Chooser *chooser, Arena *arena, Grid grid, const Scene *scene) {
    Page page = scene->notes;
    if (page.count == 0) {
        const Prose detail = prose_plain(arena, scene->rows[chooser->chosen].detail);
        detail.phrases->style.ink = INK_FAINT;
        page = (Page){0};
        page_add(arena, &page, (Block){.kind = BLOCK_PARAGRAPH, .prose = detail});
    }
    const Grid foot = page_layout(arena, page, grid.width, grid.charset);
    const int rows = foot.height < 1             ? 1
                     : foot.height < grid.height ? foot.height
                                                 : grid.height - 1;
    grid_paste(grid, 0, grid.height - rows, foot);
    return grid.height - rows;
}

void chooser_draw(Chooser *chooser, Arena *arena, Grid grid, const Scene *scene) {
    grid = grid_part(grid, 0, 0, grid.width, draw_foot(chooser, arena, grid, scene));
    int *places = ARENA_NEW(arena, int, scene->row_count), length = 0;
    for (size_t i = 0; i < scene->row_count; i++) {
        length += i > 0 && !scene->rows[i].line;
        places[i] = length++;
    }
    // A row of margin keeps a part's heading in view with its first lesson.
    const int chosen = places[chooser->chosen], margin = grid.height > 2;
    int top = chooser->top > chosen - margin ? chosen - margin : chooser->top;
    top = top < chosen + margin + 1 - grid.height ? chosen + margin + 1 - grid.height : top;
    top = top > length - grid.height ? length - grid.height : top;
    top = top < 0 ? 0 : top;
    *chooser = (Chooser){chooser->chosen, top, grid.height, top > 0, top + grid.height < length};

    const Widths widths = measure(arena, grid, scene);
    for (size_t i = 0; i < scene->row_count; i++) {
        const Grid line = grid_part(grid, 0, places[i] - top, grid.width, 1);
        if (scene->rows[i].line) {
            draw_row(arena, line, &scene->rows[i], widths, i == chooser->chosen);
        } else {
            chrome_write(arena, line, scene->rows[i].title, (Style){.bold = true});
        }
    }
}
