#include "simulate/solver.h"

#include <math.h>
#include <string.h>

#include "numeric/gauss.h"

enum {
    NEWTON_ITERATIONS = 60
};

struct Solver {
    Dynamics dynamics;
    Tape *tape, *shortcut;
    double *augmented, *step;
    size_t unfixed;
};

// A tape works out once whatever depends only on symbols that are not among its inputs.
Solver *solver_new(Arena *arena, const Dynamics *dynamics, const double *values) {
    const Layout *layout = &dynamics->layout;
    for (size_t i = 0; i < dynamics->constants.rows; i++) {
        dynamics->constants.entries[i]->symbol->value = values[layout->parameters + i];
    }
    Matrix inputs = layout->symbols;
    inputs.rows = dynamics->is_linear ? layout->multipliers : layout->parameters;
    Solver *solver = ARENA_NEW(arena, Solver, 1);
    *solver = (Solver){.dynamics = *dynamics,
                       .tape = tape_compile(arena, dynamics->augmented, inputs),
                       .augmented = ARENA_NEW(arena, double, matrix_size(dynamics->augmented)),
                       .step = ARENA_NEW(arena, double, dynamics->unknowns)};
    if (dynamics->solved.rows > 0) {
        const Matrix state = {inputs.pool, 2 * layout->coordinate_count, 1,
                              inputs.entries + layout->q};
        solver->shortcut = tape_compile(arena, dynamics->solved, state);
    }
    return solver;
}

static double *row_of(const Solver *solver, size_t row) {
    return solver->augmented + row * (solver->dynamics.unknowns + 1);
}

static void assemble(Solver *solver, const bool *holding, const double *snapshot) {
    const size_t constraints = solver->dynamics.layout.constraint_count;
    tape_run(solver->tape, snapshot, solver->augmented);
    for (size_t k = 0; k < constraints; k++) {
        if (holding[k]) {
            continue;
        }
        memset(row_of(solver, solver->dynamics.rows - constraints + k), 0,
               (solver->dynamics.unknowns + 1) * sizeof(double));
        for (size_t row = 0; row < solver->dynamics.rows; row++) {
            row_of(solver, row)[k] = 0;
        }
    }
}

static Solve solve_once(Solver *solver, const bool *holding, const double *snapshot,
                        double *solution) {
    assemble(solver, holding, snapshot);
    double largest = 0;
    for (size_t row = 0; !solver->dynamics.is_own && row < solver->dynamics.rows; row++) {
        largest = fmax(largest, fabs(row_of(solver, row)[solver->dynamics.unknowns]));
    }
    const GaussResult result =
        gauss_solve(solver->augmented, solver->dynamics.rows, solver->dynamics.unknowns, solution);
    for (size_t i = 0; i < solver->dynamics.unknowns; i++) {
        if (!isfinite(solution[i])) {
            return SOLVE_UNDEFINED;
        }
    }
    if (result.unfixed != GAUSS_NONE &&
        result.unfixed >= solver->dynamics.layout.constraint_count) {
        solver->unfixed = result.unfixed;
        return SOLVE_UNFIXED;
    }
    return result.mismatch > 1e-6 * (1 + largest) ? SOLVE_CONTRADICTORY : SOLVE_DONE;
}

// Newton's method, from the last solution where there is one.
static Solve solve_iterating(Solver *solver, const bool *holding, double *snapshot) {
    double *unknowns = snapshot + solver->dynamics.layout.multipliers;
    for (size_t i = 0; i < solver->dynamics.unknowns; i++) {
        unknowns[i] = isfinite(unknowns[i]) && unknowns[i] != 0 ? unknowns[i] : 0.1;
    }
    for (int iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
        const Solve outcome = solve_once(solver, holding, snapshot, solver->step);
        if (outcome > SOLVE_CONTRADICTORY) {
            return iteration == 0 ? outcome : SOLVE_UNSOLVABLE;
        }
        bool has_settled = true;
        for (size_t i = 0; i < solver->dynamics.unknowns; i++) {
            unknowns[i] += solver->step[i];
            has_settled &= fabs(solver->step[i]) <= 1e-12 * (1 + fabs(unknowns[i]));
        }
        if (has_settled) {
            return outcome;
        }
    }
    return SOLVE_UNSOLVABLE;
}

Solve solver_solve(Solver *solver, const bool *holding, double *snapshot) {
    if (!solver->dynamics.is_linear) {
        return solve_iterating(solver, holding, snapshot);
    }
    return solve_once(solver, holding, snapshot, snapshot + solver->dynamics.layout.multipliers);
}

bool solver_shortcut(Solver *solver, const double *state, double *rates) {
    if (!solver->shortcut) {
        return false;
    }
    const size_t n = solver->dynamics.layout.coordinate_count;
    double sum = 0;
    tape_run(solver->shortcut, state, rates + n);
    for (size_t i = 0; i < n; i++) {
        rates[i] = state[n + i];
        sum += rates[n + i];
    }
    return isfinite(sum);
}

const char *solver_unfixed(const Solver *solver) {
    const Layout *layout = &solver->dynamics.layout;
    return layout_symbol(layout, layout->multipliers + solver->unfixed)->name;
}

double solver_regularity(Solver *solver, const bool *holding, const double *snapshot) {
    if (solve_once(solver, holding, snapshot, solver->step) == SOLVE_UNFIXED) {
        return -INFINITY;
    }
    double logarithm = 0;
    for (size_t row = 0; row < solver->dynamics.rows; row++) {
        const double *entries = row_of(solver, row);
        size_t pivot = 0;
        while (pivot < solver->dynamics.unknowns && entries[pivot] == 0) {
            pivot++;
        }
        logarithm += pivot < solver->dynamics.unknowns ? log(fabs(entries[pivot])) : 0;
    }
    return logarithm;
}

void solver_impact(Solver *solver, const bool *holding, const double *rates, double *snapshot) {
    const Layout *layout = &solver->dynamics.layout;
    const size_t free_rows = solver->dynamics.rows - layout->constraint_count;
    assemble(solver, holding, snapshot);
    for (size_t row = 0; row < solver->dynamics.rows; row++) {
        const bool is_held = row >= free_rows && holding[row - free_rows];
        row_of(solver, row)[solver->dynamics.unknowns] = is_held ? -rates[row - free_rows] : 0;
    }
    gauss_solve(solver->augmented, solver->dynamics.rows, solver->dynamics.unknowns, solver->step);
    for (size_t i = 0; i < layout->coordinate_count; i++) {
        snapshot[layout->rates + i] += solver->step[layout->constraint_count + i];
    }
}
