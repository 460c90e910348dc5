#include "verify/claims.h"

#include <strings.h>

Verdict verdict_on_claim(size_t number, Diagnosis diagnosis, const char *predicate) {
    Verdict verdict = verdict_incorrect(diagnosis, predicate);
    verdict.row = number;
    return verdict;
}

Verdict verdict_about(const Trial *trial, const char *subject, Verdict verdict) {
    verdict.message = arena_format(trial->arena, "%s %s", subject, verdict.message);
    verdict.row = 0;
    return verdict;
}

bool read_none(const Goal *goal, const char *words, Matrix *value) {
    static const char *const spellings[] = {
        "none", "none.", "there is none", "there are none", "no", "{}",
        "[]",   "∅",     "\\emptyset",    "\\text{none}"};
    *value = matrix_new(goal->system->pool, 0, 1);
    for (size_t k = 0; k < COUNT_OF(spellings); k++) {
        if (!strcasecmp(words, spellings[k])) {
            return true;
        }
    }
    return false;
}

const SmallMotion *goal_about(Goal *goal, Fields fields, Error *error) {
    const SmallMotion *motion = small_motion_new(goal->system, fields_find(fields, "about"), error);
    if (motion) {
        goal->scope = scope_inside(motion->balance->steady.scope);
        goal->level = STATES_FREE;
        goal->states = motion->domain;
    }
    return motion;
}
