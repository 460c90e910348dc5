#include "numeric/solve.h"

#include "numeric/survey.h"

typedef struct {
    Matrix input;
    size_t columns; // to eliminate in
    Matrix echelon;
    size_t rank;
    size_t *pivots;
    bool is_odd; // the number of row swaps
} Reduction;

static void swap_rows(Matrix m, size_t a, size_t b) {
    for (size_t j = 0; j < m.columns; j++) {
        const Expr *kept = matrix_at(m, a, j);
        matrix_set(m, a, j, matrix_at(m, b, j));
        matrix_set(m, b, j, kept);
    }
}

static void clear_below(Matrix m, size_t top, size_t column) {
    for (size_t row = top + 1; row < m.rows; row++) {
        const Expr *factor = expr_divide(matrix_at(m, row, column), matrix_at(m, top, column));
        matrix_set(m, row, column, expr_integer(m.pool, 0));
        for (size_t j = column + 1; j < m.columns && !expr_is_zero(factor); j++) {
            const Expr *change = expr_multiply(factor, matrix_at(m, top, j));
            matrix_set(m, row, j, expr_subtract(matrix_at(m, row, j), change));
        }
    }
}

// The topmost usable pivot is taken: for a mass matrix that is the diagonal, which never vanishes.
// FINDING_FAILS ends the survey once a point has served.
static Finding reduce_at(Point *point, void *context) {
    Reduction *state = context;
    const Matrix m = matrix_stack(state->input, (Matrix){0});
    *state = (Reduction){state->input, state->columns, m, 0, state->pivots, false};
    for (size_t column = 0; column < state->columns && !pool_is_exhausted(m.pool); column++) {
        size_t row = state->rank;
        for (; row < m.rows; row++) {
            const Ball *entry = point_value(point, matrix_at(m, row, column));
            if (!ball_is_known(entry)) {
                return finding_of_zero(entry->sign);
            }
            if (ball_is_nonzero(entry)) {
                break;
            }
            matrix_set(m, row, column, expr_integer(m.pool, 0));
        }
        if (row < m.rows) {
            swap_rows(m, row, state->rank);
            state->is_odd ^= row != state->rank;
            clear_below(m, state->rank, column);
            state->pivots[state->rank++] = column;
        }
    }
    return FINDING_FAILS;
}

static bool reduce(const Domain *domain, Matrix m, size_t columns, Reduction *state) {
    *state = (Reduction){
        .input = m, .columns = columns, .pivots = ARENA_NEW(pool_arena(m.pool), size_t, m.rows)};
    return survey_run((Survey){domain, m, EFFORT_FULL, 0}, reduce_at, state) == FINDING_FAILS;
}

// Sets the pivots' unknowns in column `target` of x, so that they combine to column `source`.
static void substitute_back(const Reduction *state, size_t source, Matrix x, size_t target) {
    const Matrix m = state->echelon;
    for (size_t row = state->rank; row-- > 0 && !pool_is_exhausted(m.pool);) {
        const Expr *rest = matrix_at(m, row, source);
        for (size_t later = row + 1; later < state->rank; later++) {
            const size_t j = state->pivots[later];
            rest =
                expr_subtract(rest, expr_multiply(matrix_at(m, row, j), matrix_at(x, j, target)));
        }
        const size_t column = state->pivots[row];
        matrix_set(x, column, target, expr_divide(rest, matrix_at(m, row, column)));
    }
}

bool matrix_solve(const Domain *domain, Matrix a, Matrix b, Matrix *x) {
    const Matrix both = matrix_beside(a, b);
    Reduction state = {0};
    if (!reduce(domain, both, a.columns, &state) || state.rank < a.columns) {
        return false;
    }
    *x = matrix_new(a.pool, a.columns, b.columns);
    for (size_t j = 0; j < b.columns; j++) {
        substitute_back(&state, a.columns + j, *x, j);
    }
    return true;
}

// By cofactors, which divide by nothing, so the result is defined wherever the entries are.
static const Expr *expanded(Matrix a, size_t row, unsigned used) {
    const Expr *sum = expr_integer(a.pool, row == a.rows);
    bool is_negative = false;
    for (unsigned column = 0; column < a.columns && row < a.rows; column++) {
        if (!(used & 1U << column)) {
            const Expr *term =
                expr_multiply(matrix_at(a, row, column), expanded(a, row + 1, used | 1U << column));
            sum = is_negative ? expr_subtract(sum, term) : expr_add(sum, term);
            is_negative = !is_negative;
        }
    }
    return sum;
}

const Expr *matrix_determinant(const Domain *domain, Matrix a) {
    enum {
        LARGEST_EXPANDED = 5
    };
    if (a.rows <= LARGEST_EXPANDED) {
        return expanded(a, 0, 0);
    }
    Reduction state = {0};
    if (!reduce(domain, a, a.columns, &state)) {
        return expr_fraction(a.pool, 0, 0);
    }
    const Expr *product = expr_integer(a.pool, state.rank < a.rows ? 0 : state.is_odd ? -1 : 1);
    for (size_t i = 0; i < state.rank; i++) {
        product = expr_multiply(product, matrix_at(state.echelon, i, i));
    }
    return product;
}

Matrix matrix_null_space(const Domain *domain, Matrix a) {
    Reduction state = {0};
    if (!reduce(domain, a, a.columns, &state)) {
        return matrix_new(a.pool, a.columns, 0);
    }
    const Matrix basis = matrix_new(a.pool, a.columns, a.columns - state.rank);
    for (size_t column = 0, passed = 0; column < a.columns; column++) {
        if (passed < state.rank && state.pivots[passed] == column) {
            passed++;
        } else {
            substitute_back(&state, column, basis, column - passed);
            matrix_set(basis, column, column - passed, expr_integer(a.pool, -1));
        }
    }
    return matrix_negate(basis);
}
