#include <criterion/criterion.h>
#include <math.h>

#include "algebra/tape.h"
#include "numeric/solve.h"
#include "numeric/survey.h"
#include "support/program.h"

static Finding equal(const Domain *domain, const Expr *a, const Expr *b) {
    return survey_zero(domain, matrix_of(expr_subtract(a, b)), EFFORT_FULL);
}

Test(ball, every_function_agrees_with_the_c_library) {
    const Precision precision = {test_arena(), 191};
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

Test(survey, a_tiny_term_is_seen_or_else_nothing_is_claimed) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING);
    const Expr *one =
        expr_add(expr_square(expr_call(FUNCTION_SIN, x)), expr_square(expr_call(FUNCTION_COS, x)));
    cr_expect_eq(equal(NULL, one, expr_integer(pool, 1)), FINDING_HOLDS);
    cr_expect_eq(equal(NULL, expr_add(one, expr_decimal(pool, "1e-300")), expr_integer(pool, 1)),
                 FINDING_FAILS);
    cr_expect_eq(equal(NULL, expr_add(one, expr_decimal(pool, "1e-3000")), expr_integer(pool, 1)),
                 FINDING_NONE);
}

Test(survey, points_lie_on_a_curved_constraint_and_cover_both_branches) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING), *y = expr_symbol(pool, "y", ROLE_VARYING);
    const Expr *rest = expr_subtract(expr_integer(pool, 2), expr_square(x));
    const Domain *circle = domain_solving(NULL, matrix_of(expr_subtract(expr_square(y), rest)),
                                          matrix_join(matrix_of(x), matrix_of(y)), 0);
    cr_expect_eq(equal(circle, expr_call(FUNCTION_ABS, y), expr_sqrt(rest)), FINDING_HOLDS);
    cr_expect_eq(equal(circle, y, expr_sqrt(rest)), FINDING_FAILS);
    cr_expect_eq(equal(domain_where(circle, y), y, expr_sqrt(rest)), FINDING_HOLDS);
}

Test(solve, pivots_avoid_an_entry_that_is_zero_in_disguise) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING);
    const Expr *zero = expr_subtract(expr_square(x), expr_multiply(x, x));
    const Matrix a = {pool, 2, 2, (const Expr *[]){zero, x, expr_pi(pool), expr_square(x)}};
    Matrix inverse = {0};
    cr_assert(matrix_solve(NULL, a, matrix_identity(pool, 2), &inverse));
    const Matrix error = matrix_subtract(matrix_multiply(a, inverse), matrix_identity(pool, 2));
    cr_expect_eq(survey_zero(NULL, error, EFFORT_FULL), FINDING_HOLDS);

    const Matrix wide = matrix_row(a, 1), null = matrix_null_space(NULL, wide);
    cr_expect_eq(null.columns, 1);
    cr_expect_eq(survey_zero(NULL, matrix_multiply(wide, null), EFFORT_FULL), FINDING_HOLDS);
    cr_expect_not(matrix_solve(NULL, matrix_stack(wide, wide), a, &inverse));
}
