#include "mechanics/variational.h"

#include <criterion/criterion.h>
#include <math.h>

#include "mechanics/closed_extremal.h"
#include "support/judging.h"
#include "support/program.h"

static const char example[] = "integrand: y'^2/2 + 4*x*y\nends: y(0) = 0, y(1) = 1";
static const char film[] = "parameters: a = 0.5\nintegrand: y*sqrt(1 + y'^2)\n"
                           "range: y in (0, inf)\nends: y(-a) = 1, y(a) = 1";
static const char spring[] =
    "parameters: T = 1, A = 1\nintegrand: y'^2 - y^2\nends: y(0) = 0, y(T) = A";

static const System *system_of(const char *lines) {
    return test_system(arena_format(test_arena(), "variable: x\ncoordinates: y\n%s\n", lines));
}

static Variational *problem_of(const System *system) {
    Error error = {0};
    Variational *problem = variational_new(system, &error);
    cr_assert(problem, "%s", error.message);
    return problem;
}

static Extremals extremals_of(const char *lines, const double *parameters) {
    Extremals found;
    Error error = {0};
    cr_assert(
        extremals_find(test_arena(), problem_of(system_of(lines)), parameters, &found, &error),
        "%s", error.message);
    return found;
}

Test(variational, the_cubic_is_the_minimum) {
    Extremals found = extremals_of(example, NULL);
    cr_assert_eq(found.count, 1);
    cr_expect_eq(found.items[0].nature, NATURE_MINIMUM);
    cr_expect_float_eq(found.items[0].value, 149.0 / 90, 1e-9);
    cr_expect_float_eq(found.items[0].y[EXTREMAL_POINTS / 2], 0.25, 1e-9);
}

Test(variational, the_cubic_and_its_value_have_closed_forms) {
    const System *system = system_of(example);
    Variational *problem = problem_of(system);
    Matrix curve;
    cr_assert(extremal_closed_form(problem, &curve));
    const Expr *value = variational_exact_value(problem, curve);
    cr_expect_eq(value, expr_fraction(system->pool, 149, 90));
}

Test(variational, the_straight_line_does_worse) {
    const System *system = system_of(example);
    double value;
    Error error = {0};
    cr_assert(variational_value(problem_of(system), NULL, matrix_of(system->time), &value, &error));
    cr_expect_float_eq(value, 11.0 / 6, 1e-10);
}

Test(variational, a_divergent_integral_has_no_value) {
    const System *system = system_of("integrand: y'^2 + 1/y^2\nends: y(0) = 0, y(1) = 1");
    double value;
    Error error = {0};
    cr_expect_not(
        variational_value(problem_of(system), NULL, matrix_of(system->time), &value, &error));
}

Test(variational, only_the_shallower_film_is_a_minimum) {
    Extremals found = extremals_of(film, NULL);
    cr_assert_eq(found.count, 2);
    cr_expect_eq(found.items[0].nature, NATURE_MINIMUM);
    cr_expect_float_eq(found.items[0].y[EXTREMAL_POINTS / 2], 0.848338, 1e-6);
    cr_expect_eq(found.items[1].nature, NATURE_SADDLE);
    cr_expect_float_eq(found.items[1].y[EXTREMAL_POINTS / 2], 0.235095, 1e-6);
}

Test(variational, the_film_breaks_at_the_widest_gap) {
    cr_expect_eq(extremals_of(film, (double[]){0.6625}).count, 2);
    cr_expect_eq(extremals_of(film, (double[]){0.6630}).count, 0);
}

Test(variational, the_action_is_least_for_under_half_a_period) {
    cr_expect_eq(extremals_of(spring, (double[]){3.1, 1}).items[0].nature, NATURE_MINIMUM);
    Extremal longer = extremals_of(spring, (double[]){3.2, 1}).items[0];
    cr_expect_eq(longer.nature, NATURE_SADDLE);
    cr_expect_float_eq(longer.conjugate, M_PI, 1e-5);
}

Test(variational, half_a_period_has_no_extremal_or_a_family) {
    cr_expect_eq(extremals_of(spring, (double[]){M_PI, 1}).count, 0);
    Extremals family = extremals_of(spring, (double[]){M_PI, 0});
    cr_assert_eq(family.count, 1);
    cr_expect_not(family.items[0].is_isolated);
    cr_expect_eq(family.items[0].nature, NATURE_UNDECIDED);
}

Test(variational, a_double_conjugate_point_is_seen) {
    Extremals found = extremals_of("coordinates: z\nintegrand: y'^2 + z'^2 - y^2 - z^2\n"
                                   "ends: y(0) = 0, z(0) = 1, y(4) = 1, z(4) = 0",
                                   NULL);
    cr_assert_eq(found.count, 1);
    cr_expect_eq(found.items[0].nature, NATURE_SADDLE);
    cr_expect_float_eq(found.items[0].conjugate, M_PI, 1e-5);
}

Test(variational, legendre_tells_a_maximum_and_a_saddle) {
    cr_expect_eq(extremals_of("integrand: -y'^2\nends: y(1) = 0, y(0) = 1", NULL).items[0].nature,
                 NATURE_MAXIMUM);
    Extremals found = extremals_of("coordinates: z\nintegrand: y'^2 - z'^2\n"
                                   "ends: y(0) = 0, z(0) = 0, y(1) = 1, z(1) = 1",
                                   NULL);
    cr_expect_eq(found.items[0].nature, NATURE_SADDLE);
}
