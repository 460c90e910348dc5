#include "numeric/sine.h"

#include <math.h>

enum {
    LIMB = GMP_NUMB_BITS,
    MOST_BITS = 1280,
    GUARD_BITS = 64,
    MOST_LIMBS = (MOST_BITS + GUARD_BITS) / LIMB,
    MOST_TERMS = 232, // 232! exceeds 2^(MOST_BITS + 2 GUARD_BITS)
    LARGEST_EXPONENT = 40,
    // Beyond those of the series, for reducing an angle: they pay for its size, and for SINE_DEPTH.
    SPARE_BITS = 128,
};

// A fraction is the last limbs of such an array, the least significant first, so that a longer one
// is cut short by starting later.
typedef mp_limb_t Fraction[MOST_LIMBS];

static struct {
    Fraction inverse_factorials[MOST_TERMS];
    double sizes[MOST_TERMS]; // base-2 logarithms of the factorials
    size_t count;
} table;

static void extend_table(void) {
    const size_t k = table.count++;
    mp_limb_t *next = table.inverse_factorials[k];
    if (k < 2) {
        mpn_com(next, next, MOST_LIMBS); // as near to 1 as a fraction gets
    } else {
        mpn_divrem_1(next, 0, table.inverse_factorials[k - 1], MOST_LIMBS, k);
        table.sizes[k] = table.sizes[k - 1] + log2((double)k);
    }
}

// The bits that must be known of the series' tail from the term in 1/k!, since all that goes before
// multiplies it by u^(k/2).
static double bits_wanted(size_t limbs, size_t k, double u_size) {
    return (double)(limbs * LIMB) + (double)(size_t)(k / 2) * u_size;
}

// 1/first! - u/(first + 2)! + u^2/(first + 4)! ..., for u below 0.7, by Horner's rule. Each step is
// off by a few units in the last limb of the whole, so all of them stay well within GUARD_BITS.
static void sum_series(Fraction sum, const Fraction u, double u_size, size_t first, size_t limbs) {
    size_t k = first;
    for (;; k += 2) {
        while (table.count <= k) {
            extend_table();
        }
        if (table.sizes[k] > bits_wanted(limbs, k, u_size)) {
            break;
        }
    }
    mpn_zero(sum, MOST_LIMBS);
    while (k > first) {
        k -= 2;
        // The tail is below 1/k!, so its first limbs are zero, and as many of u's last do not
        // count.
        const size_t length = (size_t)ceil(bits_wanted(limbs, k, u_size) / LIMB);
        const size_t start = MOST_LIMBS - length, used = length - (size_t)(table.sizes[k] / LIMB);
        mp_limb_t product[2 * MOST_LIMBS];
        if (used == 0) {
            continue;
        }
        // Both factors end `used` limbs above `start`, or at the point.
        mpn_mul_n(product, sum + start, u + MOST_LIMBS - used, (mp_size_t)used);
        mpn_sub_n(sum + start, table.inverse_factorials[k] + start, product + used,
                  (mp_size_t)used);
    }
}

static void use_limbs(mpfr_ptr number, mp_limb_t *limbs, size_t count) {
    mpfr_custom_init_set(number, MPFR_ZERO_KIND, 0, (mpfr_prec_t)(count * LIMB), limbs);
}

// Gives an upper bound on the base-2 logarithm of the square.
static double square_as_fraction(Fraction square, mpfr_srcptr x, size_t limbs) {
    const mp_limb_t *digits = mpfr_custom_get_significand(x);
    const size_t count = (size_t)mpfr_get_prec(x) / LIMB, shift = (size_t)(-2 * mpfr_get_exp(x));
    mp_limb_t product[2 * MOST_LIMBS];
    mpn_zero(square, MOST_LIMBS);
    if (shift / LIMB < limbs) {
        const size_t kept = limbs - shift / LIMB;
        mp_limb_t *place = square + MOST_LIMBS - limbs;
        mpn_sqr(product, digits + count - limbs, (mp_size_t)limbs);
        mpn_copyi(place, product + 2 * limbs - kept, (mp_size_t)kept);
        if (shift % LIMB) {
            mpn_rshift(place, place, (mp_size_t)kept, shift % LIMB);
        }
    }
    return -(double)shift;
}

bool sine_by_series(mpfr_ptr result, Function function, mpfr_srcptr angle) {
    const size_t limbs = ((size_t)mpfr_get_prec(result) + GUARD_BITS + LIMB - 1) / LIMB;
    const size_t long_limbs = limbs + SPARE_BITS / LIMB;
    if (limbs > MOST_LIMBS || !mpfr_regular_p(angle) || mpfr_get_exp(angle) > LARGEST_EXPONENT) {
        return false;
    }
    // angle = rest + quarters pi/2, with |rest| at most a hair over pi/4
    const double quarters = nearbyint(mpfr_get_d(angle, MPFR_RNDN) * M_2_PI);
    mp_limb_t rest_limbs[MOST_LIMBS + SPARE_BITS / LIMB];
    mpfr_t rest, series;
    use_limbs(rest, rest_limbs, long_limbs);
    if (quarters == 0) {
        mpfr_set(rest, angle, MPFR_RNDN);
    } else {
        mpfr_const_pi(rest, MPFR_RNDN);
        mpfr_mul_d(rest, rest, quarters / 2, MPFR_RNDN);
        mpfr_sub(rest, angle, rest, MPFR_RNDN);
        if (mpfr_zero_p(rest)) {
            return false;
        }
    }
    const uint64_t quadrant = ((uint64_t)(int64_t)quarters + (function == FUNCTION_COS)) % 4;
    const bool is_sine = quadrant % 2 == 0;
    Fraction square, sum;
    const double square_size = square_as_fraction(square, rest, limbs);
    sum_series(sum, square, square_size, is_sine, limbs);
    // Either sum lies between 0.7 and 1, so it is a significand as it stands.
    mpfr_custom_init_set(series, quadrant < 2 ? MPFR_REGULAR_KIND : -MPFR_REGULAR_KIND, 0,
                         (mpfr_prec_t)(limbs * LIMB), sum + MOST_LIMBS - limbs);
    if (is_sine) {
        mpfr_mul(result, series, rest, MPFR_RNDN);
    } else {
        mpfr_set(result, series, MPFR_RNDN);
    }
    return true;
}
