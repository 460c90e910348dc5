#include "support/program.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <gsl/gsl_errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SIGNAL_STATUS = 128,
    OPEN_FOLDERS = 8
};

// Criterion runs each test in a process of its own.
static Arena *arena;
static const char *folder;

// What the program prints depends on these, so no test inherits them from whoever runs it.
__attribute__((constructor)) static void settle_environment(void) {
    static const char *const unwanted[] = {"LC_ALL", "LC_CTYPE", "COLUMNS", "NO_COLOR",
                                           "SSH_ORIGINAL_COMMAND"};
    for (size_t i = 0; i < COUNT_OF(unwanted); i++) {
        unsetenv(unwanted[i]);
    }
    setenv("LANG", "C.UTF-8", 1);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void clean_up(void) {
    if (folder) {
        nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    }
    arena_free(arena);
}

Arena *test_arena(void) {
    if (!arena) {
        arena = arena_new();
        gsl_set_error_handler_off();
        atexit(clean_up);
    }
    return arena;
}

const char *test_folder(void) {
    if (!folder) {
        folder = mkdtemp(arena_format(test_arena(), "/tmp/dalembert-test-XXXXXX"));
        cr_assert(folder);
        setenv("XDG_DATA_HOME", arena_format(arena, "%s/data", folder), 1);
    }
    return folder;
}

const char *test_file(const char *name, const char *text) {
    const char *path = arena_format(test_arena(), "%s/%s", test_folder(), name);
    FILE *file = fopen(path, "w");
    cr_assert(file);
    fputs(text, file);
    fclose(file);
    return path;
}

Text test_contents(const char *path) {
    Text text = text_new(test_arena());
    FILE *file = fopen(path, "rb");
    cr_assert(file, "%s", path);
    char buffer[4096];
    while (!feof(file) && !ferror(file)) {
        text_add_bytes(&text, buffer, fread(buffer, 1, sizeof buffer, file));
    }
    fclose(file);
    return text;
}

unsigned test_count(const char *text, const char *part) {
    unsigned count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

Run run_program(const char *input, const char *const *words) {
    const char *const paths[] = {test_file(".input", input), test_file(".output", ""),
                                 test_file(".errors", "")};
    const char **command = NULL;
    size_t count = 0;
    ARENA_PUSH(arena, command, count, TEST_PROGRAM);
    do {
        ARENA_PUSH(arena, command, count, *words);
    } while (*words++);

    const pid_t child = fork();
    if (child == 0) {
        if (chdir(TEST_ROOT) == 0 && freopen(paths[0], "r", stdin) &&
            freopen(paths[1], "w", stdout) && freopen(paths[2], "w", stderr)) {
            execv(TEST_PROGRAM, (char *const *)command);
        }
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    cr_assert(child > 0 && waitpid(child, &status, 0) == child);
    return (Run){WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS + WTERMSIG(status),
                 test_contents(paths[1]).chars, test_contents(paths[2]).chars};
}
