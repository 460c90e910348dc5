// Reading `draw` hints.
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "lab/shape.h"

typedef struct Hint Hint;

struct Hint {
    const char *word;
    ShapeKind kind;
    bool (*read)(Scene *scene, const Hint *hint, Field field, Error *error);
    const char *example;
};

static bool refuse_form(const Hint *hint, const Field *field, Error *error) {
    return field_error(field, error, "Write this as in '%s %s'.", hint->word, hint->example);
}

static bool is_particle_number(const Field *field) {
    return field->value[0] && !field->value[strspn(field->value, "0123456789")];
}

static bool read_body(const Scene *scene, const Field *field, size_t *body, Error *error) {
    const size_t count = scene->bench->system->particle_count;
    *body = is_particle_number(field) ? strtoul(field->value, NULL, 10) - 1 : count;
    return *body < count || field_error(field, error,
                                        "This is not a particle's number; the "
                                        "system has %zu, counted from 1.",
                                        count);
}

static bool read_vector(Scene *scene, Scope *scope, const Field *field, Matrix *place,
                        Error *error) {
    Matrix vector = {0};
    if (!bench_matrix(scene->bench, scope, field, &vector, NULL, error)) {
        return false;
    }
    if (matrix_size(vector) > 3) {
        return field_error(field, error, "A place has at most three entries; this has %zu.",
                           matrix_size(vector));
    }
    *place = scene_embed(scene, vector);
    return true;
}

static bool read_place(Scene *scene, const Field *field, Matrix *place, Error *error) {
    size_t body = 0;
    if (!is_particle_number(field)) {
        return read_vector(scene, scene->bench->scope, field, place, error);
    }
    if (!read_body(scene, field, &body, error)) {
        return false;
    }
    *place = scene->bodies[body].place;
    return true;
}

static bool read_single(Scene *scene, const Hint *hint, Field field, Error *error) {
    const char *label = label_take(scene->bench->arena, &field);
    Matrix place = {0};
    if (!read_place(scene, &field, &place, error)) {
        return false;
    }
    Shape *shape = shapes_add(scene, &scene->hinted, hint->kind, place, place);
    shape->label = label;
    shape->scale = 1;
    if (hint->kind >= SHAPE_BALL && is_particle_number(&field)) {
        scene->bodies[strtoul(field.value, NULL, 10) - 1].is_drawn = true;
    }
    return true;
}

// "A to B to C" joins each place to the next.
static bool read_chain(Scene *scene, const Hint *hint, Field field, Error *error) {
    const size_t count = scene->hinted.count;
    const char *label = label_take(scene->bench->arena, &field);
    const Field whole = field;
    Matrix previous = {0};
    for (bool goes_on = true; goes_on;) {
        Field rest = field;
        Matrix place = {0};
        goes_on = clause_take(scene->bench->arena, &field, "to", &rest);
        if (!read_place(scene, &field, &place, error)) {
            scene->hinted.count = count;
            return false;
        }
        if (previous.entries) {
            shapes_add(scene, &scene->hinted, hint->kind, previous, place)->label =
                goes_on ? NULL : label;
        }
        previous = place;
        field = rest;
    }
    return scene->hinted.count > count || refuse_form(hint, &whole, error);
}

static bool read_curve(Scene *scene, const Hint *hint, Field field, Error *error) {
    const char *label = label_take(scene->bench->arena, &field);
    Sweep sweep;
    Scope *scope = NULL;
    Matrix place = {0};
    if (!bench_sweep(scene->bench, &field, &sweep, &scope, error) ||
        !read_vector(scene, scope, &field, &place, error)) {
        return false;
    }
    Shape *shape = shapes_add(scene, &scene->hinted, hint->kind, place, place);
    shape->sweep = sweep;
    shape->label = label;
    return true;
}

// The point of the circle at an angle anticlockwise from the first axis.
static Matrix on_circle(Matrix centre, const Expr *radius, const Expr *angle) {
    const Expr *const direction[] = {expr_call(FUNCTION_COS, angle), expr_call(FUNCTION_SIN, angle),
                                     expr_integer(centre.pool, 0)};
    return matrix_add(centre, matrix_scale(radius, matrix_from(centre.pool, direction, 3)));
}

static bool read_circle(Scene *scene, const Hint *hint, Field field, Error *error) {
    Bench *bench = scene->bench;
    Pool *pool = bench->system->pool;
    Field size, turn;
    if (!clause_take(bench->arena, &field, "radius", &size)) {
        return refuse_form(hint, &field, error);
    }
    const bool has_spoke = clause_take(bench->arena, &size, "turned", &turn);
    const Expr *radius = NULL, *angle = NULL;
    Matrix centre = {0};
    if (!read_place(scene, &field, &centre, error) ||
        !bench_scalar(bench, bench->scope, &size, &radius, error) ||
        (has_spoke && !bench_scalar(bench, bench->scope, &turn, &angle, error))) {
        return false;
    }
    const Expr *const ends[] = {expr_integer(pool, 0), expr_scale(expr_pi(pool), 2, 1)};
    shapes_add(scene, &scene->hinted, hint->kind, on_circle(centre, radius, bench->swept), centre)
        ->sweep =
        (Sweep){.index = bench->layout.size,
                .ends = tape_compile(bench->arena, matrix_from(pool, ends, 2), bench->inputs)};
    if (has_spoke) {
        shapes_add(scene, &scene->hinted, SHAPE_ROD, centre, on_circle(centre, radius, angle));
    }
    return true;
}

static bool read_placing(Scene *scene, const Hint *hint, Field field, Error *error) {
    Field where;
    size_t body = 0;
    Matrix place = {0};
    if (!clause_take(scene->bench->arena, &field, "at", &where)) {
        return refuse_form(hint, &field, error);
    }
    if (!read_body(scene, &field, &body, error) || !read_place(scene, &where, &place, error)) {
        return false;
    }
    scene->bodies[body].place = place;
    scene->bodies[body].is_placed = true;
    return true;
}

static bool read_limit(Scene *scene, const Hint *hint, Field field, Error *error) {
    Bench *bench = scene->bench;
    const size_t sign = strcspn(field.value, "<>"), length = strlen(field.value);
    if (sign == length) {
        return refuse_form(hint, &field, error);
    }
    const size_t after = sign + 1 + (field.value[sign + 1] == '=');
    const Field texts[] = {field_part(bench->arena, &field, (Span){0, sign}),
                           field_part(bench->arena, &field, (Span){after, length})};
    const Expr *sides[2] = {NULL, NULL};
    if (!bench_scalar(bench, bench->scope, &texts[0], &sides[0], error) ||
        !bench_scalar(bench, bench->scope, &texts[1], &sides[1], error)) {
        return false;
    }
    const bool is_less = field.value[sign] == '<';
    ARENA_PUSH(bench->arena, scene->limits, scene->limit_count,
               probe_new(bench, expr_subtract(sides[is_less], sides[!is_less]), NULL));
    return true;
}

static bool read_bare(Scene *scene, const Hint *hint, Field field, Error *error) {
    scene->is_bare |= !field.value[0];
    return !field.value[0] || field_error(&field, error, "Nothing follows '%s'.", hint->word);
}

static void add_arrow(Scene *scene, Shapes *list, Matrix at, Matrix vector, const char *label,
                      size_t series) {
    Shape *shape = shapes_add(scene, list, SHAPE_ARROW, at, scene_embed(scene, vector));
    shape->label = label;
    shape->series = series;
}

// All of a stacked vector's arrows get the dimension of any entry that shows one.
static void set_dimension(Shapes *list, size_t first, Matrix vector) {
    Dimension dimension = {0};
    for (size_t i = 0; i < matrix_size(vector) && !dimension.is_known; i++) {
        DimensionClash clash = {0};
        if (!expr_is_zero(vector.entries[i])) {
            dimension = expr_dimension(vector.entries[i], &clash);
        }
    }
    for (size_t i = first; i < list->count; i++) {
        list->items[i].dimension = dimension;
    }
}

// `only` is a particle's index, or their count for all of them.
static void add_stacked(Scene *scene, Shapes *list, Matrix stacked, size_t only, const char *label,
                        size_t series) {
    const System *system = scene->bench->system;
    for (size_t i = 0; i < system->particle_count; i++) {
        if (only == i || only == system->particle_count) {
            const Matrix part = matrix_from(system->pool, stacked.entries + i * system->dimensions,
                                            system->dimensions);
            add_arrow(scene, list, scene->bodies[i].place, part, label, series);
        }
    }
}

static bool read_arrow_into(Scene *scene, Shapes *list, Field field, size_t series, Error *error) {
    Bench *bench = scene->bench;
    const System *system = bench->system;
    const char *given = label_take(bench->arena, &field), *label = NULL;
    Field where;
    const bool has_place = clause_take(bench->arena, &field, "at", &where) ||
                           clause_take(bench->arena, &field, "on", &where);
    Matrix vector = {0}, place = {0};
    if (!bench_matrix(bench, bench->scope, &field, &vector, given ? NULL : &label, error) ||
        (has_place && !read_place(scene, &where, &place, error))) {
        return false;
    }
    label = given ? given : label;
    const size_t first = list->count, size = matrix_size(vector);
    const size_t stacked_size = system->particle_count * system->dimensions;
    if (size == stacked_size && (!has_place || is_particle_number(&where))) {
        const size_t only = has_place ? strtoul(where.value, NULL, 10) - 1 : system->particle_count;
        add_stacked(scene, list, vector, only, label, series);
    } else if (size <= 3 && (has_place || system->particle_count == 1)) {
        add_arrow(scene, list, has_place ? place : scene->bodies[0].place, vector, label, series);
    } else {
        return field_error(&field, error,
                           "This has %zu entries. An arrow needs %zu, for all the particles, or "
                           "up to three and a place, as in 'at 1' or 'at [0, 0]'.",
                           size, stacked_size);
    }
    set_dimension(list, first, vector);
    return true;
}

bool scene_add_arrow(Scene *scene, const Field *field, Error *error) {
    const bool is_read =
        read_arrow_into(scene, &scene->hinted, *field, scene->arrow_count + 2, error);
    scene->arrow_count += is_read;
    return is_read;
}

static bool read_arrow(Scene *scene, const Hint *hint, Field field, Error *error) {
    return field.value[0] ? scene_add_arrow(scene, &field, error)
                          : refuse_form(hint, &field, error);
}

bool scene_add_forces(Scene *scene, const Run *rehearsal, Error *error) {
    static const char *const arrows[] = {"@F as applied", "@constraint-force as constraint"};
    if (scene->forces.count > 0) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(arrows); i++) {
        Error inner = {0};
        if (!read_arrow_into(scene, &scene->forces, field_make("arrow", arrows[i]), i + 2,
                             &inner)) {
            scene->forces = (Shapes){0};
            return error_set(error, "%s", inner.message);
        }
    }
    scene_fit(scene, rehearsal);
    return true;
}

static const Hint HINTS[] = {
    {"rod", SHAPE_ROD, read_chain, "1 to [0, 0]"},
    {"spring", SHAPE_SPRING, read_chain, "1 to 2"},
    {"line", SHAPE_LINE, read_chain, "[0, 0] to [1, 0]"},
    {"curve", SHAPE_CURVE, read_curve, "[s, s^2] for s from -1 to 1"},
    {"circle", SHAPE_CURVE, read_circle, "[0, 0] radius 1"},
    {"ball", SHAPE_BALL, read_single, "1"},
    {"box", SHAPE_BOX, read_single, "1"},
    {"point", SHAPE_POINT, read_single, "[0, 0]"},
    {"pivot", SHAPE_PIVOT, read_single, "[0, 0]"},
    {"trail", SHAPE_TRAIL, read_single, "1"},
    {"arrow", SHAPE_ARROW, read_arrow, "@v as velocity"},
    {"place", SHAPE_KINDS, read_placing, "1 at [0, x]"},
    {"while", SHAPE_KINDS, read_limit, "y > 0"},
    {"bare", SHAPE_KINDS, read_bare, ""},
};

bool scene_add_hint(Scene *scene, const Field *hint, Error *error) {
    Arena *arena = scene->bench->arena;
    size_t length = 0;
    while (isalpha((unsigned char)hint->value[length])) {
        length++;
    }
    const Field word = field_part(arena, hint, (Span){0, length});
    Text known = text_new(arena);
    for (size_t i = 0; i < COUNT_OF(HINTS); i++) {
        if (text_equal(word.value, HINTS[i].word)) {
            scene->is_inferred = false;
            return HINTS[i].read(scene, &HINTS[i],
                                 field_part(arena, hint, (Span){length, strlen(hint->value)}),
                                 error);
        }
        text_add_separator(&known, i, COUNT_OF(HINTS), "or");
        text_add(&known, HINTS[i].word);
    }
    return field_error(length ? &word : hint, error, "A drawing starts with %s.", known.chars);
}
