// Denominators and roots.
#pragma once

#include "simplify/poly.h"

// Whether it is a sum or a cosine in a denominator, which a numerator might cancel.
bool factor_is_denominator(Factor factor);
bool poly_has_denominator(Poly a);

// Over a common denominator, in lowest terms; as it was if that is too much work.
Poly poly_together(Ring *ring, Poly a);
// The exponent's denominator divides POWER_UNIT.
Poly poly_power(Ring *ring, Poly base, Rational exponent);
