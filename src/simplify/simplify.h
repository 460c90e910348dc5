// Rewriting expressions as a textbook would print them. No verdict depends on this layer.
#pragma once

#include "algebra/matrix.h"

// Checked numerically against the original, which is returned if nothing better was found.
const Expr *simplify(const Expr *expr);
Matrix simplify_matrix(Matrix m);

// A column of terms that add up to the expression, multiplied out, with like terms collected and
// the usual trigonometric identities applied. Just the expression if there would be too many.
Matrix simplify_terms(const Expr *expr);

// How many names and numbers it takes to write out, shared parts counted each time. What could not
// be simplified may be far too long to print; the count stops at SIMPLIFY_MAX_LENGTH.
enum {
    SIMPLIFY_MAX_LENGTH = 1 << 20
};
size_t simplify_length(const Expr *expr);
