#include "verify/pair.h"

#include "notation/lower.h"
#include "verify/judge.h"
#include "verify/manners.h"
#include "verify/solutions.h"

Goal pair_setting(Arena *arena, const System *system, bool real) {
    Goal setting = {.system = system, .level = STATES_CONSTRAINED};
    if (system) {
        setting.scope = scope_with_quantities(system->scope);
        setting.states = system_states(system, setting.level);
    } else {
        Pool *pool = pool_new(arena);
        const Expr *time = expr_symbol(pool, "t", ROLE_TIME);
        time->symbol->lower = real ? NULL : expr_integer(pool, 0);
        setting.scope = scope_new(pool, time);
        scope_open(setting.scope, !real);
    }
    return setting;
}

static const Rule *rule_for(Arena *arena, const Syntax *syntax) {
    const SyntaxList members = syntax_items(arena, syntax);
    for (size_t i = 0; i < members.count; i++) {
        if (members.items[i]->kind == SYNTAX_RELATION) {
            return members.items[i]->relation == RELATION_EQUAL ? &equation_rule : &inequality_rule;
        }
    }
    const bool has_rows = syntax->kind == SYNTAX_LIST && syntax->children[0]->kind == SYNTAX_LIST;
    return members.count > 1 && !has_rows && members.items[0]->kind != SYNTAX_MATRIX ? &set_rule
                                                                                     : &exact_rule;
}

bool syntax_is_relation(Arena *arena, const Syntax *syntax) {
    return rule_for(arena, syntax)->is_relation;
}

Typed typed_side(Arena *arena, Typed typed, size_t side) {
    const Syntax **sides = ARENA_NEW(arena, const Syntax *, typed.readings.count);
    for (size_t i = 0; i < typed.readings.count; i++) {
        const Syntax *node = typed.readings.items[i];
        const bool has_sides = syntax_is_relation(arena, node);
        while (node->kind == SYNTAX_LABELLED ||
               (has_sides && (node->kind == SYNTAX_LIST || node->kind == SYNTAX_RELATION))) {
            node = node->children[side ? node->count - 1 : 0];
        }
        sides[i] = node;
    }
    return (Typed){typed.text, {sides, typed.readings.count}};
}

static const char *kind_of(const Rule *rule) {
    return rule == &equation_rule     ? "an equation"
           : rule == &inequality_rule ? "an inequality"
                                      : "an expression";
}

static bool make_goal(Arena *arena, Goal *goal, const Syntax *truth, Error *error) {
    Pool *pool = scope_pool(goal->scope);
    const Trial trial = {arena, goal, EFFORT_FULL};
    goal->rule = rule_for(arena, truth);
    goal->truth = (Matrix){0};
    goal->unknowns = matrix_new(pool, 0, 1);
    goal->manners = (Manners){.anything_goes = true};
    goal->expands_momenta = goal->rule == &exact_rule;
    goal->solutions = NULL;
    goal->context = NULL;
    Matrix value = {0};
    pool_limit(pool, LOWER_MAX_NODES);
    const bool is_read = answer_read(&trial, truth, &value, error);
    goal->truth = value;
    if (is_read && goal->rule == &equation_rule) {
        goal->solutions = solutions_of(goal, value);
    }
    pool_limit(pool, 0);
    return is_read;
}

static Verdict refuse_kind(Arena *arena, const Rule *wanted, const Syntax *given) {
    Verdict verdict = verdict_incorrect(
        DIAGNOSIS_SHAPE, arena_format(arena, "This is %s, but what it is compared with is %s.",
                                      kind_of(rule_for(arena, given)), kind_of(wanted)));
    verdict.read_as = print_syntax(arena, given, FORM_TEXT);
    verdict.latex = print_syntax(arena, given, FORM_LATEX);
    return verdict;
}

Verdict pair_judge(Arena *arena, const Goal *setting, Typed first, Typed second,
                   bool *first_is_at_fault) {
    enum {
        MOST_READINGS = 8
    };
    Verdict best = {0};
    *first_is_at_fault = false;
    for (size_t i = 0; i < first.readings.count && i < MOST_READINGS; i++) {
        // The last reading brackets every tight run, which is as likely as bracketing none.
        const size_t index = i + 1 == MOST_READINGS ? first.readings.count - 1 : i;
        Goal goal = *setting;
        Error error = {0};
        if (!make_goal(arena, &goal, first.readings.items[index], &error)) {
            *first_is_at_fault = true;
            return verdict_misread(arena, first.text, &error);
        }
        const Rule *other = rule_for(arena, second.readings.items[0]);
        if ((goal.rule->is_relation || other->is_relation) && goal.rule != other) {
            return refuse_kind(arena, goal.rule, second.readings.items[0]);
        }
        const Verdict verdict = judge_readings(arena, &goal, second.text, second.readings);
        best = i == 0 || verdict_merit(&verdict) > verdict_merit(&best) ? verdict : best;
        if (best.outcome == OUTCOME_CORRECT) {
            break;
        }
    }
    return best;
}

bool pair_can_read(Arena *arena, const Goal *setting, const Syntax *syntax, Error *error) {
    Goal goal = *setting;
    return make_goal(arena, &goal, syntax, error);
}
