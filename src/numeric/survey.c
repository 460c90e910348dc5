#include "numeric/survey.h"

#include "numeric/plan.h"
#include "numeric/sample.h"

enum {
    FEWEST_POINTS = 4,
    OPENING_POINTS = 4,
    TRIES_PER_POINT = 60,
    SEARCH_TRIES = 24,
    // In operations of about 0.1 microseconds. Past the first, a survey settles for fewer points.
    EASY_WORK = 1000000,
    MOST_WORK = 3000000,
    GLANCE_WORK = 200000,
    TRIES_PER_LURE = 3,
};

static const mpfr_prec_t precisions[] = {SHORT_BITS, 384, 768, 1280, 3072, 6400};

static Spread spread_of(size_t attempt) {
    static const Spread cycle[] = {SPREAD_WIDE,     SPREAD_ORDINARY, SPREAD_HINTED, SPREAD_WIDE,
                                   SPREAD_ORDINARY, SPREAD_WILD,     SPREAD_HINTED};
    return attempt < OPENING_POINTS ? SPREAD_ORDINARY : cycle[attempt % COUNT_OF(cycle)];
}

// Looks at one point with more and more bits. FINDING_BLURRED if the most were not enough.
static Finding visit(Recipe recipe, Probe *probe, void *context) {
    Finding finding = FINDING_NONE;
    const size_t work_before = *recipe.work;
    for (size_t level = 0; level < COUNT_OF(precisions); level++) {
        arena_reset(recipe.precision.arena);
        recipe.precision.bits = precisions[level];
        Sign trouble = SIGN_ZERO;
        Point *point = point_new(recipe, &trouble);
        finding = point ? probe(point, context) : FINDING_NONE;
        const bool wants_more = point ? finding == FINDING_BLURRED : trouble == SIGN_BLURRED;
        if (!wants_more || *recipe.work - work_before > EASY_WORK) {
            break;
        }
    }
    return finding;
}

typedef struct {
    Survey survey;
    Probe *probe;
    void *context;
    Plan plan;
    Arena *arithmetic;
    Script script;
    size_t tried, held, blurred, work;
} Surveyor;

static Finding visit_number(Surveyor *s, uint64_t seed, Spread spread, const Domain *lure) {
    const Recipe recipe = {.domain = s->survey.domain,
                           .lure = lure,
                           .precision.arena = s->arithmetic,
                           .manner = {spread, s->plan.hints, s->plan.hint_count},
                           .parameter_seed = seed,
                           .position_seed = seed,
                           .rate_seed = seed,
                           .work = &s->work,
                           .script = &s->script};
    return visit(recipe, s->probe, s->context);
}

static size_t fewest_points(const Surveyor *s) {
    return s->survey.effort == EFFORT_FULL ? FEWEST_POINTS : 1;
}

// Goes on until so many points have held or been tried. True if one fails.
static bool fails_at_random(Surveyor *s, size_t points, size_t tries) {
    for (; s->tried < tries && s->held < points; s->tried++) {
        const size_t allowed = s->survey.effort != EFFORT_FULL ? GLANCE_WORK
                               : s->held < FEWEST_POINTS       ? MOST_WORK
                                                               : EASY_WORK;
        if (s->work > allowed) {
            return false;
        }
        const Spread spread = spread_of(s->tried);
        const Finding finding = visit_number(s, s->tried, spread, NULL);
        if (finding == FINDING_FAILS) {
            return true;
        }
        s->held += finding == FINDING_HOLDS;
        s->blurred += finding == FINDING_BLURRED && spread == SPREAD_ORDINARY;
    }
    return false;
}

static bool fails_near_kinks(Surveyor *s) {
    s->work = 0;
    for (size_t i = 0; i < s->plan.lure_count * TRIES_PER_LURE && s->work < GLANCE_WORK; i++) {
        const Spread spread = spread_of(i % TRIES_PER_LURE * OPENING_POINTS / 2);
        if (visit_number(s, i, spread, s->plan.lures[i / TRIES_PER_LURE]) == FINDING_FAILS) {
            return true;
        }
    }
    return false;
}

// Most failures and most glances end within the opening points, which need no plan.
static bool fails(Surveyor *s) {
    const Survey survey = s->survey;
    const size_t least = plan_least_points(survey);
    if (fails_at_random(s, least, OPENING_POINTS)) {
        return true;
    }
    if (s->held == least) {
        return false;
    }
    s->plan = plan_survey(s->script.numbers.arena, survey);
    const size_t tries =
        survey.effort == EFFORT_SEARCH ? SEARCH_TRIES : TRIES_PER_POINT * s->plan.points;
    return fails_at_random(s, s->plan.points, tries) || fails_near_kinks(s);
}

Finding survey_run(Survey survey, Probe *probe, void *context) {
    Surveyor s = {survey, probe, context, .arithmetic = arena_new(),
                  .script.numbers.arena = arena_new()};
    const bool has_failed = fails(&s);
    arena_free(s.script.numbers.arena);
    arena_free(s.arithmetic);
    if (has_failed) {
        return FINDING_FAILS;
    }
    // Where ordinary points often cannot be resolved, a difference may be hiding among them.
    return s.held >= fewest_points(&s) && 8 * s.blurred <= s.held ? FINDING_HOLDS : FINDING_NONE;
}

Finding finding_of_zero(Sign sign) {
    switch (sign) {
    case SIGN_ZERO:
        return FINDING_HOLDS;
    case SIGN_NEGATIVE:
    case SIGN_POSITIVE:
        return FINDING_FAILS;
    case SIGN_BLURRED:
        return FINDING_BLURRED;
    default:
        return FINDING_NONE;
    }
}

Finding finding_both(Finding a, Finding b) {
    if (a == FINDING_FAILS || b == FINDING_FAILS) {
        return FINDING_FAILS;
    }
    return a > b ? a : b;
}

Finding finding_either(Finding a, Finding b) {
    return a == FINDING_HOLDS || b == FINDING_HOLDS ? FINDING_HOLDS : a > b ? a : b;
}

static Finding probe_zero(Point *point, void *context) {
    const Matrix *m = context;
    Finding finding = FINDING_HOLDS;
    for (size_t i = 0; i < matrix_size(*m) && finding != FINDING_FAILS; i++) {
        finding = finding_both(finding, finding_of_zero(point_value(point, m->entries[i])->sign));
    }
    return finding;
}

Finding survey_zero(const Domain *domain, Matrix m, Effort effort) {
    return survey_run((Survey){domain, m, effort, 0}, probe_zero, &m);
}

bool survey_is_zero(const Domain *domain, const Expr *expr) {
    return expr_is_zero(expr) || survey_zero(domain, matrix_of(expr), EFFORT_FULL) == FINDING_HOLDS;
}

Finding finding_of_span(Point *point, Matrix basis, Matrix vector) {
    const Precision precision = point_precision(point);
    const BallMatrix both = ball_matrix_beside(precision, point_matrix(point, basis),
                                               point_matrix(point, matrix_flat(vector)));
    const Elimination elimination = linear_eliminate(precision, both, basis.columns);
    return finding_of_zero(linear_leftover(&elimination));
}

typedef struct {
    Matrix m;
    size_t rank;
} RankProbe;

static Finding probe_rank(Point *point, void *context) {
    RankProbe *probe = context;
    const Elimination elimination =
        linear_eliminate(point_precision(point), point_matrix(point, probe->m), probe->m.columns);
    if (elimination.trouble != SIGN_ZERO) {
        return finding_of_zero(elimination.trouble);
    }
    probe->rank = elimination.rank;
    return FINDING_FAILS; // One point is enough.
}

bool survey_rank(const Domain *domain, Matrix m, size_t *rank) {
    RankProbe probe = {m, 0};
    const bool found =
        survey_run((Survey){domain, m, EFFORT_FULL, 0}, probe_rank, &probe) == FINDING_FAILS;
    *rank = probe.rank;
    return found;
}
