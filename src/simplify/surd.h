// Recognising a number as a fraction or as the root of a quadratic with small coefficients.
#pragma once

#include "algebra/matrix.h"

// A guess, right to about twelve figures, for the caller to confirm; NULL if there is none.
const Expr *surd_near(Pool *pool, double value);
// A constant rewritten so, if it is exactly equal and no longer; else the expression as it was.
const Expr *surd_simplify(const Expr *expr);
// Guesses at the real roots of a polynomial with constant coefficients, from the constant up.
// False if some root was not recognised.
bool surd_roots(Matrix coefficients, Matrix *roots);
