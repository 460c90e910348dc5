// Variational problems: an extremal between the ends, and the value of J.
#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/closed_extremal.h"
#include "mechanics/quantity.h"
#include "mechanics/shooting.h"
#include "numeric/quadrature.h"
#include "verify/claims.h"
#include "verify/compare.h"

typedef struct {
    Variational *problem;
    const Expr *share; // of the way from one end to the other
    bool has_closed_form;
} Context;

static double *parameters_at(Point *point, const System *system) {
    double *values = ARENA_NEW(point_precision(point).arena, double, system->parameters.rows);
    for (size_t k = 0; k < system->parameters.rows; k++) {
        values[k] = ball_to_double(point_value(point, system->parameters.entries[k]));
    }
    return values;
}

static Finding probe_absence(Point *point, void *context) {
    Variational *problem = context;
    Extremals found;
    Error unused = {0};
    if (!extremals_find(point_precision(point).arena, problem,
                        parameters_at(point, problem->system), &found, &unused)) {
        return FINDING_NONE;
    }
    return found.count ? FINDING_FAILS : FINDING_HOLDS;
}

static Verdict judge_absence(const Trial *trial) {
    const Context *context = trial->goal->context;
    const System *system = trial->goal->system;
    Matrix euler = quantity_of(system, QUANTITY_EOM);
    Finding finding = FINDING_NONE;
    if (context->has_closed_form) {
        finding = FINDING_FAILS;
    } else if (context->problem->flow) {
        Survey survey = {trial->goal->states, euler,
                         system->parameters.rows ? EFFORT_FULL : EFFORT_GLANCE, 0};
        finding = survey_run(survey, probe_absence, context->problem);
    } else if (variational_is_algebraic(context->problem)) {
        finding = FINDING_HOLDS;
    }
    return finding == FINDING_FAILS
               ? verdict_incorrect(DIAGNOSIS_INCOMPLETE, "There is an extremal between these ends.")
               : verdict_of(finding, "");
}

typedef struct {
    const Variational *problem;
    Matrix curve;
} Smoothness;

// Across a corner or a jump, a derivative's integral is not the change in its function.
static Finding probe_smooth(Point *point, void *context) {
    const Smoothness *test = context;
    Arena *arena = point_precision(point).arena;
    double *inputs =
        variational_inputs(arena, test->problem, parameters_at(point, test->problem->system));
    const double *ends = variational_ends(arena, test->problem, inputs);
    double inner[] = {ends[0] + (ends[1] - ends[0]) / 4096, ends[1] - (ends[1] - ends[0]) / 4096};
    Matrix functions = matrix_join(test->curve, matrix_rate(test->curve));
    for (size_t k = 0; k < functions.rows; k++) {
        Matrix f = matrix_row(functions, k);
        Tape *own = tape_compile(arena, f, test->problem->inputs);
        double values[2], change;
        for (size_t side = 0; side < COUNT_OF(inner); side++) {
            inputs[0] = inner[side];
            tape_run(own, inputs, &values[side]);
        }
        if (!isfinite(values[0] + values[1])) {
            return FINDING_NONE;
        }
        Tape *rate = tape_compile(arena, matrix_rate(f), test->problem->inputs);
        double slack = 1e-6 * (1e-6 + fabs(values[0]) + fabs(values[1]));
        if (!quadrature(rate, inputs, inner[0], inner[1], &change) ||
            fabs(values[1] - values[0] - change) > slack) {
            return FINDING_FAILS;
        }
    }
    return FINDING_HOLDS;
}

// Where the constants can only be found as numbers, three figures will do.
static bool nearly_meets_ends(const Context *context, Matrix curve, Matrix misses) {
    Matrix ends = matrix_join(context->problem->first, context->problem->last);
    const Expr *ratio = expr_divide(matrix_dot(misses, misses), matrix_dot(ends, ends));
    return !context->has_closed_form && claims_have_decimals(curve) && expr_is_constant(ratio) &&
           sqrt(expr_value(ratio)) < 3e-3;
}

static Verdict judge_extremal(const Trial *trial, Matrix curve) {
    const Context *context = trial->goal->context;
    const Variational *problem = context->problem;
    const System *system = problem->system;
    const Domain *domain = trial->goal->states;
    if (!curve.rows) {
        return judge_absence(trial);
    }
    if (curve.rows != system->coordinates.rows) {
        return verdict_incorrect(DIAGNOSIS_SHAPE, "Give one function for each coordinate.");
    }
    const Expr *x = expr_add(
        problem->from, expr_multiply(context->share, expr_subtract(problem->to, problem->from)));
    Matrix euler =
        matrix_substitute(variational_on_curve(system, quantity_of(system, QUANTITY_EOM), curve),
                          matrix_of(system->time), matrix_of(x));
    Matrix misses = variational_misses(problem, curve);
    Finding solves = compare(trial, domain, euler, matrix_new(euler.pool, euler.rows, 1)).finding;
    Finding meets = compare(trial, domain, misses, matrix_new(euler.pool, misses.rows, 1)).finding;
    bool is_near = meets == FINDING_FAILS && nearly_meets_ends(context, curve, misses);
    if (solves != FINDING_HOLDS) {
        return verdict_of(solves,
                          meets == FINDING_HOLDS
                              ? "This joins the ends, but it does not solve Euler's equation."
                              : "This does not solve Euler's equation.");
    }
    if (meets != FINDING_HOLDS && !is_near) {
        return verdict_of(meets,
                          "This solves Euler's equation, but it does not pass through both ends.");
    }
    Finding is_smooth = survey_run((Survey){domain, curve, EFFORT_GLANCE, 0}, probe_smooth,
                                   &(Smoothness){problem, curve});
    if (is_smooth == FINDING_FAILS) {
        return verdict_incorrect(DIAGNOSIS_OTHER,
                                 "This has a corner or a break, where Euler's equation fails.");
    }
    return is_smooth == FINDING_HOLDS
               ? verdict_correct(is_near ? "It meets the ends to about three figures." : NULL)
               : verdict_undecided();
}

static bool read_curve(const Trial *trial, const Syntax *answer, Matrix *value, Error *error) {
    if (!answer_value(trial, answer, value, error)) {
        return false;
    }
    *value = matrix_flat(*value);
    return matrix_order(*value) < 0 ||
           error_at(error, answer->span, "Give the curve as a function of %s alone.",
                    trial->goal->system->time->symbol->name);
}

static bool prepare_extremal(Goal *goal, Fields fields, Error *error) {
    const System *system = goal->system;
    Context *context = ARENA_NEW(system->arena, Context, 1);
    (void)fields;
    context->problem = variational_new(system, error);
    if (!context->problem) {
        return false;
    }
    if (system->multipliers.rows) {
        return error_set(error, "An extremal can be checked only where there are no constraints.");
    }
    context->share = expr_symbol(system->pool, "#share", ROLE_PARAMETER);
    context->share->symbol->lower = expr_integer(system->pool, 0);
    context->share->symbol->upper = expr_integer(system->pool, 1);
    context->has_closed_form = extremal_closed_form(context->problem, &goal->truth);
    goal->truth = context->has_closed_form ? goal->truth : matrix_new(system->pool, 0, 1);
    goal->entry_names = system->coordinates;
    goal->context = context;
    return true;
}

static const char *model_of_extremal(Arena *arena, const Goal *goal, Form form) {
    if (goal->truth.rows) {
        return model_of_members(arena, goal, form);
    }
    bool has_none = judge_absence(&(Trial){arena, goal, EFFORT_FULL}).outcome == OUTCOME_CORRECT;
    return !has_none ? NULL : form == FORM_LATEX ? "\\text{none}" : "none";
}

const Rule extremal_rule = {
    .name = "extremal",
    .read = read_curve,
    .judge = judge_extremal,
    .prepare = prepare_extremal,
    .model = model_of_extremal,
    .read_words = claims_read_none,
};

// A formula in the parameters is judged exactly, and a number to its figures.
static bool prepare_value(Goal *goal, Fields fields, Error *error) {
    Variational *problem = variational_new(goal->system, error);
    const Expr *value =
        problem ? variational_j(problem, fields_find(fields, "about"), NULL, error) : NULL;
    if (!value) {
        return false;
    }
    goal->truth = matrix_of(value);
    goal->is_scalar = true;
    return number_rule.prepare(goal, fields, error);
}

static Verdict judge_value(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    if (!expr_is_constant(goal->truth.entries[0])) {
        return exact_rule.judge(trial, value);
    }
    Matrix parameters = goal->system->parameters;
    for (size_t k = 0; k < parameters.rows; k++) {
        const Symbol *symbol = parameters.entries[k]->symbol;
        value = symbol->has_value
                    ? matrix_substitute(value, matrix_row(parameters, k),
                                        matrix_of(expr_from_double(value.pool, symbol->value)))
                    : value;
    }
    return number_rule.judge(trial, value);
}

static const char *model_of_value(Arena *arena, const Goal *goal, Form form) {
    const Expr *value = goal->truth.entries[0];
    bool is_plain = !expr_is_constant(value) ||
                    (value->kind == EXPR_NUMBER && value->number.denominator < 100000);
    return is_plain ? print_expr(arena, value, form)
                    : arena_format(arena, "%.*g", goal->figures + 2, expr_value(value));
}

const Rule functional_rule = {.name = "J",
                              .read = answer_value,
                              .judge = judge_value,
                              .prepare = prepare_value,
                              .model = model_of_value};
