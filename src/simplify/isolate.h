// Solving one equation for one unknown at a time, factor by factor.
#pragma once

#include "algebra/matrix.h"

// Ways to make an expression zero: each sets an unknown to a value, which may hold other unknowns.
typedef struct {
    Matrix unknowns, values;
    bool is_complete; // every factor that holds an unknown was solved
    size_t cost;      // higher for a step that is likelier to lose solutions or to lead nowhere
} Isolations;

// Values that are not real are not weeded out. Angles are given within one turn.
Isolations isolate(const Expr *expr, Matrix unknowns);

// The roots of a x^2 + b x + c, the one with the minus sign first.
Matrix quadratic_roots(const Expr *a, const Expr *b, const Expr *c);
