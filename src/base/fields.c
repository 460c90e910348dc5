#include "base/fields.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

static bool is_space(char c) {
    return isspace((unsigned char)c);
}

static char *without_comments(Arena *arena, const char *text, size_t length) {
    char *copy = arena_copy(arena, text, length);
    for (char *hash = strchr(copy, '#'); hash; hash = strchr(hash, '#')) {
        memset(hash, ' ', strcspn(hash, "\n"));
    }
    return copy;
}

// The length of a key and the spaces after it, if a colon follows; else 0.
static size_t key_length(const char *line) {
    size_t length = 0;
    while (isalnum((unsigned char)line[length]) ||
           (line[length] && strchr("-_ \t", line[length]))) {
        length++;
    }
    return line[length] == ':' ? length : 0;
}

static char *normal_key(Arena *arena, const char *text, size_t length) {
    char *key = text_trim(arena, text, length);
    for (char *c = key; *c; c++) {
        *c = (char)(isalnum((unsigned char)*c) ? tolower((unsigned char)*c) : '-');
    }
    return key;
}

// Where the value that starts at `at` ends: before the next line indented `indent` or less.
static size_t value_end(const char *text, size_t at, size_t indent) {
    size_t end = at + strcspn(text + at, "\n");
    while (text[end]) {
        const size_t spaces = strspn(text + end + 1, " \t");
        const char first = text[end + 1 + spaces];
        if (spaces <= indent && first != '\n' && first != '\0') {
            break;
        }
        end += 1 + strcspn(text + end + 1, "\n");
    }
    return end;
}

bool fields_read(Arena *arena, Source source, Span part, Fields *fields, Error *error) {
    const char *text = without_comments(arena, source.text + part.start, part.end - part.start);
    const Field whole = {.value = text, .source = source, .value_start = part.start};
    *fields = (Fields){0};
    for (size_t at = 0; text[at]; at += text[at] == '\n') {
        const size_t indent = strspn(text + at, " \t");
        at += indent;
        if (text[at] == '\n' || !text[at]) {
            continue;
        }
        const size_t length = key_length(text + at);
        if (text[at] == '\x1b') {
            error_at(
                error, (Span){at, at + 1},
                "This line starts with a terminal's colour code. Save the file as plain text.");
            return field_place(&whole, error);
        }
        if (!length) {
            error_at(error, (Span){at, at + strcspn(text + at, "\n")},
                     "Expected 'key: value'. To continue the line above, indent this one.");
            return field_place(&whole, error);
        }
        const size_t end = value_end(text, at, indent);
        Field field = field_part(arena, &whole, (Span){at + length + 1, end});
        field.key = normal_key(arena, text + at, length);
        field.key_span = (Span){part.start + at, part.start + at + strlen(field.key)};
        ARENA_PUSH(arena, fields->items, fields->count, field);
        at = end;
    }
    return true;
}

Field field_make(const char *key, const char *value) {
    return (Field){.key = key, .value = value, .source = {.name = key, .text = value}};
}

const Field *fields_find(Fields fields, const char *key) {
    for (size_t i = 0; i < fields.count; i++) {
        if (text_equal(fields.items[i].key, key)) {
            return &fields.items[i];
        }
    }
    return NULL;
}

static bool refuse_key(const Field *field, const char *const *keys, size_t count, Error *error) {
    const char *nearest = text_nearest(field->key, keys, count);
    if (nearest) {
        error_at(error, field->key_span, "Unknown key '%s'. Did you mean '%s'?", field->key,
                 nearest);
    } else {
        error_at(error, field->key_span, "Unknown key '%s'. The keys are", field->key);
        for (size_t i = 0; i < count; i++) {
            error_at(error, field->key_span, "%s %s%c", error->message, keys[i],
                     i + 1 < count ? ',' : '.');
        }
    }
    return error_place(error, field->source.name, field->source.text);
}

bool fields_check_keys(Fields fields, const char *const *keys, size_t count, Error *error) {
    for (size_t i = 0; i < fields.count; i++) {
        size_t k = 0;
        while (k < count && !text_equal(keys[k], fields.items[i].key)) {
            k++;
        }
        if (k == count) {
            return refuse_key(&fields.items[i], keys, count, error);
        }
    }
    return true;
}

bool field_place(const Field *field, Error *error) {
    if (!error->line) {
        error->span.start += field->value_start;
        error->span.end += field->value_start;
    }
    return error_place(error, field->source.name, field->source.text);
}

bool field_error(const Field *field, Error *error, const char *format, ...) {
    Error fresh = {.span = {0, strlen(field->value)}};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
    return field_place(field, error);
}

Field field_part(Arena *arena, const Field *field, Span part) {
    while (part.end > part.start && is_space(field->value[part.end - 1])) {
        part.end--;
    }
    while (part.start < part.end && is_space(field->value[part.start])) {
        part.start++;
    }
    Field piece = *field;
    piece.value = arena_copy(arena, field->value + part.start, part.end - part.start);
    piece.value_start += part.start;
    return piece;
}

Fields field_split(Arena *arena, const Field *field, const char *separators) {
    Fields parts = {0};
    size_t depth = 0, start = 0;
    for (size_t at = 0;; at++) {
        const char c = field->value[at];
        if (!c || (depth == 0 && strchr(separators, c))) {
            const Field part = field_part(arena, field, (Span){start, at});
            if (part.value[0]) {
                ARENA_PUSH(arena, parts.items, parts.count, part);
            }
            start = at + 1;
        }
        if (!c) {
            return parts;
        }
        depth += strchr("([{", c) != NULL;
        depth -= depth > 0 && strchr(")]}", c);
    }
}
