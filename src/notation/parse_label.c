// What may stand before an answer's '=': "L", "V(theta)", "omega_1", "mass-matrix", "S^T F".
#include "base/text.h"
#include "notation/parser.h"

enum {
    MAX_LABEL_TOKENS = 24
};

static bool is_word(const Token *token) {
    return token->kind == TOKEN_NAME || token->kind == TOKEN_UNKNOWN;
}

// The token after a list of arguments such as (q, q', t), or `open` if it starts none.
static const Token *skip_arguments(const Parser *parser, const Token *open) {
    const Token *inner = parser_unwrap(parser, open);
    if (!token_opens(inner, BRACKET_ROUND) && !token_opens(inner, BRACKET_SQUARE)) {
        return open;
    }
    const Token *token = inner + 1;
    while (is_word(token) || token->kind == TOKEN_PRIME || token->kind == TOKEN_COMMA) {
        token++;
    }
    return token->kind == TOKEN_CLOSE ? parser_skip(parser, open) : open;
}

// How many tokens the sign in "omega_+ =", "omega_{-}^2 =" or "omega+- =" takes; 0 for any other.
static size_t sign_length(const Token *token) {
    const Token *sign = token + (token->kind == TOKEN_UNDERSCORE);
    const bool is_braced = token_opens(sign, BRACKET_BRACE);
    sign += is_braced;
    if (sign->kind < TOKEN_PLUS || sign->kind > TOKEN_MINUS_PLUS ||
        (is_braced && sign[1].kind != TOKEN_CLOSE) || token->is_spaced) {
        return 0;
    }
    const Token *end = sign + 1 + is_braced;
    return end->kind == TOKEN_RELATION || end->kind == TOKEN_CARET ? (size_t)(end - token) : 0;
}

// Adds what starts at `token` and gives the token after it, or NULL if no label holds such a thing.
static const Token *add_part(Text *label, const Token *token) {
    if (is_word(token)) {
        const bool is_apart =
            label->length && (token->is_spaced || text_ends_with(label->chars, "^T"));
        text_format(label, "%s%s", is_apart ? " " : "", token->text);
        return token + 1;
    }
    if (token[-1].kind == TOKEN_UNKNOWN && sign_length(token)) {
        return token + sign_length(token);
    }
    if (token->kind == TOKEN_PRIME || token->kind == TOKEN_TRANSPOSE) {
        text_add(label, token->kind == TOKEN_PRIME ? "'" : "^T");
        return token + 1;
    }
    if (token->kind == TOKEN_MINUS && !token->is_spaced && !token[1].is_spaced &&
        token[-1].kind == TOKEN_UNKNOWN && token[1].kind == TOKEN_UNKNOWN) {
        text_add(label, "-");
        return token + 1;
    }
    if (token->kind != TOKEN_CARET) {
        return NULL;
    }
    const bool is_braced = token_opens(token + 1, BRACKET_BRACE) && token[3].kind == TOKEN_CLOSE;
    const Token *exponent = token + 1 + is_braced;
    if (exponent->kind != TOKEN_NUMBER && !is_word(exponent)) {
        return NULL;
    }
    text_format(label, "^%s", exponent->text);
    return exponent + 1 + is_braced;
}

// Most members have no label, and this finds that out without building a text.
static bool is_soon_equated(const Token *token) {
    for (size_t i = 0; i < MAX_LABEL_TOKENS && token[i].kind != TOKEN_END; i++) {
        if (token[i].kind == TOKEN_RELATION) {
            return token[i].relation == RELATION_EQUAL;
        }
    }
    return false;
}

const char *parse_label(Parser *parser) {
    if (!is_word(parser->next) || !is_soon_equated(parser->next)) {
        return NULL;
    }
    Text label = text_new(parser->scratch);
    for (const Token *token = parser->next; (token = add_part(&label, token)) != NULL;) {
        const Token *end = skip_arguments(parser, token);
        if (end->kind == TOKEN_RELATION) {
            parser->next = end + 1;
            return arena_copy(parser->arena, label.chars, label.length);
        }
    }
    return NULL;
}
