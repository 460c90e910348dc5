// From expressions back to trees, for printing.
#include <inttypes.h>

#include "notation/print.h"

static Syntax *leaf(Arena *arena, SyntaxKind kind, const char *text) {
    Syntax *syntax = syntax_new(arena, kind, NULL, 0);
    syntax->text = text;
    return syntax;
}

static Syntax *unary(Arena *arena, SyntaxKind kind, const char *text, const Syntax *child) {
    Syntax *syntax = syntax_new(arena, kind, &child, 1);
    syntax->text = text;
    return syntax;
}

static const Syntax *binary(Arena *arena, SyntaxKind kind, const Syntax *left,
                            const Syntax *right) {
    return syntax_new(arena, kind, (const Syntax *[]){left, right}, 2);
}

static const Syntax *negated(Arena *arena, const Syntax *syntax) {
    return syntax->kind == SYNTAX_NEGATE ? syntax->children[0]
                                         : unary(arena, SYNTAX_NEGATE, NULL, syntax);
}

// Strips a minus sign, and records that in `is_negative`.
static const Syntax *unsigned_part(const Syntax *syntax, bool *is_negative) {
    *is_negative ^= syntax->kind == SYNTAX_NEGATE;
    return syntax->kind == SYNTAX_NEGATE ? syntax->children[0] : syntax;
}

// 981/100 is written 9.81, but 3/10 stays a fraction. NULL if there is no short decimal.
static const char *decimal_of(Arena *arena, uint64_t numerator, uint64_t denominator) {
    const uint64_t smallest_denominator = 100;
    uint64_t scale = 1;
    int places = 0;
    for (; scale % denominator && scale <= UINT64_MAX / 10; scale *= 10) {
        places++;
    }
    if (denominator < smallest_denominator || denominator % 5 || scale % denominator) {
        return NULL;
    }
    return arena_format(arena, "%" PRIu64 ".%0*" PRIu64, numerator / denominator, places,
                        numerator % denominator * (scale / denominator));
}

static const Syntax *of_whole(Arena *arena, uint64_t number) {
    return leaf(arena, SYNTAX_NUMBER, arena_format(arena, "%" PRIu64, number));
}

static const Syntax *of_number(Arena *arena, Rational number) {
    const bool is_negative = number.numerator < 0;
    const uint64_t above =
        is_negative ? 0 - (uint64_t)number.numerator : (uint64_t)number.numerator;
    const uint64_t below = (uint64_t)number.denominator;
    const char *decimal = below > 1 ? decimal_of(arena, above, below) : NULL;
    const Syntax *size = decimal ? leaf(arena, SYNTAX_NUMBER, decimal) : of_whole(arena, above);
    if (!decimal && below != 1) {
        size = binary(arena, SYNTAX_DIVIDE, size, of_whole(arena, below));
    }
    return is_negative ? negated(arena, size) : size;
}

static const Syntax *of_symbol(Arena *arena, const Expr *expr) {
    const Symbol *symbol = expr->symbol;
    const Expr *base = symbol->order ? symbol->base : expr, *time = pool_time(expr->pool);
    Syntax *syntax = leaf(arena, SYNTAX_NAME, base->symbol->name);
    syntax->expr = base;
    for (unsigned i = 0; i < symbol->order; i++) {
        syntax = unary(arena, SYNTAX_RATE, time ? time->symbol->name : NULL, syntax);
    }
    return syntax;
}

// The operands of a run of sums, or of products, from left to right.
static void gather(Arena *arena, const Expr *expr, ExprKind kind, SyntaxList *operands) {
    if (expr->kind == kind) {
        gather(arena, expr->left, kind, operands);
        gather(arena, expr->right, kind, operands);
    } else {
        const Syntax *operand = syntax_of_expr(arena, expr);
        ARENA_PUSH(arena, operands->items, operands->count, operand);
    }
}

static const Syntax *of_series(Arena *arena, const Expr *expr) {
    SyntaxList operands = {0};
    gather(arena, expr, expr->kind, &operands);
    if (expr->kind == EXPR_ADD) {
        return syntax_new(arena, SYNTAX_SUM, operands.items, operands.count);
    }
    bool is_negative = false;
    for (size_t i = 0; i < operands.count; i++) {
        operands.items[i] = unsigned_part(operands.items[i], &is_negative);
    }
    const Syntax *product = syntax_new(arena, SYNTAX_PRODUCT, operands.items, operands.count);
    return is_negative ? negated(arena, product) : product;
}

static const Syntax *of_quotient(Arena *arena, const Expr *expr) {
    bool is_negative = false;
    const Syntax *above = unsigned_part(syntax_of_expr(arena, expr->left), &is_negative);
    const Syntax *below = unsigned_part(syntax_of_expr(arena, expr->right), &is_negative);
    const Syntax *quotient = binary(arena, SYNTAX_DIVIDE, above, below);
    return is_negative ? negated(arena, quotient) : quotient;
}

const Syntax *syntax_of_expr(Arena *arena, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NUMBER:
        return of_number(arena, expr->number);
    case EXPR_PI:
        return leaf(arena, SYNTAX_CONSTANT, "pi");
    case EXPR_SYMBOL:
        return of_symbol(arena, expr);
    case EXPR_ADD:
    case EXPR_MULTIPLY:
        return of_series(arena, expr);
    case EXPR_NEGATE:
        return negated(arena, syntax_of_expr(arena, expr->left));
    case EXPR_DIVIDE:
        return of_quotient(arena, expr);
    case EXPR_POWER:
        if (expr->right->kind == EXPR_NUMBER && expr->right->number.numerator == 1 &&
            expr->right->number.denominator == 2) {
            return unary(arena, SYNTAX_CALL, "sqrt", syntax_of_expr(arena, expr->left));
        }
        return binary(arena, SYNTAX_POWER, syntax_of_expr(arena, expr->left),
                      syntax_of_expr(arena, expr->right));
    default:
        return unary(arena, SYNTAX_CALL, function_name(expr->function),
                     syntax_of_expr(arena, expr->left));
    }
}

const Syntax *syntax_of_matrix(Arena *arena, Matrix m) {
    const size_t count = matrix_size(m);
    const Syntax **entries = ARENA_NEW(arena, const Syntax *, count);
    for (size_t i = 0; i < count; i++) {
        entries[i] = syntax_of_expr(arena, m.entries[i]);
    }
    Syntax *matrix = syntax_new(arena, SYNTAX_MATRIX, entries, count);
    matrix->columns = m.columns;
    return matrix;
}
