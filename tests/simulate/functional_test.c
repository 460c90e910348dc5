#include <criterion/criterion.h>
#include <math.h>

#include "simulate/functional.h"
#include "support/judging.h"
#include "support/program.h"

typedef struct {
    double straight, relaxed;
    Stationary nature;
} Outcomes;

// From y(0) = first to y(length) = last.
static Outcomes relax(const char *integrand, double length, double first, double last,
                      bool descends) {
    const Layout layout = layout_of(test_system(
        arena_format(test_arena(), "variable: x\ncoordinates: y\nintegrand: %s\n", integrand)));
    Functional *functional =
        functional_new(test_arena(), &layout, snapshot_of_system(test_arena(), &layout),
                       (Ends){0, length, &first, &last});
    const Path line = path_straight(functional), path = path_straight(functional);
    const Stationary nature = functional_relax(functional, line, descends, path);
    return (Outcomes){functional_value(functional, line, NULL),
                      functional_value(functional, path, NULL), nature};
}

Test(functional, a_cubic_extremal_is_found_exactly) {
    const Outcomes found = relax("y'^2/2 + 4*x*y", 1, 0, 1, true);
    cr_expect_float_eq(found.straight, 11.0 / 6, 1e-12);
    cr_expect_float_eq(found.relaxed, 149.0 / 90, 1e-12);
    cr_expect_eq(found.nature, STATIONARY_LEAST);
}

Test(functional, the_soap_film_is_the_catenoid) {
    // y = cosh(x - 1/2)
    const Outcomes found = relax("y*sqrt(1 + y'^2)", 1, cosh(0.5), cosh(0.5), true);
    cr_expect_float_eq(found.relaxed, (1 + sinh(1)) / 2, 1e-9);
    cr_expect_eq(relax("y*sqrt(1 + y'^2)\nrange: y in (0, inf)", 3, 1, 1, true).nature,
                 STATIONARY_NONE);
}

Test(functional, the_cycloid_is_found_from_its_singular_start) {
    const Outcomes found = relax("sqrt((1 + y'^2)/(2*y))", M_PI, 0, 2, true);
    cr_expect_float_eq(found.straight, sqrt(M_PI * M_PI + 4), 1e-5);
    cr_expect_float_eq(found.relaxed, M_PI, 1e-4);
    cr_expect_eq(found.nature, STATIONARY_LEAST);
}

Test(functional, beyond_half_a_period_the_action_is_a_saddle) {
    const Outcomes found = relax("(y'^2 - y^2)/2", 4, 0, 1, false);
    cr_expect_float_eq(found.relaxed, 0.5 / tan(4), 1e-6);
    cr_expect_eq(found.nature, STATIONARY_SADDLE);
    cr_expect_eq(relax("(y'^2 - y^2)/2", 3, 0, 1, false).nature, STATIONARY_LEAST);
    cr_expect_eq(relax("-y'^2 + y", 1, 0, 1, false).nature, STATIONARY_GREATEST);
}
