#include <criterion/criterion.h>

#include "notation/print.h"
#include "numeric/survey.h"
#include "simplify/simplify.h"
#include "support/program.h"
#include "support/random_expr.h"
#include "support/systems.h"

#define NAMES "coordinates: x, y\nparameters: m1, m2, a, b, g, k, l, r, omega\nkinetic: x'^2 + y'^2"

static void expect_forms(const char *const (*cases)[2], size_t count) {
    const System *system = test_system(NAMES);
    for (size_t i = 0; i < count; i++) {
        const Expr *simple = simplify(test_value(system, cases[i][0]).entries[0]);
        const char *text = print_expr(test_arena(), simple, FORM_TEXT);
        cr_expect_str_eq(text, cases[i][1], "%s gave %s", cases[i][0], text);
    }
}

Test(simplify, terms_and_factors_take_the_usual_order) {
    static const char *const cases[][2] = {
        {"sin(x)*l*g*m1 + x''*l*l*m1", "m1*l^2*x'' + m1*g*l*sin(x)"},
        {"x''*m1 + m2*x'' - b*x''*x^0 + b*x''", "(m1 + m2)*x''"},
        {"-a + b", "b - a"},
        {"-g*(m1 - m2)", "(m2 - m1)*g"},
        {"x*3 + 1 + x^2", "x^2 + 3*x + 1"},
        {"m1*x'^2/2 - k*(x - l)^2/2", "m1*x'^2/2 - k*(x - l)^2/2"},
        {"0.5*x + 0.25*x + 9.81*y", "3*x/4 + 9.81*y"},
    };
    expect_forms(cases, COUNT_OF(cases));
}

Test(simplify, identities_are_applied) {
    static const char *const cases[][2] = {
        {"cos(x)^4 + 2*sin(x)^2*cos(x)^2 + sin(x)^4", "1"},
        {"a - a*sin(x)^2", "a*cos(x)^2"},
        {"cos(y)*cos(x) + sin(y)*sin(x)", "cos(x - y)"},
        {"sin(x + y)*cos(x) - cos(x + y)*sin(x)", "sin(y)"},
        {"sin(2*x) - 2*sin(x)*cos(x)", "0"},
        {"sin(y - x)", "-sin(x - y)"},
        {"sin(pi/3) + cos(x + pi)", "sqrt(3)/2 - cos(x)"},
        {"1 + tan(x)^2", "1/cos(x)^2"},
        {"sqrt(1 + sinh(x)^2)", "cosh(x)"},
        {"exp(a*x)*exp(-b*x)", "exp((a - b)*x)"},
        {"cos(acos(x))", "x"},
    };
    expect_forms(cases, COUNT_OF(cases));
}

Test(simplify, fractions_and_roots_cancel) {
    static const char *const cases[][2] = {
        {"(x^2 - a^2)/(x - a)", "x + a"},
        {"m1/(m1 + m2) - 1/2", "(m1 - m2)/(2*(m1 + m2))"},
        {"1/(1/m1 + 1/m2)", "m1*m2/(m1 + m2)"},
        {"x'^2/sqrt(1 + x'^2) - sqrt(1 + x'^2)", "-1/sqrt(1 + x'^2)"},
        {"sqrt(8*k*l^2/m1)", "2*l*sqrt(2*k/m1)"},
        {"sqrt(k)/sqrt(2*m1)", "sqrt(k/(2*m1))"},
        {"sqrt((g - l*omega^2)/l)", "sqrt(g/l - omega^2)"},
    };
    expect_forms(cases, COUNT_OF(cases));
}

Test(simplify, only_positive_names_leave_a_root) {
    static const char *const cases[][2] = {
        {"sqrt(a^2*x^2)", "a*sqrt(x^2)"},
        {"abs(a) + abs(x)", "a + abs(x)"},
    };
    expect_forms(cases, COUNT_OF(cases));
}

Test(simplify, what_would_overflow_or_blow_up_keeps_its_value_and_size) {
    static const char *const texts[] = {
        "(a + b + x + y + g + k + l + r)^30", "(4611686018427387903*x + 1/3)^3", "x^1000*x^1000*y",
        "9.11e-31*x + 1.6e-19*x*y/x",         "(x + 1)^(1/7)*(x + 1)",
    };
    const System *system = test_system(NAMES);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Matrix value = test_value(system, texts[i]);
        const Matrix simple = simplify_matrix(value);
        cr_expect(test_agree(system, STATES_FREE, value, simple), "%s", texts[i]);
        cr_expect_leq(simplify_length(simple.entries[0]), 2 * simplify_length(value.entries[0]),
                      "%s", texts[i]);
    }
}

Test(simplify, terms_are_multiplied_out) {
    const System *system = test_system(NAMES);
    const Matrix terms =
        simplify_terms(test_value(system, "(m1 + m2)*(x'' + g*(sin(x)^2 + cos(x)^2))").entries[0]);
    cr_expect_str_eq(print_matrix(test_arena(), terms, FORM_TEXT), "[m1*x''; m2*x''; m1*g; m2*g]");
}

// The simplifier's own check is a glance; this one is as thorough as a verdict.
Test(simplify, random_expressions_keep_their_values) {
    const System *system = test_system(NAMES);
    RandomSource source = {.state = 1, .symbols = test_value(system, "[x; y; x'; a; b]")};
    size_t changed = 0;
    const size_t count = 300;
    for (size_t i = 0; i < count; i++) {
        source.is_smooth = i % 2;
        const Expr *expr = random_expr(&source, 4);
        const Expr *simple = simplify(expr);
        changed += simple != expr;
        cr_expect_neq(survey_zero(NULL, matrix_of(expr_subtract(expr, simple)), EFFORT_FULL),
                      FINDING_FAILS, "%s", print_expr(test_arena(), expr, FORM_TEXT));
    }
    cr_expect_gt(changed, count / 4);
}
