#include "mechanics/routes.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "mechanics/quantity.h"
#include "notation/lower.h"

static const char *const NAMES[ROUTE_COUNT] = {"newton", "dalembert", "hamilton"};

const char *route_name(Route route) {
    return NAMES[route];
}

const char *route_title(Route route) {
    static const char *const titles[ROUTE_COUNT] = {"Newton's laws", "d'Alembert's principle",
                                                    "Hamilton's principle"};
    return titles[route];
}

bool route_find(const char *name, Route *route, Error *error) {
    for (Route each = 0; each < ROUTE_COUNT; each++) {
        if (text_equal(name, NAMES[each])) {
            *route = each;
            return true;
        }
    }
    const char *nearest = text_nearest(name, NAMES, ROUTE_COUNT);
    return nearest ? error_set(error, "There is no route '%s'. Did you mean '%s'?", name, nearest)
                   : error_set(error, "There is no route '%s'. Choose %s, %s or %s.", name,
                               NAMES[0], NAMES[1], NAMES[2]);
}

bool route_applies(const System *system, Route route, Error *error) {
    if (system->kind == SYSTEM_SYMBOLS) {
        return error_set(error, "The system only declares names, so it has no motion to derive.");
    }
    if (route == ROUTE_HAMILTON) {
        return true;
    }
    const char *whose = route == ROUTE_NEWTON ? "Newton's" : "D'Alembert's";
    if (system->kind != SYSTEM_PARTICLES) {
        return error_set(error,
                         "%s route does not apply: it starts from masses and the forces on them, "
                         "and this system gives only %s. Take Hamilton's route.",
                         whose,
                         system->kind == SYSTEM_VARIATIONAL ? "an integral to make stationary"
                                                            : "its Lagrangian");
    }
    if (route == ROUTE_NEWTON && !system->particle_count) {
        return error_set(error, "Newton's route does not apply: it starts from the positions of "
                                "particles, and this system gives only its kinetic energy. Take "
                                "d'Alembert's route or Hamilton's.");
    }
    return true;
}

static bool is_imposed(const System *system, const Binding *binding, Value *value) {
    return binding->kind == BINDING_ABBREVIATION &&
           lower_binding(system->scope, binding, value, &(Error){0}) && value->is_scalar &&
           matrix_order(value->matrix) < 0 && !matrix_is_steady(value->matrix) &&
           value->matrix.entries[0] != system->time;
}

Drive drive_find(const System *system) {
    Pool *pool = system->pool;
    Matrix symbols = matrix_new(pool, 0, 1);
    Matrix values = symbols;
    const Names names = scope_names(system->arena, system->scope);
    for (size_t i = 0; i < names.count; i++) {
        Value value;
        if (is_imposed(system, scope_find(system->scope, names.items[i]), &value)) {
            symbols =
                matrix_join(symbols, matrix_of(expr_symbol(pool, names.items[i], ROLE_VARYING)));
            values = matrix_join(values, value.matrix);
        }
    }
    const Matrix position =
        matrix_substitute(quantity_of(system, QUANTITY_POSITION), values, symbols);
    const Matrix all_symbols = matrix_join(symbols, matrix_of(system->time));
    const Matrix all_values = matrix_join(values, matrix_of(system->time));
    Drive drive = {.symbols = matrix_new(pool, 0, 1), .values = matrix_new(pool, 0, 1)};
    for (size_t i = 0; i < all_symbols.rows; i++) {
        if (matrix_depends_on(position, matrix_row(all_symbols, i))) {
            drive.symbols = matrix_join(drive.symbols, matrix_row(all_symbols, i));
            drive.values = matrix_join(drive.values, matrix_row(all_values, i));
        }
    }
    drive.sigma = matrix_substitute(matrix_jacobian(position, drive.symbols), symbols, values);
    return drive;
}

Matrix derive_tau(const System *system) {
    const Drive drive = drive_find(system);
    return drive.values.rows ? drive.values : (Matrix){0};
}

Matrix derive_sigma(const System *system) {
    const Drive drive = drive_find(system);
    return drive.values.rows ? drive.sigma : (Matrix){0};
}

static Matrix force_vectors(const System *system) {
    Matrix forces = matrix_new(system->pool, 0, 1);
    for (size_t i = 0; i < system->particle_count; i++) {
        const Particle *particle = &system->particles[i];
        const Matrix weight = matrix_scale(particle->mass, system->gravity);
        forces = matrix_join(forces,
                             matrix_add(weight, matrix_add(particle->force, particle->friction)));
    }
    return forces;
}

// The forces that the file gives by their generalized components alone.
static Matrix forces_without_vectors(const System *system) {
    return matrix_subtract(system->generalized_force,
                           expr_gradient(system->potential, system->coordinates));
}

// The generalized forces of the constraints: of all, or of those on velocities.
static Matrix reactions(const System *system, bool of_all) {
    Matrix total = matrix_new(system->pool, system->coordinates.rows, 1);
    for (size_t i = 0; i < system->multipliers.rows; i++) {
        if (of_all || system->constraints[i].kind == CONSTRAINT_VELOCITY) {
            const Matrix normal = matrix_flat(matrix_row(quantity_of(system, QUANTITY_NORMALS), i));
            total = matrix_add(total, matrix_scale(system->multipliers.entries[i], normal));
        }
    }
    return total;
}

static Matrix balance(Matrix momentum, Matrix slope, Matrix forces) {
    return matrix_subtract(matrix_subtract(matrix_rate(momentum), slope), forces);
}

// Fills in F, and returns the generalized forces that it leaves out.
static Matrix place_forces(const System *system, NewtonRoute *route) {
    route->force = quantity_of(system, QUANTITY_FORCE);
    route->is_force_whole = route->force.rows > 0;
    if (route->is_force_whole) {
        route->force = matrix_add(route->force, particles_friction(system));
        return matrix_new(system->pool, system->coordinates.rows, 1);
    }
    route->force = force_vectors(system);
    return forces_without_vectors(system);
}

bool route_newton(const System *system, NewtonRoute *route, Error *error) {
    if (!route_applies(system, ROUTE_NEWTON, error)) {
        return false;
    }
    route->s = quantity_of(system, QUANTITY_S);
    route->sdot = quantity_of(system, QUANTITY_SDOT);
    route->drive = drive_find(system);
    route->velocity =
        matrix_add(matrix_multiply(route->s, system->velocities),
                   matrix_multiply(route->drive.sigma, matrix_rate(route->drive.values)));
    const Matrix unplaced = place_forces(system, route);
    const Matrix transposed = matrix_transpose(route->s);
    const Matrix mv = matrix_multiply(quantity_of(system, QUANTITY_MASSES), route->velocity);
    route->projected = matrix_add(matrix_multiply(transposed, route->force), unplaced);
    // Summed over the particles of a body with kinetic energy K, the two products are K's slopes.
    route->momentum = matrix_add(matrix_multiply(transposed, mv),
                                 expr_gradient(system->kinetic, system->velocities));
    route->turning = matrix_add(matrix_multiply(matrix_transpose(route->sdot), mv),
                                expr_gradient(system->kinetic, system->coordinates));
    route->equations = balance(route->momentum, route->turning,
                               matrix_add(route->projected, reactions(system, true)));
    return true;
}

bool route_dalembert(const System *system, DalembertRoute *route, Error *error) {
    if (!route_applies(system, ROUTE_DALEMBERT, error)) {
        return false;
    }
    const Matrix q = system->coordinates;
    route->variations = matrix_new(system->pool, q.rows, 1);
    for (size_t j = 0; j < q.rows; j++) {
        const char *name = arena_format(system->arena, "delta_%s", q.entries[j]->symbol->name);
        route->variations.entries[j] = expr_symbol(system->pool, name, ROLE_VARYING);
    }
    route->vectors = force_vectors(system);
    const Matrix step = matrix_multiply(matrix_jacobian(quantity_of(system, QUANTITY_POSITION), q),
                                        route->variations);
    route->virtual_work = expr_add(matrix_dot(route->vectors, step),
                                   matrix_dot(forces_without_vectors(system), route->variations));
    route->forces = expr_gradient(route->virtual_work, route->variations);
    route->kinetic = quantity_of(system, QUANTITY_T).entries[0];
    route->momentum = expr_gradient(route->kinetic, system->velocities);
    route->slope = expr_gradient(route->kinetic, q);
    route->equations =
        balance(route->momentum, route->slope, matrix_add(route->forces, reactions(system, true)));
    return true;
}

bool route_hamilton(const System *system, HamiltonRoute *route, Error *error) {
    if (!route_applies(system, ROUTE_HAMILTON, error)) {
        return false;
    }
    route->lagrangian = route->augmented = quantity_of(system, QUANTITY_L).entries[0];
    for (size_t i = 0; i < system->multipliers.rows; i++) {
        if (system->constraints[i].kind != CONSTRAINT_VELOCITY) {
            route->augmented =
                expr_add(route->augmented, expr_multiply(system->multipliers.entries[i],
                                                         system->constraints[i].function));
        }
    }
    route->momentum = expr_gradient(route->augmented, system->velocities);
    route->slope = expr_gradient(route->augmented, system->coordinates);
    route->outside = matrix_add(quantity_of(system, QUANTITY_Q_OTHER), reactions(system, false));
    route->equations = balance(route->momentum, route->slope, route->outside);
    return true;
}

bool route_equations(const System *system, Route route, Matrix *equations, Error *error) {
    NewtonRoute newton = {0};
    DalembertRoute dalembert = {0};
    HamiltonRoute hamilton = {0};
    const bool applies = route == ROUTE_NEWTON      ? route_newton(system, &newton, error)
                         : route == ROUTE_DALEMBERT ? route_dalembert(system, &dalembert, error)
                                                    : route_hamilton(system, &hamilton, error);
    *equations = route == ROUTE_NEWTON      ? newton.equations
                 : route == ROUTE_DALEMBERT ? dalembert.equations
                                            : hamilton.equations;
    return applies;
}
