// Finding the springs of a system: squares in its potential that keep in step with a distance.
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "algebra/inspect.h"
#include "lab/inference.h"

static bool are_in_step(const double a[POSES], const double b[POSES]) {
    return gsl_stats_sd(b, 1, POSES) > 1e-9 * fabs(b[0]) &&
           fabs(gsl_stats_correlation(a, 1, b, 1, POSES)) > 1 - 1e-10;
}

// A system on a line has signed distances, since its bodies may be placed by their displacements.
static bool stretches_between(const Inference *inference, const double stretch[POSES], size_t a,
                              size_t b) {
    double lengths[POSES];
    for (size_t p = 0; p < POSES; p++) {
        const Place from = inference->nodes[a].poses[p], to = inference->nodes[b].poses[p];
        lengths[p] = inference->system->dimensions == 1
                         ? place_dot(place_step(to, -1, from), (Place){{1, 1, 1}})
                         : place_distance(from, to);
    }
    return are_in_step(stretch, lengths);
}

static bool find_wall(Inference *inference, const double stretch[POSES], size_t i) {
    Scene *scene = inference->scene;
    for (size_t axis = 0; axis < 3; axis++) {
        double component[POSES];
        for (size_t p = 0; p < POSES; p++) {
            component[p] = inference->nodes[i].poses[p].at[axis];
        }
        if (!are_in_step(stretch, component)) {
            continue;
        }
        // Springs hang from above. Level ones go to the left, but for the last body of a row.
        const bool is_far_end = (i > 0 && i + 1 == inference->bodies) ||
                                (inference->system->dimensions == 1 && inference->walls[i] % 2);
        const int64_t upward = (scene->up.at[axis] > 0.5) - (scene->up.at[axis] < -0.5);
        const Matrix direction = scene_origin(scene);
        matrix_set(direction, axis, 0,
                   expr_integer(direction.pool, (upward ? upward : -1) * (is_far_end ? -1 : 1)));
        shapes_add(scene, &scene->inferred, SHAPE_WALL, inference->nodes[i].place, direction);
        inference->walls[i]++;
        inference->is_sprung[i] = true;
        return true;
    }
    return false;
}

static void add_spring(Inference *inference, size_t body, size_t other) {
    inference_join(inference, SHAPE_SPRING, other, body);
    inference->is_sprung[body] = inference->is_sprung[other] = true;
}

static void find_spring(Inference *inference, const Expr *stretched) {
    double stretch[POSES];
    inference_measure(inference, matrix_of(stretched), stretch);
    for (size_t i = 0; i < inference->bodies; i++) {
        if (find_wall(inference, stretch, i)) {
            return;
        }
    }
    const Matrix used = inference_coordinates(inference, matrix_of(stretched));
    size_t moved[2] = {0}, moved_count = 0;
    for (size_t i = 0; i < inference->bodies; i++) {
        for (size_t k = i + 1; k < inference->node_count; k++) {
            if (inference->nodes[k].place.entries && stretches_between(inference, stretch, i, k)) {
                add_spring(inference, i, k);
                return;
            }
        }
        if (matrix_depends_on(inference->nodes[i].place, used)) {
            moved[moved_count++ % 2] = i;
        }
    }
    // As between two pendulums, with the stretch written for small angles.
    if (moved_count == 2 && matrix_size(used) == 2) {
        add_spring(inference, moved[0], moved[1]);
    }
}

// Looks through sums and constant factors for squares.
void inference_find_springs(Inference *inference, const Expr *term) {
    if (!term || matrix_is_steady(matrix_of(term))) {
        return;
    }
    const bool has_steady_right = term->right && matrix_is_steady(matrix_of(term->right));
    if ((term->kind == EXPR_POWER && expr_is_integer(term->right, 2)) ||
        (term->kind == EXPR_MULTIPLY && term->left == term->right)) {
        find_spring(inference, term->left);
    } else if (term->kind == EXPR_NEGATE || (term->kind == EXPR_DIVIDE && has_steady_right)) {
        inference_find_springs(inference, term->left);
    } else if (term->kind == EXPR_ADD ||
               (term->kind == EXPR_MULTIPLY &&
                (has_steady_right || matrix_is_steady(matrix_of(term->left))))) {
        inference_find_springs(inference, term->left);
        inference_find_springs(inference, term->right);
    }
}
