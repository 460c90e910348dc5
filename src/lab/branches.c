// The equilibria against a parameter.
#include <math.h>

#include "base/text.h"
#include "lab/state.h"
#include "mechanics/equilibria.h"
#include "mechanics/quantity.h"

enum {
    SETTINGS = 48
};

typedef struct {
    Spot *items;
    size_t count;
} Spots;

struct Branches {
    Arena *arena;
    Probe measure, parameter;
    size_t index; // the parameter's
    Interval range;
    bool wraps; // an angle that is best shown from 0 to 2 pi
    Spots by_stability[STABILITY_UNKNOWN + 1];
    size_t counts[SETTINGS];
};

void branches_free(Branches *branches) {
    if (branches) {
        arena_free(branches->arena);
    }
}

static Equilibria find_at(Arena *arena, const Lab *lab, size_t index, double value,
                          double **inputs) {
    *inputs = bench_inputs(arena, lab->bench, lab->bench->start);
    (*inputs)[index] = value;
    return equilibria_find(arena, lab->statics, *inputs + lab->layout->parameters);
}

// The one that the keys have chosen, unless another changes how many equilibria there are.
static size_t choose_parameter(Arena *arena, const Lab *lab) {
    const Layout *layout = lab->layout;
    const size_t knob = lab->knob_count ? lab->knobs[lab->knob] : 0;
    const size_t chosen = knob >= layout->parameters ? knob : layout->size - 1;
    for (size_t i = layout->size; lab->knob == 0 && i-- > layout->parameters;) {
        double *inputs = NULL;
        const double value = lab->bench->start[i];
        if (isfinite(value) && find_at(arena, lab, i, value / 10, &inputs).count !=
                                   find_at(arena, lab, i, value * 2, &inputs).count) {
            return i;
        }
    }
    return chosen;
}

static bool is_periodic(Arena *arena, const Lab *lab, size_t index) {
    const Expr *lagrangian = quantity_of(lab->bench->system, QUANTITY_L).entries[0];
    double *inputs = bench_inputs(arena, lab->bench, run_now(&lab->rehearsal));
    const double before = snapshot_value(lab->layout, inputs, lagrangian);
    inputs[index] += 2 * M_PI;
    return fabs(snapshot_value(lab->layout, inputs, lagrangian) - before) <= 1e-9 * fabs(before);
}

static void choose_axes(Lab *lab, const View *view, Branches *branches) {
    const double *start = lab->bench->start;
    if (view->is_asked) {
        double ends[2];
        tape_run(view->sweep.ends, start, ends);
        branches->index = view->sweep.index;
        branches->range = (Interval){fmin(ends[0], ends[1]), fmax(ends[0], ends[1])};
        branches->measure = view->probes[0];
    } else {
        branches->index = choose_parameter(branches->arena, lab);
        const double twice = start[branches->index] != 0 ? 2 * start[branches->index] : 1;
        branches->range = (Interval){fmin(twice, 0), fmax(twice, 0)};
        const View *phase = views_find(lab, "phase");
        branches->measure =
            phase->is_asked ? probe_of_entry(lab->bench, lab->layout->q) : phase->probes[0];
    }
    branches->parameter = probe_of_entry(lab->bench, branches->index);
    size_t coordinate = 0;
    branches->wraps = layout_find(lab->layout, branches->measure.expr, &coordinate) &&
                      fabs(start[coordinate]) > M_PI / 2 &&
                      is_periodic(branches->arena, lab, coordinate);
}

static double measure(const Branches *branches, const double *inputs) {
    const double value = probe_value(&branches->measure, inputs);
    return branches->wraps ? value - 2 * M_PI * floor((value + 1e-6) / (2 * M_PI)) : value;
}

static double setting(const Branches *branches, double number) {
    return branches->range.low + interval_length(branches->range) * (number + 0.5) / SETTINGS;
}

bool branches_prepare(Lab *lab, View *view, Error *error) {
    if (!lab_statics(lab, error)) {
        return false;
    }
    Arena *arena = arena_new();
    Branches *branches = view->branches = ARENA_NEW(arena, Branches, 1);
    branches->arena = arena;
    choose_axes(lab, view, branches);
    for (size_t s = 0; s < SETTINGS; s++) {
        const double value = setting(branches, (double)s);
        double *inputs = NULL;
        const Equilibria found = find_at(arena, lab, branches->index, value, &inputs);
        branches->counts[s] = found.count;
        for (size_t k = 0; k < found.count; k++) {
            for (size_t i = 0; i < lab->layout->coordinate_count; i++) {
                inputs[lab->layout->q + i] = found.items[k].position[i];
                inputs[lab->layout->rates + i] = 0;
            }
            Spots *spots = &branches->by_stability[found.items[k].stability];
            ARENA_PUSH(arena, spots->items, spots->count, (Spot){value, measure(branches, inputs)});
        }
    }
    return true;
}

Figure branches_figure(Arena *arena, const Lab *lab, const View *view) {
    static const Head heads[] = {[STABILITY_STABLE] = HEAD_POINT,
                                 [STABILITY_UNSTABLE] = HEAD_RING,
                                 [STABILITY_NEUTRAL] = HEAD_PIVOT,
                                 [STABILITY_UNKNOWN] = HEAD_PIVOT};
    const Branches *branches = view->branches;
    Figure figure = figure_new(arena);
    for (size_t kind = COUNT_OF(heads); kind-- > 0;) {
        const Spots spots = branches->by_stability[kind];
        if (spots.count > 0) {
            ARENA_PUSH(arena, figure.curves, figure.count,
                       (Curve){spots.items, spots.count, .series = kind + 1, .is_scatter = true,
                               .head = heads[kind], .label = stability_name((Stability)kind)});
        }
    }
    figure_fit(&figure);
    const double *now = run_now(lab->runs);
    figure_add_spot(&figure, (Spot){now[branches->index], measure(branches, now)},
                    (Curve){.head = HEAD_BALL, .label = figure.count ? "now" : "no equilibria"});
    figure.x = branches->range;
    figure.x_label = label_with_unit(arena, branches->parameter.label, branches->parameter.unit);
    figure.y_label = label_with_unit(arena, branches->measure.label, branches->measure.unit);
    return figure;
}

const char *branches_describe(Arena *arena, const View *view) {
    const Branches *branches = view->branches;
    Text text = text_new(arena);
    text_format(&text, "The equilibria against %s: %zu at first", branches->parameter.label,
                branches->counts[0]);
    bool is_even = true;
    for (size_t s = 1; s < SETTINGS; s++) {
        if (branches->counts[s] != branches->counts[s - 1]) {
            text_format(&text, ", then %zu from about %.2g", branches->counts[s],
                        setting(branches, (double)s - 0.5));
            is_even = false;
        }
    }
    text_add(&text, is_even ? ", and as many throughout." : ".");
    return text.chars;
}
