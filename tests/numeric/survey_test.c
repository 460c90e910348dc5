#include <criterion/criterion.h>

#include "numeric/solve.h"
#include "numeric/survey.h"
#include "support/program.h"

static Finding equal(const Domain *domain, const Expr *a, const Expr *b) {
    return survey_zero(domain, matrix_of(expr_subtract(a, b)), EFFORT_FULL);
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

// The third difference is below the first precision, and so passes for zero until it is magnified.
Test(survey, a_cancellation_keeps_its_error) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING), *h = expr_decimal(pool, "1e-19");
    const int64_t weights[] = {-1, 3, -3, 1};
    const Expr *difference = expr_integer(pool, 0), *three = expr_integer(pool, 3);
    for (int64_t k = 0; k < 4; k++) {
        const Expr *cube = expr_power(expr_add(x, expr_scale(h, k, 1)), three);
        difference = expr_add(difference, expr_scale(cube, weights[k], 1));
    }
    const Expr *derivative = expr_divide(difference, expr_power(h, three));
    cr_expect_eq(equal(NULL, derivative, expr_integer(pool, 6)), FINDING_HOLDS);
    cr_expect_eq(equal(NULL, derivative, expr_integer(pool, 7)), FINDING_FAILS);
}

// In doubles the sum hides x altogether, so the walk there gets lost.
Test(survey, an_equation_that_doubles_cannot_follow_is_still_solved) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING), *y = expr_symbol(pool, "y", ROLE_VARYING);
    y->symbol->lower = expr_integer(pool, 0);
    y->symbol->upper = expr_integer(pool, 3);
    const Expr *huge = expr_decimal(pool, "1e25"), *size = expr_add(expr_square(y), expr_pi(pool));
    const Expr *square = expr_subtract(expr_add(huge, expr_square(x)), huge);
    const Domain *roots =
        domain_solving(NULL, matrix_of(expr_subtract(square, size)), matrix_of(x), 0);
    cr_expect_eq(equal(roots, expr_square(x), size), FINDING_HOLDS);
    cr_expect_eq(equal(roots, x, expr_sqrt(size)), FINDING_FAILS);
}

// In doubles the last term is 1e64, and the walk would end far from the root.
Test(survey, rounding_in_doubles_leads_no_point_astray) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING), *two = expr_integer(pool, 2);
    const Expr *nothing =
        expr_multiply(expr_call(FUNCTION_SIN, expr_pi(pool)), expr_decimal(pool, "1e80"));
    const Expr *cubic = expr_add(expr_multiply(x, expr_square(x)), expr_subtract(x, two));
    const Domain *root = domain_solving(NULL, matrix_of(expr_add(cubic, nothing)), matrix_of(x), 0);
    cr_expect_eq(equal(root, x, expr_integer(pool, 1)), FINDING_HOLDS);
}

typedef struct {
    const Expr *expr;
    double *values;
    size_t count;
} Visits;

static Finding record_visit(Point *point, void *context) {
    Visits *visits = context;
    ARENA_PUSH(test_arena(), visits->values, visits->count,
               ball_to_double(point_value(point, visits->expr)));
    return FINDING_HOLDS;
}

static Visits visits_to(const Domain *domain, const Expr *expr) {
    Visits visits = {.expr = expr};
    survey_run((Survey){domain, matrix_of(expr), EFFORT_FULL, 0}, record_visit, &visits);
    return visits;
}

// The subjects differ in their constants and their kinks, and so in their hinted and lured points.
Test(survey, remembering_changes_no_point_whatever_came_before) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING), *y = expr_symbol(pool, "y", ROLE_VARYING);
    const Expr *z = expr_symbol(pool, "z", ROLE_VARYING);
    const Domain *plain = domain_where(
        domain_solving(NULL, matrix_of(expr_subtract(expr_square(y), x)), matrix_of(y), 0), z);
    const Expr *kept = expr_multiply(y, z);
    const Domain *remembering = domain_remembering(plain, matrix_of(kept));
    for (int64_t turn = 0; turn < 6; turn++) {
        const Expr *edge =
            expr_subtract(turn % 2 ? x : z, expr_integer(pool, 5 + 100 * (turn % 3)));
        const Expr *subject = expr_add(kept, expr_call(FUNCTION_ABS, edge));
        const Visits expected = visits_to(plain, subject), given = visits_to(remembering, subject);
        cr_assert_gt(expected.count, 120);
        cr_assert_eq(given.count, expected.count);
        cr_expect_arr_eq(given.values, expected.values, given.count * sizeof(double));
    }
}

Test(survey, a_remembered_value_follows_a_later_narrowing) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING), *two = expr_integer(pool, 2);
    const Expr *kept = expr_square(expr_add(x, two));
    const Domain *narrow = domain_solving(domain_remembering(NULL, matrix_of(kept)),
                                          matrix_of(expr_subtract(x, two)), matrix_of(x), 0);
    for (int turn = 0; turn < 2; turn++) {
        cr_expect_eq(equal(narrow, kept, expr_integer(pool, 16)), FINDING_HOLDS);
    }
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
