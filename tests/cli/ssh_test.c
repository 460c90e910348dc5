// The teacher's recipe, against a real OpenSSH server on loopback with keys made for the test.
#include <arpa/inet.h>
#include <criterion/criterion.h>
#include <poll.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "support/program.h"

enum {
    PATIENCE_MS = 60000,
    PAUSE_MS = 20
};

typedef struct {
    pid_t process;
    int channel; // its standard input and output
} Child;

static Child server;
static unsigned port;

// `command` is for the shell, which runs in the test's folder.
static Child start(const char *command) {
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

// What it prints until `text` appears, or with NULL until it ends.
static const char *read_until(Child child, const char *text) {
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

static void send_text(Child child, const char *text) {
    cr_assert(send(child.channel, text, strlen(text), MSG_NOSIGNAL) == (ssize_t)strlen(text));
}

static Run finish(Child child) {
    shutdown(child.channel, SHUT_WR);
    const char *output = read_until(child, NULL);
    int status = 0;
    waitpid(child.process, &status, 0);
    close(child.channel);
    return (Run){WIFEXITED(status) ? WEXITSTATUS(status) : -1, output, ""};
}

static unsigned free_port(void) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    cr_assert(bind(listener, (struct sockaddr *)&address, sizeof address) == 0);
    cr_assert(getsockname(listener, (struct sockaddr *)&address, &(socklen_t){sizeof address}) ==
              0);
    close(listener);
    return ntohs(address.sin_port);
}

static void start_server(void) {
    Arena *arena = test_arena();
    const char *folder = test_folder();
    if (geteuid() == 0) {
        mkdir("/run/sshd", S_IRWXU); // As root, sshd insists on it; a running system would have it.
    }
    const char *script = test_file(
        "keys.sh",
        arena_format(
            arena,
            "for name in host ada grace; do ssh-keygen -q -t ed25519 -N '' -f $name; done\n"
            "for name in ada grace; do\n"
            "  echo \"restrict,pty,command=\\\"%s --kiosk --profile $name\\\" $(cat $name.pub)\"\n"
            "done > authorized_keys\n",
            TEST_PROGRAM));
    cr_assert_eq(finish(start(arena_format(arena, "sh -e %s", script))).status, 0);
    port = free_port();
    const char *settings = test_file(
        "sshd_config", arena_format(arena,
                                    "ListenAddress 127.0.0.1:%u\nHostKey "
                                    "%s/host\nAuthorizedKeysFile %s/authorized_keys\nPidFile none\n"
                                    "StrictModes no\nPasswordAuthentication "
                                    "no\nKbdInteractiveAuthentication no\nPermitUserRC no\n"
                                    "SetEnv XDG_DATA_HOME=%s/data HOME=%s LANG=C.UTF-8\n",
                                    port, folder, folder, folder, folder));
    server = start(arena_format(arena, "/usr/sbin/sshd -D -e -f %s", settings));
    read_until(server, "Server listening");
}

static void stop_server(void) {
    if (server.process > 0) {
        kill(server.process, SIGKILL);
        waitpid(server.process, NULL, 0);
    }
}

static Child log_in(const char *learner, const char *options, const char *command) {
    return start(arena_format(test_arena(),
                              "env TERM=xterm ssh -F none -i %s -p %u -o IdentitiesOnly=yes -o "
                              "IdentityAgent=none -o BatchMode=yes "
                              "-o StrictHostKeyChecking=no -o UserKnownHostsFile=known_hosts -o "
                              "LogLevel=ERROR -l %s %s 127.0.0.1 %s",
                              learner, port, getpwuid(geteuid())->pw_name, options, command));
}

// Whether any process has this test's data folder and is a kiosk.
static bool kiosk_is_running(void) {
    const char *script =
        test_file("find.sh", "for file in $(grep -lsz -e '^--kiosk$' /proc/[0-9]*/cmdline); do\n"
                             "  grep -qsz \"^XDG_DATA_HOME=$PWD/data$\" \"${file%cmdline}environ\" "
                             "&& grep -qsz '^--profile$' $file && exit 0\n"
                             "done\nexit 1\n");
    return finish(start(arena_format(test_arena(), "sh %s", script))).status == 0;
}

TestSuite(ssh, .init = start_server, .fini = stop_server);

Test(ssh, a_cut_connection_loses_nothing_and_leaves_nothing_running) {
    const Child first = log_in("ada", "-tt", "learn 1");
    read_until(first, ":quit");
    send_text(first, ":skip\r");
    read_until(first, "position");
    send_text(first, "[r cos theta sin phi, r sin theta sin phi, r cos phi]\r");
    read_until(first, "✓");
    send_text(first, "\r");
    read_until(first, "column");
    cr_assert(kiosk_is_running());
    kill(first.process, SIGKILL);
    finish(first);
    for (int waited = 0; kiosk_is_running(); waited += PAUSE_MS) {
        cr_assert_lt(waited, PATIENCE_MS);
        poll(NULL, 0, PAUSE_MS);
    }

    const Child second = log_in("ada", "-tt", "");
    read_until(second, "column");
    send_text(second, ":quit\r");
    cr_expect_eq(finish(second).status, 0);
    EXPECT_CONTAINS(finish(log_in("ada", "", "progress --csv")).output, "solved");
    cr_expect_null(strstr(finish(log_in("grace", "", "progress --csv")).output, "solved"));
}

Test(ssh, answers_are_marked_and_everything_else_is_refused) {
    cr_expect_eq(finish(log_in("ada", "", "check pendulum T \"m l^2 theta'^2/2\"")).status, 0);
    cr_expect_eq(finish(log_in("ada", "", "check pendulum T \"m l^2 theta'^2\"")).status, 1);
    const char *const refused[] = {"sh",
                                   "'list; touch made'",
                                   "'$(touch made)'",
                                   "steps sshd_config",
                                   "progress --all",
                                   "progress --profile grace",
                                   "simulate pendulum --svg made"};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        const Run run = finish(log_in("ada", "", refused[i]));
        cr_expect_eq(run.status, 2, "%s: %s", refused[i], run.output);
        cr_expect_null(strstr(run.output, "ListenAddress"));
    }
    const Run forwarding = finish(
        log_in("ada", arena_format(test_arena(), "-W 127.0.0.1:%u -o LogLevel=INFO", port), ""));
    cr_expect_null(strstr(forwarding.output, "SSH-2.0"), "%s", forwarding.output);
}
