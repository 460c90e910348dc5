// One state in a domain: a value for every symbol, and so for every expression.
#pragma once

#include "numeric/domain.h"
#include "numeric/linear.h"

typedef struct Point Point;

// Which symbols a neighbouring point draws afresh.
typedef enum {
    REDRAW_RATES,
    REDRAW_STATE,
    REDRAW_ALL
} Redraw;

Precision point_precision(const Point *point);
const Ball *point_value(Point *point, const Expr *expr);
BallMatrix point_matrix(Point *point, Matrix m);
// Fixes a symbol's value, whatever its range. The domain's equations are not solved again.
void point_set(Point *point, const Expr *symbol, const Ball *value);
// Moves the point onto the equations of one more narrowing, ignoring `domain->wider`. Gives
// SIGN_ZERO on success, SIGN_BLURRED, or SIGN_UNDEFINED when no solution was found in range.
Sign point_narrow(Point *point, const Domain *domain);

// Another point of the same domain, with the same parameters unless all is redrawn, and for
// REDRAW_RATES the same time and positions. Different `variant`s, from 1, give different points.
// NULL if none was found. It lives as long as `point`.
Point *point_neighbour(Point *point, Redraw redraw, unsigned variant);
