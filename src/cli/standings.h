// The reports of `dalembert progress`, on one learner or a whole class.
#pragma once

#include "course/progress.h"

typedef struct {
    Progress **items;
    size_t count;
} Class;

typedef enum {
    LAYOUT_TEXT,
    LAYOUT_JSON,
    LAYOUT_CSV,
} Layout;

void standings_print_learner(Arena *arena, Progress *progress, Layout layout);
void standings_print_class(Arena *arena, Class learners, Layout layout);
// Every question that has cost a wrong try, the costliest first.
void standings_print_hardest(Arena *arena, Class learners, Layout layout);
