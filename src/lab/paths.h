// The inside of an Action.
#pragma once

#include "lab/action.h"
#include "simulate/functional.h"

enum {
    HANDLES = 7, // for each coordinate
    MOST_RIVALS = 3,
};

// How long the slowest takes, on the clock on the wall.
#define RACE_SECONDS 4.0

// A curve as it was typed: the coordinates in terms of the independent variable, or with a sweep,
// the variable and the coordinates in terms of that.
typedef struct {
    Tape *tape; // x, y, and their derivatives by what is swept; NULL for none
    Sweep sweep;
    const char *label;
    Path path;
} Typed;

struct Action {
    Bench *bench;
    Dynamics *dynamics; // NULL for a variational problem
    double duration;
    Typed typed_base, typed_bump, rivals[MOST_RIVALS];
    size_t rival_count;

    Arena *arena; // of all below, which is made afresh when values change
    bool is_prepared;
    Error fault; // why it cannot be
    Functional *functional;
    Ends ends;
    double height; // of the path, for scaling bends
    Path anchor;   // the true motion, or the straight line
    Path stationary, base, bump, scratch;
    Stationary nature;

    double size;
    size_t handle;
    bool is_handled; // until then the size swings by itself
    bool is_bent, is_gliding, is_racing;
    double clock, race_clock;
};

// base + size * bump, valid until the next call.
Path action_path_at(Action *action, double size);
// From 0 at the first end to 1 at the last.
double action_handle_fraction(size_t handle);
// "S" or "J".
const char *action_letter(const Action *action);
// Adds to the bump an arch from end to end, narrowed about `centre` by a bell of this width.
void action_add_arch(const Action *action, size_t coordinate, double height, double centre,
                     double width);
