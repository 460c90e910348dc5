#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "lab/paths.h"
#include "mechanics/quantity.h"

enum {
    MOST_COORDINATES = 3,
    MOST_STEPS = 100000,
};

bool action_suits(const Bench *bench, Error *error) {
    const System *system = bench->system;
    const size_t n = bench->layout.coordinate_count;
    if (system->kind == SYSTEM_SYMBOLS || n == 0 || n > MOST_COORDINATES) {
        return error_set(error, "Paths can be bent for a system of 1 to %d coordinates.",
                         MOST_COORDINATES);
    }
    if (bench->layout.constraint_count > 0) {
        return error_set(error, "A bent path would break the constraints. Choose coordinates that "
                                "need no 'constraint' line.");
    }
    const Matrix other = quantity_of(system, QUANTITY_Q_OTHER);
    for (size_t i = 0; i < matrix_size(other); i++) {
        if (!expr_is_zero(other.entries[i])) {
            return error_set(error, "With forces that have no potential, the true motion does not "
                                    "make the action stationary.");
        }
    }
    const Matrix integrand = quantity_of(system, QUANTITY_L);
    if (matrix_order(integrand) > 1) {
        return error_set(error,
                         "Paths can be bent only where the integrand has first derivatives.");
    }
    return snapshot_covers(&bench->layout, bench->start, integrand, error);
}

Action *action_new(Bench *bench, Dynamics *dynamics, double duration) {
    Action *action = ARENA_NEW(bench->arena, Action, 1);
    *action = (Action){.bench = bench,
                       .dynamics = dynamics,
                       .duration = duration,
                       .arena = arena_new(),
                       .handle = HANDLES / 2};
    return action;
}

void action_free(Action *action) {
    if (action) {
        arena_free(action->arena);
    }
}

void action_forget(Action *action) {
    action->is_prepared = action->is_gliding = action->is_racing = action->is_bent = false;
    action->fault = (Error){0};
}

const char *action_letter(const Action *action) {
    return text_equal(action->bench->system->time->symbol->name, "t") ? "S" : "J";
}

static bool read_ends(Action *action, Error *error) {
    const Bench *bench = action->bench;
    const System *system = bench->system;
    const size_t n = bench->layout.coordinate_count;
    double *values = ARENA_NEW(action->arena, double, 2 * n);
    Interval range = interval_empty();
    Matrix given = matrix_new(system->pool, 0, 1);
    for (size_t i = 0; i < system->end_count; i++) {
        const End *end = &system->ends[i];
        given = matrix_join(given, matrix_join(matrix_of(end->at), matrix_of(end->value)));
        interval_include(&range, snapshot_value(&bench->layout, bench->start, end->at));
    }
    if (!snapshot_covers(&bench->layout, bench->start, given, error)) {
        return false;
    }
    if (system->end_count != 2 * n || !(interval_length(range) > 0)) {
        return error_set(error, "Paths need both ends of each function, as in "
                                "'ends: y(0) = 0, y(1) = 1'.");
    }
    for (size_t i = 0; i < system->end_count; i++) {
        const End *end = &system->ends[i];
        const bool is_last = snapshot_value(&bench->layout, bench->start, end->at) > range.low;
        values[end->coordinate + (is_last ? n : 0)] =
            snapshot_value(&bench->layout, bench->start, end->value);
    }
    action->ends = (Ends){range.low, range.high, values, values + n};
    action->functional = functional_new(action->arena, &bench->layout, bench->start, action->ends);
    action->anchor = path_straight(action->functional);
    return true;
}

static const double *advance_to(Motion *motion, double time) {
    size_t steps = MOST_STEPS;
    motion_advance(motion, time, &steps);
    return motion_now(motion);
}

static bool follow_true_motion(Action *action, Error *error) {
    const Bench *bench = action->bench;
    const Layout *layout = &bench->layout;
    Motion *motion = motion_new(action->dynamics, 1e-12);
    motion_start(motion, bench->start, NULL);
    const double *last = snapshot_copy(action->arena, layout, advance_to(motion, action->duration));
    if (last[0] < action->duration) {
        error_set(error, "The true path cannot be followed for %g. %s", action->duration,
                  motion_failure(motion) ? motion_failure(motion) : "Try a shorter time.");
        motion_free(motion);
        return false;
    }
    action->ends = (Ends){0, action->duration, bench->start + layout->q, last + layout->q};
    action->functional = functional_new(action->arena, layout, bench->start, action->ends);
    action->anchor = path_zero(action->functional);
    motion_start(motion, bench->start, NULL);
    for (size_t node = 0; node < PATH_NODES; node++) {
        const double *now = advance_to(motion, action->anchor.x[node]);
        for (size_t i = 0; i < layout->coordinate_count; i++) {
            action->anchor.y[i * PATH_NODES + node] = now[layout->q + i];
            action->anchor.slope[i * PATH_NODES + node] = now[layout->rates + i];
        }
    }
    motion_free(motion);
    return true;
}

static void copy_path(const Action *action, Path from, Path to) {
    path_combine(action->functional, 1, from, 0, from, to);
}

static void find_stationary(Action *action) {
    action->stationary = path_zero(action->functional);
    copy_path(action, action->anchor, action->stationary);
    action->nature = STATIONARY_NONE;
    for (int descends = !action->dynamics; descends >= 0 && !action->nature; descends--) {
        action->nature =
            functional_relax(action->functional, action->anchor, descends, action->stationary);
    }
    action->height = 0;
    for (size_t i = 0; i < action->bench->layout.coordinate_count; i++) {
        Interval range = interval_empty();
        for (size_t node = 0; node < PATH_NODES; node++) {
            interval_include(&range, action->stationary.y[i * PATH_NODES + node]);
        }
        action->height = fmax(action->height, interval_length(range));
    }
    const double width = action->dynamics ? 1 : action->ends.to - action->ends.from;
    action->height = action->height > 1e-9 * width ? action->height : width;
}

double action_handle_fraction(size_t handle) {
    return (double)(handle % HANDLES + 1) / (HANDLES + 1);
}

void action_add_arch(const Action *action, size_t coordinate, double height, double centre,
                     double width) {
    const double length = action->ends.to - action->ends.from;
    for (size_t node = 0; node < PATH_NODES; node++) {
        const double s = (action->bump.x[node] - action->ends.from) / length;
        const double off = (s - centre) / width,
                     bell = height * exp(-off * off) / sin(M_PI * centre);
        action->bump.y[coordinate * PATH_NODES + node] += bell * sin(M_PI * s);
        action->bump.slope[coordinate * PATH_NODES + node] +=
            bell * (M_PI * cos(M_PI * s) - 2 * off / width * sin(M_PI * s)) / length;
    }
}

// x, then each y, at one value of what is swept; their derivatives follow.
static double *typed_at(const Action *action, const Typed *typed, double value, double *inputs,
                        double *outputs) {
    inputs[typed->sweep.index] = value;
    tape_run(typed->tape, inputs, outputs);
    return outputs + 1 + action->bench->layout.coordinate_count;
}

static bool check_end(const Action *action, const double *at, bool is_last, bool is_bump,
                      Error *error) {
    const Layout *layout = &action->bench->layout;
    const Ends ends = action->ends;
    const double x = is_last ? ends.to : ends.from, slack = is_bump ? 1e-6 : 2e-3;
    const char *variable = layout_symbol(layout, 0)->name;
    if (!(fabs(at[0] - x) <= slack * (ends.to - ends.from))) {
        return error_set(error, "The curve has to %s at %s = %g, and not at %.4g.",
                         is_last ? "end" : "start", variable, x, at[0]);
    }
    for (size_t i = 0; i < layout->coordinate_count; i++) {
        const double wanted = is_bump ? 0 : (is_last ? ends.last : ends.first)[i];
        if (!(fabs(at[1 + i] - wanted) <= slack * action->height)) {
            return error_set(error,
                             "The ends are fixed: at %s = %g this has to be %.6g, but is %.6g.",
                             variable, x, wanted, at[1 + i]);
        }
    }
    return true;
}

static bool sample_typed(const Action *action, Typed *typed, bool is_bump, Error *error) {
    const size_t n = action->bench->layout.coordinate_count;
    double *inputs = bench_inputs(action->arena, action->bench, action->bench->start);
    double outputs[2 * (1 + MOST_COORDINATES)], ends[2] = {action->ends.from, action->ends.to};
    if (typed->sweep.ends) {
        tape_run(typed->sweep.ends, inputs, ends);
    }
    for (int is_last = 0; is_last < 2; is_last++) {
        typed_at(action, typed, ends[is_last], inputs, outputs);
        if (!check_end(action, outputs, is_last, is_bump, error)) {
            return false;
        }
    }
    const Path path = typed->path =
        typed->sweep.ends ? path_over_unit(action->functional) : path_zero(action->functional);
    const double stretch = typed->sweep.ends ? ends[1] - ends[0] : 1;
    for (size_t node = 0; node < PATH_NODES; node++) {
        const double value = typed->sweep.ends ? ends[0] + stretch * path.x[node] : path.x[node];
        const double *rates = typed_at(action, typed, value, inputs, outputs);
        path.x[node] = outputs[0];
        path.weight[node] *= stretch * rates[0];
        for (size_t i = 0; i < n; i++) {
            path.y[i * PATH_NODES + node] = outputs[1 + i];
            path.slope[i * PATH_NODES + node] = rates[1 + i] / rates[0];
        }
    }
    return is_bump || isfinite(functional_value(action->functional, path, NULL)) ||
           error_set(error, "%s has no value on this curve: it leaves the range of the integrand.",
                     action_letter(action));
}

// What was typed for other values may no longer meet the ends, and is then left out.
static void lay_paths(Action *action) {
    Error ignored = {0};
    Typed *base = &action->typed_base, *bump = &action->typed_bump;
    const bool has_base = base->tape && sample_typed(action, base, false, &ignored);
    copy_path(action, has_base ? base->path : action->stationary, action->base);
    path_combine(action->functional, 0, action->anchor, 0, action->anchor, action->bump);
    if (bump->tape && sample_typed(action, bump, true, &ignored)) {
        copy_path(action, bump->path, action->bump);
    } else {
        action_add_arch(action, 0, ladder_round_step(action->height / 6), 0.5, INFINITY);
    }
    for (size_t i = 0; i < action->rival_count; i++) {
        if (!sample_typed(action, &action->rivals[i], false, &ignored)) {
            action->rivals[i].path = (Path){0};
        }
    }
    action->size = 1;
    action->clock = action->race_clock = 0;
    action->is_gliding = action->is_bent = false;
}

static bool build(Action *action, Error *error) {
    arena_reset(action->arena);
    if (!action_suits(action->bench, error) ||
        !(action->dynamics ? follow_true_motion(action, error) : read_ends(action, error))) {
        return false;
    }
    find_stationary(action);
    action->base = path_zero(action->functional);
    action->bump = path_zero(action->functional);
    action->scratch = path_zero(action->functional);
    lay_paths(action);
    return true;
}

bool action_prepare(Action *action, bool for_race, Error *error) {
    if (!action->is_prepared && !action->fault.message[0]) {
        action->is_prepared = build(action, &action->fault);
    }
    action->is_racing |= for_race && action->is_prepared;
    return action->is_prepared || error_set(error, "%s", action->fault.message);
}

bool action_set_duration(Action *action, double duration, Error *error) {
    if (!action->dynamics) {
        return error_set(error, "A variational problem's ends are those in its file.");
    }
    const double before = action->duration;
    action->duration = duration;
    action_forget(action);
    if (!action_prepare(action, false, error)) {
        action->duration = before;
        action_forget(action);
        return false;
    }
    return true;
}

static bool read_typed(Action *action, Field field, bool may_sweep, bool is_bump, Typed *typed,
                       Error *error) {
    Bench *bench = action->bench;
    const System *system = bench->system;
    const size_t n = bench->layout.coordinate_count;
    *typed = (Typed){.label = label_take(bench->arena, &field)};
    Field head = field, rest;
    Scope *scope = bench->scope;
    const bool is_swept = may_sweep && clause_take(bench->arena, &head, "for", &rest);
    Matrix curve = {0};
    if (!action_prepare(action, false, error) ||
        (is_swept && !bench_sweep(bench, &field, &typed->sweep, &scope, error)) ||
        !bench_matrix(bench, scope, &field, &curve, typed->label ? NULL : &typed->label, error)) {
        return false;
    }
    if (matrix_size(curve) != n + is_swept ||
        matrix_depends_on(curve, matrix_join(system->coordinates, system->velocities))) {
        return field_error(
            &field, error, "Give %s%s in terms of %s alone.", is_swept ? "the variable and " : "",
            n == 1 ? system->coordinates.entries[0]->symbol->name : "a vector of the coordinates",
            is_swept ? typed->sweep.label : system->time->symbol->name);
    }
    curve = is_swept ? matrix_flat(curve) : matrix_join(matrix_of(system->time), curve);
    const Matrix rates =
        matrix_jacobian(curve, matrix_of(bench->inputs.entries[typed->sweep.index]));
    typed->tape = tape_compile(bench->arena, matrix_join(curve, rates), bench->inputs);
    return sample_typed(action, typed, is_bump, error);
}

bool action_set_base(Action *action, const Field *field, Error *error) {
    Typed typed;
    if (!read_typed(action, *field, false, false, &typed, error)) {
        return false;
    }
    action->typed_base = typed;
    lay_paths(action);
    action->size = action->is_handled ? 0 : 1;
    return true;
}

bool action_set_bump(Action *action, const Field *field, Error *error) {
    Typed typed;
    if (!read_typed(action, *field, false, true, &typed, error)) {
        return false;
    }
    action->typed_bump = typed;
    lay_paths(action);
    action->is_bent = true;
    return true;
}

bool action_add_rival(Action *action, const Field *field, Error *error) {
    Typed typed;
    if (!read_typed(action, *field, true, false, &typed, error)) {
        return false;
    }
    action->rival_count += action->rival_count < MOST_RIVALS;
    action->rivals[action->rival_count - 1] = typed;
    action->race_clock = 0;
    return true;
}

void action_clear(Action *action) {
    action->typed_base = action->typed_bump = (Typed){0};
    action->rival_count = 0;
    action_forget(action);
}
