#include "course/rows.h"

#include <string.h>

#include "base/text.h"

Rows rows_new(Arena *arena, const Goal *goal) {
    Rows rows = {0};
    goal_shape(goal, &rows.count, &rows.columns);
    if (rows.count < 2) {
        return (Rows){0};
    }
    rows.texts = ARENA_NEW(arena, const char *, rows.count);
    return rows;
}

void rows_clear(Rows *rows) {
    for (size_t i = 0; i < rows->count; i++) {
        rows->texts[i] = NULL;
    }
    rows->is_active = false;
}

size_t rows_next(const Rows *rows) {
    size_t next = 0;
    while (next < rows->count && rows->texts[next]) {
        next++;
    }
    return next;
}

static Fields split(Arena *arena, const char *text, const char *separators) {
    const Field field = field_make("row", text);
    return field_split(arena, &field, separators);
}

// Whether the text, put on either side of a product, would multiply all of it.
static bool is_factor(Arena *arena, const char *text) {
    return !strpbrk(text, "[];\n&=") &&
           split(arena, arena_format(arena, "1%s1", text), "+-,").count == 1;
}

// The entries of `factor [a, b]` or `[a, b]/divisor`, each with the factor; else NULL.
static const char *scaled_row(Arena *arena, const char *line) {
    const char *open = strchr(line, '['), *close = open ? strchr(open, ']') : NULL;
    if (!close) {
        return NULL;
    }
    const char *before = text_trim(arena, line, (size_t)(open - line));
    const char *after = text_trim(arena, close + 1, strlen(close + 1));
    const char *bare = before + strspn(before, "+-");
    if ((!*before && !*after) || !strchr("*/", *after) || !is_factor(arena, bare) ||
        !is_factor(arena, after)) {
        return NULL;
    }
    const char *times = *bare && bare[strlen(bare) - 1] != '*' ? "*" : "";
    const Fields entries =
        split(arena, text_trim(arena, open + 1, (size_t)(close - open - 1)), ",");
    Text row = text_new(arena);
    for (size_t i = 0; i < entries.count; i++) {
        text_format(&row, "%s%s%s(%s)%s", i ? ", " : "", before, times, entries.items[i].value,
                    after);
    }
    return entries.count > 1 ? row.chars : NULL;
}

const char *row_read(Arena *arena, const char *line, size_t *entries) {
    const char *scaled = scaled_row(arena, line);
    line = scaled ? scaled : line;
    line += strspn(line, "[ ");
    size_t length = strlen(line);
    while (length > 0 && strchr("]; ", line[length - 1])) {
        length--;
    }
    const Field row = field_make("row", text_trim(arena, line, length));
    if (strpbrk(row.value, "[];\n&=")) {
        return NULL;
    }
    *entries = field_split(arena, &row, ",").count;
    return row.value;
}

const char *rows_text(Arena *arena, const Rows *rows, const char *next) {
    Text text = text_new(arena);
    const size_t gap = rows_next(rows);
    for (size_t i = 0; i < rows->count; i++) {
        const char *row = i == gap ? next : rows->texts[i];
        if (row) {
            text_format(&text, "%s%s", text.length ? "; " : "[", row);
        }
    }
    text_add(&text, text.length ? "]" : "");
    return text.chars;
}
