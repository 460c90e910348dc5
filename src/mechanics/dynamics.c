#include "mechanics/dynamics.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/derived.h"
#include "numeric/solve.h"

static const Expr *lagrangian(const System *system) {
    return quantity_of(system, QUANTITY_L).entries[0];
}

Matrix derive_lagrangian(const System *system) {
    if (system->lagrangian) {
        return matrix_of(system->lagrangian);
    }
    return matrix_subtract(quantity_of(system, QUANTITY_T), quantity_of(system, QUANTITY_V));
}

Matrix derive_momenta(const System *system) {
    return expr_gradient(lagrangian(system), system->velocities);
}

Matrix derive_mass_matrix(const System *system) {
    const Matrix p = quantity_of(system, QUANTITY_MOMENTA);
    const Matrix m = matrix_new(system->pool, p.rows, p.rows);
    for (size_t i = 0; i < p.rows; i++) {
        for (size_t j = i; j < p.rows; j++) {
            matrix_set(m, i, j, expr_partial(p.entries[i], system->velocities.entries[j]));
            matrix_set(m, j, i, matrix_at(m, i, j));
        }
    }
    return m;
}

Matrix derive_energy(const System *system) {
    const Expr *twice = matrix_dot(system->velocities, quantity_of(system, QUANTITY_MOMENTA));
    return matrix_of(expr_subtract(twice, lagrangian(system)));
}

// For L quadratic in q', with p = A q' + b: H = (p - b) . A^-1 (p - b) / 2 - L(q' = 0).
Matrix derive_hamiltonian(const System *system) {
    const Matrix p = quantity_of(system, QUANTITY_MOMENTA);
    const Matrix kinetic_part =
        matrix_subtract(system->momenta, matrix_at_zero(p, system->velocities));
    Matrix velocities = {0};
    if (!matrix_is_affine(p, system->velocities) ||
        !matrix_solve(system_states(system, STATES_FREE), quantity_of(system, QUANTITY_MASS_MATRIX),
                      kinetic_part, &velocities)) {
        return (Matrix){0};
    }
    return matrix_subtract(matrix_of(expr_scale(matrix_dot(kinetic_part, velocities), 1, 2)),
                           matrix_at_zero(quantity_of(system, QUANTITY_L), system->velocities));
}

Matrix derive_constraints(const System *system) {
    const size_t count = system->derived->is_read ? system->multipliers.rows : 0;
    const Matrix g = matrix_new(system->pool, count, 1);
    for (size_t k = 0; k < g.rows; k++) {
        g.entries[k] = system->constraints[k].function;
    }
    return g;
}

Matrix derive_constraint_rates(const System *system) {
    const Matrix rates = derive_constraints(system);
    for (size_t k = 0; k < rates.rows; k++) {
        if (system->constraints[k].kind != CONSTRAINT_VELOCITY) {
            rates.entries[k] = expr_rate(rates.entries[k]);
        }
    }
    return rates;
}

Matrix derive_normals(const System *system) {
    return matrix_jacobian(quantity_of(system, QUANTITY_CONSTRAINT_RATES), system->velocities);
}

Matrix derive_equations(const System *system) {
    const Matrix normals = matrix_transpose(quantity_of(system, QUANTITY_NORMALS));
    const Matrix forces = matrix_add(quantity_of(system, QUANTITY_Q_OTHER),
                                     matrix_multiply(normals, system->multipliers));
    return matrix_subtract(expr_euler_lagrange(lagrangian(system), system->coordinates), forces);
}

// q'' above lambda, from the equations of motion and the differentiated constraints together.
static bool solve_motion(const System *system, Matrix *solution) {
    const Matrix unknowns = matrix_join(system->accelerations, system->multipliers);
    const Matrix normals = quantity_of(system, QUANTITY_NORMALS);
    const Matrix kept = matrix_rate(quantity_of(system, QUANTITY_CONSTRAINT_RATES));
    const Matrix equations = matrix_join(quantity_of(system, QUANTITY_EOM), kept);
    const Matrix top =
        matrix_stack(quantity_of(system, QUANTITY_MASS_MATRIX), matrix_negate(normals));
    const Matrix coefficients =
        matrix_stack(matrix_transpose(top), matrix_jacobian(kept, unknowns));
    return matrix_solve(system_states(system, STATES_CONSTRAINED), coefficients,
                        matrix_negate(matrix_at_zero(equations, unknowns)), solution);
}

static Matrix part_of_motion(const System *system, size_t first, size_t count) {
    Matrix motion = system->derived->motion;
    if (!motion.pool && !solve_motion(system, &motion)) {
        return (Matrix){0};
    }
    system->derived->motion = pool_is_exhausted(system->pool) ? (Matrix){0} : motion;
    return matrix_from(system->pool, motion.entries + first, count);
}

Matrix derive_accelerations(const System *system) {
    return part_of_motion(system, 0, system->coordinates.rows);
}

Matrix derive_multipliers(const System *system) {
    return part_of_motion(system, system->coordinates.rows, system->multipliers.rows);
}
