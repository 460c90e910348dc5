// The integral of a system's L or integrand along paths between fixed ends, and the search for a
// path on which it is stationary. A path is its values at the nodes of a quadrature rule.
#pragma once

#include "simulate/snapshot.h"

typedef struct Functional Functional;

enum {
    PATH_NODES = 224
};

typedef struct {
    double *x, *weight; // the independent variable, and each node's share of it
    double *y, *slope;  // y[coordinate * PATH_NODES + node]
} Path;

typedef struct {
    double from, to;
    const double *first, *last; // an entry a coordinate
} Ends;

typedef enum {
    STATIONARY_NONE,
    STATIONARY_LEAST,
    STATIONARY_GREATEST,
    STATIONARY_SADDLE,
} Stationary;

// `values` is a snapshot that gives the parameters. All that follows is made in `arena`.
Functional *functional_new(Arena *arena, const Layout *layout, const double *values, Ends ends);

// The nodes and weights for any parameter that runs from 0 to 1, in a path that is otherwise zero.
Path path_over_unit(const Functional *functional);
// These two share the functional's own nodes, as must the paths given to those below them.
Path path_zero(const Functional *functional);
Path path_straight(const Functional *functional);
// result = a * first + b * second. The result may be either of them.
void path_combine(const Functional *functional, double a, Path first, double b, Path second,
                  Path result);

// NaN where the path leaves the integrand's domain or a coordinate's range. `running`, unless it
// is NULL, gets the integral up to each node.
double functional_value(Functional *functional, Path path, double *running);

// Moves `path` to a stationary one among the sums of `anchor` and a spline that vanishes at the
// ends. It goes downhill if `descends`, and otherwise to wherever the gradient is least, which
// finds saddles too. The path is left as it was if there is none to be found.
Stationary functional_relax(Functional *functional, Path anchor, bool descends, Path path);
