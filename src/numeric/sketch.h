// Most of Newton's steps only bring a point near its equations, and doubles will do for those. For
// this folder alone.
#pragma once

#include "numeric/sample.h"

enum {
    NEWTON_STEPS = 90,
    NEWTON_SETBACKS = 6, // steps that leave the residuals no smaller, as where there is no root
    NEWTON_HALVINGS = 12
};

// Moves the first `count` unknowns to about nine figures of a solution. False if the method leads
// nowhere. Where doubles cannot tell, the point stays as it was.
bool sketch_approach(Point *point, const Domain *domain, size_t count);
