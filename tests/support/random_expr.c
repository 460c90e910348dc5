#include "random_expr.h"

#include "base/map.h"

size_t random_below(RandomSource *source, size_t count) {
    source->state = hash_mix(source->state, 1);
    return (size_t)((source->state >> 16U) % count);
}

double random_between(RandomSource *source, double low, double high) {
    const size_t steps = 1000000;
    return low + (high - low) * (double)random_below(source, steps) / (double)steps;
}

static const Expr *random_leaf(RandomSource *source) {
    static const int64_t denominators[] = {1, 1, 1, 2, 3, 100};
    Pool *pool = source->symbols.pool;
    const size_t choice = random_below(source, 12);
    if (choice == 0) {
        return expr_pi(pool);
    }
    if (choice < 4) {
        const int64_t size = 1 + (int64_t)random_below(source, 4);
        const int64_t numerator = random_below(source, 4) ? size : -size;
        return expr_fraction(pool, numerator,
                             denominators[random_below(source, COUNT_OF(denominators))]);
    }
    return source->symbols.entries[random_below(source, matrix_size(source->symbols))];
}

// Where smoothness is wanted, 2 + x^2 in place of x.
static const Expr *kept_positive(const RandomSource *source, const Expr *x) {
    return source->is_smooth ? expr_add(expr_integer(x->pool, 2), expr_square(x)) : x;
}

static const Expr *random_call(RandomSource *source, const Expr *x) {
    const Function function = (Function)random_below(source, FUNCTION_COUNT);
    if (!source->is_smooth) {
        return expr_call(function, x);
    }
    switch (function) {
    case FUNCTION_LOG:
    case FUNCTION_ACOSH:
    case FUNCTION_ABS:
    case FUNCTION_SIGN:
        return expr_call(function, kept_positive(source, x));
    case FUNCTION_SIN:
    case FUNCTION_COS:
    case FUNCTION_ATAN:
    case FUNCTION_TANH:
    case FUNCTION_ASINH:
        return expr_call(function, x);
    default: // These have a narrow domain, or grow fast.
        return expr_call(function, expr_scale(expr_call(FUNCTION_SIN, x), 1, 2));
    }
}

static const Expr *random_power(RandomSource *source, const Expr *base) {
    static const Rational exponents[] = {{1, 2}, {-1, 1}, {-3, 2}, {1, 3}};
    Pool *pool = base->pool;
    const size_t choice = random_below(source, COUNT_OF(exponents) + 4);
    if (choice > COUNT_OF(exponents)) {
        return expr_power(base, expr_integer(pool, 2 + (int64_t)(choice % 2)));
    }
    const Expr *exponent =
        choice == COUNT_OF(exponents)
            ? random_leaf(source)
            : expr_fraction(pool, exponents[choice].numerator, exponents[choice].denominator);
    return expr_power(kept_positive(source, base), exponent);
}

const Expr *random_expr(RandomSource *source, unsigned depth) {
    if (depth == 0 || random_below(source, 10) == 0) {
        return random_leaf(source);
    }
    const Expr *left = random_expr(source, depth - 1);
    switch (random_below(source, 9)) {
    case 0:
        return expr_add(left, random_expr(source, depth - 1));
    case 1:
        return expr_subtract(left, random_expr(source, depth - 1));
    case 2:
    case 3:
        return expr_multiply(left, random_expr(source, depth - 1));
    case 4:
        return expr_divide(left, kept_positive(source, random_expr(source, depth - 1)));
    case 5:
        return expr_negate(left);
    case 6:
        return random_power(source, left);
    default:
        return random_call(source, left);
    }
}
