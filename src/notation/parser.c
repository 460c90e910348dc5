#include "notation/parser.h"

#include <string.h>

#include "notation/lookup.h"

enum {
    // Whoever walks a tree recurses this far at most. A bracket adds several levels.
    MAX_HEIGHT = 5 * PARSE_MAX_DEPTH,
    MAX_BRANCHES = 2 * PARSE_MAX_TOKENS,
    LONGEST_QUOTE = 24
};

bool parser_take(Parser *parser, TokenKind kind) {
    const bool is_next = parser->next->kind == kind;
    parser->next += is_next;
    return is_next;
}

const Token *parser_skip(const Parser *parser, const Token *token) {
    return token->kind == TOKEN_OPEN ? parser->tokens + token->partner + 1 : token + 1;
}

const Token *parser_unwrap(const Parser *parser, const Token *open) {
    const bool wraps = token_opens(open, BRACKET_BRACE) && token_opens(open + 1, BRACKET_ROUND) &&
                       parser_skip(parser, open + 1) + 1 == parser_skip(parser, open);
    return wraps ? open + 1 : open;
}

Span parser_span(const Parser *parser, const Token *first) {
    return parser->next > first ? span_join(first->span, parser->next[-1].span) : first->span;
}

Syntax *parser_node(Parser *parser, SyntaxKind kind, const Token *first,
                    const Syntax *const *children, size_t count) {
    Span span = parser_span(parser, first);
    for (size_t i = 0; i < count; i++) {
        if (!children[i]) {
            return NULL;
        }
        span = span_join(span, children[i]->span);
    }
    Syntax *syntax = syntax_new(parser->arena, kind, children, count);
    syntax->span = span;
    parser->branches += count;
    if (syntax->height > MAX_HEIGHT || parser->branches > MAX_BRANCHES) {
        error_at(parser->error, parser->next[-1].span, "This chain of operations is too long.");
        return NULL;
    }
    return syntax;
}

Syntax *parser_unary(Parser *parser, SyntaxKind kind, const Token *first, const Syntax *child) {
    return parser_node(parser, kind, first, &child, 1);
}

Syntax *parser_binary(Parser *parser, SyntaxKind kind, const Token *first, const Syntax *left,
                      const Syntax *right) {
    return parser_node(parser, kind, first, (const Syntax *[]){left, right}, 2);
}

const Syntax *parser_leaf(Parser *parser, SyntaxKind kind, const Token *first, const char *text) {
    Syntax *leaf = syntax_new(parser->arena, kind, NULL, 0);
    leaf->span = parser_span(parser, first);
    leaf->text = arena_copy(parser->arena, text, strlen(text));
    return leaf;
}

const Syntax *parser_call(Parser *parser, const char *name, const Token *first,
                          const Syntax *const *arguments, size_t count) {
    Syntax *call = parser_node(parser, SYNTAX_CALL, first, arguments, count);
    if (call) {
        call->text = name;
        call->may_be_matrix =
            call->may_be_matrix || !strcmp(name, "diag") || !strcmp(name, "identity");
    }
    return call;
}

bool parser_push(Parser *parser, const Syntax *operand) {
    if (operand) {
        parser->stack[parser->stack_count++] = operand;
    }
    return operand != NULL;
}

const Syntax *parser_gather(Parser *parser, SyntaxKind kind, const Token *first, size_t base) {
    const size_t count = parser->stack_count - base;
    parser->stack_count = base;
    return count == 1 ? parser->stack[base]
                      : parser_node(parser, kind, first, parser->stack + base, count);
}

const Syntax *parser_nest(Parser *parser, const Syntax *rule(Parser *parser)) {
    if (parser->depth > PARSE_MAX_DEPTH) {
        error_at(parser->error, parser->next->span, "This is nested more than %d deep.",
                 PARSE_MAX_DEPTH);
        return NULL;
    }
    if (!scope_descend(parser->scope, parser->next->span, parser->error)) {
        return NULL;
    }
    parser->depth++;
    const Syntax *syntax = rule(parser);
    parser->depth--;
    scope_ascend(parser->scope);
    return syntax;
}

static const char *quote(const Parser *parser, const Token *token) {
    const size_t length = token->span.end - token->span.start;
    const char *text = parser->text + token->span.start;
    if (length == 0 || length > LONGEST_QUOTE || *text == '\n') {
        return "this";
    }
    return arena_format(parser->scratch, "\"%.*s\"", (int)length, text);
}

const Syntax *parser_unexpected(Parser *parser) {
    const Token *token = parser->next, *before = token > parser->tokens ? token - 1 : NULL;
    const bool ends = token->kind == TOKEN_END || token->kind == TOKEN_CLOSE;
    if (!before && ends) {
        error_at(parser->error, token->span, "There is nothing to read.");
    } else if (token->kind == TOKEN_UNDERSCORE) {
        error_at(parser->error, token->span, "Only a name can have a subscript.");
    } else if (before && before->kind == TOKEN_OPEN && ends) {
        error_at(parser->error, span_join(before->span, token->span), "These brackets are empty.");
    } else if (before && ends) {
        error_at(parser->error, before->span, "Something is missing after %s.",
                 quote(parser, before));
    } else if (before && token_ends_operand(before) && before->kind != TOKEN_BAR) {
        error_at(parser->error, token->span, "There is no place for %s here.",
                 quote(parser, token));
    } else {
        error_at(parser->error, token->span, "Something is missing before %s.",
                 quote(parser, token));
    }
    return NULL;
}
