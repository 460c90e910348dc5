// What an expression is made of.
#pragma once

#include "algebra/matrix.h"

// A quick test that may say yes wrongly in a pool of more than 256 symbols, but never no.
bool expr_may_share_symbols(const Expr *a, const Expr *b);

// Every distinct node within the entries, operands before their users, as a column in `arena`.
Matrix matrix_nodes(Arena *arena, Matrix m);
// The symbols within the entries, in order of creation.
Matrix matrix_symbols(Matrix m);
// Those of `symbols` that are within the entries.
Matrix matrix_symbols_among(Matrix m, Matrix symbols);
bool matrix_depends_on(Matrix m, Matrix symbols);
// Whether no entry holds time or anything that varies with it.
bool matrix_is_steady(Matrix m);
// Whether a randomly made function is within.
bool matrix_has_hidden(Matrix m);
// The most primes on any varying symbol; -1 when there is none.
int matrix_order(Matrix m);
// Whether the structure shows the entries to be linear in the symbols, plus terms free of them.
bool matrix_is_affine(Matrix m, Matrix symbols);

// Two things that ought to have one dimension and do not.
typedef struct {
    const Expr *where; // NULL when all is well
    Dimension first, second;
} DimensionClash;

// Unknown where a symbol's dimension is, or after a clash; the first clash is recorded.
Dimension expr_dimension(const Expr *expr, DimensionClash *clash);
