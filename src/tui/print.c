#include "tui/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tui/abilities.h"

enum {
    USUAL_WIDTH = 80,
    NARROWEST = 20,
    WIDEST = 1000
};

int terminal_width(FILE *stream) {
    struct winsize size = {0};
    const char *columns = getenv("COLUMNS");
    long width = ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
    width = width == 0 && columns ? strtol(columns, NULL, 10) : width;
    return width <= 0          ? USUAL_WIDTH
           : width < NARROWEST ? NARROWEST
           : width > WIDEST    ? WIDEST
                               : (int)width;
}

static bool is_same_style(Style a, Style b) {
    return a.ink == b.ink && a.bold == b.bold && a.italic == b.italic &&
           a.underline == b.underline && a.reverse == b.reverse;
}

static void print_style(FILE *stream, Style style, int colours) {
    fprintf(stream, "\033[0%s%s%s%s", style.bold ? ";1" : "", style.italic && colours ? ";3" : "",
            style.underline ? ";4" : "", style.reverse ? ";7" : "");
    const short colour = ink_colour(style.ink, colours);
    if (colour >= 0) {
        fprintf(stream, colour < 8 ? ";3%d" : ";38;5;%d", colour);
    }
    fputc('m', stream);
}

static void print_styled_row(FILE *stream, Arena *arena, Grid row, int colours) {
    while (row.width > 0 && row.cells[row.width - 1].code <= ' ') {
        row.width--;
    }
    Style style = {0};
    for (int x = 0; x < row.width; x++) {
        if (!is_same_style(style, row.cells[x].style)) {
            style = row.cells[x].style;
            print_style(stream, style, colours);
        }
        const char *text = grid_text(arena, grid_part(row, x, 0, 1, 1));
        fprintf(stream, "%1.*s", (int)strlen(text) - 1, text);
    }
    fputs(is_same_style(style, (Style){0}) ? "\n" : "\033[0m\n", stream);
}

void terminal_print(FILE *stream, Grid grid) {
    Arena *arena = arena_new();
    if (isatty(fileno(stream)) && terminal_abilities().name) {
        for (int y = 0; y < grid.height; y++) {
            print_styled_row(stream, arena, grid_part(grid, 0, y, grid.width, 1),
                             terminal_abilities().colours);
        }
    } else {
        fputs(grid_text(arena, grid), stream);
    }
    arena_free(arena);
}
