#include "verify/inquiry.h"

#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lower.h"
#include "verify/solutions.h"

// The number of repairs tried, times the size of the problem, stays below this: about half a
// second.
enum {
    SEARCH_SIZE = 2000000,
    SMALLEST_PROBLEM = 150
};

static bool holds_members(const Syntax *node) {
    return node->kind == SYNTAX_LIST || node->kind == SYNTAX_LABELLED ||
           node->kind == SYNTAX_RELATION;
}

static void collect(Inquiry *inquiry, const Syntax *node, const SiteKind *kind, bool is_first) {
    static const SiteKind whole = SITE_WHOLE, term = SITE_TERM, argument = SITE_ARGUMENT;
    if (kind && !holds_members(node)) {
        ARENA_PUSH(inquiry->trial->arena, inquiry->sites, inquiry->site_count,
                   (Site){node, *kind, is_first && *kind == SITE_TERM});
    }
    const bool is_call = node->kind == SYNTAX_CALL;
    const bool has_entries = holds_members(node) || node->kind == SYNTAX_MATRIX ||
                             (is_call && text_equal(node->text, "diag"));
    const SiteKind *inner = has_entries                ? &whole
                            : node->kind == SYNTAX_SUM ? &term
                            : is_call                  ? &argument
                                                       : NULL;
    for (size_t i = 0; i < node->count; i++) {
        collect(inquiry, node->children[i], inner, i == 0);
    }
}

// In an equation, or under a square, either of two terms can take the blame for a sign. The slip
// is seldom in the term that opens a sum, and less often still in the acceleration's.
typedef enum {
    TURN_FIRST,
    TURN_OPENING_TERM,
    TURN_UNKNOWN,
    TURN_LAST
} Turn;

static Turn lateness(const Inquiry *inquiry, Site site) {
    const Goal *goal = inquiry->trial->goal;
    Value value = {0};
    Error ignored;
    if (site.kind == SITE_ARGUMENT) {
        return TURN_LAST;
    }
    if (goal->rule->is_relation && lower_value(goal->scope, site.node, &value, &ignored) &&
        (matrix_depends_on(value.matrix, goal->unknowns) ||
         (site.kind == SITE_WHOLE && value.matrix.entries[0]->symbol))) {
        return TURN_UNKNOWN;
    }
    return site.opens_sum ? TURN_OPENING_TERM : TURN_FIRST;
}

static void sort_sites(Inquiry *inquiry) {
    Arena *arena = inquiry->trial->arena;
    Turn *lateness_of = ARENA_NEW(arena, Turn, inquiry->site_count);
    for (size_t i = 0; i < inquiry->site_count; i++) {
        lateness_of[i] =
            i < inquiry->repairs_left ? lateness(inquiry, inquiry->sites[i]) : TURN_LAST;
    }
    Site *sorted = ARENA_NEW(arena, Site, inquiry->site_count);
    size_t count = 0;
    for (Turn turn = 0; turn <= TURN_LAST; turn++) {
        for (size_t i = 0; i < inquiry->site_count; i++) {
            if (lateness_of[i] == turn) {
                sorted[count++] = inquiry->sites[i];
            }
        }
    }
    inquiry->sites = sorted;
}

// The part of the tree that gave the suspect entry, where members and entries plainly correspond.
static const Syntax *suspect_branch(const Inquiry *inquiry) {
    const Syntax *answer = inquiry->answer;
    const size_t count = matrix_size(inquiry->value);
    const bool corresponds = answer->kind == SYNTAX_LIST &&
                             inquiry->trial->goal->rule->is_relation && answer->count == count;
    return corresponds && inquiry->suspect < count ? answer->children[inquiry->suspect] : answer;
}

Inquiry inquiry_open(const Trial *trial, const Syntax *answer, Matrix value, Verdict verdict) {
    static const SiteKind whole = SITE_WHOLE;
    const Goal *goal = trial->goal;
    Inquiry inquiry = {trial, answer, value, matrix_size(value), NULL, 0, 0};
    // With multipliers of their own, the equation that fails may not be the one at fault.
    if (verdict.row && multipliers_in(goal, value).rows == 0) {
        inquiry.suspect = (verdict.row - 1) * value.columns + verdict.column - 1;
    }
    // Equations are tried at the true ones' solutions, which are found only once.
    const Matrix weighed = goal->solutions ? value : matrix_join(value, goal->truth);
    const size_t size = SMALLEST_PROBLEM + syntax_nodes(trial->arena, answer).count +
                        matrix_nodes(trial->arena, weighed).rows;
    inquiry.repairs_left = SEARCH_SIZE / size;
    collect(&inquiry, suspect_branch(&inquiry), &whole, false);
    sort_sites(&inquiry);
    return inquiry;
}

static bool spend(Inquiry *inquiry) {
    const bool can = inquiry->repairs_left > 0 && !pool_is_exhausted(inquiry->value.pool);
    inquiry->repairs_left -= can;
    return can;
}

bool inquiry_edit(Inquiry *inquiry, const Syntax *node, const Syntax *replacement, Matrix *value) {
    Error ignored;
    if (!spend(inquiry)) {
        return false;
    }
    Arena *scratch = arena_new();
    const Trial glance = {scratch, inquiry->trial->goal, EFFORT_GLANCE};
    const Syntax *edited = syntax_replace(scratch, inquiry->answer, node, replacement);
    const bool is_read = glance.goal->rule->read(&glance, edited, value, &ignored);
    if (is_read) {
        *value = matrix_stack(*value, (Matrix){0}); // out of the scratch arena, if it was there
    }
    arena_free(scratch);
    const size_t suspect = inquiry->suspect;
    return is_read && matrix_size(*value) == matrix_size(inquiry->value) &&
           (suspect == matrix_size(*value) ||
            value->entries[suspect] != inquiry->value.entries[suspect]);
}

bool inquiry_combine(Inquiry *inquiry, const Syntax *node, SyntaxKind operation,
                     const Expr *operand, Matrix *value) {
    const Syntax leaf = {.kind = SYNTAX_EXPR, .span = node->span, .expr = operand};
    const Syntax *children[] = {&leaf, node};
    const Syntax combined = {
        .kind = operation, .span = node->span, .children = children, .count = 2};
    return inquiry_edit(inquiry, node, &combined, value);
}

bool inquiry_accepts(Inquiry *inquiry, Matrix value) {
    return spend(inquiry) && trial_accepts(inquiry->trial, value);
}
