// `key: value` lines, as in system files and in a lesson's fenced blocks.
#pragma once

#include "base/textfile.h"

typedef struct {
    const char *key; // lower case, with '-' for inner spaces and underscores
    // Continuation lines keep their newline and indent, and comments become spaces, so byte i of
    // the value is byte `value_start + i` of the source.
    const char *value;
    Source source;
    Span key_span;
    size_t value_start;
} Field;

typedef struct {
    Field *items; // grows by ARENA_PUSH
    size_t count;
} Fields;

// Reads `part` of a source. '#' starts a comment; a line indented more than its key continues it.
bool fields_read(Arena *arena, Source source, Span part, Fields *fields, Error *error);

// A field that stands for a command-line option or a generated value.
Field field_make(const char *key, const char *value);
// The first field with this key, or NULL.
const Field *fields_find(Fields fields, const char *key);
// Refuses a key that is not listed, naming the nearest.
bool fields_check_keys(Fields fields, const char *const *keys, size_t count, Error *error);

// Places an error whose span counts from the start of the field's value. Returns false.
bool field_place(const Field *field, Error *error);
// An error about the field's whole value. Returns false.
__attribute__((format(printf, 3, 4))) bool field_error(const Field *field, Error *error,
                                                       const char *format, ...);

// Part of a value as a field of its own, trimmed.
Field field_part(Arena *arena, const Field *field, Span part);
// The non-empty parts of a value between any of `separators` outside brackets.
Fields field_split(Arena *arena, const Field *field, const char *separators);
