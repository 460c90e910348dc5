#include "support/child.h"

#include <criterion/criterion.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"

Child child_start(const char *command) {
    const char *line = arena_format(test_arena(), "cd '%s' && exec %s", test_folder(), command);
    int ends[2];
    cr_assert(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0);
    const pid_t process = fork();
    if (process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
            dup2(ends[1], stream);
        }
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    return (Child){process, ends[0]};
}

const char *child_read_until(Child child, const char *text) {
    Text seen = text_new(test_arena());
    while (!text || !strstr(seen.chars, text)) {
        char buffer[4096];
        cr_assert(poll(&(struct pollfd){child.channel, POLLIN, 0}, 1, PATIENCE_MS) == 1,
                  "no \"%s\" in:\n%s", text ? text : "end",
                  text_printable(test_arena(), seen.chars));
        const ssize_t length = read(child.channel, buffer, sizeof buffer);
        if (length <= 0) {
            cr_assert_null(text, "ended without \"%s\":\n%s", text,
                           text_printable(test_arena(), seen.chars));
            break;
        }
        text_add_bytes(&seen, buffer, (size_t)length);
    }
    return seen.chars;
}

void child_send(Child child, const char *text) {
    cr_assert(send(child.channel, text, strlen(text), MSG_NOSIGNAL) == (ssize_t)strlen(text));
}

Run child_finish(Child child) {
    shutdown(child.channel, SHUT_WR);
    const char *output = child_read_until(child, NULL);
    int status = 0;
    waitpid(child.process, &status, 0);
    close(child.channel);
    return (Run){WIFEXITED(status) ? WEXITSTATUS(status) : -1, output, ""};
}
