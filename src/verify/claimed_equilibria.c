// Each claim has to balance wherever it is real and in range. The list is complete if it holds the
// known closed forms at every sample, and whatever a root search finds at the moderate ones.
#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "numeric/polish.h"
#include "numeric/survey.h"
#include "verify/claims.h"

enum {
    CENSUS_POINTS = 2 * CLAIM_POINTS,
    FAMILY_REACH = 6,
    SEARCHES = 48, // for one unknown; half as many for each more,
    FEWEST_SEARCHES = 4
};

static const double MODERATE = 1e4, SAME_PLACE = 1e-8, POLISHING_REACH = 1e-3;

typedef struct {
    Matrix position;
    size_t source; // the row that it came from, from 1
    bool is_family;
} PositionClaim;

typedef struct {
    PositionClaim *items;
    size_t count;
} PositionClaims;

// Writes out the first few members of each family.
static void add_members(Arena *arena, PositionClaims *claims, Matrix integers,
                        PositionClaim claim) {
    Matrix held = matrix_symbols_among(claim.position, integers);
    if (!held.rows) {
        ARENA_PUSH(arena, claims->items, claims->count, claim);
        return;
    }
    int64_t reach = claim.is_family || held.rows > 1 ? 2 : FAMILY_REACH;
    for (int64_t n = -reach; n <= reach; n++) {
        Matrix member = matrix_substitute(claim.position, matrix_row(held, 0),
                                          matrix_of(expr_integer(held.pool, n)));
        add_members(arena, claims, integers, (PositionClaim){member, claim.source, true});
    }
}

typedef struct {
    const Candidate *candidate;
    bool has_balanced, was_real;
} Truth;

static Finding probe_truth(Point *point, void *context) {
    Truth *truth = context;
    Standing standing = candidate_test(truth->candidate, point, NULL);
    bool is_real = true;
    for (size_t i = 0; i < truth->candidate->position.rows; i++) {
        is_real &= ball_is_known(point_value(point, truth->candidate->position.entries[i]));
    }
    truth->was_real |= is_real;
    truth->has_balanced |= standing == STANDING_BALANCED;
    return standing_finding(standing);
}

static Verdict assess_each(const Trial *trial, const Balance *balance, PositionClaims claims) {
    static const char absent[] =
        "is outside the range of the coordinates, or would need a one-sided "
        "constraint to pull.";
    Truth truth = {0};
    for (size_t k = 0; k < claims.count; k++) {
        size_t source = claims.items[k].source;
        Candidate candidate = candidate_new(balance, claims.items[k].position);
        truth = k && claims.items[k - 1].source == source ? truth : (Truth){0};
        truth.candidate = &candidate;
        Survey survey = {balance->domain, candidate_subject(&candidate), trial->effort, 0};
        Finding finding = survey_run(survey, probe_truth, &truth);
        if (finding == FINDING_FAILS && balance->steady.system->is_function) {
            return verdict_on_claim(source, DIAGNOSIS_NONE, "is not a stationary point.");
        }
        if (finding == FINDING_FAILS) {
            return verdict_on_claim(
                source, DIAGNOSIS_NONE,
                truth.has_balanced && claims.items[k].is_family
                    ? "is not an equilibrium for every whole number."
                    : "is not an equilibrium: the forces do not balance there.");
        }
        if (finding == FINDING_NONE) {
            return verdict_undecided();
        }
        if (!truth.has_balanced && trial->effort == EFFORT_FULL &&
            (k + 1 == claims.count || claims.items[k + 1].source != source)) {
            return truth.was_real ? verdict_on_claim(source, DIAGNOSIS_NONE, absent)
                                  : verdict_on_claim(source, DIAGNOSIS_NONE, "is never real.");
        }
    }
    return verdict_correct(NULL);
}

typedef struct {
    const Rest *rest;
    PositionClaims claims;
    Matrix compared; // the coordinates in which a claim has to match
    Matrix *gaps;    // for each known equilibrium, and within that each claim
    Matrix *jacobians;
    size_t searches, doubts; // in how many searches a root could not be confirmed
    bool misses_continuum;
} Census;

static Finding find_known(Census *census, Point *point, size_t k) {
    const Candidate *known = &census->rest->sought.items[k];
    Standing standing = candidate_test(known, point, NULL);
    if (standing != STANDING_BALANCED) {
        return standing == STANDING_BLURRED ? FINDING_BLURRED : FINDING_HOLDS;
    }
    Finding best = FINDING_FAILS;
    for (size_t c = 0; c < census->claims.count && best != FINDING_HOLDS; c++) {
        Matrix gap = census->gaps[k * census->claims.count + c];
        Finding match = FINDING_HOLDS;
        for (size_t i = 0; i < gap.rows; i++) {
            Sign sign = point_value(point, gap.entries[i])->sign;
            match =
                finding_both(match, sign == SIGN_UNDEFINED ? FINDING_FAILS : finding_of_zero(sign));
        }
        best = match == FINDING_FAILS ? best : match;
    }
    if (best == FINDING_FAILS) {
        Matrix q = census->rest->balance->steady.system->coordinates;
        census->misses_continuum =
            !matrix_is_steady(matrix_substitute(census->compared, q, known->position));
    }
    return best;
}

// How far the point's own position is from the nearest claim. Only so many members of a family are
// written out, so a root beyond the last of them counts as matched.
static double distance_to_claims(const Census *census, Point *point) {
    const Statics *statics = census->rest->statics;
    Matrix q = statics->balance->steady.system->coordinates;
    double nearest = INFINITY, *reach = ARENA_NEW(point_precision(point).arena, double, q.rows);
    for (size_t c = 0; c < census->claims.count; c++) {
        double distance = 0;
        for (size_t j = 0; j < census->compared.rows; j++) {
            size_t i = matrix_index(q, census->compared.entries[j]);
            double here = ball_to_double(point_value(point, q.entries[i]));
            double there =
                ball_to_double(point_value(point, census->claims.items[c].position.entries[i]));
            distance = fmax(distance, search_distance(statics->axes + i, 1, &here, &there));
            reach[i] = fmax(
                reach[i],
                census->claims.items[c].is_family && !statics->axes[i].is_angle ? there / here : 0);
        }
        nearest = fmin(nearest, distance);
    }
    for (size_t i = 0; i < q.rows; i++) {
        nearest = reach[i] > 0 && reach[i] < 1 ? 0 : nearest;
    }
    return nearest;
}

static void move_to(Point *point, Matrix q, const double *position) {
    for (size_t i = 0; i < q.rows; i++) {
        point_set(point, q.entries[i], ball_from_double(point_precision(point), position[i]));
    }
}

static Finding find_root(Census *census, Point *point, const double *root) {
    const Balance *balance = census->rest->balance;
    Matrix q = balance->steady.system->coordinates;
    double *polished = ARENA_NEW(point_precision(point).arena, double, q.rows);
    move_to(point, q, root);
    if (distance_to_claims(census, point) < SAME_PLACE) {
        return FINDING_HOLDS;
    }
    for (size_t c = 0; c < balance->contact_count; c++) {
        move_to(point, q, root);
        if (!polish_root(point, balance->contacts[c].residuals, census->jacobians[c],
                         balance->unknowns)) {
            continue;
        }
        for (size_t i = 0; i < q.rows; i++) {
            polished[i] = ball_to_double(point_value(point, q.entries[i]));
        }
        // A multiple root is still a small part of the way off.
        double moved = search_distance(census->rest->statics->axes, q.rows, root, polished);
        if (moved < POLISHING_REACH) {
            return distance_to_claims(census, point) < SAME_PLACE + moved ? FINDING_HOLDS
                                                                          : FINDING_FAILS;
        }
    }
    census->doubts++;
    return FINDING_HOLDS;
}

static size_t searches_for(size_t unknowns) {
    size_t count = SEARCHES;
    while (unknowns-- > 1 && count / 2 >= FEWEST_SEARCHES) {
        count /= 2;
    }
    return count;
}

static Equilibria search_once(const Rest *rest, const double *parameters) {
    uint64_t key = 1;
    for (size_t k = 0; k < rest->statics->parameters.rows; k++) {
        key = hash_mix(key, hash_double(parameters[k]));
    }
    const Equilibria *earlier = map_get(rest->searches, key);
    if (earlier) {
        statics_load(rest->statics, parameters);
        return *earlier;
    }
    Equilibria *found = ARENA_NEW(rest->searches->arena, Equilibria, 1);
    *found = statics_search(rest->searches->arena, rest->statics, parameters);
    map_put(rest->searches, key, found);
    return *found;
}

static Finding search_at(Census *census, Point *point) {
    Statics *statics = census->rest->statics;
    Arena *arena = point_precision(point).arena;
    double *parameters = ARENA_NEW(arena, double, statics->parameters.rows);
    for (size_t k = 0; k < statics->parameters.rows; k++) {
        parameters[k] = ball_to_double(point_value(point, statics->parameters.entries[k]));
        if (!(fabs(parameters[k]) < MODERATE && fabs(parameters[k]) > 1 / MODERATE) &&
            census->searches) {
            return FINDING_HOLDS;
        }
    }
    if (census->searches >=
        (statics->parameters.rows ? searches_for(statics->balance->unknowns.rows) : 1)) {
        return FINDING_HOLDS;
    }
    census->searches++;
    Equilibria found = search_once(census->rest, parameters);
    size_t doubts = census->doubts;
    for (size_t k = 0; k < found.count; k++) {
        if (find_root(census, point, found.items[k].position) == FINDING_FAILS) {
            census->misses_continuum = !found.items[k].is_isolated;
            return FINDING_FAILS;
        }
    }
    census->doubts = doubts + (census->doubts > doubts);
    return FINDING_HOLDS;
}

static Finding probe_census(Point *point, void *context) {
    Census *census = context;
    Finding finding = FINDING_HOLDS;
    for (size_t k = 0; k < census->rest->sought.count && finding == FINDING_HOLDS; k++) {
        finding = find_known(census, point, k);
    }
    return finding == FINDING_HOLDS ? search_at(census, point) : finding;
}

Rest rest_new(Statics *statics) {
    const Balance *balance = statics->balance;
    const System *system = balance->steady.system;
    Rest rest = {balance, statics, candidates_solve(balance),
                 .searches = ARENA_NEW(system->arena, Map, 1)};
    rest.searches->arena = system->arena;
    Matrix needs = matrix_new(system->pool, 0, 1);
    // An arbitrary position is sought too, to meet any region that is free of force.
    for (size_t k = 0; k <= rest.known.count; k++) {
        const Candidate next = k < rest.known.count ? rest.known.items[k]
                                                    : candidate_new(balance, system->coordinates);
        ARENA_PUSH(system->arena, rest.sought.items, rest.sought.count, next);
        needs = matrix_join(needs, candidate_needs(&next));
    }
    rest.census_domain = domain_remembering(balance->domain, needs);
    return rest;
}

static Census census_new(const Rest *rest, PositionClaims claims) {
    const Balance *balance = rest->balance;
    Arena *arena = balance->steady.system->arena;
    const Candidates known = rest->sought;
    Census census = {
        .rest = rest,
        .claims = claims,
        .compared = balance->unknowns.rows ? balance->unknowns : steady_resting(&balance->steady),
        .gaps = ARENA_NEW(arena, Matrix, known.count * claims.count),
        .jacobians = ARENA_NEW(arena, Matrix, balance->contact_count),
    };
    for (size_t k = 0; k < known.count * claims.count; k++) {
        Matrix gaps = position_gaps(balance, claims.items[k % claims.count].position,
                                    known.items[k / claims.count].position);
        census.gaps[k] =
            matrix_substitute(census.compared, balance->steady.system->coordinates, gaps);
    }
    for (size_t c = 0; c < balance->contact_count; c++) {
        census.jacobians[c] = matrix_jacobian(balance->contacts[c].residuals, balance->unknowns);
    }
    return census;
}

// A value given to a cyclic coordinate is as good as any other.
static const char *note_on_cyclic(const Census *census) {
    const Steady *steady = &census->rest->balance->steady;
    Matrix q = steady->system->coordinates;
    for (size_t i = 0; i < q.rows && census->claims.count; i++) {
        if (!matrix_holds(census->compared, q.entries[i]) && !steady_is_moving(steady, i) &&
            census->claims.items[0].position.entries[i] != q.entries[i]) {
            return arena_format(steady->system->arena, "Any other value of %s would do as well.",
                                q.entries[i]->symbol->name);
        }
    }
    return NULL;
}

Verdict assess_equilibria(const Trial *trial, const Rest *rest, Matrix integers, Matrix rows) {
    PositionClaims claims = {0};
    for (size_t k = 0; k < rows.rows; k++) {
        add_members(trial->arena, &claims, integers,
                    (PositionClaim){matrix_flat(matrix_row(rows, k)), k + 1, false});
    }
    Verdict verdict = assess_each(trial, rest->balance, claims);
    if (verdict.outcome != OUTCOME_CORRECT || trial->effort != EFFORT_FULL) {
        return verdict;
    }
    Census census = census_new(rest, claims);

    Matrix subject = rest->balance->contacts->residuals;

    Finding finding = survey_run((Survey){rest->census_domain, subject, EFFORT_FULL, CENSUS_POINTS},
                                 probe_census, &census);
    if (finding == FINDING_FAILS && rest->balance->steady.system->is_function) {
        return verdict_incorrect(
            DIAGNOSIS_INCOMPLETE,
            "A stationary point is missing. Maxima, minima and saddles all count.");
    }
    if (finding == FINDING_FAILS && census.misses_continuum) {
        return verdict_incorrect(
            DIAGNOSIS_INCOMPLETE,
            "There is a whole continuum of equilibria. Leave out a coordinate that "
            "may take any value, and give the others in terms of it.");
    }
    if (finding == FINDING_FAILS) {
        return verdict_incorrect(
            DIAGNOSIS_INCOMPLETE,
            "An equilibrium is missing. Those that are unstable count, and so do "
            "any that exist for only some values of the parameters.");
    }
    return finding == FINDING_HOLDS && 4 * census.doubts < census.searches
               ? verdict_correct(note_on_cyclic(&census))
               : verdict_undecided();
}
