// The equations of motion to first order about an equilibrium.
#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "verify/claims.h"

typedef struct {
    const SmallMotion *motion;
    Goal shifted; // in which a coordinate's name stands for its displacement
    bool is_at_origin;
} Context;

static bool prepare(Goal *goal, Fields fields, Error *error) {
    const SmallMotion *motion = goal_about(goal, fields, error);
    if (!motion) {
        return false;
    }
    Context *context = ARENA_NEW(goal->system->arena, Context, 1);
    goal->context = context;
    goal->unknowns = matrix_rate(matrix_rate(motion->free));
    goal->truth = small_motion_equations(motion, false);
    *context = (Context){motion, *goal, false};
    context->shifted.truth = small_motion_equations(motion, true);
    context->is_at_origin =
        survey_zero(motion->domain, matrix_subtract(goal->truth, context->shifted.truth),
                    EFFORT_FULL) == FINDING_HOLDS;
    return accelerations_rule.prepare(goal, (Fields){0}, error) &&
           accelerations_rule.prepare(&context->shifted, (Fields){0}, error);
}

// The coordinates that the constraints fix are put in terms of the free ones, to first order.
static Matrix in_free_coordinates(const SmallMotion *motion, Matrix equations, bool is_shifted) {
    Matrix all = motion->balance->steady.system->coordinates, q = motion->linear.coordinates;
    Matrix origin = is_shifted ? matrix_new(q.pool, all.rows, 1) : motion->position;
    Matrix shift = matrix_subtract(motion->free, matrix_substitute(motion->free, all, origin));
    Matrix path =
        matrix_add(matrix_substitute(q, all, origin), matrix_multiply(motion->basis, shift));
    for (int order = 0; order <= 2 && q.rows > motion->free.rows; order++) {
        equations = matrix_substitute(equations, q, path);
        q = matrix_rate(q);
        path = matrix_rate(path);
    }
    return equations;
}

static bool is_linear(const Trial *trial, Matrix equations) {
    const System *system = trial->goal->system;
    Matrix state =
        matrix_join(system->coordinates, matrix_join(system->velocities, system->accelerations));
    Matrix bends = matrix_jacobian(matrix_flat(matrix_jacobian(equations, state)), state);
    return survey_zero(trial->goal->states, bends, EFFORT_GLANCE) != FINDING_FAILS;
}

static Verdict judge(const Trial *trial, Matrix value) {
    const Context *context = trial->goal->context;
    const Trial shifted = {trial->arena, &context->shifted, trial->effort};
    Verdict verdict =
        accelerations_rule.judge(trial, in_free_coordinates(context->motion, value, false));
    if (verdict.outcome != OUTCOME_INCORRECT) {
        return verdict;
    }
    if (!context->is_at_origin &&
        accelerations_rule.judge(&shifted, in_free_coordinates(context->motion, value, true))
                .outcome == OUTCOME_CORRECT) {
        return verdict_correct("Each coordinate was taken to be measured from the equilibrium.");
    }
    if (trial->effort == EFFORT_FULL && !is_linear(trial, value)) {
        return verdict_incorrect(
            DIAGNOSIS_OTHER,
            "This is not linear yet. Expand each function about the equilibrium, and "
            "drop every product of small things.");
    }
    return verdict;
}

const Rule linear_rule = {.name = "linear-eom",
                          .is_relation = true,
                          .read = answer_equations,
                          .judge = judge,
                          .prepare = prepare,
                          .model = model_of_relations};

static bool prepare_stiffness(Goal *goal, Fields fields, Error *error) {
    const SmallMotion *motion = goal_about(goal, fields, error);
    if (motion) {
        goal->truth = motion->stiffness;
        goal->is_scalar = motion->free.rows == 1;
        goal->rule = &exact_rule;
    }
    return motion;
}

// It only finds the truth, and leaves the judging to the exact rule.
const Rule stiffness_rule = {
    .name = "stiffness-matrix", .read = answer_value, .prepare = prepare_stiffness};
