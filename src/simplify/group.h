// Choosing where the brackets go.
#pragma once

#include "simplify/poly.h"

// The same sum as it is best read: ATOM_SUMs stand for brackets, and the terms are in order.
Poly poly_group(Ring *ring, Poly a);
