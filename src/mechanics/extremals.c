// Extremals by shooting. Each trial curve is followed together with its Jacobi fields, which give
// both the derivative of the miss and the conjugate points.
#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "mechanics/shooting.h"
#include "numeric/dense.h"
#include "numeric/search.h"

enum {
    STARTS = 24, // for each function
    MAX_STEPS = 1500,
};

// A miss this small beside the curve's size is the integrator's own error.
static const double NOISE = 1e-9;

// The state is y and y', then U = dy/dy'(start) and U', row by row, then J so far.
typedef struct {
    Arena *arena;
    const Variational *problem;
    size_t n, size;
    double from, to;
    const double *first, *last;
    double *inputs, *outputs, *state;
    gsl_odeiv2_system equations;
    gsl_odeiv2_driver *driver;
} Shot;

static void load_state(Shot *shot, double x, const double *state) {
    shot->inputs[0] = x;
    memcpy(shot->inputs + 1, state, 2 * shot->n * sizeof *state);
}

static int flow(double x, const double *state, double *rates, void *context) {
    Shot *shot = context;
    size_t n = shot->n;
    load_state(shot, x, state);
    tape_run(shot->problem->flow, shot->inputs, shot->outputs);
    memcpy(rates, state + n, n * sizeof *rates);
    memcpy(rates + n, shot->outputs + 1, n * sizeof *rates);
    memcpy(rates + 2 * n, state + 2 * n + n * n, n * n * sizeof *rates);
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)n, (int)n, (int)(2 * n), 1,
                shot->outputs + 1 + n, (int)(2 * n), state + 2 * n, (int)n, 0,
                rates + 2 * n + n * n, (int)n);
    rates[shot->size - 1] = shot->outputs[0];
    return isfinite(cblas_dasum((int)shot->size, rates, 1)) ? GSL_SUCCESS : GSL_EBADFUNC;
}

static void aim(Shot *shot, const double *slope) {
    size_t n = shot->n;
    memset(shot->state, 0, shot->size * sizeof *shot->state);
    for (size_t i = 0; i < n; i++) {
        shot->state[i] = shot->first[i];
        shot->state[n + i] = slope[i];
        shot->state[2 * n + n * n + i * n + i] = 1;
    }
    gsl_odeiv2_driver_reset_hstart(shot->driver, (shot->to - shot->from) / 16);
}

static bool shoot(void *context, const double *slope, double *misses, double *jacobian) {
    Shot *shot = context;
    size_t n = shot->n;
    double x = shot->from, length = fabs(shot->to - shot->from);
    aim(shot, slope);
    if (gsl_odeiv2_driver_apply(shot->driver, &x, shot->to, shot->state)) {
        return false;
    }
    for (size_t i = 0; i < n; i++) {
        double speed = fmin(fabs(slope[i]), fabs(shot->state[n + i]));
        double size = fabs(shot->last[i]) + length * speed;
        misses[i] = shot->state[i] - shot->last[i];
        misses[i] = fabs(misses[i]) < NOISE * size ? 0 : misses[i];
    }
    for (size_t k = 0; k < n * n; k++) {
        double entry = shot->state[2 * n + k];
        jacobian[k] = fabs(entry) < NOISE * length ? 0 : entry;
    }
    return true;
}

// 1 or -1 if the Hessian in y' is definite at the present state, 0 if it has both signs, and
// 2 if it is singular.
static int legendre_sign(Shot *shot, double x) {
    gsl_matrix *hessian = dense_new(shot->arena, shot->n, shot->n);
    load_state(shot, x, shot->state);
    tape_run(shot->problem->hessian, shot->inputs, hessian->data);
    const Eigenpair *pairs = dense_eigenpairs(shot->arena, hessian);
    double most = pairs ? creal(pairs[0].value) : 0,
           least = pairs ? creal(pairs[shot->n - 1].value) : 0;
    if (least > 0 || most < 0) {
        return least > 0 ? 1 : -1;
    }
    return least < 0 && most > 0 ? 0 : 2;
}

// Where between two nearby points, from 0 to 1, U first turns singular; else NaN. The sign of its
// determinant would miss a double conjugate point.
static double singular_between(Shot *shot, const gsl_matrix *before, const gsl_matrix *after) {
    const gsl_matrix *ratio = dense_solve(shot->arena, before, after);
    const Eigenpair *pairs = ratio ? dense_eigenpairs(shot->arena, ratio) : NULL;
    double least = pairs ? creal(pairs[shot->n - 1].value) : 1;
    return least < 1e-5 ? 1 / (1 - least) : NAN;
}

static bool is_in_range(Shot *shot, double x) {
    double least = 0;
    load_state(shot, x, shot->state);
    tape_run(shot->problem->margins, shot->inputs, shot->outputs);
    for (size_t i = 0; i < 2 * shot->n; i++) {
        least = fmin(least, shot->outputs[i] + 1e-7 * (1 + fabs(shot->state[i / 2])));
    }
    return least == 0;
}

static Nature nature_of(const Shot *shot, const Extremal *extremal, bool has_both_signs) {
    double share = (extremal->conjugate - shot->from) / (shot->to - shot->from);
    if (has_both_signs || (extremal->legendre && share < 1 - 1e-6)) {
        return NATURE_SADDLE;
    }
    if (!extremal->legendre || !isnan(share)) {
        return NATURE_UNDECIDED;
    }
    return (extremal->legendre > 0) == (shot->to > shot->from) ? NATURE_MINIMUM : NATURE_MAXIMUM;
}

static bool trace(Shot *shot, Root root, Extremal *extremal) {
    size_t n = shot->n;
    *extremal = (Extremal){
        .x = ARENA_NEW(shot->arena, double, EXTREMAL_POINTS),
        .y = ARENA_NEW(shot->arena, double, (EXTREMAL_POINTS * n)),
        .slope = ARENA_NEW(shot->arena, double, (EXTREMAL_POINTS * n)),
        .conjugate = NAN,
        .is_isolated = root.is_isolated,
    };
    double x = shot->from, step = (shot->to - shot->from) / (EXTREMAL_POINTS - 1);
    const gsl_matrix *fields = NULL;
    bool seen[4] = {false}; // by legendre_sign, from -1
    aim(shot, root.x);
    for (size_t k = 0; k < EXTREMAL_POINTS; k++) {
        extremal->x[k] = shot->from + (double)k * step;
        if (gsl_odeiv2_driver_apply(shot->driver, &x, extremal->x[k], shot->state) ||
            !is_in_range(shot, x)) {
            return false;
        }
        memcpy(extremal->y + k * n, shot->state, n * sizeof x);
        memcpy(extremal->slope + k * n, shot->state + n, n * sizeof x);
        seen[legendre_sign(shot, x) + 1] = true;
        const gsl_matrix *before = fields;
        fields = dense_from(shot->arena, shot->state + 2 * n, n, n);
        if (k > 1 && isnan(extremal->conjugate)) {
            extremal->conjugate = x + step * (singular_between(shot, before, fields) - 1);
        }
    }
    bool has_both_signs = seen[1] || (seen[0] && seen[2]);
    extremal->value = shot->state[shot->size - 1];
    extremal->legendre = has_both_signs || seen[3] ? 0 : seen[2] - seen[0];
    extremal->nature = nature_of(shot, extremal, has_both_signs);
    return true;
}

static int compare_values(const void *a, const void *b) {
    double x = ((const Extremal *)a)->value, y = ((const Extremal *)b)->value;
    return (x > y) - (x < y);
}

static Roots find_slopes(Shot *shot) {
    SearchAxis *axes = ARENA_NEW(shot->arena, SearchAxis, shot->n);
    for (size_t i = 0; i < shot->n; i++) {
        double size = fabs(shot->first[i]) + fabs(shot->last[i]);
        axes[i] = (SearchAxis){-INFINITY, INFINITY,
                               size > 0 ? size / fabs(shot->to - shot->from) : 1, false};
    }
    return search_roots(shot->arena,
                        (Search){shoot, shot, axes, shot->n, shot->n, STARTS * shot->n});
}

bool extremals_find(Arena *arena, Variational *problem, const double *parameters,
                    Extremals *extremals, Error *error) {
    size_t n = problem->first.rows;
    Shot shot = {.arena = arena, .problem = problem, .n = n, .size = 2 * n + 2 * n * n + 1};
    shot.inputs = variational_inputs(arena, problem, parameters);
    const double *ends = variational_ends(arena, problem, shot.inputs);
    *extremals = (Extremals){0};
    if (!problem->flow) {
        return error_set(error, problem->system->multipliers.rows
                                    ? "Extremals are sought only where there are no constraints."
                                    : "Euler's equations do not fix the second derivatives.");
    }
    if (!isnormal(ends[1] - ends[0])) {
        return error_set(error, "At these values the two ends are not apart.");
    }
    shot.from = ends[0];
    shot.to = ends[1];
    shot.first = ends + 2;
    shot.last = ends + 2 + n;
    shot.outputs = ARENA_NEW(arena, double, 1 + n + 2 * n * n);
    shot.state = ARENA_NEW(arena, double, shot.size);
    shot.equations = (gsl_odeiv2_system){flow, NULL, shot.size, &shot};
    gsl_set_error_handler_off();
    shot.driver = gsl_odeiv2_driver_alloc_standard_new(&shot.equations, gsl_odeiv2_step_rk8pd,
                                                       shot.to - shot.from, 1e-14, 1e-11, 1, 1);
    gsl_odeiv2_driver_set_nmax(shot.driver, MAX_STEPS);
    Roots slopes = find_slopes(&shot);
    for (size_t k = 0; k < slopes.count; k++) {
        Extremal extremal;
        if (trace(&shot, slopes.items[k], &extremal)) {
            ARENA_PUSH(arena, extremals->items, extremals->count, extremal);
        }
    }
    gsl_odeiv2_driver_free(shot.driver);
    if (extremals->count) {
        qsort(extremals->items, extremals->count, sizeof *extremals->items, compare_values);
    }
    return slopes.usable_starts ||
           error_set(error, "No trial curve could be followed from the first end to the last: "
                            "Euler's equations are singular there or on the way.");
}
