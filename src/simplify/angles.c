#include "simplify/angles.h"

#include <stdlib.h>

enum {
    MAX_ANGLES = 4,
    MAX_MULTIPLE = 6,
};

// An angle less its part along earlier ones, and the multiples of the chosen angles that it is.
typedef struct {
    Poly rest;
    Rational multiples[MAX_ANGLES];
} Row;

struct Angles {
    Atom *sines[MAX_ANGLES];
    Row rows[MAX_ANGLES]; // in echelon form: no later row has a row's first monomial
    size_t count;
    bool has_dependent, has_too_many;
};

Turn turn_add(Ring *ring, Turn a, Turn b) {
    return (Turn){
        poly_add(ring, poly_multiply(ring, a.sin, b.cos), poly_multiply(ring, a.cos, b.sin)),
        poly_subtract(ring, poly_multiply(ring, a.cos, b.cos), poly_multiply(ring, a.sin, b.sin))};
}

Turn turn_of(Ring *ring, Atom *sine, int64_t multiple) {
    const Turn once = {
        poly_times(ring, poly_atom(ring, sine, POWER_UNIT), RATIONAL(multiple < 0 ? -1 : 1)),
        poly_atom(ring, sine->partner, POWER_UNIT)};
    Turn turn = {POLY_ZERO, poly_number(ring, RATIONAL(1))};
    for (int64_t i = 0; i < llabs(multiple); i++) {
        turn = turn_add(ring, turn, once);
    }
    return turn;
}

// Gives `rest` as the angle plus the multiples.
static Row eliminate(Ring *ring, const Angles *angles, Poly angle) {
    Row row = {.rest = angle};
    for (size_t k = 0; k < MAX_ANGLES; k++) {
        row.multiples[k] = RATIONAL(0);
    }
    for (size_t i = 0; i < angles->count; i++) {
        const Row *earlier = &angles->rows[i];
        const Term pivot = earlier->rest.terms[0];
        size_t place = 0;
        poly_index(ring, row.rest);
        if (!poly_find(ring, pivot.monomial, &place)) {
            continue;
        }
        const Rational factor = ratio_negate(ring_multiply(ring, row.rest.terms[place].coefficient,
                                                           term_invert(ring, pivot).coefficient));
        row.rest = poly_add(ring, row.rest, poly_times(ring, earlier->rest, factor));
        for (size_t k = 0; k < MAX_ANGLES; k++) {
            row.multiples[k] = ring_add(ring, row.multiples[k],
                                        ring_multiply(ring, factor, earlier->multiples[k]));
        }
    }
    return row;
}

static void consider(Ring *ring, Angles *angles, Atom *sine) {
    for (size_t i = 0; i < angles->count; i++) {
        if (angles->sines[i] == sine) {
            return;
        }
    }
    Row row = eliminate(ring, angles, sine->inner);
    angles->has_dependent |= !row.rest.count;
    angles->has_too_many |= row.rest.count && angles->count == MAX_ANGLES;
    if (row.rest.count && angles->count < MAX_ANGLES) {
        row.multiples[angles->count] = RATIONAL(1);
        angles->sines[angles->count] = sine;
        angles->rows[angles->count++] = row;
    }
}

static void consider_within(Ring *ring, Angles *angles, Poly a) {
    for (size_t i = 0; i < a.count; i++) {
        const Monomial *m = a.terms[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            Atom *atom = m->factors[j].atom;
            if (atom->kind == ATOM_SIN || atom->kind == ATOM_COS) {
                consider(ring, angles, atom->kind == ATOM_SIN ? atom : atom->partner);
            }
        }
    }
}

const Angles *angles_choose(Ring *ring) {
    Angles *angles = ARENA_NEW(ring->arena, Angles, 1);
    for (size_t i = 0; i < ring->atom_count; i++) {
        if (ring->atoms[i]->kind == ATOM_SUM && ring->atoms[i]->is_divisor) {
            consider_within(ring, angles, ring->atoms[i]->inner);
        }
    }
    const bool any_below = angles->count > 0;
    for (size_t i = 0; i < ring->atom_count && any_below; i++) {
        if (ring->atoms[i]->kind == ATOM_SIN) {
            consider(ring, angles, ring->atoms[i]);
        }
    }
    return angles->has_dependent && !angles->has_too_many && !ring->failed ? angles : NULL;
}

bool angles_open(Ring *ring, const Angles *angles, Poly angle, Turn *turn) {
    const Row row = eliminate(ring, angles, angle);
    *turn = (Turn){POLY_ZERO, poly_number(ring, RATIONAL(1))};
    for (size_t k = 0; k < angles->count; k++) {
        const Rational multiple = row.multiples[k];
        if (row.rest.count || multiple.denominator != 1 ||
            llabs(multiple.numerator) > MAX_MULTIPLE) {
            return false;
        }
        *turn = turn_add(ring, *turn, turn_of(ring, angles->sines[k], -multiple.numerator));
    }
    return true;
}
