#include "verify/claims.h"

#include <strings.h>

#include "algebra/inspect.h"

Verdict verdict_on_claim(size_t number, Diagnosis diagnosis, const char *predicate) {
    Verdict verdict = verdict_incorrect(diagnosis, predicate);
    verdict.row = number;
    return verdict;
}

bool claims_have_decimals(Matrix m) {
    Matrix nodes = matrix_nodes(pool_arena(m.pool), m);
    for (size_t k = 0; k < nodes.rows; k++) {
        const Expr *node = nodes.entries[k];
        int64_t below = node->kind == EXPR_NUMBER ? node->number.denominator : 1;
        if (below % 25 == 0 || below % 20 == 0) {
            return true;
        }
    }
    return false;
}

Verdict verdict_about(const Trial *trial, Matrix claims, const char *subject, Verdict verdict) {
    verdict.message =
        arena_format(trial->arena, "%s %s%s", subject, verdict.message,
                     claims_have_decimals(claims)
                         ? " Decimals are taken as exact, so write roots and pi as such."
                         : "");
    verdict.row = 0;
    return verdict;
}

bool claims_read_none(const Goal *goal, const char *words, Matrix *value) {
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
