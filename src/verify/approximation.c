#include "verify/approximation.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/quantity.h"

static bool is_accepted_for(const Trial *trial, Matrix value, Matrix truth) {
    Goal other = *trial->goal;
    other.truth = truth;
    Error ignored;
    if (other.solutions && !other.rule->prepare(&other, (Fields){0}, &ignored)) {
        return false;
    }
    return trial_accepts(&(Trial){trial->arena, &other, EFFORT_FULL}, value);
}

// With sin u and tan u replaced by u, and cos u by 1 or by 1 - u^2/2.
static Matrix with_series(const Trial *trial, Matrix coordinates, bool keeps_square) {
    const Matrix truth = trial->goal->truth;
    const Matrix nodes = matrix_nodes(trial->arena, truth);
    Matrix from = matrix_new(truth.pool, 0, 1), to = from;
    for (size_t i = 0; i < nodes.rows; i++) {
        const Expr *call = nodes.entries[i];
        if (call->kind == EXPR_FUNCTION && call->function <= FUNCTION_TAN &&
            matrix_depends_on(matrix_of(call), coordinates)) {
            const Expr *cosine = expr_subtract(
                expr_integer(truth.pool, 1), expr_scale(expr_square(call->left), keeps_square, 2));
            from = matrix_join(from, matrix_of(call));
            to = matrix_join(to, matrix_of(call->function == FUNCTION_COS ? cosine : call->left));
        }
    }
    return from.rows ? matrix_substitute(truth, from, to) : (Matrix){0};
}

// The Taylor polynomial of the truth in the whole state, to first or to second order.
static Matrix expanded(const Trial *trial, Matrix state, bool is_quadratic) {
    const Matrix truth = trial->goal->truth;
    const Matrix size = matrix_of(expr_helper(truth.pool, "#size"));
    const Matrix scaled =
        matrix_substitute(matrix_flat(truth), state, matrix_scale(size.entries[0], state));
    const Matrix slope = matrix_jacobian(scaled, size);
    Matrix sum = matrix_add(scaled, slope);
    if (is_quadratic) {
        sum = matrix_add(
            sum, matrix_scale(expr_fraction(truth.pool, 1, 2), matrix_jacobian(slope, size)));
    }
    return (Matrix){truth.pool, truth.rows, truth.columns, matrix_at_zero(sum, size).entries};
}

bool is_small_angle_form(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    if (goal->context || matrix_has_hidden(goal->truth)) {
        return false;
    }
    const Matrix symbols = matrix_symbols(goal->truth);
    Matrix state = matrix_new(value.pool, 0, 1);
    for (size_t i = 0; i < symbols.rows; i++) {
        const Symbol *symbol = symbols.entries[i]->symbol;

        if (!goal->system || matrix_holds(goal->system->coordinates, symbol->base)) {
            state = matrix_join(state, matrix_of(symbols.entries[i]));
        }
    }
    const Matrix series = with_series(trial, state, false);
    if (!series.pool) {
        return false;
    }
    return is_accepted_for(trial, value, series) ||
           is_accepted_for(trial, value, with_series(trial, state, true)) ||
           (goal->system && is_accepted_for(trial, value, expanded(trial, state, goal->is_scalar)));
}

bool is_right_in_motion(const Trial *trial, Matrix value) {
    Goal moving = *trial->goal;
    const System *system = moving.system;
    if (!system || system->kind == SYSTEM_SYMBOLS || moving.rule->is_relation ||
        !matrix_depends_on(value, matrix_join(system->accelerations, system->multipliers)) ||
        matrix_depends_on(moving.truth, matrix_join(system->accelerations, system->multipliers))) {
        return false;
    }
    moving.states = system_states(system, STATES_MOVING);
    return trial_accepts(&(Trial){trial->arena, &moving, EFFORT_FULL}, value);
}

bool is_energy_in_velocities(const Trial *trial, Matrix value) {
    const System *system = trial->goal->system;
    return trial->goal->manners.shuns_velocities && matrix_depends_on(value, system->velocities) &&
           is_accepted_for(
               trial,
               matrix_substitute(value, system->momenta, quantity_of(system, QUANTITY_MOMENTA)),
               quantity_of(system, QUANTITY_ENERGY));
}

bool is_right_for_file_values(const Trial *trial, Matrix value) {
    const System *system = trial->goal->system;
    if (!system || system->multipliers.rows > 0 || trial->goal->context) {
        return false;
    }
    const Matrix lost = matrix_symbols_among(trial->goal->truth, system->parameters);
    const Matrix numbers = matrix_new(system->pool, lost.rows, 1);
    bool has_decimal = false;
    const Matrix nodes = matrix_nodes(trial->arena, value);
    for (size_t i = 0; i < nodes.rows; i++) {
        has_decimal |=
            nodes.entries[i]->kind == EXPR_NUMBER && nodes.entries[i]->number.denominator % 5 == 0;
    }
    for (size_t i = 0; i < lost.rows; i++) {
        const Symbol *symbol = lost.entries[i]->symbol;
        numbers.entries[i] =
            symbol->has_value ? expr_from_double(system->pool, symbol->value) : lost.entries[i];
    }
    // Without a decimal, a parameter that happens to be 1 was more likely lost than replaced.
    return has_decimal && is_accepted_for(trial, matrix_substitute(value, lost, numbers),
                                          matrix_substitute(trial->goal->truth, lost, numbers));
}
