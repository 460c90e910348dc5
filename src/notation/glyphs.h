// The first step of reading: Unicode and LaTeX become one small alphabet, so that θ̇₁²,
// \dot\theta_1^2 and theta'_1^2 look alike to the lexer.
#pragma once

#include "base/error.h"
#include "notation/alphabet.h"

// Printable ASCII and '\n' stand for themselves. Any dot or prime is '\''.
enum {
    GLYPH_END = 0,
    GLYPH_DROPPED = 1,  // only while reading
    GLYPH_BREAK = 0x80, // ends a word, but is no space
    GLYPH_FRACTION_OPEN,
    GLYPH_FRACTION_BAR,
    GLYPH_FRACTION_CLOSE,
    GLYPH_MATRIX_OPEN,
    GLYPH_MATRIX_CLOSE,
    GLYPH_LINES_OPEN,
    GLYPH_LINES_CLOSE,
    GLYPH_ABS_OPEN,
    GLYPH_ABS_CLOSE,
    GLYPH_ANY_CLOSE, // LaTeX's invisible bracket
    GLYPH_DOT,
    GLYPH_CROSS,
    GLYPH_PLUS_MINUS,
    GLYPH_MINUS_PLUS,
    GLYPH_AT_MOST,
    GLYPH_AT_LEAST,
    GLYPH_PARTIAL,
    GLYPH_TRANSPOSE,
    GLYPH_DEGREE,
    GLYPH_GREEK, // plus the letter's number
};

typedef struct {
    uint32_t start, end; // its bytes in the text
    uint8_t code;
    bool is_command; // written as a LaTeX command
    bool is_joined;  // belongs to the same name as the glyph before
    bool is_sealed;  // ends a subscript whose extent was spelled out
} Glyph;

// A few GLYPH_ENDs follow the last, so looking ahead needs no check.
typedef struct {
    Glyph *items;
    size_t count;
} Glyphs;

// Brackets need not match.
bool glyphs_read(Arena *arena, const char *text, Glyphs *glyphs, Error *error);

bool glyph_is_letter(Glyph glyph);
// The length of `text` if the glyphs start with it, else 0.
size_t glyphs_spell(const Glyph *glyphs, const char *text);
Span glyphs_span(const Glyph *glyphs, size_t count);
