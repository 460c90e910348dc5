// Rest, or a steady motion in which some coordinates advance uniformly while the others stay put.
#pragma once

#include "mechanics/system.h"
#include "notation/print.h"

typedef struct {
    const System *system;
    Scope *scope;    // the system's names, and any new constants that were used to state this
    Matrix position; // where none was given, an entry is the coordinate itself
    Matrix rates;    // zero for those that stay put; at a fixed momentum, functions of these
} Steady;

// Reads "phi = pi/3, theta' = Omega", "p_theta = l", or bare values of the coordinates in order.
// `about` may be NULL. A coordinate that a constraint drives at a steady rate is given that rate.
bool steady_read(const System *system, const Field *about, Steady *steady, Error *error);

bool steady_is_moving(const Steady *steady, size_t coordinate);
// The coordinates that stay put.
Matrix steady_resting(const Steady *steady);
// Puts in the rates, no accelerations, and the moving coordinates as functions of time.
Matrix steady_apply(const Steady *steady, Matrix m);

// Gives a value to each open entry of a position that a constraint fixes from the others.
Matrix steady_complete(const Steady *steady, Matrix position);
// "x = 0, theta = pi", without the entries that are open or moving.
char *steady_describe(Arena *arena, const Steady *steady, Matrix position, Form form);
