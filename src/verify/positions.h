// Reading a list of positions in the ways that people write them.
#pragma once

#include "mechanics/balance.h"
#include "verify/rule.h"

typedef struct {
    Matrix *items; // a row for each position; an entry that was not given is the coordinate itself
    size_t count;
} PositionReadings;

// "theta = 0, pi", "x = 0, y = 1; x = 0, y = -1", "x = y = 0", "(0, 1), (0, -1)", "[0, 1; 0, -1]",
// "cos(theta) = 1/2".
// Gives each way in which the text can be taken, the plainest first.
bool positions_read(const Trial *trial, const Balance *balance, const Syntax *answer,
                    PositionReadings *readings, Error *error);
