#include "tui/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "base/arena.h"

static const struct {
    int number;
    bool is_crash;
} caught[] = {{SIGHUP, false},  {SIGINT, false},   {SIGTERM, false}, {SIGQUIT, false},
              {SIGTSTP, false}, {SIGWINCH, false}, {SIGCONT, false}, {SIGSEGV, true},
              {SIGBUS, true},   {SIGFPE, true},    {SIGILL, true},   {SIGABRT, true}};

static struct sigaction previous[COUNT_OF(caught)];
static int ends[2];
static struct termios modes;
static const char *last_words;

static void put_back_actions(void) {
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        sigaction(caught[i].number, &previous[i], NULL);
    }
}

static void forward(int number) {
    const int saved = errno;
    const char byte = (char)number;
    if (write(ends[1], &byte, 1) < 0) {
        errno = saved; // The pipe is full, so the loop will wake anyway.
    }
}

static void crash(int number) {
    if (write(STDOUT_FILENO, last_words, strlen(last_words)) >= 0) {
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    }
    put_back_actions();
    raise(number);
}

int signals_catch(const char *farewell) {
    if (tcgetattr(STDIN_FILENO, &modes) != 0 || pipe2(ends, O_NONBLOCK | O_CLOEXEC) != 0) {
        return -1;
    }
    last_words = farewell;
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        const struct sigaction action = {.sa_handler = caught[i].is_crash ? crash : forward,
                                         .sa_flags = SA_RESTART};
        sigaction(caught[i].number, &action, &previous[i]);
    }
    return ends[0];
}

void signals_release(void) {
    put_back_actions();
    close(ends[0]);
    close(ends[1]);
}

void signals_suspend(void) {
    struct sigaction ours;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    kill(0, SIGTSTP); // With no shell to return to, as over SSH, the kernel ignores this.
    sigaction(SIGTSTP, &ours, NULL);
}
