#include "simplify/factor.h"

#include <stdlib.h>

#include "simplify/atom.h"

enum {
    SPLIT_ALLOWANCE = 40000,
    COMPARISONS_PER_UNIT_OF_WORK = 8,
};

static int32_t common_power(int32_t a, int32_t b, ContentKind kind) {
    if (kind == CONTENT_CLEARED || (a > 0 && b > 0)) {
        return a < b ? a : b;
    }
    if (a < 0 && b < 0) {
        return a > b ? a : b;
    }
    return 0;
}

static Monomial *common_monomial(Ring *ring, Monomial *a, const Monomial *b, ContentKind kind) {
    Monomial *common = a;
    for (size_t i = 0; i < a->count; i++) {
        const Factor f = a->factors[i];
        const int32_t power = common_power(f.power, monomial_power(b, f.atom), kind);
        common = power == f.power ? common : monomial_shift(ring, common, f.atom, power - f.power);
    }
    for (size_t i = 0; kind == CONTENT_CLEARED && i < b->count; i++) {
        const Factor f = b->factors[i];
        if (f.power < 0 && !monomial_power(a, f.atom)) {
            common = monomial_shift(ring, common, f.atom, f.power);
        }
    }
    return common;
}

Term poly_content(Ring *ring, Poly a, ContentKind kind) {
    if (!a.count) {
        return term_one(ring);
    }
    Term content = {RATIONAL(0), a.terms[0].monomial};
    for (size_t i = 0; i < a.count; i++) {
        content.coefficient =
            ring_common_measure(ring, content.coefficient, a.terms[i].coefficient);
        content.monomial = common_monomial(ring, content.monomial, a.terms[i].monomial, kind);
    }
    if (poly_starts_negative(poly_scale(ring, a, term_invert(ring, content)))) {
        content.coefficient = ratio_negate(content.coefficient);
    }
    return content;
}

// The lexicographic order, which multiplication keeps.
static bool is_greater(const Monomial *a, const Monomial *b) {
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        const Factor x = a->factors[i];
        const Factor y = b->factors[i];
        if (x.atom != y.atom) {
            return x.atom->order < y.atom->order ? x.power > 0 : y.power < 0;
        }
        if (x.power != y.power) {
            return x.power > y.power;
        }
    }
    if (a->count == b->count) {
        return false;
    }
    return a->count > b->count ? a->factors[b->count].power > 0 : b->factors[a->count].power < 0;
}

static Term leading_term(Poly a) {
    size_t best = 0;
    for (size_t i = 1; i < a.count; i++) {
        best = is_greater(a.terms[i].monomial, a.terms[best].monomial) ? i : best;
    }
    return a.terms[best];
}

// Whether the monomial has each atom to at least its power in the floor.
static bool is_multiple(Ring *ring, Monomial *m, Term inverse_floor) {
    const Monomial *excess = monomial_multiply(ring, m, inverse_floor.monomial);
    for (size_t i = 0; i < excess->count; i++) {
        if (excess->factors[i].power < 0) {
            return false;
        }
    }
    return true;
}

bool poly_divide(Ring *ring, Poly dividend, Poly divisor, Poly *quotient) {
    if (!divisor.count || dividend.count < (divisor.count > 1 ? 2 : 1)) {
        return false;
    }
    // The quotient's lowest powers are known beforehand, and going below them ends the search.
    const Term inverse_floor =
        term_multiply(ring, poly_content(ring, divisor, CONTENT_CLEARED),
                      term_invert(ring, poly_content(ring, dividend, CONTENT_CLEARED)));
    const Term inverse_lead = term_invert(ring, leading_term(divisor));
    Poly found = POLY_ZERO;
    Poly rest = POLY_ZERO;
    poly_pile(ring, &rest, dividend, term_one(ring));
    while (rest.count && ring_spend(ring, rest.count / COMPARISONS_PER_UNIT_OF_WORK)) {
        Term next = term_multiply(ring, leading_term(rest), inverse_lead);
        if (!is_multiple(ring, next.monomial, inverse_floor)) {
            return false;
        }
        ARENA_PUSH(ring->arena, found.terms, found.count, next);
        next.coefficient = ratio_negate(next.coefficient);
        poly_pile(ring, &rest, divisor, next);
        rest = poly_collect(ring, rest);
    }
    if (!ring->failed) {
        *quotient = found;
    }
    return !ring->failed;
}

// Moves every power of the atom's sum from `rest` to `found`.
static void take_out(Ring *ring, Atom *atom, Poly *rest, Term *found) {
    while (atom->inner.count > 1 && rest->count >= atom->inner.count &&
           poly_divide(ring, *rest, atom->inner, rest)) {
        found->monomial = monomial_shift(ring, found->monomial, atom, POWER_UNIT);
    }
}

// The terms in which the atom has just this power.
static Poly slice(Ring *ring, Poly a, const Atom *atom, int32_t power) {
    Poly part = POLY_ZERO;
    for (size_t i = 0; i < a.count; i++) {
        if (monomial_power(a.terms[i].monomial, atom) == power) {
            ARENA_PUSH(ring->arena, part.terms, part.count, a.terms[i]);
        }
    }
    ring_spend(ring, 1 + a.count / COMPARISONS_PER_UNIT_OF_WORK);
    return part;
}

// A factor that lacks an atom divides each slice by that atom, so it is among the slice's factors.
static void split_by(Ring *ring, Factor by, Poly *rest, Term *found) {
    const Poly with = slice(ring, *rest, by.atom, by.power);
    if (with.count < 2 || with.count + 2 > rest->count) {
        return;
    }
    const Poly without = slice(ring, *rest, by.atom, 0);
    const Poly smaller = without.count && without.count < with.count ? without : with;
    const Monomial *factors = poly_factor(ring, smaller, CONTENT_CLEARED).monomial;
    for (size_t i = 0; i < factors->count; i++) {
        if (factors->factors[i].atom->kind == ATOM_SUM) {
            take_out(ring, factors->factors[i].atom, rest, found);
        }
    }
}

static void split(Ring *ring, Poly *rest, Term *found) {
    const Poly whole = *rest;
    Map tried = {.arena = ring->arena};
    for (size_t i = 0; i < whole.count && rest->count > 3 && !ring->failed; i++) {
        const Monomial *m = whole.terms[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            const uint64_t key = m->factors[j].atom->order + 1;
            if (!map_get(&tried, key)) {
                map_put(&tried, key, m);
                split_by(ring, m->factors[j], rest, found);
            }
        }
    }
}

// A sum that is linear in an atom, which just one of its terms has, cannot be split.
static bool has_lone_atom(Poly a) {
    const Monomial *m = a.terms[0].monomial;
    for (size_t j = 0; j < m->count; j++) {
        size_t i = 1;
        while (i < a.count && !monomial_power(a.terms[i].monomial, m->factors[j].atom)) {
            i++;
        }
        if (i == a.count && abs(m->factors[j].power) == POWER_UNIT) {
            return true;
        }
    }
    return false;
}

Term poly_factor(Ring *ring, Poly a, ContentKind kind) {
    if (a.count < 2) {
        return a.count ? a.terms[0] : (Term){RATIONAL(0), ring->one};
    }
    Term found = poly_content(ring, a, kind);
    Poly rest = poly_scale(ring, a, term_invert(ring, found));
    if (rest.count && !has_lone_atom(rest)) {
        // Each step leaves `found` times `rest` whole, so running out of allowance loses nothing.
        const Attempt attempt = ring_attempt(ring, SPLIT_ALLOWANCE);
        for (size_t i = 0; i < ring->atom_count; i++) {
            if (ring->atoms[i]->is_divisor) {
                take_out(ring, ring->atoms[i], &rest, &found);
            }
        }
        split(ring, &rest, &found);
        ring_succeeded(ring, attempt);
    }
    const Term content = poly_content(ring, rest, kind);
    found = term_multiply(ring, found, content);
    if (rest.count > 1) {
        Atom *atom = atom_of(ring, ATOM_SUM, poly_scale(ring, rest, term_invert(ring, content)));
        found.monomial = monomial_shift(ring, found.monomial, atom, POWER_UNIT);
    }
    return found;
}
