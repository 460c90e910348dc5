// Confirming, with balls, a root that was found in double precision.
#pragma once

#include "numeric/point.h"

// Moves the unknowns from their values at the point towards a root of the residuals, and says
// whether these fell as they do only at a root. It copes with multiple roots and with continua.
bool polish_root(Point *point, Matrix residuals, Matrix jacobian, Matrix unknowns);
