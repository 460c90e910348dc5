#include "mechanics/modes.h"

#include <complex.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>

#include "mechanics/statics.h"
#include "numeric/dense.h"

// Beside the fastest rate, one this small is zero. A double zero is found only to about 1e-8.
static const double NEGLIGIBLE = 1e-6;

// mass w'' + damping w' + stiffness w = 0, where the displacement is basis w.
typedef struct {
    Arena *arena;
    Matrix coordinates, displaced;
    gsl_matrix *basis, *mass, *damping, *stiffness;
} Reduced;

const char *stability_name(Stability stability) {
    static const char *const names[] = {
        [STABILITY_STABLE] = "stable",
        [STABILITY_UNSTABLE] = "unstable",
        [STABILITY_NEUTRAL] = "neutral",
        [STABILITY_UNKNOWN] = "unknown",
    };
    return names[stability];
}

static const CompiledContact *nearest_contact(Arena *arena, Statics *statics,
                                              const double *position) {
    const CompiledContact *nearest = statics->contacts;
    double least = INFINITY;
    for (size_t c = 0; c < statics->balance->contact_count; c++) {
        const CompiledContact *compiled = &statics->contacts[c];
        size_t m = compiled->contact->residuals.rows;
        const double *residuals = statics_run(arena, statics, compiled->residuals,
                                              m * (statics->balance->unknowns.rows + 1), position);
        double norm = cblas_dnrm2((int)m, residuals, 1);
        if (norm < least) {
            least = norm;
            nearest = compiled;
        }
    }
    return nearest;
}

// An entry that a tiny shift of the position would make zero is zero: sin(pi) is not 1e-16.
static double *read_entries(Arena *arena, Statics *statics, const CompiledContact *compiled,
                            const double *position, Error *error) {
    size_t count = compiled->linear_count, drift = count - matrix_size(compiled->linearised.drift);
    double *time = statics->inputs + statics->balance->steady.system->coordinates.rows;
    *time = 0.377;
    const double *later = statics_run(arena, statics, compiled->linear, count, position);
    *time = 0;
    const double *nearby = statics_run(arena, statics, compiled->linear, count,
                                       statics_nudge(arena, statics, position, 1e-2));
    double *entries = statics_run(arena, statics, compiled->linear, count, position);
    double noise = 1e-13 * fabs(entries[cblas_idamax((int)count, entries, 1)]);
    for (size_t k = 0; k < count; k++) {
        double slack = fmax(0, 1e-5 * fabs(nearby[k] - entries[k]));
        if (!isfinite(entries[k])) {
            error_set(error, "The forces cannot be linearised at that point.");
            return NULL;
        }
        if (fabs(later[k] - entries[k]) > slack + noise) {
            error_set(error, "The linearised equations change with time, so there are no modes.");
            return NULL;
        }
        entries[k] = fabs(entries[k]) < slack ? 0 : entries[k];
        if (k >= drift && fabs(entries[k]) > noise) {
            error_set(error, "Modes cannot be found about a steady motion that rolls.");
            return NULL;
        }
    }
    return entries;
}

static bool is_at_pole(Arena *arena, Statics *statics, const CompiledContact *compiled,
                       const double *position) {
    size_t count = compiled->contact->margins.rows;
    const double *nearby = statics_nudge(arena, statics, position, 1e-2);
    double inertia = statics_run(arena, statics, compiled->margins, count + 2, position)[count];
    return fabs(inertia) <
           1e-6 * fabs(statics_run(arena, statics, compiled->margins, count + 2, nearby)[count]);
}

static gsl_matrix *project(const Reduced *r, const double *entries) {
    size_t n = r->displaced.rows;
    gsl_matrix *image = dense_product(r->arena, dense_from(r->arena, entries, n, n), r->basis);
    return dense_product(r->arena, dense_transpose(r->arena, r->basis), image);
}

// A coordinate without inertia, such as the longitude at a pole, is held still.
static bool reduce(Reduced *r, const double *entries, size_t constraints) {
    size_t n = r->displaced.rows;
    gsl_matrix *held = dense_new(r->arena, constraints + n, n);
    for (size_t k = 0; k < constraints * n; k++) {
        held->data[k] = entries[3 * n * n + k];
    }
    for (size_t i = 0; i < n; i++) {
        gsl_matrix_set(held, constraints + i, i, cblas_dnrm2((int)n, entries + i * n, 1) == 0);
    }
    r->basis = dense_null_space(r->arena, held);
    if (!r->basis) {
        return false;
    }
    r->mass = project(r, entries);
    r->damping = project(r, entries + n * n);
    r->stiffness = project(r, entries + 2 * n * n);
    return true;
}

// Adds the mode exp(exponent t) w.
static void add_mode(const Reduced *r, Modes *modes, double complex exponent,
                     const double complex *w) {
    size_t n = r->displaced.rows;
    double complex *u = ARENA_NEW(r->arena, double complex, n), largest = 0;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < r->basis->size2; j++) {
            u[i] += gsl_matrix_get(r->basis, i, j) * w[j];
        }
        largest = cabs(u[i]) > cabs(largest) * (1 + 1e-9) ? u[i] : largest;
    }
    Mode mode = {cimag(exponent), creal(exponent), ARENA_NEW(r->arena, double, r->coordinates.rows),
                 ARENA_NEW(r->arena, double, r->coordinates.rows)};
    for (size_t i = 0; i < n; i++) {
        size_t place = matrix_index(r->coordinates, r->displaced.entries[i]);
        double complex entry = u[i] / largest;
        mode.shape[place] = fabs(creal(entry)) < 1e-12 ? 0 : creal(entry);
        mode.lag[place] = fabs(cimag(entry)) < 1e-12 ? 0 : cimag(entry);
    }
    ARENA_PUSH(r->arena, modes->items, modes->count, mode);
}

// stiffness w = frequency^2 mass w, for forces that have a potential.
static bool solve_symmetric(const Reduced *r, Modes *modes) {
    size_t n = r->mass->size1;
    if (!gsl_matrix_isnull(r->damping) || !dense_is_symmetric(r->stiffness)) {
        return false;
    }
    gsl_vector_view squares = gsl_vector_view_array(ARENA_NEW(r->arena, double, n), n);
    gsl_matrix *vectors = dense_new(r->arena, n, n);
    gsl_eigen_gensymmv_workspace *work = gsl_eigen_gensymmv_alloc(n);
    int status =
        gsl_eigen_gensymmv(dense_transpose(r->arena, r->stiffness),
                           dense_transpose(r->arena, r->mass), &squares.vector, vectors, work);
    gsl_eigen_gensymmv_free(work);
    double complex *w = ARENA_NEW(r->arena, double complex, n);
    for (size_t k = 0; k < n && !status; k++) {
        for (size_t j = 0; j < n; j++) {
            w[j] = gsl_matrix_get(vectors, j, k);
        }
        double square = squares.vector.data[k];
        add_mode(r, modes, square < 0 ? sqrt(-square) : I * sqrt(square), w);
    }
    return !status;
}

// The eigenproblem of the first-order equations for (w, w'). Of each complex pair one is kept, and
// of the real exponents the greater half.
static bool solve_general(const Reduced *r, Modes *modes) {
    size_t n = r->mass->size1;
    gsl_matrix *spring = dense_solve(r->arena, r->mass, r->stiffness);
    gsl_matrix *drag = dense_solve(r->arena, r->mass, r->damping);
    gsl_matrix *flow = dense_new(r->arena, 2 * n, 2 * n);
    for (size_t i = 0; i < n && spring && drag; i++) {
        gsl_matrix_set(flow, i, n + i, 1);
        for (size_t j = 0; j < n; j++) {
            gsl_matrix_set(flow, n + i, j, -gsl_matrix_get(spring, i, j));
            gsl_matrix_set(flow, n + i, n + j, -gsl_matrix_get(drag, i, j));
        }
    }
    const Eigenpair *pairs = spring && drag ? dense_eigenpairs(r->arena, flow) : NULL;
    for (size_t k = 0; pairs && k < 2 * n; k++) {
        if (cimag(pairs[k].value) > 0) {
            add_mode(r, modes, pairs[k].value, pairs[k].vector);
        }
    }
    for (size_t k = 0; pairs && k < 2 * n && modes->count < n; k++) {
        if (cimag(pairs[k].value) == 0) {
            add_mode(r, modes, pairs[k].value, pairs[k].vector);
        }
    }
    return pairs;
}

static int compare_modes(const void *a, const void *b) {
    const Mode *x = a, *y = b;
    if (x->frequency != y->frequency) {
        return x->frequency < y->frequency ? -1 : 1;
    }
    return (x->growth < y->growth) - (x->growth > y->growth);
}

static void classify(Modes *modes) {
    double fastest = 0;
    for (size_t k = 0; k < modes->count; k++) {
        fastest = fmax(fastest, hypot(modes->items[k].frequency, modes->items[k].growth));
    }
    for (size_t k = 0; k < modes->count; k++) {
        Mode *mode = &modes->items[k];
        mode->frequency = mode->frequency < NEGLIGIBLE * fastest ? 0 : mode->frequency;
        mode->growth = fabs(mode->growth) <= NEGLIGIBLE * fastest ? 0 : mode->growth;
        if (mode->growth > 0) {
            modes->stability = STABILITY_UNSTABLE;
        } else if (mode->growth == 0 && mode->frequency == 0 &&
                   modes->stability == STABILITY_STABLE) {
            modes->stability = STABILITY_NEUTRAL;
        }
    }
    qsort(modes->items, modes->count, sizeof *modes->items, compare_modes);
}

// With one freedom and no stiffness, the force a short way off on each side decides.
static Stability look_beyond_first_order(Arena *arena, Statics *statics, const double *position) {
    double push[2];
    for (size_t side = 0; side < COUNT_OF(push); side++) {
        const double *near = statics_nudge(arena, statics, position, side ? 1e-2 : -1e-2);
        push[side] = -statics_run(arena, statics, statics->contacts->residuals, 2, near)[0];
    }
    if (push[0] < 0 || push[1] > 0) {
        return STABILITY_UNSTABLE;
    }
    return push[0] > 0 && push[1] < 0 ? STABILITY_STABLE : STABILITY_NEUTRAL;
}

bool modes_find(Arena *arena, Statics *statics, const double *parameters, const double *position,
                Modes *modes, Error *error) {
    const System *system = statics->balance->steady.system;
    gsl_set_error_handler_off();
    statics_load(statics, parameters);
    const CompiledContact *compiled = nearest_contact(arena, statics, position);
    const double *entries = read_entries(arena, statics, compiled, position, error);
    if (!entries) {
        return false;
    }
    if (compiled->linearised.coordinates.rows < system->coordinates.rows &&
        is_at_pole(arena, statics, compiled, position)) {
        return error_set(error, "The momenta do not fix the rates at that point.");
    }
    Reduced reduced = {.arena = arena,
                       .coordinates = system->coordinates,
                       .displaced = compiled->linearised.coordinates};
    *modes = (Modes){.stability = STABILITY_STABLE};
    if (!reduce(&reduced, entries, compiled->linearised.normals.rows)) {
        return error_set(error, "Nothing is free to move at that point.");
    }
    if (!solve_symmetric(&reduced, modes) && !solve_general(&reduced, modes)) {
        return error_set(error, "The mass matrix is singular at that point.");
    }
    classify(modes);
    if (modes->stability == STABILITY_NEUTRAL && reduced.displaced.rows == 1 &&
        statics->balance->unknowns.rows == 1 && compiled->contact->residuals.rows == 1 &&
        !system->multipliers.rows) {
        modes->stability = look_beyond_first_order(arena, statics, position);
    }
    return true;
}
