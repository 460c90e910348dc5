#include "numeric/ball.h"

#include <criterion/criterion.h>

#include "algebra/tape.h"
#include "support/program.h"
#include "support/random_expr.h"

Test(ball, every_function_agrees_with_the_c_library) {
    const Precision precision = {test_arena(), SHORT_BITS};
    Pool *pool = pool_new(test_arena());
    const double arguments[] = {-7.5, -1, -0.3, 0, 1e-9, 0.9, 1, 2.5};
    for (Function function = 0; function < FUNCTION_COUNT; function++) {
        for (size_t i = 0; i < COUNT_OF(arguments); i++) {
            const double expected =
                expr_value(expr_call(function, expr_from_double(pool, arguments[i])));
            const Ball *ball =
                ball_call(precision, function, ball_from_double(precision, arguments[i]));
            if (isfinite(expected)) {
                cr_expect_float_eq(ball_to_double(ball), expected, 1e-14 * fabs(expected), "%s(%g)",
                                   function_name(function), arguments[i]);
            } else {
                cr_expect_eq(ball->sign, SIGN_UNDEFINED, "%s(%g)", function_name(function),
                             arguments[i]);
            }
        }
    }
}

static const Ball *value_at(Precision p, const Expr *expr) {
    if (!expr || expr->symbol) {
        return expr ? ball_from_double(p, expr->symbol->value) : NULL;
    }
    return ball_operate(p, expr, value_at(p, expr->left), value_at(p, expr->right));
}

// At 2048 bits everything is MPFR's own work, and as good as exact beside the shorter numbers.
Test(ball, the_bound_holds_the_true_value) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING), *y = expr_symbol(pool, "y", ROLE_VARYING);
    RandomSource source = {.state = 1, .symbols = matrix_join(matrix_of(x), matrix_of(y))};
    Arena *scratch = arena_new();
    MPFR_DECL_INIT(gap, 64);
    size_t compared = 0;
    for (int turn = 0; turn < 6000; turn++) {
        x->symbol->value = random_between(&source, -3, 3);
        y->symbol->value = pow(10, random_between(&source, -9, 9));
        const Expr *expr = random_expr(&source, 5);
        const Ball *rough = value_at((Precision){scratch, turn % 4 ? SHORT_BITS : 384}, expr);
        const Ball *fine = value_at((Precision){scratch, 2048}, expr);
        if (ball_is_nonzero(rough) && ball_has_value(fine)) {
            mpfr_sub(gap, rough->middle, fine->middle, MPFR_RNDN);
            mpfr_abs(gap, gap, MPFR_RNDN);
            mpfr_log2(gap, gap, MPFR_RNDN);
            cr_assert_leq(mpfr_get_d(gap, MPFR_RNDN), fmax(rough->error, fine->error + 1),
                          "turn %d", turn);
            compared++;
        }
        arena_reset(scratch);
    }
    cr_expect_gt(compared, 3000);
    arena_free(scratch);
    mpfr_free_cache();
}
