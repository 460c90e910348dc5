#include <criterion/criterion.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "support/program.h"
#include "support/screen.h"
#include "tui/practice.h"

static bool is_ascii(const char *text) {
    while (*text && !(*text & 0x80)) {
        text++;
    }
    return !*text;
}

static void answer_and_quit(const char *mark) {
    screen_enter("-m g l cos θ");
    screen_wait_for(mark);
    screen_press("C-d");
    cr_expect_eq(screen_wait_for_exit(), 0);
}

Test(terminal, gives_the_full_screen_to_old_and_unknown_terminals) {
    const char *const settings[] = {"TERM=vt100", "TERM=no-such-terminal", "LANG=xx_XX.UTF-8",
                                    "LANG=de_DE.UTF-8"};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        practice_open(
            80, 24,
            arena_format(test_arena(), "%s XDG_DATA_HOME=%s/%zu", settings[i], test_folder(), i));
        EXPECT_CONTAINS(screen_wait_for("Enter check"), "The angle is θ");
        answer_and_quit("✓");
    }
}

Test(terminal, falls_back_on_lines_when_dumb) {
    practice_open(80, 24, "TERM=dumb");
    screen_wait_for("V = >");
    cr_expect_not(strchr(screen_styled_text(), '\033'));
    answer_and_quit("✓");
}

Test(terminal, shows_only_ascii_in_the_c_locale) {
    practice_open(80, 24, "LANG=C");
    screen_type("θ");
    const char *screen = screen_wait_for("V = theta\n");
    cr_expect(is_ascii(screen), "%s", screen);
    screen_press("BSpace");
    answer_and_quit("OK ");
}

Test(terminal, changes_to_ascii_on_request) {
    practice_open(80, 24, "");
    screen_enter(":ascii");
    screen_wait_for("The angle is theta --");
    cr_expect(is_ascii(screen_wait_until_gone("─")));
}

Test(terminal, uses_colour_unless_asked_not_to) {
    practice_open(80, 24, "");
    EXPECT_CONTAINS(screen_styled_text(), "38;5;");
    practice_open(80, 24, "NO_COLOR=1");
    const char *screen = screen_styled_text();
    for (const char *at = screen; (at = strstr(at, "\033[3")); at++) {
        cr_assert(at[3] == '9' || at[3] == 'm', "%s", screen);
    }
}

Test(terminal, keeps_control_sequences_from_the_screen) {
    practice_open(80, 24, "");
    screen_paste("m\033]2;changed\007\xc2\x9b"
                 "2J end");
    screen_wait_for("end\n");
    screen_press("Enter");
    screen_enter("?");
    EXPECT_CONTAINS(screen_wait_for("Think of the height."), "Practice");
    cr_expect_str_neq(screen_property("#{pane_title}"), "changed");
}

Test(terminal, clears_the_line_then_quits_on_control_c) {
    practice_open(80, 24, "");
    screen_type("m g");
    screen_wait_for("V = m g\n");
    screen_press("C-c");
    screen_wait_for("V =\n");
    screen_press("C-c");
    cr_expect_eq(screen_wait_for_exit(), 0);
}

Test(terminal, comes_back_from_control_z) {
    practice_open(80, 24, "");
    screen_type("-m g l ");
    screen_press("C-z");
    cr_expect_not(strstr(screen_wait_for("[suspended]"), "^["));
    screen_press("Enter");
    screen_wait_for("V = -m g l");
    screen_paste("cos(\ntheta)");
    screen_wait_for("theta)\n");
    screen_press("Enter");
    screen_wait_for("✓");
}

Test(terminal, is_restored_after_a_signal) {
    practice_open(80, 24, "");
    kill(screen_program(), SIGTERM);
    cr_expect_eq(screen_wait_for_exit(), 0);
    practice_open(80, 24, "");
    screen_press("F4 x");
    screen_wait_for("V = x\n");
    kill(screen_program(), SIGABRT);
    cr_expect_eq(screen_wait_for_exit(), 128 + SIGABRT);
}

Test(terminal, ends_on_a_hang_up_and_reopens_at_the_same_step) {
    screen_open(80, 24, "", "learn 1");
    screen_enter(":go 3");
    screen_wait_for("step 3 of");
    const pid_t program = screen_program();
    screen_hang_up();
    cr_assert(screen_process_ends(program));
    screen_open(80, 24, "", "");
    EXPECT_CONTAINS(screen_wait_for("step 3 of"), "The spherical pendulum");
}

// The far end of a link, played by the test. The program gets no SIGHUP from it.
typedef struct {
    int link;
    pid_t program;
    Text received;
} FarEnd;

static FarEnd connect_far_end(void) {
    const char *lesson = practice_lesson();
    FarEnd end = {.received = text_new(test_arena())};
    int near = -1;
    cr_assert_eq(openpty(&end.link, &near, NULL, NULL, &(struct winsize){24, 80, 0, 0}), 0);
    end.program = fork();
    if (end.program == 0) {
        dup2(near, STDIN_FILENO);
        dup2(near, STDOUT_FILENO);
        closefrom(STDERR_FILENO + 1);
        setenv("TERM", "xterm", 1);
        execl(TEST_PROGRAM, TEST_PROGRAM, "learn", lesson, NULL);
        _exit(EXIT_FAILURE);
    }
    close(near);
    return end;
}

static bool receive(FarEnd *end, int milliseconds) {
    char buffer[4096];
    const bool is_ready = poll(&(struct pollfd){end->link, POLLIN, 0}, 1, milliseconds) > 0;
    const ssize_t count = is_ready ? read(end->link, buffer, sizeof buffer) : 0;
    text_add_bytes(&end->received, buffer, count > 0 ? (size_t)count : 0);
    return count > 0;
}

static void receive_frames(FarEnd *end, size_t count) {
    for (size_t at = 0; count > 0;) {
        const char *request = strstr(end->received.chars + at, "\033[5n");
        cr_assert(request || receive(end, 30000));
        at = request ? (size_t)(request - end->received.chars) + 1 : at;
        count -= request != NULL;
    }
}

static void transmit(const FarEnd *end, const char *bytes) {
    cr_assert_eq(write(end->link, bytes, strlen(bytes)), (ssize_t)strlen(bytes));
}

static void hang_up(const FarEnd *end) {
    close(end->link);
    cr_assert(screen_process_ends(end->program));
    int status = 0;
    waitpid(end->program, &status, 0);
    cr_expect(WIFEXITED(status));
}

Test(terminal, holds_frames_back_until_the_link_catches_up) {
    FarEnd end = connect_far_end();
    receive_frames(&end, 1);
    transmit(&end, "\033[0n");
    receive_frames(&end, 4);
    cr_expect_not(receive(&end, 500), "A frame was sent with three still on their way.");
    transmit(&end, "\033[0n\033[0n");
    receive_frames(&end, 6);
    hang_up(&end);
}

static long times_woken(pid_t process) {
    FILE *file = fopen(arena_format(test_arena(), "/proc/%d/status", (int)process), "r");
    cr_assert(file);
    long total = 0;
    for (char line[256]; fgets(line, sizeof line, file);) {
        total += strstr(line, "ctxt_switches:") ? strtol(strchr(line, ':') + 1, NULL, 10) : 0;
    }
    fclose(file);
    return total;
}

Test(terminal, sleeps_when_nothing_moves) {
    practice_open(80, 24, "");
    screen_press("F4");
    screen_wait_until_gone("┬──");
    bool has_slept = false;
    for (int i = 0; i < 10 && !has_slept; i++) {
        const long before = times_woken(screen_program());
        sleep(1);
        has_slept = times_woken(screen_program()) == before;
    }
    cr_expect(has_slept);
}
