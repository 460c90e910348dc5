#include <stdio.h>

#include "notation/parse.h"
#include "verify/judge.h"
#include "verify/pair.h"
#include "verify/working.h"

static Verdict about_first(Arena *arena, Verdict verdict) {
    Error error = *verdict.error;
    snprintf(error.message, sizeof error.message, "In the first: %.600s", verdict.message);
    verdict = verdict_unreadable(arena, &error);
    verdict.mark = (Span){0};
    return verdict;
}

Verdict judge_same(Arena *arena, const System *system, const char *first, const char *second,
                   bool real) {
    const Goal setting = pair_setting(arena, system, real);
    Typed a = {first, {0}}, b = {second, {0}};
    Error error = {0};
    if (!parse(arena, setting.scope, first, (ParseOptions){0}, &a.readings, &error)) {
        return about_first(arena, verdict_misread(arena, first, &error));
    }
    if (!parse(arena, setting.scope, second, (ParseOptions){0}, &b.readings, &error)) {
        return verdict_misread(arena, second, &error);
    }
    bool first_is_at_fault = false;
    Verdict verdict = pair_judge(arena, &setting, a, b, &first_is_at_fault);
    if (first_is_at_fault) {
        return about_first(arena, verdict);
    }
    // An answer need only be right where the truth has a value, but sameness cuts both ways.
    const char *first_read_as = print_syntax(arena, a.readings.items[0], FORM_TEXT);
    if (verdict.outcome == OUTCOME_CORRECT &&
        (a.readings.count > 1 || !syntax_is_relation(arena, a.readings.items[0]))) {
        const Verdict reverse = pair_judge(arena, &setting, b, a, &first_is_at_fault);
        first_read_as = reverse.read_as ? reverse.read_as : first_read_as;
        if (reverse.outcome == OUTCOME_INCORRECT) {
            verdict.outcome = OUTCOME_INCORRECT;
            verdict.diagnosis = DIAGNOSIS_OTHER;
            verdict.message = "They agree where both are real, but the first has no real value in "
                              "places where the second has one.";
        }
    }
    verdict.message = verdict.outcome == OUTCOME_CORRECT ? "They are the same." : verdict.message;
    verdict.compared_with = first_read_as;
    return verdict;
}
