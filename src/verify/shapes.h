// Reading modes in the ways that people write them.
#pragma once

#include "mechanics/small_motion.h"
#include "verify/rule.h"

// A row for each mode. "[1, 1; 1, -1]", "(1, 1), (1, -1)", "1, 1; 1, -1", "(1, +-1)",
// "x1 = x2; x1 = -x2" and "x2/x1 = +-1" are all two rows.
bool shapes_read(const Trial *trial, const SmallMotion *motion, const Syntax *answer, Matrix *rows,
                 Error *error);
