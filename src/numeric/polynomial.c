#include "numeric/polynomial.h"

static const Ball *whole(const Reckoning *reckoning, size_t value) {
    return ball_from_rational(reckoning->precision, (Rational){(int64_t)value, 1});
}

static Polynomial zeros(const Reckoning *reckoning, size_t count) {
    return (Polynomial){ball_matrix_new(reckoning->precision, count, 1).entries, count};
}

static bool is_zero(Reckoning *reckoning, const Ball *ball) {
    if (!ball_is_known(ball) && reckoning->trouble == SIGN_ZERO) {
        reckoning->trouble = ball->sign;
    }
    return !ball_is_nonzero(ball);
}

static Polynomial trimmed(Reckoning *reckoning, Polynomial p) {
    while (p.count && is_zero(reckoning, p.coefficients[p.count - 1])) {
        p.count--;
    }
    return p;
}

Polynomial polynomial_of(Reckoning *reckoning, BallMatrix coefficients) {
    return trimmed(reckoning, (Polynomial){coefficients.entries, coefficients.rows});
}

// a + factor * x^shift * b, untrimmed.
static Polynomial combine(const Reckoning *reckoning, Polynomial a, const Ball *factor,
                          size_t shift, Polynomial b) {
    Precision precision = reckoning->precision;
    Polynomial sum = zeros(reckoning, a.count > b.count + shift ? a.count : b.count + shift);
    for (size_t k = 0; k < sum.count; k++) {
        const Ball *own = k < a.count ? a.coefficients[k] : sum.coefficients[k];
        bool has_part = k >= shift && k < b.count + shift;
        sum.coefficients[k] =
            has_part ? ball_add(precision, own,
                                ball_multiply(precision, factor, b.coefficients[k - shift]))
                     : own;
    }
    return sum;
}

bool polynomial_deflate(Reckoning *reckoning, Polynomial *p, const Ball *root) {
    Precision precision = reckoning->precision;
    Polynomial result = zeros(reckoning, p->count);
    const Ball *value = whole(reckoning, 0);
    for (size_t k = p->count; k-- > 0;) {
        value = ball_add(precision, p->coefficients[k], ball_multiply(precision, root, value));
        result.coefficients[k] = value;
    }
    if (p->count < 2 || !is_zero(reckoning, value) || reckoning->trouble != SIGN_ZERO) {
        return false;
    }
    *p = (Polynomial){result.coefficients + 1, result.count - 1};
    return true;
}

static Polynomial negated_remainder(Reckoning *reckoning, Polynomial a, Polynomial b) {
    Precision precision = reckoning->precision;
    while (a.count >= b.count) {
        const Ball *ratio =
            ball_divide(precision, a.coefficients[a.count - 1], b.coefficients[b.count - 1]);
        a = combine(reckoning, a, ball_negate(precision, ratio), a.count - b.count, b);
        a.count--;
    }
    const Ball *minus_one = ball_negate(precision, whole(reckoning, 1));
    return trimmed(reckoning, combine(reckoning, (Polynomial){0}, minus_one, 0, a));
}

// Sign changes along Sturm's sequence, at minus infinity, just above zero and at infinity.
typedef struct {
    size_t changes[3];
    Polynomial divisor; // the greatest that its first two members have in common
} Sturm;

static void signs_at(Reckoning *reckoning, Polynomial p, bool *is_negative) {
    size_t lowest = 0;
    while (is_zero(reckoning, p.coefficients[lowest])) {
        lowest++;
    }
    is_negative[2] = p.coefficients[p.count - 1]->sign == SIGN_NEGATIVE;
    is_negative[1] = p.coefficients[lowest]->sign == SIGN_NEGATIVE;
    is_negative[0] = is_negative[2] != (p.count % 2 == 0);
}

static Sturm follow(Reckoning *reckoning, Polynomial a, Polynomial b) {
    Sturm sturm = {0};
    while (b.count) {
        bool before[3], after[3];
        if (a.count) {
            signs_at(reckoning, a, before);
            signs_at(reckoning, b, after);
        }
        for (size_t k = 0; k < COUNT_OF(before) && a.count; k++) {
            sturm.changes[k] += before[k] != after[k];
        }
        Polynomial next = negated_remainder(reckoning, a, b);
        a = b;
        b = next;
    }
    sturm.divisor = a;
    return sturm;
}

static Sturm sturm_of(Reckoning *reckoning, Polynomial p) {
    Polynomial slope = zeros(reckoning, p.count ? p.count - 1 : 0);
    for (size_t k = 0; k < slope.count; k++) {
        slope.coefficients[k] =
            ball_multiply(reckoning->precision, whole(reckoning, k + 1), p.coefficients[k + 1]);
    }
    return follow(reckoning, p, slope);
}

size_t polynomial_positive_roots(Reckoning *reckoning, Polynomial p) {
    Sturm sturm = sturm_of(reckoning, p);
    return sturm.changes[1] - sturm.changes[2];
}

size_t polynomial_complex_pairs(Reckoning *reckoning, Polynomial p) {
    Sturm sturm = sturm_of(reckoning, p);
    return (p.count - sturm.divisor.count - (sturm.changes[0] - sturm.changes[2])) / 2;
}

// They are the real x at which both parts of p(x + i height) are zero.
size_t polynomial_roots_at_height(Reckoning *reckoning, Polynomial p, const Ball *imaginary_part) {
    const Ball *one = whole(reckoning, 1),
               *down = ball_negate(reckoning->precision, imaginary_part);
    Polynomial real = {0}, imaginary = {0};
    for (size_t k = p.count; k-- > 0;) {
        Polynomial next = combine(reckoning, (Polynomial){p.coefficients + k, 1}, one, 1, real);
        next = combine(reckoning, next, down, 0, imaginary);
        imaginary = combine(reckoning, combine(reckoning, (Polynomial){0}, one, 1, imaginary),
                            imaginary_part, 0, real);
        real = next;
    }
    Sturm common = follow(reckoning, trimmed(reckoning, real), trimmed(reckoning, imaginary));
    Sturm sturm = sturm_of(reckoning, common.divisor);
    return sturm.changes[0] - sturm.changes[2];
}
