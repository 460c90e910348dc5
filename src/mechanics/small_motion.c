#include "mechanics/small_motion.h"

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "mechanics/candidate.h"
#include "numeric/solve.h"
#include "numeric/survey.h"
#include "simplify/simplify.h"

enum {
    MAX_FREEDOMS = 16
};

static const char singular[] =
    "The mass matrix is singular at that point: these coordinates break down there, "
    "as angles do at a pole. Use others, such as x and y.";

static bool vanishes(const SmallMotion *motion, Matrix m) {
    return survey_zero(motion->domain, m, EFFORT_FULL) == FINDING_HOLDS;
}

typedef struct {
    const Candidate *candidate;
    size_t contact;
    const Expr *size; // of the linear terms
} Smoothness;

static Finding probe_smooth(Point *point, void *context) {
    const Smoothness *test = context;
    const Ball *size = point_value(point, test->size);
    return ball_has_value(size) ? candidate_is_smooth(test->candidate, point, test->contact)
                                : finding_of_zero(size->sign);
}

static bool is_smooth(const SmallMotion *motion, const Candidate *candidate, size_t contact) {
    Matrix entries = linearised_entries(&motion->linear);
    Smoothness test = {candidate, contact, matrix_dot(entries, entries)};
    return survey_run((Survey){motion->domain, entries, EFFORT_GLANCE, 0}, probe_smooth, &test) ==
           FINDING_HOLDS;
}

static Matrix fill_position(const Steady *steady, Matrix position) {
    Matrix q = steady->system->coordinates;
    for (size_t i = 0; i < q.rows; i++) {
        position = steady_complete(steady, position);
        position = matrix_at_zero(position, matrix_row(q, i));
    }
    return position;
}

static const Domain *where_it_exists(const Balance *balance, Matrix position, Matrix margins) {
    const Domain *domain = balance->domain;
    Matrix rates =
        matrix_substitute(balance->steady.rates, balance->steady.system->coordinates, position);
    Matrix values = matrix_join(position, rates);
    const Expr *size = expr_add(expr_integer(values.pool, 1), matrix_dot(values, values));
    domain = expr_is_constant(size) ? domain : domain_where(domain, size);
    margins = matrix_without_zeros(domain, margins);
    for (size_t i = 0; i < margins.rows; i++) {
        domain = expr_is_constant(margins.entries[i]) ? domain
                                                      : domain_where(domain, margins.entries[i]);
    }
    return domain == balance->domain ? domain
                                     : domain_remembering(domain, matrix_new(values.pool, 0, 1));
}

// Entries that are zero become plain zeros, and time goes where it makes no difference.
static Matrix settle(SmallMotion *motion, Matrix m) {
    const System *system = motion->balance->steady.system;
    Matrix time = matrix_of(system->time);
    m = matrix_substitute(m, system->coordinates, motion->position);
    if (matrix_depends_on(m, time)) {
        bool varies = !vanishes(motion, matrix_jacobian(m, time));
        motion->varies |= varies;
        m = varies ? m : matrix_at_zero(m, time);
    }
    for (size_t k = 0; k < matrix_size(m); k++) {
        m.entries[k] =
            survey_is_zero(motion->domain, m.entries[k]) ? expr_integer(m.pool, 0) : m.entries[k];
    }
    return m;
}

static Matrix reversal(Pool *pool, size_t size) {
    Matrix flip = matrix_new(pool, size, size);
    for (size_t i = 0; i < size; i++) {
        matrix_set(flip, i, size - 1 - i, expr_integer(pool, 1));
    }
    return flip;
}

// The earliest coordinates are the ones left free.
static void reduce(SmallMotion *motion) {
    const Linearised *l = &motion->linear;
    Pool *pool = l->mass.pool;
    Matrix flip = reversal(pool, l->coordinates.rows);
    Matrix kernel = matrix_null_space(motion->domain, matrix_multiply(l->normals, flip));
    Matrix basis = matrix_multiply(matrix_multiply(flip, kernel), reversal(pool, kernel.columns));
    motion->basis = basis;
    motion->free = matrix_new(pool, basis.columns, 1);
    for (size_t j = 0; j < basis.columns; j++) {
        size_t i = 0;
        while (expr_is_zero(matrix_at(basis, i, j))) {
            i++;
        }
        motion->free.entries[j] = l->coordinates.entries[i];
    }
    Matrix across = matrix_transpose(basis);
    motion->mass = matrix_multiply(across, matrix_multiply(l->mass, basis));
    motion->damping = matrix_multiply(across, matrix_multiply(l->damping, basis));
    motion->stiffness = matrix_multiply(across, matrix_multiply(l->stiffness, basis));
}

static const SmallMotion *refuse_point(const Balance *balance, Matrix position, Error *error) {
    const Steady *steady = &balance->steady;
    Matrix resting = steady_resting(steady);
    if (!resting.rows) {
        error_set(error, "The system cannot keep up that steady motion.");
        return NULL;
    }
    error_set(error,
              "The point %s is not an equilibrium%s, so there is no small motion about it. Name an "
              "equilibrium with --about%s.",
              steady_describe(steady->system->arena, steady, position, FORM_TEXT),
              steady->system->parameters.rows ? " for all values of the parameters" : "",
              balance->unknowns.rows < resting.rows ? ", or add the rate of a steady motion" : "");
    return NULL;
}

const SmallMotion *small_motion_at(const Balance *balance, Matrix position, Error *error) {
    position = fill_position(&balance->steady, position);
    Candidate candidate = candidate_new(balance, position);
    size_t contact = 0;
    if (!candidate_confirm(balance, &candidate, &contact)) {
        return refuse_point(balance, position, error);
    }
    SmallMotion *motion = ARENA_NEW(balance->steady.system->arena, SmallMotion, 1);
    Linearised *l = &motion->linear;
    *motion = (SmallMotion){
        .balance = balance,
        .domain = where_it_exists(balance, position, candidate.conditions[contact].margins),
        .position = position,
        .linear = linearised_new(balance, &balance->contacts[contact]),
    };
    Matrix *parts[] = {&l->mass, &l->damping, &l->stiffness, &l->normals, &l->drift};
    for (size_t k = 0; k < COUNT_OF(parts); k++) {
        *parts[k] = settle(motion, *parts[k]);
    }
    if (l->coordinates.rows < position.rows &&
        survey_is_zero(motion->domain, candidate.conditions[contact].inertia)) {
        error_set(error, "%s", singular);
        return NULL;
    }
    if (!is_smooth(motion, &candidate, contact)) {
        error_set(error, "The forces are not smooth at that point, so they cannot be linearised.");
        return NULL;
    }
    if (!vanishes(motion, l->drift)) {
        error_set(error, "Small motion about a steady motion that rolls is beyond this program.");
        return NULL;
    }
    reduce(motion);
    if (!motion->free.rows) {
        error_set(error, "The constraints leave nothing free to move at that point.");
        return NULL;
    }
    return motion;
}

const SmallMotion *small_motion_new(const System *system, const Field *about, Error *error) {
    Steady steady;
    if (system->is_function) {
        error_set(error, "This is a function, in which nothing moves. Ask for its 'points'.");
        return NULL;
    }
    const Balance *balance =
        steady_read(system, about, &steady, error) ? balance_new(&steady, error) : NULL;
    return balance ? small_motion_at(balance, steady.position, error) : NULL;
}

bool small_motion_exists(const SmallMotion *motion) {
    for (const Domain *domain = motion->domain; domain != motion->balance->domain;
         domain = domain->wider) {
        if (domain->positive && !(expr_value(domain->positive) >= 0)) {
            return false;
        }
    }
    return true;
}

Matrix small_motion_equations(const SmallMotion *motion, bool is_shifted) {
    Matrix q = motion->balance->steady.system->coordinates, rates = matrix_rate(motion->free);
    Matrix shift =
        matrix_subtract(motion->free, matrix_substitute(motion->free, q, motion->position));
    Matrix inertial = matrix_multiply(simplify_matrix(motion->mass), matrix_rate(rates));
    Matrix drag = matrix_multiply(simplify_matrix(motion->damping), rates);
    Matrix spring =
        matrix_multiply(simplify_matrix(motion->stiffness), is_shifted ? motion->free : shift);
    return matrix_add(matrix_add(inertial, drag), spring);
}

// The method of Faddeev and LeVerrier, which divides by nothing but whole numbers.
Matrix matrix_characteristic(Matrix a) {
    size_t n = a.rows;
    Matrix identity = matrix_identity(a.pool, n), b = identity;
    Matrix coefficients = matrix_new(a.pool, n + 1, 1);
    coefficients.entries[n] = expr_integer(a.pool, 1);
    for (size_t k = 1; k <= n; k++) {
        b = matrix_multiply(a, b);
        coefficients.entries[n - k] = expr_scale(matrix_dot(b, identity), -1, (int64_t)k);
        b = matrix_add(b, matrix_scale(coefficients.entries[n - k], identity));
    }
    return coefficients;
}

// From the first-order equations for (w, w'). An even polynomial in s is one in -s^2.
static void characterise_with_drag(const SmallMotion *motion, Characteristic *c) {
    size_t n = c->spring.rows;
    Pool *pool = c->spring.pool;
    Matrix flow = matrix_new(pool, 2 * n, 2 * n);
    for (size_t i = 0; i < n; i++) {
        matrix_set(flow, i, n + i, expr_integer(pool, 1));
        for (size_t j = 0; j < n; j++) {
            matrix_set(flow, n + i, j, expr_negate(matrix_at(c->spring, i, j)));
            matrix_set(flow, n + i, n + j, expr_negate(matrix_at(c->friction, i, j)));
        }
    }
    Matrix all = matrix_characteristic(flow), odd = matrix_new(pool, n, 1);
    Matrix even = matrix_new(pool, n + 1, 1);
    for (size_t k = 0; k <= 2 * n; k++) {
        (k % 2 ? odd : even).entries[k / 2] =
            (n - k / 2) % 2 ? expr_negate(all.entries[k]) : all.entries[k];
    }
    c->drag = vanishes(motion, odd) ? DRAG_GYROSCOPIC : DRAG_DAMPING;
    c->coefficients = c->drag == DRAG_GYROSCOPIC ? even : all;
}

bool small_motion_characteristic(const SmallMotion *motion, Characteristic *characteristic,
                                 Error *error) {
    *characteristic = (Characteristic){.drag = DRAG_NONE};
    if (motion->varies) {
        return error_set(error, "The linearised equations change with time, so the motion has no "
                                "fixed frequencies.");
    }
    if (motion->free.rows > MAX_FREEDOMS) {
        return error_set(error, "Frequencies are worked out for up to %d degrees of freedom.",
                         MAX_FREEDOMS);
    }
    if (!matrix_solve(motion->domain, motion->mass, motion->stiffness, &characteristic->spring) ||
        !matrix_solve(motion->domain, motion->mass, motion->damping, &characteristic->friction)) {
        return error_set(error, "%s", singular);
    }
    if (vanishes(motion, motion->damping)) {
        characteristic->coefficients = matrix_characteristic(characteristic->spring);
    } else {
        characterise_with_drag(motion, characteristic);
    }
    return true;
}

bool small_motion_has_shapes(const SmallMotion *motion, const Characteristic *characteristic,
                             Error *error) {
    Matrix a = characteristic->spring, b = characteristic->friction;
    Matrix twists =
        matrix_join(matrix_subtract(motion->stiffness, matrix_transpose(motion->stiffness)),
                    matrix_subtract(motion->damping, matrix_transpose(motion->damping)));
    twists = matrix_join(twists, matrix_subtract(matrix_multiply(a, b), matrix_multiply(b, a)));
    return vanishes(motion, twists) ||
           error_set(error,
                     "Gyroscopic, damping or circulating forces couple the coordinates here, "
                     "so the modes are not real vectors. The frequencies can be checked.");
}
