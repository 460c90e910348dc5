#include "numeric/polynomial.h"
#include "numeric/survey.h"
#include "verify/claims.h"

typedef struct {
    const Oscillation *oscillation;
    Matrix claims;
    bool asks_for_all; // else only whether each claim is true
    bool *was_true;
    size_t points;
    Verdict verdict;
} Hearing;

static Finding fail(Hearing *hearing, const Reckoning *reckoning, Verdict verdict) {
    if (reckoning->trouble != SIGN_ZERO) {
        return finding_of_zero(reckoning->trouble);
    }
    hearing->verdict = verdict;
    return FINDING_FAILS;
}

// A squared frequency; NULL where the claim says nothing.
static const Ball *claimed(Hearing *hearing, Point *point, size_t i, Reckoning *reckoning) {
    const Ball *value = point_value(point, hearing->claims.entries[i]);
    if (!ball_is_known(value) && value->sign != SIGN_UNDEFINED) {
        reckoning->trouble = value->sign;
    }
    bool is_real = ball_is_known(value) && value->sign != SIGN_NEGATIVE;

    return is_real ? value : NULL;
}

// Holding a momentum fixed takes away a zero, which may be listed all the same.
static bool has_spare_zero(const SmallMotion *motion) {
    return motion->linear.coordinates.rows < motion->position.rows;
}

static Finding test_undamped(Hearing *hearing, Point *point, Reckoning *reckoning,
                             Polynomial whole) {
    Precision precision = reckoning->precision;
    const Ball **squares = ARENA_NEW(precision.arena, const Ball *, hearing->claims.rows);
    const Ball *zero = ball_from_double(precision, 0);
    Polynomial rest = whole;
    for (size_t i = 0; i < hearing->claims.rows; i++) {
        const Ball *value = claimed(hearing, point, i, reckoning);
        squares[i] = value;
        if (value && (polynomial_deflate(reckoning, &rest, value) ||
                      (value->sign == SIGN_ZERO && has_spare_zero(hearing->oscillation->motion)))) {
            hearing->was_true[i] = true;
            continue;
        }
        // Under a modulus, a frequency turns into the rate of growth where the point is unstable.
        if (!value || polynomial_deflate(reckoning, &rest, ball_negate(precision, value))) {
            squares[i] = NULL;
            continue;
        }
        bool is_surplus = polynomial_deflate(reckoning, &whole, squares[i]);
        return fail(hearing, reckoning,
                    verdict_on_claim(i + 1, DIAGNOSIS_NONE,
                                     is_surplus
                                         ? "repeats a frequency more often than it has modes."
                                         : "is not a frequency of this motion."));
    }
    bool repeats = false;
    for (size_t i = 0; i < hearing->claims.rows && hearing->asks_for_all; i++) {
        while (squares[i] && polynomial_deflate(reckoning, &rest, squares[i])) {
            repeats = true;
        }
    }
    if (hearing->asks_for_all && polynomial_positive_roots(reckoning, rest)) {
        return fail(
            hearing, reckoning,
            verdict_incorrect(DIAGNOSIS_INCOMPLETE,
                              "A frequency is missing: there is one for each degree of freedom."));
    }
    // At a threshold a frequency passes through zero, so only the first, ordinary point is asked.
    if (hearing->asks_for_all && !hearing->points && polynomial_deflate(reckoning, &rest, zero)) {
        return fail(
            hearing, reckoning,
            verdict_incorrect(
                DIAGNOSIS_INCOMPLETE,
                "A mode is missing. Is there a way to move that meets no restoring force?"));
    }
    if (repeats && !hearing->points) {
        hearing->verdict.message = "There are more modes than that, so a frequency is repeated.";
    }
    return finding_of_zero(reckoning->trouble);
}

// The frequencies are the imaginary parts of the exponents.
static Finding test_damped(Hearing *hearing, Point *point, Reckoning *reckoning, Polynomial p) {
    Precision precision = reckoning->precision;
    const Ball **squares = ARENA_NEW(precision.arena, const Ball *, hearing->claims.rows);
    size_t pairs = 0, distinct = 0;
    for (size_t i = 0; i < hearing->claims.rows; i++) {
        const Ball *value = claimed(hearing, point, i, reckoning);
        size_t count =
            value ? polynomial_roots_at_height(
                        reckoning, p, ball_rational_power(precision, value, (Rational){1, 2}))
                  : 0;
        if (value && !count) {
            return fail(hearing, reckoning,
                        verdict_on_claim(i + 1, DIAGNOSIS_NONE,
                                         "is not a frequency of this motion, which is damped."));
        }
        hearing->was_true[i] |= count > 0;
        bool is_new = value && ball_is_nonzero(value);
        squares[distinct] = value;
        for (size_t k = 0; k < distinct && is_new; k++) {
            Sign gap = ball_subtract(precision, squares[k], squares[distinct])->sign;
            reckoning->trouble = gap == SIGN_BLURRED ? gap : reckoning->trouble;
            is_new = gap != SIGN_ZERO;
        }
        pairs += is_new ? count : 0;
        distinct += is_new;
    }
    if (hearing->asks_for_all && pairs < polynomial_complex_pairs(reckoning, p)) {
        return fail(hearing, reckoning,
                    verdict_incorrect(DIAGNOSIS_INCOMPLETE, "A frequency is missing."));
    }
    return finding_of_zero(reckoning->trouble);
}

static Finding probe(Point *point, void *context) {
    Hearing *hearing = context;
    const Characteristic *characteristic = &hearing->oscillation->characteristic;
    Reckoning reckoning = {point_precision(point), SIGN_ZERO};
    Polynomial p = polynomial_of(&reckoning, point_matrix(point, characteristic->coefficients));
    Finding finding = characteristic->drag == DRAG_DAMPING
                          ? test_damped(hearing, point, &reckoning, p)
                          : test_undamped(hearing, point, &reckoning, p);
    hearing->points += finding == FINDING_HOLDS;
    return finding;
}

static bool is_imaginary_root(const Oscillation *oscillation, const Expr *square) {
    Matrix p = oscillation->characteristic.coefficients;
    const Expr *value = expr_integer(square->pool, 0);
    for (size_t k = p.rows; k-- > 0;) {
        value = expr_add(p.entries[k], expr_multiply(square, value));
    }
    return oscillation->characteristic.drag != DRAG_DAMPING &&
           survey_is_zero(oscillation->motion->domain, value);
}

static Finding hear(const Trial *trial, Hearing *hearing, bool asks_for_all) {
    const Oscillation *oscillation = hearing->oscillation;
    const Survey survey = {oscillation->domain,
                           matrix_join(oscillation->characteristic.coefficients, hearing->claims),
                           trial->effort, trial->effort == EFFORT_FULL ? CLAIM_POINTS : 0};
    hearing->asks_for_all = asks_for_all;
    hearing->points = 0;
    return survey_run(survey, probe, hearing);
}

Verdict assess_frequencies(const Trial *trial, const Oscillation *oscillation, Matrix squares) {
    Hearing hearing = {oscillation, squares,
                       .was_true = ARENA_NEW(trial->arena, bool, squares.rows),
                       .verdict = verdict_correct(NULL)};
    const Finding finding = hear(trial, &hearing, true);
    Verdict verdict = finding == FINDING_NONE ? verdict_undecided() : hearing.verdict;
    if (verdict.row) {
        return verdict;
    }
    // A false claim is told before a missing one, so the claims are heard out.
    const Finding truth = finding == FINDING_HOLDS ? finding : hear(trial, &hearing, false);
    if (truth != FINDING_HOLDS) {
        return truth == FINDING_NONE ? verdict_undecided() : hearing.verdict;
    }
    for (size_t i = 0; i < squares.rows && trial->effort == EFFORT_FULL; i++) {
        if (hearing.was_true[i]) {
            continue;
        }
        if (!is_imaginary_root(oscillation, squares.entries[i])) {
            return verdict_on_claim(i + 1, DIAGNOSIS_NONE, "is not a frequency of this motion.");
        }
        if (verdict.outcome == OUTCOME_CORRECT && !verdict.message) {
            verdict.message = "An imaginary frequency means that the point is unstable.";
        }
    }
    return verdict;
}
