#include <criterion/criterion.h>
#include <stdlib.h>

#include "base/paths.h"
#include "base/textfile.h"
#include "support/program.h"

static Run asked(const char *request, const char *input) {
    setenv("SSH_ORIGINAL_COMMAND", request, 1);
    return RUN_WITH_INPUT(input, "--kiosk", "--profile", "ada");
}

Test(kiosk, an_answer_arrives_whole_however_it_was_quoted) {
    const char *const requests[] = {
        "check pendulum eom theta'' = -g/l sin theta",
        "dalembert check pendulum eom \"theta'' = -g/l sin theta\" --json",
        "check --json pendulum eom 'theta'' + g sin(theta)/l = 0'",
        "same 'sin 2x' \"2 sin x cos x\"",
    };
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        const Run run = asked(requests[i], "");
        cr_expect_eq(run.status, 0, "%s: %s%s", requests[i], run.output, run.errors);
    }
    cr_expect_eq(asked("steps pendulum -", "d/dt(theta^2)\n= 2 theta theta'\n").status, 0);
}

Test(kiosk, nothing_beyond_the_course_is_reached) {
    const char *secret = test_file("secret.mech", "title: confidential\n");
    const char *made = arena_format(test_arena(), "%s/made", test_folder());
    const char *const requests[] = {
        "sh",
        "$(id)",
        "list; id",
        "lint README.md",
        "progress --all",
        "progress --profile grace",
        "--profile=grace",
        "learn README.md",
        "steps run",
        "check run T 1",
        "check ../systems/pendulum T 1",
        "check --sheet run",
        arena_format(test_arena(), "check %s T 1", secret),
        arena_format(test_arena(), "progress --import %s", secret),
        arena_format(test_arena(), "simulate pendulum --svg %s", made),
    };
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        const Run run = asked(requests[i], "");
        cr_expect_eq(run.status, 2, "%s", requests[i]);
        cr_expect_str_empty(run.output, "%s", requests[i]);
        cr_expect(!strstr(run.errors, "confidential") && !strstr(run.errors, "pipefail"), "%s",
                  run.errors);
    }
    cr_expect_not(paths_exists(made));
}

Test(kiosk, imported_progress_cannot_lead_to_a_file) {
    const char *lesson = test_file(
        "private.md",
        "# Confidential\n\n```lesson\nminutes: 1\n```\n\n## One\n\nText.\n\n## Two\n\nText.\n");
    const char *system =
        test_file("private.mech", "title: Confidential\ncoordinates: x\nparticle: 1 at [x]\n");
    const char *const paths[] = {lesson, system};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        cr_assert_eq(RUN("learn", paths[i], i ? "--route=newton" : "--plain").status, 0);
        EXPECT_CONTAINS(RUN("--plain").output, "Confidential");
        cr_assert_eq(asked("progress --import -", RUN("progress", "--export").output).status, 0);
        const Run resumed = asked("--plain", ":review\n:menu\n");
        cr_expect_eq(resumed.status, 0);
        cr_expect_null(strstr(resumed.output, "Confidential"), "%s", resumed.output);
    }
}

Test(kiosk, a_confined_process_reads_bundled_files_only) {
    const char *own = test_file("own.md", "text");
    Source source = {0};
    Error error = {0};
    paths_confine(test_arena());
    cr_expect(textfile_read(test_arena(), paths_bundled(test_arena(), "data/systems/pendulum.mech"),
                            &source, &error));
    cr_expect_not(
        textfile_read(test_arena(), paths_bundled(test_arena(), "data/../run"), &source, &error));
    cr_expect_not(textfile_read(test_arena(), own, &source, &error));
    cr_expect_not(paths_is_file(own));
}

Test(kiosk, needs_a_profile) {
    EXPECT_CONTAINS(RUN("--kiosk", "list").errors, "--profile NAME");
}
