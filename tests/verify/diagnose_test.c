#include <criterion/criterion.h>

#include "base/text.h"
#include "support/judging.h"
#include "support/program.h"

static Verdict judged(const char *system, const char *quantity, const char *answer) {
    return goal_judge(test_arena(), test_goal(test_system(system), quantity), answer);
}

static void expect_marked(const char *system, const char *quantity, const char *answer,
                          const char *diagnosis, const char *part) {
    const Verdict verdict = judged(system, quantity, answer);
    expect_verdict(verdict, diagnosis, answer);
    cr_expect_str_eq(arena_copy(test_arena(), answer + verdict.mark.start,
                                verdict.mark.end - verdict.mark.start),
                     part);
    EXPECT_CONTAINS(verdict.latex, "\\underline");
}

Test(diagnose, the_learners_own_term_is_marked) {
    expect_marked("pendulum", "eom", "mℓ²θ̈ − mgℓ sinθ = 0", "sign", "− mgℓ sinθ");
    expect_marked("pendulum", "L", "m l^2 theta'^2/2 + m g l sin theta", "sin-cos", "sin theta");
    expect_marked("pendulum", "L", "m l theta'^2/2 + m g l cos theta", "factor", "m l theta'^2/2");
    expect_marked("pendulum", "T", "m l^2 theta'^2/2 + m g l", "extra-term", "m g l");
    expect_marked("pendulum", "V", "-m g l cos(theta)^3 + m l theta' + m g l theta", "dimension",
                  "m l theta'");
    expect_marked("parameters: a, b", "answer: (a - b)^2", "(a + b)^2", "sign", "b");
    expect_marked("pendulum", "v", "d/dt(x)", "restated", "d/dt(x)");
}

Test(diagnose, factors_are_numbers_parameters_or_lost_rates) {
    EXPECT_JUDGED("pendulum", "v", {"[l cos theta, l theta' sin theta]", "factor"},
                  {"[l cos theta, l sin theta]", "factor"},
                  {"[3/7 l theta' cos theta, l theta' sin theta]", "factor"},
                  {"d/dt([l sin theta, -l cos theta])", "restated"});
    EXPECT_JUDGED("pendulum", "eom", {"theta'' = -l/g sin theta", "factor"},
                  {"theta'' = -g/l sin(2 theta)", "factor"}, {"theta'' = 7", "dimension"},
                  {"theta'' = -9.81 sin(theta)", "other"});
}

Test(diagnose, a_missing_term_is_found_in_any_arrangement) {
    EXPECT_JUDGED("double-pendulum", "V", {"-m2 g l2 cos(theta2)", "missing-term"},
                  {"(m1 + m2) g l1 (1 - cos(theta1))", "missing-term"});
    EXPECT_JUDGED("spherical-pendulum", "eom",
                  {"theta'' = 0; phi'' = sin(phi) (cos(phi) theta'^2 + g/r)", "missing-term"});
    EXPECT_JUDGED("spherical-pendulum", "T", {"m r^2 (phi' + theta' sin(phi))^2/2", "extra-term"});
    EXPECT_JUDGED(
        "block-and-pendulum", "eom",
        {"(M + m) x'' + m l theta'' + k x = 0; x'' + l theta'' + g theta = 0", "small-angle"});
}

Test(diagnose, the_entry_is_named_and_the_answer_kept_back) {
    const Verdict verdict = judged("spherical-pendulum", "S",
                                   "[r sin theta sin phi, r cos theta cos phi; r cos theta sin "
                                   "phi, r sin theta cos phi; 0, -r sin phi]");
    cr_expect_str_eq(verdict.message,
                     "Five entries are right. Row 1, column 1 has the wrong sign.");
    cr_expect(verdict.row == 1 && verdict.column == 1);

    const Verdict equations =
        judged("spherical-pendulum", "eom", "d/dt(sin(phi)^2 theta') = 0; phi'' = g/r sin(phi)");
    cr_expect_eq(equations.row, 2);
    cr_expect_null(strstr(equations.message, "cos"), "%s", equations.message);
}

Test(diagnose, an_argument_cut_short_by_a_space_is_pointed_out) {
    const Goal *goal =
        test_goal(test_system("parameters: a, omega"), "answer: [a*cos(omega*t), sin(2*omega*t)]");
    const Verdict verdict = goal_judge(test_arena(), goal, "[a cos omega t, sin 2omega t]");
    EXPECT_CONTAINS(verdict.message, "Only brackets are missing");
    EXPECT_CONTAINS(verdict.message, "cos omega");
    EXPECT_JUDGED("parameters: k, m, p", "answer: m*k^2/p^3", {"k/p", "other"},
                  {"k^2/p^3", "factor"});
}

Test(diagnose, two_slips_are_not_called_one) {
    const Verdict verdict = judged("pendulum", "x", "[-l sin theta, l sin theta]");
    expect_verdict(verdict, "other", "two slips");
    EXPECT_CONTAINS(verdict.message, "2 of the 2 entries");
    EXPECT_CONTAINS(judged("pendulum", "V", "m g l theta^3").message, "At theta = ");
}

Test(diagnose, one_cause_in_two_equations_is_shown_in_the_first) {
    const char *upside_down = "m r'' = m r theta'^2 - k (r - l) - m g cos theta; "
                              "r theta'' + 2 r' theta' = g sin theta";
    const char *spring = "coordinates: r, theta\nparameters: m, k, l, g\n"
                         "lagrangian: m (r'^2 + r^2 theta'^2)/2 - k (r - l)^2/2 + m g r cos theta";
    expect_marked(spring, "eom", upside_down, "other", "- m g cos theta");
    EXPECT_CONTAINS(judged(spring, "eom", upside_down).message, "same kind");
    const Verdict unalike = judged(spring, "eom",
                                   "m r'' = m r theta'^2 - k (r - l) - m g cos theta; "
                                   "r theta'' + r' theta' = -g sin theta");
    EXPECT_CONTAINS(unalike.message, "2 of the 2 equations are wrong");
    cr_expect_null(strstr(unalike.message, "same kind"));
}

// With `slip` in place of the last `part`.
static const char *spoiled(const char *text, const char *part, const char *slip) {
    const char *last = strstr(text, part);
    cr_assert_not_null(last, "%s", part);
    while (strstr(last + 1, part)) {
        last = strstr(last + 1, part);
    }
    return arena_format(test_arena(), "%.*s%s%s", (int)(last - text), text, slip,
                        last + strlen(part));
}

Test(diagnose, a_slip_is_found_among_the_equations_of_ten_links) {
    Text lines = text_new(test_arena()), x = text_new(test_arena()), y = text_new(test_arena());
    Text angles = text_new(test_arena()), constants = text_new(test_arena());
    for (int i = 1; i <= 10; i++) {
        text_format(&angles, "%sq%d", i > 1 ? ", " : "", i);
        text_format(&constants, ", m%d, l%d", i, i);
        text_format(&x, " + l%d*sin(q%d)", i, i);
        text_format(&y, " - l%d*cos(q%d)", i, i);
        text_format(&lines, "particle: m%d at [%s, %s]\n", i, x.chars, y.chars);
    }
    text_format(&lines, "coordinates: %s\nparameters: g%s\ngravity: [0, -g]", angles.chars,
                constants.chars);
    const Goal *goal = test_goal(test_system(lines.chars), "eom");
    const char *right = goal_model(test_arena(), goal, FORM_TEXT);
    const char *const slips[][3] = {{"sin(q5)", "(-sin(q5))", "sign"},
                                    {"sin(q5)", "cos(q5)", "sin-cos"},
                                    {"sin(q7)", "sin(q7)*l2", "factor"},
                                    {"sin(q9)", "sin(q9)/2", "factor"}};
    for (size_t i = 0; i < COUNT_OF(slips); i++) {
        expect_verdict(goal_judge(test_arena(), goal, spoiled(right, slips[i][0], slips[i][1])),
                       slips[i][2], slips[i][1]);
    }
}

Test(diagnose, units_are_not_blamed_on_a_reading_that_was_not_meant) {
    EXPECT_JUDGED(
        "coordinates: x [m]\nparameters: m [kg], k [N/m]\nparticle: m at [x]\npotential: k*x^2/2\n",
        "H", {"p^2/3m + k x^2/5", "other"}, {"p^2/3m + k x/5", "dimension"});
}
