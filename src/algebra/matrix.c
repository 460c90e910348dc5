#include "algebra/matrix.h"

#include "algebra/pool.h"

Matrix matrix_new(Pool *pool, size_t rows, size_t columns) {
    const Matrix m = {pool, rows, columns, ARENA_NEW(pool->arena, const Expr *, (rows * columns))};
    for (size_t i = 0; i < rows * columns; i++) {
        m.entries[i] = pool->zero;
    }
    return m;
}

Matrix matrix_identity(Pool *pool, size_t size) {
    const Matrix m = matrix_new(pool, size, size);
    for (size_t i = 0; i < size; i++) {
        matrix_set(m, i, i, pool->one);
    }
    return m;
}

Matrix matrix_from(Pool *pool, const Expr *const *entries, size_t count) {
    const Matrix m = matrix_new(pool, count, 1);
    for (size_t i = 0; i < count; i++) {
        m.entries[i] = entries[i];
    }
    return m;
}

Matrix matrix_of(const Expr *entry) {
    return matrix_from(entry->pool, &entry, 1);
}

const Expr *matrix_at(Matrix m, size_t row, size_t column) {
    return m.entries[row * m.columns + column];
}

void matrix_set(Matrix m, size_t row, size_t column, const Expr *entry) {
    m.entries[row * m.columns + column] = entry;
}

Matrix matrix_row(Matrix m, size_t row) {
    return matrix_transpose(matrix_from(m.pool, m.entries + row * m.columns, m.columns));
}

Matrix matrix_column(Matrix m, size_t column) {
    const Matrix result = matrix_new(m.pool, m.rows, 1);
    for (size_t row = 0; row < m.rows; row++) {
        result.entries[row] = matrix_at(m, row, column);
    }
    return result;
}

Matrix matrix_flat(Matrix m) {
    return (Matrix){m.pool, matrix_size(m), 1, m.entries};
}

Matrix matrix_join(Matrix a, Matrix b) {
    const size_t first = matrix_size(a), second = matrix_size(b);
    if (!a.pool && !b.pool) {
        return a;
    }
    const Matrix result = matrix_new(a.pool ? a.pool : b.pool, first + second, 1);
    for (size_t i = 0; i < first + second; i++) {
        result.entries[i] = i < first ? a.entries[i] : b.entries[i - first];
    }
    return result;
}

Matrix matrix_stack(Matrix a, Matrix b) {
    Matrix result = matrix_join(a, b);
    result.rows = a.rows + b.rows;
    result.columns = a.rows ? a.columns : b.columns;
    return result;
}

Matrix matrix_beside(Matrix a, Matrix b) {
    return matrix_transpose(matrix_stack(matrix_transpose(a), matrix_transpose(b)));
}

Matrix matrix_union(Matrix a, Matrix b) {
    Matrix result = matrix_join(a, b);
    result.rows = matrix_size(a);
    for (size_t i = 0; i < matrix_size(b); i++) {
        if (!matrix_holds(result, b.entries[i])) {
            result.entries[result.rows++] = b.entries[i];
        }
    }
    return result;
}

size_t matrix_index(Matrix m, const Expr *entry) {
    size_t index = 0;
    while (index < matrix_size(m) && m.entries[index] != entry) {
        index++;
    }
    return index;
}

bool matrix_holds(Matrix m, const Expr *entry) {
    return matrix_index(m, entry) < matrix_size(m);
}

Matrix matrix_transpose(Matrix m) {
    const Matrix result = matrix_new(m.pool, m.columns, m.rows);
    for (size_t i = 0; i < m.rows; i++) {
        for (size_t j = 0; j < m.columns; j++) {
            matrix_set(result, j, i, matrix_at(m, i, j));
        }
    }
    return result;
}

Matrix matrix_add(Matrix a, Matrix b) {
    const Matrix result = matrix_new(a.pool, a.rows, a.columns);
    for (size_t i = 0; i < matrix_size(a); i++) {
        result.entries[i] = expr_add(a.entries[i], b.entries[i]);
    }
    return result;
}

Matrix matrix_subtract(Matrix a, Matrix b) {
    return matrix_add(a, matrix_negate(b));
}

Matrix matrix_negate(Matrix m) {
    return matrix_scale(expr_integer(m.pool, -1), m);
}

Matrix matrix_scale(const Expr *factor, Matrix m) {
    const Matrix result = matrix_new(m.pool, m.rows, m.columns);
    for (size_t i = 0; i < matrix_size(m); i++) {
        result.entries[i] = expr_multiply(factor, m.entries[i]);
    }
    return result;
}

Matrix matrix_multiply(Matrix a, Matrix b) {
    const Matrix result = matrix_new(a.pool, a.rows, b.columns);
    const Matrix terms = matrix_new(a.pool, a.columns, 1);
    for (size_t i = 0; i < a.rows && !a.pool->is_exhausted; i++) {
        for (size_t j = 0; j < b.columns; j++) {
            size_t count = 0;
            for (size_t k = 0; k < a.columns; k++) {
                terms.entries[count] = expr_multiply(matrix_at(a, i, k), matrix_at(b, k, j));
                count += terms.entries[count] != a.pool->zero;
            }
            matrix_set(result, i, j, expr_sum(a.pool, terms.entries, count));
        }
    }
    return result;
}

const Expr *matrix_dot(Matrix a, Matrix b) {
    const Matrix row = {a.pool, 1, matrix_size(a), a.entries};
    return matrix_multiply(row, matrix_flat(b)).entries[0];
}
