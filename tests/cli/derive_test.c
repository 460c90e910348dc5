#include <criterion/criterion.h>

#include "base/paths.h"
#include "mechanics/routes.h"
#include "support/program.h"
#include "support/systems.h"

static void expect_accepted(const char *system, const char *quantity, Run derived) {
    cr_assert_eq(derived.status, 0, "%s %s: %s", system, quantity, derived.errors);
    cr_expect_eq(strchr(derived.output, '\n'), derived.output + strlen(derived.output) - 1);
    const Run checked = RUN_WITH_INPUT(derived.output, "check", system, quantity, "-");
    cr_expect_eq(checked.status, 0, "%s %s: %s%s%s", system, quantity, derived.output,
                 checked.output, checked.errors);
}

Test(derive, check_accepts_each_routes_equations_for_every_bundled_system) {
    const Names names = paths_list(test_arena(), TEST_ROOT "/data/systems", ".mech");
    cr_assert_gt(names.count, 0);
    for (size_t i = 0; i < names.count; i++) {
        const System *system = test_system(names.items[i]);
        for (Route route = 0; route < ROUTE_COUNT; route++) {
            const Run run = RUN("derive", names.items[i], "--route", route_name(route), "--text");
            if (route_applies(system, route, &(Error){0})) {
                expect_accepted(names.items[i], "eom", run);
            } else {
                cr_expect_eq(run.status, 2);
                EXPECT_CONTAINS(run.errors, "does not apply");
            }
        }
    }
}

Test(derive, check_accepts_each_quantity) {
    static const char *const cases[][2] = {
        {"bead-on-hoop", "x"},
        {"bead-on-hoop", "v"},
        {"lever", "S"},
        {"spherical-pendulum", "Sdot"},
        {"bead-on-hoop", "Sigma"},
        {"top", "mass-matrix"},
        {"driven-oscillator", "Q"},
        {"kapitza", "T"},
        {"top", "p"},
        {"spring-pendulum", "V"},
        {"double-pendulum", "L"},
        {"soap-film", "energy"},
        {"double-pendulum", "H"},
        {"kepler", "conserved"},
        {"rolling-disk", "multipliers"},
        {"double-pendulum", "constraint-force"},
        {"double-pendulum", "accelerations"},
        {"kepler", "effective-potential"},
        {"spherical-pendulum", "hamilton-equations"},
        {"rolling-disk", "constraints"},
        {"two-mass-rod", "Xi"},
        {"double-pendulum", "Mbar"},
        {"lever", "F2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_accepted(cases[i][0], cases[i][1],
                        RUN("derive", cases[i][0], cases[i][1], "--text"));
    }
}

Test(derive, prints_what_a_textbook_would) {
    static const char *const cases[][3] = {
        {"spherical-pendulum", "mass-matrix", "[m*r^2*sin(phi)^2, 0; 0, m*r^2]\n"},
        {"double-pendulum", "eom",
         "(m1 + m2)*l1^2*theta1'' + m2*l1*l2*cos(theta1 - theta2)*theta2'' + m2*l1*l2*sin(theta1 - "
         "theta2)*theta2'^2 + (m1 + m2)*g*l1*sin(theta1) = 0; "},
        {"double-pendulum", "H", "/(2*m2*l1^2*l2^2*(m1 + m2*sin(theta1 - theta2)^2))"},
        {"bead-on-hoop", "accelerations", "sin(phi)*(g/r + omega^2*cos(phi))\n"},
        {"bead-on-hoop", "x", "r*sin(phi)*cos(theta)"},
        {"atwood", "constraint-force", "[0; 2*m1*m2*g/(m1 + m2); 0; 2*m1*m2*g/(m1 + m2)]\n"},
        {"soap-film", "energy", "-2*pi*y/sqrt(1 + y'^2)\n"},
        {"mass-on-cylinder", "eom", "m*r'' - m*r*theta'^2 + m*g*cos(theta) = lambda; "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Run run = RUN("derive", cases[i][0], cases[i][1], "--text");
        EXPECT_CONTAINS(run.output, cases[i][2]);
    }
}

Test(derive, each_route_shows_its_own_steps) {
    static const char *const cases[][2] = {{"newton", "The imposed motion"},
                                           {"dalembert", "Virtual work"},
                                           {"hamilton", "The variation"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Run run = RUN("derive", "bead-on-hoop", "--route", cases[i][0], "--ascii");
        for (size_t j = 0; j < COUNT_OF(cases); j++) {
            cr_expect_eq(strstr(run.output, cases[j][1]) != NULL, i == j, "%s", run.output);
        }
        EXPECT_CONTAINS(run.output, "it is not T + V");
    }
}

Test(derive, latex_is_a_formula_or_a_document) {
    cr_expect_eq(
        RUN("check", "pendulum", "L", RUN("derive", "pendulum", "L", "--latex").output).status, 0);
    EXPECT_CONTAINS(RUN("derive", "pendulum", "--latex").output, "\\section*{Plane pendulum");
}

Test(derive, mistakes_are_named) {
    EXPECT_CONTAINS(RUN("derive", "pendulum", "enrgy").errors, "Did you mean 'energy'?");
    EXPECT_CONTAINS(RUN("derive", "pendulum", "--route", "neuton").errors,
                    "Did you mean 'newton'?");
    EXPECT_CONTAINS(RUN("derive", "pendulum", "multipliers").errors, "no 'constraint' line");
    EXPECT_CONTAINS(RUN("derive", "top", "cortizo").errors, "point masses");
    EXPECT_CONTAINS(RUN("derive", "pendulum", "--text", "--latex").errors, "not both");
}

Test(derive, learn_asks_for_a_route_unless_given_one) {
    const Run asked = RUN_WITH_INPUT("x\n2\n:quit\n", "learn", "atwood", "--plain");
    EXPECT_CONTAINS(asked.output, "Type 1, 2 or 3");
    EXPECT_CONTAINS(asked.output, "Atwood's machine, by d'Alembert's principle");
    const char *file = test_file(
        "homework.mech", "title: Mine\ncoordinates: x\nparameters: m\nparticle: m at [x, x^2]\n");
    const Run told = RUN_WITH_INPUT(":quit\n", "learn", file, "--route", "newton", "--plain");
    cr_expect_eq(told.status, 0, "%s", told.errors);
    EXPECT_CONTAINS(told.output, "Mine, by Newton's laws");
}
