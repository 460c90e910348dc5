#include "mechanics/closed_extremal.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "mechanics/quantity.h"
#include "mechanics/shooting.h"
#include "mechanics/spectrum.h"
#include "mechanics/states.h"
#include "mechanics/steady.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "numeric/survey.h"
#include "simplify/simplify.h"
#include "simplify/zeros.h"

enum {
    MAX_DEGREE = 16,
    MAX_LENGTH = 300, // of a derivative that may yet turn out to be a polynomial's
};

static const Expr *at(const Expr *f, const Expr *x, const Expr *value) {
    return expr_substitute(f, matrix_of(x), matrix_of(value));
}

// The integral from 0, by Taylor's series; NULL unless f is a polynomial in x.
static const Expr *integrate(const Expr *f, const Expr *x) {
    const Expr *zero = expr_integer(x->pool, 0), *sum = zero, *power = x;
    for (int64_t k = 1; k <= MAX_DEGREE; k++) {
        f = simplify(f);
        if (expr_is_zero(f) || simplify_length(f) > MAX_LENGTH) {
            break;
        }
        sum = expr_add(sum, expr_multiply(at(f, x, zero), power));
        power = expr_scale(expr_multiply(power, x), 1, k + 1);
        f = expr_partial(f, x);
    }
    return expr_is_zero(f) ? sum : NULL;
}

// Some y with y'' = c*y + f, for one term f; NULL if none is known.
static const Expr *respond(const Expr *c, const Expr *f, const Expr *x) {
    const Expr *bend = simplify(expr_partial(expr_partial(f, x), x));
    const Expr *ratio = simplify(expr_divide(bend, f)), *integral = integrate(f, x);
    if (!expr_depends_on(ratio, x) && !survey_is_zero(NULL, expr_subtract(ratio, c))) {
        return expr_divide(f, expr_subtract(ratio, c));
    }
    if (!integral || expr_is_zero(c)) {
        return integral ? integrate(integral, x) : NULL;
    }
    const Expr *rest = respond(c, bend, x);
    return rest ? expr_divide(expr_subtract(rest, f), c) : NULL;
}

// Two solutions of y'' = c*y, which are 1 and 0 at `from`.
static bool free_solutions(const Variational *problem, const Expr *c, const Expr **even,
                           const Expr **odd) {
    const Expr *run = expr_subtract(problem->system->time, problem->from);
    Signs signs = expr_signs(system_states(problem->system, STATES_FREE), c);
    const Expr *phase =
        expr_multiply(simplify(expr_sqrt(signs.negative ? expr_negate(c) : c)), run);
    *even = expr_call(signs.negative ? FUNCTION_COS : FUNCTION_COSH, phase);
    *odd = expr_call(signs.negative ? FUNCTION_SIN : FUNCTION_SINH, phase);
    if (expr_is_zero(c)) {
        *even = expr_integer(c->pool, 1);
        *odd = run;
    }
    return !(signs.negative && signs.positive);
}

static const Expr *solve_linear(const Variational *problem, size_t i, const Expr *curvature) {
    const Expr *x = problem->system->time, *y = problem->system->coordinates.entries[i];
    const Expr *zero = expr_integer(x->pool, 0), *forced = zero, *even, *odd;
    const Expr *c = simplify(expr_partial(curvature, y)), *f = simplify(at(curvature, y, zero));
    if (!matrix_is_steady(matrix_of(c)) || matrix_order(matrix_of(f)) >= 0 ||
        !free_solutions(problem, c, &even, &odd)) {
        return NULL;
    }
    Matrix terms = simplify_terms(f);
    for (size_t k = 0; k < terms.rows && !expr_is_zero(f); k++) {
        const Expr *response = respond(c, terms.entries[k], x);
        if (!response) {
            return NULL;
        }
        forced = expr_add(forced, response);
    }
    const Expr *start = expr_subtract(problem->first.entries[i], at(forced, x, problem->from));
    const Expr *part = expr_add(forced, expr_multiply(start, even));
    const Expr *lack = expr_subtract(problem->last.entries[i], at(part, x, problem->to));
    return expr_add(part, expr_multiply(expr_divide(lack, at(odd, x, problem->to)), odd));
}

static bool is_extremal(const Variational *problem, Matrix curve) {
    const System *system = problem->system;
    Matrix faults =
        matrix_join(variational_on_curve(system, quantity_of(system, QUANTITY_EOM), curve),
                    variational_misses(problem, curve));
    return matrix_order(curve) < 0 &&
           survey_zero(system_states(system, STATES_FREE), faults, EFFORT_FULL) == FINDING_HOLDS;
}

static bool solve_algebraic(const Variational *problem, Matrix *curve) {
    const System *system = problem->system;
    Zeros zeros = zeros_find(quantity_of(system, QUANTITY_EOM), system->coordinates);
    for (size_t k = 0; k < zeros.count; k++) {
        *curve = zeros.items[k];
        if (is_extremal(problem, *curve)) {
            return true;
        }
    }
    return false;
}

static Matrix chord(const Variational *problem) {
    const Expr *share = expr_divide(expr_subtract(problem->system->time, problem->from),
                                    expr_subtract(problem->to, problem->from));
    return matrix_add(problem->first,
                      matrix_scale(share, matrix_subtract(problem->last, problem->first)));
}

bool extremal_closed_form(const Variational *problem, Matrix *curve) {
    if (!problem->flow) {
        return !problem->system->multipliers.rows && solve_algebraic(problem, curve);
    }
    Matrix curvatures = simplify_matrix(quantity_of(problem->system, QUANTITY_ACCELERATIONS));
    *curve = chord(problem);
    for (size_t i = 0; i < curvatures.rows; i++) {
        const Expr *solution = solve_linear(problem, i, curvatures.entries[i]);
        curve->entries[i] = solution ? solution : curve->entries[i];
    }
    *curve = simplify_matrix(*curve);
    return is_extremal(problem, *curve);
}

const Expr *variational_exact_value(const Variational *problem, Matrix curve) {
    const Expr *x = problem->system->time, *integrand = variational_along(problem, curve);
    const Expr *integral = integrate(integrand, x);
    if (!integral || !survey_is_zero(NULL, expr_subtract(expr_partial(integral, x), integrand))) {
        return NULL;
    }
    return simplify(expr_subtract(at(integral, x, problem->to), at(integral, x, problem->from)));
}

bool variational_is_algebraic(const Variational *problem) {
    const System *system = problem->system;
    Matrix euler = simplify_matrix(quantity_of(system, QUANTITY_EOM));
    size_t rank = 0;
    return matrix_order(euler) == 0 && matrix_is_affine(euler, system->coordinates) &&
           survey_rank(NULL, matrix_jacobian(euler, system->coordinates), &rank) &&
           rank == euler.rows;
}

bool parameters_have_values(Matrix parameters, Error *error) {
    for (size_t k = 0; k < parameters.rows; k++) {
        const Symbol *symbol = parameters.entries[k]->symbol;
        if (!symbol->has_value) {
            return error_set(error, "This can be found only as a number, so %s needs a value.",
                             symbol->name);
        }
    }
    return true;
}

bool variational_read_curve(const Variational *problem, const Field *field, Matrix *curve,
                            Error *error) {
    const System *system = problem->system;
    const Syntax *syntax;
    if (!parse_field(system->arena, system->scope, field, &syntax, error)) {
        return false;
    }
    SyntaxList members = syntax_items(system->arena, syntax);
    *curve = matrix_new(system->pool, 0, 1);
    for (size_t k = 0; k < members.count; k++) {
        const Syntax *member = members.items[k];
        Value name = {0}, value;
        bool is_named = member->kind == SYNTAX_RELATION;
        if ((is_named && !lower_value(system->scope, member->children[0], &name, error)) ||
            !lower_value(system->scope, is_named ? member->children[1] : member, &value, error)) {
            return field_place(field, error);
        }
        if (is_named && matrix_index(system->coordinates, name.matrix.entries[0]) != curve->rows) {
            return field_error(field, error, "Give the coordinates in the file's order.");
        }
        *curve = matrix_join(*curve, value.matrix);
    }
    if (curve->rows != system->coordinates.rows || matrix_order(*curve) >= 0) {
        return field_error(field, error, "A curve is a function of %s for each coordinate.",
                           system->time->symbol->name);
    }
    return true;
}

const Expr *variational_j(Variational *problem, const Field *curve, bool *is_exact, Error *error) {
    const System *system = problem->system;
    Matrix functions;
    Extremals found = {0};
    if (curve && !variational_read_curve(problem, curve, &functions, error)) {
        return NULL;
    }
    bool has_curve = curve || extremal_closed_form(problem, &functions);
    const Expr *exact = has_curve ? variational_exact_value(problem, functions) : NULL;
    if (is_exact) {
        *is_exact = exact;
    }
    if (exact || !parameters_have_values(system->parameters, error)) {
        return exact;
    }
    double value;
    if (curve || (has_curve && !problem->flow)) {
        return variational_value(problem, NULL, functions, &value, error)
                   ? expr_from_double(system->pool, value)
                   : NULL;
    }
    if (extremals_find(system->arena, problem, NULL, &found, error) && !found.count) {
        error_set(error, "No extremal joins the ends, so J needs a curve to be taken along.");
    }
    return found.count ? expr_from_double(system->pool, found.items[0].value) : NULL;
}
