// Coefficients, monomials and the accounting of work.
#include <stdlib.h>

#include "base/integers.h"
#include "simplify/poly.h"

enum {
    MAX_FACTORS = 48
};

static Monomial *intern(Ring *ring, const Factor *factors, size_t count) {
    uint64_t hash = 1;
    for (size_t i = 0; i < count; i++) {
        hash = hash_mix(hash ^ factors[i].atom->order, (uint64_t)factors[i].power) | 1U;
    }
    Monomial *m = (Monomial *)map_get(&ring->monomials, hash);
    if (m) {
        return m;
    }
    m = arena_alloc(ring->arena, 1, sizeof *m + count * sizeof *factors);
    m->hash = hash;
    m->count = count;
    for (size_t i = 0; i < count; i++) {
        const Atom *atom = factors[i].atom;
        m->factors[i] = factors[i];
        m->level = atom->level > m->level ? atom->level : m->level;
        m->is_reducible |= atom->period && factors[i].power >= atom->period;
        ring->failed |= abs(factors[i].power) > POWER_MAX;
    }
    map_put(&ring->monomials, hash, m);
    return m;
}

Ring *ring_new(Arena *arena, Pool *pool, size_t budget) {
    Ring *ring = ARENA_NEW(arena, Ring, 1);
    *ring = (Ring){.arena = arena, .pool = pool, .budget = budget};
    ring->monomials.arena = ring->atoms_by_key.arena = arena;
    ring->one = intern(ring, NULL, 0);
    return ring;
}

bool ring_spend(Ring *ring, size_t work) {
    ring->work += ring->failed ? 0 : work;
    ring->failed |= ring->work > ring->budget;
    return !ring->failed;
}

Attempt ring_attempt(Ring *ring, size_t allowance) {
    const Attempt attempt = {ring->budget, ring->failed};
    if (ring->work + allowance < ring->budget) {
        ring->budget = ring->work + allowance;
    }
    return attempt;
}

bool ring_succeeded(Ring *ring, Attempt attempt) {
    const bool succeeded = !ring->failed;
    ring->work = ring->work > ring->budget ? ring->budget : ring->work;
    ring->budget = attempt.budget;
    ring->failed = attempt.had_failed;
    return succeeded;
}

// Results stay within half the range, so that two may be added, or one negated, unchecked.
static int64_t times(Ring *ring, int64_t a, int64_t b) {
    int64_t product = 0;
    if (__builtin_mul_overflow(a, b, &product) || product > INT64_MAX / 2 ||
        product < -(INT64_MAX / 2)) {
        ring->failed = true;
        return 1;
    }
    return product;
}

static Rational lowest_terms(int64_t numerator, int64_t denominator) {
    const int64_t divisor = denominator == 1 ? 1 : int_gcd(numerator, denominator);
    return divisor > 1 ? (Rational){numerator / divisor, denominator / divisor}
                       : (Rational){numerator, denominator};
}

Rational ring_add(Ring *ring, Rational a, Rational b) {
    return lowest_terms(times(ring, a.numerator, b.denominator) +
                            times(ring, b.numerator, a.denominator),
                        times(ring, a.denominator, b.denominator));
}

Rational ring_multiply(Ring *ring, Rational a, Rational b) {
    return lowest_terms(times(ring, a.numerator, b.numerator),
                        times(ring, a.denominator, b.denominator));
}

Rational ring_common_measure(Ring *ring, Rational a, Rational b) {
    const Rational excess = lowest_terms(a.denominator, b.denominator);
    return (Rational){int_gcd(a.numerator, b.numerator),
                      times(ring, excess.numerator, b.denominator)};
}

Rational ratio_negate(Rational a) {
    return (Rational){-a.numerator, a.denominator};
}

bool ratio_equal(Rational a, Rational b) {
    return a.numerator == b.numerator && a.denominator == b.denominator;
}

static Monomial *merge(Ring *ring, const Monomial *a, const Factor *b, size_t b_count) {
    Factor merged[MAX_FACTORS];
    size_t count = 0;
    ring->failed |= a->count + b_count > MAX_FACTORS;
    if (ring->failed) {
        return ring->one;
    }
    for (size_t i = 0, j = 0; i < a->count || j < b_count;) {
        const bool from_a =
            j == b_count || (i < a->count && a->factors[i].atom->order <= b[j].atom->order);
        Factor next = from_a ? a->factors[i++] : b[j++];
        if (from_a && j < b_count && b[j].atom == next.atom) {
            next.power += b[j++].power;
        }
        if (next.power) {
            merged[count++] = next;
        }
    }
    return intern(ring, merged, count);
}

Monomial *monomial_of(Ring *ring, Atom *atom, int32_t power) {
    return monomial_shift(ring, ring->one, atom, power);
}

Monomial *monomial_multiply(Ring *ring, const Monomial *a, const Monomial *b) {
    return merge(ring, a, b->factors, b->count);
}

Monomial *monomial_shift(Ring *ring, const Monomial *m, Atom *atom, int32_t change) {
    return merge(ring, m, &(Factor){atom, change}, 1);
}

Monomial *monomial_select(Ring *ring, const Monomial *m, FactorTest *test) {
    Factor chosen[MAX_FACTORS];
    size_t count = 0;
    for (size_t i = 0; i < m->count; i++) {
        if (test(m->factors[i])) {
            chosen[count++] = m->factors[i];
        }
    }
    return intern(ring, chosen, count);
}

int32_t monomial_power(const Monomial *m, const Atom *atom) {
    for (size_t i = 0; i < m->count; i++) {
        if (m->factors[i].atom == atom) {
            return m->factors[i].power;
        }
    }
    return 0;
}

Term term_one(const Ring *ring) {
    return (Term){RATIONAL(1), ring->one};
}

Term term_multiply(Ring *ring, Term a, Term b) {
    return (Term){ring_multiply(ring, a.coefficient, b.coefficient),
                  b.monomial->count ? monomial_multiply(ring, a.monomial, b.monomial) : a.monomial};
}

Term term_invert(Ring *ring, Term a) {
    const Rational c = a.coefficient;
    ring->failed |= c.numerator == 0;
    if (ring->failed) {
        return term_one(ring);
    }
    Factor inverse[MAX_FACTORS];
    for (size_t i = 0; i < a.monomial->count; i++) {
        inverse[i] = (Factor){a.monomial->factors[i].atom, -a.monomial->factors[i].power};
    }
    return (Term){{c.numerator < 0 ? -c.denominator : c.denominator, llabs(c.numerator)},
                  intern(ring, inverse, a.monomial->count)};
}

Term term_power(Ring *ring, Term a, int64_t exponent) {
    const Term base = exponent < 0 ? term_invert(ring, a) : a;
    Term result = term_one(ring);
    for (int64_t i = 0; i < llabs(exponent) && ring_spend(ring, 1); i++) {
        result = term_multiply(ring, result, base);
    }
    return result;
}
