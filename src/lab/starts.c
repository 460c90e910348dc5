// Other starts and other runs: cases, normal modes, twins and rival equations.
#include <math.h>
#include <string.h>

#include "lab/state.h"
#include "mechanics/equilibria.h"

#define MODE_AMPLITUDE 0.25

Statics *lab_statics(Lab *lab, Error *error) {
    if (!lab->statics) {
        lab->statics = statics_new(lab->bench->system, NULL, error);
    }
    return lab->statics;
}

static double distance_from(const Layout *layout, const double *snapshot, const double *position) {
    double distance = 0;
    for (size_t i = 0; i < layout->coordinate_count; i++) {
        distance = fmax(distance, fabs(snapshot[layout->q + i] - position[i]));
    }
    return distance;
}

static const double *nearest_rest(Arena *arena, Lab *lab, const double *start) {
    const Equilibria all = equilibria_find(arena, lab->statics, start + lab->layout->parameters);
    const double *nearest = NULL;
    for (size_t i = 0; i < all.count; i++) {
        const double *position = all.items[i].position;
        if (all.items[i].stability != STABILITY_UNSTABLE &&
            (!nearest || distance_from(lab->layout, start, position) <
                             distance_from(lab->layout, start, nearest))) {
            nearest = position;
        }
    }
    return nearest;
}

// Rewrites the state in `start`, and gives the mode's frequency.
static bool start_in_mode(Arena *arena, Lab *lab, size_t number, double *start, double *frequency,
                          Error *error) {
    const Layout *layout = lab->layout;
    if (!lab_statics(lab, error)) {
        return false;
    }
    const double *rest = nearest_rest(arena, lab, start);
    if (!rest) {
        return error_set(error, "There is no stable equilibrium to have modes about.");
    }
    Modes modes;
    if (!modes_find(arena, lab->statics, start + layout->parameters, rest, &modes, error)) {
        return false;
    }
    if (number > modes.count) {
        return error_set(error, "The system has %zu mode%s.", modes.count,
                         modes.count == 1 ? "" : "s");
    }
    const Mode *mode = &modes.items[number - 1];
    const double displaced = distance_from(layout, start, rest);
    const double amplitude = displaced > 1e-30 ? fmin(displaced, MODE_AMPLITUDE) : MODE_AMPLITUDE;
    for (size_t i = 0; i < layout->coordinate_count; i++) {
        // A mode without a restoring force is a drift, which a displacement would not show.
        const double growth = mode->frequency > 0 ? mode->growth : 0.3;
        start[layout->q + i] = rest[i] + amplitude * mode->shape[i];
        start[layout->rates + i] =
            amplitude * (growth * mode->shape[i] - mode->frequency * mode->lag[i]);
    }
    *frequency = mode->frequency;
    return true;
}

bool lab_enter_case(Lab *lab, Case chosen, Error *error) {
    Arena *scratch = arena_new();
    double *start = snapshot_copy(scratch, lab->layout, lab->bench->start);
    double frequency = 0;
    const bool is_entered =
        assignments_apply(lab->bench, chosen.values, start, lab->firmness, error) &&
        (!chosen.mode || start_in_mode(scratch, lab, chosen.mode, start, &frequency, error)) &&
        lab_adopt(lab, start, true, error);
    if (is_entered && chosen.mode) {
        error_set(&lab->notice, "Mode %zu, of frequency %.4g.", chosen.mode, frequency);
    }
    arena_free(scratch);
    return is_entered;
}

void lab_next_case(Lab *lab) {
    Error error = {0};
    lab_restart(lab);
    if (lab->case_count > 1) {
        lab->present_case = (lab->present_case + 1) % lab->case_count;
        if (!lab_enter_case(lab, lab->cases[lab->present_case], &error)) {
            lab->notice = error;
        }
    }
}

bool lab_start_of(const Lab *lab, const Run *run, double *snapshot, Error *error) {
    memcpy(snapshot, run == lab->runs ? lab->bench->start : run_sample(&lab->rehearsal, 0),
           lab->layout->size * sizeof(double));
    return assignments_apply(lab->bench, run->changes, snapshot, NULL, error);
}

// A twin is as true as the first run, which is called "true" only beside other equations.
static void label_first_run(Lab *lab) {
    bool are_twins = lab->run_count > 1;
    for (size_t r = 1; r < lab->run_count; r++) {
        are_twins &= lab->runs[r].is_twin;
    }
    lab->runs->label = are_twins ? "first" : "true";
}

void lab_remove_run(Lab *lab, size_t index) {
    motion_free(lab->runs[index].motion);
    memmove(&lab->runs[index], &lab->runs[index + 1], (--lab->run_count - index) * sizeof(Run));
    label_first_run(lab);
}

// Takes over the run's motion, and frees it on failure.
static bool add_run(Lab *lab, Run run, Error *error) {
    double *start = bench_inputs(lab->arena, lab->bench, lab->bench->start);
    if (!lab_start_of(lab, &run, start, error) || !run_start(&run, start, lab->firmness, false)) {
        if (run_failure(&run)) {
            error_set(error, "%s", run_failure(&run));
        }
        motion_free(run.motion);
        return false;
    }
    // The learner's newest equations replace the last, and anything typed makes room for itself.
    for (size_t r = lab->run_count; lab->is_open && r-- > 1;) {
        if ((run.is_learners && lab->runs[r].is_learners) || lab->run_count == MOST_RUNS) {
            lab_remove_run(lab, r);
        }
    }
    if (lab->run_count == MOST_RUNS) {
        motion_free(run.motion);
        return error_set(error, "There is room for %d runs.", MOST_RUNS);
    }
    lab->runs[lab->run_count++] = run;
    label_first_run(lab);
    lab_restart(lab);
    return true;
}

static bool check_moves(const Lab *lab, Error *error) {
    return (lab->runs->motion && lab->layout->coordinate_count > 0) ||
           error_set(error, "This system has no motion in time to run anything beside.");
}

bool lab_add_equations(Lab *lab, const Field *field, const char *label, bool are_learners,
                       Error *error) {
    Matrix residuals;
    if (!check_moves(lab, error) || !bench_equations(lab->bench, field, &residuals, error)) {
        return false;
    }
    Dynamics *dynamics =
        dynamics_of_equations(lab->arena, lab->layout, lab->bench->start, residuals, error);
    if (!dynamics) {
        return false;
    }
    Run run = run_new(lab->bench, dynamics, LIVE_TOLERANCE, label);
    run.is_learners = are_learners;
    return add_run(lab, run, error);
}

bool lab_add_twin(Lab *lab, Assignments changes, const char *label, Error *error) {
    if (!check_moves(lab, error)) {
        return false;
    }
    Run run = run_new(lab->bench, lab->runs->dynamics, LIVE_TOLERANCE, label);
    run.is_twin = true;
    run.changes = changes;
    return add_run(lab, run, error);
}
