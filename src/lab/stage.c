// A scene at one instant, as a figure.
#include <math.h>

#include "lab/shape.h"

enum {
    FRAMING_INSTANTS = 60,
    MOST_TAGGED = 3, // bodies; beyond that, only the first one's arrows are labelled
};

// One run's part in a figure.
typedef struct {
    Figure *figure;
    const Scene *scene;
    const Run *run; // for trails; NULL for none
    double *inputs;
    double span;
    size_t ghost;    // the run's number, from 0
    bool has_arrows; // so that rods and trails should give way
} Stage;

static Spot project(const Scene *scene, Place place) {
    return (Spot){place_dot(place, scene->right), place_dot(place, scene->up)};
}

// Only the first run, and only what has an end, widens the frame.
static Spot framed(const Stage *stage, Place place) {
    const Spot spot = project(stage->scene, place);
    if (stage->ghost == 0) {
        figure_include(stage->figure, spot);
    }
    return spot;
}

// The trail is short, but the frame holds all that is remembered, so that it does not wobble.
static void add_trail(const Stage *stage, const Shape *shape) {
    const Run *run = stage->run;
    const size_t first = run_find(run, stage->inputs[0] - shape->scale * stage->span);
    Spot *spots = figure_add(
        stage->figure,
        (Curve){.count = run->count - first, .stroke = STROKE_DOTTED, .series = stage->ghost + 1});
    for (size_t i = 0; i < run->count; i++) {
        Place places[2];
        shape_places(stage->scene, shape, run_sample(run, i), places);
        const Spot spot = framed(stage, places[0]);
        if (i >= first) {
            spots[i - first] = spot;
        }
    }
}

static void add_wire(const Stage *stage, const Shape *shape) {
    const Polyline line = shape_trace(stage->figure->arena, stage->scene, shape, stage->inputs);
    Spot *spots = figure_add(stage->figure, (Curve){.count = line.count,
                                                    .stroke = STROKE_GUIDE,
                                                    .is_faint = true,
                                                    .tag = shape->label});
    for (size_t i = 0; i < line.count; i++) {
        spots[i] =
            line.is_closed ? framed(stage, line.items[i]) : project(stage->scene, line.items[i]);
    }
}

static void add_wall(const Stage *stage, Place body, Place direction, double distance) {
    const Place anchor = place_step(body, distance - place_dot(body, direction), direction);
    const Spot at = framed(stage, anchor), normal = project(stage->scene, direction);
    const double half = stage->scene->size / 10;
    const Spot ends[] = {{at.x - half * normal.y, at.y + half * normal.x},
                         {at.x + half * normal.y, at.y - half * normal.x}};
    figure_add_segment(stage->figure, at, framed(stage, body), (Curve){.stroke = STROKE_COILED});
    figure_add_segment(stage->figure, ends[0], ends[1], (Curve){0});
    figure_include(stage->figure, ends[0]);
    figure_include(stage->figure, ends[1]);
}

static void add_arrow(const Stage *stage, const Shape *shape, bool is_first,
                      const Place places[2]) {
    // A longer arrow than the rehearsal saw is cut off, so that the scene keeps its size.
    const Place tip = place_step(places[0], shape->scale, places[1]);
    figure_add_segment(
        stage->figure, framed(stage, places[0]),
        stage->run ? project(stage->scene, tip) : framed(stage, tip),
        (Curve){.series = shape->series,
                .head = HEAD_ARROW,
                .tag = is_first || stage->scene->body_count <= MOST_TAGGED ? shape->label : NULL});
}

static void add_marker(const Stage *stage, const Shape *shape, Place place) {
    static const Head heads[SHAPE_KINDS] = {[SHAPE_POINT] = HEAD_POINT,
                                            [SHAPE_PIVOT] = HEAD_PIVOT,
                                            [SHAPE_BALL] = HEAD_BALL,
                                            [SHAPE_BOX] = HEAD_BOX};
    figure_add_spot(stage->figure, framed(stage, place),
                    (Curve){.series = shape->kind >= SHAPE_BALL ? stage->ghost + 1 : 0,
                            .head = stage->ghost ? HEAD_RING : heads[shape->kind],
                            .tag = stage->ghost ? NULL : shape->label});
}

static void add_shape(const Stage *stage, const Shape *shape, bool is_first_of_series) {
    if (shape->kind == SHAPE_LOCUS || shape->kind == SHAPE_CURVE) {
        add_wire(stage, shape);
        return;
    }
    Place places[2];
    shape_places(stage->scene, shape, stage->inputs, places);
    if (shape->kind == SHAPE_TRAIL) {
        if (stage->run && (!stage->has_arrows || shape->scale == 1)) {
            add_trail(stage, shape);
        }
    } else if (shape->kind == SHAPE_WALL) {
        add_wall(stage, places[0], places[1], shape->scale);
    } else if (shape->kind == SHAPE_ARROW) {
        add_arrow(stage, shape, is_first_of_series, places);
    } else if (shape->kind >= SHAPE_POINT) {
        add_marker(stage, shape, places[0]);
    } else {
        const bool gives_way = stage->has_arrows && shape->kind == SHAPE_ROD;
        const Stroke stroke = shape->kind == SHAPE_SPRING ? STROKE_COILED
                              : shape->kind == SHAPE_LINE ? STROKE_GUIDE
                                                          : STROKE_SOLID;
        figure_add_segment(stage->figure, framed(stage, places[0]), framed(stage, places[1]),
                           (Curve){.stroke = stage->ghost || gives_way ? STROKE_DOTTED : stroke,
                                   .series = stage->ghost ? stage->ghost + 1 : 0,
                                   .is_faint = shape->kind == SHAPE_LINE || gives_way,
                                   .tag = stage->ghost ? NULL : shape->label});
    }
}

static void add_shapes(const Stage *stage, bool shows_forces) {
    const Scene *scene = stage->scene;
    const Shapes lists[] = {scene->inferred, scene->hinted, scene->forces};
    for (ShapeKind kind = 0; kind < SHAPE_KINDS; kind++) {
        if (stage->ghost && kind != SHAPE_ROD && kind < SHAPE_BALL) {
            continue;
        }
        for (size_t list = 0; list < (shows_forces ? 3U : 2U); list++) {
            // The forces take the place of other arrows.
            const size_t count =
                shows_forces && kind == SHAPE_ARROW && list < 2 ? 0 : lists[list].count;
            for (size_t i = 0; i < count; i++) {
                const Shape *shape = &lists[list].items[i];
                if (shape->kind == kind) {
                    add_shape(stage, shape, i == 0 || shape[-1].series != shape->series);
                }
            }
        }
    }
}

void scene_frame(Scene *scene, const Run *rehearsal) {
    Arena *scratch = arena_new();
    for (size_t with_forces = 0; with_forces < 2; with_forces++) {
        Figure figure = figure_new(scratch);
        for (size_t i = 0; i < rehearsal->count; i += 1 + rehearsal->count / FRAMING_INSTANTS) {
            add_shapes(&(Stage){&figure, scene, .inputs = run_sample(rehearsal, i)}, with_forces);
        }
        scene->x[with_forces] = figure.x;
        scene->y[with_forces] = figure.y;
    }
    arena_free(scratch);
}

Figure scene_figure(Arena *arena, const Scene *scene, const Run *runs, size_t run_count,
                    double span, bool shows_forces) {
    Figure figure = figure_new(arena);
    figure.is_scene = true;
    figure.x = scene->x[shows_forces];
    figure.y = scene->y[shows_forces];
    if (scene->is_spatial && !scene->is_bare) {
        // The upright axis through the origin gives the eye something to judge depth by.
        figure_add_segment(&figure, (Spot){0, figure.y.low}, (Spot){0, figure.y.high},
                           (Curve){.stroke = STROKE_DOTTED, .is_faint = true});
    }
    const bool has_arrows = shows_forces || scene->arrow_count > 0;
    run_count = shows_forces ? 1 : run_count;
    for (size_t r = run_count; r-- > 0;) {
        add_shapes(&(Stage){&figure, scene, &runs[r], run_now(&runs[r]), span, r, has_arrows},
                   shows_forces);
    }
    for (size_t body = 0; body < scene->body_count; body++) {
        for (size_t i = 0; i < runs->count; i += 2) {
            figure_include(&figure, project(scene, body_place(scene, body, run_sample(runs, i))));
        }
    }
    for (size_t r = 0; run_count > 1 && r < run_count; r++) {
        figure_add(&figure, (Curve){.series = r + 1,
                                    .is_scatter = true,
                                    .head = r ? HEAD_RING : HEAD_BALL,
                                    .label = runs[r].label});
    }
    return figure;
}
