// Matrices of expressions. A vector or a list is a column. Passed by value; the entries live in
// the pool. Callers see to it that shapes fit.
#pragma once

#include "algebra/expr.h"

typedef struct {
    Pool *pool;
    size_t rows, columns;
    const Expr **entries; // row by row
} Matrix;

// Filled with zeros.
Matrix matrix_new(Pool *pool, size_t rows, size_t columns);
Matrix matrix_identity(Pool *pool, size_t size);
// 1 by 1.
Matrix matrix_of(const Expr *entry);
Matrix matrix_from(Pool *pool, const Expr *const *entries, size_t count);

static inline size_t matrix_size(Matrix m) {
    return m.rows * m.columns;
}

const Expr *matrix_at(Matrix m, size_t row, size_t column);
void matrix_set(Matrix m, size_t row, size_t column, const Expr *entry);
Matrix matrix_row(Matrix m, size_t row);
Matrix matrix_column(Matrix m, size_t column);
// The same entries as one column.
Matrix matrix_flat(Matrix m);
// The entries of a, then those of b, as one column.
Matrix matrix_join(Matrix a, Matrix b);
// a above b.
Matrix matrix_stack(Matrix a, Matrix b);
// a to the left of b.
Matrix matrix_beside(Matrix a, Matrix b);
// The entries of a, then those of b that are not among them.
Matrix matrix_union(Matrix a, Matrix b);
// Where the entry first stands, row by row; the matrix's size if it is not there.
size_t matrix_index(Matrix m, const Expr *entry);
bool matrix_holds(Matrix m, const Expr *entry);

Matrix matrix_transpose(Matrix m);
Matrix matrix_add(Matrix a, Matrix b);
Matrix matrix_subtract(Matrix a, Matrix b);
Matrix matrix_negate(Matrix m);
Matrix matrix_scale(const Expr *factor, Matrix m);
Matrix matrix_multiply(Matrix a, Matrix b);
// The sum of the products of corresponding entries.
const Expr *matrix_dot(Matrix a, Matrix b);
