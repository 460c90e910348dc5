#include "algebra/calculus.h"

#include "algebra/inspect.h"
#include "algebra/pool.h"

// f'(u) for the call f(u).
static const Expr *slope(const Expr *call) {
    const Expr *u = call->left, *one = call->pool->one;
    switch (call->function) {
    case FUNCTION_SIN:
        return expr_call(FUNCTION_COS, u);
    case FUNCTION_COS:
        return expr_negate(expr_call(FUNCTION_SIN, u));
    case FUNCTION_TAN:
        return expr_divide(one, expr_square(expr_call(FUNCTION_COS, u)));
    case FUNCTION_ASIN:
        return expr_divide(one, expr_sqrt(expr_subtract(one, expr_square(u))));
    case FUNCTION_ACOS:
        return expr_negate(slope(expr_call(FUNCTION_ASIN, u)));
    case FUNCTION_ATAN:
        return expr_divide(one, expr_add(one, expr_square(u)));
    case FUNCTION_SINH:
        return expr_call(FUNCTION_COSH, u);
    case FUNCTION_COSH:
        return expr_call(FUNCTION_SINH, u);
    case FUNCTION_TANH:
        return expr_divide(one, expr_square(expr_call(FUNCTION_COSH, u)));
    case FUNCTION_ASINH:
        return expr_divide(one, expr_sqrt(expr_add(expr_square(u), one)));
    case FUNCTION_ACOSH:
        return expr_divide(one, expr_sqrt(expr_subtract(expr_square(u), one)));
    case FUNCTION_ATANH:
        return expr_divide(one, expr_subtract(one, expr_square(u)));
    case FUNCTION_EXP:
        return call;
    case FUNCTION_LOG:
        return expr_divide(one, u);
    case FUNCTION_ABS:
        return expr_call(FUNCTION_SIGN, u);
    default:
        return call == call->pool->undefined ? call : call->pool->zero;
    }
}

static const Expr *power_rule(const Expr *power, const Expr *d_base, const Expr *d_exponent) {
    const Expr *base = power->left, *exponent = power->right;
    const Expr *lowered = expr_power(base, expr_subtract(exponent, power->pool->one));
    const Expr *by_base = expr_multiply(expr_multiply(exponent, lowered), d_base);
    if (expr_is_zero(d_exponent)) {
        return by_base;
    }
    const Expr *by_exponent = expr_multiply(power, expr_call(FUNCTION_LOG, base));
    return expr_add(by_base, expr_multiply(by_exponent, d_exponent));
}

// The derivative of a node from those of its operands.
static const Expr *chain_rule(const Expr *expr, const Expr *d_left, const Expr *d_right) {
    switch (expr->kind) {
    case EXPR_MULTIPLY: {
        const Expr *first = expr_multiply(d_left, expr->right);
        return expr_add(first, expr_multiply(expr->left, d_right));
    }
    case EXPR_DIVIDE:
        return expr_divide(expr_subtract(d_left, expr_multiply(expr, d_right)), expr->right);
    case EXPR_POWER:
        return power_rule(expr, d_left, d_right);
    case EXPR_FUNCTION:
        return expr_multiply(slope(expr), d_left);
    default:
        return expr_rebuild(expr, d_left, d_right);
    }
}

static const Expr *symbol_rate(const Expr *expr) {
    const Symbol *symbol = expr->symbol;
    Pool *pool = expr->pool;
    if (symbol->role != ROLE_VARYING) {
        return symbol->role == ROLE_TIME ? pool->one : pool->zero;
    }
    const Expr *rate =
        expr_symbol(pool, arena_format(pool->arena, "%s'", symbol->name), ROLE_VARYING);
    rate->symbol->order = symbol->order + 1;
    rate->symbol->base = symbol->base;
    rate->symbol->is_hidden = symbol->is_hidden;
    return rate;
}

// By `symbol`, or by time if that is NULL.
static const Expr *derivative(const Expr *expr, const Expr *symbol) {
    Pool *pool = expr->pool;
    if (symbol ? !expr_may_share_symbols(expr, symbol) : expr_is_constant(expr)) {
        return expr == pool->undefined ? expr : pool->zero;
    }
    if (symbol && expr->kind == EXPR_SYMBOL) {
        return expr == symbol ? pool->one : pool->zero;
    }
    const uint64_t key = (uint64_t)expr->id << 32U | (symbol ? symbol->id : 0);
    const Expr *result = map_get(&pool->derivatives, key);
    if (result) {
        return result;
    }
    if (expr->kind == EXPR_SYMBOL) {
        result = symbol_rate(expr);
    } else if (!pool->is_exhausted) {
        const Expr *d_left = derivative(expr->left, symbol);
        const Expr *d_right = expr->right ? derivative(expr->right, symbol) : pool->zero;
        const bool is_flat = d_left == pool->zero && d_right == pool->zero;
        result = is_flat ? pool->zero : chain_rule(expr, d_left, d_right);
    }
    if (pool->is_exhausted && expr->kind != EXPR_SYMBOL) {
        return pool->undefined;
    }
    map_put(&pool->derivatives, key, result);
    return result;
}

const Expr *expr_partial(const Expr *expr, const Expr *symbol) {
    return derivative(expr, symbol);
}

const Expr *expr_rate(const Expr *expr) {
    return derivative(expr, NULL);
}

Matrix matrix_rate(Matrix m) {
    const Matrix result = matrix_new(m.pool, m.rows, m.columns);
    for (size_t i = 0; i < matrix_size(m); i++) {
        result.entries[i] = expr_rate(m.entries[i]);
    }
    return result;
}

Matrix matrix_jacobian(Matrix functions, Matrix symbols) {
    const Matrix result = matrix_new(functions.pool, matrix_size(functions), matrix_size(symbols));
    for (size_t i = 0; i < result.rows; i++) {
        for (size_t j = 0; j < result.columns; j++) {
            matrix_set(result, i, j, expr_partial(functions.entries[i], symbols.entries[j]));
        }
    }
    return result;
}

Matrix expr_gradient(const Expr *expr, Matrix symbols) {
    return matrix_flat(matrix_jacobian(matrix_of(expr), symbols));
}

Matrix expr_euler_lagrange(const Expr *function, Matrix coordinates) {
    const Matrix inertia = matrix_rate(expr_gradient(function, matrix_rate(coordinates)));
    return matrix_subtract(inertia, expr_gradient(function, coordinates));
}

static const Expr *replaced(Map *done, const Expr *expr) {
    const Expr *result = map_get(done, expr->id);
    if (result || !expr->left) {
        return result ? result : expr;
    }
    const Expr *left = replaced(done, expr->left);
    const Expr *right = expr->right ? replaced(done, expr->right) : NULL;
    result = left == expr->left && right == expr->right ? expr : expr_rebuild(expr, left, right);
    map_put(done, expr->id, result);
    return result;
}

Matrix matrix_substitute(Matrix m, Matrix from, Matrix to) {
    Map done = {.arena = arena_new()};
    for (size_t i = 0; i < matrix_size(from); i++) {
        map_put(&done, from.entries[i]->id, to.entries[i]);
    }
    const Matrix result = matrix_new(m.pool, m.rows, m.columns);
    for (size_t i = 0; i < matrix_size(m); i++) {
        result.entries[i] = replaced(&done, m.entries[i]);
    }
    arena_free(done.arena);
    return result;
}

Matrix matrix_at_zero(Matrix m, Matrix symbols) {
    return matrix_substitute(m, symbols, matrix_new(m.pool, matrix_size(symbols), 1));
}

const Expr *expr_at_zero(const Expr *expr, Matrix symbols) {
    return matrix_at_zero(matrix_of(expr), symbols).entries[0];
}

const Expr *expr_substitute(const Expr *expr, Matrix from, Matrix to) {
    return matrix_substitute(matrix_of(expr), from, to).entries[0];
}

Matrix matrix_linearise(Matrix m, Matrix symbols, Matrix about) {
    const Matrix slopes = matrix_substitute(matrix_jacobian(m, symbols), symbols, about);
    Matrix change = matrix_multiply(slopes, matrix_subtract(matrix_flat(symbols), about));
    change.rows = m.rows;
    change.columns = m.columns;
    return matrix_add(matrix_substitute(m, symbols, about), change);
}
