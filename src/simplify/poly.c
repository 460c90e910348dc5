#include "simplify/poly.h"

Poly poly_of(Ring *ring, Term term) {
    Poly single = {ARENA_NEW(ring->arena, Term, 1), term.coefficient.numerator != 0};
    single.terms[0] = term;
    return single;
}

Poly poly_number(Ring *ring, Rational value) {
    return poly_of(ring, (Term){value, ring->one});
}

Poly poly_atom(Ring *ring, Atom *atom, int32_t power) {
    return poly_of(ring, (Term){RATIONAL(1), monomial_of(ring, atom, power)});
}

void poly_pile(Ring *ring, Poly *pile, Poly more, Term factor) {
    if (!ring_spend(ring, more.count)) {
        return;
    }
    for (size_t i = 0; i < more.count; i++) {
        ARENA_PUSH(ring->arena, pile->terms, pile->count,
                   term_multiply(ring, more.terms[i], factor));
    }
}

bool poly_find(const Ring *ring, const Monomial *m, size_t *place) {
    *place = m->slot;
    return m->stamp == ring->stamp;
}

void poly_index(Ring *ring, Poly a) {
    ring->stamp++;
    for (size_t i = 0; i < a.count; i++) {
        a.terms[i].monomial->stamp = ring->stamp;
        a.terms[i].monomial->slot = i;
    }
}

Poly poly_collect(Ring *ring, Poly pile) {
    size_t distinct = 0;
    ring->stamp++;
    for (size_t i = 0; i < pile.count; i++) {
        const Term term = pile.terms[i];
        size_t place = 0;
        if (poly_find(ring, term.monomial, &place)) {
            Rational *total = &pile.terms[place].coefficient;
            *total = ring_add(ring, *total, term.coefficient);
        } else {
            term.monomial->stamp = ring->stamp;
            term.monomial->slot = distinct;
            pile.terms[distinct++] = term;
        }
    }
    Poly sum = {pile.terms, 0};
    for (size_t i = 0; i < distinct; i++) {
        if (pile.terms[i].coefficient.numerator) {
            sum.terms[sum.count++] = pile.terms[i];
        }
    }
    return sum;
}

static void pile_reduced(Ring *ring, Poly *pile, Term term) {
    if (!term.monomial->is_reducible) {
        ARENA_PUSH(ring->arena, pile->terms, pile->count, term);
        return;
    }
    const Factor *factor = term.monomial->factors;
    while (!factor->atom->period || factor->power < factor->atom->period) {
        factor++;
    }
    const Poly value = factor->atom->value;
    term.monomial = monomial_shift(ring, term.monomial, factor->atom, -factor->atom->period);
    for (size_t i = 0; i < value.count && ring_spend(ring, 1); i++) {
        pile_reduced(ring, pile, term_multiply(ring, term, value.terms[i]));
    }
}

Poly poly_reduce(Ring *ring, Poly pile) {
    size_t first = 0;
    while (first < pile.count && !pile.terms[first].monomial->is_reducible) {
        first++;
    }
    if (first == pile.count) {
        return poly_collect(ring, pile);
    }
    Poly reduced = POLY_ZERO;
    for (size_t i = 0; i < pile.count; i++) {
        pile_reduced(ring, &reduced, pile.terms[i]);
    }
    return poly_collect(ring, reduced);
}

static Poly combine(Ring *ring, Poly a, Poly b, int64_t sign) {
    Poly pile = POLY_ZERO;
    poly_pile(ring, &pile, a, term_one(ring));
    poly_pile(ring, &pile, b, (Term){RATIONAL(sign), ring->one});
    return poly_collect(ring, pile);
}

Poly poly_add(Ring *ring, Poly a, Poly b) {
    return combine(ring, a, b, 1);
}

Poly poly_subtract(Ring *ring, Poly a, Poly b) {
    return combine(ring, a, b, -1);
}

Poly poly_scale(Ring *ring, Poly a, Term factor) {
    if (!factor.coefficient.numerator || !ring_spend(ring, a.count)) {
        return POLY_ZERO;
    }
    const Poly scaled = {ARENA_NEW(ring->arena, Term, a.count), a.count};
    for (size_t i = 0; i < a.count; i++) {
        scaled.terms[i] = term_multiply(ring, a.terms[i], factor);
    }
    return scaled;
}

Poly poly_times(Ring *ring, Poly a, Rational factor) {
    return poly_scale(ring, a, (Term){factor, ring->one});
}

Poly poly_multiply(Ring *ring, Poly a, Poly b) {
    if (!ring_spend(ring, a.count * b.count)) {
        return POLY_ZERO;
    }
    Poly pile = {ARENA_NEW(ring->arena, Term, a.count * b.count), 0};
    for (size_t i = 0; i < a.count; i++) {
        for (size_t j = 0; j < b.count; j++) {
            pile.terms[pile.count++] = term_multiply(ring, a.terms[i], b.terms[j]);
        }
    }
    return poly_reduce(ring, pile);
}

bool poly_is_number(Poly a, Rational *value) {
    *value = a.count ? a.terms[0].coefficient : RATIONAL(0);
    return a.count == 0 || (a.count == 1 && a.terms[0].monomial->count == 0);
}

Level poly_level(Poly a) {
    Level level = LEVEL_NUMBER;
    for (size_t i = 0; i < a.count; i++) {
        level = a.terms[i].monomial->level > level ? a.terms[i].monomial->level : level;
    }
    return level;
}

uint64_t poly_hash(Poly a) {
    uint64_t hash = 0;
    for (size_t i = 0; i < a.count; i++) {
        const Rational c = a.terms[i].coefficient;
        hash += hash_mix(hash_mix(a.terms[i].monomial->hash, (uint64_t)c.numerator),
                         (uint64_t)c.denominator);
    }
    return hash;
}

Groups poly_groups(Ring *ring, Poly a, FactorTest *test) {
    Groups groups = {0};
    ring->stamp++;
    for (size_t i = 0; i < a.count && ring_spend(ring, 1); i++) {
        Monomial *shared = monomial_select(ring, a.terms[i].monomial, test);
        size_t place = 0;
        if (!groups.count || !poly_find(ring, shared, &place)) {
            shared->stamp = ring->stamp;
            shared->slot = place = groups.count;
            ARENA_PUSH(ring->arena, groups.items, groups.count, (Group){shared, POLY_ZERO});
        }
        const Term inverse = term_invert(ring, (Term){RATIONAL(1), shared});
        Poly *rest = &groups.items[place].rest;
        ARENA_PUSH(ring->arena, rest->terms, rest->count, term_multiply(ring, a.terms[i], inverse));
    }
    return groups;
}
