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

Finding survey_run(Survey survey, Probe *probe, void *context) {
    Arena *planning = arena_new(), *arithmetic = arena_new();
    const Plan plan = plan_survey(planning, survey);
    Script script = {.numbers.arena = planning};
    const bool is_brief = survey.effort != EFFORT_FULL;
    const size_t tries =
        survey.effort == EFFORT_SEARCH ? SEARCH_TRIES : TRIES_PER_POINT * plan.points;
    const size_t fewest = is_brief ? 1 : FEWEST_POINTS;
    size_t held = 0, blurred = 0, work = 0;
    Finding finding = FINDING_NONE;
    for (size_t attempt = 0; attempt < tries; attempt++) {
        const size_t allowed = is_brief ? GLANCE_WORK : held < fewest ? MOST_WORK : EASY_WORK;
        if (held >= plan.points || finding == FINDING_FAILS || work > allowed) {
            break;
        }
        const Manner manner = {spread_of(attempt), plan.hints, plan.hint_count};
        const Recipe recipe = {survey.domain, NULL,    {arithmetic, 0}, manner, attempt,
                               attempt,       attempt, &work,           &script};
        finding = visit(recipe, probe, context);
        held += finding == FINDING_HOLDS;
        blurred += finding == FINDING_BLURRED && manner.spread == SPREAD_ORDINARY;
    }
    work = 0;
    for (size_t i = 0;
         i < plan.lure_count * TRIES_PER_LURE && finding != FINDING_FAILS && work < GLANCE_WORK;
         i++) {
        const Manner manner = {spread_of(i % TRIES_PER_LURE * OPENING_POINTS / 2), plan.hints,
                               plan.hint_count};
        const Recipe recipe = {
            survey.domain, plan.lures[i / TRIES_PER_LURE], {arithmetic, 0}, manner, i, i, i, &work,
            &script};
        finding = visit(recipe, probe, context);
    }
    arena_free(planning);
    arena_free(arithmetic);
    if (finding == FINDING_FAILS) {
        return finding;
    }
    // Where ordinary points often cannot be resolved, a difference may be hiding among them.
    return held >= fewest && 8 * blurred <= held ? FINDING_HOLDS : FINDING_NONE;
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
