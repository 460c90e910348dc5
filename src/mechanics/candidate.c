#include "mechanics/candidate.h"

#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "simplify/zeros.h"

// In powers of two, over eight decades of distance.
static const double MARKED_GROWTH = 10;

static Matrix approach(const Contact *contact, Matrix coordinates, Matrix position) {
    static const char *const distances[] = {"1e-9", "1e-17"};
    Pool *pool = position.pool;
    Matrix measures = matrix_join(matrix_of(contact->inertia), matrix_of(contact->unrest));
    measures = matrix_join(measures, matrix_of(matrix_dot(contact->residuals, contact->residuals)));
    Matrix direction = matrix_new(pool, position.rows, 1), values = matrix_new(pool, 0, 1);
    for (size_t i = 0; i < position.rows; i++) {
        direction.entries[i] = expr_fraction(pool, 1, (int64_t)i + 1);
    }
    for (size_t k = 0; k < COUNT_OF(distances); k++) {
        Matrix near =
            matrix_add(position, matrix_scale(expr_decimal(pool, distances[k]), direction));
        values = matrix_join(values, matrix_substitute(measures, coordinates, near));
    }
    return values;
}

Candidate candidate_new(const Balance *balance, Matrix position) {
    const System *system = balance->steady.system;
    Matrix q = system->coordinates;
    Candidate candidate = {position, ARENA_NEW(system->arena, Conditions, balance->contact_count),
                           balance->contact_count};
    // A plain zero would turn x/r^3 at the origin into 0 before anything noticed the pole.
    const Expr *nought =
        expr_subtract(expr_call(FUNCTION_SIGN, expr_pi(q.pool)), expr_integer(q.pool, 1));
    Matrix guarded = matrix_new(system->pool, q.rows, 1);
    for (size_t i = 0; i < q.rows; i++) {
        guarded.entries[i] = expr_add(position.entries[i], nought);
    }
    for (size_t c = 0; c < candidate.count; c++) {
        const Contact *contact = &balance->contacts[c];
        candidate.conditions[c] = (Conditions){
            .residuals = matrix_substitute(contact->residuals, q, guarded),
            .margins = matrix_substitute(contact->margins, q, position),
            .inertia = expr_substitute(contact->inertia, q, position),
            .approach = approach(contact, q, position),
        };
    }
    return candidate;
}

Matrix candidate_subject(const Candidate *candidate) {
    Matrix subject = candidate->position;
    for (size_t c = 0; c < candidate->count; c++) {
        subject = matrix_join(subject, candidate->conditions[c].residuals);
    }
    return subject;
}

Matrix candidate_needs(const Candidate *candidate) {
    Matrix needs = candidate_subject(candidate);
    for (size_t c = 0; c < candidate->count; c++) {
        const Conditions *conditions = &candidate->conditions[c];
        needs =
            matrix_join(needs, matrix_join(conditions->margins, matrix_of(conditions->inertia)));
    }
    return needs;
}

typedef enum {
    MEASURE_INERTIA,
    MEASURE_UNREST,
    MEASURE_RESIDUALS,
    MEASURE_COUNT,
} Measure;

// The base-2 logarithm of the factor by which a measure grows on the way in; NaN if it has none.
static double growth(const Conditions *conditions, Point *point, Measure measure,
                     bool *is_blurred) {
    const Ball *near = point_value(point, conditions->approach.entries[measure]);
    const Ball *nearer = point_value(point, conditions->approach.entries[MEASURE_COUNT + measure]);
    *is_blurred |= near->sign == SIGN_BLURRED || nearer->sign == SIGN_BLURRED;
    return ball_is_nonzero(near) && ball_is_nonzero(nearer) ? nearer->size - near->size : NAN;
}

// At r = 0 in polar coordinates no force has a torque, so the equations alone do not tell.
static Standing test_chart(const Conditions *conditions, Point *point) {
    bool is_blurred = false;
    if (!ball_is_nonzero(point_value(point, conditions->inertia)) &&
        growth(conditions, point, MEASURE_INERTIA, &is_blurred) < -MARKED_GROWTH &&
        growth(conditions, point, MEASURE_UNREST, &is_blurred) > -MARKED_GROWTH) {
        return STANDING_UNBALANCED;
    }
    return is_blurred ? STANDING_BLURRED : STANDING_BALANCED;
}

// Forces that grow without bound towards a point do not balance there.
static Standing test_singularity(const Conditions *conditions, Point *point) {
    bool is_blurred = false;
    if (growth(conditions, point, MEASURE_RESIDUALS, &is_blurred) > MARKED_GROWTH) {
        return STANDING_UNBALANCED;
    }
    return is_blurred ? STANDING_BLURRED : STANDING_UNKNOWN;
}

static Standing standing_without_value(Sign sign) {
    return sign == SIGN_BLURRED ? STANDING_BLURRED : STANDING_UNKNOWN;
}

static Standing test_conditions(const Conditions *conditions, Point *point) {
    Standing standing = STANDING_BALANCED;
    bool is_absent = false;
    for (size_t i = 0; i < conditions->margins.rows; i++) {
        Sign sign = point_value(point, conditions->margins.entries[i])->sign;
        is_absent |= sign == SIGN_NEGATIVE;
        standing = sign == SIGN_BLURRED ? STANDING_BLURRED : standing;
    }
    if (is_absent || standing == STANDING_BLURRED) {
        return is_absent ? STANDING_ABSENT : standing;
    }
    for (size_t i = 0; i < conditions->residuals.rows; i++) {
        const Ball *residual = point_value(point, conditions->residuals.entries[i]);
        if (ball_is_nonzero(residual)) {
            return STANDING_UNBALANCED;
        }
        if (residual->sign != SIGN_ZERO && standing != STANDING_BLURRED) {
            standing = standing_without_value(residual->sign);
        }
    }
    if (standing == STANDING_UNKNOWN) {
        return test_singularity(conditions, point);
    }
    return standing == STANDING_BALANCED ? test_chart(conditions, point) : standing;
}

Standing candidate_test(const Candidate *candidate, Point *point, size_t *contact) {
    for (size_t i = 0; i < candidate->position.rows; i++) {
        const Ball *value = point_value(point, candidate->position.entries[i]);
        if (!ball_is_known(value)) {
            return value->sign == SIGN_UNDEFINED ? STANDING_ABSENT
                                                 : standing_without_value(value->sign);
        }
    }
    Standing best = STANDING_UNBALANCED;
    for (size_t c = 0; c < candidate->count && best != STANDING_BALANCED; c++) {
        Standing standing = test_conditions(&candidate->conditions[c], point);
        best = standing < best ? standing : best;
        if (contact && standing == STANDING_BALANCED) {
            *contact = c;
        }
    }
    return best;
}

typedef struct {
    const Candidate *candidate;
    size_t *contact;
    size_t balanced;
} Confirmation;

Finding candidate_is_smooth(const Candidate *candidate, Point *point, size_t contact) {
    bool is_blurred = false;
    double change = growth(&candidate->conditions[contact], point, MEASURE_RESIDUALS, &is_blurred);
    return change > -4 * MARKED_GROWTH ? FINDING_FAILS
           : is_blurred                ? FINDING_BLURRED
                                       : FINDING_HOLDS;
}

Finding standing_finding(Standing standing) {
    static const Finding findings[] = {
        [STANDING_BALANCED] = FINDING_HOLDS,   [STANDING_BLURRED] = FINDING_BLURRED,
        [STANDING_UNKNOWN] = FINDING_NONE,     [STANDING_ABSENT] = FINDING_HOLDS,
        [STANDING_UNBALANCED] = FINDING_FAILS,
    };
    return findings[standing];
}

static Finding probe_balance(Point *point, void *context) {
    Confirmation *confirmation = context;
    Standing standing = candidate_test(confirmation->candidate, point, confirmation->contact);
    confirmation->balanced += standing == STANDING_BALANCED;
    return standing_finding(standing);
}

bool candidate_confirm(const Balance *balance, const Candidate *candidate, size_t *contact) {
    Confirmation confirmation = {.candidate = candidate};
    confirmation.contact = contact;
    Survey survey = {balance->domain, candidate_subject(candidate), EFFORT_FULL, 0};
    return survey_run(survey, probe_balance, &confirmation) == FINDING_HOLDS &&
           confirmation.balanced > 0;
}

Matrix position_gaps(const Balance *balance, Matrix wide, Matrix narrow) {
    Matrix q = balance->steady.system->coordinates;
    Matrix gaps = matrix_subtract(matrix_substitute(wide, q, narrow), narrow);
    for (size_t i = 0; i < q.rows; i++) {
        if (balance->is_angle[i]) {
            gaps.entries[i] = expr_call(FUNCTION_SIN, expr_scale(gaps.entries[i], 1, 2));
        }
    }
    return gaps;
}

static bool covers(const Balance *balance, Matrix wide, Matrix narrow) {
    return survey_zero(balance->domain, position_gaps(balance, wide, narrow), EFFORT_FULL) ==
           FINDING_HOLDS;
}

static void add_distinct(const Balance *balance, Candidates *found, Matrix position) {
    for (size_t k = 0; k < found->count; k++) {
        if (covers(balance, found->items[k].position, position)) {
            return;
        }
    }
    Candidate candidate = candidate_new(balance, position);
    if (!candidate_confirm(balance, &candidate, NULL)) {
        return;
    }
    size_t kept = 0;
    for (size_t k = 0; k < found->count; k++) {
        if (!covers(balance, position, found->items[k].position)) {
            found->items[kept++] = found->items[k];
        }
    }
    found->items[kept] = candidate;
    found->count = kept + 1;
}

Candidates candidates_solve(const Balance *balance) {
    const System *system = balance->steady.system;
    Matrix unknowns = matrix_join(system->coordinates, system->multipliers);
    Candidates found = {ARENA_NEW(system->arena, Candidate, ZEROS_MAX * balance->contact_count + 1),
                        0};
    for (size_t c = 0; c < balance->contact_count; c++) {
        Zeros zeros = zeros_find(balance->contacts[c].equations, unknowns);
        for (size_t k = 0; k < zeros.count; k++) {
            Matrix position =
                matrix_from(system->pool, zeros.items[k].entries, system->coordinates.rows);
            if (!matrix_depends_on(position,
                                   matrix_join(system->multipliers, matrix_of(system->time)))) {
                add_distinct(balance, &found, position);
            }
        }
    }
    // Equations that cannot be solved often have the origin for a root.
    add_distinct(balance, &found, matrix_at_zero(system->coordinates, balance->unknowns));
    return found;
}
