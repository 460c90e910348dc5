// Answers that must have the very value of the truth, or round to it.
#include <math.h>
#include <stdlib.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "verify/compare.h"

enum {
    MOST_LISTED = 4,
    USUAL_FIGURES = 3,
    MOST_FIGURES = 14
};

static const char *describe_shape(Arena *arena, Matrix m, bool is_scalar) {
    if (is_scalar || matrix_size(m) == 1) {
        return "a single expression";
    }
    if (m.rows == 1 || m.columns == 1) {
        return arena_format(arena, "a vector of %zu entries", matrix_size(m));
    }
    return arena_format(arena, "a matrix of %zu rows and %zu columns", m.rows, m.columns);
}

static bool is_transposed(const Trial *trial, Matrix value) {
    const Matrix truth = trial->goal->truth;
    return value.rows == truth.columns && value.columns == truth.rows && matrix_size(value) > 1 &&
           compare(trial, trial->goal->states, matrix_transpose(value), truth).finding ==
               FINDING_HOLDS;
}

static const char *describe_difference(const Trial *trial, const Comparison *comparison) {
    Arena *arena = trial->arena;
    if (isnan(comparison->given)) {
        return describe_at_state(arena, comparison->state,
                                 "yours has no real value, but there should be one.");
    }
    // With nothing to vary, the right value would be the answer itself.
    if (!*comparison->state) {
        return arena_format(arena, "Yours comes to %.6g, which is not the value.",
                            comparison->given);
    }
    const double gap = comparison->given - comparison->expected;
    if (fabs(gap) < 1e-3 * fabs(comparison->expected) || gap == 0) {
        return describe_at_state(arena, comparison->state,
                                 "yours is very close, but not exactly equal.");
    }
    return describe_at_state(arena, comparison->state,
                             arena_format(arena, "yours comes to %.4g, but it should be %.4g.",
                                          comparison->given, comparison->expected));
}

static const char *describe_wrong_entries(const Trial *trial, Matrix value,
                                          const Comparison *comparison) {
    const char *first = describe_entry(trial, value, comparison->first_wrong);
    if (matrix_size(value) == 1) {
        return "That is not the same. ";
    }
    if (comparison->wrong_count == 1) {
        return arena_format(trial->arena, "%s%s is not. ", describe_the_rest(trial, value),
                            text_capitalised(trial->arena, first));
    }
    Text text = text_new(trial->arena);
    text_format(&text, "%zu of the %zu entries are wrong", comparison->wrong_count,
                matrix_size(value));
    for (size_t i = 0, listed = 0; i < matrix_size(value) && comparison->wrong_count <= MOST_LISTED;
         i++) {
        if (comparison->is_wrong[i] && comparison->wrong_count < matrix_size(value)) {
            text_format(&text, "%s%s", listed++ ? "; " : ": ", describe_entry(trial, value, i));
        }
    }
    text_format(&text, ". Start with %s. ", first);
    return text.chars;
}

static Verdict judge_exact(const Trial *trial, Matrix value) {
    const Goal *goal = trial->goal;
    const bool fits = value.rows == goal->truth.rows && value.columns == goal->truth.columns;
    const Comparison comparison = fits ? compare(trial, goal->states, value, goal->truth)
                                       : (Comparison){.finding = FINDING_FAILS};
    if (comparison.finding != FINDING_FAILS || trial->effort != EFFORT_FULL) {
        return verdict_of(comparison.finding, "");
    }
    if (is_transposed(trial, value)) {
        return verdict_incorrect(DIAGNOSIS_TRANSPOSED,
                                 "Every entry is right, but the rows and columns are swapped.");
    }
    if (!fits) {
        return verdict_incorrect(
            DIAGNOSIS_SHAPE,
            arena_format(trial->arena, "This is %s, but it should be %s.",
                         describe_shape(trial->arena, value, false),
                         describe_shape(trial->arena, goal->truth, goal->is_scalar)));
    }
    Verdict verdict = verdict_incorrect(
        DIAGNOSIS_NONE,
        arena_format(trial->arena, "%s%s", describe_wrong_entries(trial, value, &comparison),
                     describe_difference(trial, &comparison)));
    if (comparison.wrong_count == 1) {
        blame_entry(&verdict, value, comparison.first_wrong);
    }
    return verdict;
}

const Rule exact_rule = {.name = "exact", .read = answer_value, .judge = judge_exact};

static bool prepare_number(Goal *goal, Fields fields, Error *error) {
    const Field *field = fields_find(fields, "figures");
    char *end = NULL;
    const long figures = field ? strtol(field->value, &end, 10) : USUAL_FIGURES;
    if (field && (*end || figures < 1 || figures > MOST_FIGURES)) {
        return field_error(field, error, "Expected a number of figures, from 1 to %d.",
                           MOST_FIGURES);
    }
    goal->figures = (int)figures;
    return true;
}

typedef struct {
    const Trial *trial;
    Matrix value;
    int figures;
} Rounding;

// In decimal, with halves rounded up as by hand.
static const char *rounded(Arena *arena, const Ball *ball, int figures) {
    return arena_format(arena, "%.*e", figures - 1, ball_to_double(ball) * (1 + 0x1p-50) + 0.0);
}

static Finding probe_rounded(Point *point, void *context) {
    const Rounding *rounding = context;
    Arena *arena = point_precision(point).arena;
    for (size_t i = 0; i < matrix_size(rounding->value); i++) {
        const Ball *given = point_value(point, rounding->value.entries[i]);
        const Ball *expected = point_value(point, rounding->trial->goal->truth.entries[i]);
        if (!ball_is_known(given) || !ball_is_known(expected)) {
            return finding_of_equal(point, given, expected);
        }
        if (!text_equal(rounded(arena, given, rounding->figures),
                        rounded(arena, expected, rounding->figures))) {
            return FINDING_FAILS;
        }
    }
    return FINDING_HOLDS;
}

static Finding agree_to(const Trial *trial, Matrix value, int figures) {
    const Survey survey = {trial->goal->states, value, trial->effort, 0};
    return survey_run(survey, probe_rounded, &(Rounding){trial, value, figures});
}

static Verdict judge_number(const Trial *trial, Matrix value) {
    const int figures = trial->goal->figures;
    if (value.rows != trial->goal->truth.rows || value.columns != trial->goal->truth.columns) {
        return judge_exact(trial, value);
    }
    const Finding finding = agree_to(trial, value, figures);
    if (finding == FINDING_FAILS && matrix_symbols(value).rows > 0 &&
        matrix_symbols(trial->goal->truth).rows == 0) {
        return verdict_incorrect(DIAGNOSIS_OTHER,
                                 "The question asks for a number, with no names left in it.");
    }
    if (finding == FINDING_FAILS && figures > 1 &&
        agree_to(trial, value, figures - 1) == FINDING_HOLDS) {
        return verdict_incorrect(
            DIAGNOSIS_OTHER,
            arena_format(
                trial->arena,
                "Very close, but not right to %d figures. Keep more figures until the end.",
                figures));
    }
    // A factor can always be found between two rounded numbers, so only the sign is looked at.
    if (finding == FINDING_FAILS &&
        agree_to(trial, matrix_negate(value), figures) != FINDING_HOLDS) {
        return verdict_incorrect(
            DIAGNOSIS_OTHER,
            arena_format(trial->arena, "That is not the value, to %d figures.", figures));
    }
    return verdict_of(finding, "That is not the value.");
}

const Rule number_rule = {
    .name = "number", .read = answer_value, .judge = judge_number, .prepare = prepare_number};
