// Lint's checks of one question: its help, its answers right and wrong, and its confirmations.
#pragma once

#include "course/task.h"

void lint_question(Arena *arena, const Step *step, Faults *faults);

// A mistake as a learner could type it; NULL if it has no such form.
const char *mistake_as_typed(Arena *arena, Task *task, size_t index);
