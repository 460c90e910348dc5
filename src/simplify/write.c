#include "simplify/write.h"

#include <stdlib.h>

#include "simplify/atom.h"
#include "simplify/group.h"
#include "simplify/simplify.h"

// The factors above and below a fraction's bar.
typedef struct {
    Ring *ring;
    const Expr *above, *below;
} Quotient;

static void place(Quotient *quotient, const Expr *base, int32_t power) {
    const Expr **side = power > 0 ? &quotient->above : &quotient->below;
    if (power) {
        const Expr *exponent = expr_fraction(quotient->ring->pool, abs(power), POWER_UNIT);
        *side = expr_multiply(*side, expr_power(base, exponent));
    }
}

static const Expr *write_terms(Ring *ring, Poly a) {
    const Expr **terms = ARENA_NEW(ring->arena, const Expr *, a.count);
    for (size_t i = 0; i < a.count; i++) {
        terms[i] = term_write(ring, a.terms[i]);
    }
    return expr_sum(ring->pool, terms, a.count);
}

// Grouping may offer the very bracket that is being written, and then the terms go as they are.
static const Expr *write_bracket(Ring *ring, Atom *atom) {
    if (!atom->expr && !atom->is_being_written) {
        atom->is_being_written = true;
        const Expr *written = poly_write(ring, atom->inner);
        if (atom->original && simplify_length(atom->original) < simplify_length(written)) {
            written = atom->original;
        }
        atom->is_being_written = false;
        atom->expr = ring->failed ? NULL : written;
        return written;
    }
    return atom->expr ? atom->expr : write_terms(ring, poly_sorted(ring, atom->inner));
}

static const Expr *write_atom(Ring *ring, Atom *atom) {
    switch (atom->kind) {
    case ATOM_SIN:
        return expr_call(FUNCTION_SIN, write_bracket(ring, atom));
    case ATOM_COS:
        return expr_call(FUNCTION_COS, write_bracket(ring, atom->partner));
    case ATOM_SUM:
    case ATOM_KEPT:
        return write_bracket(ring, atom);
    default:
        return atom->expr;
    }
}

// The power of the tangent that a sine and its cosine make between them.
static int32_t tangent_power(const Monomial *m, const Atom *sine) {
    const int32_t above = monomial_power(m, sine);
    const int32_t below = -monomial_power(m, sine->partner);
    return above > 0 && above == below ? above : 0;
}

// Moves the square roots into one radicand, which is returned: sqrt(g/l), sqrt(k/(2*m)).
static Term take_radicand(Ring *ring, Term *term) {
    Term radicand = term_one(ring);
    const Monomial *m = term->monomial;
    for (size_t i = 0; i < m->count; i++) {
        const Factor f = m->factors[i];
        if (abs(f.power) != POWER_UNIT / 2 || f.atom->kind == ATOM_EXP) {
            continue;
        }
        term->monomial = monomial_shift(ring, term->monomial, f.atom, -f.power);
        Term square = {RATIONAL(1), monomial_of(ring, f.atom, 2 * f.power)};
        if (f.atom->kind == ATOM_SUM && f.atom->inner.count == 1) {
            square = term_power(ring, f.atom->inner.terms[0], f.power > 0 ? 1 : -1);
        }
        radicand = term_multiply(ring, radicand, square);
    }
    const int64_t number = radicand.coefficient.numerator;
    if (radicand.monomial->count && number > 1 && term->coefficient.denominator % number == 0) {
        term->coefficient.denominator /= number;
        radicand.coefficient =
            ring_multiply(ring, radicand.coefficient, (Rational){1, number * number});
    }
    return radicand;
}

static void place_radical(Quotient *quotient, Term radicand) {
    Ring *ring = quotient->ring;
    bool is_below = radicand.coefficient.numerator == 1;
    for (size_t i = 0; i < radicand.monomial->count; i++) {
        is_below &= radicand.monomial->factors[i].power < 0;
    }
    radicand = is_below ? term_invert(ring, radicand) : radicand;
    const Expr *written = term_write(ring, radicand);
    if (radicand.monomial->is_reducible && radicand.monomial->count > 1) {
        // g/l - omega^2 reads better than (g - l*omega^2)/l.
        const Expr *opened = poly_write(ring, poly_reduce(ring, poly_of(ring, radicand)));
        written = simplify_length(opened) < simplify_length(written) ? opened : written;
    }
    place(quotient, written, (is_below ? -POWER_UNIT : POWER_UNIT) / 2);
}

// A measured number, such as 9.81, stays in one piece.
static bool is_decimal(Rational number) {
    const int64_t many_places = 1000000000000000000;
    return number.denominator % 100 == 0 && many_places % number.denominator == 0;
}

// All of the monomial's exponentials as one.
static const Expr *write_exponential(Ring *ring, const Monomial *m) {
    Poly exponent = POLY_ZERO;
    for (size_t i = 0; i < m->count; i++) {
        const Factor f = m->factors[i];
        if (f.atom->kind == ATOM_EXP) {
            const Rational power =
                ring_multiply(ring, RATIONAL(f.power), (Rational){1, POWER_UNIT});
            poly_pile(ring, &exponent, f.atom->inner, (Term){power, ring->one});
        }
    }
    return expr_call(FUNCTION_EXP, poly_write(ring, poly_collect(ring, exponent)));
}

const Expr *term_write(Ring *ring, Term term) {
    Pool *pool = ring->pool;
    const Term radicand = take_radicand(ring, &term);
    const bool has_radical =
        radicand.monomial->count || !ratio_equal(radicand.coefficient, RATIONAL(1));
    bool is_radical_due = has_radical;
    const Monomial *m = term.monomial;
    if (!m->count && !has_radical) {
        return expr_fraction(pool, term.coefficient.numerator, term.coefficient.denominator);
    }
    Quotient quotient = {ring, expr_integer(pool, llabs(term.coefficient.numerator)),
                         expr_integer(pool, term.coefficient.denominator)};
    if (is_decimal(term.coefficient)) {
        quotient.above = expr_divide(quotient.above, quotient.below);
        quotient.below = expr_integer(pool, 1);
    }
    const Factor *factors = monomial_sorted(ring, m);
    bool has_exponential = false;
    for (size_t i = 0; i < m->count; i++) {
        const Factor f = factors[i];
        const Level level = radicand.monomial->level;
        if (is_radical_due &&
            (level == LEVEL_NUMBER || (level == LEVEL_PARAMETER && f.atom->level > level))) {
            place_radical(&quotient, radicand);
            is_radical_due = false;
        }
        if (f.atom->kind == ATOM_EXP) {
            place(&quotient, write_exponential(ring, m), has_exponential ? 0 : POWER_UNIT);
            has_exponential = true;
        } else if (f.atom->kind == ATOM_SIN && tangent_power(m, f.atom)) {
            place(&quotient, expr_call(FUNCTION_TAN, write_bracket(ring, f.atom)), f.power);
        } else if (f.atom->kind != ATOM_COS || !tangent_power(m, f.atom->partner)) {
            place(&quotient, write_atom(ring, f.atom), f.power);
        }
    }
    if (is_radical_due) {
        place_radical(&quotient, radicand);
    }
    const Expr *size = expr_divide(quotient.above, quotient.below);
    return term.coefficient.numerator < 0 ? expr_negate(size) : size;
}

const Expr *poly_write(Ring *ring, Poly a) {
    return write_terms(ring, ring_spend(ring, 1) ? poly_group(ring, a) : POLY_ZERO);
}
