// Independent angles. Sines of a, b and a - b hide common factors from division; written in two of
// the three, every sum has just one form.
#pragma once

#include "simplify/poly.h"

typedef struct Angles Angles;

// The sine and cosine of one angle, in terms of whatever atoms.
typedef struct {
    Poly sin, cos;
} Turn;

// Of the angle of a sine, times a whole number.
Turn turn_of(Ring *ring, Atom *sine, int64_t multiple);
Turn turn_add(Ring *ring, Turn a, Turn b);

// Chosen from the angles that the ring has met, with those in denominators first. NULL if there
// are none of those, or if the angles are independent already, or too many.
const Angles *angles_choose(Ring *ring);
// False if the angle is no sum of whole multiples of them.
bool angles_open(Ring *ring, const Angles *angles, Poly angle, Turn *turn);
