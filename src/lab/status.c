// What the lab has to say, beside its pictures.
#include <math.h>

#include "base/text.h"
#include "lab/state.h"

static const char *with_unit(Arena *arena, const char *number, const char *unit) {
    return unit && !text_equal(unit, "1") ? arena_format(arena, "%s %s", number, unit) : number;
}

static const char *energy_change(Arena *arena, const Lab *lab, const Run *run) {
    const Energy *energy = &lab->energy;
    const double change = probe_value(&energy->value, run_now(run)) - run->first_energy;
    if (fabs(change) < 1e-6 * energy->scale) {
        return "constant";
    }
    return arena_format(
        arena, "%s %s", change > 0 ? "up" : "down",
        with_unit(arena, arena_format(arena, "%.3g", fabs(change)), energy->value.unit));
}

static void add_comparison(Text *text, const Lab *lab, const Run *run) {
    Arena *arena = text->arena;
    const char *who = run->is_learners ? "Your motion" : arena_format(arena, "'%s'", run->label);
    const char *truth = run->is_twin ? "the first" : "the true one";
    if (run->has_parted) {
        text_format(text, "%s parts from %s at t = %.3g, in %s. ", who, truth, run->parted_at,
                    label_of_name(arena, layout_symbol(lab->layout, run->parted_in)->name));
    } else if (!run_failure(run)) {
        text_format(text, "%s keeps with %s so far. ", who, truth);
    }
    if (run_failure(run)) {
        text_format(text, "%s has stopped. %s ", run->has_parted ? "It" : who, run_failure(run));
    } else if (run->is_over) {
        text_add(text, "It ends where contact is lost. ");
    } else if (run->has_parted && !run->is_twin && !run->obeys_other_laws) {
        text_add(text, "The accelerations agree: this is rounding error, grown large. ");
    } else if (run->has_parted && !run->is_twin && lab->energy.is_known) {
        text_format(text, "Its energy is %s (true: %s).  ", energy_change(arena, lab, run),
                    energy_change(arena, lab, lab->runs));
    }
}

// When a twin parts is news only if it kept with the first run for a while.
static bool was_never_close(const Lab *lab, const Run *run) {
    return run->is_twin && run->has_parted && run->parted_at < lab->pace.span / 50 &&
           !run_has_stopped(run);
}

static const char *comparisons(Arena *arena, const Lab *lab) {
    Text text = text_new(arena);
    bool all_agree = true;
    for (size_t r = 1; r < lab->run_count; r++) {
        const Run *run = &lab->runs[r];
        const bool agrees = !run->has_parted && !run_has_stopped(run);
        all_agree &= agrees;
        if ((!agrees || lab->run_count == 2) && !was_never_close(lab, run)) {
            add_comparison(&text, lab, run);
        }
    }
    if (all_agree && lab->run_count > 2) {
        text_format(&text, "All %zu runs keep together so far.", lab->run_count);
    }
    return text_trim(arena, text.chars, text.length);
}

Remark lab_remark(Arena *arena, const Lab *lab) {
    if (run_failure(lab->runs)) {
        return (Remark){arena_format(arena, "Stopped. %s", run_failure(lab->runs)), INK_NOTICE};
    }
    const char *compared = comparisons(arena, lab), *notice = lab->notice.message;
    return (Remark){
        arena_format(arena, "%s%s%s", notice, notice[0] && compared[0] ? " " : "", compared),
        notice[0] ? INK_NOTICE : INK_PLAIN};
}

// One figure is all that an error deserves.
static const char *error_text(Arena *arena, double error) {
    if (!(error > 1e-17)) {
        return "0";
    }
    const double leading = round(error / pow(10, floor(log10(error))));
    return arena_format(arena, "%de%d", leading > 9 ? 1 : (int)leading,
                        (int)floor(log10(error)) + (leading > 9));
}

const char *lab_accuracy(Arena *arena, const Lab *lab) {
    const Energy *energy = &lab->energy;
    Text text = text_new(arena);
    if (energy->is_conserved) {
        const double drift =
            probe_value(&energy->value, run_now(lab->runs)) - lab->runs->first_energy;
        text_format(&text, "energy drift %s", error_text(arena, fabs(drift) / energy->scale));
    } else if (energy->is_known && matrix_size(lab->drive) == 0) {
        text_add(&text, "energy is not conserved");
    }
    if (lab->layout->constraint_count > 0 && lab->runs->motion) {
        text_format(&text, "%sconstraint error %s", text.length ? ", " : "",
                    error_text(arena, motion_constraint_error(lab->runs->motion)));
    }
    return text.chars;
}

const char *lab_value_text(Arena *arena, const Lab *lab, size_t index) {
    const Symbol *symbol = layout_symbol(lab->layout, index);
    const char *number = arena_format(arena, "%.4g", lab->bench->start[index]);
    return arena_format(arena, "%s%s = %s", label_of_name(arena, symbol->name),
                        index < lab->layout->parameters ? "(0)" : "",
                        with_unit(arena, number, symbol->unit));
}

const char *lab_caption(Arena *arena, const Lab *lab) {
    const Case present = lab->case_count ? lab->cases[lab->present_case] : (Case){0};
    Text text = text_new(arena);
    text_add(&text, present.label ? present.label : "");
    const size_t count = lab->featured || present.label ? lab->featured : present.values.count;
    for (size_t i = 0; i < count; i++) {
        const size_t index = lab->featured ? lab->knobs[i] : present.values.items[i].index;
        text_format(&text, "%s%s", text.length ? ", " : "", lab_value_text(arena, lab, index));
    }
    return text.chars;
}

const char *lab_path_remark(Arena *arena, const Lab *lab, const View *view) {
    Error ignored = {0};
    if (!view_is_of_paths(view) || !lab->action || !action_prepare(lab->action, false, &ignored)) {
        return "";
    }
    return view->kind == VIEW_RACE ? action_ranking(arena, lab->action)
                                   : action_remark(arena, lab->action);
}
