// Equations of motion, arranged as a system to be solved for the accelerations.
#pragma once

#include "simulate/snapshot.h"

// The unknowns are the multipliers and then the accelerations. In that order, elimination leaves
// an acceleration without a pivot exactly when the equations do not fix it.
typedef struct {
    Layout layout;
    bool is_own; // the system's, so that the multipliers' signs tell when contact is lost
    bool is_linear;
    size_t rows, unknowns; // the last rows are the constraints'
    Matrix augmented;      // the Jacobian, beside minus the residuals
    Matrix solved;         // the accelerations, where a formula is safe and quicker; else empty
    Matrix constants;      // symbols of its own, which stand in both for the parameters
} Dynamics;

// The system's own equations. `values` is a snapshot, to check that the parameters have values.
Dynamics *dynamics_new(Arena *arena, const Layout *layout, const double *values, Error *error);
// Other equations, as a column of residuals, joined by the system's constraints. They may be
// combined, repeated or not linear in the accelerations, and may hold the multipliers or not.
Dynamics *dynamics_of_equations(Arena *arena, const Layout *layout, const double *values,
                                Matrix residuals, Error *error);
