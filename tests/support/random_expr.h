// Seeded random expressions, for property tests.
#pragma once

#include "algebra/matrix.h"

// Start it as {.state = seed, .symbols = ...}. One seed gives one sequence on every machine.
typedef struct {
    uint64_t state;
    Matrix symbols; // what the leaves are drawn from, besides numbers
    bool is_smooth; // keeps to what is finite and differentiable for all real values
} RandomSource;

// From 0 to count - 1.
size_t random_below(RandomSource *source, size_t count);
double random_between(RandomSource *source, double low, double high);
// At most `depth` operations deep, not counting those that keep it smooth.
const Expr *random_expr(RandomSource *source, unsigned depth);
