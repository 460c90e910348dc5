// A running bound on rounding error (Higham, Accuracy and Stability of Numerical Algorithms, 3.3),
// kept as a logarithm so that no magnitude overflows it.
#include "numeric/ball.h"

#include <math.h>
#include <string.h>

#include "numeric/circular.h"
#include "numeric/digits.h"
#include "numeric/sine.h"

enum {
    CLEAR_BITS = 8,        // by which a value must exceed its error to be non-zero
    TRUST_BITS = 24,       // see is_trusted_zero
    LARGEST_SIZE = 20000,  // about 1e6000
    LARGEST_ANGLE = 4096,  // reducing a larger one takes too long
    LARGEST_EXPONENT = 14, // exp(2^14) is out of range anyway
    LARGEST_ROOT = 64,
};

// Covers the second-order terms, since a non-zero ball's relative error is below 2^-CLEAR_BITS.
static const double slack = 0.02;

// An upper bound on log2(2^a + 2^b). Either may be minus infinity.
static double log_sum(double a, double b) {
    const double high = a > b ? a : b, gap = fabs(a - b);
    const double rise = 8 / (8 + gap * (4 + gap));
    return high + (rise < 1 ? rise : 1);
}

// An upper bound on log2 of a non-zero number, too high by less than 0.002.
static double size_of(mpfr_srcptr number) {
    const mp_limb_t *limbs = mpfr_custom_get_significand(number);
    const mp_limb_t top = limbs[(size_t)(mpfr_get_prec(number) - 1) / GMP_NUMB_BITS];
    const double x = (double)(int32_t)(top >> (GMP_NUMB_BITS - 31U)) * 0x1p-30 - 1;
    return (double)mpfr_get_exp(number) +
           ((x * 1.42459 - 0.9992) + x * x * (x * 0.16538 - 0.58921));
}

static double least(double a, double b) {
    return a < b ? a : b;
}

// One for all, so that the many zeros of a matrix cost nothing.
static Ball exact_zero = {
    .size = -INFINITY, .error = -INFINITY, .grain = INFINITY, .sign = SIGN_ZERO};

static const Ball *zero(void) {
    static mp_limb_t digits[1];
    mpfr_custom_init_set(exact_zero.middle, MPFR_ZERO_KIND, 0, MPFR_PREC_MIN, digits);
    return &exact_zero;
}

static Ball *ball_new(Precision precision) {
    Ball *ball = arena_take(precision.arena, sizeof *ball + mpfr_custom_get_size(precision.bits));
    mpfr_custom_init_set(ball->middle, MPFR_ZERO_KIND, 0, precision.bits, ball + 1);
    ball->error = -INFINITY;
    ball->grain = INFINITY;
    return ball;
}

// The smallest contribution must lie in the upper half of the bits, so that even its square,
// as in (1 + e)(1 - e) - 1, would have shown.
static bool is_trusted_zero(const Ball *ball) {
    const double bits = (double)mpfr_get_prec(ball->middle);
    return ball->error <= ball->grain - bits / 2 - TRUST_BITS;
}

// Completes a result whose middle, and the error and grain that it inherits, are set. Rounding may
// have cost one unit in the last place.
static const Ball *settle(Ball *ball, bool was_rounded) {
    if (!mpfr_regular_p(ball->middle) && !mpfr_zero_p(ball->middle)) {
        return ball_missing(SIGN_OUT_OF_RANGE);
    }
    ball->size = -INFINITY;
    if (mpfr_regular_p(ball->middle)) {
        const mpfr_exp_t last_place = mpfr_get_exp(ball->middle) - mpfr_get_prec(ball->middle);
        ball->error = log_sum(ball->error, was_rounded ? (double)last_place : -INFINITY);
        ball->size = size_of(ball->middle);
    }
    if (ball->size > ball->error + CLEAR_BITS) {
        ball->sign = mpfr_signbit(ball->middle) ? SIGN_NEGATIVE : SIGN_POSITIVE;
        ball->grain = least(ball->grain, ball->size);
        return fabs(ball->size) > LARGEST_SIZE ? ball_missing(SIGN_OUT_OF_RANGE) : ball;
    }
    ball->error = log_sum(ball->error, ball->size);
    if (isinf(ball->error)) {
        return zero();
    }
    ball->size = -INFINITY;
    mpfr_set_zero(ball->middle, 1);
    ball->sign = is_trusted_zero(ball) ? SIGN_ZERO : SIGN_BLURRED;
    // What is known to have cancelled contributes nothing further, except its error.
    ball->grain = ball->sign == SIGN_ZERO ? INFINITY : ball->grain;
    return ball;
}

const Ball *ball_missing(Sign reason) {
    static const Ball missing[] = {
        {.error = INFINITY, .sign = SIGN_BLURRED},
        {.error = INFINITY, .sign = SIGN_UNDEFINED},
        {.error = INFINITY, .sign = SIGN_OUT_OF_RANGE},
    };
    return &missing[reason > SIGN_BLURRED ? reason - SIGN_BLURRED : 0];
}

double ball_to_double(const Ball *ball) {
    return ball_has_value(ball) ? mpfr_get_d(ball->middle, MPFR_RNDN) : NAN;
}

static bool have_values(const Ball *a, const Ball *b) {
    return ball_has_value(a) && ball_has_value(b);
}

// The result of an operation on a missing operand.
static const Ball *missing_of(const Ball *a, const Ball *b) {
    const bool is_undefined = a->sign == SIGN_UNDEFINED || b->sign == SIGN_UNDEFINED;
    return ball_missing(is_undefined ? SIGN_UNDEFINED : a->sign > b->sign ? a->sign : b->sign);
}

const Ball *ball_from_double(Precision precision, double value) {
    if (value == 0) {
        return zero();
    }
    Ball *ball = ball_new(precision);
    return settle(ball, digits_set(ball->middle, value));
}

static const Ball *from_integer(Precision precision, int64_t value) {
    if (value >= INT32_MIN && value <= INT32_MAX) {
        return ball_from_double(precision, (double)value);
    }
    Ball *ball = ball_new(precision);
    return settle(ball, mpfr_set_sj(ball->middle, value, MPFR_RNDN));
}

const Ball *ball_from_rational(Precision precision, Rational value) {
    const Ball *numerator = from_integer(precision, value.numerator);
    if (value.denominator == 1) {
        return numerator;
    }
    return ball_divide(precision, numerator, from_integer(precision, value.denominator));
}

const Ball *ball_pi(Precision precision) {
    Ball *ball = ball_new(precision);
    return settle(ball, mpfr_const_pi(ball->middle, MPFR_RNDN));
}

const Ball *ball_copy(Arena *arena, const Ball *ball) {
    if (!ball_has_value(ball) || ball == &exact_zero) {
        return ball;
    }
    const size_t bytes = mpfr_custom_get_size(mpfr_get_prec(ball->middle));
    Ball *copy = arena_take(arena, sizeof *copy + bytes);
    *copy = *ball;
    mpfr_custom_move(copy->middle,
                     memcpy(copy + 1, mpfr_custom_get_significand(ball->middle), bytes));
    return copy;
}

const Ball *ball_centre(Precision precision, const Ball *ball) {
    if (!ball_has_value(ball)) {
        return ball;
    }
    Ball *centre = ball_new(precision);
    mpfr_set(centre->middle, ball->middle, MPFR_RNDN);
    return settle(centre, true);
}

const Ball *ball_negate(Precision precision, const Ball *a) {
    if (!ball_is_nonzero(a)) {
        return a;
    }
    Ball *result = arena_take(precision.arena, sizeof *result);
    *result = *a; // The digits are shared.
    MPFR_SIGN(result->middle) = -MPFR_SIGN(a->middle);
    result->sign = a->sign == SIGN_POSITIVE ? SIGN_NEGATIVE : SIGN_POSITIVE;
    return result;
}

const Ball *ball_add(Precision precision, const Ball *a, const Ball *b) {
    if (!have_values(a, b)) {
        return missing_of(a, b);
    }
    if (a == &exact_zero || b == &exact_zero) {
        return a == &exact_zero ? b : a;
    }
    Ball *sum = ball_new(precision);
    sum->error = log_sum(a->error, b->error);
    sum->grain = least(a->grain, b->grain);
    return settle(sum, digits_add(sum->middle, a->middle, b->middle));
}

const Ball *ball_subtract(Precision precision, const Ball *a, const Ball *b) {
    return ball_add(precision, a, ball_negate(precision, b));
}

// What a ball multiplies another's grain by. One that holds zero might be as small as its grain.
static double weight(const Ball *ball) {
    return ball_is_nonzero(ball) ? ball->size : ball->grain;
}

const Ball *ball_multiply(Precision precision, const Ball *a, const Ball *b) {
    if (!have_values(a, b)) {
        return missing_of(a, b);
    }
    if (a == &exact_zero || b == &exact_zero) {
        return &exact_zero;
    }
    Ball *product = ball_new(precision);
    const double b_bound = ball_is_nonzero(b) ? b->size + slack : b->error;
    product->error = log_sum(a->error + b_bound, b->error + a->size);
    product->grain = least(a->grain + weight(b), b->grain + weight(a));
    return settle(product, digits_multiply(product->middle, a->middle, b->middle));
}

// Why a ball cannot be divided by, or have its logarithm taken.
static const Ball *missing_for(const Ball *ball) {
    return ball_missing(ball_is_known(ball) ? SIGN_UNDEFINED : ball->sign);
}

const Ball *ball_divide(Precision precision, const Ball *a, const Ball *b) {
    if (!have_values(a, b) || !ball_is_nonzero(b)) {
        return have_values(a, b) ? missing_for(b) : missing_of(a, b);
    }
    Ball *quotient = ball_new(precision);
    quotient->error = log_sum(a->error, a->size + b->error - b->size) - b->size + slack;
    quotient->grain = least(a->grain, weight(a) + b->grain - b->size) - b->size;
    return settle(quotient, digits_divide(quotient->middle, a->middle, b->middle));
}

static const Ball *root(Precision precision, const Ball *a, unsigned long degree) {
    if (degree == 1) {
        return a;
    }
    if (a->sign == SIGN_ZERO) {
        return from_integer(precision, 0);
    }
    if (!ball_is_nonzero(a) || (a->sign == SIGN_NEGATIVE && degree % 2 == 0)) {
        return missing_for(a);
    }
    Ball *result = ball_new(precision);
    const double shift = a->size / (double)degree - a->size;
    result->error = a->error + shift;
    result->grain = a->grain + shift;
    return settle(result, mpfr_rootn_ui(result->middle, a->middle, degree, MPFR_RNDN));
}

static const Ball *whole_power(Precision precision, const Ball *base, uint64_t exponent) {
    if (exponent <= 1) {
        return exponent || !ball_has_value(base) ? base : from_integer(precision, 1);
    }
    const Ball *half = whole_power(precision, base, exponent / 2);
    const Ball *square = ball_multiply(precision, half, half);
    return exponent % 2 ? ball_multiply(precision, square, base) : square;
}

const Ball *ball_rational_power(Precision precision, const Ball *base, Rational exponent) {
    if (exponent.denominator > LARGEST_ROOT) {
        return ball_power(precision, base, ball_from_rational(precision, exponent));
    }
    const bool is_inverse = exponent.numerator < 0;
    const Ball *power =
        whole_power(precision, root(precision, base, (unsigned long)exponent.denominator),
                    (uint64_t)(is_inverse ? -exponent.numerator : exponent.numerator));
    return is_inverse ? ball_divide(precision, from_integer(precision, 1), power) : power;
}

const Ball *ball_power(Precision precision, const Ball *base, const Ball *exponent) {
    if (!have_values(base, exponent)) {
        return missing_of(base, exponent);
    }
    if (base->sign == SIGN_ZERO && exponent->sign == SIGN_POSITIVE) {
        return from_integer(precision, 0);
    }
    if (base->sign == SIGN_NEGATIVE && mpfr_fits_sint_p(exponent->middle, MPFR_RNDN)) {
        const Rational whole = {mpfr_get_si(exponent->middle, MPFR_RNDN), 1};
        const Ball *rest = ball_subtract(precision, exponent, ball_from_rational(precision, whole));
        return rest->sign == SIGN_ZERO ? ball_rational_power(precision, base, whole)
                                       : missing_for(rest);
    }
    const Ball *logarithm = ball_logarithm(precision, base);
    return ball_exponential(precision, ball_multiply(precision, exponent, logarithm));
}

const Ball *ball_logarithm(Precision precision, const Ball *a) {
    if (a->sign != SIGN_POSITIVE) {
        return missing_for(a);
    }
    Ball *result = ball_new(precision);
    result->error = a->error - a->size + slack;
    result->grain = a->grain - a->size;
    return settle(result, mpfr_log(result->middle, a->middle, MPFR_RNDN));
}

const Ball *ball_exponential(Precision precision, const Ball *a) {
    if (a->size > LARGEST_EXPONENT || a->error > -CLEAR_BITS) {
        return ball_missing(a->size > LARGEST_EXPONENT ? SIGN_OUT_OF_RANGE : a->sign);
    }
    Ball *result = ball_new(precision);
    const double size = ball_to_double(a) * M_LOG2E;
    result->error = size + a->error + slack;
    result->grain = size + least(0, a->grain);
    return settle(result, mpfr_exp(result->middle, a->middle, MPFR_RNDN));
}

const Ball *ball_circular(Precision precision, Function function, const Ball *a) {
    if (!ball_has_value(a) || a->size > LARGEST_ANGLE) {
        return ball_has_value(a) ? ball_missing(SIGN_OUT_OF_RANGE) : a;
    }
    Ball *result = ball_new(precision);
    // Near zero, the next term of the series is a contribution too.
    const double smallness = least(0, weight(a));
    const bool is_flat = function == FUNCTION_ATAN && a->size > 0;
    const double slope = is_flat ? -2 * a->size + slack : 0;
    const double reduction =
        a->size > -1 && !is_flat ? -(double)(precision.bits + SINE_DEPTH) : -INFINITY;
    result->error = log_sum(a->error + slope, reduction);
    result->grain = function == FUNCTION_COS ? least(0, a->grain + smallness)
                                             : least(a->grain + slope, 3 * smallness);
    return settle(result, circular_evaluate(result->middle, function, a->middle));
}
