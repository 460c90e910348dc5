// Definite integrals in double precision.
#pragma once

#include "algebra/tape.h"

// The integral of a tape's one output over its first input, to about nine figures. The integrand
// may be infinite at the ends. False if the integral has no value, or none could be trusted.
bool quadrature(Tape *tape, double *inputs, double from, double to, double *value);
