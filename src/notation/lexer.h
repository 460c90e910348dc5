// What tokens.c and letters.c share.
#pragma once

#include "notation/split.h"
#include "notation/tokens.h"

typedef struct {
    Arena *arena;
    const Glyph *next;
    Tokens tokens;
    bool is_spaced, is_set_apart;
    LetterRun run;
    size_t letters; // in all runs; what follows the "sin" of sin2x is split again, and counts again
    Error *error;
} Lexer;

Token *lexer_put(Lexer *lexer, TokenKind kind, Span span);
// A token for the next `count` glyphs.
Token *lexer_take(Lexer *lexer, TokenKind kind, size_t count);
// 1 is the last token put. Before the first there is TOKEN_END.
const Token *lexer_previous(const Lexer *lexer, size_t back);
size_t glyphs_count_digits(const Glyph *glyphs);

bool glyph_is_in_run(Glyph glyph);
// The run that starts with the next glyph, a letter.
bool lexer_read_letters(Lexer *lexer);
