#include "numeric/plan.h"

#include <math.h>
#include <string.h>

#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "base/map.h"

enum {
    // A smooth claim that is false is false almost everywhere. One with kinks can fail in a corner.
    SMOOTH_POINTS = 12,
    BRANCHED_POINTS = 40,
    KINKED_POINTS = 120,
    GLANCE_POINTS = 2,
    MOST_HINTS = 64,
    MOST_LURES = 12,
};

// What an expression's structure alone says of its sign. The weaker claim is the lesser.
typedef enum {
    BOUND_NONE,
    BOUND_NOT_NEGATIVE,
    BOUND_POSITIVE
} Bound;

static Bound bound_of(const Map *bounds, const Expr *expr) {
    const Bound *known = expr ? map_get(bounds, expr->id) : NULL;
    return known ? *known : BOUND_NONE;
}

static Bound leaf_bound(const Expr *leaf) {
    if (leaf->kind == EXPR_SYMBOL) {
        const Expr *lower = leaf->symbol->lower;
        return lower && lower->kind == EXPR_NUMBER && lower->number.numerator >= 0 ? BOUND_POSITIVE
                                                                                   : BOUND_NONE;
    }
    return leaf->kind == EXPR_PI || leaf->number.numerator > 0 ? BOUND_POSITIVE : BOUND_NONE;
}

static Bound node_bound(const Map *bounds, const Expr *node) {
    const Bound left = bound_of(bounds, node->left), right = bound_of(bounds, node->right);
    const Bound weaker = left < right ? left : right;
    switch (node->kind) {
    case EXPR_ADD:
        return weaker == BOUND_NONE ? BOUND_NONE : left > right ? left : right;
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE:
        return weaker;
    case EXPR_POWER:
        return left || !expr_is_integer(node->right, 2) ? left : BOUND_NOT_NEGATIVE;
    case EXPR_FUNCTION:
        return node->function == FUNCTION_EXP || node->function == FUNCTION_COSH ? BOUND_POSITIVE
                                                                                 : BOUND_NONE;
    case EXPR_NEGATE:
        return BOUND_NONE;
    default:
        return leaf_bound(node);
    }
}

// What is zero where the node stops being smooth, or NULL if it never does. atan counts, since it
// jumps wherever its operand changes sign through a pole.
static const Expr *kink_of(const Map *bounds, const Expr *node) {
    if (expr_is_constant(node) || node->kind < EXPR_POWER) {
        return NULL;
    }
    const Expr *unless_positive =
        bound_of(bounds, node->left) == BOUND_POSITIVE ? NULL : node->left;
    if (node->kind == EXPR_POWER) {
        return node->right->number.denominator == 1 ? NULL : unless_positive;
    }
    switch (node->function) {
    case FUNCTION_ASIN:
    case FUNCTION_ACOS:
    case FUNCTION_ACOSH:
    case FUNCTION_ATANH:
        return expr_subtract(expr_integer(node->pool, 1), expr_square(node->left));
    case FUNCTION_ATAN:
    case FUNCTION_LOG:
    case FUNCTION_ABS:
    case FUNCTION_SIGN:
        return unless_positive;
    default:
        return NULL;
    }
}

// They are kept in order and each once, so that most spellings of a claim meet the same points.
static void add_hint(Arena *arena, Plan *plan, const Expr *operand) {
    if (!operand || !expr_is_constant(operand) || plan->hint_count == MOST_HINTS) {
        return;
    }
    const double size = fabs(expr_value(operand));
    size_t place = 0;
    while (place < plan->hint_count && plan->hints[place] < size) {
        place++;
    }
    if (isnormal(size) && size != 1 && (place == plan->hint_count || plan->hints[place] != size)) {
        ARENA_PUSH(arena, plan->hints, plan->hint_count, size);
        memmove(plan->hints + place + 1, plan->hints + place,
                (plan->hint_count - 1 - place) * sizeof size);
        plan->hints[place] = size;
    }
}

// A root has values on one side of its kink only, unless it is the root of a square.
static void add_lures(Arena *arena, Plan *plan, const Expr *node, const Expr *kink) {
    const bool is_square = kink->kind == EXPR_POWER && expr_is_integer(kink->right, 2);
    const bool has_two_sides =
        is_square || (node->kind == EXPR_FUNCTION && node->function >= FUNCTION_ABS);
    kink = is_square ? kink->left : kink;
    const Matrix symbols = matrix_symbols(matrix_of(kink));
    for (int side = 1; side >= (has_two_sides ? -1 : 1) && plan->lure_count < MOST_LURES;
         side -= 2) {
        const Matrix beside =
            matrix_of(expr_subtract(kink, expr_fraction(kink->pool, side, 1000000000)));
        ARENA_PUSH(arena, plan->lures, plan->lure_count, domain_solving(NULL, beside, symbols, 0));
    }
}

static void study(Arena *arena, Plan *plan, Matrix subject, bool wants_lures) {
    static const Bound all_bounds[] = {BOUND_NONE, BOUND_NOT_NEGATIVE, BOUND_POSITIVE};
    const Matrix nodes = matrix_nodes(arena, subject);
    Map bounds = {.arena = arena};
    for (size_t i = 0; i < nodes.rows; i++) {
        const Expr *node = nodes.entries[i];
        const Bound bound = node_bound(&bounds, node);
        const Expr *kink = kink_of(&bounds, node);
        if (bound != BOUND_NONE) {
            map_put(&bounds, node->id, &all_bounds[bound]);
        }
        plan->points = kink ? KINKED_POINTS : plan->points;
        if (kink && wants_lures && plan->lure_count < MOST_LURES) {
            add_lures(arena, plan, node, kink);
        }
        if (!expr_is_constant(node)) {
            add_hint(arena, plan, node->left);
            add_hint(arena, plan, node->kind == EXPR_POWER ? NULL : node->right);
        }
    }
}

size_t plan_least_points(Survey survey) {
    const size_t points = survey.effort == EFFORT_GLANCE ? GLANCE_POINTS : SMOOTH_POINTS;
    return survey.points > points ? survey.points : points;
}

Plan plan_survey(Arena *arena, Survey survey) {
    Plan plan = {.points = SMOOTH_POINTS};
    for (const Domain *domain = survey.domain; domain; domain = domain->wider) {
        if (!domain->is_linear) {
            plan.points = plan.points < BRANCHED_POINTS ? BRANCHED_POINTS : plan.points;
            study(arena, &plan, domain->positive ? matrix_of(domain->positive) : domain->equations,
                  false);
        }
    }
    study(arena, &plan, survey.subject, survey.effort == EFFORT_FULL);
    const size_t least = plan_least_points(survey);
    plan.points = survey.effort == EFFORT_GLANCE || plan.points < least ? least : plan.points;
    return plan;
}
