#include "mechanics/linearised.h"

#include "algebra/calculus.h"

#include "numeric/solve.h"
#include "numeric/survey.h"

// The matrix that picks `part` out of `symbols`.
static Matrix picker(Matrix symbols, Matrix part) {
    return matrix_jacobian(part, symbols);
}

// The entries of m in the rows and columns at which `symbols` holds one of `rows` and of `columns`.
static Matrix block_of(Matrix m, Matrix symbols, Matrix rows, Matrix columns) {
    return matrix_multiply(matrix_multiply(picker(symbols, rows), m),
                           matrix_transpose(picker(symbols, columns)));
}

Matrix linearised_entries(const Linearised *linearised) {
    Matrix entries = matrix_join(linearised->mass, linearised->damping);
    entries = matrix_join(entries, linearised->stiffness);
    return matrix_join(entries, matrix_join(linearised->normals, linearised->drift));
}

static bool is_cyclic(const Balance *balance, const Linearised *l, size_t i) {
    Matrix ties = matrix_join(matrix_row(l->stiffness, i), matrix_column(l->stiffness, i));
    ties = matrix_join(ties, matrix_column(l->normals, i));
    ties = matrix_join(ties, matrix_of(matrix_at(l->damping, i, i)));
    return steady_is_moving(&balance->steady, i) &&
           survey_zero(balance->domain, ties, EFFORT_FULL) == FINDING_HOLDS;
}

// Routh's reduction. With their momenta fixed, the cyclic coordinates c follow the rest r:
//     mass_cc u_c' = -(mass_cr u_r' + damping_cr u_r).
static void hold_cyclic_momenta(const Balance *balance, Linearised *l) {
    Matrix q = l->coordinates, c = matrix_new(q.pool, 0, 1), r = c, by_rate, by_place;
    for (size_t i = 0; i < q.rows; i++) {
        Matrix *part = is_cyclic(balance, l, i) ? &c : &r;
        *part = matrix_join(*part, matrix_row(q, i));
    }
    Matrix inertia = block_of(l->mass, q, c, c);
    if (!c.rows || !r.rows ||
        !matrix_solve(balance->domain, inertia, block_of(l->mass, q, c, r), &by_rate) ||
        !matrix_solve(balance->domain, inertia, block_of(l->damping, q, c, r), &by_place)) {
        return;
    }
    Matrix mass = block_of(l->mass, q, r, c), damping = block_of(l->damping, q, r, c);
    Matrix crossed = matrix_add(matrix_multiply(mass, by_place), matrix_multiply(damping, by_rate));
    *l = (Linearised){
        .coordinates = r,
        .mass = matrix_subtract(block_of(l->mass, q, r, r), matrix_multiply(mass, by_rate)),
        .damping = matrix_subtract(block_of(l->damping, q, r, r), crossed),
        .stiffness =
            matrix_subtract(block_of(l->stiffness, q, r, r), matrix_multiply(damping, by_place)),
        .normals = matrix_multiply(l->normals, matrix_transpose(picker(q, r))),
        .drift = l->drift,
    };
}

static Matrix in_balance(const Balance *balance, const Contact *contact, Matrix m) {
    return matrix_substitute(steady_apply(&balance->steady, m), balance->steady.system->multipliers,
                             contact->multipliers);
}

Linearised linearised_new(const Balance *balance, const Contact *contact) {
    const System *system = balance->steady.system;
    Matrix q = system->coordinates, eom = balance_equations(system);
    Matrix normals = matrix_new(system->pool, 0, q.rows), drift = normals;
    for (size_t k = 0; k < system->multipliers.rows; k++) {
        Matrix g = matrix_of(system->constraints[k].function);
        if (system->constraints[k].kind == CONSTRAINT_VELOCITY) {
            normals = matrix_stack(normals, matrix_jacobian(g, system->velocities));
            drift = matrix_stack(drift, matrix_jacobian(g, q));
        } else if (contact->is_active[k]) {
            normals = matrix_stack(normals, matrix_jacobian(g, q));
        }
    }
    Linearised linearised = {
        .coordinates = q,
        .mass = in_balance(balance, contact, matrix_jacobian(eom, system->accelerations)),
        .damping = in_balance(balance, contact, matrix_jacobian(eom, system->velocities)),
        .stiffness = in_balance(balance, contact, matrix_jacobian(eom, q)),
        .normals = in_balance(balance, contact, normals),
        .drift = in_balance(balance, contact, drift),
    };
    linearised.mass = system->is_function ? matrix_identity(system->pool, q.rows) : linearised.mass;
    hold_cyclic_momenta(balance, &linearised);
    return linearised;
}
