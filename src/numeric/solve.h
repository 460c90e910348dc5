// Linear algebra on expressions, with pivots chosen at a random point. Results are unsimplified.
#pragma once

#include "numeric/domain.h"

// x with a x = b, for a square a. False if a is singular throughout the domain.
bool matrix_solve(const Domain *domain, Matrix a, Matrix b, Matrix *x);
const Expr *matrix_determinant(const Domain *domain, Matrix a);
// Columns that span the vectors which `a` sends to zero.
Matrix matrix_null_space(const Domain *domain, Matrix a);
