#include "mechanics/equilibria.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "mechanics/statics.h"

enum {
    STARTS = 48,      // for one unknown; twice as many for each more,
    MAX_DOUBLINGS = 4 // up to this many
};

typedef struct {
    Statics *statics;
    const CompiledContact *compiled;
    double *outputs;
} Evaluation;

static bool evaluate(void *context, const double *x, double *residuals, double *jacobian) {
    Evaluation *evaluation = context;
    Statics *statics = evaluation->statics;
    size_t n = statics->balance->unknowns.rows, m = evaluation->compiled->contact->residuals.rows;
    for (size_t j = 0; j < n; j++) {
        statics->inputs[statics->places[j]] = x[j];
    }
    tape_run(evaluation->compiled->residuals, statics->inputs, evaluation->outputs);
    memcpy(residuals, evaluation->outputs, m * sizeof *residuals);
    memcpy(jacobian, evaluation->outputs + m, m * n * sizeof *jacobian);
    return true;
}

// The tests of candidate_test, in double precision.
static bool is_admitted(Arena *arena, Statics *statics, const CompiledContact *compiled,
                        const double *position) {
    static const double nudges[] = {0, 1e-8, 1e-3, 1e-5};
    size_t count = compiled->contact->margins.rows;
    const double *at[COUNT_OF(nudges)];
    for (size_t k = 0; k < COUNT_OF(nudges); k++) {
        at[k] = statics_run(arena, statics, compiled->margins, count + 2,
                            statics_nudge(arena, statics, position, nudges[k]));
    }
    for (size_t i = 0; i < count; i++) {
        if (at[0][i] < -fabs(at[1][i] - at[0][i])) {
            return false;
        }
    }
    bool is_singular = fabs(at[3][count]) < 0.1 * fabs(at[2][count]);
    return !is_singular || !(fabs(at[3][count + 1]) > 0.1 * fabs(at[2][count + 1]));
}

static double tidy(SearchAxis axis, double x) {
    if (axis.is_angle) {
        double middle = isfinite(axis.lower + axis.upper) ? (axis.lower + axis.upper) / 2 : 0;
        x = middle + remainder(x - middle, 2 * M_PI);
        x = x < middle - M_PI + 1e-4 ? x + 2 * M_PI : x;
    }
    return fabs(x) < 1e-10 * search_scale(axis, 0) ? 0 : x;
}

static Roots find_roots(Arena *arena, Statics *statics, const CompiledContact *compiled) {
    size_t n = statics->balance->unknowns.rows, m = compiled->contact->residuals.rows;
    SearchAxis *axes = ARENA_NEW(arena, SearchAxis, n);
    for (size_t j = 0; j < n; j++) {
        axes[j] = statics->axes[statics->places[j]];
    }
    Evaluation evaluation = {statics, compiled, ARENA_NEW(arena, double, m *(n + 1))};
    if (n && m) {
        size_t starts = (size_t)STARTS << (n - 1 < MAX_DOUBLINGS ? n - 1 : MAX_DOUBLINGS);
        return search_roots(arena, (Search){evaluate, &evaluation, axes, n, m, starts});
    }
    // The position makes no difference: either every one is an equilibrium or none is.
    Roots roots = {0};
    bool is_balanced = true;
    tape_run(compiled->residuals, statics->inputs, evaluation.outputs);
    for (size_t i = 0; i < m; i++) {
        is_balanced &= evaluation.outputs[i] == 0;
    }
    if (is_balanced) {
        ARENA_PUSH(arena, roots.items, roots.count, (Root){ARENA_NEW(arena, double, n), !n});
    }
    return roots;
}

static int compare_positions(const void *a, const void *b, void *count) {
    const double *x = ((const Equilibrium *)a)->position, *y = ((const Equilibrium *)b)->position;
    for (size_t i = 0; i < *(size_t *)count; i++) {
        if (fabs(x[i] - y[i]) > 1e-6 * (fabs(x[i]) + fabs(y[i]))) {
            return x[i] < y[i] ? -1 : 1;
        }
    }
    return 0;
}

Equilibria statics_search(Arena *arena, Statics *statics, const double *parameters) {
    const Balance *balance = statics->balance;
    Matrix q = balance->steady.system->coordinates;
    Equilibria found = {0};
    statics_load(statics, parameters);
    for (size_t c = 0; c < balance->contact_count; c++) {
        Roots roots = find_roots(arena, statics, &statics->contacts[c]);
        for (size_t k = 0; k < roots.count; k++) {
            double *position = ARENA_NEW(arena, double, q.rows);
            for (size_t i = 0; i < q.rows; i++) {
                size_t j = matrix_index(balance->unknowns, q.entries[i]);
                position[i] = j < balance->unknowns.rows
                                  ? tidy(statics->axes[i], roots.items[k].x[j])
                                  : q.entries[i]->symbol->value;
            }
            if (is_admitted(arena, statics, &statics->contacts[c], position)) {
                ARENA_PUSH(arena, found.items, found.count,
                           (Equilibrium){position, STABILITY_UNKNOWN, roots.items[k].is_isolated});
            }
        }
    }
    if (found.count) {
        qsort_r(found.items, found.count, sizeof *found.items, compare_positions, &q.rows);
    }
    return found;
}

Equilibria equilibria_find(Arena *arena, Statics *statics, const double *parameters) {
    Equilibria found = statics_search(arena, statics, parameters);
    for (size_t k = 0; k < found.count; k++) {
        Modes modes;
        Error unused = {0};
        if (modes_find(arena, statics, parameters, found.items[k].position, &modes, &unused)) {
            found.items[k].stability = modes.stability;
        }
    }
    return found;
}
