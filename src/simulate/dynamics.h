// Equations of motion, compiled: they fill in a snapshot's accelerations and multipliers.
//
// `holding` says for each constraint whether it acts; a one-sided one does so only in contact.
#pragma once

#include "simulate/snapshot.h"

typedef struct Dynamics Dynamics;

// The system's own equations. `values` is a snapshot, to check that the parameters have values.
Dynamics *dynamics_new(Arena *arena, const Layout *layout, const double *values, Error *error);
// Other equations, as a column of residuals, joined by the system's constraints. They may be
// combined, repeated or not linear in the accelerations, and may hold the multipliers or not.
Dynamics *dynamics_of_equations(Arena *arena, const Layout *layout, const double *values,
                                Matrix residuals, Error *error);

const Layout *dynamics_layout(const Dynamics *dynamics);
// Whether the multipliers are the system's, so that their signs tell when contact is lost.
bool dynamics_is_own(const Dynamics *dynamics);

typedef enum {
    SOLVE_DONE,
    SOLVE_CONTRADICTORY, // solved all the same, by leaving some equations out
    SOLVE_UNDEFINED,
    SOLVE_UNFIXED,
    SOLVE_UNSOLVABLE,
} Solve;

Solve dynamics_solve(Dynamics *dynamics, const bool *holding, double *snapshot);
// After SOLVE_UNFIXED: the name of an acceleration that the equations leave open.
const char *dynamics_unfixed(const Dynamics *dynamics);
// The logarithm of the size of the equations' determinant, which falls without bound towards a
// singularity of the coordinates.
double dynamics_regularity(Dynamics *dynamics, const bool *holding, const double *snapshot);
// An impact without rebound: the impulses of the constraints take away `rates`, an entry for each.
void dynamics_impact(Dynamics *dynamics, const bool *holding, const double *rates,
                     double *snapshot);
