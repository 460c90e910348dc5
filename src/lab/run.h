// A motion with its recent past, kept as whole snapshots so that anything can be plotted later.
#pragma once

#include "draw/ticks.h"
#include "lab/reading.h"
#include "simulate/motion.h"

enum {
    MOST_RUNS = 4,
    SAMPLES_A_SPAN = 400,
    SAMPLES_KEPT = 3 * SAMPLES_A_SPAN,
};

typedef struct {
    const char *label;
    Dynamics *dynamics;
    Motion *motion;
    Assignments changes; // how its start differs from the bench's
    bool is_twin, is_learners;
    bool is_over;        // though it has not failed
    double first_energy; // since the last change that gave or took some

    // For a run beside the first.
    bool has_parted, obeys_other_laws;
    double parted_at;
    size_t parted_in; // a coordinate

    double *samples;                  // a ring, with the present always last
    size_t size, width, first, count; // a snapshot has `size` entries, and room for `width`
    double next_sample;
    size_t steps_in_sample;
} Run;

// The run owns its motion: free that. Without dynamics it has none, and stays at its start.
Run run_new(const Bench *bench, Dynamics *dynamics, double tolerance, const char *label);
// Forgets the past, unless `continues`.
bool run_start(Run *run, const double *snapshot, const Firmness *firmness, bool continues);
// Goes on to `until` with a sample every `interval`, as far as `*steps` allows.
void run_advance(Run *run, double until, double interval, size_t *steps);
bool run_has_stopped(const Run *run);
// NULL if it has not failed.
const char *run_failure(const Run *run);

// From the oldest, each with room for the bench's further inputs.
double *run_sample(const Run *run, size_t index);
double *run_now(const Run *run);
// The first sample at or after a time.
size_t run_find(const Run *run, double time);
Interval run_range(const Run *run, const Probe *probe);
Interval run_range_of_entry(const Run *run, size_t index);
