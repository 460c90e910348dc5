// One run of some equations of motion: adaptive steps of GSL's Prince-Dormand 8(9) method, each
// brought back onto the constraints. Contact that is lost or made is located, and the run goes on.
// Whatever cannot be followed stops it, with the cause.
#pragma once

#include "simulate/dynamics.h"
#include "simulate/surface.h"

typedef struct Motion Motion;

// `tolerance` bounds the error of each step, relative to the size of the state.
Motion *motion_new(const Dynamics *dynamics, double tolerance);
// Accepts NULL.
void motion_free(Motion *motion);

// Starts, or starts again, from a snapshot's time, state and parameters, moved onto the
// constraints; `firmness` may be NULL. False if it cannot: see motion_failure.
bool motion_start(Motion *motion, const double *snapshot, const Firmness *firmness);
// Goes on until the time `until`, or an event, or a failure, or until `*steps` is used up.
void motion_advance(Motion *motion, double until, size_t *steps);

// Stops a run that would go on for ever at steps of this length.
void motion_give_up(Motion *motion, double step);

// The snapshot at the time reached. After a failure, the last one that can be trusted.
const double *motion_now(const Motion *motion);
// Why the run has stopped; NULL while it has not.
const char *motion_failure(const Motion *motion);
// Whether its equations give the accelerations that a snapshot with the same parameters has.
bool motion_obeys(Motion *motion, const double *snapshot);
double motion_constraint_error(Motion *motion);

typedef enum {
    NEWS_NONE,
    NEWS_MOVED,   // the start was not on the constraints
    NEWS_RELEASE, // a one-sided constraint has let go
    NEWS_IMPACT,  // or has been met, which costs energy
} NewsKind;

typedef struct {
    NewsKind kind;
    const char *text; // lasts until the motion is next used
} News;

// What has happened since this was last asked.
News motion_take_news(Motion *motion);
