#include "lab/shape.h"

#include <math.h>

double place_dot(Place a, Place b) {
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

Place place_step(Place a, double factor, Place b) {
    return (Place){
        {a.at[0] + factor * b.at[0], a.at[1] + factor * b.at[1], a.at[2] + factor * b.at[2]}};
}

double place_distance(Place a, Place b) {
    const Place gap = place_step(a, -1, b);
    return sqrt(place_dot(gap, gap));
}

Matrix scene_origin(const Scene *scene) {
    return matrix_new(scene->bench->system->pool, 3, 1);
}

Matrix scene_embed(Scene *scene, Matrix vector) {
    const Matrix place = scene_origin(scene);
    const size_t size = matrix_size(vector);
    scene->is_spatial |= size == 3;
    for (size_t i = 0; i < size; i++) {
        matrix_set(place, size == 1 && scene->is_upright ? 1 : i, 0, vector.entries[i]);
    }
    return place;
}

Shape *shapes_add(Scene *scene, Shapes *list, ShapeKind kind, Matrix first, Matrix second) {
    const Bench *bench = scene->bench;
    Tape *tape = tape_compile(bench->arena, matrix_join(first, second), bench->inputs);
    ARENA_PUSH(bench->arena, list->items, list->count, (Shape){.kind = kind, .tape = tape});
    return &list->items[list->count - 1];
}

void shape_places(const Scene *scene, const Shape *shape, double *inputs, Place places[2]) {
    double values[6];
    inputs[scene->bench->layout.size + 1] = scene->spacing;
    tape_run(shape->tape, inputs, values);
    places[0] = (Place){{values[0], values[1], values[2]}};
    places[1] = (Place){{values[3], values[4], values[5]}};
}

Place body_place(const Scene *scene, size_t body, double *inputs) {
    Place place;
    inputs[scene->bench->layout.size + 1] = scene->spacing;
    tape_run(scene->bodies[body].tape, inputs, place.at);
    return place;
}
