// The pages that state a step: its prose, its question, its solution and its system.
#pragma once

#include "course/task.h"
#include "course/tour.h"
#include "draw/page.h"

// Appends the step's prose, without its question.
void present_prose(Arena *arena, Page *page, const Step *step);
// All that a learner reads at this stop. `task` is NULL if there is no question to put.
Page present_stop(Arena *arena, const Stop *stop, Task *task);

// The worked solution, ending with a right answer.
Page present_solution(Task *task);
// A right answer with its label, in LaTeX; NULL if none is known.
const char *present_result(Arena *arena, const Task *task);

// Appends the system's names with their spellings and ranges, and its abbreviations.
void present_names(Arena *arena, Page *page, const System *system);
// Appends the `legend` lines among the fields.
void present_legend(Stage *stage, Page *page, Fields fields);
