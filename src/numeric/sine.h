// Sines and cosines by their series in fixed point, for this folder alone. MPFR takes four times as
// long at a few hundred bits, since it rounds correctly and a ball needs only a bound.
#pragma once

#include "numeric/ball.h"

// Sets `result` to within one unit in its last place, or gives false where MPFR is the better choice.
// `function` is sin or cos. Not for use from several threads.
bool sine_by_series(mpfr_ptr result, Function function, mpfr_srcptr angle);
