// Sums of monomials over atoms, with rational coefficients: the form in which this layer works.
// Powers may be negative or fractional. Nothing outside simplify/ includes this.
#pragma once

#include "algebra/expr.h"
#include "base/map.h"

enum {
    POWER_UNIT = 60, // powers are counted in sixtieths, so roots up to the sixth are whole numbers
    POWER_MAX = 1000 * POWER_UNIT,
};

// What something depends on; a product has the highest level of its factors.
typedef enum {
    LEVEL_NUMBER,
    LEVEL_PARAMETER,
    LEVEL_TIME,
    LEVEL_FORCING, // a function of time alone
    LEVEL_COORDINATE,
    LEVEL_FUNCTION,
    LEVEL_RATE, // momenta too
    LEVEL_MULTIPLIER,
    LEVEL_ACCELERATION,
} Level;

typedef enum {
    ATOM_LEAF, // a symbol or pi
    ATOM_SIN,
    ATOM_COS,
    ATOM_EXP,
    ATOM_OPAQUE, // any other function or power
    ATOM_SUM,    // stands for `inner` in a denominator, under a root or in brackets
    ATOM_KEPT,   // stands for `inner`, and is never multiplied out
} AtomKind;

typedef struct Atom Atom;

typedef struct {
    Atom *atom;
    int32_t power;
} Factor;

// Shared, so equal monomials are equal pointers.
typedef struct {
    uint64_t hash;
    Level level;
    bool is_reducible;  // some atom has reached its period
    size_t stamp, slot; // where the latest poly_index or poly_collect saw it
    size_t count;
    Factor factors[]; // by their atoms' `order`
} Monomial;

typedef struct {
    Rational coefficient;
    Monomial *monomial;
} Term;

// In no particular order. Immutable once collected.
typedef struct {
    Term *terms;
    size_t count;
} Poly;

struct Atom {
    AtomKind kind;
    Level level;
    uint64_t order; // unique; accelerations, then rates, positions, time and parameters
    Poly inner;     // the sum, or the function's argument
    // The atom to the power `period` is `value`, as cos^2 is 1 - sin^2. 0 if there is no such rule.
    int32_t period;
    Poly value;
    Atom *partner; // a sine's cosine, and the reverse; a sinh's cosh
    bool is_positive;
    bool is_divisor; // worth trying as a factor of other sums
    // A leaf or opaque atom itself; for the others, `inner` once it has been written.
    const Expr *expr;
    const Expr *original; // how the input wrote `inner`, if it stood under a root
    bool is_being_written;
};

// Once `failed` is set, by overflow, division by zero or too much work, results mean nothing.
typedef struct {
    Arena *arena;
    Pool *pool;
    Map monomials, atoms_by_key;
    Atom **atoms;
    size_t atom_count;
    Monomial *one;
    const struct Angles *angles; // if set, all angles are written in these; see angles.h
    size_t stamp, work, budget;
    bool failed;
} Ring;

#define RATIONAL(value) ((Rational){(value), 1})
#define POLY_ZERO ((Poly){NULL, 0})

Ring *ring_new(Arena *arena, Pool *pool, size_t budget);
// Counts work; false once the ring has failed.
bool ring_spend(Ring *ring, size_t work);

// A stretch of optional work with an allowance of its own, whose failure harms nothing else.
typedef struct {
    size_t budget;
    bool had_failed;
} Attempt;
Attempt ring_attempt(Ring *ring, size_t allowance);
bool ring_succeeded(Ring *ring, Attempt attempt);

Rational ring_add(Ring *ring, Rational a, Rational b);
Rational ring_multiply(Ring *ring, Rational a, Rational b);
// The greatest rational of which both are whole multiples.
Rational ring_common_measure(Ring *ring, Rational a, Rational b);
Rational ratio_negate(Rational a);
bool ratio_equal(Rational a, Rational b);

Monomial *monomial_of(Ring *ring, Atom *atom, int32_t power);
Monomial *monomial_multiply(Ring *ring, const Monomial *a, const Monomial *b);
// With the atom's power raised by `change`.
Monomial *monomial_shift(Ring *ring, const Monomial *m, Atom *atom, int32_t change);
typedef bool FactorTest(Factor factor);
Monomial *monomial_select(Ring *ring, const Monomial *m, FactorTest *test);
int32_t monomial_power(const Monomial *m, const Atom *atom);

Term term_one(const Ring *ring);
Term term_multiply(Ring *ring, Term a, Term b);
Term term_invert(Ring *ring, Term a);
Term term_power(Ring *ring, Term a, int64_t exponent);

Poly poly_of(Ring *ring, Term term);
Poly poly_number(Ring *ring, Rational value);
Poly poly_atom(Ring *ring, Atom *atom, int32_t power);
// Adds `factor` times `more` to a pile of terms, which starts as POLY_ZERO.
void poly_pile(Ring *ring, Poly *pile, Poly more, Term factor);
// Adds up a pile's like terms, in place.
Poly poly_collect(Ring *ring, Poly pile);
// Applies the atoms' rules to a pile, and collects it.
Poly poly_reduce(Ring *ring, Poly pile);
Poly poly_add(Ring *ring, Poly a, Poly b);
Poly poly_subtract(Ring *ring, Poly a, Poly b);
// Applies no rules.
Poly poly_scale(Ring *ring, Poly a, Term factor);
Poly poly_times(Ring *ring, Poly a, Rational factor);
Poly poly_multiply(Ring *ring, Poly a, Poly b);

bool poly_is_number(Poly a, Rational *value);
Level poly_level(Poly a);
uint64_t poly_hash(Poly a);
// After this, and until the next collection, poly_find gives a monomial's place in `a`.
void poly_index(Ring *ring, Poly a);
bool poly_find(const Ring *ring, const Monomial *m, size_t *place);

// The terms that share the factors which pass a test, with those factors taken out.
typedef struct {
    Monomial *shared;
    Poly rest;
} Group;
typedef struct {
    Group *items;
    size_t count;
} Groups;
Groups poly_groups(Ring *ring, Poly a, FactorTest *test);
