#include "lab/run.h"

#include <math.h>
#include <string.h>

Run run_new(const Bench *bench, Dynamics *dynamics, double tolerance, const char *label) {
    const size_t width = matrix_size(bench->inputs);
    return (Run){.label = label,
                 .dynamics = dynamics,
                 .motion = dynamics ? motion_new(dynamics, tolerance) : NULL,
                 .size = bench->layout.size,
                 .samples = ARENA_NEW(bench->arena, double, width *SAMPLES_KEPT),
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

void run_advance(Run *run, double until, double interval, size_t *steps) {
    while (*steps > 0 && run_now(run)[0] < until && !run_has_stopped(run)) {
        if (run_now(run)[0] >= run->next_sample) {
            run->next_sample = run_now(run)[0] + interval;
            keep_present(run, motion_now(run->motion));
        }
        motion_advance(run->motion, fmin(until, run->next_sample), steps);
        note_present(run, motion_now(run->motion));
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
