#include <criterion/criterion.h>
#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "support/program.h"

Test(expr, equal_structure_is_one_node) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING);
    cr_expect_eq(expr_call(FUNCTION_SIN, expr_square(x)), expr_call(FUNCTION_SIN, expr_square(x)));
    cr_expect_eq(expr_decimal(pool, "0.250"), expr_fraction(pool, -1, -4));
    cr_expect_eq(expr_rate(x), expr_rate(x));
    cr_expect_str_eq(expr_rate(expr_rate(x))->symbol->name, "x''");
}

Test(expr, numbers_too_large_to_fold_keep_their_value) {
    Pool *pool = pool_new(test_arena());
    const Expr *big = expr_integer(pool, INT64_MAX);
    cr_expect_eq(expr_value(expr_add(big, big)), 0x1p64);
    cr_expect_float_eq(expr_value(expr_decimal(pool, "9.11e-31")) / 9.11e-31, 1, 1e-14);
    cr_expect_float_eq(expr_value(expr_decimal(pool, "3.14159265358979323846264338")), M_PI, 1e-15);
}

Test(expr, multiplying_by_zero_does_not_hide_a_division_by_it) {
    Pool *pool = pool_new(test_arena());
    const Expr *zero = expr_integer(pool, 0);
    cr_expect(isnan(expr_value(expr_multiply(zero, expr_divide(expr_pi(pool), zero)))));
}

Test(expr, every_function_has_the_slope_that_differences_give) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING);
    for (Function function = 0; function < FUNCTION_COUNT; function++) {
        const Expr *call = expr_call(function, expr_square(x));
        const Matrix outputs = matrix_join(matrix_of(call), matrix_of(expr_partial(call, x)));
        Tape *tape = tape_compile(test_arena(), outputs, matrix_of(x));
        const double at = function == FUNCTION_ACOSH ? 1.3 : 0.7, step = 1e-6;
        double below[2], here[2], above[2];
        tape_run(tape, &(double){at - step}, below);
        tape_run(tape, &at, here);
        tape_run(tape, &(double){at + step}, above);
        cr_expect_float_eq(here[1], (above[0] - below[0]) / (2 * step), 1e-8, "%s",
                           function_name(function));
    }
}

Test(expr, dependence_is_exact_among_hundreds_of_symbols) {
    Pool *pool = pool_new(test_arena());
    const Expr *first = expr_symbol(pool, "a", ROLE_PARAMETER), *last = first;
    while (pool_symbol_count(pool) <= 256) {
        last = expr_symbol(pool, "b", ROLE_PARAMETER);
    }
    cr_expect_not(expr_depends_on(expr_square(first), last));
    cr_expect(expr_is_zero(expr_partial(expr_square(first), last)));
}

Test(expr, a_pool_stops_at_its_limit_and_recovers) {
    Pool *pool = pool_new(test_arena());
    const Expr *x = expr_symbol(pool, "x", ROLE_VARYING);
    const Expr *wave = expr_call(FUNCTION_SIN, expr_call(FUNCTION_SIN, x));
    pool_limit(pool, 2);
    expr_partial(wave, x);
    cr_expect(pool_is_exhausted(pool));
    pool_limit(pool, 0);
    cr_expect_eq(expr_value(expr_partial(wave, x)), 1);
}

static const char *unit_text(const char *unit, double expected_scale) {
    Dimension dimension = {0};
    double scale = 0;
    Error error = {0};
    if (!unit_read(unit, &dimension, &scale, &error)) {
        return "refused";
    }
    cr_expect_float_eq(scale, expected_scale, 1e-12 * expected_scale, "%s", unit);
    return dimension_text(test_arena(), dimension);
}

Test(dimension, units_are_read_and_brought_to_si) {
    cr_expect_str_eq(unit_text("N/cm", 100), "kg/s^2");
    cr_expect_str_eq(unit_text("kg m²", 1), "kg m^2");
    cr_expect_str_eq(unit_text("m s^-2", 1), "m/s^2");
    cr_expect_str_eq(unit_text("m^3/(kg*s^2)", 1), "m^3/(kg s^2)");
    cr_expect_str_eq(unit_text("deg/min", M_PI / 180 / 60), "1/s");
    cr_expect_str_eq(unit_text("furlong", 1), "refused");
    cr_expect_str_eq(unit_text("m^", 1), "refused");
}
