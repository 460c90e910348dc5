// Exact derivatives and substitution. q, q', q'' and t are independent symbols.
#pragma once

#include "algebra/matrix.h"

const Expr *expr_partial(const Expr *expr, const Expr *symbol);
// d/dt by the chain rule. The rate of the symbol q is the symbol q'.
const Expr *expr_rate(const Expr *expr);
// Replaces all of `from`, which are usually symbols, by the entries of `to` at once.
const Expr *expr_substitute(const Expr *expr, Matrix from, Matrix to);
const Expr *expr_at_zero(const Expr *expr, Matrix symbols);

Matrix matrix_rate(Matrix m);
Matrix matrix_substitute(Matrix m, Matrix from, Matrix to);
Matrix matrix_at_zero(Matrix m, Matrix symbols);
// A row for each entry of `functions`, a column for each symbol.
Matrix matrix_jacobian(Matrix functions, Matrix symbols);
// A column.
Matrix expr_gradient(const Expr *expr, Matrix symbols);
// d/dt dF/dq' - dF/dq for each of the symbols q.
Matrix expr_euler_lagrange(const Expr *function, Matrix coordinates);
// The terms up to first order in `symbols` about the values `about`.
Matrix matrix_linearise(Matrix m, Matrix symbols, Matrix about);
