#include "simplify/fraction.h"

#include <stdlib.h>

#include "simplify/atom.h"
#include "simplify/factor.h"
#include "simplify/trig.h"

enum {
    TOGETHER_ALLOWANCE = 60000,
    LARGEST_TRIAL_PRIME = 1000,
};

// Whether it is a sum or a cosine in a denominator, which a numerator might cancel.
static bool factor_is_denominator(Factor factor) {
    return factor.power < 0 && (factor.atom->kind == ATOM_SUM || factor.atom->kind == ATOM_COS);
}

bool poly_has_denominator(Poly a) {
    for (size_t i = 0; i < a.count; i++) {
        const Monomial *m = a.terms[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            if (factor_is_denominator(m->factors[j])) {
                return true;
            }
        }
    }
    return false;
}

// An atom of the sum that is a square root of something simpler, as a cosine is; or NULL.
static const Atom *root_within(Poly a) {
    for (size_t i = 0; i < a.count; i++) {
        const Monomial *m = a.terms[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            if (2 * m->factors[j].power == m->factors[j].atom->period) {
                return m->factors[j].atom;
            }
        }
    }
    return NULL;
}

// Plain division misses (1 - sin^2)/cos, so the divisor is first cleared of such roots by
// multiplying by its conjugates.
static bool divide_by_rules(Ring *ring, Poly dividend, Poly divisor, Poly *quotient) {
    if (divisor.count > 1 && poly_divide(ring, dividend, divisor, quotient)) {
        return true;
    }
    const Atom *root = root_within(divisor);
    if (!root || !ring_spend(ring, 1)) {
        return false;
    }
    const Poly conjugate = poly_times(ring, divisor, RATIONAL(1));
    for (size_t i = 0; i < conjugate.count; i++) {
        if (monomial_power(conjugate.terms[i].monomial, root)) {
            conjugate.terms[i].coefficient = ratio_negate(conjugate.terms[i].coefficient);
        }
    }
    const Poly cleared = poly_multiply(ring, divisor, conjugate);
    return root_within(cleared) != root &&
           divide_by_rules(ring, poly_multiply(ring, dividend, conjugate), cleared, quotient);
}

// Whole powers of the denominators, enough to clear them all.
static Term common_denominator(Ring *ring, Poly a) {
    const Monomial *lowest = poly_content(ring, a, CONTENT_CLEARED).monomial;
    Term common = term_one(ring);
    for (size_t i = 0; i < lowest->count; i++) {
        const Factor f = lowest->factors[i];
        if (factor_is_denominator(f)) {
            const int32_t whole = (POWER_UNIT - 1 - f.power) / POWER_UNIT * POWER_UNIT;
            common.monomial = monomial_shift(ring, common.monomial, f.atom, whole);
        }
    }
    return common;
}

static Poly cancel(Ring *ring, Poly numerator, Term *denominator) {
    const Monomial *whole = denominator->monomial;
    for (size_t i = 0; i < whole->count; i++) {
        Atom *atom = whole->factors[i].atom;
        const Poly divisor =
            atom->kind == ATOM_SUM ? atom->inner : poly_atom(ring, atom, POWER_UNIT);
        while (monomial_power(denominator->monomial, atom) > 0 &&
               divide_by_rules(ring, numerator, divisor, &numerator)) {
            denominator->monomial = monomial_shift(ring, denominator->monomial, atom, -POWER_UNIT);
        }
    }
    return numerator;
}

Poly poly_together(Ring *ring, Poly a) {
    if (a.count < 2 || !poly_has_denominator(a)) {
        return a;
    }
    const Attempt attempt = ring_attempt(ring, TOGETHER_ALLOWANCE);
    Term denominator = common_denominator(ring, a);
    Poly numerator = poly_reduce(ring, poly_scale(ring, a, denominator));
    numerator = cancel(ring, numerator, &denominator);
    const Poly shorter = trig_shorten(ring, numerator);
    if (poly_hash(shorter) != poly_hash(numerator)) {
        numerator = cancel(ring, shorter, &denominator);
    }
    const Poly result = poly_scale(ring, numerator, term_invert(ring, denominator));
    return ring_succeeded(ring, attempt) ? result : a;
}

static bool is_sum(Factor factor) {
    return factor.atom->kind == ATOM_SUM;
}

// The sum as a product, whose factors are from now on tried on other sums.
static Term as_product(Ring *ring, Poly a) {
    a = trig_restore_cosines(ring, trig_shorten(ring, poly_together(ring, a)));
    const Term rough = poly_factor(ring, a, CONTENT_CLEARED);
    const Monomial *sums = monomial_select(ring, rough.monomial, is_sum);
    Term product = rough;
    for (size_t i = 0; i < sums->count; i++) {
        // Atoms hold their sums in reduced form, or division would not find them.
        const Factor f = sums->factors[i];
        const Poly reduced = poly_reduce(ring, poly_times(ring, f.atom->inner, RATIONAL(1)));
        Atom *atom = atom_of(ring, ATOM_SUM, reduced);
        atom->is_divisor = true;
        product.monomial = monomial_shift(ring, product.monomial, f.atom, -f.power);
        product.monomial = monomial_shift(ring, product.monomial, atom, f.power);
    }
    return product;
}

static int32_t scaled_power(Ring *ring, int32_t power, Rational exponent) {
    const Rational scaled = ring_multiply(ring, RATIONAL(power), exponent);
    ring->failed |= scaled.denominator != 1 || llabs(scaled.numerator) > POWER_MAX;
    return ring->failed ? 0 : (int32_t)scaled.numerator;
}

static Term prime_power(Ring *ring, int64_t prime, int32_t power) {
    const int32_t fraction = (power % POWER_UNIT + POWER_UNIT) % POWER_UNIT;
    Term term =
        term_power(ring, (Term){RATIONAL(prime), ring->one}, (power - fraction) / POWER_UNIT);
    Atom *atom = atom_of(ring, ATOM_SUM, poly_number(ring, RATIONAL(prime)));
    term.monomial = monomial_of(ring, atom, fraction);
    return term;
}

static Term integer_root(Ring *ring, int64_t value, Rational exponent) {
    const int32_t power = scaled_power(ring, POWER_UNIT, exponent);
    Term root = term_one(ring);
    for (int64_t prime = 2; prime <= LARGEST_TRIAL_PRIME && value > 1; prime++) {
        for (; value % prime == 0; value /= prime) {
            root = term_multiply(ring, root, prime_power(ring, prime, power));
        }
    }
    return value > 1 ? term_multiply(ring, root, prime_power(ring, value, power)) : root;
}

// Only positive factors may have a root to themselves; the others stay under one together.
static Term term_root(Ring *ring, Term base, Rational exponent) {
    const Rational c = base.coefficient;
    Term root = term_multiply(ring, integer_root(ring, llabs(c.numerator), exponent),
                              integer_root(ring, c.denominator, ratio_negate(exponent)));
    Term doubtful = {RATIONAL(c.numerator < 0 ? -1 : 1), ring->one};
    for (size_t i = 0; i < base.monomial->count; i++) {
        const Factor f = base.monomial->factors[i];
        if (!f.atom->is_positive && f.power % POWER_UNIT == 0) {
            doubtful.monomial = monomial_shift(ring, doubtful.monomial, f.atom, f.power);
            continue;
        }
        const int32_t power = scaled_power(ring, f.power, exponent);
        Rational prime;
        const bool is_number = f.atom->kind == ATOM_SUM && poly_is_number(f.atom->inner, &prime);
        root = term_multiply(ring, root,
                             is_number ? prime_power(ring, prime.numerator, power)
                                       : (Term){RATIONAL(1), monomial_of(ring, f.atom, power)});
    }
    if (doubtful.monomial->count || c.numerator < 0) {
        Atom *atom = atom_of(ring, ATOM_SUM, poly_reduce(ring, poly_of(ring, doubtful)));
        atom->is_divisor = true;
        root.monomial =
            monomial_shift(ring, root.monomial, atom, scaled_power(ring, POWER_UNIT, exponent));
    }
    return root;
}

// 1/sqrt(2) is sqrt(2)/2, so that a number has one form.
static Term with_rational_denominator(Ring *ring, Term term) {
    const Monomial *m = term.monomial;
    for (size_t i = 0; i < m->count; i++) {
        const Factor f = m->factors[i];
        Rational prime;
        if (f.power < 0 && f.atom->kind == ATOM_SUM && poly_is_number(f.atom->inner, &prime)) {
            term.monomial = monomial_shift(ring, term.monomial, f.atom, -f.power);
            term = term_multiply(ring, term, prime_power(ring, prime.numerator, f.power));
        }
    }
    return term;
}

Poly poly_power(Ring *ring, Poly base, Rational exponent) {
    if (exponent.denominator == 1 && exponent.numerator > 0) {
        Poly result = base;
        for (int64_t i = 1; i < exponent.numerator && ring_spend(ring, 1); i++) {
            result = poly_multiply(ring, result, base);
        }
        return result;
    }
    const Term product = as_product(ring, base);
    if (!product.coefficient.numerator) {
        ring->failed |= exponent.numerator <= 0;
        return POLY_ZERO;
    }
    const Term power = exponent.denominator == 1 ? term_power(ring, product, exponent.numerator)
                                                 : term_root(ring, product, exponent);
    return poly_reduce(ring, poly_of(ring, with_rational_denominator(ring, power)));
}
