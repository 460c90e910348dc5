// The constraint force without multipliers or accelerations, after Cortizo (1988): Fc is
// X + F1 + F2 + F3. Vectors and matrices are in stacked Cartesian components, and unsimplified.
#pragma once

#include "mechanics/particles.h"

typedef struct {
    Matrix tangents;        // columns that span the virtual displacements: S, unless constrained
    Matrix projection;      // P, onto them at right angles
    Matrix mass_projection; // Pm, onto them at right angles by the mass metric
    Matrix mbar;            // P M, acting on the components along `tangents`
    Matrix xi;              // M Mbar^-1 - Id on tangent vectors, and zero on normal ones
    Matrix delta;           // the part of x'' that Pm sends to zero, which the constraints fix
    Matrix friction;        // X, the tangential part of the `friction` lines
    Matrix curvature;       // F1 = M delta
    Matrix imbalance;       // F2 = Xi (X + P F), which equal masses make zero
    Matrix load;            // F3 = -(Id - P) F
    Matrix total;
} Cortizo;

// Needs a system of point masses alone, in which every applied force is known as a vector.
bool cortizo_find(const System *system, Cortizo *parts, Error *error);

// Reach these through quantity.h.
Formula derive_projection, derive_mass_projection, derive_mbar, derive_xi, derive_delta,
    derive_friction, derive_curvature_force, derive_imbalance_force, derive_load_force;
