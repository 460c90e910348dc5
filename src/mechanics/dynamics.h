// Quantities that come from the Lagrangian and the constraints. Reach them through quantity.h.
#pragma once

#include "mechanics/particles.h"

Formula derive_lagrangian, derive_momenta, derive_mass_matrix, derive_energy, derive_hamiltonian,
    derive_constraints, derive_constraint_rates, derive_normals, derive_equations,
    derive_accelerations, derive_multipliers;
