#include <criterion/criterion.h>

#include "algebra/calculus.h"
#include "simplify/simplify.h"
#include "support/program.h"

static const Expr *numbered(Pool *pool, const char *stem, size_t number, Role role) {
    return expr_symbol(pool, arena_format(test_arena(), "%s%zu", stem, number), role);
}

// Lagrange's equations for pendulums hung from one another, with angles from the vertical.
static Matrix chain_equations(size_t links) {
    Pool *pool = pool_new(test_arena());
    const Matrix angles = matrix_new(pool, links, 1);
    const Expr *g = expr_symbol(pool, "g", ROLE_PARAMETER);
    const Expr *x = expr_integer(pool, 0);
    const Expr *depth = x;
    const Expr *lagrangian = x;
    for (size_t i = 0; i < links; i++) {
        const Expr *mass = numbered(pool, "m", i + 1, ROLE_PARAMETER);
        const Expr *length = numbered(pool, "l", i + 1, ROLE_PARAMETER);
        angles.entries[i] = numbered(pool, "theta", i + 1, ROLE_VARYING);
        x = expr_add(x, expr_multiply(length, expr_call(FUNCTION_SIN, angles.entries[i])));
        depth = expr_add(depth, expr_multiply(length, expr_call(FUNCTION_COS, angles.entries[i])));
        const Expr *speed = expr_add(expr_square(expr_rate(x)), expr_square(expr_rate(depth)));
        const Expr *per_mass = expr_add(expr_scale(speed, 1, 2), expr_multiply(g, depth));
        lagrangian = expr_add(lagrangian, expr_multiply(mass, per_mass));
    }
    return expr_euler_lagrange(lagrangian, angles);
}

static size_t term_count(const Expr *expr) {
    return expr->kind == EXPR_ADD ? term_count(expr->left) + term_count(expr->right) : 1;
}

// n accelerations, n - 1 squared rates and the weight.
Test(simplify, each_equation_of_a_chain_has_two_terms_a_link) {
    const size_t sizes[] = {1, 2, 3, 10, 30};
    for (size_t k = 0; k < COUNT_OF(sizes); k++) {
        const Matrix equations = simplify_matrix(chain_equations(sizes[k]));
        for (size_t i = 0; i < sizes[k]; i++) {
            cr_expect_eq(term_count(equations.entries[i]), 2 * sizes[k], "%zu links, equation %zu",
                         sizes[k], i + 1);
        }
    }
}
