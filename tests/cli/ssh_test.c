// The teacher's recipe, against a real OpenSSH server on loopback with keys made for the test.
#include <arpa/inet.h>
#include <criterion/criterion.h>
#include <poll.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "support/child.h"

enum {
    PAUSE_MS = 20
};

static Child server;
static unsigned port;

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
    cr_assert_eq(child_finish(child_start(arena_format(arena, "sh -e %s", script))).status, 0);
    port = free_port();
    const char *settings = test_file(
        "sshd_config", arena_format(arena,
                                    "ListenAddress 127.0.0.1:%u\nHostKey "
                                    "%s/host\nAuthorizedKeysFile %s/authorized_keys\nPidFile none\n"
                                    "StrictModes no\nPasswordAuthentication "
                                    "no\nKbdInteractiveAuthentication no\nPermitUserRC no\n"
                                    "SetEnv XDG_DATA_HOME=%s/data HOME=%s LANG=C.UTF-8\n",
                                    port, folder, folder, folder, folder));
    server = child_start(arena_format(arena, "/usr/sbin/sshd -D -e -f %s", settings));
    child_read_until(server, "Server listening");
}

static void stop_server(void) {
    if (server.process > 0) {
        kill(server.process, SIGKILL);
        waitpid(server.process, NULL, 0);
    }
}

static Child log_in(const char *learner, const char *options, const char *command) {
    return child_start(
        arena_format(test_arena(),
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
    return child_finish(child_start(arena_format(test_arena(), "sh %s", script))).status == 0;
}

TestSuite(ssh, .init = start_server, .fini = stop_server);

Test(ssh, a_cut_connection_loses_nothing_and_leaves_nothing_running) {
    const Child first = log_in("ada", "-tt", "learn 1");
    child_read_until(first, ":quit");
    child_send(first, ":skip\r");
    child_read_until(first, "position");
    child_send(first, "[r cos theta sin phi, r sin theta sin phi, r cos phi]\r");
    child_read_until(first, "✓");
    child_send(first, "\r");
    child_read_until(first, "column");
    cr_assert(kiosk_is_running());
    kill(first.process, SIGKILL);
    child_finish(first);
    for (int waited = 0; kiosk_is_running(); waited += PAUSE_MS) {
        cr_assert_lt(waited, PATIENCE_MS);
        poll(NULL, 0, PAUSE_MS);
    }

    const Child second = log_in("ada", "-tt", "");
    child_read_until(second, "column");
    child_send(second, ":quit\r");
    cr_expect_eq(child_finish(second).status, 0);
    EXPECT_CONTAINS(child_finish(log_in("ada", "", "progress --csv")).output, "solved");
    cr_expect_null(strstr(child_finish(log_in("grace", "", "progress --csv")).output, "solved"));
}

Test(ssh, exercises_and_sheets_count_for_the_learner_who_sends_them) {
    cr_expect_eq(child_finish(log_in("ada", "", "check 2.16 L \"m x'^2/2\"")).status, 0);
    test_file("sheet.txt", "2.16 p: m x'\r\n2.16 energy: m x'^2\r\n");
    const Run run = child_finish(log_in("ada", "", "check --sheet - < sheet.txt"));
    cr_expect_eq(run.status, 1);
    EXPECT_CONTAINS(run.output, "Total: 1 of 5 correct, 1 incorrect");
    EXPECT_CONTAINS(child_finish(log_in("ada", "", "list")).output, "(2 of 5)");
    cr_expect_null(strstr(child_finish(log_in("grace", "", "list")).output, " of 5)"));
    cr_expect_eq(child_finish(log_in("ada", "", "check --sheet sheet.txt")).status, 2);
    EXPECT_CONTAINS(child_finish(log_in("ada", "", "check --template 2.16-2.17")).output,
                    "2.17 L:");
}

Test(ssh, answers_are_marked_and_everything_else_is_refused) {
    cr_expect_eq(child_finish(log_in("ada", "", "check pendulum T \"m l^2 theta'^2/2\"")).status,
                 0);
    cr_expect_eq(child_finish(log_in("ada", "", "check pendulum T \"m l^2 theta'^2\"")).status, 1);
    const char *const refused[] = {"sh",
                                   "'list; touch made'",
                                   "'$(touch made)'",
                                   "steps sshd_config",
                                   "progress --all",
                                   "progress --profile grace",
                                   "simulate pendulum --svg made"};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        const Run run = child_finish(log_in("ada", "", refused[i]));
        cr_expect_eq(run.status, 2, "%s: %s", refused[i], run.output);
        cr_expect_null(strstr(run.output, "ListenAddress"));
    }
    const Run forwarding = child_finish(
        log_in("ada", arena_format(test_arena(), "-W 127.0.0.1:%u -o LogLevel=INFO", port), ""));
    cr_expect_null(strstr(forwarding.output, "SSH-2.0"), "%s", forwarding.output);
}
