#include "simplify/expand.h"

#include <stdlib.h>

#include "simplify/atom.h"
#include "simplify/factor.h"
#include "simplify/fraction.h"
#include "simplify/trig.h"
#include "simplify/write.h"

enum {
    BRACKET_MAX_TERMS = 4,
    MAX_BRACKETS = 12,
};

typedef struct {
    Ring *ring;
    Brackets *brackets;
    Map values; // of nodes, by id
    Map shared; // the nodes that have several users
} Expansion;

static Poly expand(Expansion *expansion, const Expr *expr);

static void pile_terms(Expansion *expansion, Poly *pile, const Expr *expr, int64_t sign) {
    const bool is_own = !map_get(&expansion->shared, expr->id);
    if (is_own && expr->kind == EXPR_ADD) {
        pile_terms(expansion, pile, expr->left, sign);
        pile_terms(expansion, pile, expr->right, sign);
    } else if (is_own && expr->kind == EXPR_NEGATE) {
        pile_terms(expansion, pile, expr->left, -sign);
    } else {
        poly_pile(expansion->ring, pile, expand(expansion, expr),
                  (Term){RATIONAL(sign), expansion->ring->one});
    }
}

// Cancelling as we go is what keeps Gaussian elimination small.
static Poly cancelled(Ring *ring, Poly a) {
    const Poly together = poly_together(ring, a);
    return together.count <= a.count ? together : a;
}

static Poly expand_sum(Expansion *expansion, const Expr *expr) {
    Ring *ring = expansion->ring;
    Poly pile = POLY_ZERO;
    pile_terms(expansion, &pile, expr->left, 1);
    pile_terms(expansion, &pile, expr->right, 1);
    return cancelled(ring, trig_merge(ring, poly_collect(ring, pile)));
}

// A factor, or the base of a whole power, which may be one of the brackets to keep.
static Poly expand_factor(Expansion *expansion, const Expr *expr, bool is_raised) {
    Ring *ring = expansion->ring;
    const Poly value = expand(expansion, expr);
    if (expr->kind != EXPR_ADD || value.count < 2 || value.count > BRACKET_MAX_TERMS ||
        poly_level(value) > (is_raised ? LEVEL_RATE : LEVEL_FUNCTION)) {
        return value;
    }
    Term content = poly_content(ring, value, CONTENT_SHARED);
    const Poly sum = poly_scale(ring, value, term_invert(ring, content));
    if (is_raised && poly_level(sum) < LEVEL_RATE) {
        atom_of(ring, ATOM_SUM, sum)->is_divisor = true;
    }
    Atom *atom = atom_of(ring, ATOM_KEPT, sum);
    Brackets *brackets = expansion->brackets;
    for (size_t i = 0; i < brackets->count; i++) {
        if (brackets->items[i].atom == atom) {
            content.monomial = monomial_shift(ring, content.monomial, atom, POWER_UNIT);
            return brackets->items[i].is_kept ? poly_of(ring, content) : value;
        }
    }
    if (brackets->count < MAX_BRACKETS) {
        ARENA_PUSH(ring->arena, brackets->items, brackets->count, (Bracket){atom, false});
    }
    return value;
}

static Poly product(Ring *ring, Poly a, Poly b) {
    const Poly result = poly_multiply(ring, a, b);
    const bool may_cancel =
        (a.count > 1 && poly_has_denominator(b)) || (b.count > 1 && poly_has_denominator(a));
    return may_cancel ? cancelled(ring, result) : result;
}

static bool is_whole_number(const Expr *expr) {
    return expr->kind == EXPR_NUMBER && expr->number.denominator == 1;
}

// A power such as 10^33, which would have been folded had it fitted a coefficient.
static bool is_huge_number(const Expr *expr) {
    return expr->kind == EXPR_POWER && expr->left->kind == EXPR_NUMBER &&
           is_whole_number(expr->right);
}

// Factor by factor, which is easier than finding them again in the product.
static Poly expand_reciprocal(Expansion *expansion, const Expr *expr) {
    Ring *ring = expansion->ring;
    if (!ring_spend(ring, 1)) {
        return POLY_ZERO;
    }
    if (expr->kind == EXPR_MULTIPLY) {
        const Poly left = expand_reciprocal(expansion, expr->left);
        return product(ring, left, expand_reciprocal(expansion, expr->right));
    }
    if (expr->kind == EXPR_POWER && is_whole_number(expr->right) &&
        expr->right->number.numerator > 0 && !is_huge_number(expr)) {
        return poly_power(ring, expand_reciprocal(expansion, expr->left), expr->right->number);
    }
    const Poly value = expand_factor(expansion, expr, false);
    return poly_power(ring, value, RATIONAL(-1));
}

static bool fits_a_power(Rational exponent) {
    return POWER_UNIT % exponent.denominator == 0 &&
           llabs(exponent.numerator) <= POWER_MAX / POWER_UNIT;
}

static Poly expand_power(Expansion *expansion, const Expr *expr) {
    Ring *ring = expansion->ring;
    if (is_huge_number(expr)) {
        return poly_atom(ring, atom_opaque(ring, expr, POLY_ZERO), POWER_UNIT);
    }
    const Poly exponent = expand(expansion, expr->right);
    Rational number;
    const bool is_number = poly_is_number(exponent, &number) && fits_a_power(number);
    const Poly base = is_number && number.denominator == 1
                          ? expand_factor(expansion, expr->left, true)
                          : expand(expansion, expr->left);
    if (is_number && number.denominator > 1 && base.count > 1) {
        atom_of(ring, ATOM_SUM, base)->original = expr->left;
    }
    if (is_number) {
        return poly_power(ring, base, number);
    }
    const Expr *power = expr_power(poly_write(ring, base), poly_write(ring, exponent));
    return poly_atom(
        ring, atom_opaque(ring, power, poly_level(base) > poly_level(exponent) ? base : exponent),
        POWER_UNIT);
}

// The function that the sum is just one call of, or FUNCTION_COUNT; `argument` gets its argument.
static Function lone_call(Poly a, Poly *argument) {
    if (a.count != 1 || a.terms[0].monomial->count != 1 ||
        !ratio_equal(a.terms[0].coefficient, RATIONAL(1))) {
        return FUNCTION_COUNT;
    }
    const Factor f = a.terms[0].monomial->factors[0];
    if (f.power != POWER_UNIT || f.atom->kind != ATOM_OPAQUE ||
        f.atom->expr->kind != EXPR_FUNCTION) {
        return FUNCTION_COUNT;
    }
    *argument = f.atom->inner;
    return f.atom->expr->function;
}

static Poly circular(Ring *ring, bool is_sine, Poly angle) {
    Poly u = POLY_ZERO;
    const bool is_negated = poly_starts_negative(angle);
    const Function inverse = lone_call(poly_times(ring, angle, RATIONAL(is_negated ? -1 : 1)), &u);
    if (inverse != FUNCTION_ASIN && inverse != FUNCTION_ACOS && inverse != FUNCTION_ATAN) {
        return is_sine ? trig_sin(ring, angle) : trig_cos(ring, angle);
    }
    const Poly one = poly_number(ring, RATIONAL(1));
    const Poly square = poly_multiply(ring, u, u);
    Poly value = u;
    if (inverse == FUNCTION_ATAN) {
        const Poly cosine = poly_power(ring, poly_add(ring, one, square), (Rational){-1, 2});
        value = is_sine ? poly_multiply(ring, u, cosine) : cosine;
    } else if (is_sine != (inverse == FUNCTION_ASIN)) {
        value = poly_power(ring, poly_subtract(ring, one, square), (Rational){1, 2});
    }
    return poly_times(ring, value, RATIONAL(is_sine && is_negated ? -1 : 1));
}

// exp(2*a - b) is exp(a)^2/exp(b), so that products of exponentials combine.
static Poly exponential(Ring *ring, Poly argument) {
    Poly u = POLY_ZERO;
    if (lone_call(argument, &u) == FUNCTION_LOG) {
        return u;
    }
    Term result = term_one(ring);
    for (size_t i = 0; i < argument.count; i++) {
        Term term = argument.terms[i];
        const Rational power = fits_a_power(term.coefficient) ? term.coefficient : RATIONAL(1);
        term.coefficient = fits_a_power(term.coefficient) ? RATIONAL(1) : term.coefficient;
        result.monomial =
            monomial_shift(ring, result.monomial, atom_of(ring, ATOM_EXP, poly_of(ring, term)),
                           (int32_t)(power.numerator * POWER_UNIT / power.denominator));
    }
    return poly_of(ring, result);
}

static Poly plain_call(Ring *ring, Function function, Poly argument) {
    const Expr *call = expr_call(function, poly_write(ring, argument));
    if (call->kind == EXPR_NUMBER) {
        return poly_number(ring, call->number);
    }
    Atom *atom = atom_opaque(ring, call, argument);
    atom->is_positive = function == FUNCTION_ABS || function == FUNCTION_COSH;
    if (!atom->period && (atom->is_positive || function == FUNCTION_SIGN)) {
        const Poly root =
            function == FUNCTION_COSH ? plain_call(ring, FUNCTION_SINH, argument) : argument;
        const Poly one = poly_number(ring, RATIONAL(1));
        const Poly square = function == FUNCTION_SIGN ? one : poly_multiply(ring, root, root);
        atom->value = function == FUNCTION_COSH ? poly_add(ring, one, square) : square;
        atom->period = ring->failed ? 0 : 2 * POWER_UNIT;
    }
    return poly_atom(ring, atom, POWER_UNIT);
}

// The two are made together, so that 1 + sinh^2 can be restored to cosh^2.
static Poly hyperbolic(Ring *ring, bool is_sinh, Poly argument) {
    const Poly sine = plain_call(ring, FUNCTION_SINH, argument);
    const Poly cosine = plain_call(ring, FUNCTION_COSH, argument);
    if (poly_level(sine) > LEVEL_NUMBER && !ring->failed) {
        sine.terms[0].monomial->factors[0].atom->partner =
            cosine.terms[0].monomial->factors[0].atom;
    }
    return is_sinh ? sine : cosine;
}

static Poly expand_call(Ring *ring, Function function, Poly argument) {
    switch (function) {
    case FUNCTION_SIN:
    case FUNCTION_COS:
        return circular(ring, function == FUNCTION_SIN, argument);
    case FUNCTION_TAN: {
        const Poly secant = poly_power(ring, circular(ring, false, argument), RATIONAL(-1));
        return product(ring, circular(ring, true, argument), secant);
    }
    case FUNCTION_SINH:
    case FUNCTION_COSH:
        return hyperbolic(ring, function == FUNCTION_SINH, argument);
    case FUNCTION_EXP:
        return exponential(ring, argument);
    case FUNCTION_ABS:
    case FUNCTION_SIGN:
        if (argument.count && poly_is_positive(argument)) {
            return function == FUNCTION_ABS ? argument : poly_number(ring, RATIONAL(1));
        }
        return plain_call(ring, function, argument);
    default:
        return plain_call(ring, function, argument);
    }
}

static Poly expand_node(Expansion *expansion, const Expr *expr) {
    Ring *ring = expansion->ring;
    switch (expr->kind) {
    case EXPR_NUMBER:
        return poly_number(ring, ring_multiply(ring, expr->number, RATIONAL(1)));
    case EXPR_PI:
    case EXPR_SYMBOL:
        return poly_atom(ring, atom_leaf(ring, expr), POWER_UNIT);
    case EXPR_ADD:
        return expand_sum(expansion, expr);
    case EXPR_NEGATE:
        return poly_times(ring, expand(expansion, expr->left), RATIONAL(-1));
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE: {
        const Poly left = expand_factor(expansion, expr->left, false);
        return product(ring, left,
                       expr->kind == EXPR_DIVIDE ? expand_reciprocal(expansion, expr->right)
                                                 : expand_factor(expansion, expr->right, false));
    }
    case EXPR_POWER:
        return expand_power(expansion, expr);
    case EXPR_FUNCTION:
        return expand_call(ring, expr->function, expand(expansion, expr->left));
    }
    return POLY_ZERO;
}

static Poly expand(Expansion *expansion, const Expr *expr) {
    const Poly *known = map_get(&expansion->values, expr->id);
    if (known || !ring_spend(expansion->ring, 1)) {
        return known ? *known : POLY_ZERO;
    }
    Poly *value = ARENA_NEW(expansion->ring->arena, Poly, 1);
    *value = expand_node(expansion, expr);
    map_put(&expansion->values, expr->id, value);
    return *value;
}

static void mark_shared(Expansion *expansion, Map *seen, const Expr *expr) {
    if (!expr || !expr->left) {
        return;
    }
    if (map_get(seen, expr->id)) {
        map_put(&expansion->shared, expr->id, expr);
        return;
    }
    map_put(seen, expr->id, expr);
    mark_shared(expansion, seen, expr->left);
    mark_shared(expansion, seen, expr->right);
}

Poly poly_expand(Ring *ring, const Expr *expr, Brackets *brackets) {
    Expansion expansion = {ring, brackets, {.arena = ring->arena}, {.arena = ring->arena}};
    mark_shared(&expansion, &(Map){.arena = ring->arena}, expr);
    return trig_shorten(ring, expand(&expansion, expr));
}
