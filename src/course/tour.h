// The pages that a learner goes through in one sitting: a lesson's, or a review's.
#pragma once

#include "course/catalogue.h"

typedef struct {
    Listing listing;
    const Lesson *lesson;
    const Step *step;
    bool is_review;         // asked afresh, whatever became of it before
    const Field *elsewhere; // the other system on which it is asked, or NULL
} Stop;

typedef struct {
    const char *title;
    Stop *stops;
    size_t count;
    bool is_review;
} Tour;

Tour tour_of_lesson(Arena *arena, Listing listing, const Lesson *lesson);
// The stop at which the lesson was left.
size_t tour_place(Tour tour, const Progress *progress);

// What was skipped or shown, on another system where the question names one. When nothing was,
// solved questions that can be asked on another system, those met longest ago first.
Tour tour_of_review(Arena *arena, Catalogue catalogue, const Progress *progress);
