#include "course/progress.h"

#include <ctype.h>
#include <pwd.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/map.h"
#include "base/paths.h"
#include "base/text.h"

enum {
    LONGEST_PROFILE = 64,
    ID_BITS = 53, // so that an id survives any reader of JSON
};

typedef struct {
    const char *place;
    bool has_finished;
} Bookmark;

struct Progress {
    Arena *arena;
    const char *profile;
    const char *path; // NULL if nothing is stored
    ProgressUse use;
    Entries entries;
    size_t saved; // entries before this one are on disk
    int64_t latest_time;
    Map ids, records_by_key, bookmarks;
    Records records;
    const char *last_lesson;
    bool wants_ascii;
    const char *warning;
    bool has_warned_of_loss;
};

static uint64_t key_of(const char *lesson, const char *question) {
    return hash_mix(hash_text(lesson), hash_text(question)) | 1U;
}

static void fold_into_record(Progress *progress, const Entry *entry) {
    static const QuestionState states[ENTRY_KIND_COUNT] = {
        [ENTRY_RIGHT] = QUESTION_SOLVED, [ENTRY_PREDICTED] = QUESTION_SOLVED,
        [ENTRY_WRONG] = QUESTION_TRIED,  [ENTRY_HINT] = QUESTION_TRIED,
        [ENTRY_SHOWN] = QUESTION_SHOWN,  [ENTRY_SKIPPED] = QUESTION_SKIPPED};
    const uint64_t key = key_of(entry->lesson, entry->step);
    Record *record = (Record *)map_get(&progress->records_by_key, key);
    if (!record) {
        record = ARENA_NEW(progress->arena, Record, 1);
        *record = (Record){.lesson = entry->lesson, .question = entry->step, .answer = ""};
        map_put(&progress->records_by_key, key, record);
        ARENA_PUSH(progress->arena, progress->records.items, progress->records.count, record);
    }
    const QuestionState state = states[entry->kind];
    record->time = entry->time;
    record->rounds += state != QUESTION_TRIED;
    if (record->state != QUESTION_SOLVED) {
        record->tries += entry->kind == ENTRY_RIGHT || entry->kind == ENTRY_WRONG;
        record->wrong += entry->kind == ENTRY_WRONG;
        record->hints += entry->kind == ENTRY_HINT;
        record->answer = entry->text[0] ? entry->text : record->answer;
        record->state = state > record->state ? state : record->state;
    }
}

static void fold_into_bookmark(Progress *progress, const Entry *entry) {
    const uint64_t key = key_of(entry->lesson, "");
    Bookmark *bookmark = (Bookmark *)map_get(&progress->bookmarks, key);
    if (!bookmark) {
        bookmark = ARENA_NEW(progress->arena, Bookmark, 1);
        map_put(&progress->bookmarks, key, bookmark);
    }
    bookmark->place = entry->step;
    bookmark->has_finished = bookmark->has_finished || entry->kind == ENTRY_FINISHED;
    progress->last_lesson = entry->lesson;
}

static uint64_t id_key(int64_t id) {
    return (uint64_t)id << 1U | 1U;
}

// Copies an entry that is new into the log.
static void take(Progress *progress, Entry entry) {
    if (map_get(&progress->ids, id_key(entry.id))) {
        return;
    }
    map_put(&progress->ids, id_key(entry.id), progress);
    entry.lesson = text_printable(progress->arena, entry.lesson);
    entry.step = text_printable(progress->arena, entry.step);
    entry.text = text_printable(progress->arena, entry.text);
    ARENA_PUSH(progress->arena, progress->entries.items, progress->entries.count, entry);
    progress->latest_time = entry.time > progress->latest_time ? entry.time : progress->latest_time;

    if (entry.kind == ENTRY_VISITED || entry.kind == ENTRY_FINISHED) {
        fold_into_bookmark(progress, &entry);
    } else if (entry.kind != ENTRY_SETTING) {
        fold_into_record(progress, &entry);
    } else if (text_equal(entry.step, "charset")) {
        progress->wants_ascii = text_equal(entry.text, "ascii");
    }
}

static void warn_of_loss(Progress *progress, const Error *cause) {
    if (progress->has_warned_of_loss) {
        return;
    }
    progress->has_warned_of_loss = true;
    const char *opening =
        progress->use == PROGRESS_KEEPING ? "Your progress is not being saved in" : "Cannot read";
    progress->warning =
        arena_format(progress->arena, "%s %s: %s.", opening, progress->path, cause->message);
}

static bool set_aside(Progress *progress) {
    const char *aside =
        progress->use == PROGRESS_KEEPING ? store_set_aside(progress->arena, progress->path) : NULL;
    if (aside) {
        progress->saved = 0;
        progress->warning = arena_format(
            progress->arena,
            "Your progress file was damaged, so it has been set aside as %s. A new one has "
            "whatever could be read.",
            aside);
    }
    return aside != NULL;
}

static StoreStatus add_unsaved(const Progress *progress, Error *error) {
    const Entries all = progress->entries;
    return store_add(progress->path,
                     (Entries){all.items + progress->saved, all.count - progress->saved}, error);
}

static bool save(Progress *progress, Error *error) {
    if (!progress->path || progress->use != PROGRESS_KEEPING ||
        progress->saved == progress->entries.count) {
        return true;
    }
    StoreStatus status = add_unsaved(progress, error);
    if (status == STORE_DAMAGED && set_aside(progress)) {
        status = add_unsaved(progress, error);
    }
    if (status == STORE_OK) {
        progress->saved = progress->entries.count;
    } else {
        warn_of_loss(progress, error);
    }
    return status == STORE_OK;
}

void progress_refresh(Progress *progress) {
    if (!progress->path) {
        return;
    }
    Arena *scratch = arena_new();
    Entries stored = {0};
    Error error = {0};
    const StoreStatus status = store_load(scratch, progress->path, &stored, &error);
    const bool was_all_saved = progress->saved == progress->entries.count;
    for (size_t i = 0; i < stored.count; i++) {
        take(progress, stored.items[i]);
    }
    arena_free(scratch);
    progress->saved = was_all_saved ? progress->entries.count : progress->saved;
    if (status == STORE_DAMAGED && set_aside(progress)) {
        save(progress, &error);
    } else if (status != STORE_OK) {
        warn_of_loss(progress, &error);
    }
}

static const char *data_folder(Arena *arena) {
    const char *data = getenv("XDG_DATA_HOME"), *home = getenv("HOME");
    if (data && data[0]) {
        return arena_format(arena, "%s/dalembert", data);
    }
    if (!home || !home[0]) {
        const struct passwd *account = getpwuid(getuid());
        home = account ? account->pw_dir : "";
    }
    return arena_format(arena, "%s/.local/share/dalembert", home);
}

static bool is_profile_name(Arena *arena, const char *name) {
    for (const char *at = name; *at; at++) {
        const bool is_letter = isalnum((unsigned char)*at) || (unsigned char)*at > 0x7F;
        if (!is_letter && (at == name || !strchr("._-@ ", *at))) {
            return false;
        }
    }
    return name[0] && strlen(name) <= LONGEST_PROFILE &&
           text_equal(name, text_printable(arena, name));
}

Progress *progress_in_memory(Arena *arena) {
    Progress *progress = ARENA_NEW(arena, Progress, 1);
    *progress = (Progress){.arena = arena,
                           .profile = "default",
                           .ids = {.arena = arena},
                           .records_by_key = {.arena = arena},
                           .bookmarks = {.arena = arena}};
    return progress;
}

Progress *progress_open(Arena *arena, const char *profile, ProgressUse use, Error *error) {
    if (profile && !is_profile_name(arena, profile)) {
        error_set(error,
                  "'%.80s' cannot be a profile's name. Start with a letter or a digit, and use at "
                  "most %d letters, digits, spaces and any of . _ - @",
                  profile, LONGEST_PROFILE);
        return NULL;
    }
    Progress *progress = progress_in_memory(arena);
    progress->profile = profile ? profile : progress->profile;
    progress->path = arena_format(arena, "%s/%s.db", data_folder(arena), progress->profile);
    progress->use = use;
    progress_refresh(progress);
    return progress;
}

Names progress_profiles(Arena *arena) {
    const Names files = paths_list(arena, data_folder(arena), ".db");
    Names profiles = {0};
    for (size_t i = 0; i < files.count; i++) {
        if (is_profile_name(arena, files.items[i])) {
            ARENA_PUSH(arena, profiles.items, profiles.count, files.items[i]);
        }
    }
    return profiles;
}

const char *progress_profile(const Progress *progress) {
    return progress->profile;
}

const char *progress_take_warning(Progress *progress) {
    const char *warning = progress->warning;
    progress->warning = NULL;
    return warning ? text_printable(progress->arena, warning) : NULL;
}

void progress_note(Progress *progress, EntryKind kind, const char *lesson, const char *step,
                   const char *text) {
    uint64_t random = 0;
    sqlite3_randomness(sizeof random, &random);
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    int64_t time = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
    // The log is read back in order of time, whatever the clock has done.
    if (time <= progress->latest_time && progress->latest_time < INT64_MAX) {
        time = progress->latest_time + 1;
    }
    take(progress, (Entry){(int64_t)(random >> (64 - ID_BITS)), time, kind, lesson, step, text});
    Error error = {0};
    save(progress, &error);
}

const char *question_state_name(QuestionState state) {
    static const char *const names[] = {"new", "tried", "skipped", "shown", "solved"};
    return names[state];
}

Record progress_record(const Progress *progress, const char *lesson, const char *question) {
    const Record *record = map_get(&progress->records_by_key, key_of(lesson, question));
    return record ? *record : (Record){.lesson = lesson, .question = question, .answer = ""};
}

Records progress_records(const Progress *progress) {
    return progress->records;
}

const char *progress_place(const Progress *progress, const char *lesson) {
    const Bookmark *bookmark = map_get(&progress->bookmarks, key_of(lesson, ""));
    return bookmark ? bookmark->place : NULL;
}

bool progress_has_finished(const Progress *progress, const char *lesson) {
    const Bookmark *bookmark = map_get(&progress->bookmarks, key_of(lesson, ""));
    return bookmark && bookmark->has_finished;
}

const char *progress_last_lesson(const Progress *progress) {
    return progress->last_lesson;
}

bool progress_wants_ascii(const Progress *progress) {
    return progress->wants_ascii;
}

void progress_choose_ascii(Progress *progress, bool wants_ascii) {
    if (wants_ascii != progress->wants_ascii) {
        progress_note(progress, ENTRY_SETTING, "", "charset", wants_ascii ? "ascii" : "unicode");
    }
}

Entries progress_entries(const Progress *progress) {
    return progress->entries;
}

static bool refuse_change(const Progress *progress, Error *error) {
    return error_set(error, "Cannot change %s: %s.", progress->path, error->message);
}

bool progress_merge(Progress *progress, Entries entries, size_t *added, Error *error) {
    const size_t before = progress->entries.count;
    for (size_t i = 0; i < entries.count; i++) {
        take(progress, entries.items[i]);
    }
    *added = progress->entries.count - before;
    return save(progress, error) || refuse_change(progress, error);
}

bool progress_erase(Progress *progress, const char *lesson, Error *error) {
    return !progress->path || store_erase(progress->path, lesson, error) == STORE_OK ||
           refuse_change(progress, error);
}
