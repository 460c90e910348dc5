// Sines and cosines by their series in fixed point, for this folder alone. MPFR's are dearer at a
// few hundred bits, since they are rounded correctly, and a ball needs only a bound.
#pragma once

#include "numeric/ball.h"

enum {
    SINE_DEPTH = 128
};

// Sets `result` to the sine or cosine, or gives false where MPFR is the better choice. The error is
// at most one unit in the last place, plus 2^-(precision + SINE_DEPTH) for an angle beyond 1/2.
// Not for use from several threads.
bool sine_by_series(mpfr_ptr result, Function function, mpfr_srcptr angle);
