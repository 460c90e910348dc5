// The states that a system's constraints allow, and moving a snapshot back onto them.
#pragma once

#include "simulate/snapshot.h"

typedef struct Surface Surface;

// An entry for each constraint, valid until the surface is next used.
typedef struct {
    const double *gaps;  // g; 0 for a constraint on velocities
    const double *rates; // g', or g itself for a constraint on velocities
} Departure;

// How loath one is to change an entry of a snapshot.
typedef enum {
    FIRMNESS_DEFAULT,
    FIRMNESS_GIVEN,
    FIRMNESS_JUST_SET,
} Firmness;

Surface *surface_new(Arena *arena, const Layout *layout);
Departure surface_departure(Surface *surface, const double *snapshot);
// The largest gap or rate among the constraints that are holding.
double surface_error(Surface *surface, const bool *holding, const double *snapshot);

// Both make the least change that satisfies the constraints that are holding, or return false and
// change nothing. With `firmness`, an entry for each of the snapshot's, the firmer entries change
// only if the others will not do; without it, the snapshot should be nearly right already.
bool surface_place(Surface *surface, const bool *holding, const Firmness *firmness,
                   double *snapshot);
bool surface_aim(Surface *surface, const bool *holding, const Firmness *firmness, double *snapshot);
// FIRMNESS_GIVEN for each entry of a snapshot whose symbol has a value.
Firmness *surface_firmness(Arena *arena, const Layout *layout);
