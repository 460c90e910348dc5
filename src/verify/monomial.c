// In logarithms a monomial is a linear function of its atoms, so least squares finds its powers.
#include "verify/monomial.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#include "algebra/inspect.h"

enum {
    HIGHEST_POWER = 6,
    LARGEST_DENOMINATOR = 100000
};

static const double tolerance = 1e-9;

// Fits log|target| to the logarithms of the first `count` atoms and a constant, which comes last.
static bool regress(Arena *arena, Samples samples, size_t count, const double *target,
                    double *powers) {
    const size_t rows = samples.points, columns = count + 1;
    double *space = ARENA_NEW(arena, double, rows *(columns + 2) + columns);
    gsl_matrix_view design = gsl_matrix_view_array(space, rows, columns);
    gsl_vector_view logs = gsl_vector_view_array(space + rows * columns, rows);
    gsl_vector_view residual = gsl_vector_view_array(space + rows * (columns + 1), rows);
    gsl_vector_view tau = gsl_vector_view_array(space + rows * (columns + 2), columns);
    gsl_vector_view solution = gsl_vector_view_array(powers, columns);
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            space[i * columns + j] =
                j < count ? log(fabs(samples.values[i * samples.atoms.rows + j])) : 1;
        }
        gsl_vector_set(&logs.vector, i, log(fabs(target[i])));
    }
    return gsl_linalg_QR_decomp(&design.matrix, &tau.vector) == GSL_SUCCESS &&
           gsl_linalg_QR_lssolve(&design.matrix, &tau.vector, &logs.vector, &solution.vector,
                                 &residual.vector) == GSL_SUCCESS &&
           gsl_blas_dnrm2(&residual.vector) < tolerance;
}

Samples samples_independent(Arena *arena, Samples samples) {
    const size_t width = samples.atoms.rows;
    double *table = ARENA_NEW(arena, double, (samples.points * width));
    double *column = ARENA_NEW(arena, double, samples.points),
           *powers = ARENA_NEW(arena, double, width + 1);
    Samples kept = {matrix_new(samples.atoms.pool, width, 1), samples.points, table};
    size_t count = 0;
    for (size_t j = 0; j < width; j++) {
        bool is_usable = true;
        for (size_t i = 0; i < samples.points; i++) {
            table[i * width + count] = column[i] = samples.values[i * width + j];
            is_usable &= isnormal(column[i]);
        }
        if (is_usable && !regress(arena, kept, count, column, powers)) {
            kept.atoms.entries[count++] = samples.atoms.entries[j];
        }
    }
    for (size_t i = 0; i < samples.points * count; i++) {
        table[i] = table[i / count * width + i % count];
    }
    kept.atoms.rows = count;
    return kept;
}

// By continued fractions; NULL if no simple one is near enough.
static const Expr *simple_fraction(Pool *pool, double value) {
    double rest = fabs(value), above[2] = {1, 0}, below[2] = {0, 1};
    while (rest < LARGEST_DENOMINATOR * 1e3) {
        const double whole = floor(rest + tolerance);
        const double numerator = whole * above[0] + above[1],
                     denominator = whole * below[0] + below[1];
        if (denominator > LARGEST_DENOMINATOR) {
            break;
        }
        if (fabs(numerator / denominator - fabs(value)) < 1e-12 * fabs(value)) {
            return expr_fraction(pool, (int64_t)copysign(numerator, value), (int64_t)denominator);
        }
        above[1] = above[0], above[0] = numerator, below[1] = below[0], below[0] = denominator;
        rest = 1 / fabs(rest - whole);
    }
    return NULL;
}

Monomial monomial_fit(Arena *arena, Samples samples, const double *target) {
    Pool *pool = samples.atoms.pool;
    double *powers = ARENA_NEW(arena, double, samples.atoms.rows + 1);
    if (!regress(arena, samples, samples.atoms.rows, target, powers)) {
        return (Monomial){0};
    }
    Monomial monomial = {.expr = expr_integer(pool, 1)};
    double coefficient = target[0];
    for (size_t j = 0; j < samples.atoms.rows; j++) {
        const double halves = round(2 * powers[j]);
        if (!(fabs(2 * powers[j] - halves) < 1e-6) || fabs(halves) > 2 * HIGHEST_POWER) {
            return (Monomial){0};
        }
        const Expr *atom = samples.atoms.entries[j];
        monomial.expr =
            expr_multiply(monomial.expr, expr_power(atom, expr_fraction(pool, (int64_t)halves, 2)));
        coefficient /= pow(samples.values[j], halves / 2);
        const bool is_steady = matrix_is_steady(matrix_of(atom));
        monomial.parameter_count += halves != 0 && is_steady;
        monomial.other_count += halves != 0 && !is_steady;
        monomial.has_varying_root |= halves != 0 && !is_steady && atom->kind == EXPR_POWER;
    }
    const Expr *fraction = simple_fraction(pool, coefficient);
    monomial.expr = fraction ? expr_multiply(fraction, monomial.expr) : NULL;
    return monomial;
}
