// Every function in terms of the few for which ball.c bounds the error.
#include "numeric/ball.h"

static const Ball *half(Precision p, const Ball *a) {
    return ball_multiply(p, ball_from_double(p, 0.5), a);
}

static const Ball *square_root(Precision p, const Ball *a) {
    return ball_rational_power(p, a, (Rational){1, 2});
}

static const Ball *plus(Precision p, const Ball *a, double b) {
    return ball_add(p, a, ball_from_double(p, b));
}

static const Ball *arcsine(Precision p, const Ball *u) {
    const Ball *cosine = square_root(p, plus(p, ball_negate(p, ball_multiply(p, u, u)), 1));
    const Ball *half_angle = ball_circular(p, FUNCTION_ATAN, ball_divide(p, u, plus(p, cosine, 1)));
    return ball_add(p, half_angle, half_angle);
}

static const Ball *hyperbolic(Precision p, Function function, const Ball *u) {
    const Ball *rising = ball_exponential(p, u), *falling = ball_exponential(p, ball_negate(p, u));
    const Ball *odd = ball_subtract(p, rising, falling), *even = ball_add(p, rising, falling);
    return function == FUNCTION_TANH ? ball_divide(p, odd, even)
                                     : half(p, function == FUNCTION_SINH ? odd : even);
}

static const Ball *inverse_hyperbolic(Precision p, Function function, const Ball *u) {
    if (function == FUNCTION_ATANH) {
        const Ball *ratio = ball_divide(p, plus(p, u, 1), plus(p, ball_negate(p, u), 1));
        return half(p, ball_logarithm(p, ratio));
    }
    const Ball *square = plus(p, ball_multiply(p, u, u), function == FUNCTION_ASINH ? 1 : -1);
    return ball_logarithm(p, ball_add(p, u, square_root(p, square)));
}

const Ball *ball_call(Precision precision, Function function, const Ball *argument) {
    switch (function) {
    case FUNCTION_SIN:
    case FUNCTION_COS:
    case FUNCTION_ATAN:
        return ball_circular(precision, function, argument);
    case FUNCTION_TAN:
        return ball_divide(precision, ball_circular(precision, FUNCTION_SIN, argument),
                           ball_circular(precision, FUNCTION_COS, argument));
    case FUNCTION_ASIN:
        return arcsine(precision, argument);
    case FUNCTION_ACOS:
        return ball_subtract(precision, half(precision, ball_pi(precision)),
                             arcsine(precision, argument));
    case FUNCTION_SINH:
    case FUNCTION_COSH:
    case FUNCTION_TANH:
        return hyperbolic(precision, function, argument);
    case FUNCTION_ASINH:
    case FUNCTION_ACOSH:
    case FUNCTION_ATANH:
        return inverse_hyperbolic(precision, function, argument);
    case FUNCTION_EXP:
        return ball_exponential(precision, argument);
    case FUNCTION_LOG:
        return ball_logarithm(precision, argument);
    case FUNCTION_ABS:
        return argument->sign == SIGN_NEGATIVE ? ball_negate(precision, argument) : argument;
    default:
        return ball_is_known(argument)
                   ? ball_from_double(precision, (int)argument->sign - (int)SIGN_ZERO)
                   : ball_missing(argument->sign);
    }
}

const Ball *ball_operate(Precision precision, const Expr *expr, const Ball *left,
                         const Ball *right) {
    switch (expr->kind) {
    case EXPR_ADD:
        return ball_add(precision, left, right);
    case EXPR_MULTIPLY:
        return ball_multiply(precision, left, right);
    case EXPR_DIVIDE:
        return ball_divide(precision, left, right);
    case EXPR_POWER:
        return expr->right->kind == EXPR_NUMBER
                   ? ball_rational_power(precision, left, expr->right->number)
                   : ball_power(precision, left, right);
    case EXPR_FUNCTION:
        return ball_call(precision, expr->function, left);
    case EXPR_NEGATE:
        return ball_negate(precision, left);
    case EXPR_PI:
        return ball_pi(precision);
    default:
        return ball_from_rational(precision, expr->number);
    }
}
