#include "numeric/digits.h"

#include <criterion/criterion.h>
#include <math.h>

#include "numeric/sine.h"
#include "support/random_expr.h"

// With long runs of ones and zeros, which is where carries and borrows go wrong.
static void set_awkward(mpfr_ptr number, RandomSource *source, long exponent) {
    mpfr_set_ui(number, 1, MPFR_RNDN);
    for (long bits = 1; bits < mpfr_get_prec(number); bits += 32) {
        const uint64_t kind = random_below(source, 4);
        mpfr_mul_2ui(number, number, 32, MPFR_RNDZ);
        mpfr_add_ui(number, number,
                    kind == 0   ? UINT32_MAX
                    : kind == 1 ? random_below(source, UINT32_MAX)
                                : 0,
                    MPFR_RNDZ);
    }
    if (random_below(source, 8) == 0) {
        mpfr_set_ui(number, 1, MPFR_RNDN);
    }
    for (uint64_t steps = random_below(source, 4); steps < 2; steps++) {
        (random_below(source, 2) ? mpfr_nextabove : mpfr_nextbelow)(number);
    }
    mpfr_set_exp(number, exponent);
    mpfr_setsign(number, number, (int)random_below(source, 2), MPFR_RNDN);
}

Test(digits, each_operation_gives_mpfrs_own_bits) {
    static const struct {
        bool (*ours)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr);
        int (*theirs)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
    } operations[] = {
        {digits_add, mpfr_add}, {digits_multiply, mpfr_mul}, {digits_divide, mpfr_div}};
    mpfr_t a, b, given, expected;
    mpfr_inits2(SHORT_BITS, a, b, given, expected, (mpfr_ptr)NULL);
    RandomSource source = {0};
    size_t wrong = 0;
    for (long i = 0; i < 400000; i++) {
        const long reach = i % 2 ? 2 : 400;
        set_awkward(a, &source, 0);
        set_awkward(b, &source, (long)(random_below(&source, (size_t)(2 * reach + 1))) - reach);
        for (size_t k = 0; k < COUNT_OF(operations); k++) {
            const bool is_rounded = operations[k].theirs(expected, a, b, MPFR_RNDZ) != 0;
            wrong +=
                operations[k].ours(given, a, b) != is_rounded || !mpfr_equal_p(given, expected);
        }
    }
    cr_expect_eq(wrong, 0, "%zu results differ", wrong);
    mpfr_clears(a, b, given, expected, (mpfr_ptr)NULL);
}

Test(digits, a_double_is_held_exactly) {
    const double values[] = {
        0, 1, -1, 0.1, -M_PI, 1e300, 0x1p-1022, -0x1p-1074, 0x1.fffffffffffffp0};
    mpfr_t number;
    mpfr_init2(number, SHORT_BITS);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        cr_expect_not(digits_set(number, values[i]));
        cr_expect_eq(mpfr_cmp_d(number, values[i]), 0, "%a", values[i]);
    }
    mpfr_clear(number);
}

// Of every size, and every third one close to a multiple of pi/2, where most digits cancel.
static void set_angle(mpfr_ptr angle, mpfr_ptr spare, RandomSource *source, long turn) {
    const long exponents[] = {-(long)random_below(source, 100), (long)random_below(source, 50) - 6,
                              turn % 2 ? (long)random_below(source, 4) - 1
                                       : -(long)random_below(source, 800)};
    set_awkward(angle, source, exponents[turn % 3]);
    if (turn % 3 == 0) {
        mpfr_const_pi(spare, MPFR_RNDN);
        mpfr_mul_d(spare, spare,
                   (double)random_below(source, (size_t)2 << random_below(source, 40)) / 2,
                   MPFR_RNDN);
        mpfr_add(angle, angle, spare, MPFR_RNDN);
    }
}

Test(sine, the_series_is_within_a_unit_in_the_last_place) {
    const mpfr_prec_t precisions[] = {64, 191, SHORT_BITS, 448, 640, 1280};
    RandomSource source = {0};
    for (size_t k = 0; k < COUNT_OF(precisions); k++) {
        mpfr_t angle, given, error;
        mpfr_inits2(precisions[k], angle, given, (mpfr_ptr)NULL);
        mpfr_init2(error, precisions[k] + 64);
        size_t tried = 0, wrong = 0;
        for (long turn = 0; turn < 12000; turn++) {
            set_angle(angle, error, &source, turn);
            const bool is_sine = random_below(&source, 2);
            if (sine_by_series(given, is_sine ? FUNCTION_SIN : FUNCTION_COS, angle)) {
                (is_sine ? mpfr_sin : mpfr_cos)(error, angle, MPFR_RNDN);
                mpfr_sub(error, error, given, MPFR_RNDN);
                const bool is_deep =
                    mpfr_get_exp(angle) >= 0 && mpfr_get_exp(error) <= -precisions[k] - SINE_DEPTH;
                wrong += !mpfr_zero_p(error) && !is_deep &&
                         mpfr_get_exp(error) > mpfr_get_exp(given) - precisions[k];
                tried++;
            }
        }
        cr_expect_gt(tried, 9000);
        cr_expect_eq(wrong, 0, "%zu are off at %ld bits", wrong, (long)precisions[k]);
        mpfr_clears(angle, given, error, (mpfr_ptr)NULL);
    }
    mpfr_free_cache();
}
