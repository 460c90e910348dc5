#include "simulate/surface.h"

#include <math.h>
#include <string.h>

#include "mechanics/quantity.h"
#include "numeric/gauss.h"

enum {
    NEWTON_ITERATIONS = 50
};

struct Surface {
    Layout layout;
    Tape *tape;
    double *gaps, *rates, *normals; // the tape's outputs, one after another
    double *augmented, *weights, *saved;
    bool *movable;
};

// Either the positions or the velocities, with what has to vanish there.
typedef struct {
    size_t first;
    bool is_position;
    const bool *holding;
} Level;

Surface *surface_new(Arena *arena, const Layout *layout) {
    const System *system = layout->system;
    const size_t k = layout->constraint_count, n = layout->coordinate_count;
    Matrix outputs = matrix_new(system->pool, k, 1);
    for (size_t i = 0; i < k; i++) {
        if (system->constraints[i].kind != CONSTRAINT_VELOCITY) {
            matrix_set(outputs, i, 0, system->constraints[i].function);
        }
    }
    if (k > 0) {
        outputs = matrix_join(outputs, quantity_of(system, QUANTITY_CONSTRAINT_RATES));
        outputs = matrix_join(outputs, quantity_of(system, QUANTITY_NORMALS));
    }
    double *values = ARENA_NEW(arena, double, matrix_size(outputs));
    Surface *surface = ARENA_NEW(arena, Surface, 1);
    *surface = (Surface){.layout = *layout,
                         .tape = tape_compile(arena, outputs, layout->symbols),
                         .gaps = values,
                         .rates = values + k,
                         .normals = values + 2 * k,
                         .augmented = ARENA_NEW(arena, double, (k * (k + 1))),
                         .weights = ARENA_NEW(arena, double, k),
                         .saved = ARENA_NEW(arena, double, n),
                         .movable = ARENA_NEW(arena, bool, n)};
    return surface;
}

Departure surface_departure(Surface *surface, const double *snapshot) {
    tape_run(surface->tape, snapshot, surface->gaps);
    return (Departure){surface->gaps, surface->rates};
}

double surface_error(Surface *surface, const bool *holding, const double *snapshot) {
    const Departure departure = surface_departure(surface, snapshot);
    double error = 0;
    for (size_t k = 0; k < surface->layout.constraint_count; k++) {
        if (holding[k]) {
            error = fmax(error, fmax(fabs(departure.gaps[k]), fabs(departure.rates[k])));
        }
    }
    return error;
}

// Evaluates the constraints, and blanks the rows that do not bear on this level.
static const double *linearise(Surface *surface, Level level, const double *snapshot) {
    const size_t n = surface->layout.coordinate_count;
    surface_departure(surface, snapshot);
    double *residuals = level.is_position ? surface->gaps : surface->rates;
    for (size_t k = 0; k < surface->layout.constraint_count; k++) {
        const bool is_velocity = surface->layout.system->constraints[k].kind == CONSTRAINT_VELOCITY;
        if (!level.holding[k] || (level.is_position && is_velocity)) {
            residuals[k] = 0;
            memset(surface->normals + k * n, 0, n * sizeof(double));
        }
    }
    return residuals;
}

// Whether each residual is within `precision` of the terms that make it up.
static bool is_satisfied(const Surface *surface, const double *residuals, const double *values,
                         double precision) {
    const size_t n = surface->layout.coordinate_count;
    for (size_t k = 0; k < surface->layout.constraint_count; k++) {
        double size = 1e-3;
        for (size_t i = 0; i < n; i++) {
            size += fabs(surface->normals[k * n + i] * values[i]);
        }
        if (!(fabs(residuals[k]) <= precision * size)) {
            return false;
        }
    }
    return true;
}

// The shortest step that would cancel the residuals if they were linear: -A^T (A A^T)^-1 g.
static void take_step(Surface *surface, const double *residuals, double *values) {
    const size_t n = surface->layout.coordinate_count, count = surface->layout.constraint_count;
    const double *normals = surface->normals;
    for (size_t a = 0; a < count; a++) {
        double *row = surface->augmented + a * (count + 1);
        for (size_t b = 0; b < count; b++) {
            row[b] = 0;
            for (size_t i = 0; i < n; i++) {
                row[b] += surface->movable[i] ? normals[a * n + i] * normals[b * n + i] : 0;
            }
        }
        row[count] = -residuals[a];
    }
    gauss_solve(surface->augmented, count, count, surface->weights);
    for (size_t i = 0; i < n; i++) {
        for (size_t a = 0; surface->movable[i] && a < count; a++) {
            values[i] += normals[a * n + i] * surface->weights[a];
        }
    }
}

// A nudge gets away from a place where the gradient vanishes, such as the centre of a circle.
static bool converge(Surface *surface, Level level, double nudge, double *snapshot) {
    const size_t n = surface->layout.coordinate_count;
    double *values = snapshot + level.first;
    memcpy(surface->saved, values, n * sizeof(double));
    for (size_t i = 0; i < n; i++) {
        values[i] += surface->movable[i] ? nudge : 0;
    }
    for (int iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
        const double *residuals = linearise(surface, level, snapshot);
        // Rounding may keep the last digits from ever settling, so the demand eases.
        if (is_satisfied(surface, residuals, values, iteration < 8 ? 1e-14 : 1e-11)) {
            return true;
        }
        take_step(surface, residuals, values);
    }
    memcpy(values, surface->saved, n * sizeof(double));
    return false;
}

static bool project(Surface *surface, Level level, const Firmness *firmness, double *snapshot) {
    for (int most = firmness ? FIRMNESS_DEFAULT : FIRMNESS_JUST_SET; most <= FIRMNESS_JUST_SET;
         most++) {
        for (size_t i = 0; i < surface->layout.coordinate_count; i++) {
            surface->movable[i] = !firmness || (int)firmness[level.first + i] <= most;
        }
        if (converge(surface, level, 0, snapshot)) {
            return true;
        }
        if (firmness && level.is_position &&
            (converge(surface, level, -0.1, snapshot) || converge(surface, level, 0.1, snapshot))) {
            return true;
        }
    }
    return false;
}

bool surface_place(Surface *surface, const bool *holding, const Firmness *firmness,
                   double *snapshot) {
    return project(surface, (Level){surface->layout.q, true, holding}, firmness, snapshot);
}

bool surface_aim(Surface *surface, const bool *holding, const Firmness *firmness,
                 double *snapshot) {
    return project(surface, (Level){surface->layout.rates, false, holding}, firmness, snapshot);
}

Firmness *surface_firmness(Arena *arena, const Layout *layout) {
    Firmness *firmness = ARENA_NEW(arena, Firmness, layout->size);
    for (size_t i = 0; i < layout->size; i++) {
        firmness[i] = layout_symbol(layout, i)->has_value ? FIRMNESS_GIVEN : FIRMNESS_DEFAULT;
    }
    return firmness;
}
