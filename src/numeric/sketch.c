#include "numeric/sketch.h"

#include <string.h>

#include "algebra/inspect.h"

static const double CLOSE = 1e-9, FAITHFUL = 1e-6;

typedef enum {
    ENDING_CLOSE,
    ENDING_LOST,
    ENDING_UNSURE
} Ending;

typedef struct {
    Tape *tape;
    size_t count;
    double *x;       // the unknowns, then the other symbols
    double *outputs; // the residual at x, then its slopes
    double *start, *step;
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

// Shortens the step until the equation has a value again.
static bool take_step(Walk *walk) {
    memcpy(walk->start, walk->x, walk->count * sizeof *walk->x);
    for (int halving = 0; halving < NEWTON_HALVINGS; halving++) {
        for (size_t i = 0; i < walk->count; i++) {
            walk->x[i] = walk->start[i] - walk->step[i];
            walk->step[i] /= 2;
        }
        tape_run(walk->tape, walk->x, walk->outputs);
        if (isfinite(walk->outputs[0])) {
            return true;
        }
    }
    return false;
}

static Ending follow(Walk *walk) {
    const double *slopes = walk->outputs + 1;
    double last = INFINITY;
    tape_run(walk->tape, walk->x, walk->outputs);
    for (int steps = 0, setbacks = 0; steps < NEWTON_STEPS && setbacks < NEWTON_SETBACKS; steps++) {
        const double residual = walk->outputs[0];
        double steepness = 0;
        for (size_t i = 0; i < walk->count; i++) {
            steepness += slopes[i] * slopes[i];
        }
        if (!isfinite(residual) || !isnormal(steepness)) {
            return ENDING_UNSURE;
        }
        bool is_close = true;
        for (size_t i = 0; i < walk->count; i++) {
            walk->step[i] = residual / steepness * slopes[i];
            is_close &= fabs(walk->step[i]) <= CLOSE * fabs(walk->x[i]);
        }
        if (is_close || !take_step(walk)) {
            return is_close ? ENDING_CLOSE : ENDING_UNSURE;
        }
        setbacks += fabs(residual) >= last;
        last = fabs(residual);
    }
    return ENDING_LOST;
}

bool sketch_approach(Point *point, const Domain *domain, size_t count) {
    const Precision p = point_precision(point);
    const Sketch *sketch = compiled(domain);
    const BallMatrix drawn = point_matrix(point, sketch->inputs);
    Walk walk = {sketch->tape,
                 count,
                 ARENA_NEW(p.arena, double, drawn.rows),
                 ARENA_NEW(p.arena, double, domain->unknowns.rows + 1),
                 ARENA_NEW(p.arena, double, count),
                 ARENA_NEW(p.arena, double, count)};
    for (size_t i = 0; i < drawn.rows; i++) {
        walk.x[i] = ball_to_double(drawn.entries[i]);
    }
    const Ending ending = follow(&walk);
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
    // The walk may have been lost only in its own rounding.
    const double residual = ball_to_double(point_value(point, domain->equations.entries[0]));
    const bool was_faithful = fabs(residual - walk.outputs[0]) < FAITHFUL * fabs(residual);
    point_set_all(point, moving, drawn);
    return !was_faithful;
}
