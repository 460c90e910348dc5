// Arranging the views and the words on a grid: the side picture, and the full lab.
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "draw/ascii.h"
#include "draw/page.h"
#include "draw/plot.h"
#include "lab/state.h"

enum {
    WIDE = 68, // columns for two views abreast
    TALL = 17, // rows for the line of views, or two views one above the other
    LEAST_VIEW_ROWS = 5,
    HELP_COLUMN = 39,
};

static const Style FAINT = {.ink = INK_FAINT};

static int write_text(Arena *arena, Grid grid, int x, int y, const char *text, Style style) {
    return grid_write(grid, x, y, text_for_charset(arena, text, grid.charset), style);
}

static int width_on(Arena *arena, Grid grid, const char *text) {
    const char *shown = text_for_charset(arena, text, grid.charset);
    return (int)text_width(shown, strlen(shown));
}

static Grid wrapped(Arena *arena, Grid grid, Remark remark) {
    if (!remark.text[0]) {
        return grid_new(arena, grid.width, 0, grid.charset);
    }
    Page page = {0};
    Prose prose = {0};
    prose_add(arena, &prose, PHRASE_TEXT, remark.text, (Style){.ink = remark.ink});
    page_add(arena, &page, (Block){.kind = BLOCK_PARAGRAPH, .prose = prose});
    return page_layout(arena, page, grid.width, grid.charset);
}

// Writes at the foot of `*grid`, in at least `least` rows and at most `most`, and takes them off.
static void take_foot(Arena *arena, Grid *grid, Remark remark, int least, int most) {
    const Grid words = wrapped(arena, *grid, remark);
    const int wanted = words.height > least ? words.height : least;
    const int rows = wanted < most ? wanted : most > 0 ? most : 0;
    grid_paste(grid_part(*grid, 0, grid->height - rows, grid->width, rows), 0, 0, words);
    *grid = grid_part(*grid, 0, 0, grid->width, grid->height - rows);
}

static void draw_view(Arena *arena, Lab *lab, Grid grid, size_t index) {
    View *view = &lab->views[index];
    Error error = {0};
    if (!view_prepare(lab, view, &error)) {
        grid_paste(grid, 0, grid.height / 4,
                   wrapped(arena, grid, (Remark){error.message, INK_NOTICE}));
        return;
    }
    const Figure figure = view_figure(arena, lab, view);
    plot_draw(grid, &figure);
}

static void draw_stacked(Arena *arena, Lab *lab, Grid grid, const size_t *shown, size_t count) {
    for (; count > 1 && grid.height < (int)count * LEAST_VIEW_ROWS; count--) {
        shown += lab->views[shown[0]].kind > VIEW_FORCES;
    }
    for (size_t i = 0; i < count; i++) {
        const bool is_scene = lab->views[shown[i]].kind <= VIEW_FORCES;
        const int left = (int)(count - i), share = (grid.height + (is_scene ? left - 1 : 0)) / left;
        const int rows = left == 1 ? grid.height : share;
        draw_view(arena, lab, grid_part(grid, 0, 0, grid.width, rows), shown[i]);
        grid = grid_part(grid, 0, rows, grid.width, grid.height - rows);
    }
}

void lab_draw_views(Arena *arena, Lab *lab, Grid grid) {
    size_t shown[MOST_SHOWN];
    const size_t count = lab_shown(lab, shown);
    if (count > 1 && grid.width >= WIDE) {
        const int left = grid.width * (lab->views[shown[0]].kind == VIEW_PATH ? 58 : 42) / 100;
        draw_view(arena, lab, grid_part(grid, 0, 0, left, grid.height), shown[0]);
        draw_stacked(arena, lab, grid_part(grid, left + 2, 0, grid.width, grid.height), shown + 1,
                     count - 1);
    } else if (grid.height >= TALL) {
        draw_stacked(arena, lab, grid, shown, count);
    } else {
        draw_view(arena, lab, grid, lab->view);
    }
}

void lab_draw_picture(Lab *lab, Grid grid) {
    Arena *arena = arena_new();
    size_t shown[MOST_SHOWN];
    const size_t count = lab_shown(lab, shown);
    const View *view = &lab->views[shown[count - 1]];
    const int most = grid.height / 4;
    Error ignored = {0};
    if (view_is_of_paths(view) && view_prepare(lab, &lab->views[shown[count - 1]], &ignored)) {
        take_foot(arena, &grid, (Remark){lab_path_remark(arena, lab, view), INK_PLAIN},
                  grid.width < 45 ? 3 : 2, most);
    } else {
        const Remark remark = lab_remark(arena, lab);
        const Remark accuracy = {lab->energy.is_conserved ? lab_accuracy(arena, lab) : "",
                                 INK_FAINT};
        take_foot(arena, &grid, remark.text[0] ? remark : accuracy, lab->run_count > 1 ? 2 : 0,
                  most);
    }
    take_foot(arena, &grid, (Remark){lab_caption(arena, lab), INK_ACCENT}, 0, most / 2);
    if (grid.width >= WIDE) {
        lab_draw_views(arena, lab, grid);
    } else {
        draw_stacked(arena, lab, grid, shown, count);
    }
    arena_free(arena);
}

// A row of items that scrolls to keep the chosen one, which is in brackets, in view.
static void draw_choices(Arena *arena, Grid row, Names items, size_t chosen) {
    size_t first = chosen;
    int needed = width_on(arena, row, items.items[chosen]) + 5;
    while (first > 0 && needed + width_on(arena, row, items.items[first - 1]) + 2 <= row.width) {
        needed += width_on(arena, row, items.items[--first]) + 2;
    }
    int x = first > 0 ? grid_write(row, 0, 0, "<", FAINT) : 0;
    for (size_t i = first; i < items.count; i++) {
        const bool is_last = i + 1 == items.count;
        if (i > chosen &&
            x + width_on(arena, row, items.items[i]) + (is_last ? 1 : 3) > row.width) {
            grid_write(row, x, 0, ">", FAINT);
            return;
        }
        const char *text = arena_format(arena, i == chosen ? "[%s]" : " %s ", items.items[i]);
        x = write_text(arena, row, x, 0, text,
                       i == chosen ? (Style){INK_ACCENT, .bold = true} : (Style){0});
    }
}

static void draw_knobs(Arena *arena, const Lab *lab, Grid row) {
    Names items = {0};
    for (size_t i = 0; i < lab->knob_count; i++) {
        ARENA_PUSH(arena, items.items, items.count, lab_value_text(arena, lab, lab->knobs[i]));
    }
    const char *keys = row.charset == CHARSET_ASCII ? "arrows:" : "←→↑↓";
    const int x = grid_write(row, 0, 0, keys, FAINT) + 1;
    draw_choices(arena, grid_part(row, x, 0, row.width, 1), items, lab->knob);
}

// Drops whole words until the text fits.
static const char *shortened(Arena *arena, Grid grid, const char *text, int width) {
    const char *shown = text;
    for (size_t length = strlen(text); width_on(arena, grid, shown) > width && length-- > 0;) {
        if (text[length] == ' ' || length == 0) {
            shown = arena_format(arena, "%.*s...", (int)length, text);
        }
    }
    return shown;
}

static void draw_title(Arena *arena, const Lab *lab, Grid row, bool names_view) {
    const View *view = &lab->views[lab->view];
    Text right = text_new(arena);
    if (names_view) {
        text_format(&right, "[%s]", view->name);
    }
    if (lab->runs->motion && !view_is_of_paths(view)) {
        text_format(&right,
                    lab->pace.span > 0.05 && lab->pace.span < 5e3 ? " t = %.2f" : " t = %.3g",
                    run_now(lab->runs)[0]);
        if (!lab->pace.is_paused && (lab->pace.speed != 1 || !names_view)) {
            text_format(&right, "  speed %g", lab->pace.speed);
        }
    }
    text_add(&right, lab->pace.is_paused ? "  paused" : "");
    const int x = row.width - width_on(arena, row, right.chars);
    const char *title = lab->bench->system->title;
    write_text(arena, row, 0, 0, shortened(arena, row, title ? title : "Lab", x - 1),
               (Style){.bold = true});
    write_text(arena, row, x, 0, right.chars, (Style){0});
}

static void draw_help(Arena *arena, Lab *lab, Grid grid) {
    const Names lines = lab_help(arena, lab);
    const int rows = grid.height > 1 ? grid.height - 1 : 1;
    const int room = rows * (grid.width >= 2 * HELP_COLUMN ? grid.width / HELP_COLUMN : 1);
    const size_t first = (size_t)(lab->help_page - 1) * (size_t)room;
    for (int i = 0; i < room && first + (size_t)i < lines.count; i++) {
        write_text(arena, grid_part(grid, i / rows * HELP_COLUMN, i % rows, HELP_COLUMN, 1), 0, 0,
                   lines.items[first + (size_t)i], (Style){0});
    }
    lab->has_more_help = first + (size_t)room < lines.count;
    grid_write(grid, 0, rows,
               lab->has_more_help ? "? more  any other key returns" : "any key returns", FAINT);
}

static void take_remarks(Arena *arena, Lab *lab, Grid *grid) {
    View *view = &lab->views[lab->view];
    const int most = grid->height > 12 ? 4 : grid->height > 6 ? 3 : 1;
    Error ignored = {0};
    view_prepare(lab, view, &ignored);
    Remark remark = view_is_of_paths(view) ? (Remark){lab_path_remark(arena, lab, view), INK_PLAIN}
                                           : lab_remark(arena, lab);
    if (lab->complaint.message[0]) {
        remark = (Remark){lab->complaint.message, INK_NOTICE};
    }
    if (!view_is_of_paths(view) && (grid->height > 12 || !remark.text[0])) {
        const char *caption = lab->case_count ? lab_caption(arena, lab) : "";
        const char *line = arena_format(arena, "%s%s%s", caption, caption[0] ? "; " : "",
                                        lab_accuracy(arena, lab));
        take_foot(arena, grid, (Remark){line, INK_FAINT}, 1, 1);
    }
    take_foot(arena, grid, remark, lab->run_count > 1 ? 2 : grid->height > 12, most);
}

static void draw_controls_and_views(Arena *arena, Lab *lab, Grid grid) {
    const bool is_tall = grid.height >= TALL;
    const View *view = &lab->views[lab->view];
    draw_title(arena, lab, grid_part(grid, 0, 0, grid.width, 1), !is_tall);
    if (is_tall) {
        Names names = {0};
        for (size_t i = 0; i < lab->view_count; i++) {
            ARENA_PUSH(arena, names.items, names.count, lab->views[i].name);
        }
        draw_choices(arena, grid_part(grid, 0, 1, grid.width, 1), names, lab->view);
    }
    int foot = grid.height - 1;
    grid_write(grid, 0, foot, lab_key_line(arena, lab, grid.width, grid.charset), FAINT);
    if (lab->knob_count > 0 && view->kind != VIEW_PATH && view->kind != VIEW_BUMP && foot > 1) {
        draw_knobs(arena, lab, grid_part(grid, 0, --foot, grid.width, 1));
    }
    const int top = is_tall ? 2 : 1;
    Grid body = grid_part(grid, 0, top, grid.width, foot - top);
    take_remarks(arena, lab, &body);
    lab_draw_views(arena, lab, body);
}

void lab_draw_full(Lab *lab, Grid grid) {
    Arena *arena = arena_new();
    if (lab->help_page > 0) {
        draw_help(arena, lab, grid);
    } else {
        draw_controls_and_views(arena, lab, grid);
    }
    arena_free(arena);
}
