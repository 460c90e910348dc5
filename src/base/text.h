// Building, comparing and measuring UTF-8 strings, and lists of them.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/arena.h"

// A growing string. `chars` is always terminated.
typedef struct {
    Arena *arena;
    char *chars;
    size_t length, capacity;
} Text;

typedef struct {
    const char **items;
    size_t count;
} Names;

Text text_new(Arena *arena);
void text_add(Text *text, const char *more);
void text_add_bytes(Text *text, const char *more, size_t length);
__attribute__((format(printf, 2, 3))) void text_format(Text *text, const char *format, ...);
// What goes before item `index` of `count` in "a, b and c"; `last` is "and" or "or".
void text_add_separator(Text *text, size_t index, size_t count, const char *last);
char *text_list(Arena *arena, const char *const *items, size_t count, const char *last);
char *text_join(Arena *arena, Names names, const char *separator);

bool text_equal(const char *a, const char *b);
bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);
bool text_is_among(const char *text, const char *const *items, size_t count);
// Whether `word` is one of `words`, which are separated by spaces.
bool text_has_word(const char *words, const char *word);
const char *text_capitalised(Arena *arena, const char *text);
char *text_trim(Arena *arena, const char *text, size_t length);

// Terminal columns taken by the first `length` bytes, whatever the locale.
size_t text_width(const char *text, size_t length);
// A copy that is safe to print: invalid bytes and control codes, bar newlines, become '?'.
char *text_printable(Arena *arena, const char *text);

// The candidate that `word` is most likely a slip for, or NULL when none is close.
const char *text_nearest(const char *word, const char *const *candidates, size_t count);
