// Moving a point onto a domain's equations.
#include <math.h>

#include "numeric/sketch.h"

typedef enum {
    RESIDUALS_VANISH,
    RESIDUALS_REMAIN,
    RESIDUALS_MISSING
} Residuals;

static Residuals inspect_residuals(BallMatrix residuals) {
    Residuals state = RESIDUALS_VANISH;
    for (size_t i = 0; i < residuals.rows; i++) {
        if (!ball_has_value(residuals.entries[i])) {
            return RESIDUALS_MISSING;
        }
        state = ball_is_nonzero(residuals.entries[i]) ? RESIDUALS_REMAIN : state;
    }
    return state;
}

static Elimination eliminate(Point *point, BallMatrix a, BallMatrix b) {
    const Precision precision = point_precision(point);
    point_charge(point, a.rows * a.rows * a.columns);
    return linear_eliminate(precision, ball_matrix_beside(precision, a, b), a.columns);
}

// The step of least length that undoes the residuals to first order, moving only the first `count`
// unknowns: J^T (J J^T)^-1 r. Unlike a step in chosen unknowns, it finds the nearest branch.
static BallMatrix shortest_step(Point *point, BallMatrix jacobian, BallMatrix residuals,
                                size_t count) {
    const Precision p = point_precision(point);
    const size_t rows = jacobian.rows;
    const BallMatrix gram = ball_matrix_new(p, rows, rows);
    for (size_t at = 0; at < rows * rows; at++) {
        const Ball **first = jacobian.entries + at / rows * jacobian.columns;
        const Ball **second = jacobian.entries + at % rows * jacobian.columns;
        for (size_t k = 0; k < count; k++) {
            if (first[k]->sign != SIGN_ZERO && second[k]->sign != SIGN_ZERO) {
                gram.entries[at] =
                    ball_add(p, gram.entries[at], ball_multiply(p, first[k], second[k]));
            }
        }
    }
    const Elimination elimination = eliminate(point, gram, residuals);
    if (elimination.rank == 0) {
        return (BallMatrix){0};
    }
    const BallMatrix weights = linear_solution(p, &elimination);
    const BallMatrix step = ball_matrix_new(p, jacobian.columns, 1);
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < rows; i++) {
            const Ball *slope = jacobian.entries[i * jacobian.columns + k];
            step.entries[k] =
                ball_add(p, step.entries[k], ball_multiply(p, slope, weights.entries[i]));
        }
    }
    return step;
}

// Shortens the step until the equations have values again.
static bool take_step(Point *point, const Domain *domain, BallMatrix step) {
    const Precision p = point_precision(point);
    const BallMatrix start = point_matrix(point, domain->unknowns);
    const BallMatrix end = ball_matrix_new(p, start.rows, 1);
    double share = 1;
    for (int halving = 0; halving < NEWTON_HALVINGS; halving++) {
        for (size_t i = 0; i < start.rows; i++) {
            const Ball *change = ball_multiply(p, ball_from_double(p, share), step.entries[i]);
            end.entries[i] = ball_centre(p, ball_subtract(p, start.entries[i], change));
        }
        point_set_all(point, domain->unknowns, end);
        if (inspect_residuals(point_matrix(point, domain->equations)) != RESIDUALS_MISSING) {
            return true;
        }
        share /= 2;
    }
    return false;
}

// The preferred unknowns if they can do all that the whole list can; else all.
static size_t movable_count(Point *point, const Domain *domain) {
    const size_t all = domain->unknowns.rows;
    if (domain->preferred == 0 || domain->preferred >= all) {
        return all;
    }
    const BallMatrix jacobian = point_matrix(point, domain->jacobian);
    const Elimination elimination = eliminate(point, jacobian, (BallMatrix){0});
    const bool suffice =
        elimination.rank > 0 && elimination.pivots[elimination.rank - 1] < domain->preferred;
    return suffice ? domain->preferred : all;
}

static double largest_size(BallMatrix m) {
    double size = -INFINITY;
    for (size_t i = 0; i < m.rows; i++) {
        size = fmax(size, m.entries[i]->size);
    }
    return size;
}

static bool approach(Point *point, const Domain *domain) {
    const size_t count = movable_count(point, domain);
    if (!sketch_approach(point, domain, count)) {
        return false;
    }
    double last_size = INFINITY;
    for (int steps = 0, setbacks = 0; steps < NEWTON_STEPS && setbacks < NEWTON_SETBACKS; steps++) {
        const BallMatrix residuals = point_matrix(point, domain->equations);
        const Residuals state = inspect_residuals(residuals);
        if (state != RESIDUALS_REMAIN) {
            return state == RESIDUALS_VANISH;
        }
        setbacks += largest_size(residuals) >= last_size;
        last_size = largest_size(residuals);
        const BallMatrix step =
            shortest_step(point, point_matrix(point, domain->jacobian), residuals, count);
        point_charge(point, 8 * (count + residuals.rows));
        if (!step.entries || !take_step(point, domain, step)) {
            return false;
        }
    }
    return false;
}

// One Newton step in as few unknowns as will do. It solves linear equations outright, and gives a
// converged solution of others its error bound.
static Sign finish(Point *point, const Domain *domain) {
    const Precision p = point_precision(point);
    const BallMatrix jacobian = point_matrix(point, domain->jacobian);
    const Elimination elimination =
        eliminate(point, jacobian, point_matrix(point, domain->equations));
    if (linear_leftover(&elimination) != SIGN_ZERO) {
        return linear_leftover(&elimination);
    }
    const BallMatrix step = linear_solution(p, &elimination);
    const BallMatrix values = point_matrix(point, domain->unknowns);
    for (size_t i = 0; i < values.rows; i++) {
        values.entries[i] = ball_subtract(p, values.entries[i], step.entries[i]);
        if (!ball_is_known(values.entries[i])) {
            return values.entries[i]->sign;
        }
    }
    point_set_all(point, domain->unknowns, values);
    return SIGN_ZERO;
}

static Sign solve(Point *point, const Domain *domain) {
    if (!domain->is_linear && !approach(point, domain)) {
        return SIGN_UNDEFINED;
    }
    const Sign trouble = finish(point, domain);
    if (trouble != SIGN_ZERO) {
        return trouble == SIGN_BLURRED ? trouble : SIGN_UNDEFINED;
    }
    const bool fits = domain->ignores_ranges || point_is_in_range(point, domain->unknowns);
    return fits ? SIGN_ZERO : SIGN_UNDEFINED;
}

Sign point_narrow(Point *point, const Domain *domain) {
    if (!domain->positive) {
        return solve(point, domain);
    }
    const Sign sign = point_value(point, domain->positive)->sign;
    return sign == SIGN_POSITIVE ? SIGN_ZERO : sign == SIGN_BLURRED ? sign : SIGN_UNDEFINED;
}
