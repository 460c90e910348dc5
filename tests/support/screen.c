#include "support/screen.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "support/program.h"

enum {
    PAUSE_MICROSECONDS = 20000,
    MOST_PAUSES = 2000
};

static const char *socket_path;
static int screens_opened;

// `words` ends with NULL. Returns what tmux printed.
static const char *run_tmux(const char *const *words) {
    const char *command[32] = {"tmux", "-u", "-f", "/dev/null", "-S", socket_path};
    for (size_t count = 6; *words && count + 1 < COUNT_OF(command); count++) {
        command[count] = *words++;
    }
    Text output = text_new(test_arena());
    int ends[2];
    if (pipe(ends) != 0) {
        return "";
    }
    const pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        dup2(ends[1], STDERR_FILENO);
        closefrom(STDERR_FILENO + 1);
        unsetenv("TMUX");
        execvp(command[0], (char *const *)command);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    char buffer[4096];
    for (ssize_t count = 0; (count = read(ends[0], buffer, sizeof buffer)) > 0;) {
        text_add_bytes(&output, buffer, (size_t)count);
    }
    close(ends[0]);
    waitpid(child, NULL, 0);
    return output.chars;
}

#define TMUX(...) run_tmux((const char *const[]){__VA_ARGS__, NULL})

void screen_hang_up(void) {
    if (socket_path) {
        TMUX("kill-server");
        socket_path = NULL;
    }
}

// The script stays until the test is gone, so that not even a crashed test leaves a server behind.
static const char script[] =
    "set -m; cd '%s'; unset LC_ALL LC_CTYPE NO_COLOR COLUMNS LINES\n"
    "export LANG=C.UTF-8 TERM=xterm-256color INPUTRC=/dev/null\n"
    "(while kill -0 %d; do sleep 1; done; tmux -S '%s' kill-server) >/dev/null 2>&1 </dev/null &\n"
    "modes=$(stty -g)\n"
    "sh -c 'echo $$ >\"$0\"; exec env \"$@\"' '%s/pid' %s '%s' %s; status=$?\n"
    "while [ $status = %d ]; do\n"
    "  [ $modes = $(stty -g) ] && echo '[suspended]'; read line; fg >/dev/null; status=$?\n"
    "done\n"
    "[ $modes = $(stty -g) ] && echo \"[exit $status]\" || echo '[exit leaving the modes "
    "changed]'\n"
    "exec cat >/dev/null\n";

void screen_open(int width, int height, const char *settings, const char *arguments) {
    Arena *arena = test_arena();
    const char *folder = test_folder();
    screen_hang_up();
    if (screens_opened++ == 0) {
        atexit(screen_hang_up);
    }
    socket_path = arena_format(arena, "%s/tmux-%d", folder, screens_opened);
    const char *path = test_file("screen.sh", arena_format(arena, script, TEST_ROOT, (int)getpid(),
                                                           socket_path, folder, settings,
                                                           TEST_PROGRAM, arguments, 128 + SIGTSTP));
    const char *complaint = TMUX("new-session", "-d", "-x", arena_format(arena, "%d", width), "-y",
                                 arena_format(arena, "%d", height), "sh", path);
    cr_assert_str_empty(complaint, "%s", complaint);
}

void screen_press(const char *keys) {
    char *rest = arena_format(test_arena(), "%s", keys);
    for (const char *key = strsep(&rest, " "); key; key = strsep(&rest, " ")) {
        TMUX("send-keys", key);
    }
}

// Through a file, since tmux reads a semicolon at the end of an argument as its own.
static void send(const char *text, const char *flags) {
    if (*text) {
        TMUX("load-buffer", test_file("typed", text), ";", "paste-buffer", flags);
    }
}

void screen_type(const char *text) {
    send(text, "-d");
}

void screen_enter(const char *line) {
    screen_type(arena_format(test_arena(), "%s\n", line));
}

void screen_paste(const char *text) {
    send(text, "-dp");
}

void screen_resize(int width, int height) {
    TMUX("resize-window", "-x", arena_format(test_arena(), "%d", width), "-y",
         arena_format(test_arena(), "%d", height));
}

const char *screen_text(void) {
    return TMUX("capture-pane", "-p");
}

const char *screen_styled_text(void) {
    return TMUX("capture-pane", "-pe");
}

const char *screen_property(const char *format) {
    const char *value = TMUX("display-message", "-p", format);
    return text_trim(test_arena(), value, strlen(value));
}

// The first line of a small file, or "" if there is none.
static const char *first_line(const char *path) {
    char line[256] = "";
    FILE *file = fopen(path, "r");
    if (file) {
        line[fread(line, 1, sizeof line - 1, file)] = '\0';
        fclose(file);
    }
    return arena_copy(test_arena(), line, strcspn(line, "\n"));
}

pid_t screen_program(void) {
    const long process =
        strtol(first_line(arena_format(test_arena(), "%s/pid", test_folder())), NULL, 10);
    cr_assert_gt(process, 1);
    return (pid_t)process;
}

const char *screen_wait_until(bool (*is_met)(const char *screen, const char *text),
                              const char *text) {
    const char *screen = screen_text();
    for (int i = 0; !is_met(screen, text); i++) {
        if (i == MOST_PAUSES) {
            cr_assert_fail("Gave up waiting on \"%s\". The screen:\n%s", text, screen);
        }
        usleep(PAUSE_MICROSECONDS);
        screen = screen_text();
    }
    return screen;
}

static bool contains(const char *screen, const char *text) {
    return strstr(screen, text) != NULL;
}

static bool lacks(const char *screen, const char *text) {
    return !contains(screen, text);
}

const char *screen_wait_for(const char *text) {
    return screen_wait_until(contains, text);
}

const char *screen_wait_until_gone(const char *text) {
    return screen_wait_until(lacks, text);
}

const char *screen_wait_for_change(const char *before) {
    return screen_wait_until(lacks, before);
}

int screen_wait_for_exit(void) {
    const char *screen = screen_wait_for("[exit ");
    cr_expect(lacks(screen, "modes changed"), "%s", screen);
    cr_expect(lacks(screen, "^["), "Something was left for the shell to read:\n%s", screen);
    cr_expect_str_eq(screen_property("#{alternate_on} #{cursor_flag}"), "0 1");
    return (int)strtol(strstr(screen, "[exit ") + strlen("[exit "), NULL, 10);
}

bool screen_process_ends(pid_t process) {
    for (int i = 0; i < MOST_PAUSES; i++) {
        // A container may have no init to collect an orphan, which then stays a zombie.
        const char *state = first_line(arena_format(test_arena(), "/proc/%d/stat", (int)process));
        if (!*state || strstr(state, ") Z ")) {
            return true;
        }
        usleep(PAUSE_MICROSECONDS);
    }
    return false;
}
