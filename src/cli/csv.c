#include "cli/csv.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

static void print_cell(const char *cell) {
    const char first = cell[strspn(cell, " \n")];
    const bool looks_like_formula = first && strchr("=+-@", first);
    // Some locales' spreadsheets split at semicolons.
    const bool is_quoted = looks_like_formula || strpbrk(cell, ",;\"\n");
    printf("%s%s", is_quoted ? "\"" : "", looks_like_formula ? "'" : "");
    for (; *cell; cell++) {
        printf(*cell == '"' ? "\"%c" : "%c", *cell);
    }
    printf("%s", is_quoted ? "\"" : "");
}

void csv_print_row(Arena *arena, const char *const *cells, size_t count) {
    for (size_t i = 0; i < count; i++) {
        print_cell(text_printable(arena, cells[i]));
        putchar(i + 1 < count ? ',' : '\n');
    }
}
