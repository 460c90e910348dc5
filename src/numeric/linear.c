#include "numeric/linear.h"

#include <math.h>

static const Ball **cell(BallMatrix m, size_t row, size_t column) {
    return &m.entries[row * m.columns + column];
}

BallMatrix ball_matrix_new(Precision precision, size_t rows, size_t columns) {
    const BallMatrix m = {rows, columns,
                          ARENA_NEW(precision.arena, const Ball *, (rows * columns))};
    const Ball *zero = ball_from_double(precision, 0);
    for (size_t i = 0; i < rows * columns; i++) {
        m.entries[i] = zero;
    }
    return m;
}

BallMatrix ball_matrix_beside(Precision precision, BallMatrix a, BallMatrix b) {
    const BallMatrix m = ball_matrix_new(precision, a.rows, a.columns + b.columns);
    for (size_t i = 0; i < m.rows; i++) {
        for (size_t j = 0; j < m.columns; j++) {
            *cell(m, i, j) = j < a.columns ? *cell(a, i, j) : *cell(b, i, j - a.columns);
        }
    }
    return m;
}

static bool is_exact_zero(const Ball *ball) {
    return ball->sign == SIGN_ZERO && isinf(ball->error);
}

// The row with the largest entry, or the number of rows if the column has none to offer.
static size_t choose_pivot(Elimination *state, size_t column) {
    const BallMatrix m = state->echelon;
    size_t best = m.rows;
    Sign doubt = SIGN_ZERO;
    for (size_t row = state->rank; row < m.rows; row++) {
        const Ball *entry = *cell(m, row, column);
        if (!ball_has_value(entry)) {
            state->trouble = entry->sign;
            return m.rows;
        }
        doubt = entry->sign == SIGN_BLURRED ? SIGN_BLURRED : doubt;
        if (ball_is_nonzero(entry) &&
            (best == m.rows || entry->size > (*cell(m, best, column))->size)) {
            best = row;
        }
    }
    state->trouble = best == m.rows ? doubt : SIGN_ZERO;
    return best;
}

static void raise_row(Elimination *state, size_t row) {
    const BallMatrix m = state->echelon;
    for (size_t j = 0; j < m.columns; j++) {
        const Ball *kept = *cell(m, row, j);
        *cell(m, row, j) = *cell(m, state->rank, j);
        *cell(m, state->rank, j) = kept;
    }
    const size_t origin = state->origins[row];
    state->origins[row] = state->origins[state->rank];
    state->origins[state->rank] = origin;
}

static void clear_below(Precision precision, BallMatrix m, size_t top, size_t column) {
    const Ball *zero = ball_from_double(precision, 0);
    for (size_t row = top + 1; row < m.rows; row++) {
        const Ball *entry = *cell(m, row, column);
        *cell(m, row, column) = zero;
        if (entry->sign == SIGN_ZERO) {
            continue;
        }
        const Ball *factor =
            ball_negate(precision, ball_divide(precision, entry, *cell(m, top, column)));
        for (size_t j = column + 1; j < m.columns; j++) {
            if (!is_exact_zero(*cell(m, top, j))) {
                const Ball *change = ball_multiply(precision, factor, *cell(m, top, j));
                *cell(m, row, j) = ball_add(precision, *cell(m, row, j), change);
            }
        }
    }
}

Elimination linear_eliminate(Precision precision, BallMatrix matrix, size_t columns) {
    Elimination state = {
        .trouble = SIGN_ZERO,
        .pivots = ARENA_NEW(precision.arena, size_t, matrix.rows),
        .origins = ARENA_NEW(precision.arena, size_t, matrix.rows),
        .echelon = ball_matrix_beside(precision, matrix, (BallMatrix){0}),
    };
    for (size_t row = 0; row < matrix.rows; row++) {
        state.origins[row] = row;
    }
    for (size_t column = 0; column < columns && state.trouble == SIGN_ZERO; column++) {
        const size_t row = choose_pivot(&state, column);
        if (row < matrix.rows) {
            raise_row(&state, row);
            clear_below(precision, state.echelon, state.rank, column);
            state.pivots[state.rank++] = column;
        }
    }
    return state;
}

BallMatrix linear_solution(Precision precision, const Elimination *elimination) {
    const BallMatrix m = elimination->echelon;
    const BallMatrix x = ball_matrix_new(precision, m.columns - 1, 1);
    for (size_t row = elimination->rank; row-- > 0;) {
        const Ball *rest = *cell(m, row, m.columns - 1);
        for (size_t later = row + 1; later < elimination->rank; later++) {
            const size_t j = elimination->pivots[later];
            rest = ball_subtract(precision, rest,
                                 ball_multiply(precision, *cell(m, row, j), x.entries[j]));
        }
        const size_t column = elimination->pivots[row];
        x.entries[column] = ball_divide(precision, rest, *cell(m, row, column));
    }
    return x;
}

Sign linear_leftover(const Elimination *elimination) {
    const BallMatrix m = elimination->echelon;
    Sign leftover = elimination->trouble;
    for (size_t row = elimination->rank; row < m.rows && elimination->trouble == SIGN_ZERO; row++) {
        const Ball *rest = *cell(m, row, m.columns - 1);
        if (ball_is_nonzero(rest)) {
            return rest->sign;
        }
        leftover = rest->sign > leftover ? rest->sign : leftover;
    }
    return leftover;
}
