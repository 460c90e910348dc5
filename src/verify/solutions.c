#include "verify/solutions.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"

enum {
    NONLINEAR_POINTS = 100,
    HIGHEST_MULTIPLICITY = 4
};

Matrix multipliers_in(const Goal *goal, Matrix equations) {
    return matrix_symbols_among(equations, goal->system ? goal->system->multipliers : (Matrix){0});
}

// Higher for what an equation is more naturally solved for.
static int precedence(const Symbol *symbol) {
    return symbol->is_hidden              ? -3
           : symbol->role == ROLE_VARYING ? (int)symbol->order
           : symbol->role == ROLE_TIME    ? -1
                                          : -2;
}

static Matrix with_precedence(Matrix symbols, int lowest, Matrix excluded) {
    Matrix found = {.pool = symbols.pool, .columns = 1};
    for (size_t i = 0; i < symbols.rows; i++) {
        if (precedence(symbols.entries[i]->symbol) >= lowest &&
            !matrix_holds(excluded, symbols.entries[i])) {
            ARENA_PUSH(pool_arena(found.pool), found.entries, found.rows, symbols.entries[i]);
        }
    }
    return found;
}

Matrix leading_symbols(const Goal *goal, Matrix equations) {
    const Matrix symbols = matrix_symbols(equations), multipliers = multipliers_in(goal, equations);
    int lowest = matrix_order(equations);
    while (lowest > -2 && with_precedence(symbols, lowest, multipliers).rows == 0) {
        lowest--;
    }
    return with_precedence(symbols, lowest, multipliers);
}

Domain *solutions_of(const Goal *goal, Matrix equations) {
    const System *system = goal->system;
    Matrix unknowns = goal->unknowns.rows ? goal->unknowns : leading_symbols(goal, equations);
    const int order = matrix_order(unknowns);
    unknowns = matrix_union(unknowns, multipliers_in(goal, equations));
    size_t preferred = unknowns.rows;
    const Matrix symbols = matrix_symbols(equations);
    if (!goal->unknowns.rows) {
        // A system's parameters are given, so they are solved for only where nothing else can be.
        const bool keeps_parameters = system && matrix_order(equations) >= 0;
        unknowns = matrix_union(unknowns,
                                with_precedence(symbols, keeps_parameters ? 0 : -2, (Matrix){0}));
    }
    if (system && constraint_equations(system, goal->level, 2).rows > 0) {
        const Matrix layers[] = {system->coordinates, system->velocities, system->accelerations};
        const int lowest = goal->unknowns.rows && order == 2 ? 2 : 0;
        preferred = lowest == 2 ? 0 : preferred;
        for (int layer = 2; layer >= lowest; layer--) {
            equations = matrix_join(equations, constraint_equations(system, goal->level, layer));
            unknowns = matrix_union(unknowns, layers[layer]);
        }
    }
    return domain_solving(goal->states, equations, unknowns, preferred);
}

typedef struct {
    Matrix premises, conclusions;
    Matrix freedom; // how the conclusions change with the free symbols
    size_t solutions_seen;
} Implication;

static Finding probe_implication(Point *point, void *context) {
    Implication *implication = context;
    for (size_t i = 0; i < implication->premises.rows; i++) {
        const Sign sign = point_value(point, implication->premises.entries[i])->sign;
        if (sign != SIGN_ZERO) {
            return sign == SIGN_BLURRED ? FINDING_BLURRED : FINDING_NONE;
        }
    }
    for (size_t i = 0; i < implication->conclusions.rows; i++) {
        if (point_value(point, implication->conclusions.entries[i])->sign == SIGN_UNDEFINED) {
            return FINDING_FAILS;
        }
    }
    const Finding finding = finding_of_span(point, implication->freedom, implication->conclusions);
    implication->solutions_seen += finding == FINDING_HOLDS;
    return finding;
}

// Newton's method cannot pin down a repeated root, but that is a simple root of a derivative.
static Finding search_repeated_roots(const Trial *trial, Implication *implication,
                                     const Domain *plain) {
    const Expr *unknown = plain->unknowns.entries[0];
    const Expr *derivative = implication->premises.entries[0];
    for (int times = 1; times < HIGHEST_MULTIPLICITY; times++) {
        derivative = expr_partial(derivative, unknown);
        if (!expr_depends_on(derivative, unknown)) {
            break;
        }
        Domain *roots = solutions_of(trial->goal, matrix_of(derivative));
        roots->ignores_ranges = plain->ignores_ranges;
        const Survey survey = {roots, implication->conclusions, EFFORT_SEARCH, 0};
        if (survey_run(survey, probe_implication, implication) == FINDING_FAILS) {
            return FINDING_FAILS;
        }
    }
    return implication->solutions_seen > 0 ? FINDING_HOLDS : FINDING_NONE;
}

static Finding survey_solutions(const Trial *trial, Implication *implication,
                                const Domain *solutions) {
    const Matrix leading = {solutions->unknowns.pool, solutions->preferred, 1,
                            solutions->unknowns.entries};
    const bool is_simple = solutions->is_linear ||
                           (leading.rows == 1 && matrix_is_affine(implication->premises, leading));
    const bool is_thorough = trial->effort == EFFORT_FULL && !is_simple;
    const Survey survey = {solutions, matrix_join(implication->premises, implication->conclusions),
                           trial->effort, is_thorough ? NONLINEAR_POINTS : 0};
    const Finding finding = survey_run(survey, probe_implication, implication);
    if (finding == FINDING_FAILS || !is_thorough || implication->premises.rows != 1) {
        return finding;
    }
    implication->solutions_seen = finding == FINDING_HOLDS;
    return search_repeated_roots(trial, implication, solutions);
}

Finding solutions_satisfy(const Trial *trial, Matrix premises, Matrix conclusions,
                          Matrix free_symbols) {
    Implication implication = {premises, conclusions, matrix_jacobian(conclusions, free_symbols),
                               0};
    Domain *solutions = solutions_of(trial->goal, premises);
    const Finding finding = survey_solutions(trial, &implication, solutions);
    if (finding != FINDING_NONE) {
        return finding;
    }
    // With no solution in range, as for x = -2 among positive names, any two would be the same.
    solutions->ignores_ranges = true;
    return survey_solutions(trial, &implication, solutions);
}
