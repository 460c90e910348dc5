// A run drawn once, and put into words.
#include <math.h>

#include "base/text.h"
#include "draw/svg.h"
#include "lab/state.h"

static void add_course(Text *text, const Curve *curve, Interval frame) {
    Interval range = interval_empty();
    for (size_t i = 0; i < curve->count; i++) {
        interval_include(&range, curve->spots[i].y);
    }
    const double noise = 1e-6 * fmax(fabs(frame.low), fabs(frame.high));
    const double low = fabs(range.low) < noise ? 0 : range.low;
    const double high = fabs(range.high) < noise ? 0 : range.high;
    const double first = curve->spots[0].y, last = curve->spots[curve->count - 1].y;
    if (range.low > range.high) {
        text_add(text, "has no value");
    } else if (interval_length(range) <= noise) {
        text_format(text, "stays at %.3g", low);
    } else if (fabs(last - first) >= interval_length(range) - noise) {
        text_format(text, "%s from %.3g to %.3g", last > first ? "rises" : "falls",
                    last > first ? low : high, last > first ? high : low);
    } else {
        text_format(text, "varies between %.3g and %.3g", low, high);
    }
}

static const char *describe_curves(Arena *arena, const Figure *figure, bool has_rivals) {
    Text text = text_new(arena);
    text_format(&text, "As %s ranges from %.3g to %.3g", figure->x_label, figure->x.low,
                figure->x.high);
    for (size_t i = 0; i < figure->count; i++) {
        const Curve *curve = &figure->curves[i];
        if (curve->series == 0 || curve->is_scatter || curve->count == 0) {
            continue;
        }
        const bool is_of_run = has_rivals && curve->label && figure->y_label;
        text_format(&text, ", %s ",
                    is_of_run      ? arena_format(arena, "%s [%s]", figure->y_label, curve->label)
                    : curve->label ? curve->label
                                   : figure->y_label);
        add_course(&text, curve, figure->y);
    }
    text_add(&text, ".");
    return text.chars;
}

// A sentence on what the figure shows.
static const char *describe_view(Arena *arena, Lab *lab, const View *view, const Figure *figure) {
    const char *title = lab->bench->system->title;
    switch (view->kind) {
    case VIEW_SCENE:
    case VIEW_FORCES:
        return arena_format(
            arena, "%s at t = %.3g%s.", title ? title : "The scene", run_now(lab->runs)[0],
            view->kind == VIEW_FORCES ? ", with the applied and the constraint forces" : "");
    case VIEW_EQUILIBRIA:
        return branches_describe(arena, view);
    case VIEW_PATH:
        return arena_format(arena, "A path between fixed ends, on which %s",
                            action_remark(arena, lab->action));
    case VIEW_BUMP:
        return action_describe_bump(arena, lab->action);
    case VIEW_RACE:
        return arena_format(arena, "A race along each curve, won by the least %s",
                            action_ranking(arena, lab->action));
    default:
        return describe_curves(arena, figure, lab->run_count > 1 && view->kind <= VIEW_PHASE);
    }
}

static void play_through(Lab *lab) {
    Error ignored = {0};
    const Error notice = lab->notice;
    lab_restart(lab);
    lab->notice = lab->case_count ? notice : lab->notice;
    lab_run_to(lab, isfinite(lab->pace.until) ? lab->pace.until : lab->pace.span,
               lab_steps_in(lab, 2));
    if (view_is_of_paths(&lab->views[lab->view]) &&
        view_prepare(lab, &lab->views[lab->view], &ignored)) {
        action_finish(lab->action);
    }
}

static void add_sentence(Text *text, const char *sentence) {
    text_format(text, "%s%s", text->length && sentence[0] ? " " : "", sentence);
}

const char *lab_draw_still(Arena *arena, Lab *lab, Grid grid) {
    play_through(lab);
    lab_draw_views(arena, lab, grid);
    Text text = text_new(arena);
    size_t shown[MOST_SHOWN];
    const size_t count = lab_shown(lab, shown);
    for (size_t i = 0; i < count; i++) {
        View *view = &lab->views[shown[i]];
        Error error = {0};
        if (view_prepare(lab, view, &error)) {
            const Figure figure = view_figure(arena, lab, view);
            add_sentence(&text, describe_view(arena, lab, view, &figure));
        }
    }
    const char *caption = lab_caption(arena, lab), *accuracy = lab_accuracy(arena, lab);
    add_sentence(&text, caption[0] ? arena_format(arena, "Shown for %s.", caption) : "");
    if (!view_is_of_paths(&lab->views[lab->view])) {
        add_sentence(&text, lab_remark(arena, lab).text);
        add_sentence(&text, accuracy[0] ? arena_format(arena, "(%s)", accuracy) : "");
    }
    return text.chars;
}

const char *lab_svg(Arena *arena, Lab *lab, Error *error) {
    View *view = &lab->views[lab->view];
    if (!view_prepare(lab, view, error)) {
        return NULL;
    }
    play_through(lab);
    const Figure figure = view_figure(arena, lab, view);
    const char *title = lab->bench->system->title;
    return svg_document(&figure, title ? title : "");
}
