#include "course/tour.h"

#include <stdlib.h>
#include <string.h>

#include "base/map.h"
#include "base/text.h"
#include "course/task.h"

enum {
    PRACTICE_LENGTH = 6
};

Tour tour_of_lesson(Arena *arena, Listing listing, const Lesson *lesson) {
    Tour tour = {.title = listing_title(arena, &listing, lesson)};
    for (size_t i = 0; i < lesson->step_count; i++) {
        ARENA_PUSH(arena, tour.stops, tour.count,
                   (Stop){.listing = listing, .lesson = lesson, .step = &lesson->steps[i]});
    }
    return tour;
}

size_t tour_place(Tour tour, const Progress *progress) {
    const char *id = tour.stops[0].listing.id;
    const char *place = progress_place(progress, id);
    if (!place || !place[0]) {
        return 0;
    }
    // If an edit has removed that step, go on from the last question that was met.
    size_t after_met = 0;
    for (size_t i = 0; i < tour.count; i++) {
        if (text_equal(tour.stops[i].step->id, place)) {
            return i;
        }
        if (progress_record(progress, id, tour.stops[i].step->id).state != QUESTION_NEW) {
            after_met = i + 1 < tour.count ? i + 1 : i;
        }
    }
    return after_met;
}

// Reads each lesson once. False if the question is no longer there.
static bool find_stop(Map *lessons, Catalogue catalogue, const Record *record, Stop *stop) {
    Arena *arena = lessons->arena;
    *stop = (Stop){.is_review = true};
    if (!catalogue_recall(catalogue, record->lesson, &stop->listing)) {
        return false;
    }
    const uint64_t key = hash_text(record->lesson) | 1U;
    stop->lesson = map_get(lessons, key);
    if (!stop->lesson) {
        Error error = {0};
        stop->lesson = listing_load(arena, &stop->listing, &error);
        map_put(lessons, key, stop->lesson);
    }
    stop->step = stop->lesson ? lesson_step(stop->lesson, record->question) : NULL;
    if (!stop->step || !stop->step->question) {
        return false;
    }
    const Fields systems = task_other_systems(arena, stop->step->question);
    if (systems.count > 0) {
        stop->elsewhere = &systems.items[(record->rounds - 1) % systems.count];
    }
    return true;
}

static int compare_ages(const void *left, const void *right) {
    const Record *a = *(const Record *const *)left, *b = *(const Record *const *)right;
    return (a->time > b->time) - (a->time < b->time);
}

Tour tour_of_review(Arena *arena, Catalogue catalogue, const Progress *progress) {
    Tour tour = {.title = "Review", .is_review = true};
    Map lessons = {.arena = arena};
    const Records records = progress_records(progress);
    Records solved = {0};
    Stop stop = {0};
    for (size_t i = 0; i < records.count; i++) {
        const Record *record = records.items[i];
        if (record->state == QUESTION_SOLVED) {
            ARENA_PUSH(arena, solved.items, solved.count, record);
        } else if (record_is_due(*record) && find_stop(&lessons, catalogue, record, &stop)) {
            ARENA_PUSH(arena, tour.stops, tour.count, stop);
        }
    }
    if (tour.count > 0 || solved.count == 0) {
        return tour;
    }
    tour.title = "Practice on other systems";
    qsort(solved.items, solved.count, sizeof *solved.items, compare_ages);
    for (size_t i = 0; i < solved.count && tour.count < PRACTICE_LENGTH; i++) {
        if (find_stop(&lessons, catalogue, solved.items[i], &stop) && stop.elsewhere) {
            ARENA_PUSH(arena, tour.stops, tour.count, stop);
        }
    }
    return tour;
}
