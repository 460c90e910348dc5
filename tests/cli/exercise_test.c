#include <criterion/criterion.h>
#include <string.h>

#include "support/program.h"

Test(exercise, the_statement_has_symbols_and_parts_but_no_answers) {
    const Run run = RUN("check", "2.14", "--ascii");
    cr_expect_eq(run.status, 0);
    EXPECT_CONTAINS(run.output, "Symbols");
    EXPECT_CONTAINS(run.output, "\nslope-squared\n");
    cr_expect_null(strstr(run.output, "cosh"));
    EXPECT_CONTAINS(RUN("check", "2.7").output, "Answer minimum, maximum, constant or neither.");
    EXPECT_CONTAINS(RUN("check", "2.7", "--json").output, "\"parts\": [\"partials\", \"value\"");
}

static void expect_refused(Run run, const char *message) {
    cr_expect_eq(run.status, 2);
    EXPECT_CONTAINS(run.errors, message);
}

Test(exercise, a_slip_in_the_command_gets_the_nearest_name) {
    expect_refused(RUN("check", "2.144", "eom", "0"), "Did you mean 2.14?");
    expect_refused(RUN("check", "2.14", "conserve", "y"), "Did you mean 'conserved'?");
    expect_refused(RUN("check", "2.14", "eom"), "Give your answer too");
    expect_refused(RUN("check", "2.14", "eom", "y", "=", "0"), "in quotes");
    expect_refused(RUN("check", "2.14", "eom", "0", "--csv"), "--csv does not go with");
    expect_refused(RUN("check", "2.7", "free-ends", "maybe"), "constant or neither");
    cr_expect_eq(RUN("check", "2.14", "Widest_Gap", "0.663").status, 0);
}

Test(exercise, tries_count_in_progress_until_the_part_is_solved) {
    static const char *const answers[] = {"A + B", "A + B", "A +", "B - A", "A - B"};
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        RUN("check", "2.7", "value", answers[i]);
    }
    EXPECT_CONTAINS(RUN("list").output, "(1 of 4)");
    EXPECT_CONTAINS(RUN("progress", "--json").output, "\"tries\": 2");
}

Test(exercise, a_store_that_cannot_be_written_changes_no_verdict) {
    test_file("data", "a file where the folder should be");
    const Run right = RUN("check", "2.7", "value", "B - A");
    cr_expect_eq(right.status, 0);
    cr_expect_str_not_empty(right.errors);
    cr_expect_eq(RUN("check", "2.7", "value", "A - B").status, 1);
    cr_expect_eq(RUN_WITH_INPUT("2.7 value: B - A", "check", "--sheet", "-", "--record").status, 0);
}
