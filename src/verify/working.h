// Comparing a learner's own lines with each other.
#pragma once

#include "verify/goal.h"

// Whether two expressions, matrices, equations or inequalities are the same. With no system, any
// letter is a name, positive unless `real`. Marks and messages are about `second`.
Verdict judge_same(Arena *arena, const System *system, const char *first, const char *second,
                   bool real);

// Finds the first line that does not follow from the one above. `system` may be NULL.
Verdict judge_steps(Arena *arena, const System *system, Source working, bool real);

// One line of working towards a goal, which may start with "=" and may use quantities' names and
// derivatives left standing. It is correct if it follows from `previous`, the last line that was;
// where that is NULL, or a new chain starts, if it is true of the system or has the goal's value.
Verdict judge_working(Arena *arena, const Goal *goal, const char *previous, const char *text);

// Whether an author's relation, such as `@S^T*@constraint-force = 0`, holds. `fields` may say `on`
// which states, and to how many `figures`.
Verdict judge_claim(Arena *arena, const System *system, const Field *claim, Fields fields);
