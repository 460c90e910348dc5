#include "algebra/expr.h"

#include <string.h>

#include "algebra/pool.h"

enum {
    LARGEST_FOLDED_POWER = 63
};

const Expr *expr_symbol(Pool *pool, const char *name, Role role) {
    Symbol *symbol = ARENA_NEW(pool->arena, Symbol, 1);
    symbol->name = arena_copy(pool->arena, name, strlen(name));
    symbol->role = role;
    symbol->index = pool->symbol_count++;
    symbol->base = pool_intern(pool, (Expr){.kind = EXPR_SYMBOL, .symbol = symbol});
    if (role == ROLE_TIME && !pool->time) {
        pool->time = symbol->base;
    }
    return symbol->base;
}

const Expr *expr_helper(Pool *pool, const char *name) {
    const Expr *helper = map_get(&pool->helpers, hash_text(name));
    if (!helper) {
        helper = expr_symbol(pool, name, ROLE_PARAMETER);
        map_put(&pool->helpers, hash_text(name), helper);
    }
    return helper;
}

bool expr_is_zero(const Expr *expr) {
    return expr == expr->pool->zero;
}

bool expr_is_integer(const Expr *expr, int64_t value) {
    return expr->kind == EXPR_NUMBER && expr->number.numerator == value &&
           expr->number.denominator == 1;
}

// An undefined operand spoils the result, even one that would fold away.
static bool is_spoiled(const Expr *a, const Expr *b) {
    return a == a->pool->undefined || b == a->pool->undefined;
}

static bool both_numbers(const Expr *a, const Expr *b) {
    return a->kind == EXPR_NUMBER && b->kind == EXPR_NUMBER;
}

static const Expr *node(ExprKind kind, const Expr *left, const Expr *right) {
    if (is_spoiled(left, right)) {
        return left->pool->undefined;
    }
    return pool_intern(left->pool, (Expr){.kind = kind, .left = left, .right = right});
}

static bool times(int64_t a, int64_t b, int64_t *product) {
    return !__builtin_mul_overflow(a, b, product) && *product != INT64_MIN;
}

// The folds give NULL on overflow.
static const Expr *fold_product(Pool *pool, Rational a, Rational b) {
    Rational product = {0};
    return times(a.numerator, b.numerator, &product.numerator) &&
                   times(a.denominator, b.denominator, &product.denominator)
               ? expr_fraction(pool, product.numerator, product.denominator)
               : NULL;
}

static const Expr *fold_sum(Pool *pool, Rational a, Rational b) {
    int64_t first = 0, second = 0, sum = 0, denominator = 0;
    return times(a.numerator, b.denominator, &first) &&
                   times(b.numerator, a.denominator, &second) &&
                   times(a.denominator, b.denominator, &denominator) &&
                   !__builtin_add_overflow(first, second, &sum) && sum != INT64_MIN
               ? expr_fraction(pool, sum, denominator)
               : NULL;
}

static const Expr *fold_power(Pool *pool, Rational base, Rational exponent) {
    const int64_t count = exponent.numerator < 0 ? -exponent.numerator : exponent.numerator;
    if (exponent.denominator != 1 || count > LARGEST_FOLDED_POWER) {
        return NULL;
    }
    Rational power = {1, 1};
    for (int64_t i = 0; i < count; i++) {
        if (!times(power.numerator, base.numerator, &power.numerator) ||
            !times(power.denominator, base.denominator, &power.denominator)) {
            return NULL;
        }
    }
    return exponent.numerator < 0 ? expr_fraction(pool, power.denominator, power.numerator)
                                  : expr_fraction(pool, power.numerator, power.denominator);
}

const Expr *expr_add(const Expr *a, const Expr *b) {
    if (expr_is_zero(a) || expr_is_zero(b)) {
        return expr_is_zero(a) ? b : a;
    }
    if ((b->kind == EXPR_NEGATE && b->left == a) || (a->kind == EXPR_NEGATE && a->left == b)) {
        return a->pool->zero;
    }
    const Expr *folded = both_numbers(a, b) ? fold_sum(a->pool, a->number, b->number) : NULL;
    return folded ? folded : node(EXPR_ADD, a, b);
}

const Expr *expr_negate(const Expr *a) {
    if (a->kind == EXPR_NUMBER) {
        return expr_fraction(a->pool, -a->number.numerator, a->number.denominator);
    }
    return a->kind == EXPR_NEGATE ? a->left : node(EXPR_NEGATE, a, NULL);
}

const Expr *expr_subtract(const Expr *a, const Expr *b) {
    return expr_add(a, expr_negate(b));
}

const Expr *expr_multiply(const Expr *a, const Expr *b) {
    Pool *pool = a->pool;
    if (expr_is_zero(a) || expr_is_zero(b)) {
        return is_spoiled(a, b) ? pool->undefined : pool->zero;
    }
    if (a == pool->one || b == pool->one) {
        return a == pool->one ? b : a;
    }
    if (expr_is_integer(a, -1) || expr_is_integer(b, -1)) {
        return expr_negate(expr_is_integer(a, -1) ? b : a);
    }
    const Expr *folded = both_numbers(a, b) ? fold_product(pool, a->number, b->number) : NULL;
    return folded ? folded : node(EXPR_MULTIPLY, a, b);
}

const Expr *expr_divide(const Expr *a, const Expr *b) {
    if (expr_is_zero(b) || is_spoiled(a, b)) {
        return a->pool->undefined;
    }
    if (expr_is_zero(a) || b == a->pool->one) {
        return a;
    }
    const Rational inverse = {b->number.denominator, b->number.numerator};
    const Expr *folded = both_numbers(a, b) ? fold_product(a->pool, a->number, inverse) : NULL;
    return folded ? folded : node(EXPR_DIVIDE, a, b);
}

const Expr *expr_power(const Expr *base, const Expr *exponent) {
    Pool *pool = base->pool;
    if (exponent == pool->one) {
        return base;
    }
    if ((expr_is_zero(exponent) || base == pool->one) && !is_spoiled(base, exponent)) {
        return pool->one;
    }
    const Expr *folded =
        both_numbers(base, exponent) ? fold_power(pool, base->number, exponent->number) : NULL;
    return folded ? folded : node(EXPR_POWER, base, exponent);
}

const Expr *expr_call(Function function, const Expr *argument) {
    Pool *pool = argument->pool;
    if (is_spoiled(argument, NULL)) {
        return argument;
    }
    if (expr_is_zero(argument) && function != FUNCTION_ACOS && function != FUNCTION_ACOSH &&
        function != FUNCTION_LOG) {
        const bool is_one =
            function == FUNCTION_COS || function == FUNCTION_COSH || function == FUNCTION_EXP;
        return is_one ? pool->one : pool->zero;
    }
    return pool_intern(pool, (Expr){.kind = EXPR_FUNCTION, .function = function, .left = argument});
}

const Expr *expr_scale(const Expr *a, int64_t numerator, int64_t denominator) {
    return expr_multiply(expr_fraction(a->pool, numerator, denominator), a);
}

const Expr *expr_square(const Expr *a) {
    return expr_power(a, expr_integer(a->pool, 2));
}

const Expr *expr_sqrt(const Expr *a) {
    return expr_power(a, expr_fraction(a->pool, 1, 2));
}

typedef const Expr *Operation(const Expr *a, const Expr *b);

static const Expr *balanced(Operation *combine, const Expr *const *operands, size_t count) {
    if (count == 1) {
        return operands[0];
    }
    const size_t half = (count + 1) / 2;
    const Expr *left = balanced(combine, operands, half);
    return combine(left, balanced(combine, operands + half, count - half));
}

const Expr *expr_sum(Pool *pool, const Expr *const *terms, size_t count) {
    return count ? balanced(expr_add, terms, count) : pool->zero;
}

const Expr *expr_product(Pool *pool, const Expr *const *factors, size_t count) {
    return count ? balanced(expr_multiply, factors, count) : pool->one;
}

const Expr *expr_rebuild(const Expr *expr, const Expr *left, const Expr *right) {
    switch (expr->kind) {
    case EXPR_ADD:
        return expr_add(left, right);
    case EXPR_NEGATE:
        return expr_negate(left);
    case EXPR_MULTIPLY:
        return expr_multiply(left, right);
    case EXPR_DIVIDE:
        return expr_divide(left, right);
    case EXPR_POWER:
        return expr_power(left, right);
    case EXPR_FUNCTION:
        return expr_call(expr->function, left);
    default:
        return expr;
    }
}

const char *function_name(Function function) {
    static const char *const names[FUNCTION_COUNT] = {
        [FUNCTION_SIN] = "sin",     [FUNCTION_COS] = "cos",     [FUNCTION_TAN] = "tan",
        [FUNCTION_ASIN] = "asin",   [FUNCTION_ACOS] = "acos",   [FUNCTION_ATAN] = "atan",
        [FUNCTION_SINH] = "sinh",   [FUNCTION_COSH] = "cosh",   [FUNCTION_TANH] = "tanh",
        [FUNCTION_ASINH] = "asinh", [FUNCTION_ACOSH] = "acosh", [FUNCTION_ATANH] = "atanh",
        [FUNCTION_EXP] = "exp",     [FUNCTION_LOG] = "log",     [FUNCTION_ABS] = "abs",
        [FUNCTION_SIGN] = "sign",
    };
    return names[function];
}
