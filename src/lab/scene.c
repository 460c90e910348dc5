// Setting a scene up: its bodies, its camera and its lengths.
#include <math.h>

#include "algebra/calculus.h"
#include "lab/shape.h"

enum {
    SIZE_STRIDE = 4 // samples
};

// The longest arrow of a kind, as a share of the scene's size.
#define ARROW_LENGTH 0.7

static Place upward(const Scene *scene) {
    const Bench *bench = scene->bench;
    const Matrix gravity = bench->system->gravity;
    const size_t size = matrix_size(gravity);
    Place up = {0};
    for (size_t i = 0; i < size; i++) {
        up.at[size == 1 ? 1 : i] =
            -snapshot_value(&bench->layout, bench->start, gravity.entries[i]);
    }
    const double length = sqrt(place_dot(up, up));
    if (!(length > 0) || (scene->is_spatial && size < 3)) {
        return scene->is_spatial ? (Place){{0, 0, 1}} : (Place){{0, 1, 0}};
    }
    return place_step((Place){0}, 1 / length, up);
}

static void aim_camera(Scene *scene) {
    const Place up = upward(scene);
    if (!scene->is_spatial) {
        const double flip = up.at[1] < 0 ? -1 : 1;
        scene->up = up;
        scene->right = (Place){{flip * up.at[1], -flip * up.at[0], 0}};
        return;
    }
    size_t axis = 2;
    for (size_t i = 0; i < 2; i++) {
        axis = fabs(up.at[i]) > fabs(up.at[axis]) ? i : axis;
    }
    const double sign = up.at[axis] < 0 ? -1 : 1;
    const double azimuth = scene->azimuth * M_PI / 180, elevation = scene->elevation * M_PI / 180;
    const size_t first = (axis + 1) % 3, second = (axis + 2) % 3;
    scene->right = scene->up = (Place){0};
    scene->right.at[first] = -sin(azimuth);
    scene->right.at[second] = sign * cos(azimuth);
    scene->up.at[first] = -sin(elevation) * cos(azimuth);
    scene->up.at[second] = -sign * sin(elevation) * sin(azimuth);
    scene->up.at[axis] = sign * cos(elevation);
}

// Bodies on a line that are placed by their displacements would all rest at the same point.
static void spread_bodies(Scene *scene) {
    const Bench *bench = scene->bench;
    const System *system = bench->system;
    const Matrix zeros = matrix_new(system->pool, matrix_size(system->coordinates), 1);
    for (size_t i = 0; i < system->particle_count; i++) {
        if (!expr_is_zero(expr_substitute(system->particles[i].position.entries[0],
                                          system->coordinates, zeros))) {
            return;
        }
    }
    const int64_t onward = upward(scene).at[1] > 0 && scene->is_upright ? -1 : 1;
    for (size_t i = 1; i < system->particle_count; i++) {
        const Matrix shift = matrix_of(expr_scale(bench->spacing, 3 * onward * (int64_t)i, 1));
        scene->bodies[i].place = matrix_add(scene->bodies[i].place, scene_embed(scene, shift));
    }
}

Scene *scene_new(Bench *bench) {
    const System *system = bench->system;
    Scene *scene = ARENA_NEW(bench->arena, Scene, 1);
    *scene = (Scene){.bench = bench, .azimuth = 30, .elevation = 20};
    scene->is_upright =
        matrix_size(system->gravity) == 1 && !expr_is_zero(system->gravity.entries[0]);
    for (size_t i = 0; i < system->particle_count; i++) {
        ARENA_PUSH(bench->arena, scene->bodies, scene->body_count,
                   (Body){.place = scene_embed(scene, system->particles[i].position)});
    }
    if (system->dimensions == 1) {
        spread_bodies(scene);
    }
    return scene;
}

static bool has_hinted_body(const Scene *scene) {
    for (size_t i = 0; i < scene->hinted.count; i++) {
        if (scene->hinted.items[i].kind >= SHAPE_BALL) {
            return true;
        }
    }
    return false;
}

static void infer(Scene *scene, const double *start) {
    const Bench *bench = scene->bench;
    scene->inferred = (Shapes){0};
    if (bench->system->particle_count > 0) {
        scene_infer(scene, start);
    } else {
        scene->bodies = NULL;
        scene->body_count = 0;
        if (!scene->is_bare && !has_hinted_body(scene)) {
            scene_stand_in(scene);
        }
    }
    for (size_t i = 0; i < scene->body_count; i++) {
        scene->bodies[i].tape = tape_compile(bench->arena, scene->bodies[i].place, bench->inputs);
    }
    scene->is_inferred = true;
}

// How far any body gets from where it starts, within the first `count` samples.
static double farthest_travel(const Scene *scene, const Run *run, size_t count) {
    double farthest = 0;
    for (size_t body = 0; body < scene->body_count; body++) {
        const Place start = body_place(scene, body, run_sample(run, 0));
        for (size_t i = 1; i < count; i++) {
            const Place place = body_place(scene, body, run_sample(run, i));
            farthest = fmax(farthest, place_distance(start, place));
        }
    }
    return farthest;
}

typedef struct {
    Interval sides[3];
} Box;

static void box_include(Box *box, Place place) {
    for (size_t i = 0; i < 3; i++) {
        interval_include(&box->sides[i], place.at[i]);
    }
}

static void box_include_shapes(Box *box, const Scene *scene, Shapes shapes, double *inputs) {
    Arena *scratch = arena_new();
    for (const Shape *shape = shapes.items; shape && shape < shapes.items + shapes.count; shape++) {
        Place places[2];
        if (shape->kind == SHAPE_CURVE) {
            const Polyline line = shape_trace(scratch, scene, shape, inputs);
            for (size_t i = 0; i < line.count; i++) {
                box_include(box, line.items[i]);
            }
        } else if (shape->kind == SHAPE_LOCUS) {
            // A wire's own size is not known yet, but it is seldom far from the origin.
            box_include(box, (Place){0});
        } else {
            shape_places(scene, shape, inputs, places);
            box_include(box, places[0]);
            box_include(box, places[shape->kind != SHAPE_ARROW && shape->kind != SHAPE_WALL]);
        }
    }
    arena_free(scratch);
}

// The longest side of a box round everything in the first `count` samples.
static double extent(const Scene *scene, const Run *run, size_t count) {
    Box box = {{interval_empty(), interval_empty(), interval_empty()}};
    for (size_t i = 0; i < count; i += SIZE_STRIDE) {
        box_include_shapes(&box, scene, scene->hinted, run_sample(run, i));
        box_include_shapes(&box, scene, scene->inferred, run_sample(run, i));
    }
    return fmax(interval_length(box.sides[0]),
                fmax(interval_length(box.sides[1]), interval_length(box.sides[2])));
}

static double longest_arrow(const Scene *scene, Shapes shapes, Dimension dimension,
                            const Run *run) {
    double longest = 0;
    for (const Shape *shape = shapes.items; shape && shape < shapes.items + shapes.count; shape++) {
        const bool is_akin =
            shape->kind == SHAPE_ARROW && dimension_agree(shape->dimension, dimension);
        for (size_t i = 0; is_akin && i < run->count; i += SIZE_STRIDE) {
            Place places[2];
            shape_places(scene, shape, run_sample(run, i), places);
            longest = fmax(longest, sqrt(place_dot(places[1], places[1])));
        }
    }
    return longest;
}

// `scale` is the length of a unit arrow. One that is only rounding error is left at no length.
static void scale_arrows(const Scene *scene, Shapes shapes, const Run *run) {
    for (size_t i = 0; i < shapes.count; i++) {
        Shape *shape = &shapes.items[i];
        if (shape->kind != SHAPE_ARROW) {
            continue;
        }
        if (i > 0 && shape[-1].series == shape->series) {
            shape->scale = shape[-1].scale;
            continue;
        }
        const double longest = longest_arrow(scene, shapes, shape->dimension, run);
        shape->scale = longest > 1e-12 ? ARROW_LENGTH * scene->size / longest : 0;
    }
}

static void place_walls(const Scene *scene, const Run *run) {
    for (size_t k = 0; k < scene->inferred.count; k++) {
        Shape *shape = &scene->inferred.items[k];
        if (shape->kind != SHAPE_WALL) {
            continue;
        }
        Interval reach = interval_empty();
        for (size_t i = 0; i < run->count; i++) {
            Place places[2];
            shape_places(scene, shape, run_sample(run, i), places);
            interval_include(&reach, place_dot(places[0], places[1]));
        }
        shape->scale = reach.high + fmax(scene->spacing * 1.2, scene->size / 4);
    }
}

void scene_fit(Scene *scene, const Run *rehearsal) {
    aim_camera(scene);
    if (!scene->is_inferred) {
        infer(scene, run_sample(rehearsal, 0));
    }
    scene->spacing = 0;
    const double travel = farthest_travel(scene, rehearsal, rehearsal->count);
    scene->spacing = travel > 0 ? travel / 2 : 1;
    const double size = extent(scene, rehearsal, rehearsal->count);
    scene->size = size > 0 ? size : 1;
    place_walls(scene, rehearsal);
    scale_arrows(scene, scene->hinted, rehearsal);
    scale_arrows(scene, scene->forces, rehearsal);
    scene_frame(scene, rehearsal);
}

// The last time at which any body turns back along an axis.
static double last_turn(const Scene *scene, const Run *run) {
    for (size_t i = run->count; i-- > 2;) {
        for (size_t body = 0; body < scene->body_count; body++) {
            const Place a = body_place(scene, body, run_sample(run, i - 2));
            const Place b = body_place(scene, body, run_sample(run, i - 1));
            const Place c = body_place(scene, body, run_sample(run, i));
            for (size_t k = 0; k < 3; k++) {
                if ((b.at[k] - a.at[k]) * (c.at[k] - b.at[k]) <
                    -1e-18 * scene->size * scene->size) {
                    return run_sample(run, i)[0];
                }
            }
        }
    }
    return 0;
}

double scene_escape_time(const Scene *scene, const Run *rehearsal) {
    const double size = extent(scene, rehearsal, 1), span = run_now(rehearsal)[0];
    const double travel = farthest_travel(scene, rehearsal, rehearsal->count);
    if (travel <= 3 * size ||
        travel < 1.6 * farthest_travel(scene, rehearsal, rehearsal->count / 2)) {
        return INFINITY;
    }
    size_t low = 1, high = rehearsal->count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(farthest_travel(scene, rehearsal, middle) > 2.2 * size ? &high : &low) = middle;
    }
    const double turn = last_turn(scene, rehearsal);
    const double gone = size > 0 || turn > 0 ? run_sample(rehearsal, high - 1)[0] : 0.4 * span;
    return fmin(fmax(gone, 2.1 * turn), span);
}

double scene_limit_time(const Scene *scene, const Run *rehearsal) {
    double earliest = INFINITY;
    for (size_t i = 1; i < rehearsal->count && isinf(earliest); i++) {
        const double *before = run_sample(rehearsal, i - 1), *after = run_sample(rehearsal, i);
        for (size_t k = 0; k < scene->limit_count; k++) {
            const double from = probe_value(&scene->limits[k], before);
            const double to = probe_value(&scene->limits[k], after);
            if (from > 0 && to <= 0) {
                earliest = fmin(earliest, before[0] + (after[0] - before[0]) * from / (from - to));
            }
        }
    }
    return earliest;
}

bool scene_is_empty(const Scene *scene) {
    return scene->hinted.count + scene->inferred.count == 0;
}

bool scene_is_spatial(const Scene *scene) {
    return scene->is_spatial;
}

void scene_look_from(Scene *scene, double azimuth, double elevation) {
    scene->azimuth = fmod(azimuth, 360);
    scene->elevation = fmin(fmax(elevation, -90), 90);
}

void scene_turn(Scene *scene, double azimuth, double elevation) {
    scene_look_from(scene, scene->azimuth + azimuth, scene->elevation + elevation);
}
