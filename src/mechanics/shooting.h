// A variational problem, compiled for shooting and for testing curves against it.
#pragma once

#include "algebra/tape.h"
#include "mechanics/variational.h"

struct Variational {
    const System *system;
    const Expr *integrand;
    const Expr *from, *to; // the independent variable at the two ends
    Matrix first, last;    // the coordinates there
    Matrix inputs;         // x, y, y', then the parameters
    Tape *ends;            // from, to, first, last
    Tape *margins;         // how far each coordinate is within its lower and its upper bound
    // These two are NULL unless Euler's equations fix y'' and there are no constraints.
    Tape *flow;    // F, y'', and the Jacobian of y'' in y and y'
    Tape *hessian; // of F in y'
};

// Values for the inputs, with zeros for x, y and y'.
double *variational_inputs(Arena *arena, const Variational *problem, const double *parameters);
// The outputs of `ends`.
const double *variational_ends(Arena *arena, const Variational *problem, const double *inputs);
// The integrand along a curve, as a function of the independent variable.
const Expr *variational_along(const Variational *problem, Matrix curve);
// A function of y, y' and y'' along a curve.
Matrix variational_on_curve(const System *system, Matrix m, Matrix curve);
// What a curve lacks of the values at the first end, and then at the last.
Matrix variational_misses(const Variational *problem, Matrix curve);
