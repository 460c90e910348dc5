#include "verify/diagnose.h"

#include <string.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "verify/approximation.h"
#include "verify/compare.h"
#include "verify/focus.h"
#include "verify/units.h"

enum {
    LONGEST_QUOTE = 60,
    MOST_MENDED = 3 // equations, when several are wrong
};

static Slip find_slip(Inquiry *inquiry) {
    static Slip (*const searches[])(Inquiry *) = {find_edit, find_fitted_factor, find_missing_term,
                                                  find_extra_term, find_fitted_term};
    Slip slip = {0};
    // Up to a constant, cos^2 for sin^2 is a slip of sign too. The repair that needs no constant
    // is the likelier.
    const Trial *trial = inquiry->trial;
    if (trial->goal->rule == &constant_rule || trial->goal->rule == &gauge_rule) {
        Goal strict = *trial->goal;
        strict.rule = &exact_rule;
        inquiry->trial = &(Trial){trial->arena, &strict, trial->effort};
        slip = find_edit(inquiry);
        inquiry->trial = trial;
    }
    for (size_t i = 0; i < COUNT_OF(searches) && !slip.diagnosis; i++) {
        slip = searches[i](inquiry);
    }
    return slip;
}

// The one entry that the repair changed; else the number of entries.
static size_t changed_entry(Matrix value, Matrix repaired) {
    size_t changed = matrix_size(value), count = 0;
    for (size_t i = 0; i < matrix_size(value); i++) {
        if (value.entries[i] != repaired.entries[i]) {
            changed = i, count++;
        }
    }
    return count == 1 ? changed : matrix_size(value);
}

// The learner's own words for a node, if they are short enough to repeat.
static const char *quoted(Arena *arena, const char *text, Span span) {
    const char *words = text_trim(arena, text + span.start, span.end - span.start);
    const bool fits = text_width(words, strlen(words)) <= LONGEST_QUOTE && !strchr(words, '\n');
    return fits ? arena_format(arena, "\"%s\"", words) : "the underlined part";
}

static const char *factor_advice(const Expr *factor) {
    const Matrix m = matrix_of(factor);
    if (expr_is_constant(factor)) {
        return "is off by a numerical factor.";
    }
    if (matrix_is_steady(m)) {
        return "is off by a constant factor. Go through its parameters and their powers.";
    }
    return matrix_order(m) > 0 ? "is off by a factor that holds a rate. Think of the chain rule."
                               : "is off by a factor that changes as the system moves.";
}

// `place` is the entry or equation at fault; NULL if there is only one, or no single one.
static const char *describe_slip(const Trial *trial, const char *text, Slip slip,
                                 const char *place) {
    Arena *arena = trial->arena;
    const bool is_relation = trial->goal->rule->is_relation;
    const char *within = place ? arena_format(arena, "in %s, ", place) : "";
    if (!slip.site.node) {
        return arena_format(arena,
                            slip.diagnosis == DIAGNOSIS_MISSING_TERM
                                ? "%sa term is missing."
                                : "%sthere is a term too many once the brackets are opened.",
                            within);
    }
    const bool is_whole = slip.site.kind == SITE_WHOLE && !is_relation &&
                          (place || trial->goal->rule->read == answer_value);
    const char *part = quoted(arena, text, slip.site.node->span);
    const char *subject =
        is_whole
            ? (place ? place : "the whole answer")
            : arena_format(arena, "%s%s%s", within,
                           slip.site.kind == SITE_ARGUMENT && *part != 't' ? "the argument " : "",
                           part);
    switch (slip.diagnosis) {
    case DIAGNOSIS_SIGN:
        return arena_format(arena, "%s has the wrong sign.", subject);
    case DIAGNOSIS_SIN_COS:
        return arena_format(arena, "%slook again at %s: sine or cosine? Try an angle of zero.",
                            within, part);
    case DIAGNOSIS_FACTOR:
        return arena_format(arena, "%s %s", subject, factor_advice(slip.factor));
    default:
        return arena_format(arena, "%s%s does not belong there.", within, part);
    }
}

static Verdict verdict_of_slip(const Trial *trial, Matrix value, const char *text, Slip slip,
                               const char *opening) {
    const size_t entry = changed_entry(value, slip.repaired);
    const bool has_place =
        entry < matrix_size(value) && matrix_size(value) > 1 &&
        (trial->goal->rule->read == answer_value || trial->goal->rule->read == answer_equations);
    const char *sentence =
        describe_slip(trial, text, slip, has_place ? describe_entry(trial, value, entry) : NULL);
    if (!opening) {
        opening = has_place ? describe_the_rest(trial, value) : "One slip. ";
    }
    Verdict verdict =
        verdict_incorrect(slip.diagnosis, arena_format(trial->arena, "%s%s", opening,
                                                       text_capitalised(trial->arena, sentence)));
    verdict.mark = slip.site.node ? slip.site.node->span : (Span){0};
    if (has_place) {
        blame_entry(&verdict, value, entry);
    }
    return verdict;
}

// The slip in the first of several wrong `parts`. It names no diagnosis, as it does not mend all.
static Verdict verdict_of_first(const Trial *trial, Matrix value, const char *text, Slip slip,
                                size_t wrong_count, const char *parts) {
    Verdict verdict = verdict_of_slip(
        trial, value, text, slip,
        arena_format(trial->arena, "%zu of the %zu %s are wrong; here is the first. ", wrong_count,
                     matrix_size(value), parts));
    verdict.diagnosis = DIAGNOSIS_OTHER;
    verdict.row = verdict.column = 0;
    return verdict;
}

// With several entries wrong no one repair will do, but a slip in the first can still be shown.
static Verdict advise_on_several(const Trial *trial, const char *text, const Syntax *answer,
                                 Matrix value, Verdict verdict) {
    Goal lenient = *trial->goal;
    const Comparison comparison = compare(trial, lenient.states, value, lenient.truth);
    if (comparison.wrong_count < 2) {
        return verdict;
    }
    lenient.rule = &set_rule;
    lenient.truth = matrix_flat(lenient.truth);
    const Trial gentler = {trial->arena, &lenient, EFFORT_FULL};
    if (trial_accepts(&gentler, matrix_flat(value))) {
        return verdict_incorrect(DIAGNOSIS_OTHER,
                                 "These are the right entries, but not in the right places. Check "
                                 "the order that is asked for.");
    }
    lenient.rule = &exact_rule;
    lenient.truth = matrix_stack(value, (Matrix){0});
    lenient.truth.entries[comparison.first_wrong] =
        trial->goal->truth.entries[comparison.first_wrong];
    Verdict first = {0};
    blame_entry(&first, value, comparison.first_wrong);
    Inquiry inquiry = inquiry_open(&gentler, answer, value, first);
    const Slip slip = find_slip(&inquiry);
    return slip.diagnosis
               ? verdict_of_first(trial, value, text, slip, comparison.wrong_count, "entries")
               : verdict;
}

// Its repair is of the whole answer.
static Slip find_slip_in(const Trial *trial, const Syntax *answer, Matrix value, size_t equation,
                         bool is_alone) {
    Inquiry inquiry = focus_on(trial, answer, value, equation, is_alone);
    Slip slip = find_slip(&inquiry);
    slip.repaired = slip.diagnosis ? with_equation(value, equation, slip.repaired) : value;
    return slip;
}

// A slip made early, as in the sign of V, shows in several equations.
static Verdict advise_on_equations(const Trial *trial, const char *text, const Syntax *answer,
                                   Matrix value, Verdict verdict) {
    const Comparison comparison =
        compare(trial, trial->goal->solutions, value, matrix_new(value.pool, value.rows, 1));
    const Slip first = comparison.wrong_count > 1
                           ? find_slip_in(trial, answer, value, comparison.first_wrong, false)
                           : (Slip){0};
    if (!first.diagnosis) {
        return verdict;
    }
    Slip slip = first;
    for (size_t i = comparison.first_wrong + 1;
         i < value.rows && slip.diagnosis == first.diagnosis &&
         comparison.wrong_count <= MOST_MENDED;
         i++) {
        slip = comparison.is_wrong[i] ? find_slip_in(trial, answer, slip.repaired, i, false) : slip;
    }
    verdict = verdict_of_first(trial, value, text, first, comparison.wrong_count, "equations");
    if (slip.diagnosis == first.diagnosis && trial_accepts(trial, slip.repaired)) {
        verdict.message = arena_format(
            trial->arena, "%s The %s a slip of the same kind, so look for one cause.",
            verdict.message, comparison.wrong_count == 2 ? "other has" : "others each have");
    }
    return verdict;
}

Verdict diagnose(const Trial *trial, const char *text, const Syntax *answer, Matrix value,
                 Verdict verdict) {
    if (is_right_in_motion(trial, value)) {
        return verdict_incorrect(DIAGNOSIS_RESTATED,
                                 "That is true of the motion, but it is not yet a function of the "
                                 "state. Use the equations "
                                 "of motion to get rid of the accelerations and multipliers.");
    }
    if (is_energy_in_velocities(trial, value)) {
        return verdict_incorrect(DIAGNOSIS_RESTATED,
                                 "That is the energy, which has the value of H. But H is a "
                                 "function of the momenta: use them to get rid of the velocities.");
    }
    if (is_small_angle_form(trial, value)) {
        return verdict_incorrect(DIAGNOSIS_SMALL_ANGLE,
                                 "That is the small-angle form. Nothing here is small yet: keep "
                                 "the sines and cosines whole.");
    }
    if (is_right_for_file_values(trial, value)) {
        return verdict_incorrect(DIAGNOSIS_OTHER,
                                 "That is right only for this system's own numbers. Keep the "
                                 "parameters as letters, so that it holds for all values.");
    }
    Inquiry inquiry = inquiry_open(trial, answer, value, verdict);
    const Slip misread = find_short_argument(&inquiry);
    if (misread.diagnosis) {
        verdict = verdict_incorrect(
            DIAGNOSIS_OTHER, arena_format(trial->arena,
                                          "Only brackets are missing. Without them an argument "
                                          "ends at the first space, as in %s.",
                                          quoted(trial->arena, text, misread.site.node->span)));
        verdict.mark = misread.site.node->span;
        return verdict;
    }
    const bool can_focus = focus_is_possible(trial, answer, value);
    const Slip slip = !can_focus    ? find_slip(&inquiry)
                      : verdict.row ? find_slip_in(trial, answer, value, verdict.row - 1, true)
                                    : (Slip){0};
    if (slip.diagnosis) {
        return verdict_of_slip(trial, value, text, slip,
                               trial->goal->rule == &conserved_rule
                                   ? "That changes along the motion, but it is close. "
                                   : NULL);
    }
    Verdict units = check_answer_units(trial, answer, value);
    if (units.diagnosis) {
        units.column = units.row ? units.column : verdict.column;
        units.row = units.row ? units.row : verdict.row;
        return units;
    }
    if (can_focus && !verdict.row) {
        return advise_on_equations(trial, text, answer, value, verdict);
    }
    const bool has_several =
        trial->goal->rule == &exact_rule && !verdict.row && matrix_size(value) > 1;
    return has_several ? advise_on_several(trial, text, answer, value, verdict) : verdict;
}
