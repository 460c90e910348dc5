// The inside of a Motion, shared by its stepping and its events.
#pragma once

#include <gsl/gsl_odeiv2.h>

#include "simulate/motion.h"
#include "simulate/solver.h"

// How far past a one-sided constraint a state may be, and still only touch it.
#define CONTACT_SLACK 1e-10

struct Motion {
    Arena *arena, *scratch;
    const Dynamics *dynamics;
    Arena *solver_arena;
    Solver *solver;
    Layout layout;
    Surface *surface;
    double tolerance;

    gsl_odeiv2_system equations;
    gsl_odeiv2_step *stepper;
    gsl_odeiv2_control *control;
    gsl_odeiv2_evolve *evolve;
    double step_size;

    double *now, *before, *trial; // snapshots
    double *step_error;
    bool *holding;
    double *lower, *upper; // the coordinates' ranges
    bool has_one_sided, has_ranges;

    Solve trouble;     // the last that was met within this step
    double regularity; // at the start
    size_t stalls;     // steps or events in a row that hardly moved time on
    Error failure, news;
    NewsKind news_kind;
};

// Ends the run, and returns false.
bool motion_fail_to_solve(Motion *motion, Solve trouble);

// Decides which one-sided constraints hold at the start, and moves it onto those that do.
bool events_start(Motion *motion, const Firmness *firmness);
// Looks over the step from `before` to `now`. If something happened within it, takes `now` back
// to that instant, deals with it and returns true.
bool events_check(Motion *motion);
