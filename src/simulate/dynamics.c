#include "simulate/dynamics.h"

#include <math.h>
#include <string.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/quantity.h"
#include "simulate/gauss.h"

enum {
    NEWTON_ITERATIONS = 60
};

// The unknowns are the multipliers and then the accelerations. In that order, elimination leaves
// an acceleration without a pivot exactly when the equations do not fix it.
struct Dynamics {
    Layout layout;
    bool is_own, is_linear;
    size_t rows, unknowns; // the last rows are the constraints'
    Tape *tape;            // the Jacobian, beside minus the residuals
    double *augmented, *step;
    size_t unfixed;
};

static Matrix augment(Matrix jacobian, Matrix residuals) {
    const Matrix right_side = matrix_transpose(matrix_negate(residuals));
    return matrix_transpose(matrix_stack(matrix_transpose(jacobian), right_side));
}

static Dynamics *compile(Arena *arena, const Layout *layout, const double *values, Matrix residuals,
                         Error *error) {
    const System *system = layout->system;
    if (layout->constraint_count > 0) {
        const Matrix rates = quantity_of(system, QUANTITY_CONSTRAINT_RATES);
        residuals = matrix_join(residuals, matrix_rate(rates));
    }
    if (!snapshot_covers(layout, values, residuals, error)) {
        return NULL;
    }
    const Matrix unknowns = matrix_join(system->multipliers, system->accelerations);
    const Matrix jacobian = matrix_jacobian(residuals, unknowns);
    Dynamics *dynamics = ARENA_NEW(arena, Dynamics, 1);
    *dynamics = (Dynamics){.layout = *layout,
                           .is_linear = !matrix_depends_on(jacobian, unknowns),
                           .rows = matrix_size(residuals),
                           .unknowns = matrix_size(unknowns)};
    if (dynamics->is_linear) {
        const Matrix zeros = matrix_new(system->pool, dynamics->unknowns, 1);
        residuals = matrix_substitute(residuals, unknowns, zeros);
    }
    const Matrix augmented = augment(jacobian, residuals);
    dynamics->tape = tape_compile(arena, augmented, layout->symbols);
    dynamics->augmented = ARENA_NEW(arena, double, matrix_size(augmented));
    dynamics->step = ARENA_NEW(arena, double, dynamics->unknowns);
    return dynamics;
}

Dynamics *dynamics_new(Arena *arena, const Layout *layout, const double *values, Error *error) {
    Matrix equations = matrix_new(layout->system->pool, 0, 1);
    if (layout->coordinate_count > 0 &&
        !quantity_derive(layout->system, QUANTITY_EOM, &equations, error)) {
        return NULL;
    }
    Dynamics *dynamics = compile(arena, layout, values, equations, error);
    if (dynamics) {
        dynamics->is_own = true;
    }
    return dynamics;
}

Dynamics *dynamics_of_equations(Arena *arena, const Layout *layout, const double *values,
                                Matrix residuals, Error *error) {
    return compile(arena, layout, values, matrix_flat(residuals), error);
}

const Layout *dynamics_layout(const Dynamics *dynamics) {
    return &dynamics->layout;
}

bool dynamics_is_own(const Dynamics *dynamics) {
    return dynamics->is_own;
}

static double *row_of(const Dynamics *dynamics, size_t row) {
    return dynamics->augmented + row * (dynamics->unknowns + 1);
}

static void assemble(Dynamics *dynamics, const bool *holding, const double *snapshot) {
    const size_t constraints = dynamics->layout.constraint_count;
    tape_run(dynamics->tape, snapshot, dynamics->augmented);
    for (size_t k = 0; k < constraints; k++) {
        if (holding[k]) {
            continue;
        }
        memset(row_of(dynamics, dynamics->rows - constraints + k), 0,
               (dynamics->unknowns + 1) * sizeof(double));
        for (size_t row = 0; row < dynamics->rows; row++) {
            row_of(dynamics, row)[k] = 0;
        }
    }
}

static Solve solve_once(Dynamics *dynamics, const bool *holding, const double *snapshot,
                        double *solution) {
    assemble(dynamics, holding, snapshot);
    double largest = 0;
    for (size_t row = 0; !dynamics->is_own && row < dynamics->rows; row++) {
        largest = fmax(largest, fabs(row_of(dynamics, row)[dynamics->unknowns]));
    }
    const GaussResult result =
        gauss_solve(dynamics->augmented, dynamics->rows, dynamics->unknowns, solution);
    for (size_t i = 0; i < dynamics->unknowns; i++) {
        if (!isfinite(solution[i])) {
            return SOLVE_UNDEFINED;
        }
    }
    if (result.unfixed != GAUSS_NONE && result.unfixed >= dynamics->layout.constraint_count) {
        dynamics->unfixed = result.unfixed;
        return SOLVE_UNFIXED;
    }
    return result.mismatch > 1e-6 * (1 + largest) ? SOLVE_CONTRADICTORY : SOLVE_DONE;
}

// Newton's method, from the last solution where there is one.
static Solve solve_iterating(Dynamics *dynamics, const bool *holding, double *snapshot) {
    double *unknowns = snapshot + dynamics->layout.multipliers;
    for (size_t i = 0; i < dynamics->unknowns; i++) {
        unknowns[i] = isfinite(unknowns[i]) && unknowns[i] != 0 ? unknowns[i] : 0.1;
    }
    for (int iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
        const Solve outcome = solve_once(dynamics, holding, snapshot, dynamics->step);
        if (outcome > SOLVE_CONTRADICTORY) {
            return iteration == 0 ? outcome : SOLVE_UNSOLVABLE;
        }
        bool has_settled = true;
        for (size_t i = 0; i < dynamics->unknowns; i++) {
            unknowns[i] += dynamics->step[i];
            has_settled &= fabs(dynamics->step[i]) <= 1e-12 * (1 + fabs(unknowns[i]));
        }
        if (has_settled) {
            return outcome;
        }
    }
    return SOLVE_UNSOLVABLE;
}

Solve dynamics_solve(Dynamics *dynamics, const bool *holding, double *snapshot) {
    if (!dynamics->is_linear) {
        return solve_iterating(dynamics, holding, snapshot);
    }
    return solve_once(dynamics, holding, snapshot, snapshot + dynamics->layout.multipliers);
}

const char *dynamics_unfixed(const Dynamics *dynamics) {
    const Layout *layout = &dynamics->layout;
    return layout_symbol(layout, layout->multipliers + dynamics->unfixed)->name;
}

double dynamics_regularity(Dynamics *dynamics, const bool *holding, const double *snapshot) {
    if (solve_once(dynamics, holding, snapshot, dynamics->step) == SOLVE_UNFIXED) {
        return -INFINITY;
    }
    double logarithm = 0;
    for (size_t row = 0; row < dynamics->rows; row++) {
        const double *entries = row_of(dynamics, row);
        size_t pivot = 0;
        while (pivot < dynamics->unknowns && entries[pivot] == 0) {
            pivot++;
        }
        logarithm += pivot < dynamics->unknowns ? log(fabs(entries[pivot])) : 0;
    }
    return logarithm;
}

void dynamics_impact(Dynamics *dynamics, const bool *holding, const double *rates,
                     double *snapshot) {
    const Layout *layout = &dynamics->layout;
    const size_t free_rows = dynamics->rows - layout->constraint_count;
    assemble(dynamics, holding, snapshot);
    for (size_t row = 0; row < dynamics->rows; row++) {
        const bool is_held = row >= free_rows && holding[row - free_rows];
        row_of(dynamics, row)[dynamics->unknowns] = is_held ? -rates[row - free_rows] : 0;
    }
    gauss_solve(dynamics->augmented, dynamics->rows, dynamics->unknowns, dynamics->step);
    for (size_t i = 0; i < layout->coordinate_count; i++) {
        snapshot[layout->rates + i] += dynamics->step[layout->constraint_count + i];
    }
}
