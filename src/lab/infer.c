// Finding the rods, springs and wires of a system. What stays constant over random positions on
// the constraints is taken to be built that way.
#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/map.h"
#include "lab/inference.h"

static void make_poses(Inference *inference, const double *start) {
    const Bench *bench = inference->scene->bench;
    const Layout *layout = &bench->layout;
    Surface *surface = surface_new(inference->arena, layout);
    bool *holding = ARENA_NEW(inference->arena, bool, layout->constraint_count);
    for (size_t k = 0; k < layout->constraint_count; k++) {
        holding[k] = inference->system->constraints[k].kind == CONSTRAINT_POSITION;
    }
    for (size_t p = 0; p < POSES; p++) {
        double *pose = inference->poses[p] = bench_inputs(inference->arena, bench, start);
        for (size_t i = 0; i < layout->rates; i++) {
            const double chance = (double)(hash_mix(p + 1, i + 1) % 2001) / 1000 - 1;
            pose[i] += chance * 0.3 * (start[i] != 0 && i > 0 ? fabs(start[i]) : 1);
        }
        surface_place(surface, holding, NULL, pose);
    }
}

void inference_measure(const Inference *inference, Matrix outputs, double *values) {
    Tape *tape = tape_compile(inference->arena, outputs, inference->scene->bench->inputs);
    for (size_t p = 0; p < POSES; p++) {
        tape_run(tape, inference->poses[p], values + p * matrix_size(outputs));
    }
}

static Node node_at(const Inference *inference, Matrix place) {
    Node node = {.place = place};
    double values[POSES][3];
    inference_measure(inference, place, &values[0][0]);
    for (size_t p = 0; p < POSES; p++) {
        node.poses[p] = (Place){{values[p][0], values[p][1], values[p][2]}};
    }
    return node;
}

static bool keep_distance(const Node *a, const Node *b) {
    const double first = place_distance(a->poses[0], b->poses[0]);
    for (size_t p = 1; p < POSES; p++) {
        if (!(fabs(place_distance(a->poses[p], b->poses[p]) - first) < 1e-7 * first)) {
            return false;
        }
    }
    return true;
}

static bool moves_with(Matrix place, const Expr *symbol) {
    return matrix_depends_on(place, matrix_of(symbol));
}

Matrix inference_coordinates(const Inference *inference, Matrix place) {
    Matrix used = matrix_new(inference->system->pool, 0, 1);
    for (size_t j = 0; j < matrix_size(inference->system->coordinates); j++) {
        const Expr *coordinate = inference->system->coordinates.entries[j];
        used = moves_with(place, coordinate) ? matrix_join(used, matrix_of(coordinate)) : used;
    }
    return used;
}

static bool *rod(const Inference *inference, size_t a, size_t b) {
    return &inference->rods[a < b ? a * inference->node_count + b : b * inference->node_count + a];
}

void inference_join(Inference *inference, ShapeKind kind, size_t a, size_t b) {
    Scene *scene = inference->scene;
    shapes_add(scene, &scene->inferred, kind, inference->nodes[a].place, inference->nodes[b].place);
    inference->nodes[a].is_shown = inference->nodes[b].is_shown = true;
    *rod(inference, a, b) |= kind == SHAPE_ROD;
}

// The centre of curvature, if the coordinate carries the body round a circle at an even rate.
static bool find_pivot(const Inference *inference, const Node *body, const Expr *coordinate,
                       Node *pivot) {
    const Matrix by = matrix_of(coordinate);
    const Matrix tangent = matrix_jacobian(body->place, by), bend = matrix_jacobian(tangent, by);
    const Expr *ratio = expr_divide(matrix_dot(tangent, tangent), matrix_dot(bend, bend));
    *pivot = node_at(inference, matrix_add(body->place, matrix_scale(ratio, bend)));
    const Node drift = node_at(inference, matrix_jacobian(pivot->place, by));
    for (size_t p = 0; p < POSES; p++) {
        const double radius = place_distance(body->poses[p], pivot->poses[p]);
        if (!(sqrt(place_dot(drift.poses[p], drift.poses[p])) < 1e-7 * radius)) {
            return false;
        }
    }
    return true;
}

// A circle that is itself turned about in space is a hoop, though its bead keeps a fixed distance.
static bool is_on_hoop(const Inference *inference, const Node *body) {
    return inference->system->dimensions == 3 && moves_with(body->place, inference->system->time) &&
           matrix_size(inference_coordinates(inference, body->place)) == 1;
}

static bool share_a_joint(const Inference *inference, size_t a, size_t b) {
    for (size_t c = 0; c < inference->node_count; c++) {
        if (*rod(inference, a, c) && *rod(inference, b, c)) {
            return true;
        }
    }
    return false;
}

static void find_rods(Inference *inference, size_t i) {
    const Node *body = &inference->nodes[i];
    const size_t origin = inference->bodies, own_pivot = origin + 1 + i;
    const Matrix used = inference_coordinates(inference, body->place);
    if (is_on_hoop(inference, body)) {
        return;
    }
    bool is_held = matrix_size(used) > 0 && keep_distance(body, &inference->nodes[origin]);
    if (is_held) {
        inference_join(inference, SHAPE_ROD, origin, i);
    }
    for (size_t k = 0; k < i; k++) {
        if (keep_distance(body, &inference->nodes[k]) && !share_a_joint(inference, i, k)) {
            inference_join(inference, SHAPE_ROD, k, i);
            is_held = true;
        }
    }
    for (size_t j = matrix_size(used); j-- > 0 && !is_held;) {
        Node pivot;
        if (find_pivot(inference, body, used.entries[j], &pivot)) {
            inference->nodes[own_pivot] = pivot;
            is_held = keep_distance(body, &pivot);
        }
        if (is_held) {
            inference_join(inference, SHAPE_ROD, own_pivot, i);
        }
    }
    // The pole of polar coordinates is a landmark, such as a sun.
    const bool has_pole =
        inference->nodes[own_pivot].place.entries && inference->system->dimensions == 2;
    inference->nodes[own_pivot].is_shown |= has_pole;
}

// Whether a rod, to something that the coordinate does not move, accounts for that coordinate.
static bool swings_by(const Inference *inference, size_t i, const Expr *coordinate) {
    for (size_t k = 0; k < inference->node_count; k++) {
        if (*rod(inference, i, k) &&
            (k >= inference->bodies || !moves_with(inference->nodes[k].place, coordinate))) {
            return true;
        }
    }
    return false;
}

// The coordinates of a body that are not those of something simpler, which carries it.
static Matrix own_coordinates(const Inference *inference, size_t i) {
    const Matrix used = inference_coordinates(inference, inference->nodes[i].place);
    Matrix own = matrix_new(used.pool, 0, 1);
    for (size_t j = 0; j < matrix_size(used); j++) {
        bool is_own = true;
        for (size_t k = 0; k < inference->bodies && is_own; k++) {
            const Matrix other = inference->nodes[k].place;
            is_own = !moves_with(other, used.entries[j]) ||
                     matrix_size(inference_coordinates(inference, other)) >= matrix_size(used);
        }
        own = is_own ? matrix_join(own, matrix_of(used.entries[j])) : own;
    }
    return own;
}

static const Expr *constraint_on(const Inference *inference, Matrix coordinates, Matrix used) {
    for (size_t k = 0; k < matrix_size(inference->system->multipliers); k++) {
        const Constraint *constraint = &inference->system->constraints[k];
        const Matrix held = inference_coordinates(inference, matrix_of(constraint->function));
        bool fits = constraint->kind != CONSTRAINT_VELOCITY && matrix_depends_on(held, coordinates);
        for (size_t j = 0; j < matrix_size(held); j++) {
            fits &= matrix_holds(used, held.entries[j]);
        }
        if (fits) {
            return constraint->function;
        }
    }
    return NULL;
}

static bool goes_straight(Matrix place, Matrix coordinates) {
    return matrix_size(coordinates) == 1 && matrix_is_steady(matrix_jacobian(place, coordinates));
}

static void find_wires(Inference *inference, size_t i) {
    const Matrix place = inference->nodes[i].place, own = own_coordinates(inference, i);
    const size_t count = matrix_size(own);
    const Expr *constraint = constraint_on(inference, own, inference_coordinates(inference, place));
    if (count == 0 || swings_by(inference, i, own.entries[count - 1]) ||
        ((inference->is_sprung[i] ||
          (inference->system->dimensions == 1 && inference->bodies > 1)) &&
         goes_straight(place, own))) {
        return;
    }
    if (count == 2 && constraint) {
        locus_add(inference->scene, place, own.entries[0], own.entries[1], constraint);
    } else if (count == 1 || count < inference->system->dimensions) {
        for (size_t j = 0; j < count; j++) {
            locus_add(inference->scene, place, own.entries[j], NULL, NULL);
        }
    }
}

static void add_body(Inference *inference, size_t i) {
    Scene *scene = inference->scene;
    const Matrix place = scene->bodies[i].place, used = inference_coordinates(inference, place);
    const bool slides =
        goes_straight(place, used) && (inference->is_sprung[i] || inference->bodies > 1);
    if (!scene->bodies[i].is_drawn) {
        shapes_add(scene, &scene->inferred, slides ? SHAPE_BOX : SHAPE_BALL, place, place);
    }
    bool is_tied = inference->is_sprung[i];
    for (size_t k = 0; k < inference->node_count; k++) {
        is_tied |= *rod(inference, i, k);
    }
    // Where there is only one way to go, a trail says nothing new, unless it is a lone bob's arc.
    const bool has_one_way = matrix_size(used) == 1 && !moves_with(place, inference->system->time);
    const bool is_telling = !has_one_way || (is_tied && inference->bodies == 1);
    if (!scene->is_bare && i + 1 == inference->bodies && inference->system->dimensions > 1 &&
        is_telling && !is_on_hoop(inference, &inference->nodes[i])) {
        shapes_add(scene, &scene->inferred, SHAPE_TRAIL, place, place)->scale =
            is_tied || inference->system->dimensions == 3 ? 0.25 : 1;
    }
}

// As where a planet's sun is: the potential is infinite when the coordinates are all zero.
static bool has_centre_of_force(const Inference *inference) {
    const Bench *bench = inference->scene->bench;
    double *centre = bench_inputs(inference->arena, bench, inference->poses[0]);
    for (size_t i = bench->layout.q; i < bench->layout.rates; i++) {
        centre[i] = 0;
    }
    return inference->bodies == 1 &&
           isinf(snapshot_value(&bench->layout, centre, inference->system->potential));
}

static void find_structure(Inference *inference) {
    Scene *scene = inference->scene;
    for (size_t i = 0; i < inference->bodies; i++) {
        if (!scene->bodies[i].is_placed) {
            find_rods(inference, i);
        }
    }
    inference_find_springs(inference, inference->system->potential);
    for (size_t i = 0; i < inference->bodies; i++) {
        if (!scene->bodies[i].is_placed) {
            find_wires(inference, i);
        }
    }
    inference->nodes[inference->bodies].is_shown |= has_centre_of_force(inference);
    for (size_t k = inference->bodies; k < inference->node_count; k++) {
        const Node *node = &inference->nodes[k];
        if (node->is_shown) {
            shapes_add(scene, &scene->inferred, SHAPE_PIVOT, node->place, node->place);
        }
    }
}

void scene_infer(Scene *scene, const double *start) {
    Arena *arena = arena_new();
    const size_t bodies = scene->body_count, nodes = 2 * bodies + 1;
    Inference inference = {.scene = scene,
                           .system = scene->bench->system,
                           .arena = arena,
                           .nodes = ARENA_NEW(arena, Node, nodes),
                           .bodies = bodies,
                           .node_count = nodes,
                           .rods = ARENA_NEW(arena, bool, (nodes * nodes)),
                           .is_sprung = ARENA_NEW(arena, bool, nodes),
                           .walls = ARENA_NEW(arena, int, bodies)};
    make_poses(&inference, start);
    for (size_t i = 0; i <= bodies; i++) {
        inference.nodes[i] =
            node_at(&inference, i < bodies ? scene->bodies[i].place : scene_origin(scene));
    }
    if (!scene->is_bare) {
        find_structure(&inference);
    }
    for (size_t i = 0; i < bodies; i++) {
        add_body(&inference, i);
    }
    arena_free(arena);
}
