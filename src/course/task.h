// A question made ready for marking. This is all that marking a lesson's or an exercise's part
// needs: task_new on its step, then task_mark.
#pragma once

#include "course/stage.h"
#include "verify/goal.h"

typedef struct {
    const Question *question;
    Stage stage;
    const Goal *goal;  // NULL for a choice
    bool is_elsewhere; // on another system, to which its mistakes and its solution do not apply
    const Goal **mistake_goals; // each made when first needed
} Task;

// For a step with a question. `elsewhere` is NULL, or one of task_other_systems.
Task *task_new(Arena *arena, const Step *step, const Field *elsewhere, Error *error);
// For one of many questions on a system, which is then made only once. `shared` starts zeroed.
Task *task_sharing(Arena *arena, const Step *step, Stage *shared, Error *error);
// The systems on which the question can come back in a review.
Fields task_other_systems(Arena *arena, const Question *question);

typedef struct {
    Verdict verdict;
    const Field *reply; // the author's, in Markdown, to this mistake or option; or NULL
} Marking;

// A choice is answered by its letter or by its opening words.
Marking task_mark(Arena *arena, Task *task, const char *answer);

// Names that the question does not know but a learner may bring, from a `stray` line.
typedef struct {
    Scope *scope; // the question's, with those names too
    const char *advice;
} Stray;

bool task_read_stray(const Task *task, const Field *field, Stray *stray, Error *error);

// A right answer as a learner could type it, or in LaTeX; a choice's letter; NULL if none is known.
const char *task_model(Arena *arena, const Task *task, Form form);
// The goal's label and an equals sign in LaTeX, or "".
const char *task_label(Arena *arena, const Task *task);
// The goal that recognises the question's mistake number `index`.
const Goal *task_mistake_goal(Task *task, size_t index, Error *error);
// Whether answers are equations of motion, which the lab can run.
bool task_is_about_motion(const Task *task);

char option_letter(size_t index);
