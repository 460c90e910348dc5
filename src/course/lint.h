// Checking an author's files by doing all that a learner could ask of them.
#pragma once

#include "course/faults.h"

// Both add to `faults`. A lesson's are sorted by line.
void lint_lesson(Source source, Faults *faults);
void lint_system(Source source, Faults *faults);
