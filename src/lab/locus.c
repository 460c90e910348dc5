// Wires, hoops and tracks: the line that a body traces as one coordinate changes, or as two do
// while keeping to a constraint.
#include <math.h>

#include "algebra/calculus.h"
#include "lab/shape.h"

enum {
    CURVE_PIECES = 120,
    MOST_STRIDES = 260, // each way
    STRIDES_A_SIZE = 24,
};

// The outputs of a locus's tape.
typedef struct {
    Place place, tangent;
    double heading[2]; // in the two coordinates
    double gap;        // from the constraint
} Footing;

void locus_add(Scene *scene, Matrix place, const Expr *coordinate, const Expr *other,
               const Expr *constraint) {
    const Bench *bench = scene->bench;
    Pool *pool = bench->system->pool;
    const Expr *const symbols[] = {coordinate, other ? other : coordinate};
    const Expr *const course[] = {other ? expr_partial(constraint, other) : expr_integer(pool, 1),
                                  other ? expr_negate(expr_partial(constraint, coordinate))
                                        : expr_integer(pool, 0),
                                  other ? constraint : expr_integer(pool, 0)};
    const Matrix tangent = matrix_multiply(matrix_jacobian(place, matrix_from(pool, symbols, 2)),
                                           matrix_from(pool, course, 2));
    Shape *shape = shapes_add(scene, &scene->inferred, SHAPE_LOCUS, place,
                              matrix_join(tangent, matrix_from(pool, course, 3)));
    layout_find(&bench->layout, symbols[0], &shape->along[0]);
    layout_find(&bench->layout, symbols[1], &shape->along[1]);
}

// Newton's method brings `inputs` onto the constraint first.
static Footing find_footing(const Shape *shape, double *inputs) {
    double v[9];
    for (int iteration = 0;; iteration++) {
        tape_run(shape->tape, inputs, v);
        if (!(fabs(v[8]) > 1e-9) || iteration == 30) {
            return (Footing){{{v[0], v[1], v[2]}}, {{v[3], v[4], v[5]}}, {v[6], v[7]}, v[8]};
        }
        const double factor = v[8] / (v[6] * v[6] + v[7] * v[7]);
        inputs[shape->along[0]] += factor * v[7];
        inputs[shape->along[1]] -= factor * v[6];
    }
}

static double *copy_inputs(Arena *arena, const Scene *scene, const double *inputs) {
    double *copy = bench_inputs(arena, scene->bench, inputs);
    copy[scene->bench->layout.size + 1] = scene->spacing;
    return copy;
}

static void walk(Arena *arena, const Scene *scene, const Shape *shape, const double *from,
                 double direction, Polyline *line) {
    double *inputs = copy_inputs(arena, scene, from);
    const double stride = scene->size / STRIDES_A_SIZE;
    const Footing first = find_footing(shape, inputs);
    double lower = 0, upper = 0, step = 0;
    snapshot_range(&scene->bench->layout, from, shape->along[0], &lower, &upper);
    Footing here = first;
    bool has_left = false;
    for (int count = 0; count < MOST_STRIDES && fabs(here.gap) < 1e-6; count++) {
        ARENA_PUSH(arena, line->items, line->count, here.place);
        has_left |= place_distance(here.place, first.place) > 1.5 * stride;
        if (has_left && place_distance(here.place, first.place) < stride &&
            place_dot(here.tangent, first.tangent) > 0) {
            ARENA_PUSH(arena, line->items, line->count, first.place);
            line->is_closed = true;
            return;
        }
        // The step may only double, so that it stays short through a cusp.
        const double full = stride / sqrt(place_dot(here.tangent, here.tangent));
        step = fmin(full, count == 0 ? fmin(full, 1) / 16 : 2 * step);
        inputs[shape->along[0]] += direction * step * here.heading[0];
        inputs[shape->along[1]] += direction * step * here.heading[1];
        if (shape->along[0] == shape->along[1] &&
            (inputs[shape->along[0]] < lower || inputs[shape->along[0]] > upper)) {
            return;
        }
        here = find_footing(shape, inputs);
    }
}

static Polyline trace_curve(Arena *arena, const Scene *scene, const Shape *shape,
                            const double *from) {
    const Polyline line = {ARENA_NEW(arena, Place, CURVE_PIECES + 1), CURVE_PIECES + 1, true};
    double *inputs = copy_inputs(arena, scene, from);
    double ends[2];
    tape_run(shape->sweep.ends, inputs, ends);
    for (size_t i = 0; i <= CURVE_PIECES; i++) {
        Place places[2];
        inputs[shape->sweep.index] = ends[0] + (ends[1] - ends[0]) * (double)i / CURVE_PIECES;
        shape_places(scene, shape, inputs, places);
        line.items[i] = places[0];
    }
    return line;
}

Polyline shape_trace(Arena *arena, const Scene *scene, const Shape *shape, const double *inputs) {
    if (shape->kind == SHAPE_CURVE) {
        return trace_curve(arena, scene, shape, inputs);
    }
    Polyline line = {0};
    walk(arena, scene, shape, inputs, 1, &line);
    if (!line.is_closed) {
        ARENA_PUSH(arena, line.items, line.count, (Place){{NAN, NAN, NAN}});
        walk(arena, scene, shape, inputs, -1, &line);
    }
    return line;
}
