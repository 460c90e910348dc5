#include "numeric/polynomial.h"
#include "numeric/survey.h"
#include "verify/claims.h"

// The generalized forces that a displacement brings from inertia, stiffness and damping, a row
// each.
static Matrix responses(const SmallMotion *motion, Matrix shape) {
    const Matrix parts[] = {motion->linear.mass, motion->linear.stiffness, motion->linear.damping};
    Matrix rows = matrix_new(shape.pool, 0, motion->basis.columns);
    for (size_t k = 0; k < COUNT_OF(parts); k++) {
        Matrix force = matrix_multiply(parts[k], matrix_transpose(shape));
        rows = matrix_stack(rows, matrix_multiply(matrix_transpose(force), motion->basis));
    }
    return rows;
}

// They are parallel for a mode, and then these are zero.
static Matrix skews(Matrix responses) {
    Matrix inertia = matrix_row(responses, 0), all = matrix_new(responses.pool, 0, 1);
    for (size_t k = 1; k < responses.rows; k++) {
        Matrix other = matrix_row(responses, k);
        all = matrix_join(all, matrix_subtract(matrix_scale(matrix_dot(inertia, inertia), other),
                                               matrix_scale(matrix_dot(inertia, other), inertia)));
    }
    return all;
}

static Verdict assess_shape(const Trial *trial, const SmallMotion *motion, Matrix shape,
                            size_t number) {
    const struct {
        Matrix zeros;
        const char *fault;
    } tests[] = {
        {matrix_multiply(motion->linear.normals, matrix_transpose(shape)),
         "is not a displacement that the constraints allow."},
        {skews(responses(motion, shape)),
         "is not a mode: displaced so, the coordinates would not all swing at one frequency."},
    };
    Finding is_zero = survey_zero(motion->domain, shape, trial->effort);
    if (is_zero == FINDING_NONE) {
        return verdict_on_claim(number, DIAGNOSIS_NONE, "is never a real vector.");
    }
    if (is_zero == FINDING_HOLDS) {
        return verdict_on_claim(number, DIAGNOSIS_NONE, "is no displacement at all.");
    }
    for (size_t k = 0; k < COUNT_OF(tests); k++) {
        Finding finding = survey_zero(motion->domain, tests[k].zeros, trial->effort);
        if (finding != FINDING_HOLDS) {
            return finding == FINDING_FAILS
                       ? verdict_on_claim(number, k ? DIAGNOSIS_NONE : DIAGNOSIS_OTHER,
                                          tests[k].fault)
                       : verdict_undecided();
        }
    }
    return verdict_correct(NULL);
}

typedef struct {
    Matrix polynomial, squares;
} Remainder;

// Holds if every mode that was not claimed is a direction of instability.
static Finding probe_remainder(Point *point, void *context) {
    const Remainder *remainder = context;
    Reckoning reckoning = {point_precision(point), SIGN_ZERO};
    Polynomial p = polynomial_of(&reckoning, point_matrix(point, remainder->polynomial));
    for (size_t i = 0; i < remainder->squares.rows; i++) {
        if (!polynomial_deflate(&reckoning, &p,
                                point_value(point, remainder->squares.entries[i]))) {
            return reckoning.trouble == SIGN_BLURRED ? FINDING_BLURRED : FINDING_NONE;
        }
    }
    bool has_more = polynomial_positive_roots(&reckoning, p) ||
                    polynomial_deflate(&reckoning, &p, ball_from_double(reckoning.precision, 0));
    return has_more && reckoning.trouble == SIGN_ZERO ? FINDING_FAILS
                                                      : finding_of_zero(reckoning.trouble);
}

static Verdict assess_remainder(const Oscillation *oscillation, Matrix claims) {
    Remainder remainder = {matrix_characteristic(oscillation->characteristic.spring),
                           matrix_new(claims.pool, claims.rows, 1)};
    for (size_t i = 0; i < claims.rows; i++) {
        Matrix forces = responses(oscillation->motion, matrix_row(claims, i));
        Matrix inertia = matrix_row(forces, 0);
        remainder.squares.entries[i] =
            expr_divide(matrix_dot(inertia, matrix_row(forces, 1)), matrix_dot(inertia, inertia));
    }

    Survey survey = {oscillation->motion->domain, remainder.squares, EFFORT_FULL, CLAIM_POINTS};
    Finding finding = survey_run(survey, probe_remainder, &remainder);
    if (finding == FINDING_FAILS) {
        return verdict_incorrect(DIAGNOSIS_INCOMPLETE,
                                 "A mode is missing: there is one for each degree of freedom.");
    }
    return finding == FINDING_HOLDS
               ? verdict_correct("In the directions that are left the point is unstable.")
               : verdict_undecided();
}

Verdict assess_modes(const Trial *trial, const Oscillation *oscillation, Matrix claims) {
    const SmallMotion *motion = oscillation->motion;
    for (size_t i = 0; i < claims.rows; i++) {
        Verdict verdict = assess_shape(trial, motion, matrix_row(claims, i), i + 1);
        if (verdict.outcome != OUTCOME_CORRECT) {
            return verdict;
        }
    }
    for (size_t count = 2, rank = 0; count <= claims.rows; count++) {
        Matrix first = {claims.pool, count, claims.columns, claims.entries};
        if (!survey_rank(motion->domain, first, &rank)) {
            return verdict_undecided();
        }
        if (rank < count) {
            Diagnosis why =
                claims.rows > motion->free.rows ? DIAGNOSIS_OTHER : DIAGNOSIS_INCOMPLETE;
            return verdict_on_claim(
                count, why, "is no new mode: it is a multiple or a mixture of those before it.");
        }
    }
    return claims.rows == motion->free.rows ? verdict_correct(NULL)
                                            : assess_remainder(oscillation, claims);
}
