// The points of a domain that have been found already, for this folder alone. A question's states
// and its right answer are the same for every survey, so they are worked out once.
#pragma once

#include "numeric/sample.h"

typedef Sign Explorer(Point *point, const Domain *domain);

// Puts a blank point in a domain that has an atlas, by `explore` if the atlas lacks it. The point
// and the work that it is charged are the same either way, so no verdict depends on earlier ones.
Sign atlas_enter(Point *point, const Domain *domain, Explorer *explore);
