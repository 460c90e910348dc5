#include "algebra/pool.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 512,
    MASK_BITS = 64
};

static size_t hash_of(const Expr *expr) {
    const uint64_t operands =
        (expr->left ? (uint64_t)expr->left->id << 32U : 0) | (expr->right ? expr->right->id : 0);
    const uint64_t leaf = expr->symbol ? expr->symbol->index
                                       : (uint64_t)expr->number.numerator * 8191U +
                                             (uint64_t)expr->number.denominator;
    return (size_t)hash_mix(operands + leaf, (uint64_t)expr->kind * 32U + expr->function);
}

static bool same_shape(const Expr *a, const Expr *b) {
    return a->kind == b->kind && a->left == b->left && a->right == b->right &&
           a->function == b->function && a->symbol == b->symbol &&
           a->number.numerator == b->number.numerator &&
           a->number.denominator == b->number.denominator;
}

static const Expr **slot_for(const Pool *pool, const Expr *shape) {
    size_t at = hash_of(shape) & (pool->capacity - 1);
    while (pool->table[at] && !same_shape(pool->table[at], shape)) {
        at = (at + 1) & (pool->capacity - 1);
    }
    return &pool->table[at];
}

static void enlarge(Pool *pool) {
    const Expr **old = pool->table;
    const size_t old_capacity = pool->capacity;
    pool->capacity = old_capacity ? 2 * old_capacity : FIRST_CAPACITY;
    pool->table = ARENA_NEW(pool->arena, const Expr *, pool->capacity);
    for (size_t i = 0; i < old_capacity; i++) {
        if (old[i]) {
            *slot_for(pool, old[i]) = old[i];
        }
    }
}

const Expr *pool_intern(Pool *pool, Expr shape) {
    if (2 * pool->count >= pool->capacity) {
        enlarge(pool);
    }
    const Expr **slot = slot_for(pool, &shape);
    if (*slot) {
        return *slot;
    }
    // Leaves are always granted, since callers look inside them.
    if (shape.left && pool->limit && pool->count >= pool->limit) {
        pool->is_exhausted = true;
        return pool->undefined;
    }
    shape.pool = pool;
    shape.id = (uint32_t)++pool->count;
    for (size_t i = 0; i < EXPR_MASK_WORDS; i++) {
        shape.mask[i] =
            (shape.left ? shape.left->mask[i] : 0) | (shape.right ? shape.right->mask[i] : 0);
    }
    if (shape.symbol) {
        const size_t index = shape.symbol->index;
        shape.mask[index / MASK_BITS % EXPR_MASK_WORDS] = (uint64_t)1 << (index % MASK_BITS);
    }
    *slot = memcpy(ARENA_NEW(pool->arena, Expr, 1), &shape, sizeof shape);
    return *slot;
}

Pool *pool_new(Arena *arena) {
    Pool *pool = ARENA_NEW(arena, Pool, 1);
    pool->arena = arena;
    pool->helpers.arena = pool->derivatives.arena = arena;
    pool->zero = pool_intern(pool, (Expr){.kind = EXPR_NUMBER, .number = {0, 1}});
    pool->one = pool_intern(pool, (Expr){.kind = EXPR_NUMBER, .number = {1, 1}});
    pool->undefined =
        pool_intern(pool, (Expr){.kind = EXPR_DIVIDE, .left = pool->zero, .right = pool->zero});
    return pool;
}

Arena *pool_arena(const Pool *pool) {
    return pool->arena;
}

const Expr *pool_time(const Pool *pool) {
    return pool->time;
}

size_t pool_symbol_count(const Pool *pool) {
    return pool->symbol_count;
}

void pool_limit(Pool *pool, size_t nodes) {
    pool->limit = nodes ? pool->count + nodes : 0;
    pool->is_exhausted = false;
}

bool pool_is_exhausted(const Pool *pool) {
    return pool->is_exhausted;
}
