#include "simplify/trig.h"

#include "simplify/angles.h"
#include "simplify/atom.h"
#include "simplify/fraction.h"

enum {
    TURN = 24, // in twelfths of pi
    QUARTER_TURN = TURN / 4,
    SHORTEN_MAX_ANGLES = 8,
    SHORTEN_MAX_TERMS = 200,
    SHORTEN_ALLOWANCE = 20000,
    SHORTEN_MAX_MULTIPLE = 6,
};

// Takes a whole number of twelfths of pi out of the angle.
static int64_t take_twelfths(Ring *ring, Poly *angle) {
    for (size_t i = 0; i < angle->count; i++) {
        const Term term = angle->terms[i];
        const Factor *first = term.monomial->factors;
        if (term.monomial->count != 1 || first->power != POWER_UNIT ||
            first->atom->kind != ATOM_LEAF || first->atom->expr->kind != EXPR_PI) {
            continue;
        }
        const Rational twelfths = ring_multiply(ring, term.coefficient, RATIONAL(TURN / 2));
        const int64_t n = twelfths.numerator;
        const bool is_tabulated = angle->count == 1 && (n % 2 == 0 || n % 3 == 0);
        if (twelfths.denominator == 1 && (n % QUARTER_TURN == 0 || is_tabulated)) {
            *angle = poly_subtract(ring, *angle, poly_of(ring, term));
            return n % TURN + TURN;
        }
    }
    return 0;
}

static Poly tabulated_sine(Ring *ring, int64_t twelfths) {
    static const int64_t FOUR_TIMES_SQUARE[] = {[2] = 1, [3] = 2, [4] = 3, [6] = 4};
    const int64_t within = twelfths % (TURN / 2);
    const int64_t square = FOUR_TIMES_SQUARE[within > QUARTER_TURN ? TURN / 2 - within : within];
    const Poly root = poly_power(ring, poly_number(ring, RATIONAL(square)), (Rational){1, 2});
    return poly_times(ring, root, (Rational){twelfths % TURN < TURN / 2 ? 1 : -1, 2});
}

static Poly shifted_sine(Ring *ring, Poly angle, int64_t twelfths) {
    twelfths += take_twelfths(ring, &angle);
    if (!angle.count) {
        return tabulated_sine(ring, twelfths);
    }
    int64_t quarters = twelfths / QUARTER_TURN % 4;
    if (poly_starts_negative(angle)) {
        angle = poly_times(ring, angle, RATIONAL(-1));
        quarters = (6 - quarters) % 4; // sin(c - x) = sin(x + pi - c)
    }
    Turn turn;
    if (ring->angles && angles_open(ring, ring->angles, angle, &turn)) {
        return poly_times(ring, quarters % 2 ? turn.cos : turn.sin,
                          RATIONAL(quarters < 2 ? 1 : -1));
    }
    Atom *sine = atom_of(ring, ATOM_SIN, angle);
    return poly_of(ring,
                   (Term){RATIONAL(quarters < 2 ? 1 : -1),
                          monomial_of(ring, quarters % 2 ? sine->partner : sine, POWER_UNIT)});
}

Poly trig_sin(Ring *ring, Poly angle) {
    return shifted_sine(ring, angle, 0);
}

Poly trig_cos(Ring *ring, Poly angle) {
    return shifted_sine(ring, angle, QUARTER_TURN);
}

static bool is_trig(Factor factor) {
    return (factor.atom->kind == ATOM_SIN || factor.atom->kind == ATOM_COS) &&
           factor.power >= POWER_UNIT;
}

// `rest` times (cos a * other + sign * sin a * other's partner).
typedef struct {
    Term rest;
    const Atom *cosine, *other;
    int64_t sign;
} Pair;

// Looks for a partner to term `i`, in a sum that has been indexed.
static bool find_pair(Ring *ring, Poly a, size_t i, bool *is_used, Pair *pair) {
    const Term term = a.terms[i];
    const Monomial *m = term.monomial;
    for (size_t c = 0; c < m->count; c++) {
        Atom *cosine = m->factors[c].atom;
        for (size_t o = 0; cosine->kind == ATOM_COS && is_trig(m->factors[c]) && o < m->count;
             o++) {
            Atom *other = m->factors[o].atom;
            if (!is_trig(m->factors[o]) || other == cosine || other == cosine->partner) {
                continue;
            }
            Monomial *rest = monomial_shift(ring, m, cosine, -POWER_UNIT);
            rest = monomial_shift(ring, rest, other, -POWER_UNIT);
            Monomial *wanted = monomial_shift(ring, rest, cosine->partner, POWER_UNIT);
            wanted = monomial_shift(ring, wanted, other->partner, POWER_UNIT);
            size_t j = 0;
            if (!poly_find(ring, wanted, &j) || is_used[j]) {
                continue;
            }
            const bool is_equal = ratio_equal(a.terms[j].coefficient, term.coefficient);
            if (is_equal || ratio_equal(a.terms[j].coefficient, ratio_negate(term.coefficient))) {
                is_used[i] = is_used[j] = true;
                *pair = (Pair){{term.coefficient, rest}, cosine, other, is_equal ? 1 : -1};
                return true;
            }
        }
    }
    return false;
}

static Poly joined(Ring *ring, Pair pair) {
    const bool is_cosine = pair.other->kind == ATOM_COS;
    const bool is_sum = (pair.sign > 0) != is_cosine;
    const Poly angle =
        (is_sum ? poly_add : poly_subtract)(ring, pair.other->inner, pair.cosine->inner);
    return is_cosine ? trig_cos(ring, angle) : trig_sin(ring, angle);
}

Poly trig_merge(Ring *ring, Poly a) {
    if (a.count < 2 || ring->angles || !ring_spend(ring, a.count)) {
        return a;
    }
    bool *is_used = ARENA_NEW(ring->arena, bool, a.count);
    Pair *pairs = NULL;
    size_t pair_count = 0;
    poly_index(ring, a);
    for (size_t i = 0; i < a.count; i++) {
        Pair pair;
        if (!is_used[i] && find_pair(ring, a, i, is_used, &pair)) {
            ARENA_PUSH(ring->arena, pairs, pair_count, pair);
        }
    }
    if (!pair_count) {
        return a;
    }
    Poly pile = POLY_ZERO;
    for (size_t i = 0; i < a.count; i++) {
        if (!is_used[i]) {
            ARENA_PUSH(ring->arena, pile.terms, pile.count, a.terms[i]);
        }
    }
    for (size_t i = 0; i < pair_count; i++) {
        poly_pile(ring, &pile, joined(ring, pairs[i]), pairs[i].rest);
    }
    pile = poly_reduce(ring, pile);
    return pile.count < a.count ? trig_merge(ring, pile) : a;
}

static Poly substitute_turn(Ring *ring, Poly a, Atom *sine, Turn turn) {
    Poly pile = POLY_ZERO;
    for (size_t i = 0; i < a.count; i++) {
        Term rest = a.terms[i];
        Poly value = poly_number(ring, RATIONAL(1));
        Atom *const atoms[] = {sine, sine->partner};
        for (size_t k = 0; k < COUNT_OF(atoms); k++) {
            while (monomial_power(rest.monomial, atoms[k]) >= POWER_UNIT) {
                rest.monomial = monomial_shift(ring, rest.monomial, atoms[k], -POWER_UNIT);
                value = poly_multiply(ring, value, k ? turn.cos : turn.sin);
            }
        }
        poly_pile(ring, &pile, value, rest);
    }
    return poly_reduce(ring, pile);
}

static void try_turn(Ring *ring, Poly *best, Atom *sine, Turn turn) {
    const Poly opened = trig_merge(ring, substitute_turn(ring, *best, sine, turn));
    const size_t count = trig_restore_cosines(ring, opened).count;
    if (count < trig_restore_cosines(ring, *best).count && !ring->failed) {
        *best = opened;
    }
}

// Tries the angle of `whole` as a multiple of `part`'s, and as that plus or minus `other`'s.
static void try_openings(Ring *ring, Poly *best, Atom *whole, Atom *part, Atom *other) {
    const uint64_t wanted = poly_hash(whole->inner);
    if (part == other) {
        for (int64_t n = 2; n <= SHORTEN_MAX_MULTIPLE; n++) {
            if (poly_hash(poly_times(ring, part->inner, RATIONAL(n))) == wanted) {
                try_turn(ring, best, whole, turn_of(ring, part, n));
            }
        }
        return;
    }
    for (int64_t sign = -1; sign <= (part->order < other->order ? 1 : -1); sign += 2) {
        const Poly angle = (sign > 0 ? poly_add : poly_subtract)(ring, part->inner, other->inner);
        if (poly_hash(angle) == wanted) {
            try_turn(ring, best, whole,
                     turn_add(ring, turn_of(ring, part, 1), turn_of(ring, other, sign)));
        }
    }
}

// The sines of the angles that the sum holds.
static size_t angles_within(Ring *ring, Poly a, Atom ***sines) {
    size_t count = 0;
    *sines = NULL;
    for (size_t i = 0; i < a.count; i++) {
        const Monomial *m = a.terms[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            Atom *atom = m->factors[j].atom;
            Atom *sine = atom->kind == ATOM_COS ? atom->partner : atom;
            size_t seen = 0;
            while (sine->kind == ATOM_SIN && seen < count && (*sines)[seen] != sine) {
                seen++;
            }
            if (sine->kind == ATOM_SIN && seen == count) {
                ARENA_PUSH(ring->arena, *sines, count, sine);
            }
        }
    }
    return count;
}

Poly trig_shorten(Ring *ring, Poly a) {
    Poly best = trig_merge(ring, a);
    Atom **sines = NULL;
    const size_t count = best.count > SHORTEN_MAX_TERMS ? 0 : angles_within(ring, best, &sines);
    if (best.count < 2 || ring->angles || count < 2 || count > SHORTEN_MAX_ANGLES) {
        return best;
    }
    const Attempt attempt = ring_attempt(ring, SHORTEN_ALLOWANCE);
    for (size_t whole = 0; whole < count; whole++) {
        for (size_t part = 0; part < count; part++) {
            for (size_t other = 0; part != whole && other < count; other++) {
                if (other != whole) {
                    try_openings(ring, &best, sines[whole], sines[part], sines[other]);
                }
            }
        }
    }
    ring_succeeded(ring, attempt);
    return best;
}

// For 1 + sinh^2 the signs alternate.
static Rational carried(const Atom *sine, Rational total) {
    return sine->kind == ATOM_SIN ? total : ratio_negate(total);
}

// Terms that differ only in even powers of the sine are a polynomial in sin^2. If its coefficients
// add up to zero, it is 1 - sin^2 times the polynomial of their running totals.
static bool restore_run(Ring *ring, Poly a, size_t first, Atom *sine, bool *is_used, Poly *pile) {
    Rational total = RATIONAL(0);
    size_t length = 0;
    size_t place = first;
    do {
        total = ring_add(ring, carried(sine, total), a.terms[place].coefficient);
        length++;
    } while (total.numerator && !ring->failed &&
             poly_find(ring, monomial_shift(ring, a.terms[place].monomial, sine, 2 * POWER_UNIT),
                       &place) &&
             !is_used[place]);
    if (total.numerator) {
        return false;
    }
    Monomial *m = a.terms[first].monomial;
    for (size_t k = 0; k < length && poly_find(ring, m, &place); k++) {
        is_used[place] = true;
        total = ring_add(ring, carried(sine, total), a.terms[place].coefficient);
        ARENA_PUSH(ring->arena, pile->terms, pile->count,
                   (Term){total, monomial_shift(ring, m, sine->partner, 2 * POWER_UNIT)});
        m = monomial_shift(ring, m, sine, 2 * POWER_UNIT);
    }
    return true;
}

static Poly restore_cosine(Ring *ring, Poly a, Atom *sine) {
    bool *is_used = ARENA_NEW(ring->arena, bool, a.count);
    Poly pile = POLY_ZERO;
    bool has_changed = false;
    poly_index(ring, a);
    for (size_t i = 0; i < a.count && ring_spend(ring, 1); i++) {
        has_changed |= !is_used[i] && restore_run(ring, a, i, sine, is_used, &pile);
    }
    if (!has_changed) {
        return a;
    }
    for (size_t i = 0; i < a.count; i++) {
        if (!is_used[i]) {
            ARENA_PUSH(ring->arena, pile.terms, pile.count, a.terms[i]);
        }
    }
    return restore_cosine(ring, poly_collect(ring, pile), sine);
}

Poly trig_restore_cosines(Ring *ring, Poly a) {
    Map tried = {.arena = ring->arena};
    const Poly whole = a;
    for (size_t i = 0; i < whole.count; i++) {
        const Monomial *m = whole.terms[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            const Factor f = m->factors[j];
            if (f.atom->partner && f.atom->kind != ATOM_COS && f.power != POWER_UNIT &&
                !map_get(&tried, f.atom->order + 1)) {
                map_put(&tried, f.atom->order + 1, m);
                a = restore_cosine(ring, a, f.atom);
            }
        }
    }
    return a;
}
