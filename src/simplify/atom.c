#include "simplify/atom.h"

#include <stdlib.h>

#include "base/text.h"

// Lower tiers decide first which of two terms comes first.
static const unsigned TIERS[] = {
    [LEVEL_ACCELERATION] = 0, [LEVEL_MULTIPLIER] = 1, [LEVEL_RATE] = 2,
    [LEVEL_FUNCTION] = 3,     [LEVEL_COORDINATE] = 3, [LEVEL_FORCING] = 4,
    [LEVEL_TIME] = 4,         [LEVEL_PARAMETER] = 5,  [LEVEL_NUMBER] = 6,
};

static const int PLACES_IN_SUM[] = {
    [LEVEL_ACCELERATION] = 0, [LEVEL_NUMBER] = 1,  [LEVEL_RATE] = 2,
    [LEVEL_COORDINATE] = 3,   [LEVEL_TIME] = 4,    [LEVEL_PARAMETER] = 5,
    [LEVEL_FUNCTION] = 6,     [LEVEL_FORCING] = 7, [LEVEL_MULTIPLIER] = 8,
};

// An atom's `order` is, from the top: tier, first symbol, kind, serial number.
enum {
    TIER_SHIFT = 56,
    SYMBOL_SHIFT = 32,
    KIND_SHIFT = 28,
    SYMBOL_MASK = 0xFFFFFF,
};

static size_t first_symbol(Poly inner) {
    uint64_t first = UINT64_MAX;
    for (size_t i = 0; i < inner.count; i++) {
        const Monomial *m = inner.terms[i].monomial;
        if (m->count && m->factors[0].atom->order < first) {
            first = m->factors[0].atom->order;
        }
    }
    return (first >> SYMBOL_SHIFT) & SYMBOL_MASK;
}

static Atom *add_atom(Ring *ring, uint64_t key, Atom facts, size_t symbol) {
    Atom *atom = ARENA_NEW(ring->arena, Atom, 1);
    *atom = facts;
    atom->order = (uint64_t)TIERS[facts.level] << TIER_SHIFT |
                  (uint64_t)(symbol & SYMBOL_MASK) << SYMBOL_SHIFT |
                  (uint64_t)facts.kind << KIND_SHIFT | ring->atom_count;
    ARENA_PUSH(ring->arena, ring->atoms, ring->atom_count, atom);
    map_put(&ring->atoms_by_key, key, atom);
    return atom;
}

static Level symbol_level(const Symbol *symbol) {
    if (symbol->role != ROLE_VARYING) {
        return symbol->role == ROLE_TIME ? LEVEL_TIME : LEVEL_PARAMETER;
    }
    if (symbol->order > 1) {
        return LEVEL_ACCELERATION;
    }
    if (symbol->order == 1 || text_starts_with(symbol->name, "p_")) {
        return LEVEL_RATE;
    }
    return text_starts_with(symbol->name, "lambda") ? LEVEL_MULTIPLIER : LEVEL_COORDINATE;
}

Atom *atom_leaf(Ring *ring, const Expr *leaf) {
    Atom *known = (Atom *)map_get(&ring->atoms_by_key, leaf->id);
    if (known) {
        return known;
    }
    Atom facts = {.kind = ATOM_LEAF, .expr = leaf, .is_positive = true};
    if (leaf->kind != EXPR_SYMBOL) {
        return add_atom(ring, leaf->id, facts, 0);
    }
    const Symbol *symbol = leaf->symbol;
    facts.level = symbol_level(symbol);
    facts.is_positive =
        symbol->lower && symbol->lower->kind == EXPR_NUMBER && symbol->lower->number.numerator >= 0;
    return add_atom(ring, leaf->id, facts, (symbol->base ? symbol->base->symbol : symbol)->index);
}

static Level function_level(Poly inner) {
    const Level level = poly_level(inner);
    return level == LEVEL_COORDINATE ? LEVEL_FUNCTION : level == LEVEL_TIME ? LEVEL_FORCING : level;
}

Atom *atom_opaque(Ring *ring, const Expr *expr, Poly inner) {
    Atom *known = (Atom *)map_get(&ring->atoms_by_key, expr->id);
    const Atom facts = {
        .kind = ATOM_OPAQUE, .level = function_level(inner), .inner = inner, .expr = expr};
    return known ? known : add_atom(ring, expr->id, facts, first_symbol(inner));
}

static void add_cosine(Ring *ring, Atom *sine, uint64_t key) {
    Atom facts = *sine;
    facts.kind = ATOM_COS;
    facts.partner = sine;
    facts.period = 2 * POWER_UNIT;
    // The atom outlives any failure, so its rule must be whole.
    const Attempt outer = {ring->budget, ring->failed};
    ring->budget = SIZE_MAX;
    ring->failed = false;
    facts.value =
        poly_subtract(ring, poly_number(ring, RATIONAL(1)), poly_atom(ring, sine, 2 * POWER_UNIT));
    ring_succeeded(ring, outer);
    sine->partner = add_atom(ring, hash_mix(key, ATOM_COS) | 1U, facts, first_symbol(sine->inner));
}

Atom *atom_of(Ring *ring, AtomKind kind, Poly inner) {
    const uint64_t key = hash_mix(poly_hash(inner), kind) | 1U;
    Atom *atom = (Atom *)map_get(&ring->atoms_by_key, key);
    if (atom) {
        return atom;
    }
    const bool is_sum = kind == ATOM_SUM || kind == ATOM_KEPT;
    const Atom facts = {
        .kind = kind,
        .level = is_sum ? poly_level(inner) : function_level(inner),
        .inner = inner,
        .value = inner,
        .period = kind == ATOM_SUM ? POWER_UNIT : 0,
        .is_positive = kind == ATOM_EXP || (is_sum && poly_is_positive(inner)),
    };
    atom = add_atom(ring, key, facts, first_symbol(inner));
    if (kind == ATOM_SIN) {
        add_cosine(ring, atom, key);
    }
    return atom;
}

// Whether the structure shows it never to be negative.
static bool factor_is_positive(Factor factor) {
    return factor.atom->is_positive || factor.power % (2 * POWER_UNIT) == 0 ||
           abs(factor.power % POWER_UNIT) == POWER_UNIT / 2;
}

bool poly_is_positive(Poly a) {
    bool is_positive = true;
    for (size_t i = 0; i < a.count; i++) {
        const Monomial *m = a.terms[i].monomial;
        is_positive &= a.terms[i].coefficient.numerator > 0;
        for (size_t j = 0; j < m->count; j++) {
            is_positive &= factor_is_positive(m->factors[j]);
        }
    }
    return is_positive;
}

static int rate_count(const Monomial *m) {
    int count = 0;
    for (size_t i = 0; i < m->count; i++) {
        count += m->factors[i].atom->level == LEVEL_RATE;
    }
    return count;
}

static int compare_terms(const void *first, const void *second) {
    const Monomial *a = ((const Term *)first)->monomial;
    const Monomial *b = ((const Term *)second)->monomial;
    if (a->level != b->level) {
        return PLACES_IN_SUM[a->level] - PLACES_IN_SUM[b->level];
    }
    if (rate_count(a) != rate_count(b)) {
        return rate_count(a) - rate_count(b);
    }
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        const Factor x = a->factors[i];
        const Factor y = b->factors[i];
        if (x.atom != y.atom) {
            // A term with nothing more of this tier is the simpler.
            const bool by_tier = TIERS[x.atom->level] != TIERS[y.atom->level];
            return (x.atom->order < y.atom->order) != by_tier ? -1 : 1;
        }
        if (x.power != y.power) {
            return y.power - x.power;
        }
    }
    return (int)a->count - (int)b->count;
}

Poly poly_sorted(Ring *ring, Poly a) {
    const Poly sorted = poly_times(ring, a, RATIONAL(1));
    if (sorted.count > 1) {
        qsort(sorted.terms, sorted.count, sizeof *sorted.terms, compare_terms);
    }
    return sorted;
}

bool poly_starts_negative(Poly a) {
    size_t first = 0;
    for (size_t i = 1; i < a.count; i++) {
        first = compare_terms(&a.terms[i], &a.terms[first]) < 0 ? i : first;
    }
    return a.count && a.terms[first].coefficient.numerator < 0;
}

typedef enum {
    PLACE_NUMBER,
    PLACE_PER_MASS, // G
    PLACE_MASS,
    PLACE_MASS_SUM,
    PLACE_WITH_MASS, // k, I
    PLACE_GRAVITY,
    PLACE_PARAMETER,
    PLACE_PARAMETER_SUM,
    PLACE_MULTIPLIER,
    PLACE_TIME,
    PLACE_COORDINATE,
    PLACE_CONSTANT_FUNCTION,
    PLACE_FUNCTION,
    PLACE_SUM,
    PLACE_RATE,
    PLACE_RATE_SUM,
    PLACE_ACCELERATION,
} Place;

// By its unit, or failing that by the letter that custom gives it.
static Place parameter_place(const Symbol *symbol) {
    const double *power = symbol->dimension.power;
    const char initial = symbol->name[0];
    if (text_equal(symbol->name, "g")) {
        return PLACE_GRAVITY;
    }
    if (!symbol->dimension.is_known && text_equal(symbol->name, "G")) {
        return PLACE_PER_MASS;
    }
    if (!symbol->dimension.is_known) {
        return initial == 'm' || initial == 'M' ? PLACE_MASS : PLACE_PARAMETER;
    }
    if (power[BASE_MASS] <= 0) {
        return power[BASE_MASS] < 0 ? PLACE_PER_MASS : PLACE_PARAMETER;
    }
    return power[BASE_LENGTH] == 0 && power[BASE_TIME] == 0 ? PLACE_MASS : PLACE_WITH_MASS;
}

static Place place_of(const Atom *atom);

static bool is_all_masses(Poly a) {
    bool is_mass = true;
    for (size_t i = 0; i < a.count; i++) {
        const Monomial *m = a.terms[i].monomial;
        is_mass &= m->count == 1 && place_of(m->factors[0].atom) == PLACE_MASS;
    }
    return is_mass;
}

static Place place_of(const Atom *atom) {
    const bool is_sum = atom->kind == ATOM_SUM || atom->kind == ATOM_KEPT;
    if (atom->level == LEVEL_NUMBER) {
        return PLACE_NUMBER;
    }
    if (atom->level == LEVEL_MULTIPLIER && atom->kind == ATOM_LEAF) {
        return PLACE_MULTIPLIER;
    }
    if (atom->level >= LEVEL_RATE) {
        const Place leaf = atom->level == LEVEL_RATE ? PLACE_RATE : PLACE_ACCELERATION;
        return atom->kind == ATOM_LEAF ? leaf : PLACE_RATE_SUM;
    }
    if (atom->level > LEVEL_PARAMETER) {
        const Place leaf = atom->level == LEVEL_TIME ? PLACE_TIME : PLACE_COORDINATE;
        return atom->kind == ATOM_LEAF ? leaf : is_sum ? PLACE_SUM : PLACE_FUNCTION;
    }
    if (is_sum) {
        return is_all_masses(atom->inner) ? PLACE_MASS_SUM : PLACE_PARAMETER_SUM;
    }
    return atom->kind == ATOM_LEAF ? parameter_place(atom->expr->symbol) : PLACE_CONSTANT_FUNCTION;
}

static int compare_factors(const void *first, const void *second) {
    const Atom *a = ((const Factor *)first)->atom;
    const Atom *b = ((const Factor *)second)->atom;
    const int difference = (int)place_of(a) - (int)place_of(b);
    return difference ? difference : a->order < b->order ? -1 : 1;
}

Factor *monomial_sorted(Ring *ring, const Monomial *m) {
    Factor *factors = ARENA_NEW(ring->arena, Factor, m->count);
    for (size_t i = 0; i < m->count; i++) {
        factors[i] = m->factors[i];
    }
    qsort(factors, m->count, sizeof *factors, compare_factors);
    return factors;
}
