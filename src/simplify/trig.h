// The identities of the sine and cosine. In reduced form, cos^2 is always written 1 - sin^2.
#pragma once

#include "simplify/poly.h"

Poly trig_sin(Ring *ring, Poly angle);
Poly trig_cos(Ring *ring, Poly angle);

// Joins pairs of terms by the addition formulas: cos a cos b + sin a sin b is cos(a - b).
Poly trig_merge(Ring *ring, Poly a);
// Also opens up an angle that is made of others, where the sum then gets shorter.
Poly trig_shorten(Ring *ring, Poly a);
// Turns 1 - sin^2 back into cos^2 wherever it is a factor of some terms. The result is not reduced.
Poly trig_restore_cosines(Ring *ring, Poly a);
