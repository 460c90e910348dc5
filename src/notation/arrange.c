// Brackets find their partners; line breaks become separators or vanish.
#include "notation/tokens.h"

enum {
    END_PADDING = 8
};

typedef struct {
    ParseOptions options;
    const Token *next, *end;
    Tokens out;
    size_t open[PARSE_MAX_DEPTH];
    size_t depth;
    bool line_has_relation;
    Error *error;
} Arranger;

bool token_starts_operand(const Token *token) {
    return token->kind >= TOKEN_NUMBER && token->kind <= TOKEN_BAR;
}

bool token_ends_operand(const Token *token) {
    return (token->kind >= TOKEN_NUMBER && token->kind <= TOKEN_QUANTITY) ||
           (token->kind >= TOKEN_BAR && token->kind <= TOKEN_DEGREE);
}

bool token_opens(const Token *token, Bracket bracket) {
    return token->kind == TOKEN_OPEN && token->bracket == bracket;
}

static Token *innermost(const Arranger *arranger) {
    return arranger->depth ? &arranger->out.items[arranger->open[arranger->depth - 1]] : NULL;
}

static const Token *last_out(const Arranger *arranger) {
    static const Token none = {.kind = TOKEN_END};
    return arranger->out.count ? &arranger->out.items[arranger->out.count - 1] : &none;
}

static TokenKind next_kind(const Arranger *arranger) {
    return arranger->next < arranger->end ? arranger->next->kind : TOKEN_END;
}

static const char *opener_text(Bracket bracket) {
    static const char *const texts[] = {"(", "[", "{", "|", "fraction", "matrix", "environment"};
    return texts[bracket];
}

static bool close_bracket(Arranger *arranger, Token closer) {
    Token *opener = innermost(arranger);
    if (!opener) {
        return error_at(arranger->error, closer.span,
                        "This closes a bracket that was never opened.");
    }
    if (closer.bracket != opener->bracket && closer.bracket != BRACKET_ANY) {
        return error_at(arranger->error, closer.span, "This does not match the %s before it.",
                        opener_text(opener->bracket));
    }
    opener->partner = (uint32_t)arranger->out.count;
    arranger->depth--;
    return true;
}

// A line that starts with "- " goes on from the one above if just one of them is an equation. In
// a file it does so if neither is, too.
static bool minus_continues(const Arranger *arranger) {
    if (arranger->next + 1 == arranger->end || !arranger->next[1].is_spaced) {
        return false;
    }
    bool has_relation = false;
    for (const Token *token = arranger->next; token < arranger->end && token->kind != TOKEN_NEWLINE;
         token++) {
        has_relation = has_relation || token->kind == TOKEN_RELATION;
    }
    return has_relation != arranger->line_has_relation ||
           (arranger->options.authoring && !has_relation);
}

static bool line_break_separates(const Arranger *arranger) {
    const Token *bracket = innermost(arranger);
    if ((bracket && bracket->bracket != BRACKET_SQUARE && bracket->bracket != BRACKET_LINES) ||
        !token_ends_operand(last_out(arranger))) {
        return false;
    }
    switch (next_kind(arranger)) {
    case TOKEN_END:
        return false;
    case TOKEN_MINUS:
        return !minus_continues(arranger);
    case TOKEN_PLUS_MINUS:
    case TOKEN_MINUS_PLUS:
        return true;
    default:
        return token_starts_operand(arranger->next);
    }
}

// TOKEN_END if the token is to be left out.
static TokenKind final_kind(const Arranger *arranger, const Token *token) {
    const TokenKind next = next_kind(arranger);
    switch (token->kind) {
    case TOKEN_NEWLINE:
        return line_break_separates(arranger) ? TOKEN_SEMICOLON : TOKEN_END;
    case TOKEN_PERIOD:
        return next == TOKEN_END || next == TOKEN_NEWLINE || next == TOKEN_CLOSE ? TOKEN_END
                                                                                 : TOKEN_DOT;
    case TOKEN_COMMA:
        if (token->is_command) { // In an array of equations, '&' only aligns.
            const bool aligns =
                next == TOKEN_RELATION || last_out(arranger)->kind == TOKEN_RELATION;
            return aligns ? TOKEN_END : TOKEN_COMMA;
        }
        return next == TOKEN_SEMICOLON ? TOKEN_END : TOKEN_COMMA;
    default:
        return token->kind;
    }
}

static bool arrange_token(Arranger *arranger, Token token) {
    token.kind = final_kind(arranger, &token);
    if (token.kind == TOKEN_OPEN) {
        if (arranger->depth == PARSE_MAX_DEPTH) {
            return error_at(arranger->error, token.span, "Brackets are nested more than %d deep.",
                            PARSE_MAX_DEPTH);
        }
        arranger->open[arranger->depth++] = arranger->out.count;
    } else if (token.kind == TOKEN_CLOSE && !close_bracket(arranger, token)) {
        return false;
    } else if (token.kind == TOKEN_RELATION || token.kind == TOKEN_SEMICOLON) {
        arranger->line_has_relation = token.kind == TOKEN_RELATION;
    }
    if (token.kind != TOKEN_END) {
        arranger->out.items[arranger->out.count++] = token;
    }
    return true;
}

bool tokens_arrange(Arena *arena, ParseOptions options, Tokens *tokens, Error *error) {
    Token *out = ARENA_NEW(arena, Token, tokens->count + PARSE_MAX_DEPTH + END_PADDING);
    Arranger arranger = {.options = options, .out = {.items = out}, .error = error};
    bool follows_break = false;
    for (size_t i = 0; i < tokens->count; i++) {
        Token token = tokens->items[i];
        arranger.next = tokens->items + i + 1;
        arranger.end = tokens->items + tokens->count;
        token.is_spaced = token.is_spaced || follows_break;
        follows_break = token.kind == TOKEN_NEWLINE;
        if (!arrange_token(&arranger, token)) {
            return false;
        }
    }
    const size_t end = last_out(&arranger)->span.end;
    for (const Token *opener; (opener = innermost(&arranger)) != NULL;) {
        if (!options.unfinished) {
            return error_at(error, opener->span, "This %s is never closed.",
                            opener_text(opener->bracket));
        }
        arrange_token(&arranger,
                      (Token){.kind = TOKEN_CLOSE, .span = {end, end}, .bracket = BRACKET_ANY});
    }
    for (size_t i = 0; i < END_PADDING; i++) {
        out[arranger.out.count + i].span = (Span){end, end};
    }
    *tokens = arranger.out;
    return true;
}
