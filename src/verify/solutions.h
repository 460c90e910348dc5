// The states on which a set of equations holds, and whether others hold there too.
#pragma once

#include "verify/rule.h"

Matrix multipliers_in(const Goal *goal, Matrix equations);
// The symbols with the most primes; or the parameters, if nothing varies. Never multipliers.
Matrix leading_symbols(const Goal *goal, Matrix equations);

// Solves for the goal's unknowns if it has any, else for the equations' leading symbols, and for
// whatever else it takes to stay on the constraints.
Domain *solutions_of(const Goal *goal, Matrix equations);

// Whether every solution of `premises` satisfies `conclusions`, for some value of `free_symbols`
// in them, which enter linearly.
Finding solutions_satisfy(const Trial *trial, Matrix premises, Matrix conclusions,
                          Matrix free_symbols);
