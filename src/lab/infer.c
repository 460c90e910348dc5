// Finding the rods, springs and wires of a system. What stays constant over random positions on
// the constraints is taken to be built that way.
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/map.h"
#include "lab/shape.h"

enum {
    POSES = 12
};

// A body or a pivot, with where it is in each pose.
typedef struct {
    Matrix place;
    Place poses[POSES];
    bool is_shown;
} Node;

typedef struct {
    Scene *scene;
    const System *system;
    Arena *arena;
    double *poses[POSES];
    Node *nodes; // the bodies, the origin, and then a possible pivot for each body
    size_t bodies, node_count;
    bool *rods;      // between two nodes
    bool *is_sprung; // of a body
    int *walls;      // how many springs tie a body to a wall
} Survey;

static void make_poses(Survey *survey, const double *start) {
    const Bench *bench = survey->scene->bench;
    const Layout *layout = &bench->layout;
    Surface *surface = surface_new(survey->arena, layout);
    bool *holding = ARENA_NEW(survey->arena, bool, layout->constraint_count);
    for (size_t k = 0; k < layout->constraint_count; k++) {
        holding[k] = survey->system->constraints[k].kind == CONSTRAINT_POSITION;
    }
    for (size_t p = 0; p < POSES; p++) {
        double *pose = survey->poses[p] = bench_inputs(survey->arena, bench, start);
        for (size_t i = 0; i < layout->rates; i++) {
            const double chance = (double)(hash_mix(p + 1, i + 1) % 2001) / 1000 - 1;
            pose[i] += chance * 0.3 * (start[i] != 0 && i > 0 ? fabs(start[i]) : 1);
        }
        surface_place(surface, holding, NULL, pose);
    }
}

static void measure(const Survey *survey, Matrix outputs, double *values) {
    Tape *tape = tape_compile(survey->arena, outputs, survey->scene->bench->inputs);
    for (size_t p = 0; p < POSES; p++) {
        tape_run(tape, survey->poses[p], values + p * matrix_size(outputs));
    }
}

static Node node_at(const Survey *survey, Matrix place) {
    Node node = {.place = place};
    double values[POSES][3];
    measure(survey, place, &values[0][0]);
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

static Matrix coordinates_of(const Survey *survey, Matrix place) {
    Matrix used = matrix_new(survey->system->pool, 0, 1);
    for (size_t j = 0; j < matrix_size(survey->system->coordinates); j++) {
        const Expr *coordinate = survey->system->coordinates.entries[j];
        used = moves_with(place, coordinate) ? matrix_join(used, matrix_of(coordinate)) : used;
    }
    return used;
}

static bool *rod(const Survey *survey, size_t a, size_t b) {
    return &survey->rods[a < b ? a * survey->node_count + b : b * survey->node_count + a];
}

static void join(Survey *survey, ShapeKind kind, size_t a, size_t b) {
    Scene *scene = survey->scene;
    shapes_add(scene, &scene->inferred, kind, survey->nodes[a].place, survey->nodes[b].place);
    survey->nodes[a].is_shown = survey->nodes[b].is_shown = true;
    *rod(survey, a, b) |= kind == SHAPE_ROD;
}

// The centre of curvature, if the coordinate carries the body round a circle at an even rate.
static bool find_pivot(const Survey *survey, const Node *body, const Expr *coordinate,
                       Node *pivot) {
    const Matrix by = matrix_of(coordinate);
    const Matrix tangent = matrix_jacobian(body->place, by), bend = matrix_jacobian(tangent, by);
    const Expr *ratio = expr_divide(matrix_dot(tangent, tangent), matrix_dot(bend, bend));
    *pivot = node_at(survey, matrix_add(body->place, matrix_scale(ratio, bend)));
    const Node drift = node_at(survey, matrix_jacobian(pivot->place, by));
    for (size_t p = 0; p < POSES; p++) {
        const double radius = place_distance(body->poses[p], pivot->poses[p]);
        if (!(sqrt(place_dot(drift.poses[p], drift.poses[p])) < 1e-7 * radius)) {
            return false;
        }
    }
    return true;
}

// A circle that is itself turned about in space is a hoop, though its bead keeps a fixed distance.
static bool is_on_hoop(const Survey *survey, const Node *body) {
    return survey->system->dimensions == 3 && moves_with(body->place, survey->system->time) &&
           matrix_size(coordinates_of(survey, body->place)) == 1;
}

static bool share_a_joint(const Survey *survey, size_t a, size_t b) {
    for (size_t c = 0; c < survey->node_count; c++) {
        if (*rod(survey, a, c) && *rod(survey, b, c)) {
            return true;
        }
    }
    return false;
}

static void find_rods(Survey *survey, size_t i) {
    const Node *body = &survey->nodes[i];
    const size_t origin = survey->bodies, own_pivot = origin + 1 + i;
    const Matrix used = coordinates_of(survey, body->place);
    if (is_on_hoop(survey, body)) {
        return;
    }
    bool is_held = matrix_size(used) > 0 && keep_distance(body, &survey->nodes[origin]);
    if (is_held) {
        join(survey, SHAPE_ROD, origin, i);
    }
    for (size_t k = 0; k < i; k++) {
        if (keep_distance(body, &survey->nodes[k]) && !share_a_joint(survey, i, k)) {
            join(survey, SHAPE_ROD, k, i);
            is_held = true;
        }
    }
    for (size_t j = matrix_size(used); j-- > 0 && !is_held;) {
        Node pivot;
        if (find_pivot(survey, body, used.entries[j], &pivot)) {
            survey->nodes[own_pivot] = pivot;
            is_held = keep_distance(body, &pivot);
        }
        if (is_held) {
            join(survey, SHAPE_ROD, own_pivot, i);
        }
    }
    // The pole of polar coordinates is a landmark, such as a sun.
    const bool has_pole = survey->nodes[own_pivot].place.entries && survey->system->dimensions == 2;
    survey->nodes[own_pivot].is_shown |= has_pole;
}

static bool are_in_step(const double a[POSES], const double b[POSES]) {
    return gsl_stats_sd(b, 1, POSES) > 1e-9 * fabs(b[0]) &&
           fabs(gsl_stats_correlation(a, 1, b, 1, POSES)) > 1 - 1e-10;
}

// A system on a line has signed distances, since its bodies may be placed by their displacements.
static bool stretches_between(const Survey *survey, const double stretch[POSES], size_t a,
                              size_t b) {
    double lengths[POSES];
    for (size_t p = 0; p < POSES; p++) {
        const Place from = survey->nodes[a].poses[p], to = survey->nodes[b].poses[p];
        lengths[p] = survey->system->dimensions == 1
                         ? place_dot(place_step(to, -1, from), (Place){{1, 1, 1}})
                         : place_distance(from, to);
    }
    return are_in_step(stretch, lengths);
}

static bool find_wall(Survey *survey, const double stretch[POSES], size_t i) {
    Scene *scene = survey->scene;
    for (size_t axis = 0; axis < 3; axis++) {
        double component[POSES];
        for (size_t p = 0; p < POSES; p++) {
            component[p] = survey->nodes[i].poses[p].at[axis];
        }
        if (!are_in_step(stretch, component)) {
            continue;
        }
        // Springs hang from above. Level ones go to the left, but for the last body of a row.
        const bool is_far_end = (i > 0 && i + 1 == survey->bodies) ||
                                (survey->system->dimensions == 1 && survey->walls[i] % 2);
        const int64_t upward = (scene->up.at[axis] > 0.5) - (scene->up.at[axis] < -0.5);
        const Matrix direction = scene_origin(scene);
        matrix_set(direction, axis, 0,
                   expr_integer(direction.pool, (upward ? upward : -1) * (is_far_end ? -1 : 1)));
        shapes_add(scene, &scene->inferred, SHAPE_WALL, survey->nodes[i].place, direction);
        survey->walls[i]++;
        survey->is_sprung[i] = true;
        return true;
    }
    return false;
}

static void add_spring(Survey *survey, size_t body, size_t other) {
    join(survey, SHAPE_SPRING, other, body);
    survey->is_sprung[body] = survey->is_sprung[other] = true;
}

static void find_spring(Survey *survey, const Expr *stretched) {
    double stretch[POSES];
    measure(survey, matrix_of(stretched), stretch);
    for (size_t i = 0; i < survey->bodies; i++) {
        if (find_wall(survey, stretch, i)) {
            return;
        }
    }
    const Matrix used = coordinates_of(survey, matrix_of(stretched));
    size_t moved[2] = {0}, moved_count = 0;
    for (size_t i = 0; i < survey->bodies; i++) {
        for (size_t k = i + 1; k < survey->node_count; k++) {
            if (survey->nodes[k].place.entries && stretches_between(survey, stretch, i, k)) {
                add_spring(survey, i, k);
                return;
            }
        }
        if (matrix_depends_on(survey->nodes[i].place, used)) {
            moved[moved_count++ % 2] = i;
        }
    }
    // As between two pendulums, with the stretch written for small angles.
    if (moved_count == 2 && matrix_size(used) == 2) {
        add_spring(survey, moved[0], moved[1]);
    }
}

// Looks through sums and constant factors for squares.
static void find_springs(Survey *survey, const Expr *term) {
    if (!term || matrix_is_steady(matrix_of(term))) {
        return;
    }
    const bool has_steady_right = term->right && matrix_is_steady(matrix_of(term->right));
    if ((term->kind == EXPR_POWER && expr_is_integer(term->right, 2)) ||
        (term->kind == EXPR_MULTIPLY && term->left == term->right)) {
        find_spring(survey, term->left);
    } else if (term->kind == EXPR_NEGATE || (term->kind == EXPR_DIVIDE && has_steady_right)) {
        find_springs(survey, term->left);
    } else if (term->kind == EXPR_ADD ||
               (term->kind == EXPR_MULTIPLY &&
                (has_steady_right || matrix_is_steady(matrix_of(term->left))))) {
        find_springs(survey, term->left);
        find_springs(survey, term->right);
    }
}

// Whether a rod, to something that the coordinate does not move, accounts for that coordinate.
static bool swings_by(const Survey *survey, size_t i, const Expr *coordinate) {
    for (size_t k = 0; k < survey->node_count; k++) {
        if (*rod(survey, i, k) &&
            (k >= survey->bodies || !moves_with(survey->nodes[k].place, coordinate))) {
            return true;
        }
    }
    return false;
}

// The coordinates of a body that are not those of something simpler, which carries it.
static Matrix own_coordinates(const Survey *survey, size_t i) {
    const Matrix used = coordinates_of(survey, survey->nodes[i].place);
    Matrix own = matrix_new(used.pool, 0, 1);
    for (size_t j = 0; j < matrix_size(used); j++) {
        bool is_own = true;
        for (size_t k = 0; k < survey->bodies && is_own; k++) {
            const Matrix other = survey->nodes[k].place;
            is_own = !moves_with(other, used.entries[j]) ||
                     matrix_size(coordinates_of(survey, other)) >= matrix_size(used);
        }
        own = is_own ? matrix_join(own, matrix_of(used.entries[j])) : own;
    }
    return own;
}

static const Expr *constraint_on(const Survey *survey, Matrix coordinates, Matrix used) {
    for (size_t k = 0; k < matrix_size(survey->system->multipliers); k++) {
        const Constraint *constraint = &survey->system->constraints[k];
        const Matrix held = coordinates_of(survey, matrix_of(constraint->function));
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

static void find_wires(Survey *survey, size_t i) {
    const Matrix place = survey->nodes[i].place, own = own_coordinates(survey, i);
    const size_t count = matrix_size(own);
    const Expr *constraint = constraint_on(survey, own, coordinates_of(survey, place));
    if (count == 0 || swings_by(survey, i, own.entries[count - 1]) ||
        ((survey->is_sprung[i] || (survey->system->dimensions == 1 && survey->bodies > 1)) &&
         goes_straight(place, own))) {
        return;
    }
    if (count == 2 && constraint) {
        locus_add(survey->scene, place, own.entries[0], own.entries[1], constraint);
    } else if (count == 1 || count < survey->system->dimensions) {
        for (size_t j = 0; j < count; j++) {
            locus_add(survey->scene, place, own.entries[j], NULL, NULL);
        }
    }
}

static void add_body(Survey *survey, size_t i) {
    Scene *scene = survey->scene;
    const Matrix place = scene->bodies[i].place, used = coordinates_of(survey, place);
    const bool slides = goes_straight(place, used) && (survey->is_sprung[i] || survey->bodies > 1);
    if (!scene->bodies[i].is_drawn) {
        shapes_add(scene, &scene->inferred, slides ? SHAPE_BOX : SHAPE_BALL, place, place);
    }
    bool is_tied = survey->is_sprung[i];
    for (size_t k = 0; k < survey->node_count; k++) {
        is_tied |= *rod(survey, i, k);
    }
    // Where there is only one way to go, a trail says nothing new, unless it is a lone bob's arc.
    const bool has_one_way = matrix_size(used) == 1 && !moves_with(place, survey->system->time);
    const bool is_telling = !has_one_way || (is_tied && survey->bodies == 1);
    if (!scene->is_bare && i + 1 == survey->bodies && survey->system->dimensions > 1 &&
        is_telling && !is_on_hoop(survey, &survey->nodes[i])) {
        shapes_add(scene, &scene->inferred, SHAPE_TRAIL, place, place)->scale =
            is_tied || survey->system->dimensions == 3 ? 0.25 : 1;
    }
}

// As where a planet's sun is: the potential is infinite when the coordinates are all zero.
static bool has_centre_of_force(const Survey *survey) {
    const Bench *bench = survey->scene->bench;
    double *centre = bench_inputs(survey->arena, bench, survey->poses[0]);
    for (size_t i = bench->layout.q; i < bench->layout.rates; i++) {
        centre[i] = 0;
    }
    return survey->bodies == 1 &&
           isinf(snapshot_value(&bench->layout, centre, survey->system->potential));
}

static void find_structure(Survey *survey) {
    Scene *scene = survey->scene;
    for (size_t i = 0; i < survey->bodies; i++) {
        if (!scene->bodies[i].is_placed) {
            find_rods(survey, i);
        }
    }
    find_springs(survey, survey->system->potential);
    for (size_t i = 0; i < survey->bodies; i++) {
        if (!scene->bodies[i].is_placed) {
            find_wires(survey, i);
        }
    }
    survey->nodes[survey->bodies].is_shown |= has_centre_of_force(survey);
    for (size_t k = survey->bodies; k < survey->node_count; k++) {
        const Node *node = &survey->nodes[k];
        if (node->is_shown) {
            shapes_add(scene, &scene->inferred, SHAPE_PIVOT, node->place, node->place);
        }
    }
}

void scene_infer(Scene *scene, const double *start) {
    Arena *arena = arena_new();
    const size_t bodies = scene->body_count, nodes = 2 * bodies + 1;
    Survey survey = {.scene = scene,
                     .system = scene->bench->system,
                     .arena = arena,
                     .nodes = ARENA_NEW(arena, Node, nodes),
                     .bodies = bodies,
                     .node_count = nodes,
                     .rods = ARENA_NEW(arena, bool, nodes *nodes),
                     .is_sprung = ARENA_NEW(arena, bool, nodes),
                     .walls = ARENA_NEW(arena, int, bodies)};
    make_poses(&survey, start);
    for (size_t i = 0; i <= bodies; i++) {
        survey.nodes[i] =
            node_at(&survey, i < bodies ? scene->bodies[i].place : scene_origin(scene));
    }
    if (!scene->is_bare) {
        find_structure(&survey);
    }
    for (size_t i = 0; i < bodies; i++) {
        add_body(&survey, i);
    }
    arena_free(arena);
}
