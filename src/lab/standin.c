// A picture of a system that has coordinates but no particles.

#include "base/text.h"
#include "lab/shape.h"

enum {
    MOST_STAND_INS = 8
};

static Matrix place_at(Scene *scene, const Expr *x, const Expr *y) {
    return scene_embed(scene, matrix_join(matrix_of(x), matrix_of(y)));
}

static bool is_angle(const Expr *coordinate) {
    static const char *const names[] = {"theta", "phi", "psi", "alpha", "beta", "chi"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_starts_with(coordinate->symbol->name, names[i])) {
            return true;
        }
    }
    return false;
}

static void add_body(Scene *scene, ShapeKind kind, Matrix place, const char *label) {
    ARENA_PUSH(scene->bench->arena, scene->bodies, scene->body_count, (Body){.place = place});
    shapes_add(scene, &scene->inferred, kind, place, place)->label = label;
}

static void add_plane(Scene *scene, Matrix place) {
    const Matrix origin = scene_origin(scene);
    shapes_add(scene, &scene->inferred, SHAPE_PIVOT, origin, origin);
    shapes_add(scene, &scene->inferred, SHAPE_TRAIL, place, place)->scale = 1;
    add_body(scene, SHAPE_BALL, place, NULL);
}

// The arms hang in a row, under the sliders.
static void add_arm(Scene *scene, const Expr *angle, int64_t column, int64_t sliders) {
    const Expr *length = scene->bench->spacing;
    const Matrix pivot =
        place_at(scene, expr_scale(length, 9 * column, 4), expr_scale(length, -sliders, 2));
    const Matrix arm = place_at(scene, expr_call(FUNCTION_SIN, angle),
                                expr_negate(expr_call(FUNCTION_COS, angle)));
    const Matrix bob = matrix_add(pivot, matrix_scale(length, arm));
    shapes_add(scene, &scene->inferred, SHAPE_PIVOT, pivot, pivot);
    shapes_add(scene, &scene->inferred, SHAPE_ROD, pivot, bob);
    add_body(scene, SHAPE_BALL, bob, label_of_name(scene->bench->arena, angle->symbol->name));
}

static void add_slider(Scene *scene, const Expr *coordinate, int64_t row) {
    const Expr *height = expr_scale(scene->bench->spacing, -row, 2);
    const Matrix place = place_at(scene, coordinate, height);
    const Matrix zero = place_at(scene, expr_integer(coordinate->pool, 0), height);
    locus_add(scene, place, coordinate, NULL, NULL);
    shapes_add(scene, &scene->inferred, SHAPE_PIVOT, zero, zero);
    add_body(scene, SHAPE_BOX, place, label_of_name(scene->bench->arena, coordinate->symbol->name));
}

// Coordinates that are named as those of a plane usually are.
static bool add_as_plane(Scene *scene, Matrix coordinates) {
    if (matrix_size(coordinates) != 2) {
        return false;
    }
    const Expr *first = coordinates.entries[0], *second = coordinates.entries[1];
    const char *name = first->symbol->name;
    if (text_equal(name, "x") && text_equal(second->symbol->name, "y")) {
        add_plane(scene, place_at(scene, first, second));
    } else if ((text_equal(name, "r") || text_equal(name, "rho")) && is_angle(second)) {
        add_plane(scene, matrix_scale(first, place_at(scene, expr_call(FUNCTION_COS, second),
                                                      expr_call(FUNCTION_SIN, second))));
    }
    return scene->body_count > 0;
}

void scene_stand_in(Scene *scene) {
    const Matrix coordinates = scene->bench->system->coordinates;
    const size_t count = matrix_size(coordinates);
    if (add_as_plane(scene, coordinates)) {
        return;
    }
    int64_t sliders = 0, arms = 0;
    for (size_t i = 0; i < count && i < MOST_STAND_INS; i++) {
        if (!is_angle(coordinates.entries[i])) {
            add_slider(scene, coordinates.entries[i], sliders++);
        }
    }
    for (size_t i = 0; i < count && i < MOST_STAND_INS; i++) {
        if (is_angle(coordinates.entries[i])) {
            add_arm(scene, coordinates.entries[i], arms++, sliders);
        }
    }
}
