#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

enum {
    EXCERPT_BEFORE = 50,
    EXCERPT_AFTER = 24
};

bool error_set(Error *error, const char *format, ...) {
    Error fresh = {0}; // The arguments may point into the old error.
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
    return false;
}

bool error_at(Error *error, Span span, const char *format, ...) {
    Error fresh = {.span = span};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
    return false;
}

static size_t character_start(const char *source, size_t at, size_t floor) {
    while (at > floor && ((unsigned char)source[at] & 0xC0U) == 0x80U) {
        at--;
    }
    return at;
}

static void take_excerpt(Error *error, const char *source, Span line, size_t fault) {
    size_t start = line.start, end = line.end;
    if (fault - start > EXCERPT_BEFORE) {
        start = character_start(source, fault - EXCERPT_BEFORE, fault - EXCERPT_BEFORE - 1);
    }
    if (end - start > EXCERPT_BEFORE + EXCERPT_AFTER) {
        end = character_start(source, start + EXCERPT_BEFORE + EXCERPT_AFTER, fault);
    }
    const char *before = start > line.start ? "..." : "";
    snprintf(error->excerpt, sizeof error->excerpt, "%s%.*s%s", before, (int)(end - start),
             source + start, end < line.end ? "..." : "");
    error->caret_column = strlen(before) + text_width(source + start, fault - start);
    const size_t fault_end = error->span.end < end ? error->span.end : end;
    const size_t width = fault_end > fault ? text_width(source + fault, fault_end - fault) : 0;
    error->caret_width = width ? width : 1;
}

bool error_place(Error *error, const char *file, const char *source) {
    if (error->line) {
        return false;
    }
    const size_t fault = strnlen(source, error->span.start);
    Span line = {0, fault + strcspn(source + fault, "\n")};
    error->line = 1;
    for (size_t at = 0; at < fault; at++) {
        if (source[at] == '\n') {
            error->line++;
            line.start = at + 1;
        }
    }
    error->column = 1 + text_width(source + line.start, fault - line.start);
    snprintf(error->file, sizeof error->file, "%s", file ? file : "");
    take_excerpt(error, source, line, fault);
    return false;
}

char *error_describe(Arena *arena, const Error *error) {
    Text text = text_new(arena);
    if (error->file[0] && error->line) {
        text_format(&text, "%s:%zu:%zu: ", error->file, error->line, error->column);
    } else if (error->file[0]) {
        text_format(&text, "%s: ", error->file);
    }
    text_add(&text, error->message);
    if (error->excerpt[0]) {
        text_format(&text, "\n    %s\n    %*s^", error->excerpt, (int)error->caret_column, "");
        for (size_t i = 1; i < error->caret_width; i++) {
            text_add(&text, "~");
        }
    }
    return text_printable(arena, text.chars);
}
