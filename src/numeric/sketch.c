#include "numeric/sketch.h"

#include <string.h>

#include "algebra/inspect.h"
#include "numeric/gauss.h"

static const double CLOSE = 1e-9, FAITHFUL = 1e-6;

typedef enum {
    ENDING_CLOSE,
    ENDING_LOST,
    ENDING_UNSURE
} Ending;

typedef struct {
    Tape *tape;
    size_t rows, columns, count; // of the Jacobian; and of the unknowns that may move
    double *x;                   // the unknowns, then the other symbols
    double *outputs;             // the residuals at x, then the Jacobian
    double *start, *step, *gram, *weights;
} Walk;

static const Sketch *compiled(const Domain *domain) {
    Sketch *sketch = domain->sketch;
    if (!sketch->tape) {
        sketch->inputs = matrix_union(domain->unknowns, matrix_symbols(domain->equations));
        sketch->tape =
            tape_compile(pool_arena(sketch->inputs.pool),
                         matrix_join(domain->equations, domain->jacobian), sketch->inputs);
    }
    return sketch;
}

// The largest residual at x; not finite if any has no value.
static double measure(Walk *walk) {
    double largest = 0;
    tape_run(walk->tape, walk->x, walk->outputs);
    for (size_t i = 0; i < walk->rows; i++) {
        const double size = fabs(walk->outputs[i]);
        largest = size > largest || isnan(size) ? size : largest;
    }
    return largest;
}

// The same step as newton.c takes. False where the slopes are too large or too small for doubles.
static bool plan_step(Walk *walk) {
    const size_t rows = walk->rows;
    const double *slopes = walk->outputs + rows;
    for (size_t i = 0; i < rows; i++) {
        double *row = walk->gram + i * (rows + 1);
        for (size_t j = 0; j < rows; j++) {
            row[j] = 0;
            for (size_t k = 0; k < walk->count; k++) {
                row[j] += slopes[i * walk->columns + k] * slopes[j * walk->columns + k];
            }
        }
        row[rows] = walk->outputs[i];
        if (!isnormal(row[i])) {
            return false;
        }
    }
    gauss_solve(walk->gram, rows, rows, walk->weights);
    for (size_t k = 0; k < walk->count; k++) {
        walk->step[k] = 0;
        for (size_t i = 0; i < rows; i++) {
            walk->step[k] += slopes[i * walk->columns + k] * walk->weights[i];
        }
    }
    return true;
}

// Shortens the step until the equations have values again, and gives the measure there.
static double take_step(Walk *walk) {
    double size = NAN;
    memcpy(walk->start, walk->x, walk->count * sizeof *walk->x);
    for (int halving = 0; halving < NEWTON_HALVINGS && !isfinite(size); halving++) {
        for (size_t i = 0; i < walk->count; i++) {
            walk->x[i] = walk->start[i] - walk->step[i];
            walk->step[i] /= 2;
        }
        size = measure(walk);
    }
    return size;
}

// Whether the residuals last measured are the point's true ones, rather than their rounding.
static bool is_faithful(const Walk *walk, Point *point, const Domain *domain) {
    for (size_t i = 0; i < walk->rows; i++) {
        const double residual = ball_to_double(point_value(point, domain->equations.entries[i]));
        if (!(fabs(residual - walk->outputs[i]) <= FAITHFUL * fabs(residual))) {
            return false;
        }
    }
    return true;
}

// `size` is the measure at the start.
static Ending follow(Walk *walk, double size) {
    double last = INFINITY;
    for (int steps = 0, setbacks = 0; steps < NEWTON_STEPS && setbacks < NEWTON_SETBACKS; steps++) {
        if (!isfinite(size) || !plan_step(walk)) {
            return ENDING_UNSURE;
        }
        bool is_close = true;
        for (size_t i = 0; i < walk->count; i++) {
            is_close &= fabs(walk->step[i]) <= CLOSE * fabs(walk->x[i]);
        }
        if (is_close) {
            return ENDING_CLOSE;
        }
        setbacks += size >= last;
        last = size;
        size = take_step(walk);
    }
    // With several equations, the elimination's rounding may be to blame.
    return walk->rows == 1 ? ENDING_LOST : ENDING_UNSURE;
}

bool sketch_approach(Point *point, const Domain *domain, size_t count) {
    const Precision p = point_precision(point);
    const Sketch *sketch = compiled(domain);
    const BallMatrix drawn = point_matrix(point, sketch->inputs);
    const size_t rows = domain->equations.rows, columns = domain->unknowns.rows;
    Walk walk = {sketch->tape,
                 rows,
                 columns,
                 count,
                 .x = ARENA_NEW(p.arena, double, drawn.rows),
                 .outputs = ARENA_NEW(p.arena, double, (rows * (columns + 1))),
                 .start = ARENA_NEW(p.arena, double, count),
                 .step = ARENA_NEW(p.arena, double, count),
                 .gram = ARENA_NEW(p.arena, double, (rows * (rows + 1))),
                 .weights = ARENA_NEW(p.arena, double, rows)};
    for (size_t i = 0; i < drawn.rows; i++) {
        walk.x[i] = ball_to_double(drawn.entries[i]);
    }
    const double size = measure(&walk);
    const Ending ending = is_faithful(&walk, point, domain) ? follow(&walk, size) : ENDING_UNSURE;
    if (ending == ENDING_UNSURE) {
        return true;
    }
    const Matrix moving = {domain->unknowns.pool, count, 1, domain->unknowns.entries};
    const BallMatrix reached = ball_matrix_new(p, count, 1);
    for (size_t i = 0; i < count; i++) {
        reached.entries[i] = ball_from_double(p, walk.x[i]);
    }
    point_set_all(point, moving, reached);
    if (ending == ENDING_CLOSE) {
        return true;
    }
    const bool is_hopeless = is_faithful(&walk, point, domain);
    point_set_all(point, moving, drawn);
    return !is_hopeless;
}
