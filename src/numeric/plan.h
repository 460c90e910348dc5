// Where a survey should look, judging by the expressions in question. For this folder alone.
#pragma once

#include "numeric/survey.h"

typedef struct {
    size_t points;
    double *hints; // the sizes of the claim's constants
    size_t hint_count;
    const Domain **lures; // each leads to just beside a kink, which random points may never reach
    size_t lure_count;
} Plan;

// Whatever the expressions; a glance never has more.
size_t plan_least_points(Survey survey);
Plan plan_survey(Arena *arena, Survey survey);
