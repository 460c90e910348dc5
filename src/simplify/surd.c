#include "simplify/surd.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_poly.h>
#include <math.h>

#include "algebra/tape.h"
#include "numeric/survey.h"
#include "simplify/isolate.h"
#include "simplify/simplify.h"

enum {
    MAX_DENOMINATOR = 1000,
    MAX_LEADING = 48,
    MAX_MIDDLE = 100,
    LARGEST = 10000,
};

static bool is_whole(double value, double size) {
    return fabs(value - round(value)) < 1e-12 * size;
}

// A guess, right to about twelve figures, for the caller to confirm; NULL if there is none.
static const Expr *surd_near(Pool *pool, double value) {
    if (!(fabs(value) < LARGEST)) {
        return NULL;
    }
    for (int64_t q = 1; q <= MAX_DENOMINATOR; q++) {
        if (is_whole(value * (double)q, (double)q * (1 + fabs(value)))) {
            return expr_fraction(pool, llround(value * (double)q), q);
        }
    }
    for (int64_t a = 1; a <= MAX_LEADING; a++) {
        for (int64_t b = -MAX_MIDDLE; b <= MAX_MIDDLE; b++) {
            double c = -value * ((double)a * value + (double)b);
            if (is_whole(c, 1 + fabs(c))) {
                Matrix roots = quadratic_roots(expr_integer(pool, a), expr_integer(pool, b),
                                               expr_integer(pool, llround(c)));
                return simplify(roots.entries[2 * (double)a * value + (double)b > 0]);
            }
        }
    }
    return NULL;
}

const Expr *surd_simplify(const Expr *expr) {
    const Expr *surd = expr_is_constant(expr) ? surd_near(expr->pool, expr_value(expr)) : NULL;
    bool is_better = surd && simplify_length(surd) <= simplify_length(expr) &&
                     survey_is_zero(NULL, expr_subtract(surd, expr));
    return is_better ? surd : expr;
}

bool surd_roots(Matrix coefficients, Matrix *roots) {
    size_t count = coefficients.rows;
    double *values = ARENA_NEW(pool_arena(coefficients.pool), double, 3 * count),
           *parts = values + count;
    *roots = matrix_new(coefficients.pool, 0, 1);
    for (size_t k = 0; k < count; k++) {
        if (!expr_is_constant(coefficients.entries[k])) {
            return false;
        }
        values[k] = expr_value(coefficients.entries[k]);
    }
    gsl_set_error_handler_off();
    gsl_poly_complex_workspace *work = gsl_poly_complex_workspace_alloc(count);
    bool is_solved = !gsl_poly_complex_solve(values, count, work, parts);
    gsl_poly_complex_workspace_free(work);
    for (size_t k = 0; k + 1 < count && is_solved; k++) {
        if (fabs(parts[2 * k + 1]) < 1e-6 * (1 + fabs(parts[2 * k]))) {
            const Expr *root = surd_near(coefficients.pool, parts[2 * k]);
            is_solved = root;
            *roots = root ? matrix_union(*roots, matrix_of(root)) : *roots;
        }
    }
    return is_solved;
}
