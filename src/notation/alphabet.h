// Letters, whatever the locale, and the names of the Greek ones.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    GREEK_COUNT = 34,
    NAME_MAX_BYTES = 64
};

static inline bool is_digit(int code) {
    return code >= '0' && code <= '9';
}

static inline bool is_latin(int code) {
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

// Greek letters are numbered from 0. Those that look like Latin ones are left out.
const char *greek_name(int letter);
// -1 for any other character.
int greek_of_character(int32_t character);
// The letter whose name `text` starts with, or -1.
int greek_at(const char *text);
// The length of that name, or 0.
size_t greek_length(const char *text);
// The length of the "bar", "hat" or "tilde" that `text` starts with, or 0.
size_t accent_length(const char *text);
