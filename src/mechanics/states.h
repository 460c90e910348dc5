// The states of a system on which a claim about it is tested. Each level narrows the one before,
// and all respect the file's `range` and `assume` lines.
#pragma once

#include "mechanics/system.h"
#include "numeric/domain.h"

typedef enum {
    STATES_FREE,        // constraints ignored
    STATES_HOLONOMIC,   // q, q' and q'' keep the constraints on positions, in contact
    STATES_CONSTRAINED, // and those on velocities
    STATES_MOVING,      // q'' and the multipliers are those of the true motion
    STATES_COUNT,
} States;

const Domain *system_states(const System *system, States states);
// The constraints that these states keep, differentiated until they restrict the positions (layer
// 0), the velocities (1) or the accelerations (2).
Matrix constraint_equations(const System *system, States states, int layer);
