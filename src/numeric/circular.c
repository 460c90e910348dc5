#include "numeric/circular.h"

#include <string.h>

#include "base/map.h"
#include "numeric/sine.h"

enum {
    KEPT_LIMBS = SHORT_BITS / GMP_NUMB_BITS,
    KEPT_RESULTS = 4096
};

// A non-zero number, in a form that can be compared as bytes.
typedef struct {
    mp_limb_t limbs[KEPT_LIMBS];
    int32_t exponent;
    int16_t bits, sign;
} Digits;

typedef struct {
    Digits angle, value;
    Function function;
} Kept;

static Kept kept_results[KEPT_RESULTS];

static bool evaluate(mpfr_ptr result, Function function, mpfr_srcptr angle) {
    if (function != FUNCTION_ATAN && sine_by_series(result, function, angle)) {
        return true;
    }
    return (function == FUNCTION_SIN   ? mpfr_sin(result, angle, MPFR_RNDN)
            : function == FUNCTION_COS ? mpfr_cos(result, angle, MPFR_RNDN)
                                       : mpfr_atan(result, angle, MPFR_RNDN)) != 0;
}

static Digits digits_of(mpfr_srcptr number) {
    Digits digits = {.exponent = (int32_t)mpfr_get_exp(number),
                     .bits = (int16_t)mpfr_get_prec(number),
                     .sign = mpfr_signbit(number) ? -1 : 1};
    memcpy(digits.limbs, mpfr_custom_get_significand(number), mpfr_custom_get_size(digits.bits));
    return digits;
}

bool circular_evaluate(mpfr_ptr result, Function function, mpfr_srcptr angle) {
    const mpfr_prec_t bits = mpfr_get_prec(result);
    if (!mpfr_regular_p(angle) || bits > SHORT_BITS || mpfr_get_prec(angle) != bits) {
        return evaluate(result, function, angle);
    }
    const Digits key = digits_of(angle);
    uint64_t hash = hash_mix(function, 2 * (uint64_t)key.exponent + (key.sign < 0));
    for (size_t i = 0; i < KEPT_LIMBS; i++) {
        hash = hash_mix(hash, key.limbs[i]);
    }
    Kept *kept = &kept_results[hash % KEPT_RESULTS];
    if (kept->function == function && memcmp(&kept->angle, &key, sizeof key) == 0) {
        mpfr_t value;
        mpfr_custom_init_set(value, kept->value.sign * MPFR_REGULAR_KIND, kept->value.exponent,
                             bits, kept->value.limbs);
        mpfr_set(result, value, MPFR_RNDN);
    } else {
        evaluate(result, function, angle);
        *kept = (Kept){key, digits_of(result), function};
    }
    return true; // At any rational angle but 0, all three are irrational.
}
