#include "verify/verdict.h"

#include "verify/rule.h"

const char *outcome_name(Outcome outcome) {
    static const char *const names[] = {
        [OUTCOME_CORRECT] = "correct",
        [OUTCOME_INCORRECT] = "incorrect",
        [OUTCOME_UNREADABLE] = "unreadable",
        [OUTCOME_UNDECIDED] = "undecided",
    };
    return names[outcome];
}

const char *diagnosis_name(Diagnosis diagnosis) {
    static const char *const names[] = {
        [DIAGNOSIS_NONE] = "",
        [DIAGNOSIS_SIGN] = "sign",
        [DIAGNOSIS_FACTOR] = "factor",
        [DIAGNOSIS_MISSING_TERM] = "missing-term",
        [DIAGNOSIS_EXTRA_TERM] = "extra-term",
        [DIAGNOSIS_SIN_COS] = "sin-cos",
        [DIAGNOSIS_TRANSPOSED] = "transposed",
        [DIAGNOSIS_SHAPE] = "shape",
        [DIAGNOSIS_DIMENSION] = "dimension",
        [DIAGNOSIS_INCOMPLETE] = "incomplete",
        [DIAGNOSIS_SMALL_ANGLE] = "small-angle",
        [DIAGNOSIS_RESTATED] = "restated",
        [DIAGNOSIS_OTHER] = "other",
    };
    return names[diagnosis];
}

Verdict verdict_unreadable(Arena *arena, const Error *error) {
    Error *copy = ARENA_NEW(arena, Error, 1);
    *copy = *error;
    return (Verdict){
        .outcome = OUTCOME_UNREADABLE,
        .message = copy->message,
        .mark = copy->file[0] ? (Span){0} : copy->span,
        .error = copy,
    };
}

Verdict verdict_correct(const char *note) {
    return (Verdict){.outcome = OUTCOME_CORRECT, .message = note};
}

Verdict verdict_incorrect(Diagnosis diagnosis, const char *message) {
    return (Verdict){.outcome = OUTCOME_INCORRECT, .diagnosis = diagnosis, .message = message};
}

Verdict verdict_undecided(void) {
    return (Verdict){
        .outcome = OUTCOME_UNDECIDED,
        .message = "No verdict: there were too few states at which this could be worked out "
                   "accurately enough. Try a simpler form.",
    };
}

Verdict verdict_of(Finding finding, const char *failure) {
    if (finding == FINDING_FAILS) {
        return verdict_incorrect(DIAGNOSIS_NONE, failure);
    }
    return finding == FINDING_HOLDS ? verdict_correct(NULL) : verdict_undecided();
}
