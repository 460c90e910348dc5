// A fault in someone's input, with its place and its cause.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/arena.h"

// Bytes [start, end) of some text.
typedef struct {
    size_t start, end;
} Span;

// Owns its strings, so it outlives whatever failed. Start it as {0}.
typedef struct {
    char message[640];
    Span span;           // in the text being read; error_place turns it into the fields below
    char file[512];      // empty for typed input
    size_t line, column; // from 1; 0 when unknown
    char excerpt[256];   // the part of the line around the fault
    size_t caret_column, caret_width; // within the excerpt, from 0
} Error;

// Both return false, for `return error_set(...)`.
__attribute__((format(printf, 2, 3))) bool error_set(Error *error, const char *format, ...);
__attribute__((format(printf, 3, 4))) bool error_at(Error *error, Span span, const char *format,
                                                    ...);

// Finds the span in `source`, the whole text that it counts from. `file` may be NULL. An error
// that has a place keeps it. Returns false.
bool error_place(Error *error, const char *file, const char *source);

// "file:line:column: message", then the excerpt over a caret. Safe to print; no final newline.
char *error_describe(Arena *arena, const Error *error);
