// Gaussian elimination on balls: ranks and solutions that allow for rounding.
#pragma once

#include "numeric/ball.h"

typedef struct {
    size_t rows, columns;
    const Ball **entries; // row by row
} BallMatrix;

// Filled with zeros.
BallMatrix ball_matrix_new(Precision precision, size_t rows, size_t columns);
// a to the left of b.
BallMatrix ball_matrix_beside(Precision precision, BallMatrix a, BallMatrix b);

typedef struct {
    Sign trouble; // SIGN_ZERO if none; else why nothing below can be trusted
    size_t rank;
    size_t *pivots;     // the column of each of the first `rank` rows, ascending
    size_t *origins;    // for each row, the row of the input that it came from
    BallMatrix echelon; // rows from `rank` on are zero in the eliminated columns
} Elimination;

// Eliminates in the first `columns` columns, from the left.
Elimination linear_eliminate(Precision precision, BallMatrix matrix, size_t columns);
// For the elimination of [A b] in A's columns: an x with A x = b in the pivot rows, in which the
// unknowns without a pivot are zero.
BallMatrix linear_solution(Precision precision, const Elimination *elimination);
// For the same: SIGN_ZERO if that x serves the other rows too; else the sign of what is left over
// in one of them, or the trouble.
Sign linear_leftover(const Elimination *elimination);
