// Starting the runs, and moving them on.
#include <math.h>
#include <string.h>

#include "algebra/calculus.h"
#include "lab/state.h"
#include "mechanics/quantity.h"

#define USUAL_SPAN 10.0
#define REHEARSAL_TOLERANCE 1e-8
#define REST_SECONDS 1.5

enum {
    REHEARSAL_SAMPLES = 120,
    STEPS_TO_LENGTHEN = 12, // from the first trial step to a whole span, with a few to spare
    STEPS_A_SPAN = 80,      // about five swings, at the rehearsal's tolerance
};

bool lab_is_variational(const Lab *lab) {
    return lab->bench->system->kind == SYSTEM_VARIATIONAL;
}

size_t lab_steps_in(const Lab *lab, double seconds) {
    const double size = (double)(lab->layout->coordinate_count + lab->layout->constraint_count);
    return 2 + (size_t)(seconds / (4e-6 + 1e-6 * size * size));
}

// dE/dt = q' . (Q_other + a^T lambda) - dL/dt, and the bracket is what the equations leave over.
static void watch_energy(Lab *lab) {
    const System *system = lab->bench->system;
    const Expr *lagrangian = quantity_of(system, QUANTITY_L).entries[0];
    Matrix forces = quantity_of(system, QUANTITY_Q_OTHER);
    if (lab->layout->constraint_count > 0) {
        const Matrix normals = matrix_transpose(quantity_of(system, QUANTITY_NORMALS));
        forces = matrix_add(forces, matrix_multiply(normals, system->multipliers));
    }
    const Expr *power = expr_subtract(matrix_dot(system->velocities, forces),
                                      expr_partial(lagrangian, system->time));
    const Matrix energy = quantity_of(system, QUANTITY_ENERGY);
    Error ignored = {0};
    lab->energy =
        (Energy){.value = probe_new(lab->bench, energy.entries[0], "energy"),
                 .power = probe_new(lab->bench, power, "power"),
                 .is_known = snapshot_covers(lab->layout, lab->bench->start, energy, &ignored)};
}

bool lab_make_first_run(Lab *lab, Error *error) {
    Bench *bench = lab->bench;
    const System *system = bench->system;
    const bool has_laws = system->kind == SYSTEM_PARTICLES || system->kind == SYSTEM_LAGRANGIAN;
    const bool is_driven = matrix_size(lab->drive) > 0;
    Dynamics *dynamics = NULL;
    if (!lab_is_variational(lab)) {
        dynamics =
            has_laws && !is_driven
                ? dynamics_new(lab->arena, lab->layout, bench->start, error)
                : dynamics_of_equations(lab->arena, lab->layout, bench->start,
                                        is_driven ? lab->drive : system->accelerations, error);
        if (!dynamics) {
            return false;
        }
    }
    if (has_laws && system->particle_count > 0 &&
        !snapshot_covers(lab->layout, bench->start, quantity_of(system, QUANTITY_POSITION),
                         error)) {
        return false;
    }
    lab->runs[lab->run_count++] = run_new(bench, dynamics, LIVE_TOLERANCE, "true");
    lab->rehearsal = run_new(bench, dynamics, REHEARSAL_TOLERANCE, NULL);
    if (has_laws) {
        watch_energy(lab);
    }
    return true;
}

static double time_after(Motion *motion, double until, size_t steps) {
    for (double before = NAN; steps > 0 && motion_now(motion)[0] != before;) {
        before = motion_now(motion)[0];
        motion_advance(motion, until, &steps);
    }
    return motion_now(motion)[0];
}

// How much the velocities have changed since the start.
static double change_so_far(const Lab *lab) {
    const double *start = run_sample(&lab->rehearsal, 0), *now = motion_now(lab->rehearsal.motion);
    double change = 0;
    for (size_t i = lab->layout->rates; i < lab->layout->multipliers; i++) {
        change = fmax(change, fabs(now[i] - start[i]));
    }
    return change;
}

// The integrator's own steps tell how fast things change: atoms and planets get spans to suit.
static double natural_span(Lab *lab) {
    Motion *motion = lab->rehearsal.motion;
    const bool is_smooth = time_after(motion, USUAL_SPAN, STEPS_TO_LENGTHEN) == USUAL_SPAN;
    const double early = time_after(motion, USUAL_SPAN, STEPS_A_SPAN - STEPS_TO_LENGTHEN);
    if (early < USUAL_SPAN) {
        const double too_fast = lab->layout->coordinate_count > 4 ? 0.02 : 1;
        // A run that is about to fail takes short steps too.
        const bool is_fast =
            early < too_fast && time_after(motion, USUAL_SPAN, STEPS_A_SPAN) > 1.3 * early;
        return is_fast ? ladder_round_step(early) : USUAL_SPAN;
    }
    if (!is_smooth) {
        return USUAL_SPAN;
    }
    const double early_change = change_so_far(lab);
    const double half = time_after(motion, 1e18, STEPS_A_SPAN / 2);
    const double late_change = change_so_far(lab);
    const double whole = time_after(motion, 1e18, STEPS_A_SPAN / 2);
    const bool is_slow = early_change < 0.2 * fmax(late_change, change_so_far(lab));
    const bool keeps_step = whole > 1.3 * half && whole < 4 * half && !motion_failure(motion);
    return is_slow && keeps_step ? ladder_round_step(whole) : USUAL_SPAN;
}

static void play_rehearsal(Lab *lab, double length) {
    size_t steps = REHEARSAL_SAMPLES + lab_steps_in(lab, 0.05);
    run_start(&lab->rehearsal, lab->bench->start, lab->firmness, false);
    run_advance(&lab->rehearsal, length, length / REHEARSAL_SAMPLES, &steps);
    scene_fit(lab->scene, &lab->rehearsal);
}

static double two_figures(double value) {
    const double unit = pow(10, floor(log10(value)) - 1);
    return ceil(value / unit - 1e-9) * unit;
}

static void choose_pace(Lab *lab) {
    Pace *pace = &lab->pace;
    const double natural =
        pace->has_span || !lab->rehearsal.motion ? USUAL_SPAN : natural_span(lab);
    pace->span = pace->has_span ? pace->span : natural;
    pace->until = pace->has_until ? pace->until : INFINITY;
    const double length = isfinite(pace->until) ? pace->until : pace->span;
    play_rehearsal(lab, length);
    const double reached = run_now(&lab->rehearsal)[0];
    if (!pace->has_until) {
        pace->until = scene_limit_time(lab->scene, &lab->rehearsal);
    }
    if (isinf(pace->until) && !pace->has_until && !pace->has_span && reached > 0) {
        const double escape = scene_escape_time(lab->scene, &lab->rehearsal);
        if (isfinite(escape) && !(run_failure(&lab->rehearsal) && reached < 2 * escape)) {
            pace->until = two_figures(escape);
        }
    }
    const double end = run_failure(&lab->rehearsal) ? fmin(reached, pace->until) : pace->until;
    if (end > 0 && (end < pace->span || isfinite(pace->until))) {
        pace->span = pace->has_span ? pace->span : two_figures(end);
        if (end != length) {
            play_rehearsal(lab, end);
        }
    }
    if (!pace->has_speed) {
        pace->speed = fmin(natural / USUAL_SPAN, ladder_round_step(pace->span / 5));
    }
}

static void weigh_energy(Lab *lab) {
    Energy *energy = &lab->energy;
    if (!energy->is_known) {
        return;
    }
    const System *system = lab->bench->system;
    const Probe lagrangian = probe_new(lab->bench, quantity_of(system, QUANTITY_L).entries[0], "L");
    const Interval values = run_range(&lab->rehearsal, &energy->value);
    const Interval powers = run_range(&lab->rehearsal, &energy->power);
    const double scale = fmax(fmax(-values.low, values.high),
                              interval_length(run_range(&lab->rehearsal, &lagrangian)));
    energy->scale = scale > 0 ? scale : 1;
    energy->is_conserved = matrix_size(lab->drive) == 0 &&
                           fmax(-powers.low, powers.high) * lab->pace.span < 1e-9 * energy->scale;
}

bool lab_rehearse(Lab *lab, Error *error) {
    if (!run_start(&lab->rehearsal, lab->bench->start, lab->firmness, false)) {
        return error_set(error, "%s", run_failure(&lab->rehearsal));
    }
    choose_pace(lab);
    weigh_energy(lab);
    views_forget(lab);
    return true;
}

static void take_news(Lab *lab, Run *run) {
    const News news = run->motion ? motion_take_news(run->motion) : (News){0};
    if (news.kind == NEWS_IMPACT && lab->energy.is_known) {
        run->first_energy = probe_value(&lab->energy.value, run_now(run));
    }
    const bool was_meant = news.kind == NEWS_MOVED && matrix_size(lab->drive) > 0;
    if (news.kind != NEWS_NONE && run == lab->runs && !was_meant) {
        error_set(&lab->notice, "%s", news.text);
    }
    // Other equations describe the contact, and say nothing of the flight after it.
    for (size_t r = 1; news.kind == NEWS_RELEASE && run == lab->runs && r < lab->run_count; r++) {
        lab->runs[r].is_over |= !lab->runs[r].is_twin;
    }
}

static void begin_run(Lab *lab, Run *run, const double *snapshot, bool continues) {
    run_start(run, snapshot, continues ? NULL : lab->firmness, continues);
    run->first_energy = lab->energy.is_known ? probe_value(&lab->energy.value, run_now(run)) : 0;
    if (continues) {
        motion_take_news(run->motion);
    }
    take_news(lab, run);
}

void lab_restart(Lab *lab) {
    Arena *scratch = arena_new();
    double *start = bench_inputs(scratch, lab->bench, lab->bench->start);
    lab->notice.message[0] = '\0';
    lab->pace.rested = 0;
    for (size_t r = 0; r < lab->run_count; r++) {
        Error ignored = {0};
        lab_start_of(lab, &lab->runs[r], start, &ignored);
        begin_run(lab, &lab->runs[r], start, false);
    }
    arena_free(scratch);
}

bool lab_adopt(Lab *lab, const double *start, bool restarts, Error *error) {
    const Layout *layout = lab->layout;
    Arena *scratch = arena_new();
    const double *before = snapshot_copy(scratch, layout, lab->bench->start);
    memcpy(lab->bench->start, start, layout->size * sizeof(double));
    const bool is_adopted = lab->run_count == 0 || lab_rehearse(lab, error);
    if (!is_adopted) {
        Error ignored = {0};
        memcpy(lab->bench->start, before, layout->size * sizeof(double));
        lab_rehearse(lab, &ignored);
    } else if (restarts || !lab->is_open || lab->run_count > 1 || run_has_stopped(lab->runs) ||
               isfinite(lab->pace.until) || run_now(lab->runs)[0] == 0) {
        lab_restart(lab);
    } else {
        double *now = snapshot_copy(scratch, layout, run_now(lab->runs));
        memcpy(now + layout->parameters, start + layout->parameters,
               (layout->size - layout->parameters) * sizeof(double));
        lab->notice.message[0] = '\0';
        begin_run(lab, lab->runs, now, true);
    }
    arena_free(scratch);
    return is_adopted;
}

bool lab_change(Lab *lab, Assignments values, Error *error) {
    Arena *scratch = arena_new();
    double *start = snapshot_copy(scratch, lab->layout, lab->bench->start);
    bool restarts = false;
    for (size_t i = 0; i < lab->layout->size; i++) {
        lab->firmness[i] = lab->firmness[i] == FIRMNESS_DEFAULT ? FIRMNESS_DEFAULT : FIRMNESS_GIVEN;
    }
    for (size_t i = 0; i < values.count; i++) {
        restarts |= values.items[i].index < lab->layout->parameters;
    }
    const bool is_changed = assignments_apply(lab->bench, values, start, lab->firmness, error) &&
                            lab_adopt(lab, start, restarts, error);
    arena_free(scratch);
    return is_changed;
}

// Two runs have parted once a coordinate differs by what a plot would show.
static void compare(Lab *lab, Run *run) {
    const Layout *layout = lab->layout;
    const double *truth = run_now(lab->runs), *other = run_now(run);
    if (run->has_parted || truth[0] != other[0]) {
        return;
    }
    for (size_t i = layout->q; i < layout->rates && !run->has_parted; i++) {
        const double range = interval_length(run_range_of_entry(&lab->rehearsal, i));
        if (fabs(other[i] - truth[i]) > (range > 1e-9 * fabs(truth[i]) ? 0.03 * range : 1e-3)) {
            run->has_parted = true;
            run->parted_at = truth[0];
            run->parted_in = i;
            views_choose_coordinates(lab);
        }
    }
    run->obeys_other_laws |= !run->is_twin && !motion_obeys(run->motion, truth);
}

void lab_run_to(Lab *lab, double time, size_t steps) {
    const double interval = lab->pace.span / SAMPLES_A_SPAN;
    size_t spare[MOST_RUNS];
    for (size_t r = 0; r < MOST_RUNS; r++) {
        spare[r] = steps;
    }
    while (spare[0] > 0 && run_now(lab->runs)[0] < time && !run_has_stopped(lab->runs)) {
        const double now = run_now(lab->runs)[0], due = lab->runs->next_sample;
        run_advance(lab->runs, fmin(time, due > now ? due : now + interval), interval, &spare[0]);
        take_news(lab, lab->runs);
        for (size_t r = 1; r < lab->run_count; r++) {
            run_advance(&lab->runs[r], run_now(lab->runs)[0], interval, &spare[r]);
            take_news(lab, &lab->runs[r]);
            compare(lab, &lab->runs[r]);
        }
    }
}

static double end_of_lap(const Lab *lab) {
    return lab->case_count > 1 && !lab->pace.has_until ? lab->pace.span : lab->pace.until;
}

static bool is_motion_watched(const Lab *lab) {
    return lab->layout->coordinate_count > 0 || !scene_is_empty(lab->scene) ||
           views_find(lab, "plot");
}

bool lab_is_moving(const Lab *lab) {
    const bool runs_on = !run_has_stopped(lab->runs) || isfinite(end_of_lap(lab));
    return !lab->pace.is_paused && ((runs_on && lab->runs->motion && is_motion_watched(lab)) ||
                                    (lab->action && action_is_moving(lab->action)));
}

void lab_advance(Lab *lab, double seconds) {
    Pace *pace = &lab->pace;
    if (!lab_is_moving(lab)) {
        return;
    }
    if (lab->action) {
        action_advance(lab->action, seconds);
    }
    const double now = run_now(lab->runs)[0], end = end_of_lap(lab);
    if (now < end && !run_has_stopped(lab->runs)) {
        lab_run_to(lab, fmin(now + seconds * pace->speed, end), lab_steps_in(lab, 0.02));
        return;
    }
    pace->rested += seconds;
    if (pace->rested > REST_SECONDS && isfinite(end) && lab->runs->motion) {
        lab_next_case(lab);
    }
}
