#include "lab/run.h"

#include <math.h>
#include <string.h>

enum {
    MOST_STEPS_A_SAMPLE = 20000
};

Run run_new(const Bench *bench, Dynamics *dynamics, double tolerance, const char *label) {
    const size_t width = matrix_size(bench->inputs);
    return (Run){.label = label,
                 .dynamics = dynamics,
                 .motion = dynamics ? motion_new(dynamics, tolerance) : NULL,
                 .size = bench->layout.size,
                 .samples = ARENA_NEW(bench->arena, double, (width * SAMPLES_KEPT)),
                 .width = width};
}

double *run_sample(const Run *run, size_t index) {
    return run->samples + (run->first + index) % SAMPLES_KEPT * run->width;
}

double *run_now(const Run *run) {
    return run_sample(run, run->count - 1);
}

static void note_present(Run *run, const double *snapshot) {
    memmove(run_now(run), snapshot, run->size * sizeof(double));
}

static void keep_present(Run *run, const double *snapshot) {
    if (run->count == SAMPLES_KEPT) {
        run->first = (run->first + 1) % SAMPLES_KEPT;
    } else {
        run->count++;
    }
    note_present(run, snapshot);
}

bool run_start(Run *run, const double *snapshot, const Firmness *firmness, bool continues) {
    const bool has_started = !run->motion || motion_start(run->motion, snapshot, firmness);
    if (!continues) {
        run->first = run->count = 0;
        run->has_parted = run->obeys_other_laws = run->is_over = false;
    }
    run->next_sample = snapshot[0];
    keep_present(run, run->motion ? motion_now(run->motion) : snapshot);
    return has_started;
}

const char *run_failure(const Run *run) {
    return run->motion ? motion_failure(run->motion) : NULL;
}

bool run_has_stopped(const Run *run) {
    return !run->motion || run->is_over || run_failure(run);
}

// The last state before a blow-up is so large that no picture could hold it with the rest.
static void drop_if_wild(Run *run) {
    const Layout *layout = &run->dynamics->layout;
    double before = 0, after = 0;
    for (size_t i = layout->q; run->count > 1 && i < layout->multipliers; i++) {
        before = fmax(before, fabs(run_sample(run, run->count - 2)[i]));
        after = fmax(after, fabs(run_now(run)[i]));
    }
    run->count -= after > 10 * before;
}

void run_advance(Run *run, double until, double interval, size_t *steps) {
    while (*steps > 0 && run_now(run)[0] < until && !run_has_stopped(run)) {
        if (run_now(run)[0] >= run->next_sample) {
            run->next_sample = run_now(run)[0] + interval;
            run->steps_in_sample = 0;
            keep_present(run, motion_now(run->motion));
        }
        size_t spare = *steps < MOST_STEPS_A_SAMPLE ? *steps : MOST_STEPS_A_SAMPLE;
        const size_t allowed = spare;
        const double from = run_now(run)[0];
        motion_advance(run->motion, fmin(until, run->next_sample), &spare);
        note_present(run, motion_now(run->motion));
        *steps -= allowed - spare;
        run->steps_in_sample += allowed - spare;
        if (run_failure(run)) {
            drop_if_wild(run);
        } else if (run->steps_in_sample > MOST_STEPS_A_SAMPLE && spare == 0) {
            motion_give_up(run->motion, (run_now(run)[0] - from) / (double)allowed);
        }
    }
}

size_t run_find(const Run *run, double time) {
    size_t index = run->count;
    while (index > 0 && run_sample(run, index - 1)[0] >= time) {
        index--;
    }
    return index;
}

Interval run_range(const Run *run, const Probe *probe) {
    Interval range = interval_empty();
    for (size_t i = 0; i < run->count; i++) {
        interval_include(&range, probe_value(probe, run_sample(run, i)));
    }
    return range;
}

Interval run_range_of_entry(const Run *run, size_t index) {
    Interval range = interval_empty();
    for (size_t i = 0; i < run->count; i++) {
        interval_include(&range, run_sample(run, i)[index]);
    }
    return range;
}
