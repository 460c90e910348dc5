// Answers whose members may come in any order: roots, frequencies, angles, vectors up to scale.
// Members are paired anew at each point, since which root is the larger may change.
#include <math.h>

#include "verify/compare.h"

// Whether row `i` of the answer and row `j` of the truth are the same member.
typedef Finding Match(Point *point, BallMatrix given, size_t i, BallMatrix expected, size_t j);

typedef struct {
    Matrix value, truth;
    Match *match;
    bool *was_real; // for each member of the answer, at some point
    size_t stray;   // from 1: a member that matches nothing
    bool lacks_one;
} Pairing;

static Finding match_equal(Point *point, BallMatrix given, size_t i, BallMatrix expected,
                           size_t j) {
    return finding_of_equal(point, given.entries[i], expected.entries[j]);
}

static Finding match_size(Point *point, BallMatrix given, size_t i, BallMatrix expected, size_t j) {
    const Precision p = point_precision(point);
    return finding_of_equal(point, ball_call(p, FUNCTION_ABS, given.entries[i]),
                            ball_call(p, FUNCTION_ABS, expected.entries[j]));
}

static Finding match_angle(Point *point, BallMatrix given, size_t i, BallMatrix expected,
                           size_t j) {
    const Precision p = point_precision(point);
    const Ball *gap = ball_subtract(p, given.entries[i], expected.entries[j]);
    const Ball *turns = ball_from_double(p, 2 * round(ball_to_double(gap) / (2 * M_PI)));
    return finding_of_equal(point, gap, ball_multiply(p, turns, ball_pi(p)));
}

static Finding match_direction(Point *point, BallMatrix given, size_t i, BallMatrix expected,
                               size_t j) {
    const Precision p = point_precision(point);
    const size_t size = given.columns;
    const BallMatrix both = ball_matrix_beside(p, (BallMatrix){size, 1, given.entries + i * size},
                                               (BallMatrix){size, 1, expected.entries + j * size});
    const Elimination elimination = linear_eliminate(p, both, 1);
    return finding_of_zero(linear_leftover(&elimination));
}

static bool is_real(BallMatrix members, size_t row) {
    for (size_t k = 0; k < members.columns; k++) {
        if (members.entries[row * members.columns + k]->sign == SIGN_UNDEFINED) {
            return false;
        }
    }
    return true;
}

// A member that is not real at this point is one that exists only for other values.
static Finding probe_pairing(Point *point, void *context) {
    Pairing *pairing = context;
    const BallMatrix given = point_matrix(point, pairing->value),
                     expected = point_matrix(point, pairing->truth);
    Finding *covered = ARENA_NEW(point_precision(point).arena, Finding, expected.rows);
    bool any_is_real = false;
    for (size_t j = 0; j < expected.rows; j++) {
        covered[j] = is_real(expected, j) ? FINDING_FAILS : FINDING_HOLDS;
        any_is_real |= is_real(expected, j);
    }
    Finding finding = any_is_real ? FINDING_HOLDS : FINDING_NONE;
    for (size_t i = 0; i < given.rows && any_is_real; i++) {
        Finding found = is_real(given, i) ? FINDING_FAILS : FINDING_HOLDS;
        pairing->was_real[i] |= is_real(given, i);
        for (size_t j = 0; j < expected.rows && is_real(given, i); j++) {
            const Finding match =
                is_real(expected, j) ? pairing->match(point, given, i, expected, j) : FINDING_FAILS;
            found = finding_either(found, match);
            covered[j] = finding_either(covered[j], match);
        }
        if (found == FINDING_FAILS) {
            pairing->stray = i + 1;
            return found;
        }
        finding = finding_both(finding, found);
    }
    for (size_t j = 0; j < expected.rows; j++) {
        pairing->lacks_one |= covered[j] == FINDING_FAILS;
        finding = covered[j] == FINDING_FAILS ? finding : finding_both(finding, covered[j]);
    }
    return finding;
}

static Verdict judge_members(const Trial *trial, Matrix value, Matrix truth, Match *match) {
    Pairing pairing = {value, truth, match, ARENA_NEW(trial->arena, bool, value.rows), 0, false};
    // Enough points to meet members that exist for only some of them.
    const size_t points = trial->effort == EFFORT_FULL ? 40 : 0;
    const Survey survey = {trial->goal->states, matrix_join(value, truth), trial->effort, points};
    const Finding finding = survey_run(survey, probe_pairing, &pairing);
    for (size_t i = 0; i < value.rows && finding == FINDING_HOLDS && points; i++) {
        pairing.stray = pairing.was_real[i] ? pairing.stray : i + 1;
    }
    if (pairing.stray && truth.rows == 1 && value.rows == 1) {
        return verdict_incorrect(DIAGNOSIS_NONE, truth.columns > 1
                                                     ? "That does not point the right way."
                                                     : "That is not the value.");
    }
    if (pairing.stray) {
        return verdict_incorrect(DIAGNOSIS_NONE,
                                 value.rows == 1
                                     ? "That is not one of them."
                                     : arena_format(trial->arena,
                                                    "Number %zu in your list is not one of them.",
                                                    pairing.stray));
    }
    if (pairing.lacks_one) {
        return verdict_incorrect(DIAGNOSIS_INCOMPLETE,
                                 "What you have is right, but there is more to find.");
    }
    return verdict_of(finding, "");
}

static Verdict judge_set(const Trial *trial, Matrix value) {
    return judge_members(trial, value, trial->goal->truth, match_equal);
}

static Verdict judge_frequencies(const Trial *trial, Matrix value) {
    const Verdict verdict = judge_members(trial, value, trial->goal->truth, match_size);
    if (verdict.outcome != OUTCOME_INCORRECT || trial->effort != EFFORT_FULL) {
        return verdict;
    }
    const Matrix roots = matrix_new(value.pool, value.rows, 1);
    for (size_t i = 0; i < value.rows; i++) {
        roots.entries[i] = expr_sqrt(value.entries[i]);
    }
    if (judge_members(trial, roots, trial->goal->truth, match_size).outcome == OUTCOME_CORRECT) {
        return verdict_incorrect(DIAGNOSIS_OTHER,
                                 "You have found omega squared. One step is left.");
    }
    return verdict;
}

static Verdict judge_angles(const Trial *trial, Matrix value) {
    return judge_members(trial, value, trial->goal->truth, match_angle);
}

// A single vector is one row, however it was typed.
static Matrix as_rows(Matrix m) {
    return m.columns == 1 ? matrix_transpose(m) : m;
}

static Verdict judge_scale(const Trial *trial, Matrix value) {
    const Matrix rows = as_rows(value), truth = as_rows(trial->goal->truth);
    const Verdict verdict =
        rows.columns == truth.columns
            ? judge_members(trial, rows, truth, match_direction)
            : verdict_incorrect(DIAGNOSIS_SHAPE,
                                arena_format(trial->arena,
                                             "Each vector should be a row of %zu entries, not %zu.",
                                             truth.columns, rows.columns));
    if (verdict.outcome == OUTCOME_INCORRECT && rows.rows == truth.columns &&
        judge_members(trial, matrix_transpose(rows), truth, match_direction).outcome ==
            OUTCOME_CORRECT) {
        return verdict_incorrect(
            DIAGNOSIS_TRANSPOSED,
            "The vectors are right, but they are your columns. Give a row to each.");
    }
    return verdict;
}

const Rule set_rule = {
    .name = "set", .read = answer_members, .judge = judge_set, .model = model_of_members};
const Rule frequency_set_rule = {.name = "frequencies",
                                 .read = answer_members,
                                 .judge = judge_frequencies,
                                 .model = model_of_members};
const Rule angle_set_rule = {
    .name = "angles", .read = answer_members, .judge = judge_angles, .model = model_of_members};
const Rule scale_rule = {.name = "scale", .read = answer_value, .judge = judge_scale};
