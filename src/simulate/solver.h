// Equations of motion compiled for some values of the parameters. They fill in a snapshot's
// accelerations and multipliers.
//
// `holding` says for each constraint whether it acts; a one-sided one does so only in contact.
#pragma once

#include "simulate/dynamics.h"

typedef struct Solver Solver;

// The parameters are those of the snapshot `values`.
Solver *solver_new(Arena *arena, const Dynamics *dynamics, const double *values);

typedef enum {
    SOLVE_DONE,
    SOLVE_CONTRADICTORY, // solved all the same, by leaving some equations out
    SOLVE_UNDEFINED,
    SOLVE_UNFIXED,
    SOLVE_UNSOLVABLE,
} Solve;

Solve solver_solve(Solver *solver, const bool *holding, double *snapshot);
// From q and q' to q' and q'', for the stages of a step. It may take a singular mass matrix for a
// merely awkward one. False where there is no such shortcut.
bool solver_shortcut(Solver *solver, const double *state, double *rates);
// After SOLVE_UNFIXED: the name of an acceleration that the equations leave open.
const char *solver_unfixed(const Solver *solver);
// The logarithm of the size of the equations' determinant, which falls without bound towards a
// singularity of the coordinates.
double solver_regularity(Solver *solver, const bool *holding, const double *snapshot);
// An impact without rebound: the impulses of the constraints take away `rates`, an entry for each.
void solver_impact(Solver *solver, const bool *holding, const double *rates, double *snapshot);
