#include "verify/inverse.h"

#include "algebra/calculus.h"
#include "mechanics/spectrum.h"

enum {
    TURNS_TRIED = 2
};

static Matrix pair_of(const Expr *a, const Expr *b) {
    return matrix_join(matrix_of(a), matrix_of(b));
}

// The values of the operand of `left`.
static Matrix undo(const Expr *left, const Expr *right, const Expr *turns) {
    const Expr *pi = expr_pi(left->pool), *full_turns = expr_scale(expr_multiply(turns, pi), 2, 1);
    if (left->kind == EXPR_POWER && left->right->kind == EXPR_NUMBER &&
        left->right->number.denominator == 1 && left->right->number.numerator > 1) {
        const int64_t degree = left->right->number.numerator;
        const Expr *root = expr_power(right, expr_fraction(left->pool, 1, degree));
        return degree % 2 ? matrix_of(root) : pair_of(root, expr_negate(root));
    }
    switch (left->kind == EXPR_FUNCTION ? left->function : FUNCTION_COUNT) {
    case FUNCTION_SIN: {
        const Expr *angle = expr_call(FUNCTION_ASIN, right);
        return pair_of(expr_add(angle, full_turns), expr_add(expr_subtract(pi, angle), full_turns));
    }
    case FUNCTION_COS: {
        const Expr *angle = expr_call(FUNCTION_ACOS, right);
        return pair_of(expr_add(angle, full_turns), expr_subtract(full_turns, angle));
    }
    case FUNCTION_TAN: {
        const Expr *angle = expr_add(expr_call(FUNCTION_ATAN, right), full_turns);
        return pair_of(angle, expr_add(angle, pi));
    }
    default:
        return matrix_new(left->pool, 0, 1);
    }
}

// An equilibrium on the edge of a range counts, so only a value that is always beyond it is not.
static bool is_beyond(const Domain *domain, const Expr *low, const Expr *high) {
    if (!low || !high) {
        return false;
    }
    const Signs signs = expr_signs(domain, expr_subtract(high, low));
    return signs.negative && !signs.zero && !signs.positive;
}

static bool is_ever_in_range(const Domain *domain, const Symbol *symbol, const Expr *value,
                             const Expr *turns) {
    for (int64_t n = -TURNS_TRIED; n <= TURNS_TRIED; n++) {
        const Expr *member =
            expr_substitute(value, matrix_of(turns), matrix_of(expr_integer(value->pool, n)));
        if (!is_beyond(domain, symbol->lower, member) &&
            !is_beyond(domain, member, symbol->upper)) {
            return true;
        }
    }
    return false;
}

Matrix inverse_values(const Domain *domain, const Expr *symbol, const Expr *left, const Expr *right,
                      const Expr *turns) {
    Matrix kept = matrix_new(left->pool, 0, 1);
    const Matrix all = left->left == symbol ? undo(left, right, turns) : kept;
    for (size_t k = 0; k < all.rows; k++) {
        if (is_ever_in_range(domain, symbol->symbol, all.entries[k], turns)) {
            kept = matrix_join(kept, matrix_row(all, k));
        }
    }
    // If none is in range, the judge says so.
    return kept.rows ? kept : all;
}
