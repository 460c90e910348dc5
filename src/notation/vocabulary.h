// The words that have a meaning in every scope: functions, constants and a few others.
#pragma once

#include "notation/glyphs.h"

typedef enum {
    WORD_CIRCULAR,    // sin, cosh, ...: these have inverses, and powers written as sin^2
    WORD_ELEMENTARY,  // the other functions of one number, which are found in a run of letters too
    WORD_FUNCTION,    // found only as a whole word, before its argument
    WORD_AUTHORS,     // likewise, but only in an author's text
    WORD_UNSUPPORTED, // a well-known function that must not be taken for a product of letters
    WORD_CONSTANT,
    WORD_AND,
    WORD_OR,
    WORD_DEGREES,
} WordKind;

enum {
    ANY_COUNT = 255
};

typedef struct {
    const char *spelling;
    const char *name; // canonical
    WordKind kind;
    uint8_t least, most; // arguments
} Word;

// NULL if there is none.
const Word *vocabulary_find(const char *spelling);
// The next word after `previous` (NULL at first) that the glyphs start with. Functions may have
// capitals, as in ArcSin.
const Word *vocabulary_match(const Glyph *glyphs, const Word *previous);
bool word_is_elementary(const Word *word);
