// sum     = term {sign term}
// term    = sign term | crossed {'·' crossed}
// crossed = product {'×' product}
// product = factor {['*' | '/'] factor}
// factor  = operand {prime | '^T' | '°' | '^' exponent}
#include "base/text.h"
#include "notation/lookup.h"
#include "notation/parser.h"

static bool is_sign(const Token *token) {
    return token->kind >= TOKEN_PLUS && token->kind <= TOKEN_MINUS_PLUS;
}

static const Syntax *parse_signed(Parser *parser, const Syntax *rule(Parser *parser)) {
    static const SyntaxKind kinds[] = {[TOKEN_MINUS] = SYNTAX_NEGATE,
                                       [TOKEN_PLUS_MINUS] = SYNTAX_PLUS_MINUS,
                                       [TOKEN_MINUS_PLUS] = SYNTAX_MINUS_PLUS};
    const Token *sign = parser->next++;
    const Syntax *operand = is_sign(parser->next) ? parser_nest(parser, rule) : rule(parser);
    return sign->kind == TOKEN_PLUS ? operand
                                    : parser_unary(parser, kinds[sign->kind], sign, operand);
}

bool parser_sees_factor(const Parser *parser) {
    return token_starts_operand(parser->next) &&
           !(parser->next->kind == TOKEN_BAR && parser->is_in_bars);
}

static const Syntax *parse_prime(Parser *parser, const Token *first, const Syntax *operand) {
    const Span span = parser_span(parser, first);
    if (operand->kind == SYNTAX_MATRIX && operand->count > 1) {
        error_at(
            parser->error, span,
            "A prime is a time derivative. Write ^T to transpose a matrix, or d/dt before it.");
        return NULL;
    }
    const Syntax *rate = parser_rate(parser, first, operand);
    if (operand->kind == SYNTAX_NUMBER || operand->kind == SYNTAX_CONSTANT ||
        binding_has_role(operand->binding, ROLE_PARAMETER)) {
        error_at(parser->error, span, "%.70s is constant, so it cannot have a prime or a dot.",
                 operand->text);
        return NULL;
    }
    return rate && parse_time_argument(parser, rate) ? rate : NULL;
}

const Syntax *parse_exponent(Parser *parser) {
    if (is_sign(parser->next)) {
        return parse_signed(parser, parse_exponent);
    }
    const Token *first = parser->next;
    const Syntax *exponent = parse_operand(parser);
    while (exponent && first->kind == TOKEN_NAME && parser_take(parser, TOKEN_PRIME)) {
        exponent = parse_prime(parser, first, exponent);
    }
    if (!exponent || !parser_take(parser, TOKEN_CARET)) {
        return exponent;
    }
    if (token_opens(first, BRACKET_BRACE)) {
        error_at(parser->error, parser->next[-1].span,
                 "Two raised powers in a row need brackets to show which comes first.");
        return NULL;
    }
    return parser_binary(parser, SYNTAX_POWER, first, exponent,
                         parser_nest(parser, parse_exponent));
}

static const Syntax *parse_power(Parser *parser, const Token *first, const Syntax *base) {
    const Syntax *exponent = parse_exponent(parser);
    const Token *next = parser->next;
    if (exponent && base->kind == SYNTAX_CONSTANT && text_equal(base->text, "e") &&
        next[-1].kind != TOKEN_CLOSE && next->kind == TOKEN_NAME && !next->is_spaced) {
        error_at(parser->error, span_join(exponent->span, next->span),
                 "It is not clear where this exponent ends. Put it in brackets: e^(-k t).");
        return NULL;
    }
    const bool is_function = base->kind == SYNTAX_NAME || base->kind == SYNTAX_RATE;
    if (exponent && is_function && parser_sees_time_argument(parser) &&
        !parse_time_argument(parser, base)) { // x^2(t)
        return NULL;
    }
    return parser_binary(parser, SYNTAX_POWER, first, base, exponent);
}

const Syntax *parse_factor(Parser *parser) {
    const Token *first = parser->next;
    const Syntax *factor = parse_operand(parser);
    while (factor) {
        if (parser_take(parser, TOKEN_PRIME)) {
            factor = parse_prime(parser, first, factor);
        } else if (parser_take(parser, TOKEN_TRANSPOSE)) {
            factor = parser_unary(parser, SYNTAX_TRANSPOSE, first, factor);
        } else if (parser_take(parser, TOKEN_DEGREE)) {
            factor = parser_call(parser, "deg", first, &factor, 1);
        } else if (parser_take(parser, TOKEN_CARET)) {
            factor = parse_power(parser, first, factor);
        } else if (parser_sees_method(parser)) {
            factor = parse_method(parser, first, factor);
        } else {
            break;
        }
    }
    return factor;
}

const Syntax *parse_signed_factor(Parser *parser) {
    return is_sign(parser->next) ? parse_signed(parser, parse_signed_factor) : parse_factor(parser);
}

static bool takes_second_reading(Parser *parser, const Token *slash) {
    Choices *choices = &parser->choices;
    // The kinds that one writer is likely to treat alike: 1/2m, p/2m, 1/ab, p/ab, p/a(b + c).
    const bool is_numeric = slash[-1].kind == TOKEN_NUMBER &&
                            (slash - 1 == parser->tokens || slash[-2].kind != TOKEN_CARET);
    const unsigned kind = parser->next->kind != TOKEN_NAME
                              ? 4
                              : (is_numeric ? 0U : 1U) + (slash[1].kind == TOKEN_NUMBER ? 0U : 2U);
    if (!choices->count) {
        choices->first = span_join(slash->span, parser->next->span);
    }
    const size_t bit = choices->is_by_kind ? kind : choices->count;
    choices->count++;
    choices->kinds |= 1U << kind;
    return choices->second && ((choices->second >> bit) & 1U);
}

static bool sees_tight_factor(const Parser *parser) {
    return parser_sees_factor(parser) && !parser->next->is_spaced;
}

static const Syntax *parse_divisor(Parser *parser) {
    const Token *first = parser->next;
    const size_t base = parser->stack_count;
    if (!parser_push(parser, parse_signed_factor(parser))) {
        return NULL;
    }
    const bool takes_run = sees_tight_factor(parser) && takes_second_reading(parser, first - 1);
    while (takes_run && sees_tight_factor(parser)) {
        if (!parser_push(parser, parse_factor(parser))) {
            return NULL;
        }
    }
    return parser_gather(parser, SYNTAX_PRODUCT, first, base);
}

static bool is_zero(const Token *token) {
    return token->kind == TOKEN_NUMBER && text_equal(token->text, "0");
}

// [1 0; 0 1] and [a 0] are rows that lack their commas, not products.
static bool check_unwritten_product(Parser *parser) {
    const Token *next = parser->next, *last = next - 1;
    const bool is_exponent = last > parser->tokens && last[-1].kind == TOKEN_CARET;
    const bool ends_entry = next[1].kind == TOKEN_SEMICOLON || next[1].kind == TOKEN_CLOSE;
    const bool is_suspect = next->kind == TOKEN_NUMBER
                                ? (last->kind == TOKEN_NUMBER && !is_exponent) || is_zero(next) ||
                                      (parser->is_in_matrix && next->is_spaced && ends_entry)
                                : is_zero(last) && !is_exponent && next->is_spaced;
    return !is_suspect ||
           error_at(parser->error, span_join(last->span, next->span),
                    "These stand side by side. Put a comma between entries, or * between factors.");
}

static const Syntax *parse_product(Parser *parser) {
    const Token *first = parser->next;
    const size_t base = parser->stack_count;
    const Syntax *factor = parse_signed_factor(parser);
    while (parser_push(parser, factor)) {
        if (parser_take(parser, TOKEN_TIMES)) {
            factor = parse_signed_factor(parser);
        } else if (parser->next->kind == TOKEN_SLASH) {
            const Syntax *dividend = parser_gather(parser, SYNTAX_PRODUCT, first, base);
            parser->next++;
            factor = dividend ? parser_binary(parser, SYNTAX_DIVIDE, first, dividend,
                                              parse_divisor(parser))
                              : NULL;
        } else if (parser_sees_factor(parser)) {
            factor = check_unwritten_product(parser) ? parse_factor(parser) : NULL;
        } else {
            return parser_gather(parser, SYNTAX_PRODUCT, first, base);
        }
    }
    return NULL;
}

// One product of the operands on the stack, and of the factors of those that are products.
static const Syntax *gather_factors(Parser *parser, const Token *first, size_t base) {
    SyntaxList factors = {0};
    for (size_t i = base; i < parser->stack_count; i++) {
        const Syntax *operand = parser->stack[i];
        const bool is_product = operand->kind == SYNTAX_PRODUCT;
        for (size_t j = 0; j < (is_product ? operand->count : 1); j++) {
            ARENA_PUSH(parser->scratch, factors.items, factors.count,
                       is_product ? operand->children[j] : operand);
        }
    }
    parser->stack_count = base;
    return parser_node(parser, SYNTAX_PRODUCT, first, factors.items, factors.count);
}

// Between scalars, a raised dot or a cross makes a plain product.
static const Syntax *parse_vector_product(Parser *parser, TokenKind sign, SyntaxKind kind,
                                          const Syntax *rule(Parser *parser)) {
    const Token *first = parser->next;
    const size_t base = parser->stack_count;
    size_t matrices = 0;
    do {
        if (!parser_push(parser, rule(parser))) {
            return NULL;
        }
        matrices += parser->stack[parser->stack_count - 1]->may_be_matrix;
    } while (parser_take(parser, sign));
    if (parser->stack_count > base + 1 && matrices < 2) {
        return gather_factors(parser, first, base);
    }
    const Syntax *product = parser->stack[base];
    for (size_t i = base + 1; product && i < parser->stack_count; i++) {
        Syntax *next = parser_binary(parser, kind, first, product, parser->stack[i]);
        if (next) {
            next->span = span_join(product->span, parser->stack[i]->span);
        }
        product = next;
    }
    parser->stack_count = base;
    return product;
}

static const Syntax *parse_crossed(Parser *parser) {
    return parse_vector_product(parser, TOKEN_CROSS, SYNTAX_CROSS, parse_product);
}

static const Syntax *parse_term(Parser *parser) {
    return is_sign(parser->next)
               ? parse_signed(parser, parse_term)
               : parse_vector_product(parser, TOKEN_DOT, SYNTAX_DOT, parse_crossed);
}

const Syntax *parse_sum(Parser *parser) {
    const Token *first = parser->next;
    const size_t base = parser->stack_count;
    do {
        if (!parser_push(parser, parse_term(parser))) {
            return NULL;
        }
    } while (is_sign(parser->next));
    return parser_gather(parser, SYNTAX_SUM, first, base);
}
