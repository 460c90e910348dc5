#include "mechanics/conservation.h"

#include "algebra/calculus.h"
#include "mechanics/quantity.h"
#include "mechanics/states.h"
#include "numeric/solve.h"
#include "numeric/survey.h"

static bool vanishes(const System *system, States states, const Expr *expr) {
    return expr_is_zero(expr) || survey_is_zero(system_states(system, states), expr);
}

static const Expr *lagrangian_slope(const System *system, const Expr *symbol) {
    return expr_partial(quantity_of(system, QUANTITY_L).entries[0], symbol);
}

bool conservation_is_cyclic(const System *system, size_t index) {
    return vanishes(system, STATES_FREE,
                    lagrangian_slope(system, system->coordinates.entries[index]));
}

static bool is_autonomous(const System *system) {
    return vanishes(system, STATES_FREE, lagrangian_slope(system, system->time));
}

bool conservation_holds(const System *system, const Expr *quantity) {
    return vanishes(system, STATES_MOVING, expr_rate(quantity));
}

// With a constraint written a.q' + b = 0, its power lambda a.q' is -lambda b.
const Expr *conservation_energy_rate(const System *system) {
    const Matrix drift =
        matrix_at_zero(quantity_of(system, QUANTITY_CONSTRAINT_RATES), system->velocities);
    const Expr *power =
        expr_subtract(matrix_dot(quantity_of(system, QUANTITY_Q_OTHER), system->velocities),
                      matrix_dot(system->multipliers, drift));
    return expr_subtract(power, lagrangian_slope(system, system->time));
}

bool conservation_is_total_energy(const System *system) {
    const Matrix total =
        matrix_add(quantity_of(system, QUANTITY_T), quantity_of(system, QUANTITY_V));
    return vanishes(system, STATES_CONSTRAINED,
                    matrix_subtract(quantity_of(system, QUANTITY_ENERGY), total).entries[0]);
}

// A cyclic coordinate's momentum may still be changed by a force or by a constraint.
static bool keeps_momentum(const System *system, size_t index) {
    return conservation_is_cyclic(system, index) &&
           conservation_holds(system, quantity_of(system, QUANTITY_MOMENTA).entries[index]);
}

static const Expr *total(Matrix m) {
    return expr_sum(m.pool, m.entries, matrix_size(m));
}

static bool keeps_total_momentum(const System *system) {
    const Expr *lagrangian = quantity_of(system, QUANTITY_L).entries[0];
    return vanishes(system, STATES_FREE, total(expr_gradient(lagrangian, system->coordinates))) &&
           conservation_holds(system, total(quantity_of(system, QUANTITY_MOMENTA)));
}

// What the constraints or the formula fix at one value for all motions tells nothing about any.
static void add_if_telling(const System *system, ConservedList *list, Conserved conserved) {
    const Matrix state = matrix_join(system->coordinates, system->velocities);
    const Domain *domain = system_states(system, STATES_CONSTRAINED);
    Matrix slopes = matrix_transpose(expr_gradient(conserved.value, state));
    if (system->multipliers.rows) {
        const Matrix fixed = matrix_join(quantity_of(system, QUANTITY_CONSTRAINTS),
                                         quantity_of(system, QUANTITY_CONSTRAINT_RATES));
        slopes = matrix_multiply(slopes, matrix_null_space(domain, matrix_jacobian(fixed, state)));
    }
    if (matrix_size(slopes) && survey_zero(domain, slopes, EFFORT_GLANCE) != FINDING_HOLDS) {
        ARENA_PUSH(system->arena, list->items, list->count, conserved);
    }
}

ConservedList conservation_find(const System *system) {
    ConservedList list = {0};
    const Matrix momenta = quantity_of(system, QUANTITY_MOMENTA);
    for (size_t i = 0; i < momenta.rows; i++) {
        if (keeps_momentum(system, i)) {
            add_if_telling(system, &list, (Conserved){CONSERVED_MOMENTUM, i, momenta.entries[i]});
        }
    }
    if (!list.count && momenta.rows > 1 && keeps_total_momentum(system)) {
        add_if_telling(system, &list, (Conserved){CONSERVED_TOTAL_MOMENTUM, 0, total(momenta)});
    }
    const Matrix energy = quantity_of(system, QUANTITY_ENERGY);
    if (energy.rows && conservation_holds(system, energy.entries[0])) {
        add_if_telling(system, &list, (Conserved){CONSERVED_ENERGY, 0, energy.entries[0]});
    }
    return list;
}

static Matrix append(Matrix column, const Expr *entry) {
    return matrix_join(column, matrix_of(entry));
}

bool conservation_effective_potential(const System *system, Matrix *value, Error *error) {
    Matrix energy;
    if (!quantity_derive(system, QUANTITY_ENERGY, &energy, error)) {
        return false;
    }
    const Matrix momenta = quantity_of(system, QUANTITY_MOMENTA);
    const Domain *domain = system_states(system, STATES_FREE);
    const Matrix inertia = matrix_flat(quantity_of(system, QUANTITY_MASS_MATRIX));
    if (!is_autonomous(system)) {
        return error_set(error, "L depends on %s itself, so there is no effective potential.",
                         system->time->symbol->name);
    }
    if (survey_zero(domain, matrix_jacobian(inertia, system->velocities), EFFORT_GLANCE) ==
        FINDING_FAILS) {
        return error_set(error, "L is not quadratic in the rates, so its energy function does not "
                                "part into a kinetic energy and an effective potential.");
    }
    Matrix rates = matrix_new(system->pool, 0, 1);
    Matrix conditions = rates;
    for (size_t i = 0; i < momenta.rows; i++) {
        if (keeps_momentum(system, i)) {
            rates = append(rates, system->velocities.entries[i]);
            conditions =
                append(conditions, expr_subtract(system->momenta.entries[i], momenta.entries[i]));
        }
    }
    Matrix steady = rates;
    if (rates.rows && !matrix_solve(domain, matrix_negate(matrix_jacobian(conditions, rates)),
                                    matrix_at_zero(conditions, system->velocities), &steady)) {
        return error_set(error, "The conserved momenta do not fix their coordinates' rates.");
    }
    *value = matrix_at_zero(matrix_substitute(energy, rates, steady), system->velocities);
    return true;
}

Matrix derive_effective_potential(const System *system) {
    Matrix value = {0};
    return conservation_effective_potential(system, &value, &(Error){0}) ? value : (Matrix){0};
}

Matrix derive_flow(const System *system) {
    const Matrix hamiltonian = quantity_of(system, QUANTITY_H);
    if (system->multipliers.rows || !hamiltonian.rows) {
        return (Matrix){0};
    }
    const Matrix velocities = expr_gradient(hamiltonian.entries[0], system->momenta);
    const Matrix other =
        matrix_substitute(quantity_of(system, QUANTITY_Q_OTHER), system->velocities, velocities);
    return matrix_join(velocities, matrix_subtract(other, expr_gradient(hamiltonian.entries[0],
                                                                        system->coordinates)));
}

Matrix derive_hamilton_equations(const System *system) {
    const Matrix flow = quantity_of(system, QUANTITY_FLOW);
    const Matrix rates = matrix_rate(matrix_join(system->coordinates, system->momenta));
    return flow.rows ? matrix_subtract(rates, flow) : (Matrix){0};
}
