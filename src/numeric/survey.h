// Testing a claim at many points of a domain. The points depend only on the symbols' names and on
// the claim, so the same question always gets the same answer.
#pragma once

#include "numeric/point.h"

typedef enum {
    FINDING_HOLDS,
    FINDING_FAILS,
    FINDING_NONE,    // this point says nothing; for a survey, too few points said anything
    FINDING_BLURRED, // a probe's request to see the same point with more bits
} Finding;

typedef Finding Probe(Point *point, void *context);

typedef enum {
    EFFORT_FULL,   // enough for a verdict: both signs, many magnitudes, the claim's own constants
    EFFORT_GLANCE, // a few ordinary points, to sift guesses
    EFFORT_SEARCH, // a short hunt for a failure in a domain that may well be empty
} Effort;

typedef struct {
    const Domain *domain;
    Matrix subject; // the expressions in question; their size and kinks set the sampling
    Effort effort;
    size_t points; // to look at, if that is more than the effort asks for
} Survey;

// Stops at the first point that fails, which is the last that the probe sees. Ordinary points, with
// values near 1, come first. Never gives FINDING_BLURRED.
Finding survey_run(Survey survey, Probe *probe, void *context);

// What a probe finds if it wanted a zero: a missing value says nothing.
Finding finding_of_zero(Sign sign);
// For two things that must both hold: a failure outweighs doubt, and doubt outweighs success.
Finding finding_both(Finding a, Finding b);
// For two of which one must: a success outweighs doubt, and doubt outweighs failure.
Finding finding_either(Finding a, Finding b);

// Whether every entry is zero wherever it is defined.
Finding survey_zero(const Domain *domain, Matrix m, Effort effort);
bool survey_is_zero(const Domain *domain, const Expr *expr);
// Whether `vector` is a combination of the columns of `basis`, which may have none.
Finding finding_of_span(Point *point, Matrix basis, Matrix vector);
// The rank at an ordinary point; false if there is no such point.
bool survey_rank(const Domain *domain, Matrix m, size_t *rank);
