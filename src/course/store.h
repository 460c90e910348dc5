// A learner's SQLite file: a log that is only ever added to, so that two logins cannot undo each
// other's work. Each call opens the file, does one transaction and closes it.
#pragma once

#include <stdint.h>

#include "base/error.h"

typedef enum {
    ENTRY_VISITED,
    ENTRY_FINISHED, // the lesson, with no step
    ENTRY_RIGHT,
    ENTRY_WRONG,
    ENTRY_PREDICTED,
    ENTRY_HINT,
    ENTRY_SHOWN,
    ENTRY_SKIPPED,
    ENTRY_SETTING, // with no lesson; the step is its name and the text its value
    ENTRY_KIND_COUNT,
} EntryKind;

// Its strings are never NULL.
typedef struct {
    int64_t id;   // random, so that logs can be merged
    int64_t time; // milliseconds since 1970
    EntryKind kind;
    const char *lesson, *step, *text;
} Entry;

typedef struct {
    Entry *items;
    size_t count;
} Entries;

// As stored and exported.
const char *entry_kind_name(EntryKind kind);
bool entry_kind_find(const char *name, EntryKind *kind);

typedef enum {
    STORE_OK,
    STORE_UNAVAILABLE, // a full or read-only disk, or a lock that is held too long
    STORE_DAMAGED,
    STORE_NEWER, // written by a later version, and left untouched
} StoreStatus;

// Oldest first. A missing file is empty; of a damaged one, what can be read is given.
StoreStatus store_load(Arena *arena, const char *path, Entries *entries, Error *error);
// Makes the file and its folders if need be. Entries that are there already are passed over.
StoreStatus store_add(const char *path, Entries entries, Error *error);
// Removes one lesson's entries, or with NULL every lesson's. Settings stay.
StoreStatus store_erase(const char *path, const char *lesson, Error *error);
// Gives the file a name that nothing has yet, and returns it; NULL if it cannot be moved.
const char *store_set_aside(Arena *arena, const char *path);
