// Plots of typed expressions: against time, against each other, and against a variable.
#include <math.h>

#include "base/text.h"
#include "lab/state.h"

enum {
    GRAPH_POINTS = 241
};

static const char *label_of_probe(Arena *arena, const Probe *probe) {
    return label_with_unit(arena, probe->label, probe->unit);
}

static bool have_one_unit(const View *view) {
    for (size_t i = 0; i < view->probe_count; i++) {
        if (!view->probes[i].unit || !text_equal(view->probes[i].unit, view->probes[0].unit)) {
            return false;
        }
    }
    return true;
}

// One curve is named by the axis, and several by the legend, with their unit once if they share it.
static const char *name_curve(Figure *figure, const View *view, size_t count, size_t index) {
    const Probe *probe = &view->probes[index];
    if (count == 1) {
        figure->y_label = label_of_probe(figure->arena, probe);
        return NULL;
    }
    if (!have_one_unit(view)) {
        return label_of_probe(figure->arena, probe);
    }
    figure->y_label = arena_format(figure->arena, "(%s)", probe->unit);
    return probe->label;
}

// What ought to be zero is drawn as a flat line, and not as its rounding error magnified.
static void flatten_noise(const Lab *lab, Interval *range) {
    const bool is_everyday = lab->pace.span > 1e-3;
    if (is_everyday && range->low > -1e-9 && range->high < 1e-9) {
        *range = (Interval){-1, 1};
    }
}

// Another run may widen the frame only so far, lest its blowing up flatten the true curve.
static void widen_within_reason(Interval *frame, Interval truth, Interval other) {
    const double room = 2 * interval_length(interval_opened(truth));
    if (other.low <= other.high) {
        interval_include(frame, fmax(other.low, truth.low - room));
        interval_include(frame, fmin(other.high, truth.high + room));
    }
}

typedef struct {
    Interval x, y;
} Extent;

// `x` is NULL for time.
static Extent add_history(Figure *figure, const Run *run, double since, const Probe *x,
                          const Probe *y, Curve curve) {
    const size_t found = run_find(run, since), first = found > 0 ? found - 1 : 0;
    Extent extent = {interval_empty(), interval_empty()};
    curve.count = run->count - first;
    Spot *spots = figure_add(figure, curve);
    for (size_t i = 0; i < curve.count; i++) {
        const double *sample = run_sample(run, first + i);
        spots[i] = (Spot){x ? probe_value(x, sample) : sample[0], probe_value(y, sample)};
        interval_include(&extent.x, spots[i].x);
        interval_include(&extent.y, spots[i].y);
    }
    return extent;
}

static void include_range(Interval *frame, Interval more) {
    interval_include(frame, more.low);
    interval_include(frame, more.high);
}

// The rehearsal keeps the axis still, for as long as the motion stays near it.
static void include_rehearsal(Interval *frame, Interval seen, Interval rehearsed) {
    include_range(frame, seen);
    if (seen.low <= rehearsed.high + 1e-9 && seen.high >= rehearsed.low - 1e-9) {
        include_range(frame, rehearsed);
    }
}

Figure chart_time(Arena *arena, const Lab *lab, const View *view) {
    Figure figure = figure_new(arena);
    // The window moves in jumps. Sliding, it would redraw every cell of every frame, which is ten
    // times the output and makes the curves shimmer.
    const double jump = lab->pace.span / 2;
    const double now = run_now(lab->runs)[0], ahead = jump * ceil(now / jump - 1e-9);
    const double end = fmax(fmin(ahead, lab->pace.until), fmax(now, lab->pace.span));
    const size_t count = lab->run_count > 1 && !view->is_asked ? 1 : view->probe_count;
    const Symbol *time = layout_symbol(lab->layout, 0);
    figure.x = (Interval){end - lab->pace.span, end};
    figure.x_label = label_with_unit(arena, time->name, lab->energy.value.unit ? "s" : NULL);
    Interval others = interval_empty();
    for (size_t p = 0; p < count; p++) {
        const char *name = name_curve(&figure, view, count, p);
        for (size_t r = 0; r < lab->run_count; r++) {
            const Run *run = &lab->runs[r];
            const char *label = lab->run_count == 1 ? name
                                : name              ? arena_format(arena, "%s %s", name, run->label)
                                                    : run->label;
            const Curve curve = {.series = 1 + p * lab->run_count + r, .label = label};
            const Interval seen =
                add_history(&figure, run, figure.x.low, NULL, &view->probes[p], curve).y;
            if (r == 0) {
                include_rehearsal(&figure.y, seen, run_range(&lab->rehearsal, &view->probes[p]));
            } else {
                include_range(&others, seen);
            }
        }
    }
    // A true curve that is flat, as the energy is, sets no scale for the others.
    const bool is_flat = interval_length(figure.y) <= 1e-6 * fabs(figure.y.high) + 1e-12;
    widen_within_reason(&figure.y, is_flat ? others : figure.y, others);
    flatten_noise(lab, &figure.y);
    const Run *last = &lab->runs[lab->run_count - 1];
    if (last->has_parted && last->parted_at >= figure.x.low) {
        figure_add_segment(&figure, (Spot){last->parted_at, figure.y.low},
                           (Spot){last->parted_at, figure.y.high},
                           (Curve){.stroke = STROKE_DOTTED, .is_faint = true});
    }
    return figure;
}

Figure chart_phase(Arena *arena, const Lab *lab, const View *view) {
    Figure figure = figure_new(arena);
    const Probe *x = &view->probes[0], *y = &view->probes[1];
    figure.x_label = label_of_probe(arena, x);
    figure.y_label = label_of_probe(arena, y);
    figure.x = run_range(&lab->rehearsal, x);
    figure.y = run_range(&lab->rehearsal, y);
    Extent truth = {figure.x, figure.y};
    for (size_t r = 0; r < lab->run_count; r++) {
        const Run *run = &lab->runs[r];
        const Curve curve = {.series = r + 1,
                             .head = r ? HEAD_RING : HEAD_BALL,
                             .label = lab->run_count > 1 ? run->label : NULL};
        const Extent seen = add_history(&figure, run, -INFINITY, x, y, curve);
        if (r == 0 || run->is_twin) {
            include_range(&figure.x, seen.x);
            include_range(&figure.y, seen.y);
            truth = (Extent){figure.x, figure.y};
        } else {
            widen_within_reason(&figure.x, truth.x, seen.x);
            widen_within_reason(&figure.y, truth.y, seen.y);
        }
    }
    flatten_noise(lab, &figure.x);
    flatten_noise(lab, &figure.y);
    return figure;
}

Figure chart_graph(Arena *arena, const Lab *lab, const View *view) {
    Figure figure = figure_new(arena);
    const Sweep *sweep = &view->sweep;
    const double *now = run_now(lab->runs);
    double *inputs = bench_inputs(arena, lab->bench, now), ends[2];
    tape_run(sweep->ends, inputs, ends);
    figure.x_label = label_with_unit(arena, sweep->label, sweep->unit);
    for (size_t p = 0; p < view->probe_count; p++) {
        const char *label = name_curve(&figure, view, view->probe_count, p);
        Spot *spots =
            figure_add(&figure, (Curve){.count = GRAPH_POINTS, .series = p + 1, .label = label});
        for (size_t i = 0; i < GRAPH_POINTS; i++) {
            inputs[sweep->index] = ends[0] + (ends[1] - ends[0]) * (double)i / (GRAPH_POINTS - 1);
            spots[i] = (Spot){inputs[sweep->index], probe_value(&view->probes[p], inputs)};
        }
    }
    figure_fit(&figure);
    flatten_noise(lab, &figure.y);
    const bool has_present = sweep->index < lab->layout->size && lab->runs->motion;
    for (size_t p = 0; has_present && p < view->probe_count; p++) {
        figure_add_spot(&figure, (Spot){now[sweep->index], probe_value(&view->probes[p], now)},
                        (Curve){.series = p + 1, .head = HEAD_BALL});
    }
    return figure;
}
