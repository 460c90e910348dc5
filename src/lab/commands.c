// The lab's commands, which are also the keys of a lesson's picture block.
#include <math.h>
#include <string.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "lab/state.h"

static bool run_set(Lab *lab, const Field *field, Error *error) {
    Assignments values;
    return bench_assignments(lab->bench, field, &values, error) && lab_change(lab, values, error);
}

static bool run_let(Lab *lab, const Field *field, Error *error) {
    const size_t sign = strcspn(field->value, "="), length = strlen(field->value);
    if (sign == length) {
        return error_set(error, "Write a name, '=' and what it stands for.");
    }
    const Field given = field_part(lab->arena, field, (Span){0, sign});
    Binding binding = {.kind = BINDING_ABBREVIATION,
                       .definition = field_part(lab->arena, field, (Span){sign + 1, length})};
    Matrix value = {0};
    if (!name_read(lab->arena, given.value, &binding.name, error)) {
        return field_place(&given, error);
    }
    if (scope_find(lab->bench->scope, binding.name) &&
        scope_find(lab->bench->scope, binding.name)->kind != BINDING_QUANTITY) {
        return field_error(&given, error, "This name is taken.");
    }
    if (!bench_matrix(lab->bench, lab->bench->scope, &binding.definition, &value, NULL, error)) {
        return false;
    }
    lab->bench->scope = scope_inside(lab->bench->scope);
    return scope_bind(lab->bench->scope, binding);
}

// q = f(t) is kept by q'' = f''(t) from the right start, so that constraints can steer the rest.
static bool run_drive(Lab *lab, const Field *field, Error *error) {
    const Layout *layout = lab->layout;
    const System *system = lab->bench->system;
    Assignments laws;
    if (lab->is_open) {
        return error_set(error, "Motion can be prescribed only as the lab opens.");
    }
    if (!bench_assignments(lab->bench, field, &laws, error)) {
        return false;
    }
    for (size_t i = 0; i < laws.count; i++) {
        const Assignment *law = &laws.items[i];
        if (law->index >= layout->rates || matrix_order(matrix_of(law->value)) >= 0) {
            return field_error(&law->place, error, "Give a coordinate in terms of time alone.");
        }
        const Expr *rate = expr_rate(law->value);
        const Expr *acceleration = system->accelerations.entries[law->index - layout->q];
        lab->drive =
            matrix_join(lab->drive, matrix_of(expr_subtract(acceleration, expr_rate(rate))));
        const size_t rate_index = law->index + layout->coordinate_count;
        lab->bench->start[law->index] = snapshot_value(layout, lab->bench->start, law->value);
        lab->bench->start[rate_index] = snapshot_value(layout, lab->bench->start, rate);
        lab->firmness[law->index] = lab->firmness[rate_index] = FIRMNESS_JUST_SET;
    }
    return true;
}

static bool read_positive(Lab *lab, const Field *field, double *value, Error *error) {
    double number = 0;
    if (!bench_number(lab->bench, field, &number, error)) {
        return false;
    }
    if (!(number > 1e-30 && number < 1e30)) {
        return field_error(field, error, "This has to be a positive number, of a sensible size.");
    }
    *value = number;
    return true;
}

static bool take_up_pace(Lab *lab, Error *error) {
    return lab_adopt(lab, snapshot_copy(lab->arena, lab->layout, lab->bench->start), true, error);
}

static bool run_span(Lab *lab, const Field *field, Error *error) {
    if (!read_positive(lab, field, &lab->pace.span, error)) {
        return false;
    }
    lab->pace.has_span = true;
    return take_up_pace(lab, error);
}

static bool run_until(Lab *lab, const Field *field, Error *error) {
    if (text_equal(field->value, "never")) {
        lab->pace.until = INFINITY;
    } else if (!read_positive(lab, field, &lab->pace.until, error)) {
        return false;
    }
    lab->pace.has_until = true;
    return take_up_pace(lab, error);
}

static bool run_speed(Lab *lab, const Field *field, Error *error) {
    const bool is_read = read_positive(lab, field, &lab->pace.speed, error);
    lab->pace.has_speed |= is_read;
    return is_read;
}

static bool run_vary(Lab *lab, const Field *field, Error *error) {
    const Fields names = field_split(lab->arena, field, ",");
    for (size_t i = 0; i < names.count; i++) {
        size_t index = 0, place = 0;
        if (!bench_settable(lab->bench, &names.items[i], &index, error)) {
            return false;
        }
        while (place < lab->knob_count && lab->knobs[place] != index) {
            place++;
        }
        if (place == lab->knob_count) {
            return field_error(&names.items[i], error, "This has no value to vary.");
        }
        if (place >= lab->featured) {
            memmove(lab->knobs + lab->featured + 1, lab->knobs + lab->featured,
                    (place - lab->featured) * sizeof *lab->knobs);
            lab->knobs[lab->featured++] = index;
        }
    }
    return true;
}

static bool read_mode(Lab *lab, const Field *field, size_t *mode, Error *error) {
    double number = 0;
    if (!bench_number(lab->bench, field, &number, error)) {
        return false;
    }
    if (number < 1 || number > 1e6 || number != floor(number)) {
        return field_error(field, error, "Modes are counted from 1, by rising frequency.");
    }
    *mode = (size_t)number;
    return true;
}

static bool run_mode(Lab *lab, const Field *field, Error *error) {
    Case chosen = {0};
    return read_mode(lab, field, &chosen.mode, error) && lab_enter_case(lab, chosen, error);
}

static bool run_case(Lab *lab, const Field *field, Error *error) {
    Field values = *field, mode;
    Case added = {.label = label_take(lab->arena, &values)};
    if ((clause_take(lab->arena, &values, "mode", &mode) &&
         !read_mode(lab, &mode, &added.mode, error)) ||
        !bench_assignments(lab->bench, &values, &added.values, error) ||
        !lab_enter_case(lab, added, error)) {
        return false;
    }
    ARENA_PUSH(lab->arena, lab->cases, lab->case_count, added);
    lab->present_case = lab->case_count - 1;
    return true;
}

static bool run_twin(Lab *lab, const Field *field, Error *error) {
    Field values = *field;
    const char *label = label_take(lab->arena, &values);
    Assignments changes;
    return bench_assignments(lab->bench, &values, &changes, error) &&
           lab_add_twin(lab, changes, label ? label : "twin", error);
}

static bool run_equations(Lab *lab, const Field *field, Error *error) {
    Field equations = *field;
    const char *label = label_take(lab->arena, &equations);
    return lab_add_equations(lab, &equations, label ? label : "other", false, error);
}

static bool run_mine(Lab *lab, const Field *field, Error *error) {
    if (!lab_add_equations(lab, field, "yours", true, error)) {
        return false;
    }
    lab->pace.is_paused = false;
    lab->view = (size_t)(views_find(lab, "plot") - lab->views);
    lab->shown_count = lab->is_open ? 0 : lab->shown_count;
    return true;
}

static bool run_clear(Lab *lab, const Field *field, Error *error) {
    if (field->value[0]) {
        return error_set(error, "Nothing follows 'clear'.");
    }
    while (lab->run_count > 1) {
        lab_remove_run(lab, 1);
    }
    if (lab->action) {
        action_clear(lab->action);
    }
    return true;
}

static bool turn_to_paths(Lab *lab, const char *name) {
    View *view = views_find(lab, name);
    if (!lab->is_open || !view_is_of_paths(&lab->views[lab->view])) {
        lab->view = (size_t)(view - lab->views);
    }
    view->is_asked = true;
    return true;
}

static bool run_action(Lab *lab, const Field *field, Error *error) {
    double duration = 0;
    return lab_action(lab, error) && read_positive(lab, field, &duration, error) &&
           action_set_duration(lab->action, duration, error) && turn_to_paths(lab, "action");
}

static bool run_path(Lab *lab, const Field *field, Error *error) {
    if (lab->is_open && lab_action(lab, error)) {
        action_take_hold(lab->action);
    }
    return lab_action(lab, error) && action_set_base(lab->action, field, error) &&
           turn_to_paths(lab, "action");
}

static bool run_bump(Lab *lab, const Field *field, Error *error) {
    if (!lab_action(lab, error) || !action_set_bump(lab->action, field, error)) {
        return false;
    }
    if (lab->is_open) {
        action_take_hold(lab->action);
    }
    return turn_to_paths(lab, "bump");
}

static bool run_rival(Lab *lab, const Field *field, Error *error) {
    return lab_action(lab, error) && action_add_rival(lab->action, field, error) &&
           turn_to_paths(lab, views_find(lab, "race") ? "race" : "action");
}

static bool run_relax(Lab *lab, const Field *field, Error *error) {
    if (field->value[0]) {
        return error_set(error, "Nothing follows 'relax'.");
    }
    lab->pace.is_paused = false;
    return lab_action(lab, error) && action_prepare(lab->action, false, error) &&
           action_relax(lab->action, error) && turn_to_paths(lab, "action");
}

const LabCommand lab_commands[] = {
    {"set", PHASE_VALUES, run_set, "l = 2, theta = 1"},
    {"let", PHASE_VALUES, run_let, "h = l*cos(theta)"},
    {"drive", PHASE_VALUES, run_drive, "theta = sin(t)"},
    {"span", PHASE_VALUES, run_span, "20"},
    {"until", PHASE_VALUES, run_until, "3"},
    {"speed", PHASE_VALUES, run_speed, "0.5"},
    {"vary", PHASE_VIEWS, run_vary, "m, l"},
    {"mode", PHASE_VIEWS, run_mode, "1"},
    {"case", PHASE_VIEWS, run_case, "l = 2"},
    {"twin", PHASE_VIEWS, run_twin, "theta = theta + 0.001"},
    {"equations", PHASE_VIEWS, run_equations, "theta'' = -g/l*theta"},
    {"mine", PHASE_VIEWS, run_mine, "theta'' = -g/l*theta"},
    {"draw", PHASE_VIEWS, view_command_draw, "rod 1 to [0, 0]"},
    {"arrow", PHASE_VIEWS, view_command_arrow, "@v as velocity"},
    {"turn", PHASE_VIEWS, view_command_turn, "30, 20"},
    {"plot", PHASE_VIEWS, view_command_plot, "theta, theta'"},
    {"phase", PHASE_VIEWS, view_command_phase, "theta, p_theta"},
    {"graph", PHASE_VIEWS, view_command_graph, "V for theta from -pi to pi"},
    {"equilibria", PHASE_VIEWS, view_command_equilibria, "phi for omega from 0 to 10"},
    {"action", PHASE_VIEWS, run_action, "2"},
    {"path", PHASE_PATHS, run_path, "x^2"},
    {"bump", PHASE_PATHS, run_bump, "x*(1 - x)"},
    {"rival", PHASE_PATHS, run_rival, "sqrt(x)"},
    {"show", PHASE_CHOICE, view_command_show, "energy"},
    {"relax", PHASE_LIVE, run_relax, NULL},
    {"clear", PHASE_LIVE, run_clear, NULL},
    {0},
};
