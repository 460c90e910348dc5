#include "mechanics/balance.h"

#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "mechanics/quantity.h"
#include "mechanics/states.h"
#include "numeric/solve.h"
#include "numeric/survey.h"

enum {
    MAX_ONE_SIDED = 6
};

Matrix matrix_without_zeros(const Domain *domain, Matrix m) {
    Matrix kept = matrix_new(m.pool, 0, 1);
    for (size_t i = 0; i < matrix_size(m); i++) {
        if (!survey_is_zero(domain, m.entries[i])) {
            kept = matrix_join(kept, matrix_of(m.entries[i]));
        }
    }
    return kept;
}

// A derivative would not show a step, such as that of sign(x).
static bool varies_with(const Domain *domain, Matrix m, const Expr *symbol) {
    if (!matrix_depends_on(m, matrix_of(symbol))) {
        return false;
    }
    const Expr *other = expr_symbol(m.pool, "#other", ROLE_PARAMETER);
    other->symbol->lower = symbol->symbol->lower;
    other->symbol->upper = symbol->symbol->upper;
    Matrix change = matrix_subtract(matrix_substitute(m, matrix_of(symbol), matrix_of(other)), m);
    return survey_zero(domain, change, EFFORT_FULL) != FINDING_HOLDS;
}

// What has to hold at all times is asked at a few unrelated ones.
static Matrix at_all_times(const Balance *balance, Matrix m) {
    static const Rational times[] = {{0, 1}, {37, 101}, {149, 89}, {-571, 211}};
    const Expr *time = balance->steady.system->time;
    size_t count = varies_with(balance->domain, m, time) ? COUNT_OF(times) : 1;
    Matrix all = matrix_new(m.pool, 0, 1);
    for (size_t k = 0; k < count; k++) {
        const Expr *value = expr_fraction(m.pool, times[k].numerator, times[k].denominator);
        all = matrix_join(all, matrix_substitute(m, matrix_of(time), matrix_of(value)));
    }
    return all;
}

// The multipliers that leave least of `forces` unbalanced. Unlike those from a choice of
// equations, they are finite wherever the constraints are independent.
static bool fit_multipliers(const Balance *balance, Matrix forces, Contact *contact, Error *error) {
    const System *system = balance->steady.system;
    Matrix zeros = matrix_new(system->pool, system->multipliers.rows, 1);
    Matrix active = matrix_new(system->pool, 0, 1), fitted = active;
    for (size_t k = 0; k < zeros.rows; k++) {
        if (contact->is_active[k]) {
            active = matrix_join(active, matrix_row(system->multipliers, k));
        }
    }
    Matrix normals = matrix_negate(matrix_transpose(matrix_jacobian(forces, active)));
    Matrix load = matrix_substitute(forces, system->multipliers, zeros);
    if (active.rows &&
        !matrix_solve(balance->domain, matrix_multiply(normals, matrix_transpose(normals)),
                      matrix_multiply(normals, load), &fitted)) {
        return error_set(error, "The constraints are not independent of each other.");
    }
    contact->multipliers = zeros;
    for (size_t k = 0, used = 0; k < zeros.rows; k++) {
        if (contact->is_active[k]) {
            zeros.entries[k] = fitted.entries[used++];
        }
    }
    return true;
}

static void measure_unrest(const Balance *balance, Matrix unbalanced, Contact *contact) {
    const System *system = balance->steady.system;
    Matrix mass, response;
    Error unused = {0};
    contact->inertia = contact->unrest = expr_integer(system->pool, 1);
    if (!quantity_derive(system, QUANTITY_MASS_MATRIX, &mass, &unused)) {
        return;
    }
    mass = steady_apply(&balance->steady, mass);
    if (matrix_depends_on(mass, system->coordinates) &&
        matrix_solve(balance->domain, mass, unbalanced, &response)) {
        contact->inertia = matrix_determinant(balance->domain, mass);
        contact->unrest = matrix_dot(unbalanced, response);
    }
}

// What `assume` lines require of the position.
static Matrix assumed_margins(const Balance *balance) {
    Matrix margins = matrix_new(balance->steady.system->pool, 0, 1);
    for (const Domain *domain = balance->domain; domain; domain = domain->wider) {
        if (domain->positive && matrix_order(matrix_of(domain->positive)) == 0) {
            margins = matrix_join(margins, matrix_of(domain->positive));
        }
    }
    return margins;
}

// Bit i of `released` frees the i-th one-sided constraint.
static bool state_contact(const Balance *balance, Matrix forces, size_t released, Contact *contact,
                          Error *error) {
    const System *system = balance->steady.system;
    size_t count = system->multipliers.rows;
    Matrix held = matrix_new(system->pool, 0, 1), margins = assumed_margins(balance);
    contact->is_active = ARENA_NEW(system->arena, bool, count);
    for (size_t k = 0, bit = 0; k < count; k++) {
        Constraint constraint = system->constraints[k];
        Matrix g = steady_apply(&balance->steady, matrix_of(constraint.function));
        Matrix multiplier = matrix_row(system->multipliers, k);
        bool is_one_sided = constraint.kind == CONSTRAINT_ONE_SIDED;
        contact->is_active[k] = !is_one_sided || !(released >> bit++ & 1);
        if (contact->is_active[k]) {
            held = matrix_join(held, g);
        } else {
            forces = matrix_at_zero(forces, multiplier);
        }
        if (is_one_sided) {
            const Expr *sign = expr_integer(system->pool, constraint.allowed_sign);
            margins =
                matrix_join(margins, matrix_scale(sign, contact->is_active[k] ? multiplier : g));
        }
    }
    if (!fit_multipliers(balance, forces, contact, error)) {
        return false;
    }
    Matrix unbalanced = matrix_substitute(forces, system->multipliers, contact->multipliers);
    contact->equations = matrix_without_zeros(balance->domain, matrix_join(held, forces));
    contact->residuals =
        matrix_without_zeros(balance->domain, at_all_times(balance, matrix_join(held, unbalanced)));
    contact->margins = at_all_times(
        balance, matrix_substitute(margins, system->multipliers, contact->multipliers));
    measure_unrest(balance, unbalanced, contact);
    return true;
}

// An equilibrium may lie on the edge of a range, as a spherical pendulum's do.
static Matrix range_margins(const Expr *q, bool is_angle) {
    const Expr *lower = q->symbol->lower, *upper = q->symbol->upper;
    Matrix margins = matrix_new(q->pool, 0, 1);
    if (is_angle && lower && upper) {
        const Expr *half = expr_scale(expr_subtract(upper, lower), 1, 2);
        const Expr *offset = expr_subtract(q, expr_add(lower, half));
        bool is_whole = expr_is_constant(half) && expr_value(half) >= M_PI;
        return is_whole ? margins
                        : matrix_of(expr_subtract(expr_call(FUNCTION_COS, offset),
                                                  expr_call(FUNCTION_COS, half)));
    }
    if (lower && !is_angle) {
        margins = matrix_of(expr_subtract(q, lower));
    }
    return upper && !is_angle ? matrix_join(margins, matrix_of(expr_subtract(upper, q))) : margins;
}

static void classify_coordinates(Balance *balance) {
    const System *system = balance->steady.system;
    Matrix all = matrix_new(system->pool, 0, 1);
    for (size_t c = 0; c < balance->contact_count; c++) {
        all = matrix_join(all, balance->contacts[c].residuals);
    }
    balance->unknowns = matrix_new(system->pool, 0, 1);
    balance->is_angle = ARENA_NEW(system->arena, bool, system->coordinates.rows);
    for (size_t i = 0; i < system->coordinates.rows; i++) {
        const Expr *q = system->coordinates.entries[i];
        if (!varies_with(balance->domain, all, q)) {
            continue;
        }
        const Expr *turned = expr_add(q, expr_scale(expr_pi(system->pool), 2, 1));
        Matrix change =
            matrix_subtract(matrix_substitute(all, matrix_of(q), matrix_of(turned)), all);
        balance->is_angle[i] = survey_zero(balance->domain, change, EFFORT_FULL) == FINDING_HOLDS;
        balance->unknowns = matrix_join(balance->unknowns, matrix_of(q));
        for (size_t c = 0; c < balance->contact_count; c++) {
            Matrix *margins = &balance->contacts[c].margins;
            *margins = matrix_join(*margins, range_margins(q, balance->is_angle[i]));
        }
    }
}

Matrix balance_equations(const System *system) {
    Matrix eom = quantity_of(system, QUANTITY_EOM);
    return system->is_function ? matrix_negate(eom) : eom;
}

const Balance *balance_new(const Steady *steady, Error *error) {
    const System *system = steady->system;
    Matrix eom;
    size_t one_sided = 0;
    for (size_t k = 0; k < system->multipliers.rows; k++) {
        one_sided += system->constraints[k].kind == CONSTRAINT_ONE_SIDED;
    }
    if (one_sided && system->is_function) {
        error_set(error, "A function's constraints must be equations. Give bounds with 'range'.");
        return NULL;
    }
    if (one_sided > MAX_ONE_SIDED) {
        error_set(error, "Equilibria can be found with up to %d one-sided constraints.",
                  MAX_ONE_SIDED);
        return NULL;
    }
    if (!quantity_derive(system, QUANTITY_EOM, &eom, error)) {
        return NULL;
    }
    Balance *balance = ARENA_NEW(system->arena, Balance, 1);
    balance->steady = *steady;
    balance->domain = system_states(system, STATES_FREE);
    balance->contact_count = (size_t)1 << one_sided;
    balance->contacts = ARENA_NEW(system->arena, Contact, balance->contact_count);
    for (size_t c = 0; c < balance->contact_count; c++) {
        if (!state_contact(balance, steady_apply(steady, balance_equations(system)), c,
                           &balance->contacts[c], error)) {
            return NULL;
        }
    }
    classify_coordinates(balance);
    return balance;
}
