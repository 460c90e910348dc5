// Gaussian elimination for the small systems that are solved at every step of a method. GSL's
// decompositions take several times as long at this size, and need a square matrix of full rank.
#pragma once

#include <stddef.h>

typedef struct {
    size_t unfixed;  // the last unknown that no equation fixes, which is set to 0; or GAUSS_NONE
    double mismatch; // the most by which a surplus equation fails
} GaussResult;

#define GAUSS_NONE ((size_t)-1)

// `augmented` has `rows` rows of `unknowns` coefficients and a right side, and is overwritten.
GaussResult gauss_solve(double *augmented, size_t rows, size_t unknowns, double *solution);
