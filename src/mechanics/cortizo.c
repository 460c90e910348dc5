#include "mechanics/cortizo.h"

#include "algebra/calculus.h"
#include "mechanics/states.h"
#include "numeric/solve.h"

static Matrix product(Matrix a, Matrix b, Matrix c) {
    return matrix_multiply(a, matrix_multiply(b, c));
}

// x'' for some q'' that keeps the constraints. Which one does not matter: any two differ by a
// tangent vector.
static bool some_acceleration(const System *system, const Domain *domain, Matrix *acceleration) {
    Matrix chosen = matrix_new(system->pool, system->accelerations.rows, 1);
    if (system->multipliers.rows) {
        const Matrix normals = quantity_of(system, QUANTITY_NORMALS);
        const Matrix drift =
            matrix_substitute(matrix_rate(quantity_of(system, QUANTITY_CONSTRAINT_RATES)),
                              system->accelerations, chosen);
        Matrix weights;
        if (!matrix_solve(domain, matrix_multiply(normals, matrix_transpose(normals)),
                          matrix_negate(drift), &weights)) {
            return false;
        }
        chosen = matrix_multiply(matrix_transpose(normals), weights);
    }
    *acceleration = matrix_substitute(matrix_rate(quantity_of(system, QUANTITY_VELOCITY)),
                                      system->accelerations, chosen);
    return true;
}

bool cortizo_find(const System *system, Cortizo *parts, Error *error) {
    Matrix tangents;
    Matrix force;
    if (!quantity_derive(system, QUANTITY_S, &tangents, error) ||
        !quantity_derive(system, QUANTITY_FORCE, &force, error)) {
        return false;
    }
    if (!expr_is_zero(system->kinetic)) {
        return error_set(error, "Cortizo's construction is for point masses, and a 'kinetic' line "
                                "does not say where its mass is.");
    }
    const Domain *domain = system_states(system, STATES_CONSTRAINED);
    if (system->multipliers.rows) {
        tangents = matrix_multiply(
            tangents, matrix_null_space(domain, quantity_of(system, QUANTITY_NORMALS)));
    }
    const Matrix masses = quantity_of(system, QUANTITY_MASSES);
    const Matrix transposed = matrix_transpose(tangents);
    const Matrix inertia = product(transposed, masses, tangents);
    Matrix by_length; // (S^T S)^-1 S^T
    Matrix by_mass;   // (S^T M S)^-1 S^T
    Matrix acceleration;
    if (!matrix_solve(domain, matrix_multiply(transposed, tangents), transposed, &by_length) ||
        !matrix_solve(domain, inertia, transposed, &by_mass) ||
        !some_acceleration(system, domain, &acceleration)) {
        return error_set(error, "Some allowed motion moves no mass, so there is no projection.");
    }
    const Matrix projection = matrix_multiply(tangents, by_length);
    parts->tangents = tangents;
    parts->projection = projection;
    parts->mass_projection = product(tangents, by_mass, masses);
    parts->mbar = product(by_length, masses, tangents);
    parts->xi = matrix_subtract(product(masses, tangents, by_mass), projection);
    parts->delta =
        matrix_subtract(acceleration, matrix_multiply(parts->mass_projection, acceleration));
    parts->friction = matrix_multiply(projection, particles_friction(system));
    const Matrix along = matrix_multiply(projection, force);
    parts->curvature = matrix_multiply(masses, parts->delta);
    parts->imbalance = matrix_multiply(parts->xi, matrix_add(parts->friction, along));
    parts->load = matrix_subtract(along, force);
    parts->total = matrix_add(matrix_add(parts->friction, parts->curvature),
                              matrix_add(parts->imbalance, parts->load));
    return true;
}

// Without a pool, each of them, if the construction does not apply.
static Cortizo parts_of(const System *system) {
    Cortizo parts = {0};
    cortizo_find(system, &parts, &(Error){0});
    return parts;
}

Matrix derive_projection(const System *system) {
    return parts_of(system).projection;
}

Matrix derive_mass_projection(const System *system) {
    return parts_of(system).mass_projection;
}

// Its entries depend on the basis, and only independent coordinates single one out.
Matrix derive_mbar(const System *system) {
    return system->multipliers.rows ? (Matrix){0} : parts_of(system).mbar;
}

Matrix derive_xi(const System *system) {
    return parts_of(system).xi;
}

Matrix derive_delta(const System *system) {
    return parts_of(system).delta;
}

Matrix derive_friction(const System *system) {
    return parts_of(system).friction;
}

Matrix derive_curvature_force(const System *system) {
    return parts_of(system).curvature;
}

Matrix derive_imbalance_force(const System *system) {
    return parts_of(system).imbalance;
}

Matrix derive_load_force(const System *system) {
    return parts_of(system).load;
}
