// Exact division, and finding the factors of a sum. The atoms' rules play no part here.
#pragma once

#include "simplify/poly.h"

typedef enum {
    CONTENT_SHARED,  // only what every term has: x/a + x^2 gives x
    CONTENT_CLEARED, // whatever leaves no denominator behind: x/a + x^2 gives x/a
} ContentKind;

// The common factor of the terms, signed so that what is left starts with a positive term.
Term poly_content(Ring *ring, Poly a, ContentKind kind);

// False unless the divisor goes in exactly. A single term always does.
bool poly_divide(Ring *ring, Poly dividend, Poly divisor, Poly *quotient);

// As one term, in which ATOM_SUMs stand for the factors. It finds those that lack some atom of the
// whole, and those marked as divisors.
Term poly_factor(Ring *ring, Poly a, ContentKind kind);
