// Random values for symbols, for this folder alone. A draw is a pure function of its key, so a
// symbol's value does not depend on which others were drawn before it.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum {
    SPREAD_ORDINARY, // near 1
    SPREAD_WIDE,     // 1e-2 to 1e2
    SPREAD_WILD,     // 1e-9 to 1e9
    SPREAD_HINTED,   // around the constants of the claim, where its kinks are likely to be
} Spread;

typedef struct {
    Spread spread;
    const double *hints;
    size_t hint_count;
} Manner;

// A value between two bounds, either of which may be infinite.
double draw_value(uint64_t key, Manner manner, double lower, double upper);
