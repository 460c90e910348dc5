#include "mechanics/states.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/derived.h"

// A state is built up in layers: parameters, then positions, velocities and accelerations.
enum {
    LAYER_PARAMETERS = -1,
    LAYER_ACCELERATIONS = 2
};

static int layer_of(const Expr *residual) {
    const Matrix m = matrix_of(residual);
    const int order = matrix_order(m);
    if (order < 0) {
        return matrix_is_steady(m) ? LAYER_PARAMETERS : 0;
    }
    return order < LAYER_ACCELERATIONS ? order : LAYER_ACCELERATIONS;
}

Matrix constraint_equations(const System *system, States states, int layer) {
    Matrix equations = matrix_new(system->pool, 0, 1);
    for (size_t i = 0; i < system->multipliers.rows && states != STATES_FREE; i++) {
        const Constraint *constraint = &system->constraints[i];
        const int order = constraint->kind == CONSTRAINT_VELOCITY;
        if (order <= layer && (order == 0 || states != STATES_HOLONOMIC)) {
            Matrix equation = matrix_of(constraint->function);
            for (int done = order; done < layer; done++) {
                equation = matrix_rate(equation);
            }
            equations = matrix_join(equations, equation);
        }
    }
    return equations;
}

static const Domain *add_layer(const System *system, const Domain *domain, States states,
                               int layer) {
    const Derived *derived = system->derived;
    const Matrix layers[] = {system->parameters, system->coordinates, system->velocities,
                             system->accelerations};
    Matrix equations = constraint_equations(system, states, layer);
    Matrix subjects = matrix_new(system->pool, 0, 1), unknowns = layers[layer + 1];
    const bool is_dynamic = states == STATES_MOVING && layer == LAYER_ACCELERATIONS;
    if (is_dynamic) {
        equations = matrix_join(quantity_of(system, QUANTITY_EOM), equations);
        unknowns = matrix_join(unknowns, system->multipliers);
    }
    for (size_t i = 0; i < derived->assumption_count; i++) {
        const Assumption *assumption = &derived->assumptions[i];
        if (assumption->is_equation && layer_of(assumption->residual) == layer) {
            equations = matrix_join(equations, matrix_of(assumption->residual));
            subjects = assumption->subject ? matrix_union(subjects, matrix_of(assumption->subject))
                                           : subjects;
        }
    }
    if (equations.rows > 0) {
        const bool subjects_suffice = subjects.rows == equations.rows;
        domain = domain_solving(domain, equations,
                                subjects_suffice ? subjects : matrix_union(subjects, unknowns), 0);
    }
    for (size_t i = 0; i < derived->assumption_count; i++) {
        const Assumption *assumption = &derived->assumptions[i];
        if (!assumption->is_equation && layer_of(assumption->residual) == layer) {
            domain = domain_where(domain, assumption->residual);
        }
    }
    return domain;
}

const Domain *system_states(const System *system, States states) {
    Derived *derived = system->derived;
    if (!derived->has_states[states]) {
        const Domain *domain = NULL;
        for (int layer = LAYER_PARAMETERS; layer <= LAYER_ACCELERATIONS; layer++) {
            domain = add_layer(system, domain, states, layer);
        }
        derived->states[states] =
            domain ? domain_remembering(domain, matrix_new(system->pool, 0, 1)) : NULL;
        derived->has_states[states] = !pool_is_exhausted(system->pool);
    }
    return derived->states[states];
}
