#include "verify/multipliers.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "verify/solutions.h"

typedef struct {
    Matrix truths;       // the true multipliers, as symbols
    Matrix coefficients; // of the learner's multipliers, a column each
    Matrix rest;         // the equations without them
} Rescaling;

// The learner's multipliers at a state of the true motion, into `row` after the true ones.
static Finding solve_multipliers(Point *point, const Rescaling *rescaling, const Ball **row) {
    const Precision p = point_precision(point);
    const BallMatrix both = ball_matrix_beside(p, point_matrix(point, rescaling->coefficients),
                                               point_matrix(point, rescaling->rest));
    const Elimination elimination = linear_eliminate(p, both, rescaling->coefficients.columns);
    const Sign leftover = linear_leftover(&elimination);
    if (leftover != SIGN_ZERO) {
        return leftover == SIGN_UNDEFINED ? FINDING_FAILS : finding_of_zero(leftover);
    }
    const BallMatrix own = linear_solution(p, &elimination);
    for (size_t k = 0; k < rescaling->truths.rows; k++) {
        *row++ = point_value(point, rescaling->truths.entries[k]);
    }
    for (size_t k = 0; k < own.rows; k++) {
        *row++ = own.entries[k];
    }
    return FINDING_HOLDS;
}

static BallMatrix last_columns(Precision p, BallMatrix m, size_t count) {
    const BallMatrix part = ball_matrix_new(p, m.rows, count);
    for (size_t i = 0; i < m.rows * count; i++) {
        part.entries[i] = m.entries[i / count * m.columns + m.columns - count + i % count];
    }
    return part;
}

// A change of convention may depend on position but not on velocity. So over several velocities at
// one position, the learner's multipliers are combinations of the true ones, and lose none of them.
static Finding probe_rescaling(Point *point, void *context) {
    const Rescaling *rescaling = context;
    const Precision p = point_precision(point);
    const size_t true_count = rescaling->truths.rows, own_count = rescaling->coefficients.columns;
    const BallMatrix table = ball_matrix_new(p, true_count + 1, true_count + own_count);
    for (unsigned i = 0; i < table.rows; i++) {
        Point *state = i ? point_neighbour(point, REDRAW_RATES, i) : point;
        const Finding solved =
            state ? solve_multipliers(state, rescaling, table.entries + i * table.columns)
                  : FINDING_NONE;
        if (solved != FINDING_HOLDS || true_count == 0) {
            return solved;
        }
    }
    const Elimination all = linear_eliminate(p, table, table.columns);
    const Elimination own = linear_eliminate(p, last_columns(p, table, own_count), own_count);
    if (all.trouble != SIGN_ZERO || own.trouble != SIGN_ZERO) {
        return finding_of_zero(all.trouble != SIGN_ZERO ? all.trouble : own.trouble);
    }
    const bool adds_something = all.rank > 0 && all.pivots[all.rank - 1] >= true_count;
    const bool loses_something = own.rank + true_count < all.rank + own_count;
    return adds_something || loses_something ? FINDING_FAILS : FINDING_HOLDS;
}

// Equations with nothing substituted show the multipliers' scale by their accelerations. With the
// multipliers struck out they must then be those of the free system, which catches a slip that
// the constraints alone would let pass as a change of scale.
static Finding check_unsubstituted(const Trial *trial, Matrix equations, Matrix own) {
    const Goal *goal = trial->goal;
    const System *system = goal->system;
    Matrix dynamic = matrix_new(system->pool, 0, 1), forced = dynamic;
    for (size_t i = 0; i < equations.rows; i++) {
        const Matrix equation = matrix_row(equations, i);
        if (survey_zero(goal->states, equation, EFFORT_GLANCE) != FINDING_HOLDS) {
            dynamic = matrix_join(dynamic, equation);
            forced = matrix_depends_on(equation, own) ? matrix_join(forced, equation) : forced;
        }
    }
    size_t rank = 0, true_rank = 0;
    const size_t count = system->coordinates.rows;
    if (dynamic.rows != count || goal->truth.rows < count ||
        !survey_rank(goal->states, matrix_jacobian(dynamic, system->accelerations), &rank) ||
        rank < count) {
        return FINDING_HOLDS;
    }
    const Matrix unforced = matrix_at_zero(goal->truth, system->multipliers);
    if (!survey_rank(goal->states, matrix_jacobian(unforced, system->accelerations), &true_rank) ||
        true_rank != unforced.rows) {
        return FINDING_HOLDS;
    }
    const Domain *free_motion = domain_solving(goal->states, unforced, system->accelerations, 0);
    return survey_zero(free_motion, matrix_at_zero(forced, own), trial->effort);
}

Finding multipliers_are_rescaled(const Trial *trial, Matrix equations) {
    const Goal *goal = trial->goal;
    const Matrix own = multipliers_in(goal, equations);
    if (!matrix_is_affine(equations, own)) {
        return FINDING_FAILS;
    }
    Rescaling rescaling = {multipliers_in(goal, goal->truth), matrix_jacobian(equations, own),
                           matrix_at_zero(equations, own)};
    const Survey survey = {goal->solutions, matrix_join(equations, goal->truth), trial->effort, 0};
    const Finding finding = survey_run(survey, probe_rescaling, &rescaling);
    return finding == FINDING_HOLDS && rescaling.truths.rows > 0
               ? check_unsubstituted(trial, equations, own)
               : finding;
}
