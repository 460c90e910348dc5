#include "verify/focus.h"

#include "verify/solutions.h"

typedef struct {
    const Goal *whole;
    Matrix value;
    size_t index;
    bool is_alone;
} Focus;

bool focus_is_possible(const Trial *trial, const Syntax *answer, Matrix value) {
    const Goal *goal = trial->goal;
    // With multipliers of their own, the equation that fails may not be the one at fault.
    bool is_possible = goal->rule == &accelerations_rule && answer->kind == SYNTAX_LIST &&
                       answer->count == value.rows && value.rows > 1 &&
                       multipliers_in(goal, value).rows == 0;
    for (size_t i = 0; is_possible && i < value.rows; i++) {
        Matrix own = {0};
        is_possible = answer_equations(trial, answer->children[i], &own, &(Error){0}) &&
                      own.rows == 1 && own.entries[0] == value.entries[i];
    }
    return is_possible;
}

Matrix with_equation(Matrix value, size_t index, Matrix equation) {
    const Matrix copy = matrix_stack(value, (Matrix){0});
    copy.entries[index] = equation.entries[0];
    return copy;
}

static Verdict judge_focused(const Trial *trial, Matrix equation) {
    const Focus *focus = trial->goal->context;
    const Goal *whole = focus->whole;
    const Finding is_true = survey_zero(whole->solutions, equation, trial->effort);
    if (is_true != FINDING_HOLDS) {
        return verdict_of(is_true, "");
    }
    if (focus->is_alone) {
        return whole->rule->judge(&(Trial){trial->arena, whole, trial->effort},
                                  with_equation(focus->value, focus->index, equation));
    }
    const bool says_something =
        survey_zero(whole->states, equation, trial->effort) == FINDING_FAILS;
    return verdict_of(says_something ? FINDING_HOLDS : FINDING_FAILS, "");
}

static const Rule focused_rule = {
    .is_relation = true, .read = answer_equations, .judge = judge_focused};

Inquiry focus_on(const Trial *trial, const Syntax *answer, Matrix value, size_t index,
                 bool is_alone) {
    struct {
        Focus focus;
        Goal goal;
        Trial trial;
    } *own = arena_alloc(trial->arena, 1, sizeof *own);
    own->focus = (Focus){trial->goal, value, index, is_alone};
    own->goal = *trial->goal;
    own->goal.rule = &focused_rule;
    own->goal.context = &own->focus;
    // The true equation in the same place comes first, as the likeliest source of a missing term.
    const Matrix truth = trial->goal->truth;
    own->goal.truth = matrix_new(truth.pool, truth.rows, 1);
    for (size_t i = 0; i < truth.rows; i++) {
        own->goal.truth.entries[i] = truth.entries[(index + i) % truth.rows];
    }
    own->trial = (Trial){trial->arena, &own->goal, trial->effort};
    return inquiry_open(&own->trial, answer->children[index], matrix_row(value, index),
                        (Verdict){0});
}
