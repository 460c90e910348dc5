// The action lab's figures and sentences.
#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "lab/paths.h"

enum {
    SIZES = 41,
    MOST_ENTRANTS = MOST_RIVALS + 2,
};

typedef struct {
    const char *label;
    Path path;
    double value;
} Entrant;

static double value_on(const Action *action, Path path) {
    return functional_value(action->functional, path, NULL);
}

static const char *value_text(Arena *arena, double value) {
    return isfinite(value) ? arena_format(arena, "%.6g", value) : "undefined";
}

static const char *name_of_stationary(const Action *action) {
    return action->dynamics ? "true" : action->nature == STATIONARY_LEAST ? "least" : "stationary";
}

static const char *name_of_path(const Action *action) {
    return action->typed_base.tape && action->size == 0 ? action->typed_base.label : "bent";
}

static size_t shown_coordinate(const Action *action) {
    return action->handle / HANDLES;
}

static void add_path(Figure *figure, const Action *action, Path path, Curve curve) {
    curve.count = PATH_NODES;
    Spot *spots = figure_add(figure, curve);
    for (size_t node = 0; node < PATH_NODES; node++) {
        spots[node] = (Spot){path.x[node], path.y[shown_coordinate(action) * PATH_NODES + node]};
        figure_include(figure, spots[node]);
    }
}

// Where on the path a rising quantity, known at the nodes, reaches a value.
static Spot spot_where(const Action *action, Path path, const double *rising, double value) {
    const double *y = path.y + shown_coordinate(action) * PATH_NODES;
    size_t node = 1;
    while (node + 1 < PATH_NODES && rising[node] < value) {
        node++;
    }
    const double gap = rising[node] - rising[node - 1];
    const double part = gap > 0 ? fmin(fmax((value - rising[node - 1]) / gap, 0), 1) : 0;
    return (Spot){path.x[node - 1] + part * (path.x[node] - path.x[node - 1]),
                  y[node - 1] + part * (y[node] - y[node - 1])};
}

static const char *label_of_entry(Arena *arena, const Action *action, size_t index) {
    const Symbol *symbol = layout_symbol(&action->bench->layout, index);
    const bool has_unit = symbol->unit && !text_equal(symbol->unit, "1");
    return label_with_unit(arena, label_of_name(arena, symbol->name),
                           has_unit ? symbol->unit : NULL);
}

static Figure figure_with_ends(Arena *arena, const Action *action) {
    Figure figure = figure_new(arena);
    const Ends ends = action->ends;
    const size_t i = shown_coordinate(action);
    figure.x_label = label_of_entry(arena, action, 0);
    figure.y_label = label_of_entry(arena, action, action->bench->layout.q + i);
    figure_add_spot(&figure, (Spot){ends.from, ends.first[i]}, (Curve){.head = HEAD_RING});
    figure_add_spot(&figure, (Spot){ends.to, ends.last[i]}, (Curve){.head = HEAD_RING});
    figure_fit(&figure);
    return figure;
}

Figure action_path_figure(Arena *arena, Action *action) {
    Figure figure = figure_with_ends(arena, action);
    // Room for the whole swing of the size, so that the axis keeps still.
    for (int size = -1; size <= 1 && (!action->is_handled || !action->is_bent); size += 2) {
        add_path(&figure, action, action_path_at(action, size), (Curve){0});
        figure.count--;
    }
    if (action->typed_base.tape || action->nature != STATIONARY_NONE) {
        const char *label =
            action->typed_base.tape ? action->typed_base.label : name_of_stationary(action);
        add_path(&figure, action, action->base, (Curve){.stroke = STROKE_DOTTED, .label = label});
    }
    for (size_t i = 0; i < action->rival_count; i++) {
        const Typed *rival = &action->rivals[i];
        if (rival->path.x) {
            add_path(&figure, action, rival->path, (Curve){.series = i + 2, .label = rival->label});
        }
    }
    const Path path = action_path_at(action, action->size);
    add_path(&figure, action, path, (Curve){.series = 1, .label = "bent"});
    if (action->is_handled) {
        const Ends ends = action->ends;
        const double x = ends.from + action_handle_fraction(action->handle) * (ends.to - ends.from);
        figure_add_spot(&figure, spot_where(action, path, path.x, x),
                        (Curve){.series = 1, .head = HEAD_BALL});
    }
    return figure;
}

Figure action_bump_figure(Arena *arena, Action *action) {
    Figure figure = figure_new(arena);
    figure.x_label = "size";
    figure.y_label = action_letter(action);
    figure.x = (Interval){-1, 1};
    Spot *spots = figure_add(&figure, (Curve){.count = SIZES, .series = 1});
    for (size_t i = 0; i < SIZES; i++) {
        const double size = 2 * (double)i / (SIZES - 1) - 1;
        spots[i] = (Spot){size, value_on(action, action_path_at(action, size))};
    }
    figure_add_spot(&figure,
                    (Spot){action->size, value_on(action, action_path_at(action, action->size))},
                    (Curve){.series = 1, .head = HEAD_BALL});
    figure_fit(&figure);
    return figure;
}

static size_t list_entrants(Action *action, Entrant entrants[MOST_ENTRANTS]) {
    size_t count = 0;
    if (action->nature != STATIONARY_NONE) {
        entrants[count++] = (Entrant){.label = name_of_stationary(action), action->stationary};
    }
    for (size_t i = 0; i < action->rival_count; i++) {
        const Typed *rival = &action->rivals[i];
        if (!rival->path.x) {
            continue;
        }
        // A typed curve that is the stationary one gives it its name.
        const double best = value_on(action, action->stationary);
        const bool is_same = action->nature != STATIONARY_NONE &&
                             fabs(value_on(action, rival->path) - best) < 1e-4 * fabs(best);
        entrants[is_same ? 0 : count++] = (Entrant){.label = rival->label, rival->path};
    }
    if (action->typed_base.tape || (action->is_bent && action->size != 0)) {
        entrants[count++] =
            (Entrant){.label = name_of_path(action), action_path_at(action, action->size)};
    } else if (action->rival_count == 0 && !action->dynamics) {
        entrants[count++] = (Entrant){.label = "straight", action->anchor};
    }
    for (size_t i = 0; i < count; i++) {
        entrants[i].value = value_on(action, entrants[i].path);
    }
    return count;
}

// Each bead is where the integral so far equals the clock, which is a true race when the integrand
// is the time taken.
Figure action_race_figure(Arena *arena, Action *action) {
    Figure figure = figure_with_ends(arena, action);
    Entrant entrants[MOST_ENTRANTS];
    const size_t count = list_entrants(action, entrants);
    double slowest = 0, running[PATH_NODES];
    for (size_t i = 0; i < count; i++) {
        slowest = fmax(slowest, entrants[i].value);
    }
    for (size_t i = count; i-- > 0;) {
        const Path path = entrants[i].path;
        add_path(&figure, action, path, (Curve){.series = i + 1, .label = entrants[i].label});
        functional_value(action->functional, path, running);
        const Spot bead =
            spot_where(action, path, running, slowest * action->race_clock / RACE_SECONDS);
        figure_add_spot(&figure, bead, (Curve){.series = i + 1, .head = HEAD_BALL});
    }
    // Beads run downhill, whichever way the height is measured.
    figure.is_scene = true;
    if (action->ends.last[0] > action->ends.first[0]) {
        figure.y = (Interval){-figure.y.high, -figure.y.low};
        for (size_t i = 0; i < figure.count; i++) {
            for (size_t k = 0; k < figure.curves[i].count; k++) {
                figure.curves[i].spots[k].y *= -1;
            }
        }
    }
    figure.y_label = NULL;
    return figure;
}

static int by_value(const void *a, const void *b) {
    const double first = ((const Entrant *)a)->value, second = ((const Entrant *)b)->value;
    return isnan(first) || isnan(second) ? !!isnan(first) - !!isnan(second)
                                         : (first > second) - (first < second);
}

const char *action_ranking(Arena *arena, Action *action) {
    Entrant entrants[MOST_ENTRANTS];
    const size_t count = list_entrants(action, entrants);
    qsort(entrants, count, sizeof *entrants, by_value);
    Text text = text_new(arena);
    text_format(&text, "%s:", action_letter(action));
    for (size_t i = 0; i < count; i++) {
        text_format(&text, " %s %.5g%c", entrants[i].label, entrants[i].value,
                    i + 1 < count ? ',' : '.');
    }
    return text.chars;
}

const char *action_remark(Arena *arena, Action *action) {
    static const char *const natures[] = {[STATIONARY_LEAST] = "a minimum",
                                          [STATIONARY_GREATEST] = "a maximum",
                                          [STATIONARY_SADDLE] = "a saddle"};
    const double value = value_on(action, action_path_at(action, action->size));
    const char *head =
        arena_format(arena, "%s = %s", action_letter(action), value_text(arena, value));
    if (action->nature == STATIONARY_NONE) {
        return arena_format(arena, "%s. No stationary path was found.", head);
    }
    const double best = value_on(action, action->stationary), excess = value - best;
    const char *name = action->dynamics ? "true" : "stationary";
    if (fabs(excess) <= 1e-7 * fabs(best) || !isfinite(excess)) {
        return arena_format(arena, "%s%s the %s path, %s.", head,
                            isfinite(excess) ? ", as on"
                                             : arena_format(arena, ", against %.6g on", best),
                            name, natures[action->nature]);
    }
    return arena_format(arena, "%s, %.3g %s than on the %s path, %s.", head, fabs(excess),
                        excess > 0 ? "more" : "less", name, natures[action->nature]);
}

const char *action_describe_bump(Arena *arena, Action *action) {
    const double step = 1e-3, middle = value_on(action, action_path_at(action, 0));
    const double above = value_on(action, action_path_at(action, step)) - middle;
    const double below = value_on(action, action_path_at(action, -step)) - middle;
    const double slope = (above - below) / (2 * step), curvature = (above + below) / (step * step);
    const bool is_level = fabs(slope) <= 1e-3 * fabs(curvature) + 1e-9 * fabs(middle);
    return arena_format(arena, "%s against the size of the bump: at size 0 it is %s and %s.",
                        action_letter(action), value_text(arena, middle),
                        !is_level ? arena_format(arena, "has slope %.3g", slope)
                        : fabs(curvature) < 1e-7 * fabs(middle) ? "level"
                        : curvature > 0                         ? "level, rising on both sides"
                                                                : "level, falling on both sides");
}
