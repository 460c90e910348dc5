#include "course/store.h"

#include <errno.h>
#include <limits.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/paths.h"
#include "base/text.h"

enum {
    SCHEMA_VERSION = 1,
    PATIENCE_MS = 10000,
};

// A later schema must migrate this one: tests/course/progress-1.db holds it to that.
static const char schema[] = "CREATE TABLE entries (id INTEGER PRIMARY KEY, time INTEGER NOT NULL,"
                             " kind TEXT NOT NULL, lesson TEXT NOT NULL, step TEXT NOT NULL,"
                             " text TEXT NOT NULL);"
                             "PRAGMA user_version = 1";

static const char *const kind_names[ENTRY_KIND_COUNT] = {
    [ENTRY_VISITED] = "visited", [ENTRY_FINISHED] = "finished",   [ENTRY_RIGHT] = "right",
    [ENTRY_WRONG] = "wrong",     [ENTRY_PREDICTED] = "predicted", [ENTRY_HINT] = "hint",
    [ENTRY_SHOWN] = "shown",     [ENTRY_SKIPPED] = "skipped",     [ENTRY_SETTING] = "setting",
};

const char *entry_kind_name(EntryKind kind) {
    return kind_names[kind];
}

bool entry_kind_find(const char *name, EntryKind *kind) {
    for (size_t i = 0; i < ENTRY_KIND_COUNT; i++) {
        if (text_equal(name, kind_names[i])) {
            *kind = (EntryKind)i;
            return true;
        }
    }
    return false;
}

// Once `code` is a failure, the steps that follow do nothing.
typedef struct {
    sqlite3 *db;
    sqlite3_stmt *statement;
    int code;
    bool is_blank, is_newer;
} Transaction;

static bool is_going(const Transaction *work) {
    return work->code == SQLITE_OK && !work->is_newer;
}

static void execute(Transaction *work, const char *sql) {
    if (is_going(work)) {
        work->code = sqlite3_exec(work->db, sql, NULL, NULL, NULL);
    }
}

static void prepare(Transaction *work, const char *sql) {
    sqlite3_finalize(work->statement);
    work->statement = NULL;
    if (is_going(work)) {
        work->code = sqlite3_prepare_v2(work->db, sql, -1, &work->statement, NULL);
    }
}

// Whether there is a row to read.
static bool step(Transaction *work) {
    if (!is_going(work)) {
        return false;
    }
    const int code = sqlite3_step(work->statement);
    work->code = code == SQLITE_ROW || code == SQLITE_DONE ? SQLITE_OK : code;
    return code == SQLITE_ROW;
}

static int ask_number(Transaction *work, const char *sql) {
    prepare(work, sql);
    const int number = step(work) ? sqlite3_column_int(work->statement, 0) : 0;
    sqlite3_reset(work->statement);
    return number;
}

// The journal mode stays the default, since WAL is unsafe in home folders on a network.
static Transaction begin(const char *path, bool will_write) {
    Transaction work = {0};
    const int flags = SQLITE_OPEN_READWRITE | (will_write ? SQLITE_OPEN_CREATE : 0);
    work.code = sqlite3_open_v2(path, &work.db, flags, NULL);
    if (is_going(&work)) {
        sqlite3_busy_timeout(work.db, PATIENCE_MS);
    }
    execute(&work, will_write ? "BEGIN IMMEDIATE" : "BEGIN");
    const int version = ask_number(&work, "PRAGMA user_version");
    work.is_newer = version > SCHEMA_VERSION;
    work.is_blank = ask_number(&work, "SELECT count(*) FROM sqlite_master") == 0;
    if (is_going(&work) && !work.is_blank && version != SCHEMA_VERSION) {
        work.code = SQLITE_NOTADB;
    }
    if (work.is_blank && will_write) {
        execute(&work, schema);
    }
    return work;
}

static StoreStatus end(Transaction *work, Error *error) {
    sqlite3_finalize(work->statement);
    execute(work, "COMMIT");
    sqlite3_close(work->db);
    if (work->is_newer) {
        error_set(error, "it was written by a newer version of dalembert");
        return STORE_NEWER;
    }
    if (work->code == SQLITE_OK) {
        return STORE_OK;
    }
    // A plain error from statements that never change means that the table is not ours.
    const bool is_damaged =
        work->code == SQLITE_CORRUPT || work->code == SQLITE_NOTADB || work->code == SQLITE_ERROR;
    error_set(error, "%s", is_damaged ? "it is damaged" : sqlite3_errstr(work->code));
    return is_damaged ? STORE_DAMAGED : STORE_UNAVAILABLE;
}

static const char *column_text(Arena *arena, sqlite3_stmt *statement, int column) {
    const char *text = (const char *)sqlite3_column_text(statement, column);
    return text_printable(arena, text ? text : "");
}

static int compare_times(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    return (a->time > b->time) - (a->time < b->time);
}

// SQLite reads a page that was cut short as zeros, and would write over it without complaint.
static void check_soundness(Transaction *work, const char *path) {
    const int page_size = ask_number(work, "PRAGMA page_size");
    const int is_sound = ask_number(work, "SELECT quick_check = 'ok' FROM pragma_quick_check(1)");
    struct stat file;
    const bool is_cut = page_size > 0 && stat(path, &file) == 0 && file.st_size % page_size != 0;
    if (is_going(work) && (!is_sound || is_cut)) {
        work->code = SQLITE_CORRUPT;
    }
}

StoreStatus store_load(Arena *arena, const char *path, Entries *entries, Error *error) {
    *entries = (Entries){0};
    if (!paths_exists(path)) {
        return STORE_OK;
    }
    Transaction work = begin(path, false);
    if (!work.is_blank) {
        prepare(&work, "SELECT id, time, kind, lesson, step, text FROM entries");
    }
    while (!work.is_blank && step(&work)) {
        sqlite3_stmt *row = work.statement;
        Entry entry = {.id = sqlite3_column_int64(row, 0),
                       .time = sqlite3_column_int64(row, 1),
                       .lesson = column_text(arena, row, 3),
                       .step = column_text(arena, row, 4),
                       .text = column_text(arena, row, 5)};
        if (entry_kind_find(column_text(arena, row, 2), &entry.kind)) {
            ARENA_PUSH(arena, entries->items, entries->count, entry);
        }
    }
    if (entries->count > 0) {
        qsort(entries->items, entries->count, sizeof *entries->items, compare_times);
    }
    check_soundness(&work, path);
    return end(&work, error);
}

static bool make_folders(const char *path, Error *error) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", path);
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (!paths_exists(folder) && mkdir(folder, S_IRWXU) != 0 && errno != EEXIST) {
            return error_set(error, "%s", strerror(errno));
        }
        *slash = '/';
    }
    return true;
}

StoreStatus store_add(const char *path, Entries entries, Error *error) {
    if (!make_folders(path, error)) {
        return STORE_UNAVAILABLE;
    }
    Transaction work = begin(path, true);
    prepare(&work, "INSERT OR IGNORE INTO entries (id, time, kind, lesson, step, text)"
                   " VALUES (?, ?, ?, ?, ?, ?)");
    for (size_t i = 0; i < entries.count && is_going(&work); i++) {
        const Entry *entry = &entries.items[i];
        const char *const texts[] = {kind_names[entry->kind], entry->lesson, entry->step,
                                     entry->text};
        sqlite3_reset(work.statement);
        sqlite3_bind_int64(work.statement, 1, entry->id);
        sqlite3_bind_int64(work.statement, 2, entry->time);
        for (size_t k = 0; k < COUNT_OF(texts); k++) {
            sqlite3_bind_text(work.statement, 3 + (int)k, texts[k], -1, SQLITE_STATIC);
        }
        step(&work);
    }
    return end(&work, error);
}

StoreStatus store_erase(const char *path, const char *lesson, Error *error) {
    if (!paths_exists(path)) {
        return STORE_OK;
    }
    Transaction work = begin(path, true);
    prepare(&work, "DELETE FROM entries WHERE kind != 'setting' AND (?1 IS NULL OR lesson = ?1)");
    if (is_going(&work)) {
        sqlite3_bind_text(work.statement, 1, lesson, -1, SQLITE_STATIC);
    }
    step(&work);
    return end(&work, error);
}

const char *store_set_aside(Arena *arena, const char *path) {
    const char *aside = NULL;
    for (unsigned n = 1; !aside || paths_exists(aside); n++) {
        aside = arena_format(arena, "%s.damaged-%u", path, n);
    }
    if (rename(path, aside) != 0) {
        return NULL;
    }
    // Left behind, a journal would be played into the new store. Usually there is none.
    (void)rename(arena_format(arena, "%s-journal", path), arena_format(arena, "%s-journal", aside));
    return aside;
}
