// Looking for all the roots of a set of equations in double precision, by the Gauss-Newton method
// from many starting points. What it finds are roots; it cannot promise that there are no others.
#pragma once

#include <stdbool.h>

#include "base/arena.h"

// Where to look for one unknown. Roots beyond the bounds are given too, if they turn up.
typedef struct {
    double lower, upper; // may be infinite
    double unit;         // a typical size
    bool is_angle;       // values 2 pi apart are one root
} SearchAxis;

// Fills the residuals and their Jacobian, row by row. False where they are undefined.
typedef bool SearchFunction(void *context, const double *x, double *residuals, double *jacobian);

typedef struct {
    SearchFunction *function;
    void *context;
    const SearchAxis *axes;
    size_t unknowns, equations; // at least one of each
    size_t starts;
} Search;

typedef struct {
    double *x;
    bool is_isolated; // else it is one of a few that stand for a continuum
} Root;

typedef struct {
    Root *items;
    size_t count;
    size_t usable_starts; // those at which the function was defined
} Roots;

Roots search_roots(Arena *arena, Search search);

// The length against which a change in x is small or large.
double search_scale(SearchAxis axis, double x);
// The largest difference in any unknown, in units of its scale.
double search_distance(const SearchAxis *axes, size_t count, const double *a, const double *b);
