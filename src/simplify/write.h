// From a sum of monomials back to an expression, in the shape that is to be printed.
#pragma once

#include "simplify/poly.h"

const Expr *poly_write(Ring *ring, Poly a);
const Expr *term_write(Ring *ring, Term term);
