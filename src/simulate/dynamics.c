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
    return matrix_beside(jacobian, matrix_negate(residuals));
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
        residuals = matrix_at_zero(residuals, unknowns);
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

// Elimination in formulas. The mass matrix of particles is positive definite, so it needs no
// choice of pivots.
static Matrix eliminate(Matrix augmented) {
    const size_t n = augmented.rows;
    const Matrix m = matrix_from(augmented.pool, augmented.entries, matrix_size(augmented));
    const Expr **entries = m.entries;
    for (size_t pivot = 0; pivot < n; pivot++) {
        const Expr **top = entries + pivot * (n + 1);
        for (size_t column = pivot + 1; column <= n; column++) {
            top[column] = expr_divide(top[column], top[pivot]);
            for (const Expr **row = top + n + 1; row < entries + m.rows; row += n + 1) {
                row[column] = expr_subtract(row[column], expr_multiply(row[pivot], top[column]));
            }
        }
    }
    const Matrix solution = matrix_new(m.pool, n, 1);
    for (size_t i = n; i-- > 0;) {
        const Expr *const *row = entries + i * (n + 1);
        solution.entries[i] = row[n];
        for (size_t k = i + 1; k < n; k++) {
            solution.entries[i] =
                expr_subtract(solution.entries[i], expr_multiply(row[k], solution.entries[k]));
        }
    }
    return solution;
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
        if (layout->system->kind == SYSTEM_PARTICLES && layout->constraint_count == 0 &&
            dynamics->is_linear && dynamics->rows <= MOST_ROWS_SIMPLIFIED &&
            !matrix_depends_on(dynamics->augmented, matrix_of(layout->system->time))) {
            dynamics->solved = eliminate(dynamics->augmented);
        }
    }
    return dynamics;
}

Dynamics *dynamics_of_equations(Arena *arena, const Layout *layout, const double *values,
                                Matrix residuals, Error *error) {
    return compile(arena, layout, values, matrix_flat(residuals), error);
}
