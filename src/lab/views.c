#include <math.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "lab/state.h"
#include "mechanics/quantity.h"

enum {
    MOST_PLOTTED = 2, // coordinates, unless more are asked for
    MOST_MULTIPLIERS = 4,
    MOST_FOR_EQUILIBRIA = 4, // coordinates
};

View *views_find(const Lab *lab, const char *name) {
    for (size_t i = 0; i < lab->view_count; i++) {
        if (text_equal(lab->views[i].name, name)) {
            return &lab->views[i];
        }
    }
    return NULL;
}

void views_add(Lab *lab, View view) {
    View *old = views_find(lab, view.name);
    if (old && (lab->is_open || !old->is_asked)) {
        branches_free(old->branches);
        *old = view;
    } else {
        ARENA_PUSH(lab->arena, lab->views, lab->view_count, view);
        old = &lab->views[lab->view_count - 1];
    }
    lab->view = view.is_asked ? (size_t)(old - lab->views) : lab->view;
}

static void add_probe(Lab *lab, View *view, Probe probe) {
    ARENA_PUSH(lab->arena, view->probes, view->probe_count, probe);
}

// 2 for a coordinate that goes to and fro, 1 for one that goes one way, 0 for one that is held.
static int interest_of(const Lab *lab, size_t index) {
    const Run *run = &lab->rehearsal;
    const Interval values = run_range_of_entry(run, index);
    const Interval rates = run_range_of_entry(run, index + lab->layout->coordinate_count);
    const double early = run_sample(run, run->count / 4)[index] - run_sample(run, 0)[index];
    if (fabs(early) <= 1e-12 * fabs(values.high)) {
        return 0;
    }
    return fmin(-rates.low, rates.high) > 1e-3 * interval_length(rates) ? 2 : 1;
}

static bool share_a_unit(const Probe *a, const Probe *b) {
    return a->unit && b->unit ? text_equal(a->unit, b->unit) : a->unit == b->unit;
}

static size_t leading_coordinate(const Lab *lab) {
    const Run *last = &lab->runs[lab->run_count - 1];
    if (last->has_parted && !last->is_twin) {
        return last->parted_in;
    }
    size_t best = lab->layout->q;
    for (size_t i = best + 1; i < lab->layout->rates; i++) {
        best = interest_of(lab, i) > interest_of(lab, best) ? i : best;
    }
    return best;
}

void views_choose_coordinates(Lab *lab) {
    View *plot = views_find(lab, "plot"), *phase = views_find(lab, "phase");
    if (!plot || !phase || lab->layout->coordinate_count == 0) {
        return;
    }
    const size_t lead = leading_coordinate(lab);
    if (!phase->is_asked) {
        *phase = (View){.name = "phase", .kind = VIEW_PHASE};
        add_probe(lab, phase, probe_of_entry(lab->bench, lead));
        add_probe(lab, phase, probe_of_entry(lab->bench, lead + lab->layout->coordinate_count));
    }
    if (plot->is_asked) {
        return;
    }
    *plot = (View){.name = "plot", .kind = VIEW_TIME};
    add_probe(lab, plot, probe_of_entry(lab->bench, lead));
    for (size_t i = lead + 1; i < lab->layout->rates && plot->probe_count < MOST_PLOTTED; i++) {
        const Probe probe = probe_of_entry(lab->bench, i);
        if (interest_of(lab, i) == interest_of(lab, lead) && share_a_unit(&probe, plot->probes)) {
            add_probe(lab, plot, probe);
        }
    }
}

static void offer_energy(Lab *lab) {
    const System *system = lab->bench->system;
    View view = {.name = "energy", .kind = VIEW_TIME};
    add_probe(lab, &view, lab->energy.value);
    if (system->kind == SYSTEM_PARTICLES) {
        add_probe(lab, &view,
                  probe_new(lab->bench, quantity_of(system, QUANTITY_T).entries[0], "T"));
        add_probe(lab, &view,
                  probe_new(lab->bench, quantity_of(system, QUANTITY_V).entries[0], "V"));
    }
    for (size_t i = 1; i < view.probe_count; i++) {
        view.probes[i].unit = view.probes[0].unit;
    }
    views_add(lab, view);
}

static void offer_multipliers(Lab *lab) {
    View view = {.name = "multipliers", .kind = VIEW_TIME};
    for (size_t k = 0; k < lab->layout->constraint_count && k < MOST_MULTIPLIERS; k++) {
        add_probe(lab, &view, probe_of_entry(lab->bench, lab->layout->multipliers + k));
    }
    views_add(lab, view);
}

static void offer_if(Lab *lab, bool condition, const char *name, ViewKind kind) {
    if (condition) {
        views_add(lab, (View){.name = name, .kind = kind});
    }
}

static void offer_mechanics(Lab *lab) {
    const System *system = lab->bench->system;
    const size_t n = lab->layout->coordinate_count;
    Matrix force;
    Error ignored = {0};
    offer_energy(lab);
    offer_if(lab, quantity_derive(system, QUANTITY_FORCE, &force, &ignored), "forces", VIEW_FORCES);
    if (lab->layout->constraint_count > 0) {
        offer_multipliers(lab);
    }
    const Matrix lagrangian = quantity_of(system, QUANTITY_L);
    const bool has_landscape = matrix_depends_on(lagrangian, system->coordinates);
    offer_if(lab, has_landscape && lab->energy.is_conserved, "potential", VIEW_POTENTIAL);
    offer_if(lab, has_landscape && n <= MOST_FOR_EQUILIBRIA && matrix_size(system->parameters) > 0,
             "equilibria", VIEW_EQUILIBRIA);
}

void views_offer(Lab *lab) {
    const bool moves = !lab_is_variational(lab) && lab->layout->coordinate_count > 0;
    offer_if(lab, moves, "scene", VIEW_SCENE);
    offer_if(lab, moves, "plot", VIEW_TIME);
    offer_if(lab, moves, "phase", VIEW_PHASE);
    views_choose_coordinates(lab);
    if (moves && lab->energy.is_known) {
        offer_mechanics(lab);
    }
    Error ignored = {0};
    const bool has_paths = lab_is_variational(lab) || action_suits(lab->bench, &ignored);
    offer_if(lab, has_paths, "action", VIEW_PATH);
    offer_if(lab, has_paths, "bump", VIEW_BUMP);
    offer_if(lab, lab_is_variational(lab) && lab->layout->coordinate_count == 1, "race", VIEW_RACE);
}

void views_forget(Lab *lab) {
    for (size_t i = 0; i < lab->view_count; i++) {
        branches_free(lab->views[i].branches);
        lab->views[i].branches = NULL;
    }
    if (lab->action) {
        action_forget(lab->action);
    }
}

bool view_is_of_paths(const View *view) {
    return view->kind >= VIEW_PATH;
}

bool view_prepare(Lab *lab, View *view, Error *error) {
    if (view_is_of_paths(view)) {
        Action *action = lab_action(lab, error);
        return action && action_prepare(action, view->kind == VIEW_RACE, error);
    }
    switch (view->kind) {
    case VIEW_FORCES:
        return scene_add_forces(lab->scene, &lab->rehearsal, error);
    case VIEW_POTENTIAL:
        return view->landscape || landscape_prepare(lab, view, error);
    case VIEW_EQUILIBRIA:
        return view->branches || branches_prepare(lab, view, error);
    default:
        return true;
    }
}

Figure view_figure(Arena *arena, Lab *lab, const View *view) {
    switch (view->kind) {
    case VIEW_SCENE:
    case VIEW_FORCES:
        return scene_figure(arena, lab->scene, lab->runs, lab->run_count, lab->pace.span,
                            view->kind == VIEW_FORCES);
    case VIEW_TIME:
        return chart_time(arena, lab, view);
    case VIEW_PHASE:
        return chart_phase(arena, lab, view);
    case VIEW_GRAPH:
        return chart_graph(arena, lab, view);
    case VIEW_POTENTIAL:
        return landscape_figure(arena, lab, view);
    case VIEW_EQUILIBRIA:
        return branches_figure(arena, lab, view);
    case VIEW_PATH:
        return action_path_figure(arena, lab->action);
    case VIEW_BUMP:
        return action_bump_figure(arena, lab->action);
    default:
        return action_race_figure(arena, lab->action);
    }
}
