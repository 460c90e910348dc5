// Quantities that come from the particles' positions. Reach them through quantity.h.
#pragma once

#include "mechanics/quantity.h"

// Gives a matrix with no pool where the system defeats it.
typedef Matrix Formula(const System *system);

Formula derive_coordinates, derive_position, derive_velocity, derive_s, derive_sdot, derive_masses,
    derive_force, derive_kinetic, derive_potential, derive_q, derive_q_other,
    derive_constraint_force;

// The `friction` lines as they are written, normal parts and all.
Matrix particles_friction(const System *system);
