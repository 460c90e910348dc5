#include <gsl/gsl_errno.h>
#include <math.h>
#include <string.h>

#include "simulate/stepper.h"

enum {
    MOST_STALLS = 200
};

#define FIRST_STEP 1e-3
#define TOO_LARGE 1e100

// GSL_FAILURE makes GSL try a shorter step, which may well stay where the equations are defined.
static int derivatives(double time, const double state[], double rates[], void *context) {
    Motion *motion = context;
    if (solver_shortcut(motion->solver, state, rates)) {
        return GSL_SUCCESS;
    }
    const Layout *layout = &motion->layout;
    const size_t n = layout->coordinate_count;
    double *trial = motion->trial;
    trial[0] = time;
    for (size_t i = 0; i < 2 * n; i++) {
        trial[layout->q + i] = state[i];
    }
    const Solve outcome = solver_solve(motion->solver, motion->holding, trial);
    if (outcome > SOLVE_CONTRADICTORY) {
        motion->trouble = outcome;
        return GSL_FAILURE;
    }
    for (size_t i = 0; i < n; i++) {
        rates[i] = state[n + i];
        rates[n + i] = trial[layout->accelerations + i];
    }
    return GSL_SUCCESS;
}

Motion *motion_new(const Dynamics *dynamics, double tolerance) {
    gsl_set_error_handler_off();
    const Layout *layout = &dynamics->layout;
    const size_t n = layout->coordinate_count, size = n ? 2 * n : 1;
    Arena *arena = arena_new();
    Motion *motion = ARENA_NEW(arena, Motion, 1);
    *motion = (Motion){.arena = arena,
                       .scratch = arena_new(),
                       .solver_arena = arena_new(),
                       .dynamics = dynamics,
                       .layout = *layout,
                       .surface = surface_new(arena, layout),
                       .tolerance = tolerance,
                       .equations = {derivatives, NULL, size, motion},
                       .stepper = gsl_odeiv2_step_alloc(gsl_odeiv2_step_rk8pd, size),
                       .control = gsl_odeiv2_control_y_new(tolerance, tolerance),
                       .evolve = gsl_odeiv2_evolve_alloc(size),
                       .now = ARENA_NEW(arena, double, layout->size),
                       .before = ARENA_NEW(arena, double, layout->size),
                       .trial = ARENA_NEW(arena, double, layout->size),
                       .step_error = ARENA_NEW(arena, double, size),
                       .holding = ARENA_NEW(arena, bool, layout->constraint_count),
                       .lower = ARENA_NEW(arena, double, n),
                       .upper = ARENA_NEW(arena, double, n)};
    return motion;
}

void motion_free(Motion *motion) {
    if (motion) {
        gsl_odeiv2_evolve_free(motion->evolve);
        gsl_odeiv2_control_free(motion->control);
        gsl_odeiv2_step_free(motion->stepper);
        arena_free(motion->solver_arena);
        arena_free(motion->scratch);
        arena_free(motion->arena);
    }
}

static const char *describe_state(Motion *motion) {
    return snapshot_describe(motion->scratch, &motion->layout, motion->now, 0,
                             1 + motion->layout.coordinate_count);
}

bool motion_fail_to_solve(Motion *motion, Solve trouble) {
    const char *where = describe_state(motion);
    Error *failure = &motion->failure;
    if (trouble == SOLVE_UNFIXED && motion->dynamics->is_own) {
        return error_set(failure,
                         "The mass matrix is singular at %s, so nothing fixes %s. Either the "
                         "coordinates break down there, or one of them moves no mass.",
                         where, solver_unfixed(motion->solver));
    }
    switch (trouble) {
    case SOLVE_UNFIXED:
        return error_set(failure, "The equations do not fix %s at %s.",
                         solver_unfixed(motion->solver), where);
    case SOLVE_CONTRADICTORY:
        return error_set(failure, "The equations contradict each other%s at %s.",
                         motion->layout.constraint_count ? " or the constraints" : "", where);
    case SOLVE_UNSOLVABLE:
        return error_set(failure, "The equations cannot be solved for the accelerations at %s.",
                         where);
    default:
        return error_set(failure,
                         "The equations have no value at %s: something there divides by zero, "
                         "overflows, or is outside a root or a logarithm.",
                         where);
    }
}

static size_t largest_of_state(const Layout *layout, const double *snapshot) {
    size_t largest = layout->q;
    for (size_t i = layout->q; i < layout->multipliers; i++) {
        largest = fabs(snapshot[i]) > fabs(snapshot[largest]) ? i : largest;
    }
    return largest;
}

static bool fail_to_step(Motion *motion) {
    const size_t largest = largest_of_state(&motion->layout, motion->now);
    const double size = fabs(motion->now[largest]);
    const double regularity = solver_regularity(motion->solver, motion->holding, motion->now);
    if (regularity < motion->regularity + log(1e-8)) {
        return error_set(&motion->failure,
                         "The coordinates are singular near %s: the mass matrix loses rank, and "
                         "the motion cannot be followed through.",
                         describe_state(motion));
    }
    if (motion->trouble != SOLVE_DONE && size < 1e3) {
        return motion_fail_to_solve(motion, motion->trouble);
    }
    return error_set(&motion->failure, "The motion blows up near %s: %s has reached %.3g%s.",
                     describe_state(motion), layout_symbol(&motion->layout, largest)->name,
                     motion->now[largest],
                     size < 1e3 ? ", and changes too abruptly to follow" : "");
}

// A state that is small throughout, as an atom's is in SI units, gets a tolerance to match.
static void fit_tolerance(Motion *motion) {
    const double size = fabs(motion->now[largest_of_state(&motion->layout, motion->now)]);
    const double scale = size > 0 ? fmin(size, 1) : 1;
    gsl_odeiv2_control_init(motion->control, motion->tolerance * scale, motion->tolerance, 1, 0);
}

bool motion_start(Motion *motion, const double *snapshot, const Firmness *firmness) {
    const size_t bytes = motion->layout.size * sizeof(double);
    arena_reset(motion->scratch);
    memmove(motion->now, snapshot, bytes);
    memcpy(motion->before, motion->now, bytes);
    motion->failure.message[0] = '\0';
    motion->news_kind = NEWS_NONE;
    motion->step_size = FIRST_STEP;
    motion->stalls = 0;
    gsl_odeiv2_evolve_reset(motion->evolve);
    if (motion->layout.coordinate_count == 0) {
        return true;
    }
    arena_reset(motion->solver_arena);
    motion->solver = solver_new(motion->solver_arena, motion->dynamics, motion->now);
    if (!events_start(motion, firmness)) {
        return false;
    }
    fit_tolerance(motion);
    memcpy(motion->trial, motion->now, bytes);
    motion->regularity = solver_regularity(motion->solver, motion->holding, motion->now);
    return true;
}

// Completes `now` after a step or an event.
static bool settle(Motion *motion) {
    if (motion->layout.constraint_count > 0) {
        gsl_odeiv2_evolve_reset(motion->evolve);
        if (!surface_place(motion->surface, motion->holding, NULL, motion->now) ||
            !surface_aim(motion->surface, motion->holding, NULL, motion->now)) {
            return error_set(&motion->failure, "The constraints can no longer be met at %s.",
                             describe_state(motion));
        }
    }
    const Solve outcome = solver_solve(motion->solver, motion->holding, motion->now);
    return outcome == SOLVE_DONE || motion_fail_to_solve(motion, outcome);
}

// With nothing to project onto, the step's last evaluation is already the one at its end.
static bool take_last_stage(Motion *motion) {
    const Layout *layout = &motion->layout;
    const size_t n = layout->coordinate_count;
    if (layout->constraint_count > 0 || !motion->dynamics->is_own) {
        return false;
    }
    memcpy(motion->now + layout->accelerations, motion->evolve->dydt_out + n, n * sizeof(double));
    return true;
}

static bool is_finite_state(const Motion *motion) {
    for (size_t i = motion->layout.q; i < motion->layout.multipliers; i++) {
        if (!(fabs(motion->now[i]) < TOO_LARGE)) {
            return false;
        }
    }
    return true;
}

// Returns whether the step ended at an event.
static bool take_step(Motion *motion, double until) {
    const size_t bytes = motion->layout.size * sizeof(double);
    memcpy(motion->before, motion->now, bytes);
    motion->trouble = SOLVE_DONE;
    const int status = gsl_odeiv2_evolve_apply(motion->evolve, motion->control, motion->stepper,
                                               &motion->equations, &motion->now[0], until,
                                               &motion->step_size, motion->now + motion->layout.q);
    if (status != GSL_SUCCESS || !is_finite_state(motion) || motion->stalls > MOST_STALLS) {
        memcpy(motion->now, motion->before, bytes);
        return fail_to_step(motion);
    }
    const bool is_event = (take_last_stage(motion) || settle(motion)) && events_check(motion);
    if (is_event && !motion_failure(motion)) {
        settle(motion);
    }
    const bool has_stalled = motion->now[0] - motion->before[0] <= 1e-12 * fabs(motion->now[0]);
    motion->stalls = has_stalled ? motion->stalls + 1 : 0;
    return is_event;
}

void motion_advance(Motion *motion, double until, size_t *steps) {
    if (motion->layout.coordinate_count == 0) {
        motion->now[0] = until;
    }
    while (*steps > 0 && motion->now[0] < until && !motion_failure(motion)) {
        --*steps;
        if (take_step(motion, until)) {
            arena_reset(motion->scratch);
            return;
        }
    }
}

void motion_give_up(Motion *motion, double step) {
    error_set(&motion->failure,
              "Near %s, steps of only %.1g are possible. The motion is too stiff or too abrupt to "
              "follow, as when a force jumps to and fro.",
              describe_state(motion), step);
}

const double *motion_now(const Motion *motion) {
    return motion->now;
}

const char *motion_failure(const Motion *motion) {
    return motion->failure.message[0] ? motion->failure.message : NULL;
}

bool motion_obeys(Motion *motion, const double *snapshot) {
    const Layout *layout = &motion->layout;
    double *own = memcpy(motion->trial, snapshot, layout->size * sizeof(double));
    bool obeys = solver_solve(motion->solver, motion->holding, own) == SOLVE_DONE;
    for (size_t i = layout->accelerations; i < layout->parameters; i++) {
        obeys &= fabs(own[i] - snapshot[i]) <= 1e-8 * (1 + fabs(snapshot[i]));
    }
    return obeys;
}

double motion_constraint_error(Motion *motion) {
    return surface_error(motion->surface, motion->holding, motion->now);
}

News motion_take_news(Motion *motion) {
    const News news = {motion->news_kind, motion->news.message};
    motion->news_kind = NEWS_NONE;
    return news;
}
