// Sets of equations. Two are the same when the solutions of each satisfy the other.
#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lower.h"
#include "verify/compare.h"
#include "verify/multipliers.h"
#include "verify/solutions.h"

static Verdict refuse_untrue(const Trial *trial, Matrix value, const Comparison *comparison,
                             const char *where) {
    Arena *arena = trial->arena;
    const char *which =
        value.rows == 1
            ? "This"
            : text_capitalised(arena, describe_entry(trial, value, comparison->first_wrong));
    const char *detail =
        !isnan(comparison->given)
            ? arena_format(arena, "its two sides differ by %.4g.", comparison->given)
            : "it has no real value.";
    const bool is_alone = comparison->wrong_count == 1;
    Verdict verdict = verdict_incorrect(
        DIAGNOSIS_NONE, arena_format(arena, "%s%s does not hold %s%s. %s",
                                     is_alone ? describe_the_rest(trial, value) : "", which, where,
                                     is_alone ? "" : ", and it is not the only one",
                                     describe_at_state(arena, comparison->state, detail)));
    if (is_alone) {
        blame_entry(&verdict, value, comparison->first_wrong);
    }
    return verdict;
}

// For equations that are true, but have more solutions than the right ones.
static Verdict refuse_too_weak(const Trial *trial, Matrix value, const char *unknowns) {
    const Goal *goal = trial->goal;
    if (survey_zero(goal->states, value, trial->effort) == FINDING_HOLDS) {
        return verdict_incorrect(DIAGNOSIS_INCOMPLETE,
                                 arena_format(trial->arena,
                                              "That is always true, so it says nothing about %s.",
                                              unknowns));
    }
    const Matrix leading = goal->unknowns.rows ? goal->unknowns : leading_symbols(goal, value);
    if (value.rows < goal->truth.rows ||
        (goal->unknowns.rows && matrix_is_affine(value, leading))) {
        return verdict_incorrect(DIAGNOSIS_INCOMPLETE,
                                 arena_format(trial->arena,
                                              "What you have is true, but it is not enough to fix "
                                              "%s: an independent equation is missing.",
                                              unknowns));
    }
    return verdict_incorrect(DIAGNOSIS_OTHER, "The right solution satisfies this, but so do "
                                              "others. Squaring, or multiplying by something "
                                              "that can be zero, lets those in.");
}

static const char *list_unknowns(const Trial *trial) {
    enum {
        MOST_NAMED = 4
    };
    const Matrix unknowns = trial->goal->unknowns;
    const char *names[MOST_NAMED];
    for (size_t i = 0; i < unknowns.rows && i < MOST_NAMED; i++) {
        names[i] = unknowns.entries[i]->symbol->name;
    }
    return unknowns.rows > MOST_NAMED || unknowns.rows == 0
               ? "the unknowns"
               : text_list(trial->arena, names, unknowns.rows, "and");
}

static Verdict judge_accelerations(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    const Comparison comparison =
        compare(trial, goal->solutions, value, matrix_new(value.pool, value.rows, 1));
    Finding is_true = comparison.finding;
    const bool is_own_convention = is_true == FINDING_FAILS && multipliers_in(goal, value).rows > 0;
    if (is_own_convention) {
        is_true = multipliers_are_rescaled(trial, value);
    }
    if (is_true == FINDING_FAILS && trial->effort == EFFORT_FULL) {
        return is_own_convention && comparison.wrong_count > 1
                   ? verdict_incorrect(DIAGNOSIS_NONE,
                                       "These do not hold in the true motion, whatever sign or "
                                       "scale the multipliers are given.")
                   : refuse_untrue(trial, value, &comparison, "in the true motion");
    }
    if (is_true != FINDING_HOLDS) {
        return verdict_of(is_true, "");
    }
    const Finding is_enough =
        solutions_satisfy(trial, value, goal->truth, multipliers_in(goal, goal->truth));
    if (is_enough != FINDING_HOLDS) {
        return is_enough == FINDING_FAILS ? refuse_too_weak(trial, value, list_unknowns(trial))
                                          : verdict_undecided();
    }
    return verdict_correct(
        is_own_convention && multipliers_in(goal, goal->truth).rows > 0
            ? "Your multipliers differ from ours in sign or scale, which is a matter of convention."
            : NULL);
}

static bool read_unknowns(Goal *goal, Fields fields, Error *error) {
    const Field *field = fields_find(fields, "unknowns");
    const Fields names = field ? field_split(goal->system->arena, field, ",") : (Fields){0};
    for (size_t i = 0; i < names.count; i++) {
        Value value = {0};
        if (!lower_field(goal->scope, &names.items[i], &value, error)) {
            return false;
        }
        for (size_t j = 0; j < matrix_size(value.matrix); j++) {
            if (value.matrix.entries[j]->kind != EXPR_SYMBOL) {
                return field_error(&names.items[i], error, "An unknown must be a name.");
            }
        }
        goal->unknowns = matrix_union(goal->unknowns, value.matrix);
    }
    return true;
}

// The most primes that each function has anywhere, where that is at least one.
static Matrix highest_rates(const Goal *goal) {
    const Matrix symbols = matrix_symbols(goal->truth);
    Matrix rates = matrix_new(symbols.pool, 0, 1);
    for (size_t i = 0; i < symbols.rows; i++) {
        const Expr *symbol = symbols.entries[i];
        const bool is_acceleration =
            matrix_order(goal->truth) >= 2 && matrix_holds(goal->system->velocities, symbol);
        if (symbol->symbol->order > 0 && !is_acceleration &&
            !matrix_holds(symbols, expr_rate(symbol))) {
            rates = matrix_join(rates, matrix_of(symbol));
        }
    }
    return rates.rows ? rates : leading_symbols(goal, goal->truth);
}

static void find_solutions(Goal *goal) {
    goal->solutions =
        domain_remembering(solutions_of(goal, goal->truth), matrix_new(goal->truth.pool, 0, 1));
}

static bool prepare_accelerations(Goal *goal, Fields fields, Error *error) {
    if (!read_unknowns(goal, fields, error)) {
        return false;
    }
    goal->unknowns = goal->unknowns.rows ? goal->unknowns : highest_rates(goal);
    find_solutions(goal);
    return true;
}

const Rule accelerations_rule = {.name = "accelerations",
                                 .is_relation = true,
                                 .read = answer_equations,
                                 .judge = judge_accelerations,
                                 .prepare = prepare_accelerations,
                                 .model = model_of_relations};

static Verdict judge_equation(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    const Matrix none = matrix_new(value.pool, 0, 1);
    const Finding is_true = solutions_satisfy(trial, goal->truth, value, none);
    if (is_true == FINDING_FAILS && trial->effort == EFFORT_FULL) {
        const Comparison comparison =
            compare(trial, goal->solutions, value, matrix_new(value.pool, value.rows, 1));
        if (solutions_satisfy(trial, value, goal->truth, none) == FINDING_HOLDS &&
            survey_zero(goal->states, goal->truth, EFFORT_GLANCE) != FINDING_HOLDS) {
            return verdict_incorrect(
                DIAGNOSIS_INCOMPLETE,
                "Its solutions are right, but it leaves some out. "
                "Taking one root of two, or dividing by something that can be zero, loses them.");
        }
        return comparison.finding == FINDING_FAILS
                   ? refuse_untrue(trial, value, &comparison, "where it should")
                   : verdict_incorrect(DIAGNOSIS_NONE, "This has other solutions.");
    }
    if (is_true == FINDING_FAILS) {
        return verdict_of(is_true, "");
    }
    const Finding is_enough = solutions_satisfy(trial, value, goal->truth, none);
    if (is_enough == FINDING_FAILS) {
        return is_true == FINDING_HOLDS
                   ? refuse_too_weak(trial, value, list_unknowns(trial))
                   : verdict_incorrect(DIAGNOSIS_OTHER, "This has other solutions.");
    }
    return verdict_of(finding_both(is_true, is_enough), "");
}

static bool prepare_equation(Goal *goal, Fields fields, Error *error) {
    if (!read_unknowns(goal, fields, error)) {
        return false;
    }
    find_solutions(goal);
    return true;
}

const Rule equation_rule = {.name = "equation",
                            .is_relation = true,
                            .read = answer_equations,
                            .judge = judge_equation,
                            .prepare = prepare_equation,
                            .model = model_of_relations};

// The first of the true equations that this one is a constant multiple of; else their number.
static size_t find_partner(const Trial *trial, Matrix equation, bool *is_in_doubt) {
    const Matrix truth = trial->goal->truth;
    for (size_t j = 0; j < truth.rows; j++) {
        const Finding finding = compare_proportional(trial, equation, matrix_row(truth, j));
        if (finding == FINDING_HOLDS) {
            return j;
        }
        *is_in_doubt |= finding != FINDING_FAILS;
    }
    return truth.rows;
}

static Verdict judge_written(const Trial *trial, Matrix value) {
    const Matrix truth = trial->goal->truth;
    bool *is_covered = ARENA_NEW(trial->arena, bool, truth.rows);
    size_t covered = 0;
    for (size_t i = 0; i < value.rows; i++) {
        bool is_in_doubt = false;
        const size_t j = find_partner(trial, matrix_row(value, i), &is_in_doubt);
        if (j < truth.rows) {
            covered += !is_covered[j];
            is_covered[j] = true;
            continue;
        }
        if (is_in_doubt || trial->effort != EFFORT_FULL) {
            return verdict_of(is_in_doubt ? FINDING_NONE : FINDING_FAILS, "");
        }
        Verdict verdict = judge_equation(trial, value);
        if (verdict.outcome != OUTCOME_INCORRECT) {
            verdict = verdict_incorrect(
                DIAGNOSIS_OTHER,
                arena_format(trial->arena,
                             "%s is not in the form that the question asks for. Give %s as it "
                             "first comes, not solved or combined.",
                             value.rows == 1
                                 ? "This"
                                 : text_capitalised(trial->arena, describe_entry(trial, value, i)),
                             truth.rows == 1 ? "it" : "each"));
            blame_entry(&verdict, value, i);
        }
        return verdict;
    }
    return covered == truth.rows
               ? verdict_correct(NULL)
               : verdict_incorrect(DIAGNOSIS_INCOMPLETE,
                                   "What you have is right, but an equation is missing.");
}

const Rule written_equations_rule = {.name = "equations-as-written",
                                     .is_relation = true,
                                     .read = answer_equations,
                                     .judge = judge_written,
                                     .prepare = prepare_equation,
                                     .model = model_of_relations};
