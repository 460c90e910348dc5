#include "mechanics/outlook.h"

#include "algebra/inspect.h"
#include "mechanics/spectrum.h"
#include "simplify/simplify.h"

static Matrix limits_of(const Expr *node) {
    const Expr *one = expr_integer(node->pool, 1);
    if (node->kind == EXPR_FUNCTION &&
        (node->function == FUNCTION_ASIN || node->function == FUNCTION_ACOS)) {
        return matrix_join(matrix_of(expr_subtract(one, node->left)),
                           matrix_of(expr_add(one, node->left)));
    }
    bool is_root = node->kind == EXPR_POWER && node->right->kind == EXPR_NUMBER &&
                   node->right->number.denominator % 2 == 0;
    bool is_logarithm = node->kind == EXPR_FUNCTION && node->function == FUNCTION_LOG;
    return is_root || is_logarithm ? matrix_of(node->left) : matrix_new(node->pool, 0, 1);
}

// Without the factors and denominators that are always positive.
static const Expr *essence(const Domain *domain, const Expr *expr) {
    if (expr->kind == EXPR_NEGATE) {
        return expr_negate(essence(domain, expr->left));
    }
    if (expr->kind == EXPR_MULTIPLY || expr->kind == EXPR_DIVIDE) {
        if (!expr_signs(domain, expr->right).negative) {
            return essence(domain, expr->left);
        }
        if (!expr_signs(domain, expr->left).negative) {
            return essence(domain, expr->right);
        }
    }
    return expr;
}

static Matrix with_condition(const Domain *domain, Matrix conditions, const Expr *expr) {
    Matrix condition = matrix_of(essence(domain, simplify(expr)));
    return matrix_union(conditions, matrix_without_denominators(domain, condition));
}

Matrix outlook_existence(const Balance *balance, const Candidate *candidate) {
    Matrix nodes = matrix_nodes(balance->steady.system->arena, candidate->position);
    Matrix limits = matrix_new(nodes.pool, 0, 1), conditions = limits;
    size_t contact = 0;
    for (size_t k = 0; k < nodes.rows; k++) {
        limits = matrix_join(limits, limits_of(nodes.entries[k]));
    }
    candidate_confirm(balance, candidate, &contact);
    limits = matrix_join(limits, candidate->conditions[contact].margins);
    for (size_t k = 0; k < limits.rows; k++) {
        if (expr_signs(balance->domain, limits.entries[k]).negative) {
            conditions = with_condition(balance->domain, conditions, limits.entries[k]);
        }
    }
    return conditions;
}

static bool is_triangular(Matrix a) {
    for (size_t k = 0; k < matrix_size(a); k++) {
        if (k / a.columns > k % a.columns && !expr_is_zero(a.entries[k])) {
            return false;
        }
    }
    return true;
}

// Real roots are all positive just when the coefficients alternate in sign.
static Matrix positivity_tests(Matrix spring) {
    Matrix tests = matrix_new(spring.pool, spring.rows, 1);
    Matrix coefficients = matrix_characteristic(matrix_negate(spring));
    for (size_t k = 0; k < tests.rows; k++) {
        tests.entries[k] =
            is_triangular(spring) ? matrix_at(spring, k, k) : coefficients.entries[k];
    }
    return tests;
}

bool outlook_stability(const SmallMotion *motion, int sign, Outlook *outlook) {
    Characteristic c;
    Error unused = {0};
    if (!small_motion_characteristic(motion, &c, &unused) ||
        !small_motion_has_shapes(motion, &c, &unused) ||
        (c.drag != DRAG_NONE && c.spring.rows > 1)) {
        return false;
    }
    Matrix tests = positivity_tests(sign < 0 ? matrix_negate(c.spring) : c.spring);
    tests = c.drag == DRAG_NONE ? tests : matrix_join(tests, c.friction);
    *outlook = (Outlook){true, false, matrix_new(tests.pool, 0, 1)};
    for (size_t k = 0; k < tests.rows; k++) {
        Signs signs = expr_signs(motion->domain, tests.entries[k]);
        if (!signs.negative && !signs.positive && !signs.zero) {
            return false;
        }
        outlook->is_possible &= signs.positive || !signs.negative;
        outlook->is_marginal |= !signs.positive && !signs.negative;
        if (signs.positive && signs.negative) {
            outlook->conditions =
                with_condition(motion->domain, outlook->conditions, tests.entries[k]);
        }
    }
    return true;
}
