// Frobenius's theorem: the allowed steps are those along a family of surfaces just when the Lie
// bracket of any two is allowed too. By Chow's, repeated brackets span all that can be reached.
#include "mechanics/freedom.h"

#include "algebra/calculus.h"
#include "mechanics/quantity.h"
#include "mechanics/states.h"
#include "numeric/solve.h"
#include "numeric/survey.h"

const char *constraint_class_name(ConstraintClass kind) {
    static const char *const names[] = {
        [CLASS_HOLONOMIC] = "holonomic",
        [CLASS_INTEGRABLE] = "integrable",
        [CLASS_NONHOLONOMIC] = "nonholonomic",
        [CLASS_ONE_SIDED] = "one-sided",
    };
    return names[kind];
}

// The row (a, b) of a constraint's Pfaffian form, a dq + b dt.
static Matrix pfaffian(const System *system, size_t index) {
    const Matrix rate = matrix_row(quantity_of(system, QUANTITY_CONSTRAINT_RATES), index);
    return matrix_transpose(matrix_join(matrix_row(quantity_of(system, QUANTITY_NORMALS), index),
                                        matrix_at_zero(rate, system->velocities)));
}

// Of the constraints on positions, and of number `only` or else of all those on velocities.
static Matrix allowed_motions(const System *system, const size_t *only) {
    const size_t size = system->coordinates.rows + 1;
    Matrix forms = matrix_new(system->pool, 0, size);
    for (size_t i = 0; i < system->multipliers.rows; i++) {
        if (!only || i == *only || system->constraints[i].kind != CONSTRAINT_VELOCITY) {
            forms = matrix_stack(forms, pfaffian(system, i));
        }
    }
    return forms.rows ? matrix_null_space(system_states(system, STATES_HOLONOMIC), forms)
                      : matrix_identity(system->pool, size);
}

static Matrix lie_bracket(const System *system, Matrix a, Matrix b) {
    const Matrix space = matrix_join(system->coordinates, matrix_of(system->time));
    return matrix_subtract(matrix_multiply(matrix_jacobian(b, space), a),
                           matrix_multiply(matrix_jacobian(a, space), b));
}

// Fills in `configurations` and the first bracket that escapes, from `motions`.
static bool close_under_brackets(const System *system, Freedom *freedom) {
    const Matrix motions = freedom->motions;
    Matrix span = matrix_transpose(motions);
    for (size_t j = 1; j < span.rows; j++) {
        for (size_t i = 0; i < j && i < motions.columns && span.rows < span.columns; i++) {
            const Matrix bracket =
                lie_bracket(system, matrix_column(motions, i), matrix_flat(matrix_row(span, j)));
            const Matrix wider = matrix_stack(span, matrix_transpose(bracket));
            size_t rank = 0;
            if (!survey_rank(system_states(system, STATES_HOLONOMIC), wider, &rank)) {
                return false;
            }
            if (rank == wider.rows && span.rows == motions.columns) {
                freedom->escape = bracket;
                freedom->first = i;
                freedom->second = j;
            }
            span = rank == wider.rows ? wider : span;
        }
    }
    freedom->configurations = span.rows - 1;
    freedom->is_integrable = span.rows == motions.columns;
    return true;
}

static bool is_moving(const System *system, size_t index) {
    const Matrix form = pfaffian(system, index);
    const Domain *domain = system_states(system, STATES_HOLONOMIC);
    if (!survey_is_zero(domain, form.entries[form.columns - 1])) {
        return true;
    }
    // A factor that varies with time changes nothing: it is the direction that must turn.
    const Matrix change = matrix_jacobian(matrix_flat(form), matrix_of(system->time));
    size_t rank = 0;
    return system->constraints[index].kind == CONSTRAINT_VELOCITY &&
           survey_rank(domain, matrix_stack(form, matrix_transpose(change)), &rank) && rank > 1;
}

static ConstraintClass class_of(const System *system, size_t index, bool are_all_integrable) {
    if (system->constraints[index].kind != CONSTRAINT_VELOCITY) {
        return system->constraints[index].kind == CONSTRAINT_POSITION ? CLASS_HOLONOMIC
                                                                      : CLASS_ONE_SIDED;
    }
    Freedom alone = {.motions = allowed_motions(system, &index)};
    return are_all_integrable || (close_under_brackets(system, &alone) && alone.is_integrable)
               ? CLASS_INTEGRABLE
               : CLASS_NONHOLONOMIC;
}

bool freedom_find(const System *system, Freedom *freedom, Error *error) {
    const size_t count = system->multipliers.rows;
    if (!system->coordinates.rows) {
        return error_set(error, "The system has no coordinates.");
    }
    *freedom = (Freedom){
        .constraints = ARENA_NEW(system->arena, Classification, count),
        .velocities = system->coordinates.rows - count,
        .configurations = system->coordinates.rows - count,
        .is_integrable = true,
        .motions = allowed_motions(system, NULL),
    };
    bool has_pfaffians = false;
    for (size_t i = 0; i < count; i++) {
        has_pfaffians |= system->constraints[i].kind == CONSTRAINT_VELOCITY;
    }
    if (has_pfaffians && !close_under_brackets(system, freedom)) {
        return error_set(error, "No state was found at which to test the constraints.");
    }
    for (size_t i = 0; i < count; i++) {
        freedom->constraints[i] =
            (Classification){class_of(system, i, freedom->is_integrable), is_moving(system, i)};
    }
    return true;
}
