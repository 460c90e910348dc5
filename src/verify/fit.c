// Slips found by solving for them: an unknown is put in as a factor or a term, its value is found
// at many states, and those values are recognised as a monomial.
#include "algebra/inspect.h"
#include "notation/lower.h"
#include "simplify/simplify.h"
#include "verify/inquiry.h"
#include "verify/monomial.h"

enum {
    MOST_ATOMS = 48,
    SPARE_POINTS = 4,
    MOST_PARAMETERS = 3
};

typedef struct {
    Site site;
    const Domain *mended; // where the unknown makes the answer right; NULL once it has failed
    double *values;
} Guess;

typedef struct {
    const Expr *unknown;
    Guess *guesses;
    size_t guess_count;
    Samples samples;
    double *atom_values;
    size_t wanted_points;
} Fitting;

// Parameters first, then other symbols, then calls and roots.
static int atom_rank(const Expr *node) {
    if (node->kind == EXPR_SYMBOL) {
        return node->symbol->is_hidden                ? -1
               : node->symbol->role == ROLE_PARAMETER ? 0
               : node->symbol->order < 2              ? 1
                                                      : 3;
    }
    const bool is_root = node->kind == EXPR_POWER && node->right->number.denominator != 1;
    return (node->kind == EXPR_FUNCTION || is_root) && !expr_is_constant(node) ? 2 : -1;
}

static Matrix atoms_of(const Inquiry *inquiry) {
    const Matrix truth = inquiry->trial->goal->truth;
    Matrix subject = matrix_join(inquiry->value, truth);
    if (matrix_symbols(subject).rows < MOST_ATOMS && !matrix_has_hidden(subject)) {
        subject = matrix_join(subject, simplify_matrix(truth));
    }
    const Matrix nodes = matrix_nodes(inquiry->trial->arena, subject);
    Matrix atoms = {.pool = subject.pool, .columns = 1};
    for (int rank = 0; rank <= 3; rank++) {
        for (size_t i = 0; i < nodes.rows && atoms.rows < MOST_ATOMS; i++) {
            if (atom_rank(nodes.entries[i]) == rank) {
                ARENA_PUSH(inquiry->trial->arena, atoms.entries, atoms.rows, nodes.entries[i]);
            }
        }
    }
    return atoms;
}

static Finding probe_guesses(Point *point, void *context) {
    Fitting *fitting = context;
    const size_t at = fitting->samples.points;
    bool any_is_left = false;
    for (size_t j = 0; j < fitting->samples.atoms.rows; j++) {
        const Ball *atom = point_value(point, fitting->samples.atoms.entries[j]);
        if (!ball_is_known(atom)) {
            return finding_of_zero(atom->sign);
        }
        fitting->atom_values[at * fitting->samples.atoms.rows + j] = ball_to_double(atom);
    }
    for (Guess *guess = fitting->guesses; guess && guess < fitting->guesses + fitting->guess_count;
         guess++) {
        if (!guess->mended) {
            continue;
        }
        point_set(point, fitting->unknown, ball_from_double(point_precision(point), 1));
        const Sign trouble = point_narrow(point, guess->mended);
        if (trouble == SIGN_BLURRED) {
            return FINDING_BLURRED;
        }
        guess->values[at] = ball_to_double(point_value(point, fitting->unknown));
        guess->mended = trouble == SIGN_ZERO && guess->values[at] != 0 ? guess->mended : NULL;
        any_is_left |= guess->mended != NULL;
    }
    return ++fitting->samples.points == fitting->wanted_points || !any_is_left ? FINDING_FAILS
                                                                               : FINDING_HOLDS;
}

// What is zero for a right answer; empty where the rule has no such thing. For a set, the members
// are taken to be in the truth's order.
static Matrix residuals_of(const Goal *goal, Matrix value) {
    if (goal->solutions) {
        return value;
    }
    const bool fits = !goal->rule->is_relation && matrix_size(value) == matrix_size(goal->truth);
    return fits ? matrix_subtract(matrix_flat(value), matrix_flat(goal->truth)) : (Matrix){0};
}

static Fitting fit_sites(Inquiry *inquiry, SyntaxKind operation) {
    const Goal *goal = inquiry->trial->goal;
    Arena *arena = inquiry->trial->arena;
    Fitting fitting = {.unknown = expr_helper(inquiry->value.pool, "#fit")};
    if (inquiry->repairs_left == 0 || residuals_of(goal, inquiry->value).rows == 0) {
        return fitting;
    }
    fitting.samples.atoms = atoms_of(inquiry);
    fitting.wanted_points = fitting.samples.atoms.rows + SPARE_POINTS;
    fitting.atom_values =
        ARENA_NEW(arena, double, (fitting.wanted_points * fitting.samples.atoms.rows));
    fitting.samples.values = fitting.atom_values;
    for (size_t i = 0; i < inquiry->site_count; i++) {
        const Site site = inquiry->sites[i];
        const bool is_open = operation == SYNTAX_PRODUCT || site.kind != SITE_ARGUMENT;
        Matrix value = {0};
        if (is_open && inquiry_combine(inquiry, site.node, operation, fitting.unknown, &value)) {
            const Guess guess = {
                site,
                domain_solving(NULL, residuals_of(goal, value), matrix_of(fitting.unknown), 0),
                ARENA_NEW(arena, double, fitting.wanted_points)};
            ARENA_PUSH(arena, fitting.guesses, fitting.guess_count, guess);
        }
    }
    const Survey survey = {goal->solutions ? goal->solutions : goal->states, inquiry->value,
                           EFFORT_FULL, fitting.wanted_points};
    survey_run(survey, probe_guesses, &fitting);
    if (fitting.samples.points < fitting.wanted_points) {
        fitting.guess_count = 0;
    } else {
        fitting.samples = samples_independent(arena, fitting.samples);
    }
    return fitting;
}

// Any wrong term is the right one times something; only a simple something is a slip.
static bool is_simple(const Inquiry *inquiry, Monomial factor) {
    // Between two products of parameters, a factor of several says no more than "wrong".
    if (matrix_is_steady(inquiry->value) && factor.other_count == 0) {
        return factor.parameter_count <= 1;
    }
    return factor.other_count == 0
               ? factor.parameter_count <= MOST_PARAMETERS
               : factor.other_count == 1 && factor.parameter_count <= 1 && !factor.has_varying_root;
}

static Slip find_fitted(Inquiry *inquiry, SyntaxKind operation, Diagnosis diagnosis) {
    const Fitting fitting = fit_sites(inquiry, operation);
    for (const Guess *guess = fitting.guesses;
         guess && guess < fitting.guesses + fitting.guess_count; guess++) {
        const Monomial found =
            guess->mended ? monomial_fit(inquiry->trial->arena, fitting.samples, guess->values)
                          : (Monomial){0};
        Slip slip = {diagnosis, guess->site, .factor = found.expr};
        if (found.expr && (operation == SYNTAX_SUM || is_simple(inquiry, found)) &&
            inquiry_combine(inquiry, guess->site.node, operation, found.expr, &slip.repaired) &&
            inquiry_accepts(inquiry, slip.repaired)) {
            return slip;
        }
    }
    return (Slip){0};
}

Slip find_fitted_factor(Inquiry *inquiry) {
    return find_fitted(inquiry, SYNTAX_PRODUCT, DIAGNOSIS_FACTOR);
}

Slip find_fitted_term(Inquiry *inquiry) {
    Slip slip = find_fitted(inquiry, SYNTAX_SUM, DIAGNOSIS_MISSING_TERM);
    Value site = {0};
    Error ignored;
    if (!slip.diagnosis ||
        !lower_value(inquiry->trial->goal->scope, slip.site.node, &site, &ignored)) {
        return slip;
    }
    // What has to be added may only cancel a term that appears when the brackets are opened.
    const Matrix terms = simplify_terms(site.matrix.entries[0]);
    for (size_t i = 0; i < terms.rows; i++) {
        if (survey_is_zero(NULL, expr_add(terms.entries[i], slip.factor))) {
            slip.diagnosis = DIAGNOSIS_EXTRA_TERM;
        }
    }
    slip.site.node = NULL;
    return slip;
}
