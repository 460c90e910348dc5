// Functions, with brackets or without.
#include "base/text.h"
#include "notation/lookup.h"
#include "notation/parser.h"

// Nobody takes the sine of an angle times a rate, or of a coordinate times a bracket.
static bool ends_angle(const Token *next) {
    return (next->kind == TOKEN_NAME && next[1].kind == TOKEN_PRIME) ||
           (next->kind == TOKEN_OPEN && next[-1].kind == TOKEN_NAME &&
            binding_has_role(next[-1].binding, ROLE_VARYING));
}

// A space ends an argument, but LaTeX needs one in \cos\omega t and ignores one in \sin 2 \theta.
static bool argument_goes_on(const Parser *parser, const Token *function, const Token *first) {
    const Token *next = parser->next;
    if (!parser_sees_factor(parser) || next->kind == TOKEN_FUNCTION || next->is_set_apart ||
        next->kind == TOKEN_NUMBER || parser_sees_derivative(parser)) {
        return false;
    }
    if (next == first + 1 && first->kind == TOKEN_NUMBER) {
        return !next->is_spaced || (function->is_command && function->word->kind == WORD_CIRCULAR);
    }
    if (!next->is_spaced) {
        return !(function->word->kind == WORD_CIRCULAR && ends_angle(next)) &&
               !token_opens(next, BRACKET_FRACTION) && !token_opens(next, BRACKET_MATRIX);
    }
    return next[-1].is_command && next->kind == TOKEN_NAME &&
           binding_has_role(next->binding, ROLE_TIME) && next[1].kind != TOKEN_CARET;
}

// In "cos omega t" the space ends the argument, but the units show that this was not meant.
static bool is_cut_short(const Parser *parser, const Token *function, const Token *first) {
    const Token *name = first + (first->kind == TOKEN_NUMBER);
    return function->word->kind == WORD_CIRCULAR && name->kind == TOKEN_NAME &&
           parser->next == name + 1 && parser->next->kind == TOKEN_NAME &&
           binding_has_role(name->binding, ROLE_PARAMETER) &&
           !dimension_agree(name->binding->symbol->symbol->dimension, DIMENSION_PURE);
}

static const Syntax *parse_bare_argument(Parser *parser, const Token *function) {
    const Token *first = parser->next;
    if (!token_starts_operand(first) && first->kind != TOKEN_MINUS) {
        error_at(parser->error, parser_span(parser, function), "%s needs an argument, as in %s(x).",
                 function->word->spelling, function->word->spelling);
        return NULL;
    }
    const size_t base = parser->stack_count;
    do {
        if (!parser_push(parser, parse_signed_factor(parser))) {
            return NULL;
        }
    } while (argument_goes_on(parser, function, first));
    if (is_cut_short(parser, function, first)) {
        error_at(
            parser->error, span_join(first->span, parser->next->span),
            "A space ends a function's argument. If all of this belongs to it, write %s(%s %s).",
            function->word->spelling,
            first->kind == TOKEN_NUMBER
                ? arena_format(parser->scratch, "%s %s", first->text, first[1].text)
                : first->text,
            parser->next->text);
        return NULL;
    }
    return parser_gather(parser, SYNTAX_PRODUCT, first, base);
}

static bool check_count(Parser *parser, const Token *function, Cells arguments) {
    const Word *word = function->word;
    const Span span = parser_span(parser, function);
    if (arguments.rows > 1 && !text_equal(word->name, "matrix")) {
        return error_at(parser->error, span, "Arguments are separated by commas.");
    }
    const bool is_few = arguments.count < word->least;
    if (!is_few && (arguments.count <= word->most || word->most == ANY_COUNT)) {
        return true;
    }
    const unsigned wanted = is_few ? word->least : word->most;
    const char *bound = is_few ? "at least " : "at most ";
    return error_at(parser->error, span, "%s takes %s%u argument%s, not %zu.", word->spelling,
                    word->least == word->most ? "" : bound, wanted, wanted == 1 ? "" : "s",
                    arguments.count);
}

static bool parse_arguments(Parser *parser, const Token *function, Cells *arguments) {
    const Token *outer = parser->next, *open = parser_unwrap(parser, outer);
    const Syntax *only = NULL;
    if (open->kind != TOKEN_OPEN || open->bracket > BRACKET_BRACE) {
        only = parse_bare_argument(parser, function);
    } else {
        parser->next = open;
        if (!parse_bracketed_cells(parser, arguments)) {
            return false;
        }
        parser->next = parser_skip(parser, outer);
        if (arguments->count == 1 || function->word->most > 1 ||
            word_is_elementary(function->word)) {
            return check_count(parser, function, *arguments);
        }
        only = parser_matrix(parser, open, *arguments); // det[a, b; c, d]
    }
    *arguments = (Cells){0};
    ARENA_PUSH(parser->scratch, arguments->cells, arguments->count, only);
    ARENA_PUSH(parser->scratch, arguments->row_ends, arguments->rows, 1);
    return only && check_count(parser, function, *arguments);
}

static const Syntax *make_logarithm(Parser *parser, const Token *first, const Syntax *argument,
                                    const Syntax *base) {
    return parser_binary(parser, SYNTAX_DIVIDE, first,
                         parser_call(parser, "log", first, &argument, 1),
                         parser_call(parser, "log", first, &base, 1));
}

// Many calls are other programs' spellings of what has a node of its own.
static const Syntax *make_call(Parser *parser, const Token *first, const char *name, Cells cells) {
    static const struct {
        const char *name;
        SyntaxKind kind;
    } operators[] = {{"pow", SYNTAX_POWER},   {"rational", SYNTAX_DIVIDE},
                     {"Eq", SYNTAX_RELATION}, {"transpose", SYNTAX_TRANSPOSE},
                     {"cross", SYNTAX_CROSS}, {"dot", SYNTAX_DOT},
                     {"hold", SYNTAX_GROUP}};
    const Syntax **arguments = cells.cells;
    if (cells.count == 1 && (text_equal(name, "dot") || text_equal(name, "ddot"))) {
        const Syntax *rate = parser_rate(parser, first, arguments[0]);
        rate = text_equal(name, "ddot") ? parser_rate(parser, first, rate) : rate;
        return rate && parse_time_argument(parser, rate) ? rate : NULL;
    }
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (text_equal(name, operators[i].name)) {
            return parser_node(parser, operators[i].kind, first, arguments, cells.count);
        }
    }
    if (text_equal(name, "matrix")) {
        return parser_matrix(parser, first, cells);
    }
    if (text_equal(name, "diff") || text_equal(name, "partial")) {
        return parser_differentiate(parser, first, arguments[0],
                                    (SyntaxList){arguments + 1, cells.count - 1},
                                    text_equal(name, "diff"));
    }
    // Mathematica's Log[b, x] and ArcTan[x, y] have their arguments the other way round.
    const size_t lead = first->is_capitalised;
    if (cells.count == 2 && text_equal(name, "log")) {
        return make_logarithm(parser, first, arguments[lead], arguments[1 - lead]);
    }
    if (cells.count == 2 && text_equal(name, "atan")) {
        return parser_call(parser, "atan2", first,
                           (const Syntax *[]){arguments[lead], arguments[1 - lead]}, 2);
    }
    return parser_call(parser, name, first, arguments, cells.count);
}

static bool is_minus_one(const Syntax *syntax) {
    syntax = syntax_ungrouped(syntax);
    return syntax->kind == SYNTAX_NEGATE && syntax->children[0]->kind == SYNTAX_NUMBER &&
           text_equal(syntax->children[0]->text, "1");
}

// The 10 of log_10, or the 2 of SymPy's \operatorname{atan}_{2}.
static const Syntax *parse_function_subscript(Parser *parser, const Token *function) {
    const Token *token = parser->next;
    const bool is_two = token->kind == TOKEN_NUMBER && text_equal(token->text, "2");
    if (!text_equal(function->text, "log") && !(text_equal(function->text, "atan") && is_two)) {
        error_at(parser->error, token[-1].span, "Of the functions, only log takes a subscript.");
        return NULL;
    }
    return parse_operand(parser);
}

const Syntax *parse_call(Parser *parser) {
    const Token *first = parser->next++;
    const Word *word = first->word;
    const char *name = word->name;
    if (word->kind == WORD_UNSUPPORTED) {
        error_at(parser->error, first->span, "The function %s is not available here.", name);
        return NULL;
    }
    if (text_equal(word->spelling, "derivative") && token_opens(parser->next, BRACKET_SQUARE)) {
        return parse_derivative_of_order(parser, first);
    }
    const bool has_subscript = parser_take(parser, TOKEN_UNDERSCORE);
    const Syntax *subscript = has_subscript ? parse_function_subscript(parser, first) : NULL;
    if (has_subscript && !subscript) {
        return NULL;
    }
    const bool is_raised = parser_take(parser, TOKEN_CARET);
    const Syntax *exponent = is_raised ? parse_exponent(parser) : NULL;
    if (is_raised && !exponent) {
        return NULL;
    }
    if (exponent && is_minus_one(exponent)) {
        if (word->kind != WORD_CIRCULAR) {
            error_at(parser->error, parser_span(parser, first),
                     "This could be an inverse or a reciprocal. Write the one that you mean.");
            return NULL;
        }
        name = vocabulary_find(arena_format(parser->scratch, "a%s", name))->name;
        exponent = NULL;
    }
    Cells arguments;
    if (!parse_arguments(parser, first, &arguments)) {
        return NULL;
    }
    if (subscript && arguments.count != (text_equal(name, "log") ? 1 : 2)) {
        error_at(parser->error, parser_span(parser, first),
                 "This has the wrong number of arguments.");
        return NULL;
    }
    const Syntax *call = subscript && arguments.count == 1
                             ? make_logarithm(parser, first, arguments.cells[0], subscript)
                             : make_call(parser, first, name, arguments);
    return exponent ? parser_binary(parser, SYNTAX_POWER, first, call, exponent) : call;
}
