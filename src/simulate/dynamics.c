#include "simulate/dynamics.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/quantity.h"
#include "simplify/simplify.h"

enum {
    MOST_ROWS_SIMPLIFIED = 6, // beyond which simplifying takes longer than it saves
    FUNCTION_COST = 8,        // in multiplications
};

static size_t cost_of(Matrix m) {
    Arena *scratch = arena_new();
    const Matrix nodes = matrix_nodes(scratch, m);
    size_t cost = 0;
    for (size_t i = 0; i < matrix_size(nodes); i++) {
        if (nodes.entries[i]->left && !matrix_is_steady(matrix_of(nodes.entries[i]))) {
            cost += nodes.entries[i]->kind == EXPR_FUNCTION ? FUNCTION_COST : 1;
        }
    }
    arena_free(scratch);
    return cost;
}

// The simplifier may rely on the ranges, so values outside them get the equations as derived.
static bool is_within_ranges(const Layout *layout, const double *values) {
    for (size_t i = layout->q; i < layout->size; i++) {
        double lower = 0, upper = 0;
        snapshot_range(layout, values, i, &lower, &upper);
        if (values[i] < lower || values[i] > upper) {
            return false;
        }
    }
    return true;
}

static Matrix shorten(const Layout *layout, const double *values, Matrix m) {
    if (m.rows > MOST_ROWS_SIMPLIFIED || !is_within_ranges(layout, values)) {
        return m;
    }
    const Matrix simplified = simplify_matrix(m);
    return cost_of(simplified) < cost_of(m) ? simplified : m;
}

static Matrix augment(Matrix jacobian, Matrix residuals) {
    const Matrix right_side = matrix_transpose(matrix_negate(residuals));
    return matrix_transpose(matrix_stack(matrix_transpose(jacobian), right_side));
}

static Dynamics *compile(Arena *arena, const Layout *layout, const double *values, Matrix residuals,
                         Error *error) {
    const System *system = layout->system;
    if (layout->constraint_count > 0) {
        const Matrix rates = quantity_of(system, QUANTITY_CONSTRAINT_RATES);
        residuals = matrix_join(residuals, matrix_rate(rates));
    }
    if (!snapshot_covers(layout, values, residuals, error)) {
        return NULL;
    }
    const Matrix unknowns = matrix_join(system->multipliers, system->accelerations);
    const Matrix jacobian = matrix_jacobian(residuals, unknowns);
    Dynamics *dynamics = ARENA_NEW(arena, Dynamics, 1);
    *dynamics = (Dynamics){.layout = *layout,
                           .is_linear = !matrix_depends_on(jacobian, unknowns),
                           .rows = matrix_size(residuals),
                           .unknowns = matrix_size(unknowns)};
    if (dynamics->is_linear) {
        const Matrix zeros = matrix_new(system->pool, dynamics->unknowns, 1);
        residuals = matrix_substitute(residuals, unknowns, zeros);
    }
    dynamics->constants = matrix_new(system->pool, matrix_size(system->parameters), 1);
    for (size_t i = 0; i < dynamics->constants.rows; i++) {
        matrix_set(dynamics->constants, i, 0,
                   expr_symbol(system->pool, "constant", ROLE_PARAMETER));
    }
    dynamics->augmented = matrix_substitute(shorten(layout, values, augment(jacobian, residuals)),
                                            system->parameters, dynamics->constants);
    return dynamics;
}

Dynamics *dynamics_new(Arena *arena, const Layout *layout, const double *values, Error *error) {
    Matrix equations = matrix_new(layout->system->pool, 0, 1);
    if (layout->coordinate_count > 0 &&
        !quantity_derive(layout->system, QUANTITY_EOM, &equations, error)) {
        return NULL;
    }
    Dynamics *dynamics = compile(arena, layout, values, equations, error);
    if (dynamics) {
        dynamics->is_own = true;
    }
    return dynamics;
}

Dynamics *dynamics_of_equations(Arena *arena, const Layout *layout, const double *values,
                                Matrix residuals, Error *error) {
    return compile(arena, layout, values, matrix_flat(residuals), error);
}
