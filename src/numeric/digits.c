#include "numeric/digits.h"

#include <float.h>
#include <math.h>
#include <string.h>

#if GMP_NUMB_BITS == 64 && defined(__SIZEOF_INT128__)

__extension__ typedef unsigned __int128 Pair;

// A significand's three limbs, and one more below them.
typedef struct {
    Pair high, low;
} Window;

static bool is_short(mpfr_srcptr number) {
    return mpfr_get_prec(number) == SHORT_BITS;
}

static bool are_short(mpfr_srcptr result, mpfr_srcptr a, mpfr_srcptr b) {
    return is_short(result) && is_short(a) && is_short(b) && mpfr_regular_p(a) && mpfr_regular_p(b);
}

static const mp_limb_t *limbs_of(mpfr_srcptr number) {
    return mpfr_custom_get_significand(number);
}

static Pair pair_of(mp_limb_t high, mp_limb_t low) {
    return (Pair)high << 64U | low;
}

static Window window_of(mpfr_srcptr number) {
    const mp_limb_t *limbs = limbs_of(number);
    return (Window){pair_of(limbs[2], limbs[1]), pair_of(limbs[0], 0)};
}

// The window's top bit is set. Returns whether its spare limb held anything.
static bool store(mpfr_ptr result, Window w, mpfr_exp_t exponent, bool is_negative) {
    mp_limb_t *limbs = mpfr_custom_get_significand(result);
    limbs[2] = (mp_limb_t)(w.high >> 64U);
    limbs[1] = (mp_limb_t)w.high;
    limbs[0] = (mp_limb_t)(w.low >> 64U);
    mpfr_custom_init_set(result, MPFR_REGULAR_KIND, exponent, SHORT_BITS, limbs);
    MPFR_SIGN(result) = is_negative ? -1 : 1;
    return (mp_limb_t)w.low != 0;
}

// By 0 or 1, without a branch, which would be mispredicted half of the time.
static Window halved(Window w, unsigned count) {
    const Pair mask = -(Pair)count;
    return (Window){w.high ^ ((w.high ^ (w.high >> 1U | (Pair)1 << 127U)) & mask),
                    w.low ^ ((w.low ^ (w.low >> 1U | w.high << 127U | (w.low & 1U))) & mask)};
}

// Sets `*has_lost` if anything falls off the end.
static Window shifted_down(Window w, mpfr_exp_t count, bool *has_lost) {
    for (; count >= 128 && (w.high || w.low); count -= 128) {
        *has_lost |= w.low != 0;
        w = (Window){0, w.high};
    }
    const unsigned bits = (unsigned)count % 128;
    *has_lost |= w.low << 1U << (127 - bits) != 0;
    return (Window){w.high >> bits, w.low >> bits | w.high << 1U << (127 - bits)};
}

// Brings the first set bit to the top.
static Window normalised(Window w, mpfr_exp_t *exponent) {
    while (!(w.high >> 64U)) {
        w = (Window){w.high << 64U | w.low >> 64U, w.low << 64U};
        *exponent -= 64;
    }
    const unsigned bits = (unsigned)__builtin_clzll((mp_limb_t)(w.high >> 64U)) % 64;
    *exponent -= bits;
    return (Window){w.high << bits | (mp_limb_t)(w.low >> 64U) >> 1U >> (63 - bits), w.low << bits};
}

bool digits_set(mpfr_ptr result, double value) {
    if (!is_short(result) || !isnormal(value)) {
        return mpfr_set_d(result, value, MPFR_RNDZ) != 0;
    }
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const mp_limb_t top = bits << (64U - DBL_MANT_DIG) | (mp_limb_t)1 << 63U;
    const mpfr_exp_t biased = (mpfr_exp_t)(bits << 1U >> (unsigned)DBL_MANT_DIG);
    return store(result, (Window){pair_of(top, 0), 0}, biased + DBL_MIN_EXP - 1, value < 0);
}

bool digits_add(mpfr_ptr sum, mpfr_srcptr a, mpfr_srcptr b) {
    if (!are_short(sum, a, b)) {
        return mpfr_add(sum, a, b, MPFR_RNDZ) != 0;
    }
    const bool is_swapped = mpfr_get_exp(a) < mpfr_get_exp(b);
    mpfr_srcptr large = is_swapped ? b : a, small = is_swapped ? a : b;
    mpfr_exp_t exponent = mpfr_get_exp(large);
    bool has_lost = false, is_negative = mpfr_signbit(large);
    const Window x = window_of(large);
    const Window y = shifted_down(window_of(small), exponent - mpfr_get_exp(small), &has_lost);
    Window w = {0};
    if (mpfr_signbit(a) == mpfr_signbit(b)) {
        const bool is_carried = __builtin_add_overflow(x.low, y.low, &w.low);
        unsigned overflow = __builtin_add_overflow(x.high, y.high, &w.high);
        overflow |= __builtin_add_overflow(w.high, is_carried, &w.high);
        return store(sum, halved(w, overflow), exponent + overflow, is_negative) || has_lost;
    }
    // What was lost is less than one unit. Taking a whole one keeps the rounding towards zero.
    unsigned borrow = __builtin_sub_overflow(x.low, y.low, &w.low);
    borrow |= __builtin_sub_overflow(w.low, has_lost, &w.low);
    w.high = x.high - y.high - borrow;
    if (x.high < y.high || (x.high == y.high && borrow)) {
        w = (Window){-w.high - (w.low != 0), -w.low};
        is_negative = !is_negative;
    }
    if (!w.high && !w.low) {
        mpfr_set_zero(sum, 1);
        return false;
    }
    w = normalised(w, &exponent);
    return store(sum, w, exponent, is_negative) || has_lost;
}

bool digits_multiply(mpfr_ptr product, mpfr_srcptr a, mpfr_srcptr b) {
    if (!are_short(product, a, b)) {
        return mpfr_mul(product, a, b, MPFR_RNDZ) != 0;
    }
    const mp_limb_t *x = limbs_of(a), *y = limbs_of(b);
    mp_limb_t p[6] = {0};
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        mp_limb_t carry = 0;
#pragma GCC unroll 3
        for (size_t j = 0; j < 3; j++) {
            const Pair term = (Pair)x[i] * y[j] + p[i + j] + carry;
            p[i + j] = (mp_limb_t)term;
            carry = (mp_limb_t)(term >> 64U);
        }
        p[i + 3] = carry;
    }
    // The product of two significands lacks at most one bit at the top.
    const mp_limb_t lack = ~p[5] >> 63U;
    const Window w = {
        pair_of(p[5] << lack | (p[4] >> 63U & lack), p[4] << lack | (p[3] >> 63U & lack)),
        pair_of(p[3] << lack | (p[2] >> 63U & lack), p[2] << lack | p[1] | p[0])};
    return store(product, w, mpfr_get_exp(a) + mpfr_get_exp(b) - (mpfr_exp_t)lack,
                 mpfr_signbit(a) != mpfr_signbit(b));
}

bool digits_divide(mpfr_ptr quotient, mpfr_srcptr a, mpfr_srcptr b) {
    if (!are_short(quotient, a, b)) {
        return mpfr_div(quotient, a, b, MPFR_RNDZ) != 0;
    }
    const mp_limb_t *x = limbs_of(a), dividend[6] = {0, 0, 0, x[0], x[1], x[2]}, *y = limbs_of(b);
    const size_t unused = y[0] ? 0 : y[1] ? 1 : 2; // a drawn value or a whole number fills one limb
    mp_limb_t q[4], rest[3] = {0};
    mpn_tdiv_qr(q, rest, 0, dividend + unused, (mp_size_t)(6 - unused), y + unused,
                (mp_size_t)(3 - unused));
    const Window w = {pair_of(q[2], q[1]), pair_of(q[0], (rest[0] | rest[1] | rest[2]) != 0)};
    return store(quotient, halved(w, (unsigned)q[3]),
                 mpfr_get_exp(a) - mpfr_get_exp(b) + (mpfr_exp_t)q[3],
                 mpfr_signbit(a) != mpfr_signbit(b));
}

#else

bool digits_set(mpfr_ptr result, double value) {
    return mpfr_set_d(result, value, MPFR_RNDZ) != 0;
}

bool digits_add(mpfr_ptr sum, mpfr_srcptr a, mpfr_srcptr b) {
    return mpfr_add(sum, a, b, MPFR_RNDZ) != 0;
}

bool digits_multiply(mpfr_ptr product, mpfr_srcptr a, mpfr_srcptr b) {
    return mpfr_mul(product, a, b, MPFR_RNDZ) != 0;
}

bool digits_divide(mpfr_ptr quotient, mpfr_srcptr a, mpfr_srcptr b) {
    return mpfr_div(quotient, a, b, MPFR_RNDZ) != 0;
}

#endif
