// The commands that add a view, draw on one or choose among them.
#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "lab/state.h"
#include "mechanics/quantity.h"

static bool take_up_drawing(Lab *lab) {
    if (!views_find(lab, "scene")) {
        views_add(lab, (View){.name = "scene", .kind = VIEW_SCENE});
    }
    scene_fit(lab->scene, &lab->rehearsal);
    return true;
}

bool view_command_draw(Lab *lab, const Field *field, Error *error) {
    return scene_add_hint(lab->scene, field, error) && take_up_drawing(lab);
}

bool view_command_arrow(Lab *lab, const Field *field, Error *error) {
    return scene_add_arrow(lab->scene, field, error) && take_up_drawing(lab);
}

bool view_command_turn(Lab *lab, const Field *field, Error *error) {
    const Fields parts = field_split(lab->arena, field, ",");
    double angles[2] = {0, 0};
    if (parts.count != 2) {
        return error_set(error, "Give two angles in degrees: round the upward axis, and upward.");
    }
    if (!bench_number(lab->bench, &parts.items[0], &angles[0], error) ||
        !bench_number(lab->bench, &parts.items[1], &angles[1], error)) {
        return false;
    }
    scene_look_from(lab->scene, angles[0], angles[1]);
    return take_up_drawing(lab);
}

bool view_command_plot(Lab *lab, const Field *field, Error *error) {
    View view = {.name = "plot", .kind = VIEW_TIME, .is_asked = true};
    if (lab_is_variational(lab)) {
        return error_set(error, "Nothing here moves in time. Try 'graph' or 'rival'.");
    }
    if (!bench_probes(lab->bench, lab->bench->scope, field, &view.probes, &view.probe_count,
                      error)) {
        return false;
    }
    views_add(lab, view);
    return true;
}

bool view_command_phase(Lab *lab, const Field *field, Error *error) {
    View view = {.name = "phase", .kind = VIEW_PHASE, .is_asked = true};
    if (!bench_probes(lab->bench, lab->bench->scope, field, &view.probes, &view.probe_count,
                      error)) {
        return false;
    }
    if (view.probe_count != 2) {
        return error_set(error, "Give two expressions: the one across, then the one upward.");
    }
    views_add(lab, view);
    return true;
}

static bool read_swept_view(Lab *lab, Field field, View *view, Error *error) {
    Scope *scope = NULL;
    return bench_sweep(lab->bench, &field, &view->sweep, &scope, error) &&
           bench_probes(lab->bench, scope, &field, &view->probes, &view->probe_count, error);
}

// A snapshot's accelerations and multipliers belong to its own state, which a sweep leaves.
static bool derive_unknowns(Bench *bench, View *view, Error *error) {
    const System *system = bench->system;
    const Matrix unknowns[] = {system->accelerations, system->multipliers};
    const Quantity quantities[] = {QUANTITY_ACCELERATIONS, QUANTITY_MULTIPLIERS};
    const Layout *layout = &bench->layout;
    const size_t swept = view->sweep.index;
    if (swept == layout->size || (swept >= layout->multipliers && swept < layout->parameters)) {
        return true;
    }
    for (Probe *probe = view->probes; probe < view->probes + view->probe_count; probe++) {
        for (size_t i = 0; i < COUNT_OF(unknowns); i++) {
            Matrix curve = matrix_of(probe->expr), values;
            if (!matrix_depends_on(curve, unknowns[i])) {
                continue;
            }
            if (!quantity_derive(system, quantities[i], &values, error)) {
                return false;
            }
            curve = matrix_substitute(curve, unknowns[i], values);
            *probe = probe_new(bench, curve.entries[0], probe->label);
        }
    }
    return true;
}

bool view_command_graph(Lab *lab, const Field *field, Error *error) {
    View view = {.name = "graph", .kind = VIEW_GRAPH, .is_asked = true};
    if (!read_swept_view(lab, *field, &view, error) || !derive_unknowns(lab->bench, &view, error)) {
        return false;
    }
    views_add(lab, view);
    return true;
}

bool view_command_equilibria(Lab *lab, const Field *field, Error *error) {
    View view = {.name = "equilibria", .kind = VIEW_EQUILIBRIA, .is_asked = true};
    if (!read_swept_view(lab, *field, &view, error) || !lab_statics(lab, error)) {
        return false;
    }
    if (view.probe_count != 1 || view.sweep.index < lab->layout->parameters ||
        view.sweep.index >= lab->layout->size) {
        return error_set(error, "Give one expression, and sweep one of the parameters.");
    }
    views_add(lab, view);
    return true;
}

static bool refuse_view(const Lab *lab, const Field *name, Error *error) {
    Text known = text_new(lab->arena);
    for (size_t i = 0; i < lab->view_count; i++) {
        text_add_separator(&known, i, lab->view_count, "and");
        text_add(&known, lab->views[i].name);
    }
    return field_error(name, error, "There is no view '%s' here. The views are %s.", name->value,
                       lab->view_count ? known.chars : "made by 'graph' and 'draw'");
}

bool view_command_show(Lab *lab, const Field *field, Error *error) {
    const Fields names = field_split(lab->arena, field, ", ");
    size_t *shown = NULL, count = 0;
    for (size_t n = 0; n < names.count; n++) {
        if (!views_find(lab, names.items[n].value)) {
            return refuse_view(lab, &names.items[n], error);
        }
        for (size_t i = 0; i < lab->view_count; i++) {
            if (!text_equal(lab->views[i].name, names.items[n].value)) {
                continue;
            }
            if (!view_prepare(lab, &lab->views[i], error)) {
                return false;
            }
            ARENA_PUSH(lab->arena, shown, count, i);
        }
    }
    if (count == 0) {
        return refuse_view(lab, field, error);
    }
    lab->shown = shown;
    lab->shown_count = count;
    lab->view = shown[count - 1];
    return true;
}
