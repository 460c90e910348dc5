// The conditions on the parameters under which an equilibrium in closed form exists, or is stable.
#pragma once

#include "mechanics/candidate.h"
#include "mechanics/small_motion.h"

// Expressions that must not be negative, each of which is for some values.
// None if it always exists.
Matrix outlook_existence(const Balance *balance, const Candidate *candidate);

typedef struct {
    bool is_possible;  // no condition always fails
    bool is_marginal;  // some direction has no stiffness at all
    Matrix conditions; // what must be positive, and is for only some values
} Outlook;

// What it takes for every displacement to be pushed back, or for `sign` -1 pushed further.
// False where stiffness alone does not decide, as with gyroscopic forces.
bool outlook_stability(const SmallMotion *motion, int sign, Outlook *outlook);
