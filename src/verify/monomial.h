// Recognising a table of numbers as a product of powers of known things.
#pragma once

#include "algebra/matrix.h"

typedef struct {
    Matrix atoms;         // the likelier first
    size_t points;        // more than there are atoms
    const double *values; // a row for each point, a column for each atom; none is zero
} Samples;

typedef struct {
    const Expr *expr;                    // NULL if there is none
    size_t parameter_count, other_count; // of the atoms in it
    bool has_varying_root;
} Monomial;

// Drops each atom that is itself a monomial in those before it, as sin 2x is in sin x and cos x.
Samples samples_independent(Arena *arena, Samples samples);
// A simple fraction times whole or half powers of the atoms, equal to `target` at every point.
Monomial monomial_fit(Arena *arena, Samples samples, const double *target);
