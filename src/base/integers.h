// Arithmetic on whole numbers that the C library lacks.
#pragma once

#include <stdint.h>

static inline int int_min(int a, int b) {
    return a < b ? a : b;
}

static inline int int_max(int a, int b) {
    return a > b ? a : b;
}

// Never negative. Neither may be INT64_MIN.
static inline int64_t int_gcd(int64_t a, int64_t b) {
    while (b) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}
