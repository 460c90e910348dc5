// Where a system can stay at rest, in numbers. `parameters` is as in modes.h.
#pragma once

#include "mechanics/modes.h"

typedef struct {
    double *position; // an entry a coordinate; an angle without a range is in (-pi, pi]
    Stability stability;
    bool is_isolated; // else it stands for a continuum, bar any of a cyclic coordinate
} Equilibrium;

typedef struct {
    Equilibrium *items; // in ascending order of position
    size_t count;
} Equilibria;

// Make it once and use it for any values; it lives as long as the system. `about` is NULL for
// rest, or gives the rates or momenta of a steady motion: "theta' = Omega", "p_theta = l".
Statics *statics_new(const System *system, const Field *about, Error *error);

// Searches from many starting points, within the ranges and on their edges. A coordinate that
// makes no difference is left at its starting value. Nothing is added to the system's arena.
Equilibria equilibria_find(Arena *arena, Statics *statics, const double *parameters);
