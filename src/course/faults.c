#include "course/faults.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int compare_faults(const void *left, const void *right) {
    const Error *a = left, *b = right;
    const int by_file = strcmp(a->file, b->file);
    if (by_file != 0) {
        return by_file;
    }
    if (a->line != b->line) {
        return a->line < b->line ? -1 : 1;
    }
    return strcmp(a->message, b->message);
}

void faults_add(Faults *faults, const Error *error, const Field *field) {
    Error placed = *error;
    if (field && !error->line) {
        field_error(field, &placed, "%s", error->message);
    }
    for (size_t i = 0; i < faults->count; i++) {
        if (compare_faults(&faults->items[i], &placed) == 0) {
            return;
        }
    }
    ARENA_PUSH(faults->arena, faults->items, faults->count, placed);
}

void faults_at(Faults *faults, const Field *field, const char *format, ...) {
    Error error = {0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    faults_add(faults, &error, field);
}

void faults_sort(Faults *faults) {
    if (faults->count > 0) {
        qsort(faults->items, faults->count, sizeof *faults->items, compare_faults);
    }
}
