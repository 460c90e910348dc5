// From an expression to a sum of monomials in reduced form.
#pragma once

#include "simplify/poly.h"

// Short sums that stand as factors in the expression, such as x - l in k*(x - l)^2.
typedef struct {
    Atom *atom;   // an ATOM_KEPT
    bool is_kept; // whether to leave it in its brackets
} Bracket;

typedef struct {
    Bracket *items;
    size_t count;
} Brackets;

// Brackets that are met for the first time are added to the list, and multiplied out.
Poly poly_expand(Ring *ring, const Expr *expr, Brackets *brackets);
