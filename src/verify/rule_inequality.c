// Inequalities, which are the same when they are true of the same values. Several must all hold,
// unless they are joined by "or".
#include "algebra/inspect.h"
#include "notation/lower.h"
#include "verify/compare.h"

// Each is a row: something that must be positive, 1 if zero will do too, and 1 if it is the last
// of an alternative.
enum {
    COLUMN_EDGE,
    COLUMN_IS_CLOSED,
    COLUMN_IS_LAST,
    COLUMN_COUNT
};

static bool read_inequalities(const Trial *trial, const Syntax *answer, Matrix *value,
                              Error *error) {
    if (syntax_is_choice(answer)) {
        *value = (Matrix){0};
        for (size_t i = 0; i < answer->count; i++) {
            Matrix alternative = {0};
            if (!read_inequalities(trial, answer->children[i], &alternative, error)) {
                return false;
            }
            *value = matrix_stack(*value, alternative);
        }
        return true;
    }
    const SyntaxList members = syntax_items(trial->arena, answer);
    *value = matrix_new(scope_pool(trial->goal->scope), members.count, COLUMN_COUNT);
    for (size_t i = 0; i < members.count; i++) {
        const Syntax *member = members.items[i];
        Value residual = {0};
        if (member->kind != SYNTAX_RELATION || member->relation == RELATION_EQUAL) {
            return error_at(error, member->span, "Expected an inequality, with <, >, <= or >=.");
        }
        if (!lower_residual(trial->goal->scope, member, &residual, error)) {
            return false;
        }
        if (matrix_size(residual.matrix) != 1) {
            return error_at(error, member->span,
                            "An inequality compares single values, not vectors.");
        }
        const Relation relation = member->relation;
        const bool is_reversed = relation == RELATION_LESS || relation == RELATION_AT_MOST;
        matrix_set(*value, i, COLUMN_IS_LAST, expr_integer(value->pool, i + 1 == members.count));
        matrix_set(*value, i, COLUMN_EDGE,
                   expr_scale(residual.matrix.entries[0], is_reversed ? -1 : 1, 1));
        matrix_set(*value, i, COLUMN_IS_CLOSED,
                   expr_integer(value->pool,
                                relation == RELATION_AT_MOST || relation == RELATION_AT_LEAST));
    }
    return true;
}

// FINDING_HOLDS for true and FINDING_FAILS for false, which an undefined side makes it.
static Finding truth_at(Point *point, Matrix inequalities) {
    Finding all = FINDING_HOLDS, any = FINDING_FAILS;
    for (size_t i = 0; i < inequalities.rows; i++) {
        const Sign sign = point_value(point, matrix_at(inequalities, i, COLUMN_EDGE))->sign;
        const bool is_true =
            sign == SIGN_POSITIVE ||
            (sign == SIGN_ZERO && !expr_is_zero(matrix_at(inequalities, i, COLUMN_IS_CLOSED)));
        const bool is_decided = sign <= SIGN_POSITIVE || sign == SIGN_UNDEFINED;
        all = finding_both(all, !is_decided ? finding_of_zero(sign)
                                : is_true   ? FINDING_HOLDS
                                            : FINDING_FAILS);
        if (!expr_is_zero(matrix_at(inequalities, i, COLUMN_IS_LAST))) {
            any = finding_either(any, all);
            all = FINDING_HOLDS;
        }
    }
    return any;
}

typedef struct {
    const Trial *trial;
    Matrix value;
    const char *failure;
} Contest;

static Finding probe_agreement(Point *point, void *context) {
    Contest *contest = context;
    const Matrix truth = contest->trial->goal->truth;
    const Finding given = truth_at(point, contest->value), expected = truth_at(point, truth);
    if (given > FINDING_FAILS || expected > FINDING_FAILS) {
        return given > expected ? given : expected;
    }
    if (given != expected) {
        Arena *arena = contest->trial->arena;
        contest->failure = describe_at_state(
            arena, describe_state(arena, point, matrix_join(contest->value, truth)),
            given == FINDING_HOLDS ? "yours is true, but it should be false."
                                   : "yours is false, but it should be true.");
    }
    return given == expected ? FINDING_HOLDS : FINDING_FAILS;
}

// Random points miss a small shift of an edge, so each edge is visited at this distance from it.
static bool differs_near_edges(Contest *contest, const Expr *distance) {
    const Goal *goal = contest->trial->goal;
    const Matrix edges = matrix_column(matrix_stack(contest->value, goal->truth), COLUMN_EDGE);
    for (size_t i = 0; i < edges.rows; i++) {
        const Matrix edge = matrix_of(expr_subtract(edges.entries[i], distance));
        const Domain *near = domain_solving(goal->states, edge, matrix_symbols(edge), 0);
        if (survey_run((Survey){near, edges, EFFORT_SEARCH, 0}, probe_agreement, contest) ==
            FINDING_FAILS) {
            return true;
        }
    }
    return false;
}

static Verdict judge_inequality(const Trial *trial, Matrix value) {
    enum {
        POINTS = 200,
        GLANCE_POINTS = 16
    };
    const Goal *goal = trial->goal;
    Contest contest = {trial, value, ""};
    const Survey survey = {goal->states, matrix_join(value, goal->truth), trial->effort,
                           trial->effort == EFFORT_FULL ? POINTS : GLANCE_POINTS};
    const Finding finding = survey_run(survey, probe_agreement, &contest);
    if (finding != FINDING_HOLDS) {
        return verdict_of(finding, contest.failure);
    }
    const Expr *hair = expr_decimal(value.pool, "1e-40");
    if (differs_near_edges(&contest, hair) || differs_near_edges(&contest, expr_negate(hair))) {
        return verdict_incorrect(
            DIAGNOSIS_NONE,
            arena_format(trial->arena, "The boundary is in the wrong place. %s", contest.failure));
    }
    if (differs_near_edges(&contest, expr_integer(value.pool, 0))) {
        return verdict_incorrect(
            DIAGNOSIS_OTHER,
            "This is right everywhere but on the boundary itself. Does equality count?");
    }
    return verdict_correct(NULL);
}

const Rule inequality_rule = {.name = "inequality",
                              .is_relation = true,
                              .read = read_inequalities,
                              .judge = judge_inequality,
                              .model = model_of_relations};

Verdict inequality_is_true(const Trial *trial, const Syntax *inequality, Error *error) {
    Goal goal = *trial->goal;
    Matrix value = {0};
    if (!read_inequalities(trial, inequality, &value, error)) {
        return verdict_unreadable(trial->arena, error);
    }
    goal.truth = matrix_transpose(matrix_new(value.pool, COLUMN_COUNT, 1));
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        goal.truth.entries[i] = expr_integer(value.pool, 1); // 1 >= 0
    }
    return judge_inequality(&(Trial){trial->arena, &goal, trial->effort}, value);
}
