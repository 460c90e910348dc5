#include <criterion/criterion.h>

#include "base/text.h"
#include "support/program.h"

Test(check, options_stand_anywhere_and_an_answer_may_start_with_a_minus) {
    cr_expect_eq(RUN("check", "pendulum", "V", "-mgl cos theta").status, 0);
    cr_expect_eq(RUN("check", "pendulum", "--json", "V", "--", "--mgl cos theta").status, 1);
    cr_expect_eq(
        RUN_WITH_INPUT("-m g l cos(theta)\r\n", "--ascii", "check", "pendulum", "V", "-").status,
        0);
}

Test(check, a_reader_sees_how_it_was_read_and_what_is_wrong) {
    const Run run = RUN("check", "pendulum", "eom", "ml^2 thetaddot = mgl sin theta");
    EXPECT_CONTAINS(run.output, "Read as: m*l^2*theta'' = m*g*l*sin(theta)");
    EXPECT_CONTAINS(run.output, "wrong sign");
}

Test(check, an_unreadable_answer_gets_a_caret_or_a_column) {
    EXPECT_CONTAINS(RUN("check", "pendulum", "T", "θ̇² thetta").errors, "\n       ^~~~~~");
    EXPECT_CONTAINS(RUN("check", "--json", "pendulum", "T", "θ̇² thetta").output, "\"column\": 4");
    EXPECT_CONTAINS(RUN("check", "--json", "pendulum", "T", "m\xff").output, "\"unreadable\"");
    cr_expect_null(strchr(RUN("check", "pendulum", "T", "m \x1b[2J").errors, '\x1b'));
}

Test(check, a_mistyped_word_gets_the_nearest) {
    EXPECT_CONTAINS(RUN("chekc").errors, "Did you mean 'check'?");
    EXPECT_CONTAINS(RUN("check", "pendulm", "T", "1").errors, "Did you mean 'pendulum'?");
    EXPECT_CONTAINS(RUN("check", "pendulum", "mass", "1").errors, "Did you mean 'mass-matrix'?");
    EXPECT_CONTAINS(RUN("check", "--jsn").errors, "Did you mean --json?");
    const Run missing = RUN("check", "--json", "no/such.mech", "T", "1");
    cr_expect_eq(missing.status, 2);
    EXPECT_CONTAINS(missing.output, "\"verdict\": \"unreadable\"");
}

Test(check, input_past_the_limits_is_unreadable) {
    const char *const repeated[][2] = {{"(", ")"},
                                       {"sin ", ""},
                                       {"2^", ""},
                                       {"d/dt(tan(theta theta' + ", "))"},
                                       {"m + m + m + m + ", ""}};
    const size_t counts[] = {5000, 5000, 5000, 60, 100000};
    for (size_t i = 0; i < COUNT_OF(repeated); i++) {
        Text answer = text_new(test_arena());
        for (size_t n = 0; n <= 2 * counts[i]; n++) {
            text_add(&answer, n == counts[i] ? "theta" : repeated[i][n > counts[i]]);
        }
        cr_expect_eq(RUN_WITH_INPUT(answer.chars, "check", "pendulum", "T", "-").status, 2, "%s",
                     repeated[i][0]);
    }
}
