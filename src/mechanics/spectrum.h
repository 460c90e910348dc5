// Frequencies and modes in closed form, where the characteristic polynomial can be factored.
#pragma once

#include "mechanics/small_motion.h"

typedef struct {
    Matrix squares; // of the frequencies, one for each mode; a negative one is an instability
    Matrix decays;  // the rate at which each dies away
    Matrix shapes;  // a row for each, over the displaced coordinates; no rows if they are not real
} Spectrum;

// False if no closed form was found. What is given has been confirmed numerically.
bool spectrum_find(const SmallMotion *motion, const Characteristic *characteristic,
                   Spectrum *spectrum);

// A frequency from its square, as it is best read.
const Expr *spectrum_root(const Expr *square);

// Which signs an expression takes over a domain.
typedef struct {
    bool negative, zero, positive;
} Signs;

Signs expr_signs(const Domain *domain, const Expr *expr);
// The entries simplified, and all multiplied by those of their denominators that are positive.
Matrix matrix_without_denominators(const Domain *domain, Matrix m);
