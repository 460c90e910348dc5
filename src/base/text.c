#include "base/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum {
    LONGEST_WORD = 48
};

Text text_new(Arena *arena) {
    return (Text){.arena = arena, .chars = arena_alloc(arena, 32, 1), .capacity = 32};
}

static void reserve(Text *text, size_t more) {
    if (text->length + more >= text->capacity) {
        text->capacity = 2 * (text->length + more);
        char *chars = arena_alloc(text->arena, text->capacity, 1);
        text->chars = memcpy(chars, text->chars, text->length);
    }
}

void text_add_bytes(Text *text, const char *more, size_t length) {
    reserve(text, length);
    memcpy(text->chars + text->length, more, length);
    text->length += length;
    text->chars[text->length] = '\0';
}

void text_add(Text *text, const char *more) {
    text_add_bytes(text, more, strlen(more));
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length > 0) {
        reserve(text, (size_t)length);
        va_start(arguments, format);
        vsnprintf(text->chars + text->length, (size_t)length + 1, format, arguments);
        va_end(arguments);
        text->length += (size_t)length;
    }
}

void text_add_separator(Text *text, size_t index, size_t count, const char *last) {
    if (index > 0 && index + 1 == count) {
        text_format(text, " %s ", last);
    } else if (index > 0) {
        text_add(text, ", ");
    }
}

char *text_list(Arena *arena, const char *const *items, size_t count, const char *last) {
    Text list = text_new(arena);
    for (size_t i = 0; i < count; i++) {
        text_add_separator(&list, i, count, last);
        text_add(&list, items[i]);
    }
    return list.chars;
}

char *text_join(Arena *arena, Names names, const char *separator) {
    Text text = text_new(arena);
    for (size_t i = 0; i < names.count; i++) {
        text_format(&text, "%s%s", i ? separator : "", names.items[i]);
    }
    return text.chars;
}

bool text_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

bool text_starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix) {
    const size_t length = strlen(text), tail = strlen(suffix);
    return length >= tail && text_equal(text + length - tail, suffix);
}

bool text_is_among(const char *text, const char *const *items, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (text_equal(items[i], text)) {
            return true;
        }
    }
    return false;
}

bool text_has_word(const char *words, const char *word) {
    const size_t length = strlen(word);
    for (const char *at = strstr(words, word); at && length; at = strstr(at + 1, word)) {
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || !at[length])) {
            return true;
        }
    }
    return false;
}

const char *text_capitalised(Arena *arena, const char *text) {
    return *text ? arena_format(arena, "%c%s", toupper((unsigned char)*text), text + 1) : text;
}

char *text_trim(Arena *arena, const char *text, size_t length) {
    while (length > 0 && isspace((unsigned char)*text)) {
        text++;
        length--;
    }
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    return arena_copy(arena, text, length);
}

// Returns the bytes taken; an invalid byte is one character, with code -1.
static size_t decode(const char *text, size_t length, utf8proc_int32_t *code) {
    const utf8proc_ssize_t taken =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)length, code);
    if (taken <= 0) {
        *code = -1;
        return 1;
    }
    return (size_t)taken;
}

static bool is_unprintable(utf8proc_int32_t code) {
    return code < 0 || utf8proc_category(code) == UTF8PROC_CATEGORY_CC;
}

size_t text_width(const char *text, size_t length) {
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        utf8proc_int32_t code = 0;
        at += decode(text + at, length - at, &code);
        width += is_unprintable(code) ? 1 : (size_t)utf8proc_charwidth(code);
    }
    return width;
}

char *text_printable(Arena *arena, const char *text) {
    Text safe = text_new(arena);
    const size_t length = strlen(text);
    for (size_t at = 0; at < length;) {
        utf8proc_int32_t code = 0;
        const size_t taken = decode(text + at, length - at, &code);
        if (code != '\n' && is_unprintable(code)) {
            text_add(&safe, code == '\t' ? " " : "?");
        } else {
            text_add_bytes(&safe, text + at, taken);
        }
        at += taken;
    }
    return safe.chars;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

// Damerau-Levenshtein distance in half steps, so that a slip of case costs least.
static size_t distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = 2 * (i + j);
                continue;
            }
            const bool alike = tolower((unsigned char)a[i - 1]) == tolower((unsigned char)b[j - 1]);
            const size_t change = a[i - 1] == b[j - 1] ? 0 : alike ? 1 : 2;
            cost[i][j] =
                smaller(cost[i - 1][j - 1] + change, smaller(cost[i - 1][j], cost[i][j - 1]) + 2);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 2);
            }
        }
    }
    return cost[a_length][b_length];
}

const char *text_nearest(const char *word, const char *const *candidates, size_t count) {
    const size_t length = strlen(word);
    const char *nearest = NULL;
    size_t least = length < 2 ? 2 : length < 5 ? 3 : length;
    for (size_t i = 0; i < count && length <= LONGEST_WORD; i++) {
        const size_t other = strlen(candidates[i]);
        if (other > LONGEST_WORD) {
            continue;
        }
        size_t cost = distance(word, length, candidates[i], other);
        if (text_starts_with(candidates[i], word) && length > 0) {
            cost = smaller(cost, length < 2 ? 1 : 2);
        }
        if (cost < least) {
            least = cost;
            nearest = candidates[i];
        }
    }
    return nearest;
}
