// What a learner has done. It is kept in memory as well as on disk, so a lesson goes on when the
// disk fails, and what could not be written is tried again with the next entry.
#pragma once

#include "base/text.h"
#include "course/store.h"

typedef struct Progress Progress;

typedef enum {
    PROGRESS_READING, // makes no file and moves none
    PROGRESS_KEEPING,
} ProgressUse;

// `profile` is NULL for the default one. Fails only for a name that cannot be a profile's; trouble
// with the store becomes a warning. It lives as long as the arena.
Progress *progress_open(Arena *arena, const char *profile, ProgressUse use, Error *error);
Progress *progress_in_memory(Arena *arena);
// Those that have a store.
Names progress_profiles(Arena *arena);
const char *progress_profile(const Progress *progress);
// What has gone wrong with the store, once; otherwise NULL.
const char *progress_take_warning(Progress *progress);

// On disk when this returns, unless there is a warning.
void progress_note(Progress *progress, EntryKind kind, const char *lesson, const char *step,
                   const char *text);
// Takes in what other logins have added.
void progress_refresh(Progress *progress);

// Each replaces those before it, and none those after.
typedef enum {
    QUESTION_NEW,
    QUESTION_TRIED,
    QUESTION_SKIPPED,
    QUESTION_SHOWN,
    QUESTION_SOLVED,
} QuestionState;

typedef struct {
    const char *lesson, *question;
    QuestionState state;
    unsigned tries, wrong, hints; // up to and including the first right answer
    unsigned rounds;              // how often it has been solved, shown or skipped
    const char *answer;           // the first right one, else the latest; or ""
    int64_t time;                 // of the latest entry
} Record;

typedef struct {
    const Record **items;
    size_t count;
} Records;

const char *question_state_name(QuestionState state);
Record progress_record(const Progress *progress, const char *lesson, const char *question);
// Of every question met, in the order of meeting.
Records progress_records(const Progress *progress);

// The step last visited in a lesson, "" if it has been finished since, or NULL.
const char *progress_place(const Progress *progress, const char *lesson);
bool progress_has_finished(const Progress *progress, const char *lesson);
// NULL for a newcomer.
const char *progress_last_lesson(const Progress *progress);

bool progress_wants_ascii(const Progress *progress);
void progress_choose_ascii(Progress *progress, bool wants_ascii);

Entries progress_entries(const Progress *progress);
// Adds those that it lacks, and counts them.
bool progress_merge(Progress *progress, Entries entries, size_t *added, Error *error);
// Erases a lesson from the store, or with NULL all lessons. Open the profile again afterwards.
bool progress_erase(Progress *progress, const char *lesson, Error *error);
