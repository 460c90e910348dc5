// Equations of motion whose multipliers follow a convention of the learner's own.
#pragma once

#include "verify/rule.h"

// Whether the true motion satisfies the equations for some values of their multipliers, and those
// are the true ones rescaled or recombined, as writing the constraints differently would make them.
Finding multipliers_are_rescaled(const Trial *trial, Matrix equations);
