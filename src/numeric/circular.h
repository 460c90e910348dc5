// Sines, cosines and arctangents of MPFR numbers. Every survey draws the same angles, and these are
// the dearest operations in it, so recent results are kept.
#pragma once

#include "numeric/ball.h"

// Returns whether it had to round; numeric/sine.h bounds the error. Not for use from several
// threads.
bool circular_evaluate(mpfr_ptr result, Function function, mpfr_srcptr angle);
