// Expressions compiled to a flat list of double-precision steps, for evaluating them often.
#pragma once

#include "algebra/matrix.h"

typedef struct Tape Tape;

// A symbol that is not among `inputs` is fixed at its `value`.
Tape *tape_compile(Arena *arena, Matrix outputs, Matrix inputs);
// An undefined output is NaN or infinite.
void tape_run(Tape *tape, const double *inputs, double *outputs);

// One evaluation with every symbol at its `value`.
double expr_value(const Expr *expr);
