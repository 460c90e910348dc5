// The lessons and exercises that come with the program, and how far a learner is with each.
#pragma once

#include "course/engine.h"
#include "course/lesson.h"
#include "course/progress.h"
#include "mechanics/routes.h"

typedef struct {
    // Progress is stored under this. A lesson's has no number, so that lessons can be reordered:
    // "spherical-pendulum", "2.28"; for a file of one's own "file:" and its full path; and for a
    // lesson made from a system "system:newton:" and the system's name or full path.
    const char *id;
    const char *number; // "1", "2.28"; empty for a file of one's own
    const char *path;
    const char *text; // of a lesson held in memory, which `path` only names; else NULL
    bool is_exercise;
    bool is_generated; // from the system that `path` names, by `route`
    Route route;
} Listing;

typedef struct {
    Listing *items; // lessons, then exercises, each in order
    size_t count;
} Catalogue;

// Only reads the names of the files.
Catalogue catalogue_read(Arena *arena);
// By number, id or both ("01-spherical-pendulum"); NULL if there is none.
const Listing *catalogue_find(Catalogue catalogue, const char *name);
// Sets the error for a name that is not there, with the nearest of its names and of `systems`.
void catalogue_refuse(Arena *arena, Catalogue catalogue, const char *name, Names systems,
                      Error *error);
// A name that catalogue_find knows, or the path of a lesson's file.
bool catalogue_resolve(Arena *arena, Catalogue catalogue, const char *name, Listing *listing,
                       Error *error);
// What a stored id stands for; false if it is no longer there.
bool catalogue_recall(Catalogue catalogue, const char *id, Listing *listing);

// `name` is as for system_load.
Listing listing_of_system(Arena *arena, const char *name, Route route);

Lesson *listing_load(Arena *arena, const Listing *listing, Error *error);
// "1. The spherical pendulum"
const char *listing_title(Arena *arena, const Listing *listing, const Lesson *lesson);

typedef struct {
    Standing standing;
    size_t questions, solved;
    size_t due; // skipped or shown, so waiting for review
    unsigned tries, hints;
} Tally;

Tally lesson_tally(const Lesson *lesson, const char *id, const Progress *progress);
bool record_is_due(Record record);
// "new", "begun", "finished", "mastered"
const char *standing_name(Standing standing);
// For people: "4 of 12", "done", "2 to review"; empty if it is new.
const char *tally_describe(Arena *arena, Tally tally);
