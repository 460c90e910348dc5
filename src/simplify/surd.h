// Recognising a number as a fraction or as the root of a quadratic with small coefficients.
#pragma once

#include "algebra/matrix.h"

// A constant rewritten in that form, if it is exactly equal and no longer; else the expression as
// it was.
const Expr *surd_simplify(const Expr *expr);
// Guesses at the real roots of a polynomial with constant coefficients, from the constant up.
// False if some root was not recognised.
bool surd_roots(Matrix coefficients, Matrix *roots);
