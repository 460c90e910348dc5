// Small motion about an equilibrium: its frequencies, its modes and its linear equations.
#include <strings.h>

#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "base/text.h"
#include "mechanics/spectrum.h"
#include "simplify/simplify.h"
#include "verify/claims.h"
#include "verify/shapes.h"

typedef struct {
    Oscillation oscillation;
    bool has_spectrum;
    Spectrum spectrum;
} Context;

static bool prepare_frequencies(Goal *goal, Fields fields, Error *error) {
    Context *context = ARENA_NEW(goal->system->arena, Context, 1);
    Oscillation *oscillation = &context->oscillation;
    oscillation->motion = goal_about(goal, fields, error);
    goal->context = context;
    if (!oscillation->motion ||
        !small_motion_characteristic(oscillation->motion, &oscillation->characteristic, error)) {
        return false;
    }
    oscillation->domain =
        domain_remembering(oscillation->motion->domain, oscillation->characteristic.coefficients);
    context->has_spectrum =
        spectrum_find(oscillation->motion, &oscillation->characteristic, &context->spectrum);
    goal->truth = context->has_spectrum ? context->spectrum.squares
                                        : oscillation->characteristic.coefficients;
    return true;
}

// The square of an expression, without the roots that would keep it from being negative.
static const Expr *square_of(const Expr *expr) {
    if (expr->kind == EXPR_NEGATE) {
        return square_of(expr->left);
    }
    if (expr->kind == EXPR_MULTIPLY || expr->kind == EXPR_DIVIDE) {
        return expr_rebuild(expr, square_of(expr->left), square_of(expr->right));
    }
    return expr->kind == EXPR_POWER ? expr_power(expr->left, expr_scale(expr->right, 2, 1))
                                    : expr_square(expr);
}

// Whether it is the negative of an earlier one, which then has its partner.
static bool is_partner(Matrix *unpaired, const Expr *frequency, bool is_same_member) {
    for (size_t k = unpaired->rows; k-- > 0;) {
        const Expr **other = &unpaired->entries[k];
        if (*other && (is_same_member || !expr_is_zero(frequency)) &&
            survey_zero(NULL, matrix_of(expr_add(*other, frequency)), EFFORT_GLANCE) ==
                FINDING_HOLDS) {
            *other = NULL;
            return true;
        }
    }
    return false;
}

// Gives their squares, once for each plus-or-minus pair. "omega^2 = ..." is a square already.
static bool read_frequencies(const Trial *trial, const Syntax *answer, Matrix *value,
                             Error *error) {
    SyntaxList members = syntax_items(trial->arena, answer);
    Matrix unpaired = {.pool = trial->goal->system->pool, .columns = 1}, given;
    bool are_squares = false;
    *value = matrix_new(unpaired.pool, 0, 1);
    for (size_t k = 0; k < members.count; k++) {
        const Syntax *member = members.items[k];
        are_squares =
            member->kind == SYNTAX_LABELLED ? text_ends_with(member->text, "^2") : are_squares;
        if (!answer_members(trial, member, &given, error)) {
            return false;
        }
        if (!matrix_is_steady(given)) {
            return error_at(error, member->span,
                            "A frequency is a constant, made of the parameters.");
        }
        bool is_same_member = k && members.items[k - 1]->span.end == member->span.end;
        for (size_t j = 0; j < given.rows; j++) {
            const Expr *frequency = given.entries[j];
            bool is_negative =
                !are_squares &&
                (is_partner(&unpaired, frequency, is_same_member) ||
                 (is_same_member && square_of(frequency) == value->entries[value->rows - 1]));
            if (!is_negative) {
                *value =
                    matrix_join(*value, matrix_of(are_squares ? frequency : square_of(frequency)));
                ARENA_PUSH(trial->arena, unpaired.entries, unpaired.rows, frequency);
            }
        }
    }
    return true;
}

// Whether the answer is right once each of its squares s is replaced by scale * s^power.
static bool is_right_as(const Trial *trial, Matrix squares, const Expr *scale, Rational power) {
    Matrix changed = matrix_new(squares.pool, squares.rows, 1);
    for (size_t k = 0; k < squares.rows; k++) {
        const Expr *exponent = expr_fraction(squares.pool, power.numerator, power.denominator);
        changed.entries[k] = expr_multiply(scale, expr_power(squares.entries[k], exponent));
    }
    const Oscillation *oscillation = &((const Context *)trial->goal->context)->oscillation;
    return assess_frequencies(trial, oscillation, changed).outcome == OUTCOME_CORRECT;
}

static const char *name_confusion(const Trial *trial, Matrix squares, Diagnosis *diagnosis) {
    const Expr *one = expr_integer(squares.pool, 1);
    const Expr *turn = expr_square(expr_scale(expr_pi(squares.pool), 2, 1));
    const struct {
        const Expr *scale;
        Rational power;
        Diagnosis diagnosis;
        const char *message;
    } confusions[] = {
        {one, {1, 2}, DIAGNOSIS_OTHER, "You have found omega squared. One step is left."},
        {turn,
         {1, 1},
         DIAGNOSIS_FACTOR,
         "That counts cycles. The angular frequency counts radians."},
        {turn, {-1, 1}, DIAGNOSIS_OTHER, "That is the period, not the angular frequency."},
        {one, {-1, 1}, DIAGNOSIS_OTHER, "That is upside down: more inertia should make it slower."},
    };
    for (size_t k = 0; k < COUNT_OF(confusions); k++) {
        if (is_right_as(trial, squares, confusions[k].scale, confusions[k].power)) {
            *diagnosis = confusions[k].diagnosis;
            return confusions[k].message;
        }
    }
    return NULL;
}

// A factor counts as a slip only if it is the same number whatever the parameters.
static bool is_off_by_number(const Trial *trial, Matrix squares) {
    const Context *context = trial->goal->context;
    for (size_t k = 0; context->has_spectrum && k < context->spectrum.squares.rows; k++) {
        const Expr *ratio = simplify(
            expr_divide(context->spectrum.squares.entries[k], squares.entries[squares.rows - 1]));
        if (expr_is_constant(ratio) && !expr_is_constant(squares.entries[squares.rows - 1]) &&
            expr_value(ratio) > 0 && is_right_as(trial, squares, ratio, (Rational){1, 1})) {
            return true;
        }
    }
    return false;
}

static Verdict judge_frequencies(const Trial *trial, Matrix squares) {
    const Oscillation *oscillation = &((const Context *)trial->goal->context)->oscillation;
    Verdict verdict = assess_frequencies(trial, oscillation, squares);
    if (verdict.outcome != OUTCOME_INCORRECT || trial->effort != EFFORT_FULL) {
        return verdict;
    }
    if (!verdict.row) {
        verdict.message =
            squares.rows ? verdict.message
                         : "It does oscillate, for some values of the parameters if not for all.";
        return verdict;
    }
    if (assess_frequencies(trial, oscillation, matrix_new(squares.pool, 0, 1)).outcome ==
        OUTCOME_CORRECT) {
        return verdict_incorrect(DIAGNOSIS_OTHER,
                                 "Look at the sign of the stiffness: does the force push back?");
    }
    Diagnosis diagnosis = DIAGNOSIS_OTHER;
    const char *confusion = name_confusion(trial, squares, &diagnosis);
    if (confusion) {
        return verdict_incorrect(diagnosis, confusion);
    }
    if (!matrix_symbols(squares).rows && matrix_symbols(trial->goal->truth).rows) {
        return verdict_incorrect(
            DIAGNOSIS_OTHER,
            "A bare number cannot be right for all values. Keep the parameters as letters.");
    }
    if (is_off_by_number(trial, squares)) {
        return verdict_incorrect(DIAGNOSIS_FACTOR, "Nearly. It is off by a numerical factor.");
    }
    return verdict_about(trial, squares,
                         squares.rows == 1
                             ? "That"
                             : arena_format(trial->arena, "Number %zu in your list", verdict.row),
                         verdict);
}

static const char *model_of_frequencies(Arena *arena, const Goal *goal, Form form) {
    const Context *context = goal->context;
    if (!context->has_spectrum) {
        return NULL;
    }
    Text text = text_new(arena);
    for (size_t k = 0; k < goal->truth.rows; k++) {
        Signs signs = expr_signs(goal->states, goal->truth.entries[k]);
        if (signs.positive || !signs.negative) {
            text_format(&text, "%s%s",
                        !text.length         ? ""
                        : form == FORM_LATEX ? ", \\quad "
                                             : ", ",
                        print_expr(arena, spectrum_root(goal->truth.entries[k]), form));
        }
    }
    return text.length ? text.chars : form == FORM_LATEX ? "\\text{none}" : "none";
}

static bool read_instability(const Goal *goal, const char *words, Matrix *value) {
    return claims_read_none(goal, words, value) || !strcasecmp(words, "unstable");
}

const Rule frequencies_rule = {
    .name = "frequencies",
    .read = read_frequencies,
    .judge = judge_frequencies,
    .prepare = prepare_frequencies,
    .model = model_of_frequencies,
    .read_words = read_instability,
};

static bool prepare_modes(Goal *goal, Fields fields, Error *error) {
    if (!prepare_frequencies(goal, fields, error)) {
        return false;
    }
    const Context *context = goal->context;
    const Oscillation *oscillation = &context->oscillation;
    goal->truth =
        context->has_spectrum ? context->spectrum.shapes : matrix_new(goal->system->pool, 0, 1);
    return small_motion_has_shapes(oscillation->motion, &oscillation->characteristic, error);
}

static bool read_shapes(const Trial *trial, const Syntax *answer, Matrix *value, Error *error) {
    const Context *context = trial->goal->context;
    return shapes_read(trial, context->oscillation.motion, answer, value, error);
}

// Rows may also be over the free coordinates alone.
static Verdict assess_rows(const Trial *trial, Matrix rows) {
    const Oscillation *oscillation = &((const Context *)trial->goal->context)->oscillation;
    Matrix basis = oscillation->motion->basis, names = oscillation->motion->linear.coordinates;
    if (rows.columns == basis.rows || rows.columns == basis.columns) {
        return assess_modes(
            trial, oscillation,
            rows.columns == basis.rows ? rows : matrix_multiply(rows, matrix_transpose(basis)));
    }
    return verdict_incorrect(
        DIAGNOSIS_SHAPE,
        arena_format(trial->arena, "Each mode is a row with an entry for each of %s.",
                     print_matrix(trial->arena, matrix_transpose(names), FORM_TEXT)));
}

static Verdict judge_modes(const Trial *trial, Matrix rows) {
    Verdict verdict = assess_rows(trial, rows);
    if (verdict.outcome != OUTCOME_INCORRECT || trial->effort != EFFORT_FULL) {
        return verdict;
    }
    if (rows.rows > 1 && assess_rows(trial, matrix_transpose(rows)).outcome == OUTCOME_CORRECT) {
        return verdict_incorrect(
            DIAGNOSIS_TRANSPOSED,
            "The modes are right, but they are your columns. Give a row to each.");
    }
    return verdict.row
               ? verdict_about(trial, rows,
                               rows.rows == 1 ? "That"
                                              : arena_format(trial->arena, "Row %zu", verdict.row),
                               verdict)
               : verdict;
}

static const char *model_of_modes(Arena *arena, const Goal *goal, Form form) {
    return goal->truth.rows ? print_matrix(arena, goal->truth, form) : NULL;
}

const Rule modes_rule = {.name = "modes",
                         .read = read_shapes,
                         .judge = judge_modes,
                         .prepare = prepare_modes,
                         .model = model_of_modes};
