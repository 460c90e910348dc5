#include "numeric/script.h"

enum {
    CALL_COST = 16
};

uint32_t script_number(Script *script, const Expr *expr) {
    const uint32_t *known = map_get(&script->numbers, (uintptr_t)expr);
    if (known) {
        return *known;
    }
    Arena *arena = script->numbers.arena;
    if (script->count == 0) {
        ARENA_PUSH(arena, script->lines, script->count, (Line){0});
    }
    const bool is_dear = expr->kind == EXPR_FUNCTION ||
                         (expr->kind == EXPR_POWER && !expr_is_integer(expr->right, 2));
    Line line = {.expr = expr,
                 .is_constant = expr_is_constant(expr),
                 .cost = is_dear ? CALL_COST : 1,
                 .name = expr->symbol ? hash_text(expr->symbol->name) : 0};
    line.left = expr->left ? script_number(script, expr->left) : 0;
    line.right = expr->right ? script_number(script, expr->right) : 0;
    uint32_t *number = ARENA_NEW(arena, uint32_t, 1);
    *number = (uint32_t)script->count;
    ARENA_PUSH(arena, script->lines, script->count, line);
    map_put(&script->numbers, (uintptr_t)expr, number);
    return *number;
}
