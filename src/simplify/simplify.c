// An expression is expanded (expand.c) into a sum of monomials, written back in a few ways
// (group.c, write.c), and the shortest of them is checked against the original.
#include "simplify/simplify.h"

#include "numeric/survey.h"
#include "simplify/angles.h"
#include "simplify/atom.h"
#include "simplify/expand.h"
#include "simplify/fraction.h"
#include "simplify/trig.h"
#include "simplify/write.h"

// Work is counted in terms handled.
enum {
    EXPANSION_BUDGET = 500000,
    WRITING_BUDGET = 500000,
    BRACKETS_BUDGET = 20000,
    BRACKETS_MAX_TERMS = 40,
    MAX_TERMS = 400,
    SHORT_LENGTH = 200,
    HOPELESS_LENGTH = 100000,
};

static size_t count_leaves(const Expr *expr, size_t count, size_t limit) {
    if (!expr || count >= limit) {
        return count;
    }
    count += !expr->left || expr->kind == EXPR_FUNCTION;
    return count_leaves(expr->right, count_leaves(expr->left, count, limit), limit);
}

size_t simplify_length(const Expr *expr) {
    return count_leaves(expr, 0, SIMPLIFY_MAX_LENGTH);
}

static bool is_rate(Factor factor) {
    return factor.atom->kind == ATOM_LEAF && factor.atom->level >= LEVEL_RATE;
}

// Cancels within the coefficient of each product of rates, which parts T from V.
static Poly together_by_rates(Ring *ring, Poly a) {
    const Groups groups = poly_groups(ring, a, is_rate);
    Poly pile = POLY_ZERO;
    for (size_t i = 0; i < groups.count; i++) {
        poly_pile(ring, &pile, poly_together(ring, groups.items[i].rest),
                  (Term){RATIONAL(1), groups.items[i].shared});
    }
    return poly_collect(ring, pile);
}

// Whether the candidate took the place of `best`, which may be NULL.
static bool offer(Ring *ring, const Expr **best, Poly candidate) {
    const Expr *written = poly_write(ring, candidate);
    if (ring->failed || (*best && simplify_length(written) >= simplify_length(*best))) {
        return false;
    }
    *best = written;
    return true;
}

static bool offer_forms(Ring *ring, const Expr **best, Poly sum) {
    if (!poly_has_denominator(sum)) {
        return offer(ring, best, sum);
    }
    if (poly_level(sum) <= LEVEL_PARAMETER) {
        return offer(ring, best, poly_together(ring, sum));
    }
    bool has_won = offer(ring, best, sum);
    has_won |= offer(ring, best, together_by_rates(ring, sum));
    return offer(ring, best, poly_together(ring, sum)) || has_won;
}

// Tries leaving each of the original's brackets unopened, as in k*(x - l)^2/2.
static void offer_brackets(Ring *ring, const Expr **best, const Expr *expr, Poly sum,
                           Brackets *brackets) {
    const size_t cost = ring->work;
    ring->budget = ring->work + BRACKETS_BUDGET;
    for (size_t i = 0; i < brackets->count && !ring->failed && ring->work + cost < ring->budget;
         i++) {
        // A sum of parameters that was kept in a denominator would cancel with nothing.
        if (brackets->items[i].atom->level <= LEVEL_PARAMETER && poly_has_denominator(sum)) {
            continue;
        }
        brackets->items[i].is_kept = true;
        const Poly kept = poly_expand(ring, expr, brackets);
        // The square of a velocity's component stays only if none of it would join other terms.
        const bool hides_something =
            brackets->items[i].atom->level == LEVEL_RATE &&
            trig_restore_cosines(ring, kept).count + 2 > trig_restore_cosines(ring, sum).count;
        brackets->items[i].is_kept = !hides_something && offer_forms(ring, best, kept);
        sum = brackets->items[i].is_kept ? kept : sum;
    }
}

// For denominators that the first form of the angles kept from cancelling.
static void offer_independent(Ring *ring, const Expr **best, const Expr *expr) {
    ring->failed = false;
    ring->budget = ring->work + EXPANSION_BUDGET;
    ring->angles = angles_choose(ring);
    if (ring->angles) {
        const Poly sum = poly_together(ring, poly_expand(ring, expr, &(Brackets){0}));
        const Poly apart = together_by_rates(ring, sum);
        ring->angles = NULL;
        ring->budget = ring->work + WRITING_BUDGET;
        offer(ring, best, apart);
        offer(ring, best, sum);
    }
}

static const Expr *rewrite(Arena *scratch, const Expr *expr);

// For what cannot be expanded whole, such as a sum with a huge number or a high power in it.
static const Expr *rewrite_parts(Arena *scratch, const Expr *expr) {
    if (count_leaves(expr, 0, SHORT_LENGTH) >= SHORT_LENGTH || expr->kind == EXPR_ADD ||
        expr->kind == EXPR_MULTIPLY) {
        return expr;
    }
    const Expr *left = rewrite(scratch, expr->left);
    return expr_rebuild(expr, left, expr->right ? rewrite(scratch, expr->right) : NULL);
}

static const Expr *rewrite(Arena *scratch, const Expr *expr) {
    if (!expr->left) {
        return expr;
    }
    arena_reset(scratch);
    Ring *ring = ring_new(scratch, expr->pool, EXPANSION_BUDGET);
    Brackets brackets = {0};
    const Poly sum = poly_expand(ring, expr, &brackets);
    const Expr *best = NULL;
    ring->budget = ring->work + WRITING_BUDGET;
    offer_forms(ring, &best, sum);
    if (best && sum.count > 1 && sum.count <= BRACKETS_MAX_TERMS) {
        offer_brackets(ring, &best, expr, sum, &brackets);
    }
    if (!best || poly_has_denominator(sum)) {
        offer_independent(ring, &best, expr);
    }
    if (!best) {
        return rewrite_parts(scratch, expr);
    }
    // The conventional order is worth some length, but not any length.
    const size_t original = count_leaves(expr, 0, SHORT_LENGTH);
    return original < SHORT_LENGTH && 2 * original < simplify_length(best) ? expr : best;
}

static bool agree(Matrix a, Matrix b) {
    const Matrix difference = matrix_subtract(a, b);
    Finding finding = survey_zero(NULL, difference, EFFORT_GLANCE);
    if (finding == FINDING_NONE) {
        finding = survey_zero(NULL, difference, EFFORT_FULL);
    }
    return finding == FINDING_HOLDS && !pool_is_exhausted(a.pool);
}

Matrix simplify_matrix(Matrix m) {
    const Matrix result = matrix_new(m.pool, m.rows, m.columns);
    Arena *scratch = arena_new();
    bool has_changed = false;
    bool is_hopeless = false; // one entry that cannot be printed makes the others' form idle
    for (size_t i = 0; i < matrix_size(m); i++) {
        result.entries[i] = is_hopeless ? m.entries[i] : rewrite(scratch, m.entries[i]);
        is_hopeless =
            is_hopeless || count_leaves(result.entries[i], 0, HOPELESS_LENGTH) >= HOPELESS_LENGTH;
        has_changed |= result.entries[i] != m.entries[i];
    }
    arena_free(scratch);
    // Entries share most of their parts, so they are checked together first.
    if (has_changed && !agree(m, result)) {
        for (size_t i = 0; i < matrix_size(m); i++) {
            if (matrix_size(m) == 1 ||
                !agree(matrix_of(m.entries[i]), matrix_of(result.entries[i]))) {
                result.entries[i] = m.entries[i];
            }
        }
    }
    return result;
}

const Expr *simplify(const Expr *expr) {
    return simplify_matrix(matrix_of(expr)).entries[0];
}

Matrix simplify_terms(const Expr *expr) {
    Arena *scratch = arena_new();
    Ring *ring = ring_new(scratch, expr->pool, EXPANSION_BUDGET);
    const Poly expanded = poly_expand(ring, expr, &(Brackets){0});
    const Poly sum = poly_sorted(ring, trig_restore_cosines(ring, expanded));
    const Matrix terms = matrix_new(expr->pool, sum.count <= MAX_TERMS ? sum.count : 0, 1);
    for (size_t i = 0; i < terms.rows; i++) {
        terms.entries[i] = term_write(ring, sum.terms[i]);
    }
    const bool is_whole = !ring->failed && terms.rows == sum.count;
    arena_free(scratch);
    const Matrix total = matrix_of(expr_sum(expr->pool, terms.entries, terms.rows));
    if (!is_whole || !agree(matrix_of(expr), total)) {
        return matrix_of(expr);
    }
    return terms.rows ? terms : total;
}
