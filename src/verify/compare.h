// Comparing two matrices entry by entry over a domain, and putting the result into words.
#pragma once

#include "verify/rule.h"

typedef struct {
    Finding finding;
    bool *is_wrong; // for each entry
    size_t wrong_count, first_wrong;
    // At the first state where an entry is wrong; not filled in at a glance.
    const char *state;      // "theta = 1.2, m = 0.8"; empty if nothing varies
    double given, expected; // `given` is NaN where the answer has no value
} Comparison;

// The shapes are alike. Where `truth` has a value, `value` must have the same.
Comparison compare(const Trial *trial, const Domain *domain, Matrix value, Matrix truth);
// What a probe finds of one pair.
Finding finding_of_equal(Point *point, const Ball *given, const Ball *expected);
// Whether two expressions differ by a factor that is not zero and does not vary in time.
Finding compare_proportional(const Trial *trial, Matrix a, Matrix b);

// The values at a point of the visible symbols within `subject`.
const char *describe_state(Arena *arena, Point *point, Matrix subject);
// "At theta = 1.2, " followed by `sentence`; or the sentence alone, capitalised.
const char *describe_at_state(Arena *arena, const char *state, const char *sentence);
// "row 2, column 1", "entry 3" or "equation 2".
const char *describe_entry(const Trial *trial, Matrix value, size_t index);
// "Five entries are right. " where that many are and one is not; else empty.
const char *describe_the_rest(const Trial *trial, Matrix value);
// Sets the verdict's entry, if there are several to choose from.
void blame_entry(Verdict *verdict, Matrix value, size_t index);
