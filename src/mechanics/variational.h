// Variational problems in numbers: J on a curve, and the extremals between the ends. For a
// mechanical system J is the action. `parameters` holds a value for each of the system's
// parameters, in order, or is NULL for the values in its symbols.
#pragma once

#include "mechanics/system.h"

// A problem compiled. It lives as long as its system.
typedef struct Variational Variational;

typedef enum {
    NATURE_MINIMUM, // among curves that are near in height and in slope
    NATURE_MAXIMUM,
    NATURE_SADDLE,
    NATURE_UNDECIDED, // the second variation does not tell
} Nature;

enum {
    EXTREMAL_POINTS = 201
};

typedef struct {
    double *x;         // EXTREMAL_POINTS values, evenly spaced from end to end
    double *y, *slope; // y[point * coordinates + coordinate]
    double value;      // J
    int legendre;      // 1 or -1 where d2F/dy'2 is definite all along; else 0
    double conjugate;  // the first point conjugate to the start; NaN if there is none
    Nature nature;
    bool is_isolated; // else its neighbours join the same ends
} Extremal;

typedef struct {
    Extremal *items; // by rising J; none if no extremal joins the ends
    size_t count;
} Extremals;

// Needs every coordinate's value at each of two ends.
Variational *variational_new(const System *system, Error *error);

// J on a curve: a column of expressions in the independent variable, an entry a coordinate.
// Whether it meets the ends is not asked.
bool variational_value(Variational *problem, const double *parameters, Matrix curve, double *value,
                       Error *error);

// By shooting from the first end. Fails where that cannot be done, as from a singular point.
// Nothing is added to the system's arena.
bool extremals_find(Arena *arena, Variational *problem, const double *parameters,
                    Extremals *extremals, Error *error);
