#include <string.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lookup.h"
#include "notation/lower.h"
#include "notation/names.h"
#include "notation/parser.h"

static bool binding_varies(Parser *parser, const Binding *binding, bool *varies) {
    Value value;
    if (binding->kind != BINDING_ABBREVIATION) {
        *varies = binding->kind == BINDING_QUANTITY || binding_let_vary(binding) ||
                  binding_has_role(binding, ROLE_VARYING);
    } else if (lower_binding(parser->scope, binding, &value, parser->error)) {
        *varies = !matrix_is_steady(value.matrix);
    } else {
        return false;
    }
    return true;
}

// theta(0) is a value at an instant, which cannot be had; it must not pass for theta times 0.
static bool check_instant(Parser *parser, const Syntax *function, const Token *open) {
    const bool is_varying =
        function->kind == SYNTAX_RATE || binding_has_role(function->binding, ROLE_VARYING);
    return !is_varying || open->is_spaced || parser->options.authoring ||
           error_at(parser->error, span_join(function->span, open[2].span),
                    "A value at one instant cannot be used here. For a product, write *.");
}

// Whether one token of this kind comes next, in brackets.
static bool sees_argument(const Parser *parser, TokenKind kind) {
    const Token *open = parser_unwrap(parser, parser->next);
    return (token_opens(open, BRACKET_ROUND) || token_opens(open, BRACKET_SQUARE)) &&
           open[1].kind == kind && open[2].kind == TOKEN_CLOSE;
}

bool parser_sees_time_argument(const Parser *parser) {
    return sees_argument(parser, TOKEN_NAME) &&
           binding_has_role(parser_unwrap(parser, parser->next)[1].binding, ROLE_TIME);
}

bool parse_time_argument(Parser *parser, const Syntax *function) {
    if (sees_argument(parser, TOKEN_NUMBER)) {
        return check_instant(parser, function, parser_unwrap(parser, parser->next));
    }
    if (!parser_sees_time_argument(parser)) {
        return true;
    }
    bool varies = true;
    if (function->binding && !binding_varies(parser, function->binding, &varies)) {
        return false;
    }
    if (varies) {
        parser->next = parser_skip(parser, parser->next);
    }
    return true;
}

// Whether the bracket repeats the arguments of a generic function's definition, as in V(x, y).
static bool are_own_arguments(const Binding *binding, const Token *open) {
    static const char opening[] = "generic(";
    if (binding->kind != BINDING_ABBREVIATION || !token_opens(open, BRACKET_ROUND) ||
        !text_starts_with(binding->definition.value, opening)) {
        return false;
    }
    const char *wanted = binding->definition.value + strlen(opening);
    for (const Token *token = open + 1; token->kind != TOKEN_CLOSE; token++) {
        const char *text = token->kind == TOKEN_NAME    ? token->text
                           : token->kind == TOKEN_PRIME ? "'"
                           : token->kind == TOKEN_COMMA ? ","
                                                        : NULL;
        if (!text || !text_starts_with(wanted, text)) {
            return false;
        }
        wanted += strlen(text);
        wanted += strspn(wanted, " ");
    }
    return text_equal(wanted, ")");
}

// V(y) is V itself and V'(y) its slope; neither is a product.
static const Syntax *parse_own_arguments(Parser *parser, const Token *first, Syntax *name) {
    const Token *next = parser->next;
    if (are_own_arguments(name->binding, parser_unwrap(parser, next))) {
        parser->next = parser_skip(parser, next);
    } else if (next->kind == TOKEN_PRIME && are_own_arguments(name->binding, next + 1) &&
               next[3].kind == TOKEN_CLOSE) {
        parser->next = next + 2;
        const Syntax *variable = parse_operand(parser);
        parser->next = next + 4;
        return parser_binary(parser, SYNTAX_PARTIAL, first, name, variable);
    }
    name->span = parser_span(parser, first);
    return name;
}

static const Syntax *parse_name(Parser *parser) {
    const Token *token = parser->next++;
    const Binding *binding = token->binding;
    if (!binding && !scope_is_open(parser->scope)) {
        error_at(parser->error, token->span,
                 "\"d\" is not a known name. A derivative is written d/dt(x), dx/dt or x'.");
        return NULL;
    }
    binding = binding ? binding : scope_adopt(parser->scope, token->text);
    Syntax *name = syntax_new(parser->arena, SYNTAX_NAME, NULL, 0);
    name->text = binding->name;
    name->binding = binding;
    name->may_be_matrix = binding->kind != BINDING_SYMBOL;
    name->span = token->span;
    if (!parse_time_argument(parser, name)) {
        return NULL;
    }
    return parse_own_arguments(parser, token, name);
}

static const Syntax *parse_constant(Parser *parser) {
    const Token *token = parser->next++;
    if (text_equal(token->text, "e") && scope_find(parser->scope, "e")) {
        const Syntax *one = parser_leaf(parser, SYNTAX_NUMBER, token, "1");
        return parser_call(parser, "exp", token, &one, 1); // Printed as e, it would be the name.
    }
    return parser_leaf(parser, SYNTAX_CONSTANT, token, token->text);
}

static const Syntax *parse_bars(Parser *parser) {
    const Token *first = parser->next++;
    const bool was_in_bars = parser->is_in_bars;
    parser->is_in_bars = true;
    const Syntax *inside = parse_sum(parser);
    parser->is_in_bars = was_in_bars;
    if (inside && !parser_take(parser, TOKEN_BAR) && !parser->options.unfinished) {
        error_at(parser->error, first->span, "This | is never closed.");
        return NULL;
    }
    return parser_call(parser, "abs", first, &inside, 1);
}

const Syntax *parse_operand(Parser *parser) {
    const Token *token = parser->next;
    if (parser_sees_derivative(parser)) {
        return parser_nest(parser, parse_derivative);
    }
    switch (token->kind) {
    case TOKEN_NUMBER:
    case TOKEN_QUANTITY:
        parser->next++;
        return parser_leaf(parser, token->kind == TOKEN_NUMBER ? SYNTAX_NUMBER : SYNTAX_QUANTITY,
                           token, token->text);
    case TOKEN_CONSTANT:
        return parse_constant(parser);
    case TOKEN_NAME:
        return parse_name(parser);
    case TOKEN_UNKNOWN:
        name_unknown(parser->scope, token->text, token->unknown_part, token->span, parser->error);
        return NULL;
    case TOKEN_FUNCTION:
        return parser_nest(parser, parse_call);
    case TOKEN_OPEN:
        return parser_nest(parser, parse_bracket);
    case TOKEN_BAR:
        return parser_nest(parser, parse_bars);
    case TOKEN_PARTIAL:
        error_at(parser->error, token->span,
                 "A partial derivative is written ∂L/∂q, ∂/∂q(L) or partial(L, q).");
        return NULL;
    default:
        return parser_unexpected(parser);
    }
}
