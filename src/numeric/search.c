#include "numeric/search.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_qrng.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum {
    MAX_STEPS = 200,
    MAX_IDLE_STEPS = 8,
    MAX_HALVINGS = 8,
    MAX_ON_CONTINUA = 12,
    DECADES = 3, // starts reach this far either side of the unit
};

// All in units of an axis's scale. A triple root can be placed only to about 1e-5.
static const double SAME_ROOT = 1e-4, SETTLED = 1e-14, NEARBY = 1e-2;
static const double FARTHEST = 1e13; // units; beyond it the search is following an asymptote

typedef struct {
    Search search;
    Arena *arena;
    Roots roots;
    size_t on_continua;
    double *weights, *residuals, *jacobian, *trial, *current;
    gsl_matrix_view u, v; // the scaled Jacobian is u diag(singular) v^T
    gsl_vector_view singular, work, right, step;
} Searcher;

double search_scale(SearchAxis axis, double x) {
    return axis.is_angle ? 1 : fabs(x) + 1e-2 * axis.unit;
}

double search_distance(const SearchAxis *axes, size_t count, const double *a, const double *b) {
    double distance = 0;
    for (size_t i = 0; i < count; i++) {
        double gap = axes[i].is_angle ? remainder(a[i] - b[i], 2 * M_PI) : a[i] - b[i];
        distance =
            isfinite(gap) ? fmax(distance, fabs(gap) / search_scale(axes[i], a[i])) : INFINITY;
    }
    return distance;
}

static double *copy_of(Searcher *s, const double *x) {
    size_t n = s->search.unknowns;
    return memcpy(ARENA_NEW(s->arena, double, n), x, n * sizeof *x);
}

// The weighted norm of the residuals; NaN where they are undefined.
static double measure(Searcher *s, const double *x) {
    if (!s->search.function(s->search.context, x, s->residuals, s->jacobian)) {
        return NAN;
    }
    double norm = 0;
    for (size_t i = 0; i < s->search.equations; i++) {
        norm = hypot(norm, s->weights[i] * s->residuals[i]);
    }
    return isfinite(norm) ? norm : NAN;
}

// For one unknown, where a decomposition would take most of the search's time.
static void solve_column(Searcher *s) {
    const double *column = s->u.matrix.data, *right = s->right.vector.data;
    double largest = 0, along = 0, square = 0;
    for (size_t i = 0; i < s->search.equations; i++) {
        largest = fabs(column[i]) > largest ? fabs(column[i]) : largest;
    }
    for (size_t i = 0; i < s->search.equations && largest > 0; i++) {
        along += column[i] / largest * right[i];
        square += column[i] / largest * column[i];
    }
    s->step.vector.data[0] = largest > 0 ? along / square : 0;
}

// The least-squares step from the point last measured, in units of the scales.
static bool plan_step(Searcher *s, const double *x) {
    size_t n = s->search.unknowns;
    gsl_matrix_set_zero(&s->u.matrix);
    for (size_t i = 0; i < s->search.equations; i++) {
        s->right.vector.data[i] = -s->weights[i] * s->residuals[i];
        for (size_t j = 0; j < n; j++) {
            double entry = s->jacobian[i * n + j] * search_scale(s->search.axes[j], x[j]);
            if (!isfinite(entry * s->weights[i])) {
                return false;
            }
            gsl_matrix_set(&s->u.matrix, i, j, entry * s->weights[i]);
        }
    }
    if (n == 1) {
        solve_column(s);
        return true;
    }
    if (gsl_linalg_SV_decomp(&s->u.matrix, &s->v.matrix, &s->singular.vector, &s->work.vector)) {
        return false;
    }
    double *singular = s->singular.vector.data;
    for (size_t j = 1; j < n; j++) {
        singular[j] = singular[j] < 1e-12 * singular[0] ? 0 : singular[j];
    }
    return !gsl_linalg_SV_solve(&s->u.matrix, &s->v.matrix, &s->singular.vector, &s->right.vector,
                                &s->step.vector);
}

// Takes as much of the planned step as is safe, and gives the norm there.
static double take_step(Searcher *s, double *x) {
    size_t n = s->search.unknowns;
    double share = 1, *step = s->step.vector.data;
    for (size_t j = 0; j < n; j++) {
        share = fmin(share, (s->search.axes[j].is_angle ? 1 : 30) / fabs(step[j]));
    }
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
        for (size_t j = 0; j < n; j++) {
            s->trial[j] =
                x[j] + ldexp(share, -2 * halving) * step[j] * search_scale(s->search.axes[j], x[j]);
        }
        double norm = measure(s, s->trial);
        if (!isnan(norm)) {
            memcpy(x, s->trial, n * sizeof *x);
            return norm;
        }
    }
    return NAN;
}

static bool is_known(const Searcher *s, const double *x) {
    for (size_t i = 0; i < s->roots.count; i++) {
        if (search_distance(s->search.axes, s->search.unknowns, x, s->roots.items[i].x) <
            SAME_ROOT) {
            return true;
        }
    }
    return false;
}

static bool has_escaped(const Searcher *s, const double *x) {
    for (size_t j = 0; j < s->search.unknowns; j++) {
        if (fabs(x[j]) > FARTHEST * s->search.axes[j].unit) {
            return true;
        }
    }
    return false;
}

// Measures a short way from x, forwards or backwards along an axis: there are two ways for each.
static double measure_beside(Searcher *s, const double *x, size_t way) {
    size_t j = way / 2;
    memcpy(s->trial, x, s->search.unknowns * sizeof *x);
    s->trial[j] += (way % 2 ? -1e-3 : 1e-3) * search_scale(s->search.axes[j], x[j]);
    return measure(s, s->trial);
}

// The greatest size of one weighted residual a short way from x.
static double residual_around(Searcher *s, const double *x, size_t equation) {
    double most = 0;
    for (size_t k = 0; k < 2 * s->search.unknowns; k++) {
        if (!isnan(measure_beside(s, x, k))) {
            most = fmax(most, fabs(s->weights[equation] * s->residuals[equation]));
        }
    }
    return most;
}

// Far out, one steep equation can dwarf another that is nowhere near its zero.
static bool has_stubborn_residual(Searcher *s, const double *x) {
    for (size_t i = 0; i < s->search.equations; i++) {
        measure(s, x);
        double here = fabs(s->weights[i] * s->residuals[i]);
        if (here > 1e-6 && here > residual_around(s, x, i) / 2) {
            return true;
        }
    }
    return false;
}

// Whether the residuals are far smaller at x than close by, which no mere dip or asymptote is.
static bool is_root(Searcher *s, const double *x) {
    double here = measure(s, x), around = 0;
    for (size_t k = 0; k < 2 * s->search.unknowns; k++) {
        around = fmax(around, measure_beside(s, x, k));
    }
    return here < 1e-5 * around && !has_stubborn_residual(s, x);
}

// Leaves the best point on the way in x, and says whether it is a new root.
static bool descend(Searcher *s, double *x) {
    size_t n = s->search.unknowns;
    memcpy(s->current, x, n * sizeof *x);
    double norm = measure(s, x), best = norm;
    for (int steps = 0, idle = 0; steps < MAX_STEPS && idle < MAX_IDLE_STEPS && norm > 0; steps++) {
        if (!plan_step(s, s->current) || gsl_blas_dnrm2(&s->step.vector) < SETTLED) {
            break;
        }
        norm = take_step(s, s->current);
        if (is_known(s, s->current) || has_escaped(s, s->current)) {
            return false;
        }
        idle = norm < 0.9 * best ? 0 : idle + 1;
        if (norm < best) {
            best = norm;
            memcpy(x, s->current, n * sizeof *x);
        }
    }
    return !is_known(s, x) && is_root(s, x);
}

// On a continuum, a short way along the flattest direction there is another root, on both sides.
static bool is_isolated(Searcher *s, const double *x) {
    size_t n = s->search.unknowns;
    if (n == 1 || isnan(measure(s, x)) || !plan_step(s, x) ||
        s->singular.vector.data[n - 1] > 1e-6 * s->singular.vector.data[0]) {
        return true;
    }
    double *sides[] = {copy_of(s, x), copy_of(s, x)};
    for (size_t j = 0; j < n; j++) {
        double shift =
            NEARBY * gsl_matrix_get(&s->v.matrix, j, n - 1) * search_scale(s->search.axes[j], x[j]);
        sides[0][j] += shift;
        sides[1][j] -= shift;
    }
    for (size_t k = 0; k < COUNT_OF(sides); k++) {
        if (!descend(s, sides[k]) ||
            search_distance(s->search.axes, n, x, sides[k]) < NEARBY / (double)(2 * n)) {
            return true;
        }
    }
    return false;
}

// Spreads a number in (0, 1) evenly over a finite range, and over the decades of an infinite one.
static double spread(SearchAxis axis, double u) {
    if (isfinite(axis.lower) && isfinite(axis.upper)) {
        return axis.lower + u * (axis.upper - axis.lower);
    }
    if (axis.is_angle) {
        return (2 * u - 1) * M_PI + 0.01;
    }
    bool is_free = !isfinite(axis.lower) && !isfinite(axis.upper);
    double w = 2 * (is_free ? fmod(2 * u, 1) : u) - 1;
    double size = 1.01 * axis.unit * pow(10, DECADES * w * (1 + w * w) / 2);
    if (is_free) {
        return u < 0.5 ? -size : size;
    }
    return isfinite(axis.lower) ? axis.lower + size : axis.upper - size;
}

static double *make_starts(Searcher *s) {
    size_t n = s->search.unknowns;
    double *starts = ARENA_NEW(s->arena, double, (s->search.starts * n));
    gsl_qrng *sequence = gsl_qrng_alloc(gsl_qrng_reversehalton, (unsigned)n);
    for (size_t k = 0; sequence && k < s->search.starts; k++) {
        gsl_qrng_get(sequence, starts + k * n);
        for (size_t j = 0; j < n; j++) {
            starts[k * n + j] = spread(s->search.axes[j], starts[k * n + j]);
        }
    }
    gsl_qrng_free(sequence);
    return starts;
}

// Weighs each equation by its usual size, so that units do not matter. Keeps the usable starts,
// and says whether any residual was other than zero.
static bool weigh(Searcher *s, double *starts) {
    size_t n = s->search.unknowns, m = s->search.equations, count = 0;
    double *sizes = ARENA_NEW(s->arena, double, (s->search.starts * m));
    bool varies = false;
    for (size_t k = 0; k < s->search.starts; k++) {
        if (isnan(measure(s, starts + k * n))) {
            continue;
        }
        for (size_t i = 0; i < m; i++) {
            sizes[count * m + i] = fabs(s->residuals[i]);
            varies |= s->residuals[i] != 0;
        }
        memmove(starts + count++ * n, starts + k * n, n * sizeof *starts);
    }
    for (size_t i = 0; i < m; i++) {
        double median = count ? gsl_stats_median(sizes + i, m, count) : 0;
        s->weights[i] = median > 1e-200 ? 1 / median : 1;
    }
    s->roots.usable_starts = count;
    return varies;
}

static gsl_vector_view new_vector(Arena *arena, size_t size) {
    return gsl_vector_view_array(ARENA_NEW(arena, double, size), size);
}

static Searcher searcher_new(Arena *arena, Search search) {
    // GSL's decomposition wants no fewer rows than columns.
    size_t n = search.unknowns, m = search.equations > n ? search.equations : n;
    return (Searcher){
        .search = search,
        .arena = arena,
        .weights = ARENA_NEW(arena, double, m),
        .residuals = ARENA_NEW(arena, double, m),
        .jacobian = ARENA_NEW(arena, double, (m * n)),
        .trial = ARENA_NEW(arena, double, n),
        .current = ARENA_NEW(arena, double, n),
        .u = gsl_matrix_view_array(ARENA_NEW(arena, double, (m * n)), m, n),
        .v = gsl_matrix_view_array(ARENA_NEW(arena, double, (n * n)), n, n),
        .singular = new_vector(arena, n),
        .work = new_vector(arena, n),
        .right = new_vector(arena, m),
        .step = new_vector(arena, n),
    };
}

static void try_start(Searcher *s, double *x) {
    if (!descend(s, x)) {
        return;
    }
    Root root = {x, is_isolated(s, x)};
    if (root.is_isolated || s->on_continua++ < MAX_ON_CONTINUA) {
        ARENA_PUSH(s->arena, s->roots.items, s->roots.count, root);
    }
}

// Just past a pitchfork, two roots hide a third from any start that is not between them.
static double *halfway_to_nearest(Searcher *s, size_t index, size_t count) {
    const SearchAxis *axes = s->search.axes;
    double *x = copy_of(s, s->roots.items[index].x), least = INFINITY;
    const double *nearest = x;
    for (size_t k = 0; k < count; k++) {
        double distance = search_distance(axes, s->search.unknowns, x, s->roots.items[k].x);
        if (k != index && distance < least) {
            least = distance;
            nearest = s->roots.items[k].x;
        }
    }
    for (size_t j = 0; j < s->search.unknowns; j++) {
        x[j] += (axes[j].is_angle ? remainder(nearest[j] - x[j], 2 * M_PI) : nearest[j] - x[j]) / 2;
    }
    return x;
}

Roots search_roots(Arena *arena, Search search) {
    gsl_set_error_handler_off();
    Searcher s = searcher_new(arena, search);
    double *starts = make_starts(&s);
    if (!weigh(&s, starts)) {
        if (s.roots.usable_starts) {
            ARENA_PUSH(arena, s.roots.items, s.roots.count, (Root){starts, false});
        }
        return s.roots;
    }
    for (size_t k = 0; k < s.roots.usable_starts; k++) {
        try_start(&s, starts + k * search.unknowns);
    }
    for (size_t k = 0, count = s.roots.count; k < count && count > 1; k++) {
        try_start(&s, halfway_to_nearest(&s, k, count));
    }
    return s.roots;
}
