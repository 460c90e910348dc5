#include "mechanics/particles.h"

#include "algebra/calculus.h"
#include "mechanics/states.h"
#include "numeric/solve.h"

Matrix derive_coordinates(const System *system) {
    return system->coordinates;
}

typedef const Expr *Component(const System *system, const Particle *particle, size_t axis);

static Matrix stacked(const System *system, Component *component) {
    const Matrix m = matrix_new(system->pool, system->particle_count * system->dimensions, 1);
    for (size_t i = 0; i < m.rows; i++) {
        m.entries[i] =
            component(system, &system->particles[i / system->dimensions], i % system->dimensions);
    }
    return m;
}

static const Expr *position(const System *system, const Particle *particle, size_t axis) {
    (void)system;
    return particle->position.entries[axis];
}

static const Expr *weight(const System *system, const Particle *particle, size_t axis) {
    return expr_multiply(particle->mass, system->gravity.entries[axis]);
}

static const Expr *other_force(const System *system, const Particle *particle, size_t axis) {
    (void)system;
    return particle->force.entries[axis];
}

static const Expr *friction(const System *system, const Particle *particle, size_t axis) {
    (void)system;
    return particle->friction.entries[axis];
}

Matrix particles_friction(const System *system) {
    return stacked(system, friction);
}

Matrix derive_position(const System *system) {
    return stacked(system, position);
}

Matrix derive_velocity(const System *system) {
    return matrix_rate(quantity_of(system, QUANTITY_POSITION));
}

Matrix derive_s(const System *system) {
    return matrix_jacobian(quantity_of(system, QUANTITY_POSITION), system->coordinates);
}

Matrix derive_sdot(const System *system) {
    return matrix_rate(quantity_of(system, QUANTITY_S));
}

Matrix derive_masses(const System *system) {
    const size_t size = system->particle_count * system->dimensions;
    const Matrix masses = matrix_new(system->pool, size, size);
    for (size_t i = 0; i < size; i++) {
        matrix_set(masses, i, i, system->particles[i / system->dimensions].mass);
    }
    return masses;
}

Matrix derive_kinetic(const System *system) {
    const Matrix terms = matrix_new(system->pool, system->particle_count, 1);
    for (size_t i = 0; i < terms.rows; i++) {
        const Matrix v = matrix_rate(system->particles[i].position);
        const Expr *speed_squared = expr_integer(system->pool, 0);
        for (size_t axis = 0; axis < v.rows; axis++) {
            speed_squared = expr_add(speed_squared, expr_square(v.entries[axis]));
        }
        terms.entries[i] =
            expr_multiply(expr_scale(system->particles[i].mass, 1, 2), speed_squared);
    }
    return matrix_of(expr_add(expr_sum(system->pool, terms.entries, terms.rows), system->kinetic));
}

Matrix derive_potential(const System *system) {
    const Expr *work = matrix_dot(stacked(system, weight), stacked(system, position));
    return matrix_of(expr_subtract(system->potential, work));
}

Matrix derive_q_other(const System *system) {
    if (system->particle_count == 0) {
        return system->generalized_force;
    }
    const Matrix transposed = matrix_transpose(quantity_of(system, QUANTITY_S));
    const Matrix forces = matrix_add(stacked(system, other_force), particles_friction(system));
    return matrix_add(matrix_multiply(transposed, forces), system->generalized_force);
}

Matrix derive_q(const System *system) {
    const Matrix slope =
        expr_gradient(quantity_of(system, QUANTITY_V).entries[0], system->coordinates);
    return matrix_subtract(quantity_of(system, QUANTITY_Q_OTHER), slope);
}

// The one Cartesian component that is this coordinate, give or take a constant; else S.rows.
static size_t sole_carrier(Matrix s, size_t coordinate) {
    size_t found = s.rows, count = 0;
    for (size_t row = 0; row < s.rows; row++) {
        bool is_unit = true;
        for (size_t column = 0; column < s.columns; column++) {
            is_unit &= expr_is_integer(matrix_at(s, row, column), column == coordinate);
        }
        found = is_unit ? row : found;
        count += is_unit;
    }
    return count == 1 ? found : s.rows;
}

// Forces on the particles that give these generalized ones. A generalized force does not fix
// them in general: only where S can be inverted, or a coordinate is plainly one particle's.
static bool place(const System *system, Matrix generalized, Matrix *forces) {
    const Matrix s = quantity_of(system, QUANTITY_S);
    *forces = matrix_new(system->pool, s.rows, 1);
    for (size_t j = 0; j < generalized.rows; j++) {
        if (expr_is_zero(generalized.entries[j])) {
            continue;
        }
        const size_t row = sole_carrier(s, j);
        if (row == s.rows) {
            return s.rows == s.columns && matrix_solve(system_states(system, STATES_FREE),
                                                       matrix_transpose(s), generalized, forces);
        }
        forces->entries[row] = generalized.entries[j];
    }
    return true;
}

Matrix derive_force(const System *system) {
    const Matrix slope = expr_gradient(system->potential, system->coordinates);
    Matrix placed = {0};
    if (!place(system, matrix_subtract(system->generalized_force, slope), &placed)) {
        return (Matrix){0};
    }
    return matrix_add(matrix_add(stacked(system, weight), stacked(system, other_force)), placed);
}

Matrix derive_constraint_force(const System *system) {
    const Matrix force = quantity_of(system, QUANTITY_FORCE);
    const Matrix accelerations = quantity_of(system, QUANTITY_ACCELERATIONS);
    if (force.rows == 0 || accelerations.rows == 0) {
        return (Matrix){0};
    }
    const Matrix cartesian = matrix_substitute(matrix_rate(quantity_of(system, QUANTITY_VELOCITY)),
                                               system->accelerations, accelerations);
    return matrix_subtract(matrix_multiply(quantity_of(system, QUANTITY_MASSES), cartesian), force);
}
