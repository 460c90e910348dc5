// Solving equations in closed form, by isolating one unknown after another.
#pragma once

#include "algebra/matrix.h"

enum {
    ZEROS_MAX = 64
};

typedef struct {
    Matrix *items; // a value for each unknown; one that is left free stands for itself
    size_t count;
} Zeros;

// These are suggestions for the caller to confirm: some may be missing, repeated or never real.
Zeros zeros_find(Matrix equations, Matrix unknowns);
