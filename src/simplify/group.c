#include "simplify/group.h"

#include <stdlib.h>

#include "simplify/atom.h"
#include "simplify/factor.h"
#include "simplify/trig.h"

// A factor is taken out of a whole sum only if the length falls to this many tenths: it is
// sin(phi)*(g/r + omega^2*cos(phi)), but not m*l*(l*theta'^2 + 2*g*cos(theta))/2.
enum {
    WORTHWHILE_TENTHS = 8
};

static bool is_bracket(const Atom *atom) {
    return atom->kind == ATOM_SUM || atom->kind == ATOM_KEPT;
}

// Roughly the number of names and numbers to write.
static size_t length_of(Poly a) {
    size_t length = 0;
    for (size_t i = 0; i < a.count; i++) {
        const Term term = a.terms[i];
        length += (size_t)(llabs(term.coefficient.numerator) != 1 || !term.monomial->count) +
                  (size_t)(term.coefficient.denominator != 1);
        for (size_t j = 0; j < term.monomial->count; j++) {
            const Factor f = term.monomial->factors[j];
            length += (size_t)!is_bracket(f.atom) + length_of(f.atom->inner) +
                      (size_t)(abs(f.power) != POWER_UNIT);
        }
    }
    return length;
}

static bool is_of_state(Factor factor) {
    return factor.atom->level > LEVEL_PARAMETER;
}

static bool is_sum_below(Factor factor) {
    return factor.power < 0 && is_bracket(factor.atom);
}

static Term times_monomial(Ring *ring, Term term, const Monomial *m) {
    return (Term){term.coefficient, monomial_multiply(ring, term.monomial, m)};
}

static bool is_kinetic(Factor factor) {
    return factor.atom->level >= LEVEL_RATE;
}

// So that each product of rates appears once: m*(1 + x^2)*x''.
static Poly group_like_rates(Ring *ring, Poly a, Poly *without_rates) {
    const Groups groups = poly_groups(ring, a, is_kinetic);
    Poly grouped = POLY_ZERO;
    *without_rates = POLY_ZERO;
    for (size_t i = 0; i < groups.count; i++) {
        const Group group = groups.items[i];
        if (group.shared->count) {
            ARENA_PUSH(
                ring->arena, grouped.terms, grouped.count,
                times_monomial(ring, poly_factor(ring, group.rest, CONTENT_SHARED), group.shared));
        } else {
            *without_rates = group.rest;
        }
    }
    return grouped;
}

// a*x + b*x is (a + b)*x.
static Poly group_like_terms(Ring *ring, Poly a) {
    const Groups groups = poly_groups(ring, a, is_of_state);
    Poly grouped = POLY_ZERO;
    for (size_t i = 0; i < groups.count; i++) {
        const Group group = groups.items[i];
        const Term coefficient = poly_factor(ring, group.rest, CONTENT_SHARED);
        const bool is_worthwhile =
            group.shared->count ||
            10 * length_of(poly_of(ring, coefficient)) <= WORTHWHILE_TENTHS * length_of(group.rest);
        poly_pile(ring, &grouped, is_worthwhile ? poly_of(ring, coefficient) : group.rest,
                  (Term){RATIONAL(1), group.shared});
    }
    return grouped;
}

static bool is_constant(Factor factor) {
    return !is_of_state(factor);
}

// m*x'^2/2 + m*y'^2/2 is m*(x'^2 + y'^2)/2. Terms with rates are not mixed with the others, and in
// an equation of motion they stay apart.
static Poly group_like_coefficients(Ring *ring, Poly a) {
    const bool is_equation = poly_level(a) == LEVEL_ACCELERATION;
    const Groups groups = poly_groups(ring, a, is_constant);
    Poly grouped = POLY_ZERO;
    for (size_t i = 0; i < groups.count; i++) {
        const Group group = groups.items[i];
        const Term shared = {RATIONAL(1), group.shared};
        Poly kinds[2] = {POLY_ZERO, POLY_ZERO};
        for (size_t j = 0; j < group.rest.count; j++) {
            const Term term = group.rest.terms[j];
            Poly *kind = &kinds[monomial_select(ring, term.monomial, is_kinetic)->count > 0];
            ARENA_PUSH(ring->arena, kind->terms, kind->count, term);
        }
        for (size_t k = 0; k < COUNT_OF(kinds); k++) {
            const bool is_apart = kinds[k].count < 2 || !group.shared->count || (k && is_equation);
            poly_pile(ring, &grouped,
                      is_apart ? kinds[k]
                               : poly_of(ring, poly_factor(ring, kinds[k], CONTENT_SHARED)),
                      shared);
        }
    }
    return grouped;
}

// A sum with no sums in its denominators.
static Poly group_plain(Ring *ring, Poly a) {
    if (a.count < 2) {
        return a;
    }
    Poly without_rates;
    Poly by_state = group_like_rates(ring, a, &without_rates);
    const bool is_mixed = by_state.count && without_rates.count;
    poly_pile(ring, &by_state, group_like_terms(ring, without_rates), term_one(ring));
    const Poly flat = group_like_coefficients(ring, by_state);
    if (flat.count < 2 || poly_level(a) == LEVEL_ACCELERATION) {
        return flat;
    }
    const Term content = poly_content(ring, a, CONTENT_SHARED);
    const Term product = poly_factor(ring, a, CONTENT_SHARED);
    const Monomial *sums = term_multiply(ring, product, term_invert(ring, content)).monomial;
    const bool has_split = sums->count > 1 || (sums->count && sums->factors[0].power > POWER_UNIT);
    // T and V are not to share a bracket for the sake of a mass.
    if (!has_split &&
        (!content.monomial->count || (is_mixed && content.monomial->level <= LEVEL_PARAMETER))) {
        return flat;
    }
    const Poly factored = poly_of(ring, product);
    const size_t length =
        has_split
            ? length_of(factored)
            : length_of(poly_of(ring, content)) +
                  length_of(group_plain(ring, poly_scale(ring, a, term_invert(ring, content))));
    return 10 * length <= WORTHWHILE_TENTHS * length_of(flat) ? factored : flat;
}

// -g*(m1 - m2) is g*(m2 - m1).
static Term absorb_sign(Ring *ring, Term term) {
    const Monomial *m = term.monomial;
    for (size_t i = 0; i < m->count; i++) {
        const Factor f = m->factors[i];
        const Poly sum = f.atom->inner;
        for (size_t j = 0; is_bracket(f.atom) && f.power == POWER_UNIT && j < sum.count; j++) {
            if (sum.terms[j].coefficient.numerator < 0) {
                Atom *opposite = atom_of(ring, ATOM_SUM, poly_times(ring, sum, RATIONAL(-1)));
                return (Term){ratio_negate(term.coefficient),
                              monomial_shift(ring, monomial_shift(ring, m, f.atom, -POWER_UNIT),
                                             opposite, POWER_UNIT)};
            }
        }
    }
    return term;
}

static void move_term(Poly a, size_t from, size_t to) {
    const Term term = a.terms[from];
    for (size_t at = from; at != to; at = at < to ? at + 1 : at - 1) {
        a.terms[at] = a.terms[at < to ? at + 1 : at - 1];
    }
    a.terms[to] = term;
}

// Brings the first positive term to the front, though never past an acceleration.
static Poly lead_with_plus(Ring *ring, Poly a) {
    if (!a.count || a.terms[0].coefficient.numerator > 0) {
        return a;
    }
    const bool is_equation = a.terms[0].monomial->level == LEVEL_ACCELERATION && a.count > 2;
    for (size_t i = 1; i < a.count; i++) {
        const Term term = a.terms[i];
        if (term.coefficient.numerator > 0 &&
            (!is_equation || term.monomial->level == LEVEL_ACCELERATION)) {
            move_term(a, i, 0);
            return a;
        }
    }
    a.terms[0] = absorb_sign(ring, a.terms[0]);
    return a;
}

// An identity that was of no use to the whole may shorten one bracket.
static Term shorten_brackets(Ring *ring, Term term) {
    const Monomial *m = term.monomial;
    for (size_t i = 0; i < m->count; i++) {
        const Factor f = m->factors[i];
        if (f.atom->kind != ATOM_SUM || f.power != POWER_UNIT || f.atom->level < LEVEL_FUNCTION) {
            continue;
        }
        const Poly shorter = trig_restore_cosines(ring, trig_shorten(ring, f.atom->inner));
        if (shorter.count < f.atom->inner.count) {
            term.monomial = monomial_shift(ring, term.monomial, f.atom, -f.power);
            term = term_multiply(ring, term, poly_factor(ring, shorter, CONTENT_SHARED));
        }
    }
    return term;
}

Poly poly_group(Ring *ring, Poly a) {
    const Groups groups = poly_groups(ring, trig_restore_cosines(ring, a), is_sum_below);
    Poly grouped = POLY_ZERO;
    for (size_t i = 0; i < groups.count; i++) {
        const Group group = groups.items[i];
        if (group.shared->count) {
            const Term numerator = poly_factor(ring, group.rest, CONTENT_CLEARED);
            ARENA_PUSH(ring->arena, grouped.terms, grouped.count,
                       times_monomial(ring, numerator, group.shared));
        } else {
            poly_pile(ring, &grouped, group_plain(ring, group.rest), term_one(ring));
        }
    }
    for (size_t i = 0; i < grouped.count; i++) {
        grouped.terms[i] = shorten_brackets(ring, grouped.terms[i]);
    }
    grouped = poly_sorted(ring, grouped);
    if (grouped.count > 2 && !grouped.terms[0].monomial->count &&
        poly_level(grouped) == LEVEL_COORDINATE) {
        move_term(grouped, 0, grouped.count - 1); // A polynomial's powers fall.
    }
    return lead_with_plus(ring, grouped);
}
