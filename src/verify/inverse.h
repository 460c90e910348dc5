// Undoing the function in "cos(phi) = c" or "x^2 = c". Unlike simplify/zeros.h, it loses no root.
#pragma once

#include "numeric/point.h"

// Every value in the range of `symbol` at which `left` is `right`, as a column. `turns` stands for
// any whole number. No rows unless `left` is the sine, cosine, tangent or a whole power of
// the symbol.
Matrix inverse_values(const Domain *domain, const Expr *symbol, const Expr *left, const Expr *right,
                      const Expr *turns);
