// The set of states on which a claim has to hold. NULL is the widest domain, in which each symbol
// roams its own range; the functions here narrow a domain into a new one.
#pragma once

#include "algebra/tape.h"
#include "base/map.h"

typedef struct Domain Domain;

// These two are filled in as the domain is used.
typedef struct {
    Matrix inputs;
    Tape *tape; // the equations and their Jacobian, in doubles
} Sketch;

typedef struct {
    Matrix kept;
    Map spots;
    size_t value_count;
} Atlas;

struct Domain {
    const Domain *wider; // satisfied first
    Matrix equations;    // all zero; empty for an inequality
    Matrix unknowns;
    size_t preferred;
    Matrix jacobian;
    bool is_linear;
    bool ignores_ranges;
    const Expr *positive;
    Sketch *sketch; // for equations that are not linear
    Atlas *atlas;   // for a domain that narrows nothing, but remembers
};

// Where all `equations` are zero. They are solved for as many of `unknowns` as it takes, by
// Newton's method from a random start, using the first `preferred` of them where those will do.
// An unknown must not disturb the wider domain's equations.
Domain *domain_solving(const Domain *wider, Matrix equations, Matrix unknowns, size_t preferred);
// Where an expression is positive.
const Domain *domain_where(const Domain *wider, const Expr *positive);
// The same states, for a domain that is surveyed again and again. Each point is found only once,
// and so are the values of `kept` there. That changes no finding.
const Domain *domain_remembering(const Domain *wider, Matrix kept);
