// Exact numbers as expressions. What does not fit a Rational is left as a product or a sum.
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "algebra/pool.h"
#include "base/integers.h"

enum {
    CHUNK_DIGITS = 18,
    DOUBLE_DIGITS = 17
};

const Expr *expr_fraction(Pool *pool, int64_t numerator, int64_t denominator) {
    if (denominator == 0 || numerator == INT64_MIN || denominator == INT64_MIN) {
        return pool->undefined;
    }
    const int64_t divisor = int_gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    const Rational number = {numerator / divisor, denominator / divisor};
    return pool_intern(pool, (Expr){.kind = EXPR_NUMBER, .number = number});
}

const Expr *expr_integer(Pool *pool, int64_t value) {
    return value == 0 ? pool->zero : expr_fraction(pool, value, 1);
}

static const Expr *shifted(const Expr *value, int64_t places) {
    const Expr *ten = expr_integer(value->pool, 10);
    const Expr *power = expr_power(ten, expr_integer(value->pool, llabs(places)));
    return places < 0 ? expr_divide(value, power) : expr_multiply(value, power);
}

static const Expr *whole_number(Pool *pool, const char *digits, size_t count) {
    if (count > CHUNK_DIGITS) {
        const size_t low = count / 2;
        return expr_add(shifted(whole_number(pool, digits, count - low), (int64_t)low),
                        whole_number(pool, digits + count - low, low));
    }
    int64_t value = 0;
    for (size_t i = 0; i < count; i++) {
        value = 10 * value + (digits[i] - '0');
    }
    return expr_integer(pool, value);
}

const Expr *expr_decimal(Pool *pool, const char *digits) {
    const int64_t largest_exponent = 1000000000000;
    char *figures = arena_alloc(pool->arena, strlen(digits) + 1, 1);
    size_t count = 0;
    int64_t places = 0;
    for (bool in_fraction = false; isdigit((unsigned char)*digits) || *digits == '.'; digits++) {
        if (*digits == '.') {
            in_fraction = true;
        } else {
            figures[count++] = *digits;
            places -= in_fraction;
        }
    }
    const int64_t exponent = *digits ? strtoll(digits + 1, NULL, 10) : 0;
    if (exponent > largest_exponent || exponent < -largest_exponent) {
        return pool->undefined;
    }
    return shifted(whole_number(pool, figures, count), places + exponent);
}

const Expr *expr_from_double(Pool *pool, double value) {
    if (!isfinite(value)) {
        return pool->undefined;
    }
    char digits[2 * DOUBLE_DIGITS];
    for (int figures = 1; figures <= DOUBLE_DIGITS; figures++) {
        snprintf(digits, sizeof digits, "%.*e", figures - 1, fabs(value));
        if (strtod(digits, NULL) == fabs(value)) {
            break;
        }
    }
    const Expr *size = expr_decimal(pool, digits);
    return value < 0 ? expr_negate(size) : size;
}

const Expr *expr_pi(Pool *pool) {
    return pool_intern(pool, (Expr){.kind = EXPR_PI});
}
