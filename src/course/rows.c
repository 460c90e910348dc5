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

const char *row_read(Arena *arena, const char *line, size_t *entries) {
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
