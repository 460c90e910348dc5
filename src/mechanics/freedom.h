// What kinds of constraint a system has, and how much freedom they leave it. One-sided constraints
// are counted as in contact.
#pragma once

#include "mechanics/system.h"

typedef enum {
    CLASS_HOLONOMIC,    // an equation of positions and time
    CLASS_INTEGRABLE,   // on velocities, but holonomic in disguise, alone or with the others
    CLASS_NONHOLONOMIC, // on velocities, and no equation of positions can stand for it
    CLASS_ONE_SIDED,
} ConstraintClass;

typedef struct {
    ConstraintClass kind;
    bool is_moving; // it involves time, or cannot be kept at rest
} Classification;

typedef struct {
    Classification *constraints;
    size_t velocities;     // how many rates may be chosen freely: the degrees of freedom
    size_t configurations; // the dimension of what can be reached; no less than `velocities`
    bool is_integrable;    // whether the two are equal, which is Frobenius's condition

    // Vectors in the space of the coordinates and then time.
    Matrix motions; // columns that span the allowed steps
    // Unless integrable, the Lie bracket of columns `first` and `second`, which is not allowed.
    Matrix escape;
    size_t first, second;
} Freedom;

bool freedom_find(const System *system, Freedom *freedom, Error *error);
// "holonomic", "integrable", "nonholonomic" or "one-sided".
const char *constraint_class_name(ConstraintClass kind);
