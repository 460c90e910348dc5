// A matrix that is being entered a row at a time.
#pragma once

#include "verify/goal.h"

typedef struct {
    size_t count, columns; // 0 unless the answer has several rows
    const char **texts;    // each row's entries, without brackets; NULL for one still to come
    bool is_active;
} Rows;

Rows rows_new(Arena *arena, const Goal *goal);
void rows_clear(Rows *rows);
// The first row still to come; `count` when all are in.
size_t rows_next(const Rows *rows);

// The entries of a line that is a single row, less its brackets, and their number; else NULL.
// A factor outside the brackets is taken into each entry.
const char *row_read(Arena *arena, const char *line, size_t *entries);
// The rows so far as a matrix in the notation, with `next`, unless NULL, as the row to come.
const char *rows_text(Arena *arena, const Rows *rows, const char *next);
