#include "algebra/inspect.h"

#include <stdlib.h>

#include "algebra/pool.h"

bool expr_may_share_symbols(const Expr *a, const Expr *b) {
    uint64_t common = 0;
    for (size_t i = 0; i < EXPR_MASK_WORDS; i++) {
        common |= a->mask[i] & b->mask[i];
    }
    return common != 0;
}

bool expr_is_constant(const Expr *expr) {
    return !expr_may_share_symbols(expr, expr);
}

bool expr_depends_on(const Expr *expr, const Expr *symbol) {
    const bool mask_is_exact = expr->pool->symbol_count <= 8 * sizeof expr->mask;
    return expr_may_share_symbols(expr, symbol) &&
           (mask_is_exact || matrix_holds(matrix_symbols(matrix_of(expr)), symbol));
}

bool matrix_depends_on(Matrix m, Matrix symbols) {
    for (size_t i = 0; i < matrix_size(m); i++) {
        for (size_t j = 0; j < matrix_size(symbols); j++) {
            if (expr_depends_on(m.entries[i], symbols.entries[j])) {
                return true;
            }
        }
    }
    return false;
}

static void collect(Map *seen, const Expr *expr, Matrix *nodes) {
    if (expr && !map_get(seen, expr->id)) {
        map_put(seen, expr->id, expr);
        collect(seen, expr->left, nodes);
        collect(seen, expr->right, nodes);
        ARENA_PUSH(seen->arena, nodes->entries, nodes->rows, expr);
    }
}

Matrix matrix_nodes(Arena *arena, Matrix m) {
    Map seen = {.arena = arena};
    Matrix nodes = {.pool = m.pool, .columns = 1};
    for (size_t i = 0; i < matrix_size(m); i++) {
        collect(&seen, m.entries[i], &nodes);
    }
    return nodes;
}

static int by_creation(const void *a, const void *b) {
    const uint32_t first = (*(const Expr *const *)a)->id, second = (*(const Expr *const *)b)->id;
    return (first > second) - (first < second);
}

Matrix matrix_symbols(Matrix m) {
    if (!m.pool) {
        return m;
    }
    Arena *scratch = arena_new();
    const Matrix nodes = matrix_nodes(scratch, m);
    size_t count = 0;
    for (size_t i = 0; i < nodes.rows; i++) {
        if (nodes.entries[i]->kind == EXPR_SYMBOL) {
            nodes.entries[count++] = nodes.entries[i];
        }
    }
    const Matrix symbols = matrix_from(m.pool, nodes.entries, count);
    qsort(symbols.entries, count, sizeof *symbols.entries, by_creation);
    arena_free(scratch);
    return symbols;
}

Matrix matrix_symbols_among(Matrix m, Matrix symbols) {
    Matrix found = matrix_new(m.pool, matrix_size(symbols), 1);
    found.rows = 0;
    for (size_t i = 0; i < matrix_size(symbols); i++) {
        if (matrix_depends_on(m, matrix_of(symbols.entries[i]))) {
            found.entries[found.rows++] = symbols.entries[i];
        }
    }
    return found;
}

bool matrix_is_steady(Matrix m) {
    const Matrix symbols = matrix_symbols(m);
    for (size_t i = 0; i < symbols.rows; i++) {
        if (symbols.entries[i]->symbol->role != ROLE_PARAMETER) {
            return false;
        }
    }
    return true;
}

bool matrix_has_hidden(Matrix m) {
    const Matrix symbols = matrix_symbols(m);
    for (size_t i = 0; i < symbols.rows; i++) {
        if (symbols.entries[i]->symbol->is_hidden) {
            return true;
        }
    }
    return false;
}

int matrix_order(Matrix m) {
    const Matrix symbols = matrix_symbols(m);
    int highest = -1;
    for (size_t i = 0; i < symbols.rows; i++) {
        const Symbol *symbol = symbols.entries[i]->symbol;
        if (symbol->role == ROLE_VARYING && (int)symbol->order > highest) {
            highest = (int)symbol->order;
        }
    }
    return highest;
}

bool matrix_is_affine(Matrix m, Matrix symbols) {
    Map dependent = {.arena = arena_new()};
    for (size_t i = 0; i < matrix_size(symbols); i++) {
        map_put(&dependent, symbols.entries[i]->id, symbols.entries[i]);
    }
    const Matrix nodes = matrix_nodes(dependent.arena, m);
    bool is_affine = true;
    for (size_t i = 0; i < nodes.rows && is_affine; i++) {
        const Expr *node = nodes.entries[i];
        const bool left = node->left && map_get(&dependent, node->left->id);
        const bool right = node->right && map_get(&dependent, node->right->id);
        if (left || right) {
            map_put(&dependent, node->id, node);
            is_affine = node->kind == EXPR_ADD || node->kind == EXPR_NEGATE ||
                        (node->kind == EXPR_MULTIPLY && left != right) ||
                        (node->kind == EXPR_DIVIDE && !right);
        }
    }
    arena_free(dependent.arena);
    return is_affine;
}

static Dimension matched(const Expr *where, Dimension a, Dimension b, DimensionClash *clash) {
    if (dimension_agree(a, b)) {
        return a.is_known ? a : b;
    }
    if (!clash->where) {
        *clash = (DimensionClash){where, a, b};
    }
    return (Dimension){0};
}

static Dimension symbol_dimension(const Expr *expr) {
    const Symbol *symbol = expr->symbol;
    const Expr *time = expr->pool->time;
    if (symbol->order == 0 || !time) {
        return symbol->dimension;
    }
    return dimension_times(symbol->base->symbol->dimension, time->symbol->dimension,
                           -(double)symbol->order);
}

static Dimension node_dimension(const Expr *node, Dimension left, Dimension right,
                                DimensionClash *clash) {
    switch (node->kind) {
    case EXPR_SYMBOL:
        return symbol_dimension(node);
    case EXPR_ADD:
        return matched(node, left, right, clash);
    case EXPR_NEGATE:
        return left;
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE:
        return dimension_times(left, right, node->kind == EXPR_DIVIDE ? -1 : 1);
    case EXPR_POWER: {
        const Rational power = node->right->number;
        if (node->right->kind == EXPR_NUMBER) {
            return dimension_times(DIMENSION_PURE, left,
                                   (double)power.numerator / (double)power.denominator);
        }
        matched(node, right, DIMENSION_PURE, clash);
        return dimension_agree(left, DIMENSION_PURE) ? left : (Dimension){0};
    }
    case EXPR_FUNCTION:
        // The unit inside a logarithm only adds a constant, which textbooks let pass.
        if (node->function < FUNCTION_LOG) {
            matched(node, left, DIMENSION_PURE, clash);
        }
        return node->function == FUNCTION_ABS ? left : DIMENSION_PURE;
    default:
        return expr_is_zero(node) ? (Dimension){0} : DIMENSION_PURE;
    }
}

static Dimension dimension_within(Map *known, const Expr *expr, DimensionClash *clash) {
    if (!expr) {
        return (Dimension){0};
    }
    const Dimension *found = map_get(known, expr->id);
    if (found) {
        return *found;
    }
    const Dimension left = dimension_within(known, expr->left, clash);
    const Dimension right = dimension_within(known, expr->right, clash);
    Dimension *result = ARENA_NEW(known->arena, Dimension, 1);
    *result = node_dimension(expr, left, right, clash);
    map_put(known, expr->id, result);
    return *result;
}

Dimension expr_dimension(const Expr *expr, DimensionClash *clash) {
    Map known = {.arena = arena_new()};
    const Dimension dimension = dimension_within(&known, expr, clash);
    arena_free(known.arena);
    return dimension;
}
