#include "mechanics/variational.h"

#include "algebra/calculus.h"
#include "mechanics/quantity.h"
#include "mechanics/shooting.h"
#include "mechanics/states.h"
#include "numeric/quadrature.h"
#include "numeric/survey.h"

static Finding probe_negative(Point *point, void *context) {
    return point_value(point, *(const Expr **)context)->sign == SIGN_POSITIVE ? FINDING_FAILS
                                                                              : FINDING_HOLDS;
}

static bool is_never_positive(const System *system, const Expr *expr) {
    Survey survey = {system_states(system, STATES_FREE), matrix_of(expr), EFFORT_GLANCE, 0};
    return survey_run(survey, probe_negative, (void *)&expr) == FINDING_HOLDS;
}

static bool read_ends(Variational *problem, Error *error) {
    const System *system = problem->system;
    size_t n = system->coordinates.rows;
    const Expr *at[2] = {system->end_count ? system->ends[0].at : NULL, NULL};
    Matrix values[2] = {matrix_new(system->pool, n, 1), matrix_new(system->pool, n, 1)};
    bool *is_given = ARENA_NEW(system->arena, bool, 2 * n);
    size_t given = 0;
    for (size_t k = 0; k < system->end_count; k++) {
        End end = system->ends[k];
        size_t side = !survey_is_zero(NULL, expr_subtract(end.at, at[0]));
        at[side] = at[side] ? at[side] : end.at;
        given += !is_given[side * n + end.coordinate] &&
                 survey_is_zero(NULL, expr_subtract(end.at, at[side]));
        is_given[side * n + end.coordinate] = true;
        values[side].entries[end.coordinate] = end.value;
    }
    if (!at[1] || given != 2 * n || system->end_count != 2 * n) {
        const char *y = n ? system->coordinates.entries[0]->symbol->name : "y";
        return error_set(error,
                         "This needs each coordinate's value at two ends, as in "
                         "'ends: %s(0) = 0, %s(1) = 1'.",
                         y, y);
    }
    size_t start = is_never_positive(system, expr_subtract(at[1], at[0]));
    problem->from = at[start];
    problem->to = at[1 - start];
    problem->first = values[start];
    problem->last = values[1 - start];
    return true;
}

static void compile_flow(Variational *problem) {
    const System *system = problem->system;
    Matrix curvature, state = matrix_join(system->coordinates, system->velocities);
    Error unused = {0};
    if (system->multipliers.rows ||
        !quantity_derive(system, QUANTITY_ACCELERATIONS, &curvature, &unused)) {
        return;
    }
    Matrix flow = matrix_join(matrix_of(problem->integrand), curvature);
    flow = matrix_join(flow, matrix_jacobian(curvature, state));
    problem->flow = tape_compile(system->arena, flow, problem->inputs);
    problem->hessian =
        tape_compile(system->arena, quantity_of(system, QUANTITY_MASS_MATRIX), problem->inputs);
}

static Matrix margins_of(Matrix coordinates) {
    Matrix margins = matrix_new(coordinates.pool, coordinates.rows, 2);
    for (size_t i = 0; i < coordinates.rows; i++) {
        const Expr *y = coordinates.entries[i];
        matrix_set(margins, i, 0, expr_subtract(y, y->symbol->lower ? y->symbol->lower : y));
        matrix_set(margins, i, 1, expr_subtract(y->symbol->upper ? y->symbol->upper : y, y));
    }
    return margins;
}

Variational *variational_new(const System *system, Error *error) {
    Variational *problem = ARENA_NEW(system->arena, Variational, 1);
    Matrix integrand;
    problem->system = system;
    if (!quantity_derive(system, QUANTITY_L, &integrand, error) || !read_ends(problem, error)) {
        return NULL;
    }
    problem->integrand = integrand.entries[0];
    problem->inputs = matrix_join(matrix_join(matrix_of(system->time), system->coordinates),
                                  matrix_join(system->velocities, system->parameters));
    Matrix ends = matrix_join(matrix_join(matrix_of(problem->from), matrix_of(problem->to)),
                              matrix_join(problem->first, problem->last));
    problem->ends = tape_compile(system->arena, ends, problem->inputs);
    problem->margins =
        tape_compile(system->arena, margins_of(system->coordinates), problem->inputs);
    compile_flow(problem);
    return problem;
}

double *variational_inputs(Arena *arena, const Variational *problem, const double *parameters) {
    Matrix symbols = problem->system->parameters;
    double *inputs = ARENA_NEW(arena, double, problem->inputs.rows);
    for (size_t k = 0, first = problem->inputs.rows - symbols.rows; k < symbols.rows; k++) {
        inputs[first + k] = parameters ? parameters[k] : symbols.entries[k]->symbol->value;
    }
    return inputs;
}

const double *variational_ends(Arena *arena, const Variational *problem, const double *inputs) {
    double *ends = ARENA_NEW(arena, double, 2 + 2 * problem->first.rows);
    tape_run(problem->ends, inputs, ends);
    return ends;
}

Matrix variational_on_curve(const System *system, Matrix m, Matrix curve) {
    Matrix slope = matrix_rate(curve);
    Matrix state =
        matrix_join(system->coordinates, matrix_join(system->velocities, system->accelerations));
    return matrix_substitute(m, state, matrix_join(curve, matrix_join(slope, matrix_rate(slope))));
}

const Expr *variational_along(const Variational *problem, Matrix curve) {
    return variational_on_curve(problem->system, matrix_of(problem->integrand), curve).entries[0];
}

Matrix variational_misses(const Variational *problem, Matrix curve) {
    Matrix x = matrix_of(problem->system->time);
    return matrix_join(
        matrix_subtract(problem->first, matrix_substitute(curve, x, matrix_of(problem->from))),
        matrix_subtract(problem->last, matrix_substitute(curve, x, matrix_of(problem->to))));
}

bool variational_value(Variational *problem, const double *parameters, Matrix curve, double *value,
                       Error *error) {
    Arena *scratch = arena_new();
    double *inputs = variational_inputs(scratch, problem, parameters);
    const double *ends = variational_ends(scratch, problem, inputs);
    Tape *tape =
        tape_compile(scratch, matrix_of(variational_along(problem, curve)), problem->inputs);
    bool has_value = quadrature(tape, inputs, ends[0], ends[1], value);
    arena_free(scratch);
    return has_value || error_set(error, "J has no finite value on that curve: the integrand is "
                                         "undefined or grows too fast somewhere between the ends.");
}
