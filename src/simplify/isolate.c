#include "simplify/isolate.h"

#include <math.h>

#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "simplify/expand.h"
#include "simplify/factor.h"
#include "simplify/fraction.h"
#include "simplify/simplify.h"
#include "simplify/surd.h"
#include "simplify/write.h"

enum {
    BUDGET = 100000,
    MAX_DEPTH = 6,
    MAX_TURNS = 6,
    MAX_GUESSED_DEGREE = 8,
    // Costs.
    PER_UNKNOWN = 4,
    NONLINEAR = 20,
    RISKY_DIVISION = 100,
    ROOT_OF_UNKNOWNS = 150,
};

// Solving for one unknown among several.
typedef struct {
    Ring *ring;
    const Expr *unknown;
    Matrix unknowns, values;
    size_t cost, depth;
} Solver;

static bool solve_expr(Solver *solver, const Expr *expr);

Matrix quadratic_roots(const Expr *a, const Expr *b, const Expr *c) {
    const Expr *discriminant = expr_subtract(expr_square(b), expr_scale(expr_multiply(a, c), 4, 1));
    const Expr *root = expr_sqrt(simplify(discriminant)), *middle = simplify(expr_negate(b));
    const Expr *tops[] = {expr_subtract(middle, root), expr_add(middle, root)};
    const Expr *bottom = simplify(expr_scale(a, 2, 1));
    return matrix_join(matrix_of(expr_divide(tops[0], bottom)),
                       matrix_of(expr_divide(tops[1], bottom)));
}

static const Expr *atom_expr(Ring *ring, Atom *atom) {
    return term_write(ring, (Term){RATIONAL(1), monomial_of(ring, atom, POWER_UNIT)});
}

static Term factors_of(Ring *ring, const Expr *expr) {
    Brackets brackets = {0};
    return poly_factor(ring, poly_together(ring, poly_expand(ring, expr, &brackets)),
                       CONTENT_CLEARED);
}

// An inverse circular function, as a multiple of pi where it is a familiar one.
static const Expr *angle_of(Function inverse, const Expr *value) {
    const Expr *angle = expr_call(inverse, simplify(value));
    double twelfths = expr_is_constant(angle) ? 12 * expr_value(angle) / M_PI : NAN;
    return fabs(twelfths - round(twelfths)) < 1e-12
               ? expr_scale(expr_pi(value->pool), (int64_t)round(twelfths), 12)
               : angle;
}

// The sine of 3x repeats three times in one turn of x.
static bool solve_angles(Solver *solver, Poly inner, const Expr *first, const Expr *second) {
    const Expr *angle = poly_write(solver->ring, inner);
    const Expr *turn = expr_scale(expr_pi(angle->pool), 2, 1);
    int64_t turns = 1;
    for (size_t i = 0; i < inner.count; i++) {
        Term term = inner.terms[i];
        if (term.monomial->count == 1 && term.monomial->factors[0].atom->expr == solver->unknown) {
            turns = (int64_t)fmin(MAX_TURNS, fabs((double)term.coefficient.numerator));
        }
    }
    bool is_solved = true;
    for (int64_t k = 0; k < turns; k++) {
        const Expr *within = expr_subtract(angle, expr_scale(turn, k, 1));
        is_solved &= solve_expr(solver, expr_subtract(within, first));
        is_solved &= solve_expr(solver, expr_subtract(within, second));
    }
    return is_solved;
}

static bool invert_call(Solver *solver, const Expr *call, const Expr *value) {
    static const Function pairs[][2] = {
        {FUNCTION_LOG, FUNCTION_EXP},    {FUNCTION_SINH, FUNCTION_ASINH},
        {FUNCTION_TANH, FUNCTION_ATANH}, {FUNCTION_ATAN, FUNCTION_TAN},
        {FUNCTION_ASIN, FUNCTION_SIN},   {FUNCTION_ACOS, FUNCTION_COS},
    };
    bool is_kink = call->kind == EXPR_FUNCTION &&
                   (call->function == FUNCTION_ABS || call->function == FUNCTION_SIGN);
    if (is_kink && expr_is_zero(value)) {
        return solve_expr(solver, call->left);
    }
    for (size_t k = 0; k < COUNT_OF(pairs) && call->kind == EXPR_FUNCTION; k++) {
        if (call->function == pairs[k][0]) {
            return solve_expr(solver, expr_subtract(call->left, expr_call(pairs[k][1], value)));
        }
    }
    return false;
}

static bool solve_atom(Solver *solver, Atom *atom, const Expr *value) {
    const Expr *pi = expr_pi(value->pool), *angle;
    solver->cost += atom->kind == ATOM_LEAF ? 0 : NONLINEAR;
    switch (atom->kind) {
    case ATOM_LEAF:
        solver->values = matrix_join(solver->values, matrix_of(simplify(value)));
        return true;
    case ATOM_SIN:
        angle = angle_of(FUNCTION_ASIN, value);
        return solve_angles(solver, atom->inner, angle, expr_subtract(pi, angle));
    case ATOM_COS:
        angle = angle_of(FUNCTION_ACOS, value);
        return solve_angles(solver, atom->inner, angle, expr_negate(angle));
    case ATOM_EXP:
        return expr_is_zero(value) ||
               solve_expr(solver, expr_subtract(poly_write(solver->ring, atom->inner),
                                                expr_call(FUNCTION_LOG, value)));
    case ATOM_OPAQUE:
        return invert_call(solver, atom->expr, value);
    default:
        return solve_expr(solver, expr_subtract(poly_write(solver->ring, atom->inner), value));
    }
}

static bool solve_power(Solver *solver, Factor factor, const Expr *value) {
    value = expr_power(simplify(value), expr_fraction(value->pool, POWER_UNIT, factor.power));
    solver->cost += factor.power == POWER_UNIT ? 0 : NONLINEAR;
    bool is_solved = solve_atom(solver, factor.atom, value);
    if (factor.power % (2 * POWER_UNIT) == 0 && !factor.atom->is_positive) {
        is_solved &= solve_atom(solver, factor.atom, expr_negate(value));
    }
    return is_solved;
}

// The sum of the terms with just this power of the atom, without it.
static const Expr *coefficient(Ring *ring, Poly sum, Atom *atom, int32_t power) {
    Poly pile = POLY_ZERO;
    for (size_t i = 0; i < sum.count; i++) {
        Term term = sum.terms[i];
        if (monomial_power(term.monomial, atom) == power) {
            term.monomial = monomial_shift(ring, term.monomial, atom, -power);
            ARENA_PUSH(ring->arena, pile.terms, pile.count, term);
        }
    }
    return poly_write(ring, poly_collect(ring, pile));
}

static const Expr *quotient(Solver *solver, const Expr *top, const Expr *bottom) {
    solver->cost += matrix_depends_on(matrix_of(bottom), solver->unknowns) ? RISKY_DIVISION : 0;
    return expr_divide(top, bottom);
}

static bool solve_by_guessing(Solver *solver, Poly sum, Atom *atom, int32_t top) {
    Matrix coefficients = matrix_new(solver->ring->pool, 0, 1), roots;
    if (top < POWER_UNIT || top > MAX_GUESSED_DEGREE * POWER_UNIT || top % POWER_UNIT) {
        return false;
    }
    for (int32_t power = 0; power <= top; power += POWER_UNIT) {
        coefficients =
            matrix_join(coefficients, matrix_of(coefficient(solver->ring, sum, atom, power)));
    }
    bool is_solved = surd_roots(coefficients, &roots);
    solver->cost += 2 * (size_t)NONLINEAR;
    for (size_t k = 0; k < roots.rows && is_solved; k++) {
        is_solved = solve_atom(solver, atom, roots.entries[k]);
    }
    return is_solved;
}

// A sum that is linear or quadratic in some power of the atom.
static bool solve_polynomial(Solver *solver, Poly sum, Atom *atom) {
    int32_t top = 0;
    bool is_quadratic = false;
    for (size_t i = 0; i < sum.count; i++) {
        int32_t power = monomial_power(sum.terms[i].monomial, atom);
        top = power > top ? power : top;
    }
    for (size_t i = 0; i < sum.count; i++) {
        int32_t power = monomial_power(sum.terms[i].monomial, atom);
        is_quadratic |= 2 * power == top;
        if (!top || (power && power != top && 2 * power != top)) {
            return solve_by_guessing(solver, sum, atom, top);
        }
    }
    const Expr *lead = coefficient(solver->ring, sum, atom, top);
    const Expr *last = coefficient(solver->ring, sum, atom, 0);
    const Expr *ratio = quotient(solver, expr_negate(last), lead);
    if (!is_quadratic) {
        return solve_power(solver, (Factor){atom, top}, ratio);
    }
    Matrix roots = quadratic_roots(lead, coefficient(solver->ring, sum, atom, top / 2), last);
    solver->cost += matrix_depends_on(roots, solver->unknowns) ? ROOT_OF_UNKNOWNS : NONLINEAR;
    bool is_solved = solve_power(solver, (Factor){atom, top / 2}, roots.entries[0]);
    return solve_power(solver, (Factor){atom, top / 2}, roots.entries[1]) && is_solved;
}

// In reduced form the cosine appears only to the first power.
static bool solve_circular(Solver *solver, Poly sum, Atom *sine) {
    Ring *ring = solver->ring;
    const Expr *cosine = expr_symbol(ring->pool, "cosine", ROLE_PARAMETER);
    const Expr *in_cosine = expr_integer(ring->pool, 0);
    bool is_even = true, is_homogeneous = true;
    for (size_t i = 0; i < sum.count; i++) {
        Term term = sum.terms[i];
        int32_t s = monomial_power(term.monomial, sine),
                c = monomial_power(term.monomial, sine->partner);
        is_even &= s % (2 * POWER_UNIT) == 0;
        is_homogeneous &= s + c == POWER_UNIT && s * c == 0;
        term.monomial =
            monomial_shift(ring, monomial_shift(ring, term.monomial, sine, -s), sine->partner, -c);
        const Expr *sines =
            expr_power(expr_subtract(expr_integer(ring->pool, 1), expr_square(cosine)),
                       expr_integer(ring->pool, s / (2 * POWER_UNIT)));
        const Expr *cosines = expr_power(cosine, expr_fraction(ring->pool, c, POWER_UNIT));
        in_cosine = expr_add(in_cosine,
                             expr_multiply(term_write(ring, term), expr_multiply(sines, cosines)));
    }
    if (is_homogeneous) {
        const Expr *top = expr_negate(coefficient(ring, sum, sine->partner, POWER_UNIT));
        const Expr *angle = angle_of(
            FUNCTION_ATAN, quotient(solver, top, coefficient(ring, sum, sine, POWER_UNIT)));
        solver->cost += NONLINEAR;
        return solve_angles(solver, sine->inner, angle, expr_add(angle, expr_pi(ring->pool)));
    }
    Solver inner = {ring, cosine, solver->unknowns, matrix_new(ring->pool, 0, 1), 0, solver->depth};
    bool is_solved = is_even && solve_expr(&inner, in_cosine);
    for (size_t k = 0; k < inner.values.rows; k++) {
        is_solved &= solve_atom(solver, sine->partner, inner.values.entries[k]);
    }
    solver->cost += inner.cost;
    return is_solved;
}

static bool solve_sum(Solver *solver, Poly sum) {
    Atom *first = NULL;
    bool has_partner = false;
    for (size_t i = 0; i < sum.count; i++) {
        const Monomial *m = sum.terms[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            Atom *atom = m->factors[j].atom;
            if (atom == first || !expr_depends_on(atom_expr(solver->ring, atom), solver->unknown)) {
                continue;
            }
            if (first && atom != first->partner) {
                return false;
            }
            has_partner |= first != NULL;
            first = first ? first : atom;
        }
    }
    if (has_partner) {
        return solve_circular(solver, sum, first->kind == ATOM_SIN ? first : first->partner);
    }
    return first && solve_polynomial(solver, sum, first);
}

static bool solve_factor(Solver *solver, Atom *atom) {
    return atom->kind == ATOM_SUM ? solve_sum(solver, atom->inner)
                                  : solve_atom(solver, atom, expr_integer(solver->ring->pool, 0));
}

static bool solve_expr(Solver *solver, const Expr *expr) {
    if (solver->depth == MAX_DEPTH) {
        return false;
    }
    const Monomial *m = factors_of(solver->ring, expr).monomial;
    bool is_solved = true;
    solver->depth++;
    for (size_t j = 0; j < m->count && !solver->ring->failed; j++) {
        Atom *atom = m->factors[j].atom;
        if (m->factors[j].power > 0 &&
            expr_depends_on(atom_expr(solver->ring, atom), solver->unknown)) {
            is_solved &= solve_factor(solver, atom);
        }
    }
    solver->depth--;
    return is_solved;
}

// Solves a factor for whichever unknown costs least, the last of them if several tie.
static void isolate_factor(Ring *ring, Atom *atom, Matrix unknowns, Isolations *found) {
    Solver best = {.cost = SIZE_MAX};
    size_t held = 0;
    for (size_t i = 0; i < unknowns.rows; i++) {
        Solver solver = {ring, unknowns.entries[i], unknowns, matrix_new(ring->pool, 0, 1), 0, 0};
        if (expr_depends_on(atom_expr(ring, atom), solver.unknown)) {
            held++;
            best = solve_factor(&solver, atom) && solver.cost <= best.cost ? solver : best;
        }
    }
    found->is_complete &= !held || best.unknown;
    if (best.unknown && !ring->failed) {
        found->cost += held > 1 ? PER_UNKNOWN * held + best.cost : 0;
        found->values = matrix_join(found->values, best.values);
        while (found->unknowns.rows < found->values.rows) {
            found->unknowns = matrix_join(found->unknowns, matrix_of(best.unknown));
        }
    }
}

Isolations isolate(const Expr *expr, Matrix unknowns) {
    Arena *scratch = arena_new();
    Ring *ring = ring_new(scratch, expr->pool, BUDGET);
    Matrix none = matrix_new(expr->pool, 0, 1);
    Isolations found = {none, none, true, 0};
    const Monomial *m = factors_of(ring, expr).monomial;
    for (size_t j = 0; j < m->count && !ring->failed; j++) {
        if (m->factors[j].power > 0) {
            isolate_factor(ring, m->factors[j].atom, unknowns, &found);
        }
    }
    found.is_complete &= !ring->failed;
    arena_free(scratch);
    return found;
}
