#include "course/progress.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/paths.h"
#include "base/text.h"
#include "course/transfer.h"
#include "support/program.h"

static const char *store_path(const char *profile) {
    return arena_format(test_arena(), "%s/data/dalembert/%s.db", test_folder(), profile);
}

static Progress *open_profile(const char *profile, ProgressUse use) {
    test_folder();
    Error error = {0};
    Progress *progress = progress_open(test_arena(), profile, use, &error);
    cr_assert(progress, "%s", error.message);
    return progress;
}

static Progress *log_in(void) {
    return open_profile("ada", PROGRESS_KEEPING);
}

static void replace_store(const char *bytes, size_t length) {
    progress_note(log_in(), ENTRY_HINT, "lever", "x", ""); // for its folders
    FILE *file = fopen(store_path("ada"), "wb");
    cr_assert(file && fwrite(bytes, 1, length, file) == length);
    fclose(file);
}

static void expect_bytes(const char *path, Text expected) {
    const Text actual = test_contents(path);
    cr_expect(actual.length == expected.length &&
              memcmp(actual.chars, expected.chars, actual.length) == 0);
}

Test(progress, counts_up_to_the_first_right_answer) {
    Progress *progress = log_in();
    progress_note(progress, ENTRY_WRONG, "lever", "S", "a");
    progress_note(progress, ENTRY_HINT, "lever", "S", "");
    progress_note(progress, ENTRY_SHOWN, "lever", "S", "");
    progress_note(progress, ENTRY_SKIPPED, "lever", "S", "");
    cr_expect_eq(progress_record(log_in(), "lever", "S").state, QUESTION_SHOWN);
    progress_note(progress, ENTRY_RIGHT, "lever", "S", "b");
    progress_note(progress, ENTRY_WRONG, "lever", "S", "c");

    const Record record = progress_record(log_in(), "lever", "S");
    cr_expect(record.state == QUESTION_SOLVED && record.tries == 2 && record.hints == 1);
    cr_expect_str_eq(record.answer, "b");
    cr_expect_eq(progress_record(open_profile("bo", PROGRESS_KEEPING), "lever", "S").state,
                 QUESTION_NEW);
    cr_expect_not(paths_exists(store_path("bo")));
}

Test(progress, refuses_names_that_could_leave_the_folder) {
    const char *const names[] = {"",   ".",  "..",   "../x",     "a/b", "/tmp/x",
                                 ".a", "-a", "a\nb", "a\x1b[2J", "\xff"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Error error = {0};
        cr_expect_null(progress_open(test_arena(), names[i], PROGRESS_READING, &error), "%zu", i);
    }
    progress_note(open_profile("José Núñez-2", PROGRESS_KEEPING), ENTRY_HINT, "lever", "x", "");
    cr_expect_str_eq(progress_profiles(test_arena()).items[0], "José Núñez-2");
}

Test(progress, keeps_both_logins) {
    enum {
        EACH = 20
    };
    test_folder();
    const pid_t child = fork();
    Progress *progress = log_in();
    for (int i = 0; i < EACH; i++) {
        progress_note(progress, ENTRY_WRONG, "lever", "S", child ? "one" : "other");
    }
    if (child == 0) {
        _exit(progress_take_warning(progress) != NULL);
    }
    int status = 1;
    waitpid(child, &status, 0);
    cr_expect_eq(status, 0);
    progress_refresh(progress);
    cr_expect_eq(progress_record(progress, "lever", "S").tries, 2 * EACH);
    cr_expect_eq(progress_record(log_in(), "lever", "S").tries, 2 * EACH);
}

// The child says when each entry has been taken, and is killed while it writes the next ones.
static unsigned acknowledged_before_kill(unsigned microseconds) {
    int ends[2];
    cr_assert(pipe(ends) == 0);
    const pid_t child = fork();
    if (child == 0) {
        Progress *progress = log_in();
        do {
            progress_note(progress, ENTRY_WRONG, "lever", "S", "m");
        } while (write(ends[1], ".", 1) == 1);
        _exit(1);
    }
    close(ends[1]);
    char mark = 0;
    unsigned count = (unsigned)read(ends[0], &mark, 1);
    usleep(microseconds);
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    while (read(ends[0], &mark, 1) == 1) {
        count++;
    }
    close(ends[0]);
    return count;
}

Test(progress, loses_nothing_to_a_kill) {
    test_folder();
    unsigned stored = 0;
    for (unsigned round = 0; round < 40; round++) {
        const unsigned acknowledged = acknowledged_before_kill(round * 137);
        Progress *progress = log_in();
        cr_assert_null(progress_take_warning(progress));
        const unsigned now = progress_record(progress, "lever", "S").tries;
        cr_assert(now >= stored + acknowledged && now <= stored + acknowledged + 1);
        stored = now;
    }
}

Test(progress, goes_on_through_a_full_disk_and_catches_up) {
    Progress *progress = log_in();
    signal(SIGXFSZ, SIG_IGN);
    struct rlimit usual = {0};
    getrlimit(RLIMIT_FSIZE, &usual);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, usual.rlim_max});
    progress_note(progress, ENTRY_WRONG, "lever", "S", "a");
    const char *first = progress_take_warning(progress);
    progress_note(progress, ENTRY_RIGHT, "lever", "S", "b");
    const char *second = progress_take_warning(progress);
    setrlimit(RLIMIT_FSIZE, &usual);

    cr_assert(first && !second);
    EXPECT_CONTAINS(first, "not being saved");
    cr_expect_eq(progress_record(progress, "lever", "S").state, QUESTION_SOLVED);
    progress_note(progress, ENTRY_VISITED, "lever", "Q", "");
    cr_expect_eq(progress_record(log_in(), "lever", "S").tries, 2);
}

Test(progress, goes_on_where_no_folder_can_be_made) {
    setenv("XDG_DATA_HOME", test_file("a-file", ""), 1);
    Progress *progress = log_in();
    progress_note(progress, ENTRY_RIGHT, "lever", "S", "b");
    cr_expect(progress_take_warning(progress));
    cr_expect_eq(progress_record(progress, "lever", "S").state, QUESTION_SOLVED);
}

Test(progress, sets_each_damaged_store_aside) {
    const Text fixture = test_contents(TEST_ROOT "/tests/course/progress-1.db");
    Text damages[] = {text_new(test_arena()), text_new(test_arena())};
    text_add(&damages[0], "This is no database at all, but it may matter to someone.");
    text_add_bytes(&damages[1], fixture.chars, fixture.length / 2 + 10);
    for (size_t i = 0; i < COUNT_OF(damages); i++) {
        replace_store(damages[i].chars, damages[i].length);
        cr_expect(progress_take_warning(open_profile("ada", PROGRESS_READING)));
        expect_bytes(store_path("ada"), damages[i]);

        Progress *progress = log_in();
        EXPECT_CONTAINS(progress_take_warning(progress), "set aside");
        progress_note(progress, ENTRY_RIGHT, "lever", "S", "b");
        cr_expect_eq(progress_record(log_in(), "lever", "S").state, QUESTION_SOLVED);
    }
    for (size_t i = 0; i < COUNT_OF(damages); i++) {
        expect_bytes(arena_format(test_arena(), "%s.damaged-%zu", store_path("ada"), i + 1),
                     damages[i]);
    }
}

Test(progress, leaves_a_newer_store_untouched) {
    progress_note(log_in(), ENTRY_RIGHT, "lever", "S", "b");
    sqlite3 *db = NULL;
    sqlite3_open(store_path("ada"), &db);
    cr_assert_eq(sqlite3_exec(db, "PRAGMA user_version = 2", NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
    const Text before = test_contents(store_path("ada"));

    Progress *progress = log_in();
    EXPECT_CONTAINS(progress_take_warning(progress), "newer version");
    progress_note(progress, ENTRY_RIGHT, "lever", "Q", "c");
    Error error = {0};
    cr_expect_not(progress_erase(progress, NULL, &error));
    cr_expect_null(progress_take_warning(progress));
    expect_bytes(store_path("ada"), before);
}

// Never remake the fixture: it stands for the files that learners already have.
Test(progress, opens_the_first_format) {
    const Text fixture = test_contents(TEST_ROOT "/tests/course/progress-1.db");
    replace_store(fixture.chars, fixture.length);
    Progress *progress = log_in();
    cr_expect_null(progress_take_warning(progress));
    cr_expect(progress_wants_ascii(progress));
    cr_expect(progress_has_finished(progress, "typing-mathematics"));
    cr_expect_str_eq(progress_last_lesson(progress), "spherical-pendulum");
    cr_expect_str_eq(progress_place(progress, "spherical-pendulum"), "S");
    const Record record = progress_record(progress, "typing-mathematics", "V");
    cr_expect(record.state == QUESTION_SOLVED && record.tries == 2 && record.hints == 1);
    cr_expect_eq(progress_record(progress, "typing-mathematics", "T").state, QUESTION_SHOWN);
    cr_expect_eq(progress_record(progress, "typing-mathematics", "v").state, QUESTION_SKIPPED);
    cr_expect_eq(progress_record(progress, "spherical-pendulum", "path").state, QUESTION_SOLVED);
}

Test(progress, merges_an_export_once) {
    Progress *from = log_in();
    progress_note(from, ENTRY_WRONG, "lever", "S", "θ\x1b[2J");
    progress_note(from, ENTRY_VISITED, "file:/somewhere/else.md", "+1", "");
    json_t *document = transfer_export(from);
    char *text = json_dumps(document, 0);
    json_decref(document);

    Progress *to = open_profile("bo", PROGRESS_KEEPING);
    progress_note(to, ENTRY_RIGHT, "lever", "Q", "c");
    size_t added = 0;
    Error error = {0};
    cr_expect(transfer_import(test_arena(), to, (Source){"export", text}, &added, &error) &&
              added == 2);
    cr_expect(transfer_import(test_arena(), to, (Source){"export", text}, &added, &error) &&
              added == 0);
    cr_expect_not(transfer_import(test_arena(), to, (Source){"export", "{}"}, &added, &error));
    free(text);

    to = open_profile("bo", PROGRESS_READING);
    cr_expect_str_eq(progress_record(to, "lever", "S").answer, "θ?[2J");
    cr_expect_eq(progress_record(to, "lever", "Q").state, QUESTION_SOLVED);
    cr_expect_str_eq(progress_last_lesson(to), "file:/somewhere/else.md");
}
