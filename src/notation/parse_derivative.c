// Derivatives in Leibniz's notation, on one line or as fractions, and as calls.
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "notation/lookup.h"
#include "notation/parser.h"

enum {
    LONGEST_SCAN = 64
};

// Where the parts of  d^n f / d x^n  are.
typedef struct {
    const Token *sign;     // the first d or ∂
    size_t order;          // 0 if it cannot be read
    const Token *function; // the slash, if there is none
    const Token *slash;
    const Token *below; // the second d or ∂
    const Token *end;   // after all brackets around the denominator; NULL if there are none
} Leibniz;

static bool is_differential(const Token *token) {
    return token->kind == TOKEN_PARTIAL ||
           (token->kind == TOKEN_NAME && text_equal(token->text, "d"));
}

static size_t order_of(const char *digits) {
    const bool is_small = strspn(digits, "0123456789") == strlen(digits) && strlen(digits) <= 2;
    const size_t order = is_small ? strtoul(digits, NULL, 10) : 0;
    return order <= PARSE_MAX_ORDER ? order : 0;
}

// Steps over any ^n or ^{n}.
static size_t skip_order(const Token **token) {
    const Token *caret = *token;
    if (caret->kind != TOKEN_CARET) {
        return 1;
    }
    const bool is_bracketed = caret[1].kind == TOKEN_OPEN && caret[3].kind == TOKEN_CLOSE;
    const Token *number = caret + 1 + is_bracketed;
    if (number->kind != TOKEN_NUMBER) {
        return 0;
    }
    *token = number + 1 + is_bracketed;
    return order_of(number->text);
}

static bool is_in_product(const Token *token) {
    return (token->kind >= TOKEN_NUMBER && token->kind <= TOKEN_OPEN) ||
           token->kind == TOKEN_PRIME || token->kind == TOKEN_TRANSPOSE ||
           token->kind == TOKEN_CARET;
}

// The first token that cannot be part of an unwritten product.
static const Token *skip_product(const Parser *parser, const Token *token, bool stops_at_d) {
    for (size_t i = 0;
         i < LONGEST_SCAN && is_in_product(token) && !(stops_at_d && is_differential(token)); i++) {
        token = parser_skip(parser, token);
    }
    return token;
}

static bool is_parameter(const Token *token) {
    return token->kind == TOKEN_NAME && binding_has_role(token->binding, ROLE_PARAMETER) &&
           !binding_entry(token->binding)->is_adopted;
}

// The token after dx, ∂q', dt^2 or ∂x∂y.
static const Token *skip_variables(const Token *token) {
    while (is_differential(token) && token[1].kind == TOKEN_NAME) {
        token += 2;
        while (token->kind == TOKEN_PRIME) {
            token++;
        }
        skip_order(&token);
    }
    return token;
}

static bool find_denominator(const Parser *parser, bool is_wrapped, Leibniz *parts) {
    const Token *below = parts->slash + 1;
    const bool is_bracketed =
        token_opens(below, BRACKET_ROUND) || token_opens(below, BRACKET_BRACE);
    parts->below = below + is_bracketed;
    const Token *variable = parts->below + 1;
    if (!is_differential(parts->below) || parts->below->kind != parts->sign->kind ||
        !token_starts_operand(variable) || variable->kind == TOKEN_NUMBER) {
        return false;
    }
    if (is_bracketed || is_wrapped) {
        // (d/dt) is an operator, but (d/dt x) is a derivative in brackets.
        const Token *close = token_opens(parser->next, BRACKET_ROUND)
                                 ? skip_variables(parts->below)
                                 : skip_product(parser, variable, false);
        parts->end = parser_skip(parser, is_wrapped ? parser->next : below);
        if (close + is_bracketed + is_wrapped != parts->end || close->kind != TOKEN_CLOSE) {
            return false;
        }
    }
    // Where d is a length, d k/(d m) is a quotient.
    return !(is_parameter(parts->sign) && is_parameter(variable));
}

static bool find_leibniz(const Parser *parser, Leibniz *parts) {
    const Token *token = parser->next;
    const bool is_fraction = token_opens(token, BRACKET_FRACTION);
    const bool is_wrapped = is_fraction || token_opens(token, BRACKET_ROUND);
    token += is_wrapped;
    const bool is_braced = is_fraction && token_opens(token, BRACKET_BRACE); // {{d}\over{dt}}
    token += is_braced;
    if (!is_differential(token)) {
        return false;
    }
    *parts = (Leibniz){.sign = token++};
    parts->order = skip_order(&token);
    const Token *after = skip_product(parser, token, !is_fraction);
    if (is_braced && after->kind != TOKEN_CLOSE) {
        return false;
    }
    parts->slash = after + is_braced;
    parts->function = after == token ? parts->slash : token;
    // Round brackets are part of the notation only in (d/dt).
    return parts->slash->kind == (is_fraction ? TOKEN_FRACTION_BAR : TOKEN_SLASH) &&
           (is_fraction || !is_wrapped || after == token) &&
           find_denominator(parser, is_wrapped, parts);
}

bool parser_sees_derivative(const Parser *parser) {
    Leibniz parts;
    return find_leibniz(parser, &parts);
}

// Around one thing, square brackets only group it: d/dt[m x].
static const Syntax *without_brackets(const Syntax *syntax) {
    while (syntax->kind == SYNTAX_GROUP || (syntax->kind == SYNTAX_MATRIX && syntax->count == 1)) {
        syntax = syntax->children[0];
    }
    return syntax;
}

const Syntax *parser_rate(Parser *parser, const Token *first, const Syntax *operand) {
    operand = operand ? without_brackets(operand) : NULL;
    Syntax *rate = operand ? parser_unary(parser, SYNTAX_RATE, first, operand) : NULL;
    if (!rate) {
        return NULL;
    }
    const Binding *binding = operand->binding;
    if (binding) {
        binding_let_vary(binding);
    }
    rate->text = scope_time(parser->scope)->symbol->name;
    return rate;
}

static const Syntax *differentiate(Parser *parser, const Token *first, const Syntax *function,
                                   const Syntax *variable, bool is_total) {
    const Binding *by = syntax_ungrouped(variable)->binding;
    if (!function || (is_total && binding_has_role(by, ROLE_TIME))) {
        return parser_rate(parser, first, function);
    }
    const Binding *of = syntax_ungrouped(function)->binding;
    if (is_total && of && by && of != by && of->kind == BINDING_SYMBOL &&
        by->kind == BINDING_SYMBOL && !parser->options.authoring) {
        error_at(parser->error, parser_span(parser, first),
                 "%s is not a function of %s here; the independent variable is %s.", of->name,
                 by->name, scope_time(parser->scope)->symbol->name);
        return NULL;
    }
    return parser_binary(parser, SYNTAX_PARTIAL, first, function, variable);
}

// An unwritten product, up to the next operator or derivative.
static const Syntax *parse_run(Parser *parser) {
    const Token *first = parser->next;
    const size_t base = parser->stack_count;
    do {
        if (!parser_push(parser, parse_factor(parser))) {
            return NULL;
        }
    } while (parser_sees_factor(parser) && !parser_sees_derivative(parser));
    return parser_gather(parser, SYNTAX_PRODUCT, first, base);
}

// What d/dt acts on.
static const Syntax *parse_function_after(Parser *parser, bool is_on_one_line) {
    const Token *first = parser->next;
    if (first->kind != TOKEN_OPEN || first->bracket == BRACKET_FRACTION ||
        parser_sees_derivative(parser)) {
        return parse_run(parser);
    }
    const Syntax *function =
        is_on_one_line && !first->is_spaced ? parse_operand(parser) : parse_factor(parser);
    return function ? without_brackets(function) : NULL;
}

static const Syntax *parse_variable(Parser *parser) {
    const Token *first = parser->next;
    const Syntax *variable = parse_operand(parser);
    while (variable && parser_take(parser, TOKEN_PRIME)) {
        variable = parser_rate(parser, first, variable);
        variable = variable && parse_time_argument(parser, variable) ? variable : NULL;
    }
    return variable;
}

// Fills in a variable for each order.
static bool parse_denominator(Parser *parser, Leibniz parts, const Syntax **variables) {
    size_t count = 0, order = 1;
    parser->next = parts.below;
    while (order && count < parts.order && is_differential(parser->next)) {
        parser->next++;
        const Syntax *variable = parse_variable(parser);
        if (!variable) {
            return false;
        }
        order = skip_order(&parser->next);
        order = count + order > parts.order ? 0 : order;
        for (size_t i = 0; i < order; i++) {
            variables[count++] = variable;
        }
    }
    if (!parts.order || count != parts.order || (parts.end && parser->next->kind != TOKEN_CLOSE)) {
        return error_at(parser->error, parser_span(parser, parts.sign),
                        "This derivative needs the same order above and below, at most %d, as in "
                        "d^2x/dt^2. To square a derivative, put it in brackets.",
                        PARSE_MAX_ORDER);
    }
    parser->next = parts.end ? parts.end : parser->next;
    return true;
}

// A repeated variable is in the tree once for each order, so it must hold no other derivative.
static bool is_variable(const Syntax *syntax) {
    bool is_simple = syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_QUANTITY ||
                     syntax->kind == SYNTAX_RATE || syntax->kind == SYNTAX_GROUP ||
                     syntax->kind == SYNTAX_MATRIX || syntax->kind == SYNTAX_TRANSPOSE ||
                     (syntax->kind == SYNTAX_CALL && text_equal(syntax->text, "entry")) ||
                     syntax->kind == SYNTAX_NUMBER;
    for (size_t i = 0; is_simple && i < syntax->count; i++) {
        is_simple = is_variable(syntax->children[i]);
    }
    return is_simple;
}

static bool check_variable(Parser *parser, const Syntax *variable) {
    return is_variable(variable) || error_at(parser->error, variable->span,
                                             "A derivative is taken by a name, such as t or q'.");
}

const Syntax *parse_derivative(Parser *parser) {
    const Token *first = parser->next;
    Leibniz parts = {0};
    if (!find_leibniz(parser, &parts)) {
        return parser_unexpected(parser);
    }
    const Syntax *function = NULL, *variables[PARSE_MAX_ORDER] = {0};
    if (parts.function != parts.slash) {
        parser->next = parts.function;
        function = parse_run(parser);
        if (!function) {
            return NULL;
        }
        if (parser->next + (parser->next->kind == TOKEN_CLOSE) != parts.slash) {
            return parser_unexpected(parser);
        }
    }
    if (!parse_denominator(parser, parts, variables)) {
        return NULL;
    }
    function = function ? syntax_ungrouped(function) : parse_function_after(parser, !parts.end);
    for (size_t i = parts.order; function && i-- > 0;) {
        function = check_variable(parser, variables[i])
                       ? differentiate(parser, first, function, variables[i],
                                       parts.sign->kind != TOKEN_PARTIAL)
                       : NULL;
    }
    return function;
}

static size_t order_in(Parser *parser, const Syntax *number) {
    const size_t order = number->kind == SYNTAX_NUMBER ? order_of(number->text) : 0;
    if (!order) {
        error_at(parser->error, number->span,
                 "The order of a derivative is a whole number from 1 to %d.", PARSE_MAX_ORDER);
    }
    return order;
}

const Syntax *parser_differentiate(Parser *parser, const Token *first, const Syntax *function,
                                   SyntaxList by, bool is_total) {
    if (!by.count) {
        return parser_rate(parser, first, function);
    }
    for (size_t i = 0; function && i < by.count; i++) {
        const Syntax *variable = by.items[i], *count = NULL;
        if (variable->kind == SYNTAX_MATRIX && variable->count == 2 &&
            variable->children[1]->kind == SYNTAX_NUMBER) {
            count = variable->children[1];
            variable = variable->children[0];
        } else if (i + 1 < by.count && by.items[i + 1]->kind == SYNTAX_NUMBER) {
            count = by.items[++i];
        }
        size_t order = count ? order_in(parser, count) : 1;
        if (!order || !check_variable(parser, variable)) {
            return NULL;
        }
        for (; order > 0; order--) {
            function = differentiate(parser, first, function, variable, is_total);
        }
    }
    return function;
}

bool parser_sees_method(const Parser *parser) {
    const Token *dot = parser->next;
    return dot->kind == TOKEN_DOT && parser->text[dot->span.start] == '.' && !dot->is_spaced &&
           dot[1].kind == TOKEN_FUNCTION && text_equal(dot[1].word->spelling, "diff") &&
           token_opens(dot + 2, BRACKET_ROUND);
}

const Syntax *parse_method(Parser *parser, const Token *first, const Syntax *function) {
    parser->next += 2;
    const Syntax *by = parser_nest(parser, parse_bracket);
    if (!by) {
        return NULL;
    }
    const bool has_members = by->kind == SYNTAX_GROUP || by->kind == SYNTAX_MATRIX;
    return parser_differentiate(
        parser, first, function,
        has_members ? (SyntaxList){by->children, by->count} : (SyntaxList){&by, 1}, true);
}

const Syntax *parse_derivative_of_order(Parser *parser, const Token *first) {
    Cells count, function;
    if (!parse_bracketed_cells(parser, &count)) {
        return NULL;
    }
    size_t order = order_in(parser, count.cells[0]);
    if (!order) {
        return NULL;
    }
    const bool has_function = count.count == 1 && token_opens(parser->next, BRACKET_SQUARE);
    if (has_function && !parse_bracketed_cells(parser, &function)) {
        return NULL;
    }
    if (!has_function || function.count != 1) {
        error_at(parser->error, parser_span(parser, first), "This is written Derivative[1][x][t].");
        return NULL;
    }
    const Syntax *rate = function.cells[0];
    for (; order > 0; order--) {
        rate = parser_rate(parser, first, rate);
    }
    return rate && parse_time_argument(parser, rate) ? rate : NULL;
}
