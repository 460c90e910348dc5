// The set of states on which a claim has to hold. NULL is the widest domain, in which each symbol
// roams its own range; the functions here narrow a domain into a new one.
#pragma once

#include "algebra/matrix.h"

typedef struct Domain Domain;

struct Domain {
    const Domain *wider; // satisfied first
    Matrix equations;    // all zero; empty for an inequality
    Matrix unknowns;
    size_t preferred;
    Matrix jacobian;
    bool is_linear;
    bool ignores_ranges;
    const Expr *positive;
};

// Where all `equations` are zero. They are solved for as many of `unknowns` as it takes, by
// Newton's method from a random start, using the first `preferred` of them where those will do.
// An unknown must not disturb the wider domain's equations.
Domain *domain_solving(const Domain *wider, Matrix equations, Matrix unknowns, size_t preferred);
// Where an expression is positive.
const Domain *domain_where(const Domain *wider, const Expr *positive);
