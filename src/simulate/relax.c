// The Ritz method: the unknowns are the coefficients of cubic B-splines.
#include <gsl/gsl_blas.h>
#include <gsl/gsl_bspline.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <gsl/gsl_multimin.h>
#include <math.h>

#include "simulate/quadrature.h"

enum {
    BREAKS = 17,
    SPLINES = BREAKS, // of the BREAKS + 2, all but the two that do not vanish at an end
    MOST_DESCENTS = 600,
    MOST_POLISHES = 60,
};

typedef struct {
    Functional *functional;
    size_t size;
    double height[SPLINES][PATH_NODES], slope[SPLINES][PATH_NODES];
    Path anchor, path;
    double ceiling; // stands for the value outside the domain, where GSL cannot take NaN
} Ritz;

static void make_splines(Ritz *ritz) {
    const Functional *functional = ritz->functional;
    gsl_bspline_workspace *splines = gsl_bspline_alloc(4, BREAKS);
    gsl_matrix *values = gsl_matrix_alloc(SPLINES + 2, 2);
    gsl_bspline_knots_uniform(0, 1, splines);
    for (size_t node = 0; node < PATH_NODES; node++) {
        gsl_bspline_deriv_eval(functional->unit[node], 1, values, splines);
        const double du_dx = functional->unit_weight[node] / functional->weight[node];
        for (size_t k = 0; k < SPLINES; k++) {
            ritz->height[k][node] = gsl_matrix_get(values, k + 1, 0);
            ritz->slope[k][node] = gsl_matrix_get(values, k + 1, 1) * du_dx;
        }
        // There is no second variation if anything leaves a singular end faster than u^2.
        for (size_t end = 0; end < 2; end++) {
            if (functional->is_singular[end]) {
                const size_t k = end ? SPLINES - 1 : 0;
                const double u = functional->unit[node];
                const double ramp = BREAKS * (end ? 1 - u : u), rate = end ? -BREAKS : BREAKS;
                ritz->slope[k][node] =
                    ritz->slope[k][node] * ramp + ritz->height[k][node] * rate * du_dx;
                ritz->height[k][node] *= ramp;
            }
        }
    }
    gsl_matrix_free(values);
    gsl_bspline_free(splines);
}

static void build_path(Ritz *ritz, const gsl_vector *coefficients) {
    path_combine(ritz->functional, 1, ritz->anchor, 0, ritz->anchor, ritz->path);
    for (size_t j = 0; j < ritz->size; j++) {
        const double coefficient = gsl_vector_get(coefficients, j);
        const size_t first = j / SPLINES * PATH_NODES;
        for (size_t node = 0; node < PATH_NODES; node++) {
            ritz->path.y[first + node] += coefficient * ritz->height[j % SPLINES][node];
            ritz->path.slope[first + node] += coefficient * ritz->slope[j % SPLINES][node];
        }
    }
}

// Least squares, a coordinate at a time.
static void fit_path(const Ritz *ritz, Path path, gsl_vector *coefficients) {
    double gram[SPLINES][SPLINES] = {0};
    gsl_vector_set_zero(coefficients);
    for (size_t node = 0; node < PATH_NODES; node++) {
        const double weight = ritz->functional->unit_weight[node];
        for (size_t j = 0; j < (size_t)SPLINES * SPLINES; j++) {
            gram[j / SPLINES][j % SPLINES] +=
                weight * ritz->height[j / SPLINES][node] * ritz->height[j % SPLINES][node];
        }
        for (size_t j = 0; j < ritz->size; j++) {
            const size_t at = j / SPLINES * PATH_NODES + node;
            *gsl_vector_ptr(coefficients, j) +=
                weight * ritz->height[j % SPLINES][node] * (path.y[at] - ritz->anchor.y[at]);
        }
    }
    gsl_matrix_view factor = gsl_matrix_view_array(&gram[0][0], SPLINES, SPLINES);
    gsl_linalg_cholesky_decomp1(&factor.matrix);
    for (size_t first = 0; first < ritz->size; first += SPLINES) {
        gsl_vector_view part = gsl_vector_subvector(coefficients, first, SPLINES);
        gsl_linalg_cholesky_svx(&factor.matrix, &part.vector);
    }
}

static void value_and_gradient(const gsl_vector *coefficients, void *context, double *value,
                               gsl_vector *gradient) {
    Ritz *ritz = context;
    const size_t n = ritz->size / SPLINES;
    const double *terms = ritz->functional->terms;
    build_path(ritz, coefficients);
    gsl_vector_set_zero(gradient);
    *value = 0;
    for (size_t node = 0; node < PATH_NODES; node++) {
        if (!functional_terms(ritz->functional, ritz->path, node)) {
            *value = ritz->ceiling;
            gsl_vector_set_all(gradient, 1e100);
            return;
        }
        const double weight = ritz->path.weight[node];
        *value += weight * terms[0];
        for (size_t j = 0; j < ritz->size; j++) {
            *gsl_vector_ptr(gradient, j) +=
                weight * (terms[1 + j / SPLINES] * ritz->height[j % SPLINES][node] +
                          terms[1 + n + j / SPLINES] * ritz->slope[j % SPLINES][node]);
        }
    }
}

static double value_only(const gsl_vector *coefficients, void *context) {
    Ritz *ritz = context;
    build_path(ritz, coefficients);
    const double value = functional_value(ritz->functional, ritz->path, NULL);
    return isfinite(value) ? value : ritz->ceiling;
}

static void gradient_only(const gsl_vector *coefficients, void *context, gsl_vector *gradient) {
    double value = 0;
    value_and_gradient(coefficients, context, &value, gradient);
}

static int gradient_as_residuals(const gsl_vector *coefficients, void *context,
                                 gsl_vector *gradient) {
    gradient_only(coefficients, context, gradient);
    return GSL_SUCCESS;
}

// The size of the path, for steps to be measured against.
static double path_size(const Ritz *ritz) {
    double size = 0;
    for (size_t at = 0; at < ritz->size / SPLINES * PATH_NODES; at++) {
        size = fmax(size, fabs(ritz->anchor.y[at]));
    }
    return size > 0 ? size : 1;
}

static int hessian(const gsl_vector *coefficients, void *context, gsl_matrix *result) {
    const Ritz *ritz = context;
    const double step = 1e-6 * path_size(ritz);
    gsl_vector *moved = gsl_vector_alloc(ritz->size), *behind = gsl_vector_alloc(ritz->size);
    for (size_t j = 0; j < ritz->size; j++) {
        gsl_vector_view column = gsl_matrix_column(result, j);
        gsl_vector_memcpy(moved, coefficients);
        *gsl_vector_ptr(moved, j) += step;
        gradient_only(moved, context, &column.vector);
        *gsl_vector_ptr(moved, j) -= 2 * step;
        gradient_only(moved, context, behind);
        gsl_vector_sub(&column.vector, behind);
        gsl_vector_scale(&column.vector, 0.5 / step);
    }
    gsl_vector_free(behind);
    gsl_vector_free(moved);
    return GSL_SUCCESS;
}

static void descend(Ritz *ritz, gsl_vector *coefficients) {
    gsl_multimin_function_fdf function = {value_only, gradient_only, value_and_gradient, ritz->size,
                                          ritz};
    gsl_multimin_fdfminimizer *minimizer =
        gsl_multimin_fdfminimizer_alloc(gsl_multimin_fdfminimizer_vector_bfgs2, ritz->size);
    gsl_multimin_fdfminimizer_set(minimizer, &function, coefficients, 1e-3 * path_size(ritz), 0.1);
    for (int i = 0; i < MOST_DESCENTS; i++) {
        if (gsl_multimin_fdfminimizer_iterate(minimizer) != GSL_SUCCESS) {
            break;
        }
    }
    gsl_vector_memcpy(coefficients, minimizer->x);
    gsl_multimin_fdfminimizer_free(minimizer);
}

// Levenberg and Marquardt's minimisation of the gradient's square.
static void flatten(Ritz *ritz, gsl_vector *coefficients) {
    gsl_multifit_nlinear_fdf function = {.f = gradient_as_residuals,
                                         .df = hessian,
                                         .n = ritz->size,
                                         .p = ritz->size,
                                         .params = ritz};
    const gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, ritz->size, ritz->size);
    int reason = 0;
    gsl_multifit_nlinear_init(coefficients, &function, solver);
    gsl_multifit_nlinear_driver(MOST_POLISHES, 1e-10, 0, 0, NULL, NULL, &reason, solver);
    gsl_vector_memcpy(coefficients, gsl_multifit_nlinear_position(solver));
    gsl_multifit_nlinear_free(solver);
}

// The path is stationary if Newton's step from it is negligible along every eigenvector.
static Stationary classify(Ritz *ritz, const gsl_vector *coefficients) {
    const size_t size = ritz->size;
    gsl_matrix *second = gsl_matrix_alloc(size, size), *vectors = gsl_matrix_alloc(size, size);
    gsl_vector *gradient = gsl_vector_alloc(size), *values = gsl_vector_alloc(size);
    gsl_eigen_symmv_workspace *solver = gsl_eigen_symmv_alloc(size);
    hessian(coefficients, ritz, second);
    gradient_only(coefficients, ritz, gradient);
    bool is_stationary = gsl_matrix_max(second) < 1e90 && gsl_matrix_min(second) > -1e90 &&
                         gsl_eigen_symmv(second, values, vectors, solver) == GSL_SUCCESS;
    size_t rising = 0;
    for (size_t j = 0; is_stationary && j < size; j++) {
        gsl_vector_view direction = gsl_matrix_column(vectors, j);
        double slope = 0;
        gsl_blas_ddot(&direction.vector, gradient, &slope);
        is_stationary = fabs(slope) < 1e-5 * path_size(ritz) * fabs(gsl_vector_get(values, j));
        rising += gsl_vector_get(values, j) > 0;
    }
    gsl_eigen_symmv_free(solver);
    gsl_vector_free(values);
    gsl_vector_free(gradient);
    gsl_matrix_free(vectors);
    gsl_matrix_free(second);
    if (!is_stationary) {
        return STATIONARY_NONE;
    }
    return rising == size ? STATIONARY_LEAST : rising ? STATIONARY_SADDLE : STATIONARY_GREATEST;
}

Stationary functional_relax(Functional *functional, Path anchor, bool descends, Path path) {
    gsl_set_error_handler_off();
    Arena *scratch = arena_new();
    const size_t n = functional->layout.coordinate_count;
    Ritz *ritz = ARENA_NEW(scratch, Ritz, 1);
    ritz->functional = functional;
    ritz->size = n * SPLINES;
    ritz->anchor = anchor;
    ritz->path = (Path){anchor.x, anchor.weight, ARENA_NEW(scratch, double, (n * PATH_NODES)),
                        ARENA_NEW(scratch, double, (n * PATH_NODES))};
    make_splines(ritz);
    gsl_vector *coefficients = gsl_vector_alloc(ritz->size);
    fit_path(ritz, path, coefficients);
    ritz->ceiling = NAN;
    if (isnan(value_only(coefficients, ritz))) {
        gsl_vector_set_zero(coefficients);
    }
    ritz->ceiling = 10 * fabs(value_only(coefficients, ritz));

    Stationary found = STATIONARY_NONE;
    if (isfinite(ritz->ceiling)) {
        if (descends) {
            descend(ritz, coefficients);
        }
        flatten(ritz, coefficients);
        found = classify(ritz, coefficients);
    }
    if (found != STATIONARY_NONE) {
        ritz->path = path;
        build_path(ritz, coefficients);
    }
    gsl_vector_free(coefficients);
    arena_free(scratch);
    return found;
}
