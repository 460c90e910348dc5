#include "verify/units.h"

#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lower.h"
#include "verify/compare.h"

enum {
    LARGEST_ANSWER = 2000
};

// Unknown for a matrix, and for what disagrees within itself.
static Dimension dimension_of(const Trial *trial, const Syntax *node) {
    Value value = {0};
    Error ignored;
    const bool is_scalar =
        lower_value(trial->goal->scope, node, &value, &ignored) && matrix_size(value.matrix) == 1;
    return is_scalar ? expr_dimension(value.matrix.entries[0], &(DimensionClash){0})
                     : (Dimension){0};
}

static const char *unit_words(Arena *arena, Dimension dimension) {
    return dimension_agree(dimension, DIMENSION_PURE)
               ? "a pure number"
               : arena_format(arena, "in %s", dimension_text(arena, dimension));
}

static Verdict disagreement(const Trial *trial, const Syntax *node, Dimension found,
                            const char *clause, Dimension wanted) {
    Arena *arena = trial->arena;
    Verdict verdict = verdict_incorrect(
        DIAGNOSIS_DIMENSION,
        arena_format(arena, "The units disagree: %s is %s, but %s %s.",
                     print_syntax(arena, node, FORM_TEXT), unit_words(arena, found), clause,
                     unit_words(arena, wanted)));
    verdict.mark = node->span;
    return verdict;
}

// The odd one out among the terms of a sum or the sides of a relation. The unit that the answer
// should have settles it, or else the one that most terms share.
static Verdict check_terms(const Trial *trial, const Syntax *sum, Dimension wanted) {
    Dimension *units = ARENA_NEW(trial->arena, Dimension, sum->count);
    size_t best = 0, most = 0;
    for (size_t i = 0; i < sum->count; i++) {
        units[i] = dimension_of(trial, sum->children[i]);
    }
    for (size_t i = 0; i < sum->count; i++) {
        size_t votes = wanted.is_known && dimension_agree(units[i], wanted) ? sum->count : 0;
        for (size_t j = 0; j < sum->count; j++) {
            votes += dimension_agree(units[i], units[j]);
        }
        if (units[i].is_known && votes > most) {
            best = i, most = votes;
        }
    }
    for (size_t i = 0; i < sum->count; i++) {
        if (!dimension_agree(units[i], units[best])) {
            return disagreement(
                trial, sum->children[i], units[i],
                arena_format(trial->arena, "%s is",
                             print_syntax(trial->arena, sum->children[best], FORM_TEXT)),
                units[best]);
        }
    }
    return (Verdict){0};
}

static Verdict check_node(const Trial *trial, const Syntax *node, Dimension wanted) {
    if (node->kind == SYNTAX_SUM || node->kind == SYNTAX_RELATION) {
        return check_terms(trial, node, wanted);
    }
    for (Function function = 0; function < FUNCTION_LOG && node->kind == SYNTAX_CALL; function++) {
        const Dimension found = text_equal(node->text, function_name(function))
                                    ? dimension_of(trial, node->children[0])
                                    : (Dimension){0};
        if (!dimension_agree(found, DIMENSION_PURE)) {
            return disagreement(trial, node->children[0], found,
                                arena_format(trial->arena, "%s takes", node->text), DIMENSION_PURE);
        }
    }
    return (Verdict){0};
}

Verdict check_answer_units(const Trial *trial, const Syntax *answer, Matrix value) {
    const Goal *goal = trial->goal;
    if (!goal->system || !goal->system->time->symbol->dimension.is_known) {
        return (Verdict){0};
    }
    const bool is_comparable =
        goal->rule->read == answer_value && matrix_size(value) == matrix_size(goal->truth) &&
        goal->rule != &conserved_rule && goal->rule != &multiple_rule && goal->rule != &scale_rule;
    const Dimension wanted = is_comparable && matrix_size(value) == 1
                                 ? expr_dimension(goal->truth.entries[0], &(DimensionClash){0})
                                 : (Dimension){0};
    const SyntaxList nodes = syntax_nodes(trial->arena, answer);
    for (size_t i = 0; i < nodes.count && nodes.count < LARGEST_ANSWER; i++) {
        const Verdict verdict = check_node(trial, nodes.items[i], wanted);
        if (verdict.diagnosis) {
            return verdict;
        }
    }
    for (size_t i = 0; i < matrix_size(value) && is_comparable; i++) {
        const Dimension found = expr_dimension(value.entries[i], &(DimensionClash){0});
        const Dimension expected = expr_dimension(goal->truth.entries[i], &(DimensionClash){0});
        if (!dimension_agree(found, expected) &&
            !survey_is_zero(goal->states, goal->truth.entries[i])) {
            Verdict verdict = verdict_incorrect(
                DIAGNOSIS_DIMENSION,
                arena_format(trial->arena, "The units disagree: %s is %s, but it should be %s.",
                             matrix_size(value) > 1 ? describe_entry(trial, value, i)
                                                    : "your answer",
                             unit_words(trial->arena, found), unit_words(trial->arena, expected)));
            blame_entry(&verdict, value, i);
            return verdict;
        }
    }
    return (Verdict){0};
}
