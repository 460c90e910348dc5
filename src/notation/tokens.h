// The second step of reading: glyphs become tokens, and brackets find their partners.
#pragma once

#include "notation/parse.h"
#include "notation/vocabulary.h"

// The order matters: what starts an operand, what ends one, and the signs are each a range.
typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_CONSTANT,
    TOKEN_NAME,
    TOKEN_UNKNOWN, // an error unless it turns out to be a label
    TOKEN_QUANTITY,
    TOKEN_FUNCTION,
    TOKEN_PARTIAL,
    TOKEN_OPEN,
    TOKEN_BAR,
    TOKEN_CLOSE,
    TOKEN_PRIME,
    TOKEN_TRANSPOSE,
    TOKEN_DEGREE,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_PLUS_MINUS,
    TOKEN_MINUS_PLUS,
    TOKEN_TIMES,
    TOKEN_DOT,
    TOKEN_CROSS,
    TOKEN_SLASH,
    TOKEN_FRACTION_BAR,
    TOKEN_CARET,
    TOKEN_UNDERSCORE,
    TOKEN_RELATION,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_NEWLINE, // these two are gone once the tokens are arranged
    TOKEN_PERIOD,
} TokenKind;

typedef enum {
    BRACKET_ROUND,
    BRACKET_SQUARE,
    BRACKET_BRACE,
    BRACKET_ABS,
    BRACKET_FRACTION,
    BRACKET_MATRIX,
    BRACKET_LINES,
    BRACKET_ANY,
} Bracket;

typedef struct {
    TokenKind kind;
    bool is_spaced;      // a space comes before it
    bool is_set_apart;   // and that space was a LaTeX command
    bool is_command;     // it was written in LaTeX
    bool is_capitalised; // as Mathematica's functions are
    bool is_or;          // a separator that was the word "or"
    Span span;
    const char *text; // canonical, for numbers and words
    union {
        const Binding *binding;   // a name's, if it has one yet
        const char *unknown_part; // see name_unknown
        const Word *word;
        Relation relation;
        struct {
            Bracket bracket;
            uint32_t partner; // the index of the token that closes it
        };
    };
} Token;

typedef struct {
    Token *items;
    size_t count;
} Tokens;

bool tokens_read(Arena *arena, const Scope *scope, const char *text, ParseOptions options,
                 Tokens *tokens, Error *error);
// Matches brackets, and decides what each line break and full stop means. A few TOKEN_ENDs then
// follow the last token, so looking ahead needs no check.
bool tokens_arrange(Arena *arena, ParseOptions options, Tokens *tokens, Error *error);

bool token_starts_operand(const Token *token);
bool token_ends_operand(const Token *token);
bool token_opens(const Token *token, Bracket bracket);
