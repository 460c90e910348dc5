// A missing term, found by trying each term of the truth.
#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "simplify/simplify.h"
#include "verify/inquiry.h"

enum {
    MOST_SCALES = 4
};

static Matrix with_summands(Matrix terms, const Expr *expr) {
    if (expr->kind == EXPR_ADD) {
        return with_summands(with_summands(terms, expr->left), expr->right);
    }
    return matrix_union(terms, matrix_of(expr));
}

// Both multiplied out and as a textbook groups them: (m1 + m2) g l sin(theta) is one term too.
static Matrix terms_of(const Expr *expr) {
    // Multiplying out a random function takes seconds, and gives no term that a learner can write.
    if (matrix_has_hidden(matrix_of(expr))) {
        return with_summands(matrix_new(expr->pool, 0, 1), expr);
    }
    return with_summands(simplify_terms(expr), simplify(expr));
}

// What the learner's equation may have been multiplied by, judging by the unknowns' coefficients.
static Matrix scales_between(const Goal *goal, const Expr *given, const Expr *truth) {
    Matrix scales = matrix_of(expr_integer(given->pool, 1));
    for (size_t k = 0;
         k < goal->unknowns.rows && goal->rule->is_relation && scales.rows < MOST_SCALES; k++) {
        const Expr *unknown = goal->unknowns.entries[k];
        if (expr_depends_on(given, unknown) && expr_depends_on(truth, unknown)) {
            scales = matrix_union(scales, matrix_of(expr_divide(expr_partial(given, unknown),
                                                                expr_partial(truth, unknown))));
        }
    }
    return scales;
}

static Slip try_terms(Inquiry *inquiry, size_t entry, const Expr *truth) {
    const Goal *goal = inquiry->trial->goal;
    const Expr *given = inquiry->value.entries[entry];
    const Matrix terms = terms_of(truth);
    Matrix scales = scales_between(goal, given, truth);
    scales = goal->rule->is_relation ? matrix_join(scales, matrix_of(expr_integer(given->pool, -1)))
                                     : scales;
    const Slip slip = {DIAGNOSIS_MISSING_TERM,
                       .repaired = matrix_stack(inquiry->value, (Matrix){0})};
    for (size_t i = 0; i < terms.rows * scales.rows; i++) {
        const Expr *term =
            expr_multiply(scales.entries[i / terms.rows], terms.entries[i % terms.rows]);
        slip.repaired.entries[entry] = expr_add(given, term);
        if (inquiry_accepts(inquiry, slip.repaired)) {
            return slip;
        }
    }
    return (Slip){0};
}

Slip find_missing_term(Inquiry *inquiry) {
    const Goal *goal = inquiry->trial->goal;
    const size_t count = matrix_size(inquiry->value), true_count = matrix_size(goal->truth);
    const bool is_equations = goal->rule->read == answer_equations;
    if (!is_equations && (goal->rule->read != answer_value || count != true_count)) {
        return (Slip){0};
    }
    Slip slip = {0};
    for (size_t entry = 0; entry < count && !slip.diagnosis; entry++) {
        // Equations may be in any order, but the one in the same place is the likeliest.
        const size_t partners = inquiry->suspect < count && entry != inquiry->suspect ? 0
                                : is_equations                                        ? true_count
                                                                                      : 1;
        for (size_t j = 0; j < partners && !slip.diagnosis && inquiry->repairs_left > 0; j++) {
            slip = try_terms(inquiry, entry, goal->truth.entries[(entry + j) % true_count]);
        }
    }
    return slip;
}
