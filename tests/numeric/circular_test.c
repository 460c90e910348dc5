#include "numeric/circular.h"

#include <criterion/criterion.h>

// More angles than are kept, alike but for sign, scale or the last bit, and each met twice.
Test(circular, a_kept_result_is_the_right_one) {
    mpfr_t angle, given, expected;
    mpfr_inits2(SHORT_BITS, angle, given, expected, (mpfr_ptr)NULL);
    for (long i = 0; i < 20000; i++) {
        const long variant = i % 16;
        mpfr_set_si_2exp(angle, (i / 32) * (variant & 1 ? -1 : 1), variant & 2 ? -7 : -6,
                         MPFR_RNDN);
        if (variant & 4 && !mpfr_zero_p(angle)) {
            mpfr_nextabove(angle);
        }
        const bool is_rounded =
            (variant & 8 ? mpfr_sin : mpfr_cos)(expected, angle, MPFR_RNDN) != 0;
        cr_assert_eq(circular_evaluate(given, variant & 8 ? FUNCTION_SIN : FUNCTION_COS, angle),
                     is_rounded);
        cr_assert(mpfr_equal_p(given, expected), "case %ld", i);
    }
    mpfr_clears(angle, given, expected, (mpfr_ptr)NULL);
    mpfr_free_cache();
}
