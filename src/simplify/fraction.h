// Denominators and roots.
#pragma once

#include "simplify/poly.h"

bool poly_has_denominator(Poly a);

// Over a common denominator, in lowest terms; as it was if that is too much work.
Poly poly_together(Ring *ring, Poly a);
// The exponent's denominator divides POWER_UNIT.
Poly poly_power(Ring *ring, Poly base, Rational exponent);
