// Scopes for testing the notation without a system file.
#pragma once

#include "notation/scope.h"

// A scope with the time t. Each list is apart by spaces, but `abbreviations` is "name=text|...".
Scope *test_scope(Arena *arena, const char *varying, const char *parameters,
                  const char *abbreviations);
// A scope that takes any name, as `same` has.
Scope *test_open_scope(Arena *arena);
// Coordinates theta phi x y theta1 theta2; the usual parameters; the abbreviations psi (a scalar),
// q and u (vectors), A (2 by 2) and S (3 by 2); and the quantities T and L.
Scope *test_usual_scope(Arena *arena);
