#include <criterion/criterion.h>

#include "support/judging.h"
#include "support/program.h"

static const char source[] = "variable: x\n"
                             "coordinates: y\n"
                             "integrand: y^2 + y'^2 - 2*y*sin(x)\n"
                             "ends: y(0) = 0, y(1) = 0\n";
static const char wide[] = "variable: x\n"
                           "coordinates: y\n"
                           "integrand: y*sqrt(1 + y'^2)\n"
                           "range: y in (0, inf)\n"
                           "ends: y(-1) = 1, y(1) = 1\n";
static const char film[] = "variable: x\n"
                           "coordinates: y\n"
                           "integrand: y*sqrt(1 + y'^2)\n"
                           "range: y in (0, inf)\n"
                           "ends: y(-1/2) = 1, y(1/2) = 1\n";
static const char algebraic[] = "variable: x\n"
                                "coordinates: y\n"
                                "integrand: x*y*y'\n"
                                "ends: y(0) = 0, y(1) = 1\n";

Test(check_extremal, extremal_of_cubic_extremal) {
    EXPECT_JUDGED("cubic-extremal", "extremal", {"y = 2x^3/3 + x/3", "correct"},
                  {"2x^3/3", "missing-term"}, {"x", "other"}, {"none", "incomplete"},
                  {"y", "unreadable"});
}

Test(check_extremal, extremal_of_shortest_path) {
    EXPECT_JUDGED("shortest-path", "extremal", {"x/2", "correct"},
                  {"x/2 + 1 - abs(x - 1)", "other"});
}

Test(check_extremal, extremal_of_source) {
    EXPECT_JUDGED(source, "extremal", {"sin(x)/2 - sin(1) sinh(x)/(2 sinh(1))", "correct"});
}

Test(check_extremal, extremal_of_film) {
    EXPECT_JUDGED(film, "extremal", {"0.848 cosh(x/0.848)", "correct"},
                  {"0.8 cosh(x/0.8)", "other"}, {"none", "incomplete"});
}

Test(check_extremal, extremal_of_wide) {
    EXPECT_JUDGED(wide, "extremal", {"none", "correct"});
}

Test(check_extremal, extremal_of_algebraic) {
    EXPECT_JUDGED(algebraic, "extremal", {"none", "correct"});
}

Test(check_extremal, j_of_cubic_extremal) {
    EXPECT_JUDGED("cubic-extremal", "J", {"149/90", "correct"}, {"11/6", "other"});
    EXPECT_JUDGED("cubic-extremal", "quantity: J\nabout: y = x", {"1.83", "correct"});
}

Test(check_extremal, j_of_soap_film) {
    EXPECT_JUDGED("soap-film", "quantity: J\nabout: 1 + x/5", {"7.05", "correct"});
}

Test(check_extremal, an_author_may_have_a_number_found) {
    EXPECT_JUDGED("soap-film",
                  "answer: subs(x/cosh(x), x, findroot(x*tanh(x) - 1, x, 1, 2))\njudge: number",
                  {"0.663", "correct"}, {"0.662", "other"});
    EXPECT_JUDGED("soap-film",
                  "answer: quadrature(1/sqrt(1 - x^2), x, 0, 1)\njudge: number\nfigures: 8",
                  {"pi/2", "correct"}, {"1.5708", "other"});
}

Test(check_extremal, a_pole_is_neither_a_root_nor_integrable) {
    static const char *const answers[] = {"findroot(tan(x), x, 1, 2)", "findroot(x^2 + 1, x, 0, 1)",
                                          "quadrature(1/x, x, 0, 1)", "quadrature(x*y, x, 0, 1)"};
    for (size_t k = 0; k < COUNT_OF(answers); k++) {
        Field field = field_make("answer", answers[k]);
        Error error = {0};
        cr_expect_null(goal_from_fields(test_system("soap-film"), (Fields){&field, 1}, &error),
                       "%s", answers[k]);
    }
}

Test(check_extremal, an_expected_mistake_is_matched_as_stated) {
    EXPECT_JUDGED("cubic-extremal", "quantity: J\nabout: x\nanswer: 9/2", {"4.5", "correct"},
                  {"11/6", "other"});
    EXPECT_JUDGED("pendulum", "quantity: equilibria\nanswer: pi", {"theta = -pi", "correct"});
    EXPECT_JUDGED("pendulum", "quantity: frequencies\nanswer: g/l", {"g/l", "correct"});
}
