// GSL matrices that live in an arena. None has a side of zero, and none is changed by being used.
#pragma once

#include <complex.h>
#include <gsl/gsl_matrix.h>
#include <stdbool.h>

#include "base/arena.h"

// Filled with zeros.
gsl_matrix *dense_new(Arena *arena, size_t rows, size_t columns);
// Copies the entries, row by row.
gsl_matrix *dense_from(Arena *arena, const double *entries, size_t rows, size_t columns);
gsl_matrix *dense_transpose(Arena *arena, const gsl_matrix *a);
gsl_matrix *dense_product(Arena *arena, const gsl_matrix *a, const gsl_matrix *b);
// But for rounding.
bool dense_is_symmetric(const gsl_matrix *a);

// x with a x = b; NULL if a is singular.
gsl_matrix *dense_solve(Arena *arena, const gsl_matrix *a, const gsl_matrix *b);
// Orthonormal columns that span the vectors which `a` sends to zero; NULL if there are none.
// `a` has no fewer rows than columns.
gsl_matrix *dense_null_space(Arena *arena, const gsl_matrix *a);

typedef struct {
    double complex value;
    double complex *vector;
} Eigenpair;

// One for each row, by falling real part; NULL if they could not be found.
const Eigenpair *dense_eigenpairs(Arena *arena, const gsl_matrix *a);
