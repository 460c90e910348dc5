// Real numbers of any precision that carry a bound on their own error.
#pragma once

#include <math.h>
#include <stdint.h> // before mpfr.h, which then declares its intmax_t functions

#include <mpfr.h>

#include "algebra/expr.h"

enum {
    SHORT_BITS = 192 // the quickest precision, and a survey's first
};

// Where results go, and how many bits they get.
typedef struct {
    Arena *arena;
    mpfr_prec_t bits;
} Precision;

typedef enum {
    SIGN_NEGATIVE,
    SIGN_ZERO, // zero to far below the smallest thing that went into it
    SIGN_POSITIVE,
    SIGN_BLURRED,      // more bits are needed to tell
    SIGN_UNDEFINED,    // no real value: 1/0, sqrt(-1)
    SIGN_OUT_OF_RANGE, // too large or too small to work with
} Sign;

// Immutable. The three magnitudes are base-2 logarithms.
typedef struct {
    mpfr_t middle;
    double size;  // of the middle
    double error; // of the bound on its distance from the true value
    double grain; // of the smallest contribution to it, which rounding must not hide
    Sign sign;
} Ball;

// Whether it is negative, zero or positive.
static inline bool ball_is_known(const Ball *ball) {
    return ball->sign <= SIGN_POSITIVE;
}

static inline bool ball_is_nonzero(const Ball *ball) {
    return ball->sign == SIGN_NEGATIVE || ball->sign == SIGN_POSITIVE;
}

// Whether it has a middle and a finite bound, even if its sign is blurred.
static inline bool ball_has_value(const Ball *ball) {
    return ball->error < INFINITY;
}

// 0 for SIGN_ZERO, NaN when there is no value.
double ball_to_double(const Ball *ball);

const Ball *ball_from_double(Precision precision, double value);
const Ball *ball_from_rational(Precision precision, Rational value);
const Ball *ball_pi(Precision precision);
// Stands for a value that could not be had, for this reason.
const Ball *ball_missing(Sign reason);
const Ball *ball_copy(Arena *arena, const Ball *ball);
// The middle alone, as if just rounded; 0 for a ball that holds zero.
const Ball *ball_centre(Precision precision, const Ball *ball);

const Ball *ball_negate(Precision precision, const Ball *a);
const Ball *ball_add(Precision precision, const Ball *a, const Ball *b);
const Ball *ball_subtract(Precision precision, const Ball *a, const Ball *b);
const Ball *ball_multiply(Precision precision, const Ball *a, const Ball *b);
const Ball *ball_divide(Precision precision, const Ball *a, const Ball *b);
// Odd roots of negative numbers are real.
const Ball *ball_rational_power(Precision precision, const Ball *base, Rational exponent);
const Ball *ball_power(Precision precision, const Ball *base, const Ball *exponent);
const Ball *ball_logarithm(Precision precision, const Ball *a);
const Ball *ball_exponential(Precision precision, const Ball *a);
// sin, cos or atan.
const Ball *ball_circular(Precision precision, Function function, const Ball *a);
const Ball *ball_call(Precision precision, Function function, const Ball *argument);
// Any node but a symbol, from its operands' values; NULL for an operand that it lacks.
const Ball *ball_operate(Precision precision, const Expr *expr, const Ball *left,
                         const Ball *right);
