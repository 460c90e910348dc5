// Checking what an author asserts about a system.
#include "notation/lower.h"
#include "notation/parse.h"
#include "verify/judge.h"
#include "verify/working.h"

static Verdict judge_relation(Arena *arena, const Goal *setting, const Field *claim,
                              const Syntax *relation) {
    Goal goal = *setting;
    const Trial trial = {arena, &goal, EFFORT_FULL};
    Value left = {0}, right = {0};
    Error error = {0};
    if (relation->kind != SYNTAX_RELATION) {
        field_error(claim, &error, "Expected an equation or an inequality.");
        return verdict_unreadable(arena, &error);
    }
    if (!lower_value(goal.scope, relation->children[0], &left, &error) ||
        !lower_value(goal.scope, relation->children[1], &right, &error) ||
        !lower_residual(goal.scope, relation, &(Value){0}, &error)) {
        field_place(claim, &error);
        return verdict_unreadable(arena, &error);
    }
    if (relation->relation != RELATION_EQUAL) {
        return inequality_is_true(&trial, relation, &error);
    }
    // The shapes fit, so where the sizes differ one side is a plain 0.
    const bool is_left_larger = matrix_size(left.matrix) >= matrix_size(right.matrix);
    goal.truth = is_left_larger ? left.matrix : right.matrix;
    Matrix value = matrix_new(goal.truth.pool, goal.truth.rows, goal.truth.columns);
    value.entries = matrix_size(left.matrix) == matrix_size(right.matrix) ? right.matrix.entries
                                                                          : value.entries;
    return goal.rule->judge(&trial, value);
}

Verdict judge_claim(Arena *arena, const System *system, const Field *claim, Fields fields) {
    Goal goal = {.system = system,
                 .scope = system->scope,
                 .rule = fields_find(fields, "figures") ? &number_rule : &exact_rule};
    const Syntax *syntax = NULL;
    Error error = {0};
    if (!goal_read_states(&goal, fields, &error) || !number_rule.prepare(&goal, fields, &error) ||
        !parse_field(arena, goal.scope, claim, &syntax, &error)) {
        return verdict_unreadable(arena, &error);
    }
    const SyntaxList relations = syntax_items(arena, syntax);
    for (size_t i = 0; i < relations.count; i++) {
        Verdict verdict = judge_relation(arena, &goal, claim, relations.items[i]);
        if (verdict.outcome != OUTCOME_CORRECT) {
            verdict.diagnosis = verdict.diagnosis || verdict.outcome != OUTCOME_INCORRECT
                                    ? verdict.diagnosis
                                    : DIAGNOSIS_OTHER;
            return verdict;
        }
    }
    return verdict_correct("Correct.");
}
