// Every equilibrium of a system, or every stationary point of a function.
#include <strings.h>

#include "algebra/calculus.h"
#include "base/text.h"
#include "mechanics/quantity.h"
#include "verify/claims.h"
#include "verify/positions.h"

static bool read_positions(const Trial *trial, const Syntax *answer, Matrix *value, Error *error) {
    const Rest *rest = trial->goal->context;
    const Trial glance = {trial->arena, trial->goal, EFFORT_GLANCE};
    PositionReadings readings;
    *value = matrix_new(trial->goal->system->pool, 0, 1);

    if (!positions_read(trial, rest->balance, answer, &readings, error)) {
        return false;
    }
    // Of the readings that are true, the one that says most is taken.
    for (size_t k = 0; k < readings.count && readings.count > 1; k++) {
        if (readings.items[k].rows > value->rows &&
            assess_equilibria(&glance, rest, trial->goal->integers, readings.items[k]).outcome ==
                OUTCOME_CORRECT) {
            *value = readings.items[k];
        }
    }
    *value = value->rows ? *value : readings.items[0];
    return true;
}

static const char *describe_claim(const Trial *trial, const Balance *balance, Matrix position) {
    Text text = text_new(trial->arena);
    const char *given = steady_describe(trial->arena, &balance->steady, position, FORM_TEXT);
    if (!*given) {
        return "An arbitrary point";
    }
    text_format(&text, "The point %s", given);
    for (size_t j = 0; j < balance->unknowns.rows; j++) {
        const Expr *q = balance->unknowns.entries[j];
        if (position.entries[matrix_index(balance->steady.system->coordinates, q)] == q) {
            text_format(&text, ", with any %s,", q->symbol->name);
            break;
        }
    }
    return text.chars;
}

// A claim too many is no slip in one of the right ones, though an edit might make it repeat one.
static bool is_surplus(const Trial *trial, Matrix value, size_t row) {
    const Rest *rest = trial->goal->context;
    Matrix others = matrix_new(value.pool, 0, value.columns);
    for (size_t k = 0; k < value.rows; k++) {
        others = k == row ? others : matrix_stack(others, matrix_row(value, k));
    }
    return assess_equilibria(trial, rest, trial->goal->integers, others).outcome == OUTCOME_CORRECT;
}

static Verdict judge(const Trial *trial, Matrix value) {
    const Rest *rest = trial->goal->context;
    Verdict verdict = assess_equilibria(trial, rest, trial->goal->integers, value);
    if (verdict.row && trial->effort == EFFORT_FULL) {
        Matrix position = matrix_flat(matrix_row(value, verdict.row - 1));
        verdict.diagnosis =
            is_surplus(trial, value, verdict.row - 1) ? DIAGNOSIS_OTHER : DIAGNOSIS_NONE;
        return verdict_about(trial, position, describe_claim(trial, rest->balance, position),
                             verdict);
    }
    if (verdict.diagnosis == DIAGNOSIS_INCOMPLETE && !value.rows) {
        verdict.message =
            "There is at least one, for some values of the parameters if not for all.";
    }
    return verdict;
}

// Letters that the system does not use may stand for any whole number.
static Matrix declare_integers(Scope *scope) {
    static const char *const names[] = {"n", "k", "n1", "n2"};
    Matrix integers = matrix_new(scope_pool(scope), 0, 1);
    for (size_t k = 0; k < COUNT_OF(names); k++) {
        if (!scope_find(scope, names[k])) {
            const Expr *integer = expr_symbol(integers.pool, names[k], ROLE_PARAMETER);
            scope_declare(scope, integer);
            integers = matrix_join(integers, matrix_of(integer));
        }
    }
    return integers;
}

static bool prepare(Goal *goal, Fields fields, Error *error) {
    Statics *statics = statics_new(goal->system, fields_find(fields, "about"), error);
    if (!statics) {
        return false;
    }
    const Balance *balance = statics->balance;
    if (!steady_resting(&balance->steady).rows) {
        return error_set(error, "Every coordinate is moving, so none is left to be at rest.");
    }
    Rest *rest = ARENA_NEW(goal->system->arena, Rest, 1);
    goal->scope = scope_inside(balance->steady.scope);
    *rest = rest_new(statics);
    goal->integers = declare_integers(goal->scope);
    goal->context = rest;
    goal->states = balance->domain;
    goal->truth = matrix_new(goal->system->pool, 0, 1);
    for (size_t k = 0; k < rest->known.count; k++) {
        goal->truth = matrix_join(goal->truth, rest->known.items[k].position);
    }
    return true;
}

static const char *model(Arena *arena, const Goal *goal, Form form) {
    const Rest *rest = goal->context;
    Candidates known = rest->known;
    const Steady *steady = &rest->balance->steady;
    Matrix rows = {goal->truth.pool, known.count, goal->system->coordinates.rows,
                   goal->truth.entries};
    if (judge(&(Trial){arena, goal, EFFORT_FULL}, rows).outcome != OUTCOME_CORRECT) {
        return NULL;
    }
    Text text = text_new(arena);
    for (size_t k = 0; k < known.count; k++) {
        const char *position = steady_describe(arena, steady, known.items[k].position, form);
        text_format(&text, "%s%s",
                    !k                   ? ""
                    : form == FORM_LATEX ? " \\\\ "
                                         : "; ",
                    *position            ? position
                    : form == FORM_LATEX ? "\\text{everywhere}"
                                         : "everywhere");
    }
    return known.count ? text.chars : form == FORM_LATEX ? "\\text{none}" : "none";
}

static bool read_words(const Goal *goal, const char *words, Matrix *value) {
    static const char *const all[] = {"everywhere", "anywhere", "all", "any", "every position"};
    Matrix q = goal->system->coordinates;
    *value = matrix_transpose(q);
    for (size_t k = 0; k < COUNT_OF(all); k++) {
        if (!strcasecmp(words, all[k])) {
            *value = matrix_transpose(
                steady_complete(&((const Rest *)goal->context)->balance->steady, q));
            return true;
        }
    }
    return claims_read_none(goal, words, value);
}

const Rule equilibria_rule = {
    .name = "equilibria",
    .read = read_positions,
    .judge = judge,
    .prepare = prepare,
    .model = model,
    .read_words = read_words,
};

static bool prepare_conditions(Goal *goal, Fields fields, Error *error) {
    const System *system = goal->system;
    if (!system->is_function) {
        return error_set(error, "This system has no 'function' line. Did you mean 'eom'?");
    }
    goal->level = STATES_FREE;
    goal->states = system_states(system, STATES_FREE);
    goal->truth = matrix_join(balance_equations(system), quantity_of(system, QUANTITY_CONSTRAINTS));
    return written_equations_rule.prepare(goal, fields, error);
}

// The constraints need not be repeated, and the multipliers may have the other sign.
static Verdict judge_conditions(const Trial *trial, Matrix value) {
    const System *system = trial->goal->system;
    Matrix all = matrix_join(value, quantity_of(system, QUANTITY_CONSTRAINTS));
    Matrix flipped =
        matrix_substitute(all, system->multipliers, matrix_negate(system->multipliers));
    Verdict verdict = written_equations_rule.judge(trial, all);
    if (verdict.outcome == OUTCOME_INCORRECT &&
        written_equations_rule.judge(trial, flipped).outcome == OUTCOME_CORRECT) {
        return verdict_correct(
            "Your multipliers differ from ours in sign, which is a matter of convention.");
    }
    return verdict;
}

const Rule conditions_rule = {
    .name = "conditions",
    .is_relation = true,
    .read = answer_equations,
    .judge = judge_conditions,
    .prepare = prepare_conditions,
    .model = model_of_relations,
};
