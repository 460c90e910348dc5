#include "support/judging.h"

#include <criterion/criterion.h>

#include "base/text.h"
#include "support/program.h"

Fields test_fields(const char *name, const char *text) {
    Fields fields = {0};
    Error error = {0};
    cr_assert(
        fields_read(test_arena(), (Source){name, text}, (Span){0, strlen(text)}, &fields, &error),
        "%s", error.message);
    return fields;
}

System *test_system(const char *text) {
    Error error = {0};
    System *system = strchr(text, ':')
                         ? system_from_fields(test_arena(), test_fields("test", text), &error)
                         : system_load(test_arena(), text, &error);
    cr_assert(system, "%s", error_describe(test_arena(), &error));
    return system;
}

Goal *test_goal(const System *system, const char *fields) {
    Error error = {0};
    Goal *goal = strchr(fields, ':') ? goal_from_fields(system, test_fields("test", fields), &error)
                                     : goal_for_quantity(system, fields, NULL, &error);
    cr_assert(goal, "%s", error_describe(test_arena(), &error));
    return goal;
}

const char *verdict_word(Verdict verdict) {
    return verdict.outcome == OUTCOME_INCORRECT ? diagnosis_name(verdict.diagnosis)
                                                : outcome_name(verdict.outcome);
}

void expect_verdict(Verdict verdict, const char *expected, const char *about) {
    cr_expect(text_equal(verdict_word(verdict), expected) ||
                  text_equal(outcome_name(verdict.outcome), expected),
              "%s\n  expected %s, got %s: %s", about, expected, verdict_word(verdict),
              verdict.message);
}

void expect_judged(const char *system, const char *goal, const Judged *rows, size_t count) {
    const Goal *made = test_goal(test_system(system), goal);
    for (size_t i = 0; i < count; i++) {
        expect_verdict(goal_judge(test_arena(), made, rows[i].answer), rows[i].expected,
                       rows[i].answer);
    }
}
