#include <criterion/criterion.h>

#include "support/judging.h"
#include "support/program.h"
#include "verify/working.h"

typedef struct {
    const char *first, *second, *expected;
} Pair;

static void expect_both_ways(const Pair *pairs, size_t count, bool real) {
    for (const Pair *pair = pairs; pair < pairs + count; pair++) {
        const char *about = arena_format(test_arena(), "%s | %s", pair->first, pair->second);
        expect_verdict(judge_same(test_arena(), NULL, pair->first, pair->second, real),
                       pair->expected, about);
        expect_verdict(judge_same(test_arena(), NULL, pair->second, pair->first, real),
                       pair->expected, about);
    }
}

Test(same, at_every_scale) {
    static const Pair pairs[] = {{"1e30 + x", "1e30 + 2x", "incorrect"},
                                 {"x + 1e-31 y", "x", "incorrect"},
                                 {"(1e30 + x) - 1e30", "x", "correct"},
                                 {"1e-31 (x + y)", "x/1e31 + 1e-31 y", "correct"},
                                 {"(1 + 1e-40 x)(1 - 1e-40 x)", "1", "incorrect"},
                                 {"sin(1e-31 x)", "1e-31 x", "incorrect"},
                                 {"cos(1e-31 x)", "1", "incorrect"},
                                 {"x + exp(-200 - x)", "x", "incorrect"},
                                 {"tanh(100 + x)", "1", "incorrect"},
                                 {"sqrt(1e60 + x) - 1e30", "x/(sqrt(1e60 + x) + 1e30)", "correct"},
                                 {"3.14159265358979323846264338327950288", "pi", "incorrect"},
                                 {"0.1 + 0.2", "0.3", "correct"},
                                 {"1/3", "0.333333333333333333", "incorrect"},
                                 {"exp(100 x) exp(-100 x)", "1", "correct"},
                                 {"sin(1e30 pi)", "0", "correct"},
                                 {"sqrt(sin(x)^2 + cos(x)^2 - 1)", "0", "correct"},
                                 {"1 + 1e-3000", "1", "undecided"},
                                 {"tan(pi/2)", "1", "unreadable"},
                                 {"7^7^7^7", "1", "unreadable"}};
    expect_both_ways(pairs, COUNT_OF(pairs), false);
}

Test(same, in_every_corner_of_the_domain) {
    static const Pair pairs[] = {
        {"abs(x - 1e12)", "1e12 - x", "incorrect"},
        {"abs(x - 1e-12)", "x - 1e-12", "incorrect"},
        {"sqrt(1 - 1e30 x^2)", "sqrt((1 - 1e15 x)(1 + 1e15 x))", "correct"},
        {"sqrt(1e-6 - (x - 1000)^2)", "sqrt((1000.001 - x)(x - 999.999))", "correct"},
        {"sqrt(h - 5e9)", "sqrt(h - 5e9 - 1)", "incorrect"},
        {"sqrt((a - b)^2)", "a - b", "incorrect"},
        {"atan(tan(x))", "x", "incorrect"},
        {"abs(cos(x) + 0.9999)", "cos(x) + 0.9999", "incorrect"},
        {"sqrt((cos(x) + 0.9999)^2)", "cos(x) + 0.9999", "incorrect"},
        {"acos(cos(x/1000))", "x/1000", "incorrect"},
        {"atan(x) + atan(1/x)", "pi/2", "correct"},
        {"(x^2 - 1)/(x - 1)", "x + 1", "correct"},
        {"log(a b)", "log(a) + log(b)", "correct"},
        {"asinh(sinh(x))", "x", "correct"}};
    static const Pair reals[] = {
        {"log(x^2)", "2 log(x)", "incorrect"},
        {"sqrt(x^2)", "|x|", "correct"},
        {"atan(x) + atan(1/x)", "pi/2", "incorrect"},
        {"(x^3)^(1/3)", "x", "correct"},
        // So dear at each point that the budget can run out before the corner is reached.
        {"w^3 + w = 3",
         "w^3 + w = 3 (1 + cos(acos(sin(7z))) - sin(7z)) + 1e-300 (abs(x - 1000) + x - 1000)",
         "incorrect"}};
    expect_both_ways(pairs, COUNT_OF(pairs), false);
    expect_both_ways(reals, COUNT_OF(reals), true);
}

Test(same, equations_have_the_same_solutions) {
    static const Pair pairs[] = {{"E = m c^2", "c = sqrt(E/m)", "correct"},
                                 {"x = 2", "x^2 = 4", "correct"},
                                 {"x = -2", "x = -3", "incorrect"},
                                 {"x = 1", "x = 1 + 1e-30", "incorrect"},
                                 {"(x - 1)(x - 1000) = 0", "x = 1", "incorrect"},
                                 {"x^2 - 4x + 4 = 0", "x = 2", "correct"},
                                 {"a + b = 3; a - b = 1", "a = 2, b = 1", "correct"},
                                 {"a + b = 3; a - b = 1", "a + b = 3", "incorrect"},
                                 {"x = 2", "x - 2", "incorrect"},
                                 {"x = x", "x = 1", "incorrect"},
                                 {"1, 2, 3", "3, 1, 2", "correct"},
                                 {"[1, 2, 3]", "[3, 1, 2]", "incorrect"},
                                 {"x > 3", "x >= 3", "incorrect"},
                                 {"1 < x < 2", "(x - 1)(x - 2) < 0", "correct"},
                                 {"d/dt(m x^2)", "2 m x x'", "correct"}};
    static const Pair reals[] = {{"x^2 = 4", "x = ±2", "correct"},
                                 {"x^2 = 4", "x = 2, x = -2", "correct"},
                                 {"x y = x", "y = 1", "incorrect"},
                                 {"x^2 = a^2", "x = a or x = -a", "correct"},
                                 {"x^2 = a^2", "x = a, x = -a", "correct"},
                                 {"x y = 0", "x = 0 or y = 0", "correct"},
                                 {"x y = 0", "x = 0 and y = 0", "incorrect"},
                                 {"x^2 > 4", "x > 2 or x < -2", "correct"},
                                 {"x (x - 2)^2 = 0", "x = 0", "incorrect"}};
    expect_both_ways(pairs, COUNT_OF(pairs), false);
    expect_both_ways(reals, COUNT_OF(reals), true);
}

static void expect_steps(const char *system, const char *working, const char *expected,
                         size_t line) {
    const Verdict verdict = judge_steps(test_arena(), system ? test_system(system) : NULL,
                                        (Source){"working", working}, false);
    expect_verdict(verdict, expected, working);
    cr_expect_eq(verdict.line, line, "line %zu of:\n%s", verdict.line, working);
}

Test(steps, the_first_line_that_does_not_follow_is_named) {
    expect_steps(NULL, "# mine\n(a + b)^2\n\n= a^2 + b^2\n= b^2 - a^2\n", "missing-term", 4);
    expect_steps(NULL, "(a + b)^2\n= (a + b)(a + b) = a^2 + a b + b^2\n", "factor", 2);
    expect_steps(NULL, "2x + 6 = 10\n=> 2x = 4\nx = 2\n", "correct", 0);
    expect_steps(NULL, "y = (x + 1)^2\n= x^2 + 2x + 1\ny - 1 = x (x + 2)\n", "correct", 0);
    expect_steps(NULL, "p^2/(2m)\n= p^2/2m\n= m p^2/2\n", "incorrect", 3);
    expect_steps(NULL, "a + b\n= b + (a\n", "unreadable", 2);
    expect_steps(NULL, "a + b\n", "unreadable", 0);
}

Test(steps, a_system_gives_the_names_their_meaning) {
    expect_steps("pendulum", "V = m g (l - l cos theta)\nV = 2 m g l sin^2(theta/2)\n", "correct",
                 0);
    expect_steps("pendulum", "d/dt(∂L/∂theta') = ∂L/∂theta\nm l^2 theta'' = m g l sin theta\n",
                 "sign", 2);
    expect_steps("spherical-pendulum",
                 "d/dt(sin(phi)^2 theta') = 0\nsin(phi) theta'' + 2 cos(phi) phi' theta' = 0\n",
                 "correct", 0);
    expect_steps(
        "pendulum-tension",
        "m r'' - m r theta'^2 - m g cos theta = lambda\nlambda = -m l theta'^2 - m g cos theta\n",
        "correct", 0);
    expect_steps("pendulum-tension",
                 "r theta'' + 2 r' theta' = -g sin theta\ntheta'' = g/l sin theta\n", "sign", 2);
}

Test(working, lines_lead_up_to_an_answer) {
    const Goal *energy = test_goal(test_system("pendulum"), "T");
    const char *start = "m/2 ((l theta' cos theta)^2 + (l theta' sin theta)^2)";
    expect_verdict(judge_working(test_arena(), energy, NULL, start), "correct", start);
    expect_verdict(judge_working(test_arena(), energy, start, "= m l^2 theta'^2"), "factor",
                   "lost half");
    expect_verdict(
        judge_working(test_arena(), energy, start, "d/dt(l sin theta) = l theta' cos theta"),
        "correct", "aside");
    expect_verdict(judge_working(test_arena(), energy, NULL, "d/dt(l sin theta) = l cos theta"),
                   "factor", "chain rule");

    const Goal *motion = test_goal(test_system("spherical-pendulum"), "eom");
    expect_verdict(judge_working(test_arena(), motion, NULL, "d/dt(sin(phi)^2 theta') = 0"),
                   "correct", "one of two");
    expect_verdict(judge_working(test_arena(), motion, NULL, "theta'' = 0"), "incorrect", "untrue");
}

Test(claim, an_authors_relation_is_tested) {
    const System *system = test_system("spherical-pendulum");
    static const Judged claims[] = {{"@S^T*@constraint-force = 0", "correct"},
                                    {"@S^T*@F = @Q", "correct"},
                                    {"@S^T*@F = -@Q", "incorrect"},
                                    {"@T >= 0", "correct"},
                                    {"@V > 0", "incorrect"},
                                    {"@T", "unreadable"}};
    for (size_t i = 0; i < COUNT_OF(claims); i++) {
        const Field claim = field_make("confirm", claims[i].answer);
        expect_verdict(judge_claim(test_arena(), system, &claim, (Fields){0}), claims[i].expected,
                       claim.value);
    }
}

static void expect_working(const char *system, const char *text, const char *expected) {
    const Source working = {.name = "working", .text = text};
    expect_verdict(judge_steps(test_arena(), system ? test_system(system) : NULL, working, false),
                   expected, text);
}

Test(steps, numbered_or_framed) {
    expect_working(NULL, "1. m v^2/2 = m g h\n2. v^2 = 2 g h\n3. v = sqrt(2 g h)", "correct");
    expect_working(NULL, "m v^2/2 = m g h (1)\nv^2 = g h (2) # a slip", "factor");
    expect_working(NULL, "\\begin{align*}\nT &= (a + b)^2 \\\\\n&= a^2 + 2ab + b^2\n\\end{align*}",
                   "correct");
}

Test(steps, equation_of_motion_after_identities) {
    expect_working("pendulum", "∂L/∂theta = -m g l sin theta\nl theta'' = -g sin theta", "correct");
    expect_working("pendulum", "∂L/∂theta = -m g l sin theta\nl theta'' = g sin theta", "sign");
    expect_working("pendulum", "l theta'' = -g sin theta\n∂L/∂theta = -m g l sin theta",
                   "incorrect");
}

Test(steps, from_velocities_to_momenta) {
    expect_working("pendulum", "p_theta theta' - T\n= p_theta^2/(2 m l^2)", "correct");
    expect_working("pendulum", "p_theta theta' - T\n= p_theta^2/(m l^2)", "factor");
}
