// Small motion about an equilibrium, in numbers. `parameters` holds a value for each of the
// system's parameters, in order, or is NULL for the values in its symbols.
#pragma once

#include "mechanics/system.h"

// A system's conditions for rest and its linearisation, compiled. See statics_new.
typedef struct Statics Statics;

typedef enum {
    STABILITY_STABLE,
    STABILITY_UNSTABLE,
    STABILITY_NEUTRAL, // nothing grows exponentially, but some direction has no restoring force
    STABILITY_UNKNOWN, // as when the linearised equations change with time
} Stability;

// The displacement exp(growth*t) * (shape*cos(frequency*t) - lag*sin(frequency*t)).
typedef struct {
    double frequency, growth;
    double *shape; // an entry a coordinate; the largest is 1
    double *lag;   // zeros, unless forces depend on velocities
} Mode;

typedef struct {
    Mode *items; // by rising frequency
    size_t count;
    Stability stability;
} Modes;

// "stable", "unstable", "neutral" or "unknown".
const char *stability_name(Stability stability);

// `position` is an equilibrium, with an entry for each coordinate.
bool modes_find(Arena *arena, Statics *statics, const double *parameters, const double *position,
                Modes *modes, Error *error);
