// Formulas that the program fills in: <<@S>> in a lesson's LaTeX is printed from the system, and
// <<@T = m*v^2/2>> prints its right side as it is written, which lint confirms.
#pragma once

#include "course/stage.h"

// The LaTeX with its formulas filled in. A faulty one is added to `faults` and shown as "?".
// With `is_checked`, relations are confirmed and the LaTeX must be known to the typesetter.
const char *formula_fill(Stage *stage, const Field *latex, bool is_checked, Faults *faults);

// Adds a fault, at `place`, unless the relation holds. `options` are those of judge_claim.
void formula_confirm(Stage *stage, const Field *claim, const Field *place, Fields options,
                     Faults *faults);
