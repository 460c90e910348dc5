// The expressions that a survey has met, numbered once for all of its points, so that a point keeps
// its values in a plain array. For this folder alone.
#pragma once

#include "base/map.h"
#include "numeric/ball.h"

typedef struct {
    const Expr *expr;
    uint32_t left, right; // of its operands, which come earlier; 0 for none
    bool is_constant;
    uint8_t cost;      // in operations
    uint64_t name;     // a hash of a symbol's name
    const Ball *value; // a constant's, at SHORT_BITS, once some point has needed it
} Line;

// Start it as {.numbers.arena = ...}.
typedef struct {
    Map numbers;
    Line *lines; // from 1; they move as more are added
    size_t count;
} Script;

uint32_t script_number(Script *script, const Expr *expr);
