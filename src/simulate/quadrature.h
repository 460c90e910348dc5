// The inside of a Functional, shared by its quadrature and its relaxation.
#pragma once

#include "simulate/functional.h"

struct Functional {
    Arena *arena;
    Layout layout;
    Ends ends;
    bool is_singular[2];                              // at the first end and the last
    Tape *tape;                                       // F, dF/dy and dF/dy'
    double *snapshot, *terms;                         // its input and output
    double *lower, *upper;                            // the coordinates' ranges
    double unit[PATH_NODES], unit_weight[PATH_NODES]; // the rule for u from 0 to 1
    double x[PATH_NODES], weight[PATH_NODES];         // and for x(u)
};

// Fills `terms` at one node; false if the path is not allowed there. Right beside a singular end,
// where rounding can make the integrand infinite, the terms are zero instead.
bool functional_terms(Functional *functional, Path path, size_t node);
