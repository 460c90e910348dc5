// Extremals in closed form, where Euler's equations are simple enough.
#pragma once

#include "mechanics/variational.h"

// Solves Euler's equations where they are algebraic, or each y'' = c*y + f(x) with f made of
// powers, sines and exponentials, and fits the ends. The curve has been confirmed.
bool extremal_closed_form(const Variational *problem, Matrix *curve);

// The integral between the ends, where the integrand along the curve is a polynomial; else NULL.
const Expr *variational_exact_value(const Variational *problem, Matrix curve);

// Whether Euler's equations are linear in the functions and free of their derivatives, so that
// they leave one curve and no constants with which to meet the ends.
bool variational_is_algebraic(const Variational *problem);

// "1 + x/5" or "y = 1 + x/5", with a member for each coordinate.
bool variational_read_curve(const Variational *problem, const Field *field, Matrix *curve,
                            Error *error);
// J on the curve that a field states, or for NULL its least value on an extremal. It is a formula
// if one is known, and else a decimal at the parameters' values. `is_exact` may be NULL.
const Expr *variational_j(Variational *problem, const Field *curve, bool *is_exact, Error *error);
// Refuses a system in which some parameter has no value.
bool parameters_have_values(Matrix parameters, Error *error);
