// Answers that may differ from the truth by something that makes no difference to the physics.
#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/quantity.h"
#include "verify/compare.h"

typedef struct {
    Matrix value, truth;
    Redraw redraw;
} Difference;

static Finding probe_constant(Point *point, void *context) {
    const Difference *difference = context;
    const Precision p = point_precision(point);
    Point *neighbour = point_neighbour(point, difference->redraw, 1);
    Finding finding = neighbour ? FINDING_HOLDS : FINDING_NONE;
    for (size_t i = 0; i < matrix_size(difference->value) && neighbour; i++) {
        const Expr *value = difference->value.entries[i], *truth = difference->truth.entries[i];
        const Ball *given =
            ball_subtract(p, point_value(point, value), point_value(neighbour, value));
        const Ball *expected =
            ball_subtract(p, point_value(point, truth), point_value(neighbour, truth));
        finding = finding_both(finding, finding_of_equal(point, given, expected));
    }
    return finding;
}

// Whether the difference stays the same as the state, or only the velocities, are changed.
static Finding differs_steadily(const Trial *trial, Matrix value, Matrix truth, Redraw redraw) {
    const Survey survey = {trial->goal->states, matrix_join(value, truth), trial->effort, 0};
    return survey_run(survey, probe_constant, &(Difference){value, truth, redraw});
}

static bool may_differ_harmlessly(Verdict exact) {
    return exact.outcome != OUTCOME_CORRECT && exact.diagnosis == DIAGNOSIS_NONE;
}

static bool fits(const Trial *trial, Matrix value) {
    return value.rows == trial->goal->truth.rows && value.columns == trial->goal->truth.columns;
}

// The exact verdict, once a looser test has had its say.
static Verdict loosened(const Trial *trial, Verdict exact, Finding finding, const char *note,
                        const char *failure) {
    if (finding != FINDING_FAILS) {
        return finding == FINDING_HOLDS ? verdict_correct(note) : verdict_undecided();
    }
    return exact.outcome == OUTCOME_INCORRECT
               ? verdict_incorrect(DIAGNOSIS_NONE,
                                   arena_format(trial->arena, "%s %s", exact.message, failure))
               : verdict_incorrect(DIAGNOSIS_NONE, failure);
}

static Verdict judge_constant(const Trial *trial, Matrix value) {
    const Verdict exact = exact_rule.judge(trial, value);
    if (!may_differ_harmlessly(exact) || !fits(trial, value)) {
        return exact;
    }
    return loosened(trial, exact, differs_steadily(trial, value, trial->goal->truth, REDRAW_STATE),
                    "Your zero is not the usual one, which changes nothing.",
                    "The difference is not just a constant.");
}

const Rule constant_rule = {.name = "constant", .read = answer_value, .judge = judge_constant};

typedef struct {
    Matrix value, truth;
    Matrix normals, forces;
} Gauge;

static Finding probe_gauge(Point *point, void *context) {
    const Gauge *gauge = context;
    if (!ball_has_value(point_value(point, gauge->value.entries[0]))) {
        return finding_of_equal(point, point_value(point, gauge->value.entries[0]),
                                point_value(point, gauge->truth.entries[0]));
    }
    return finding_of_span(point, gauge->normals, gauge->forces);
}

// A total time derivative adds nothing to the equations of motion. On constraints, it may add a
// force along their normals, which the multipliers take up.
static Finding differs_by_gauge(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    const System *system = goal->system;
    const Matrix difference = matrix_subtract(value, goal->truth);
    if (matrix_order(difference) > 1) {
        return FINDING_FAILS;
    }
    const Matrix kept = constraint_equations(system, goal->level, 1);
    Gauge gauge = {value, goal->truth, matrix_transpose(matrix_jacobian(kept, system->velocities)),
                   expr_euler_lagrange(difference.entries[0], system->coordinates)};
    const Survey survey = {goal->states, matrix_join(value, goal->truth), trial->effort, 0};
    const Finding finding = survey_run(survey, probe_gauge, &gauge);
    if (finding != FINDING_HOLDS || kept.rows > 0) {
        return finding;
    }
    // |q'| passes that test at every point, but is not linear in q' as a derivative would be.
    return differs_steadily(trial, expr_gradient(value.entries[0], system->velocities),
                            expr_gradient(goal->truth.entries[0], system->velocities),
                            REDRAW_RATES);
}

static Verdict judge_gauge(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    const Verdict exact = exact_rule.judge(trial, value);
    if (!may_differ_harmlessly(exact) || !fits(trial, value)) {
        return exact;
    }
    const Finding finding = differs_by_gauge(trial, value);
    if (trial->effort != EFFORT_FULL) {
        return verdict_of(finding, "");
    }
    if (finding == FINDING_FAILS && goal->level == STATES_HOLONOMIC &&
        compare(trial, system_states(goal->system, STATES_CONSTRAINED), value, goal->truth)
                .finding == FINDING_HOLDS) {
        return verdict_incorrect(
            DIAGNOSIS_OTHER,
            "This has the right value while the constraints hold, but a constraint on velocities "
            "must not be put into L: that gives other equations of motion. Leave it for the "
            "multipliers.");
    }
    const bool is_constant =
        finding == FINDING_HOLDS &&
        differs_steadily(trial, value, goal->truth, REDRAW_STATE) == FINDING_HOLDS;
    return loosened(
        trial, exact, finding,
        is_constant ? "It differs from the usual form by a constant, which changes nothing."
                    : "It differs from the usual form by a total time derivative, so the "
                      "equations of motion are the same.",
        "The difference is not a total time derivative, so it changes the equations of motion.");
}

static bool prepare_gauge(Goal *goal, Fields fields, Error *error) {
    if (goal->level == STATES_CONSTRAINED) {
        goal->level = STATES_HOLONOMIC;
        goal->states = system_states(goal->system, goal->level);
    }
    return matrix_size(goal->truth) == 1 ||
           field_error(&fields.items[0], error, "The rule 'gauge' is for a single expression.");
}

const Rule gauge_rule = {
    .name = "gauge", .read = answer_value, .judge = judge_gauge, .prepare = prepare_gauge};

// Changes in the answer are in a fixed ratio, not zero, to changes in the truth.
static Finding probe_multiple(Point *point, void *context) {
    const Difference *difference = context;
    const Precision p = point_precision(point);
    const Expr *value = difference->value.entries[0], *truth = difference->truth.entries[0];
    const Ball *given[2], *expected[2];
    for (unsigned i = 0; i < 2; i++) {
        Point *neighbour = point_neighbour(point, REDRAW_STATE, i + 1);
        if (!neighbour) {
            return FINDING_NONE;
        }
        given[i] = ball_subtract(p, point_value(neighbour, value), point_value(point, value));
        expected[i] = ball_subtract(p, point_value(neighbour, truth), point_value(point, truth));
    }
    if (!ball_is_nonzero(expected[0]) || !ball_has_value(expected[1])) {
        return expected[0]->sign == SIGN_BLURRED ? FINDING_BLURRED : FINDING_NONE;
    }
    if (given[0]->sign == SIGN_ZERO || given[0]->sign == SIGN_UNDEFINED) {
        return FINDING_FAILS;
    }
    return finding_of_equal(point, ball_multiply(p, given[1], expected[0]),
                            ball_multiply(p, given[0], expected[1]));
}

static Verdict judge_multiple(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    if (!fits(trial, value) || matrix_size(value) != 1) {
        return exact_rule.judge(trial, value);
    }
    const Survey survey = {goal->states, matrix_join(value, goal->truth), trial->effort, 0};
    return verdict_of(
        survey_run(survey, probe_multiple, &(Difference){value, goal->truth, REDRAW_STATE}),
        "That is not the quantity, even allowing for a constant factor and an added constant.");
}

const Rule multiple_rule = {.name = "multiple", .read = answer_value, .judge = judge_multiple};

static Verdict judge_conserved(const Trial *trial, Matrix value) {
    const System *system = trial->goal->system;
    value = matrix_flat(value);
    const Matrix fixed = matrix_join(system->accelerations, system->multipliers);
    if (matrix_depends_on(value, fixed) && quantity_of(system, QUANTITY_ACCELERATIONS).rows > 0) {
        value = matrix_substitute(value, fixed,
                                  matrix_join(quantity_of(system, QUANTITY_ACCELERATIONS),
                                              quantity_of(system, QUANTITY_MULTIPLIERS)));
    }
    // A first integral such as a root may be real on part of the states only, and is one there.
    const Matrix rate = matrix_rate(value);
    const Finding steady = survey_zero(system_states(system, STATES_MOVING), rate, trial->effort);
    if (steady != FINDING_HOLDS) {
        const Comparison change = compare(trial, system_states(system, STATES_MOVING), rate,
                                          matrix_new(system->pool, rate.rows, 1));
        return verdict_of(
            steady, arena_format(trial->arena, "That is not conserved. %s",
                                 describe_at_state(
                                     trial->arena, change.state,
                                     arena_format(trial->arena,
                                                  "its rate of change along the motion is %.4g.",
                                                  change.given))));
    }
    const Matrix slopes =
        matrix_jacobian(value, matrix_join(system->coordinates, system->velocities));
    const Matrix twice = matrix_add(value, value); // undefined just where the answer is
    const Finding is_constant = differs_steadily(trial, twice, value, REDRAW_STATE);
    if (is_constant == FINDING_HOLDS ||
        survey_zero(trial->goal->states, slopes, trial->effort) == FINDING_HOLDS) {
        return verdict_incorrect(
            DIAGNOSIS_INCOMPLETE,
            "That has the same value in every motion, so it says nothing about any of them. "
            "Look for something that depends on the state and yet does not change.");
    }
    return is_constant == FINDING_FAILS ? verdict_correct(NULL) : verdict_undecided();
}

// The truth is one example, for the model answer and for finding slips; there may be none.
static bool prepare_conserved(Goal *goal, Fields fields, Error *error) {
    (void)fields;
    Matrix energy = {0};
    if (!quantity_derive(goal->system, QUANTITY_ENERGY, &energy, error)) {
        return false;
    }
    const Matrix candidates = matrix_join(energy, quantity_of(goal->system, QUANTITY_MOMENTA));
    const Trial trial = {goal->system->arena, goal, EFFORT_GLANCE};
    size_t i = 0;
    while (i < candidates.rows &&
           judge_conserved(&trial, matrix_row(candidates, i)).outcome != OUTCOME_CORRECT) {
        i++;
    }
    goal->truth = i < candidates.rows ? matrix_row(candidates, i) : matrix_new(energy.pool, 0, 1);
    goal->is_scalar = true;
    return true;
}

const Rule conserved_rule = {.name = "conserved",
                             .read = answer_value,
                             .judge = judge_conserved,
                             .prepare = prepare_conserved};
