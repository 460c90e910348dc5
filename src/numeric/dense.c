#include "numeric/dense.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

gsl_matrix *dense_new(Arena *arena, size_t rows, size_t columns) {
    gsl_matrix *a = ARENA_NEW(arena, gsl_matrix, 1);
    *a = gsl_matrix_view_array(ARENA_NEW(arena, double, (rows * columns)), rows, columns).matrix;
    return a;
}

gsl_matrix *dense_from(Arena *arena, const double *entries, size_t rows, size_t columns) {
    gsl_matrix *a = dense_new(arena, rows, columns);
    memcpy(a->data, entries, rows * columns * sizeof *entries);
    return a;
}

static gsl_matrix *copy_of(Arena *arena, const gsl_matrix *a) {
    gsl_matrix *copy = dense_new(arena, a->size1, a->size2);
    gsl_matrix_memcpy(copy, a);
    return copy;
}

gsl_matrix *dense_transpose(Arena *arena, const gsl_matrix *a) {
    gsl_matrix *transpose = dense_new(arena, a->size2, a->size1);
    gsl_matrix_transpose_memcpy(transpose, a);
    return transpose;
}

gsl_matrix *dense_product(Arena *arena, const gsl_matrix *a, const gsl_matrix *b) {
    gsl_matrix *product = dense_new(arena, a->size1, b->size2);
    gsl_blas_dgemm(CblasNoTrans, CblasNoTrans, 1, a, b, 0, product);
    return product;
}

bool dense_is_symmetric(const gsl_matrix *a) {
    double noise = 1e-12 * gsl_matrix_norm1(a);
    for (size_t i = 0; i < a->size1; i++) {
        for (size_t j = 0; j < i; j++) {
            if (fabs(gsl_matrix_get(a, i, j) - gsl_matrix_get(a, j, i)) > noise) {
                return false;
            }
        }
    }
    return true;
}

gsl_matrix *dense_solve(Arena *arena, const gsl_matrix *a, const gsl_matrix *b) {
    gsl_matrix *factors = copy_of(arena, a), *x = copy_of(arena, b);
    gsl_permutation order = {a->size1, ARENA_NEW(arena, size_t, a->size1)};
    int sign, status = gsl_linalg_LU_decomp(factors, &order, &sign);
    for (size_t j = 0; j < b->size2 && !status; j++) {
        gsl_vector_view column = gsl_matrix_column(x, j);
        status = gsl_linalg_LU_svx(factors, &order, &column.vector);
    }
    return status || !isfinite(cblas_dasum((int)(x->size1 * x->size2), x->data, 1)) ? NULL : x;
}

gsl_matrix *dense_null_space(Arena *arena, const gsl_matrix *a) {
    size_t n = a->size2, rank = 0;
    gsl_matrix *u = copy_of(arena, a), *v = dense_new(arena, n, n), *room = dense_new(arena, 2, n);
    for (size_t i = 0; i < u->size1; i++) {
        gsl_vector_view row = gsl_matrix_row(u, i);
        double length = gsl_blas_dnrm2(&row.vector);
        gsl_vector_scale(&row.vector, length > 0 ? 1 / length : 1);
    }
    gsl_vector_view singular = gsl_matrix_row(room, 0), work = gsl_matrix_row(room, 1);
    if (gsl_linalg_SV_decomp(u, v, &singular.vector, &work.vector)) {
        return NULL;
    }
    while (rank < n && singular.vector.data[rank] > 1e-10) {
        rank++;
    }
    if (rank == n) {
        return NULL;
    }
    gsl_matrix_view kernel = gsl_matrix_submatrix(v, 0, rank, n, n - rank);
    return copy_of(arena, &kernel.matrix);
}

static int compare_pairs(const void *a, const void *b) {
    double x = creal(((const Eigenpair *)a)->value), y = creal(((const Eigenpair *)b)->value);
    return (x < y) - (x > y);
}

const Eigenpair *dense_eigenpairs(Arena *arena, const gsl_matrix *a) {
    size_t n = a->size1;
    double complex *values = ARENA_NEW(arena, double complex, n);
    double complex *vectors = ARENA_NEW(arena, double complex, (n * n));
    gsl_vector_complex_view value_view = gsl_vector_complex_view_array((double *)values, n);
    gsl_matrix_complex_view vector_view = gsl_matrix_complex_view_array((double *)vectors, n, n);
    gsl_eigen_nonsymmv_workspace *work = gsl_eigen_nonsymmv_alloc(n);
    gsl_eigen_nonsymmv_params(1, work);
    int status =
        gsl_eigen_nonsymmv(copy_of(arena, a), &value_view.vector, &vector_view.matrix, work);
    gsl_eigen_nonsymmv_free(work);
    if (status) {
        return NULL;
    }
    gsl_matrix_complex_transpose(&vector_view.matrix);
    Eigenpair *pairs = ARENA_NEW(arena, Eigenpair, n);
    for (size_t k = 0; k < n; k++) {
        pairs[k] = (Eigenpair){values[k], vectors + k * n};
    }
    qsort(pairs, n, sizeof *pairs, compare_pairs);
    return pairs;
}
