// The method of Levenberg and Marquardt, damped by the squared residual (Yamashita and Fukushima).
#include "numeric/polish.h"

#include <math.h>

enum {
    MAX_STEPS = 60,
    FALL = 110 // in powers of two, of the squared residual
};

// The sum over the rows of a's column i times b's column j.
static const Ball *column_product(Precision precision, BallMatrix a, size_t i, BallMatrix b,
                                  size_t j) {
    const Ball *sum = ball_from_double(precision, 0);
    for (size_t k = 0; k < a.rows; k++) {
        const Ball *product =
            ball_multiply(precision, ball_centre(precision, a.entries[k * a.columns + i]),
                          ball_centre(precision, b.entries[k * b.columns + j]));
        sum = ball_add(precision, sum, product);
    }
    return ball_centre(precision, sum);
}

static bool take_step(Point *point, BallMatrix f, const Ball *damping, Matrix jacobian,
                      Matrix unknowns) {
    Precision precision = point_precision(point);
    size_t n = unknowns.rows;
    BallMatrix slopes = point_matrix(point, jacobian),
               both = ball_matrix_beside(precision, slopes, f);
    BallMatrix normal = ball_matrix_new(precision, n, n + 1);
    for (size_t k = 0; k < n * (n + 1); k++) {
        size_t i = k / (n + 1), j = k % (n + 1);
        const Ball *entry = column_product(precision, slopes, i, both, j);
        normal.entries[k] = i == j ? ball_add(precision, entry, damping) : entry;
    }
    Elimination elimination = linear_eliminate(precision, normal, n);
    if (elimination.trouble != SIGN_ZERO) {
        return false;
    }
    BallMatrix step = linear_solution(precision, &elimination), x = point_matrix(point, unknowns);
    for (size_t i = 0; i < n; i++) {
        point_set(point, unknowns.entries[i],
                  ball_centre(precision, ball_subtract(precision, x.entries[i], step.entries[i])));
    }
    return true;
}

bool polish_root(Point *point, Matrix residuals, Matrix jacobian, Matrix unknowns) {
    double first = NAN;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
        BallMatrix f = point_matrix(point, residuals);
        const Ball *square = column_product(point_precision(point), f, 0, f, 0);
        first = steps ? first : square->size;
        if (!ball_has_value(square)) {
            return false;
        }
        if (!ball_is_nonzero(square) || square->size < first - FALL) {
            return true;
        }
        if (!take_step(point, f, square, jacobian, unknowns)) {
            return false;
        }
    }
    return false;
}
