// Sines, cosines and arctangents of MPFR numbers. Every survey draws the same angles, and these are
// the dearest operations in it, so recent results are kept. They are exactly MPFR's own.
#pragma once

#include "numeric/ball.h"

// Rounds to nearest, and returns whether it had to round. Not for use from several threads.
bool circular_evaluate(mpfr_ptr result, Function function, mpfr_srcptr angle);
