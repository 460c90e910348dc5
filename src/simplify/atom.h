// Making atoms, and the order in which a reader expects terms and factors.
#pragma once

#include "simplify/poly.h"

// Equal arguments give the same atom.
Atom *atom_leaf(Ring *ring, const Expr *leaf);
// `inner` is what it is a function of, for ordering.
Atom *atom_opaque(Ring *ring, const Expr *expr, Poly inner);
// ATOM_SIN, ATOM_EXP, ATOM_SUM or ATOM_KEPT. A cosine is its sine's partner.
Atom *atom_of(Ring *ring, AtomKind kind, Poly inner);

bool poly_is_positive(Poly a);

// A copy, in reading order: accelerations, rates, positions, constants, functions.
Poly poly_sorted(Ring *ring, Poly a);
// Whether the first term in that order is negative.
bool poly_starts_negative(Poly a);
// A copy of the factors in reading order: masses, other parameters, positions, functions, rates.
Factor *monomial_sorted(Ring *ring, const Monomial *m);
