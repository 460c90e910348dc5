// What the motion keeps constant, and the forms of the equations that make use of it.
#pragma once

#include "mechanics/particles.h"

// Whether L is free of coordinate number `index`, whatever its formula looks like.
bool conservation_is_cyclic(const System *system, size_t index);
// Whether its rate is zero on every motion.
bool conservation_holds(const System *system, const Expr *quantity);
// The rate of the energy function on a motion, in the state and the multipliers.
const Expr *conservation_energy_rate(const System *system);
// Whether the energy function is T + V, for a system that has those.
bool conservation_is_total_energy(const System *system);

typedef enum {
    CONSERVED_MOMENTUM,       // of a cyclic coordinate
    CONSERVED_TOTAL_MOMENTUM, // their sum, when L is blind to a common shift of all coordinates
    CONSERVED_ENERGY,         // the energy function
} ConservedKind;

typedef struct {
    ConservedKind kind;
    size_t coordinate; // of a CONSERVED_MOMENTUM
    const Expr *value; // unsimplified
} Conserved;

typedef struct {
    Conserved *items;
    size_t count;
} ConservedList;

// The constants of the motion that these symmetries give. There may be others.
ConservedList conservation_find(const System *system);

// The energy function with the coordinates at rest, but for those whose conserved momenta keep them
// moving. Those momenta stand in it as the symbols of `system->momenta`, which get their values
// from QUANTITY_MOMENTA. 1 by 1.
bool conservation_effective_potential(const System *system, Matrix *value, Error *error);

// Reach these through quantity.h.
Formula derive_effective_potential, derive_flow, derive_hamilton_equations;
