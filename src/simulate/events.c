#include <gsl/gsl_errno.h>
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "simulate/stepper.h"

enum {
    PEEKS = 8, // within a step, for contact that is made and lost again before its end
    BISECTIONS = 60,
};

typedef enum {
    CROSSING_NONE,
    CROSSING_RELEASE,
    CROSSING_IMPACT,
    CROSSING_RANGE,
} CrossingKind;

typedef struct {
    CrossingKind kind;
    size_t index; // of the constraint or the coordinate
} Crossing;

// 0 for a constraint that never lets go.
static int allowed_sign(const Motion *motion, size_t k) {
    const Constraint *constraint = &motion->layout.system->constraints[k];
    const bool lets_go = constraint->kind == CONSTRAINT_ONE_SIDED && motion->dynamics->is_own;
    return lets_go ? constraint->allowed_sign : 0;
}

// The constraint in contact that pulls hardest, though it can only push.
static Crossing find_release(const Motion *motion, const double *snapshot) {
    Crossing found = {0};
    double least = 0;
    for (size_t k = 0; k < motion->layout.constraint_count; k++) {
        const double push = allowed_sign(motion, k) * snapshot[motion->layout.multipliers + k];
        if (motion->holding[k] && push < least) {
            found = (Crossing){CROSSING_RELEASE, k};
            least = push;
        }
    }
    return found;
}

static bool is_in_range(const Motion *motion, const double *snapshot, size_t i) {
    const double value = snapshot[motion->layout.q + i];
    return value > motion->lower[i] && value < motion->upper[i];
}

static Crossing find_crossing(Motion *motion, const double *snapshot) {
    for (size_t i = 0; motion->has_ranges && i < motion->layout.coordinate_count; i++) {
        if (!is_in_range(motion, snapshot, i) && is_in_range(motion, motion->before, i)) {
            return (Crossing){CROSSING_RANGE, i};
        }
    }
    if (!motion->has_one_sided) {
        return (Crossing){0};
    }
    const Departure departure = surface_departure(motion->surface, snapshot);
    for (size_t k = 0; k < motion->layout.constraint_count; k++) {
        if (!motion->holding[k] && allowed_sign(motion, k) * departure.gaps[k] < -CONTACT_SLACK) {
            return (Crossing){CROSSING_IMPACT, k};
        }
    }
    return find_release(motion, snapshot);
}

// Releases, one at a time, whatever would have to pull.
static Solve let_go(Motion *motion) {
    for (;;) {
        const Solve outcome = solver_solve(motion->solver, motion->holding, motion->now);
        const Crossing release = find_release(motion, motion->now);
        if (outcome != SOLVE_DONE || release.kind == CROSSING_NONE) {
            return outcome;
        }
        motion->holding[release.index] = false;
    }
}

static void read_limits(Motion *motion) {
    const Layout *layout = &motion->layout;
    for (size_t i = 0; i < layout->coordinate_count; i++) {
        snapshot_range(layout, motion->now, layout->q + i, &motion->lower[i], &motion->upper[i]);
        motion->has_ranges |= isfinite(motion->lower[i]) || isfinite(motion->upper[i]);
    }
    for (size_t k = 0; k < layout->constraint_count; k++) {
        motion->has_one_sided |= allowed_sign(motion, k) != 0;
    }
}

static void report_move(Motion *motion) {
    const Layout *layout = &motion->layout;
    Names moved = {0};
    for (size_t i = layout->q; i < layout->multipliers; i++) {
        if (fabs(motion->now[i] - motion->before[i]) > 1e-9 * fabs(motion->now[i]) + 1e-14) {
            ARENA_PUSH(motion->scratch, moved.items, moved.count,
                       snapshot_describe(motion->scratch, layout, motion->now, i, 1));
        }
    }
    Text text = text_new(motion->scratch);
    for (size_t i = 0; i < moved.count; i++) {
        text_add_separator(&text, i, moved.count, "and");
        text_add(&text, moved.items[i]);
    }
    if (moved.count > 0) {
        motion->news_kind = NEWS_MOVED;
        error_set(&motion->news, "The start was moved onto the constraints: %s.", text.chars);
    }
}

bool events_start(Motion *motion, const Firmness *firmness) {
    const Layout *layout = &motion->layout;
    read_limits(motion);
    Departure departure = surface_departure(motion->surface, motion->now);
    for (size_t k = 0; k < layout->constraint_count; k++) {
        motion->holding[k] = !(allowed_sign(motion, k) * departure.gaps[k] > CONTACT_SLACK);
    }
    const bool is_placed = surface_place(motion->surface, motion->holding, firmness, motion->now);
    departure = surface_departure(motion->surface, motion->now);
    for (size_t k = 0; k < layout->constraint_count; k++) {
        motion->holding[k] &= !(allowed_sign(motion, k) * departure.rates[k] > CONTACT_SLACK);
    }
    if (!is_placed || !surface_aim(motion->surface, motion->holding, firmness, motion->now)) {
        return error_set(
            &motion->failure, "No %s near %s %s the constraints. Give a start that does.",
            is_placed ? "velocities" : "position",
            snapshot_describe(motion->scratch, layout, motion->now,
                              is_placed ? layout->rates : layout->q, layout->coordinate_count),
            is_placed ? "satisfy" : "satisfies");
    }
    report_move(motion);
    const Solve outcome = let_go(motion);
    return outcome == SOLVE_DONE || motion_fail_to_solve(motion, outcome);
}

// Makes `now` the end of a single step of this length from `before`.
static Crossing step_and_look(Motion *motion, double length) {
    const Layout *layout = &motion->layout;
    memcpy(motion->now, motion->before, layout->size * sizeof(double));
    if (gsl_odeiv2_step_apply(motion->stepper, motion->before[0], length, motion->now + layout->q,
                              motion->step_error, NULL, NULL, &motion->equations) == GSL_SUCCESS) {
        motion->now[0] += length;
    }
    solver_solve(motion->solver, motion->holding, motion->now);
    return find_crossing(motion, motion->now);
}

// Cubic Hermite interpolation of q and q' at a fraction of the step, into `trial`.
static const double *interpolate(Motion *motion, double u) {
    const Layout *layout = &motion->layout;
    const double *a = motion->before, *b = motion->now, length = b[0] - a[0];
    motion->trial[0] = a[0] + u * length;
    for (size_t i = layout->q; i < layout->multipliers; i++) {
        const size_t rate = i < layout->rates ? i - layout->q + layout->rates
                                              : i - layout->rates + layout->accelerations;
        motion->trial[i] = a[i] + (b[i] - a[i]) * u * u * (3 - 2 * u) +
                           length * u * (1 - u) * ((1 - u) * a[rate] - u * b[rate]);
    }
    solver_solve(motion->solver, motion->holding, motion->trial);
    return motion->trial;
}

// The length of a step that ends past a crossing, or 0 if there is none. `now` may be taken back.
static double bracket(Motion *motion) {
    const double length = motion->now[0] - motion->before[0];
    for (int peek = 1; motion->has_one_sided && peek < PEEKS; peek++) {
        const double u = (double)peek / PEEKS;
        if (find_crossing(motion, interpolate(motion, u)).kind == CROSSING_NONE) {
            continue;
        }
        if (step_and_look(motion, u * length).kind != CROSSING_NONE) {
            return u * length;
        }
        step_and_look(motion, length);
    }
    return find_crossing(motion, motion->now).kind == CROSSING_NONE ? 0 : length;
}

// Bisection, unlike GSL's root finders, is sure to end on the far side of the crossing.
static Crossing locate(Motion *motion, double beyond) {
    double short_of = 0;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (short_of + beyond) / 2;
        *(step_and_look(motion, middle).kind == CROSSING_NONE ? &short_of : &beyond) = middle;
    }
    return step_and_look(motion, beyond);
}

static void stop_at_range(Motion *motion, size_t i) {
    const Layout *layout = &motion->layout;
    double *value = &motion->now[layout->q + i];
    *value = *value >= motion->upper[i] ? motion->upper[i] : motion->lower[i];
    const double regularity = solver_regularity(motion->solver, motion->holding, motion->now);
    const bool is_singular = regularity < motion->regularity + log(1e-12);
    error_set(&motion->failure, "At %s = %.6g, %s reaches %.4g, the end of its range%s.",
              layout_symbol(layout, 0)->name, motion->now[0],
              layout_symbol(layout, layout->q + i)->name, *value,
              is_singular ? ", where the coordinates are singular" : "");
}

static void change_contact(Motion *motion, Crossing crossing) {
    const Layout *layout = &motion->layout;
    const bool is_impact = crossing.kind == CROSSING_IMPACT;
    motion->holding[crossing.index] = is_impact;
    if (is_impact) {
        surface_place(motion->surface, motion->holding, NULL, motion->now);
        solver_impact(motion->solver, motion->holding,
                      surface_departure(motion->surface, motion->now).rates, motion->now);
    }
    let_go(motion);
    motion->news_kind = is_impact ? NEWS_IMPACT : NEWS_RELEASE;
    error_set(
        &motion->news, "Contact is %s at %s%s.", is_impact ? "made" : "lost",
        snapshot_describe(motion->scratch, layout, motion->now, 0, 1 + layout->coordinate_count),
        is_impact ? ", without rebound" : "");
}

bool events_check(Motion *motion) {
    const double beyond = bracket(motion);
    if (beyond == 0) {
        return false;
    }
    const Crossing crossing = locate(motion, beyond);
    gsl_odeiv2_evolve_reset(motion->evolve);
    if (crossing.kind == CROSSING_RANGE) {
        stop_at_range(motion, crossing.index);
    } else if (crossing.kind != CROSSING_NONE) {
        change_contact(motion, crossing);
    }
    return true;
}
