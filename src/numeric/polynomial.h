// Polynomials whose coefficients are balls, and counting their real roots.
#pragma once

#include "numeric/linear.h"

// From the constant up. The last is not zero, and the zero polynomial has none.
typedef struct {
    const Ball **coefficients;
    size_t count;
} Polynomial;

// Once `trouble` is other than SIGN_ZERO, some sign could not be told and results mean nothing.
typedef struct {
    Precision precision;
    Sign trouble;
} Reckoning;

Polynomial polynomial_of(Reckoning *reckoning, BallMatrix coefficients);
// Divides out x - root if that leaves no remainder, and says whether it did.
bool polynomial_deflate(Reckoning *reckoning, Polynomial *p, const Ball *root);

// These count a repeated root once.
size_t polynomial_positive_roots(Reckoning *reckoning, Polynomial p);
size_t polynomial_complex_pairs(Reckoning *reckoning, Polynomial p);
size_t polynomial_roots_at_height(Reckoning *reckoning, Polynomial p, const Ball *imaginary_part);
