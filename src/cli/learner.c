#include "cli/learner.h"

#include <signal.h>
#include <stdio.h>

#include "tui/course.h"

Progress *learner_progress(const Arguments *arguments, ProgressUse use, Error *error) {
    signal(SIGXFSZ, SIG_IGN); // A limit on the size of files is then a full disk like any other.
    return progress_open(arguments->arena, arguments_value(arguments, "profile"), use, error);
}

void learner_warn(Progress *progress) {
    const char *warning = progress_take_warning(progress);
    if (warning) {
        fprintf(stderr, "dalembert: %s\n", warning);
    }
}

bool learner_wants_ascii(const Arguments *arguments) {
    if (arguments_has(arguments, "ascii") || arguments_has(arguments, "unicode")) {
        return arguments_has(arguments, "ascii");
    }
    Error error = {0};
    const Progress *progress = learner_progress(arguments, PROGRESS_READING, &error);
    return progress && progress_wants_ascii(progress);
}

Progress *learner_begin(const Arguments *arguments, Error *error) {
    Progress *progress = learner_progress(arguments, PROGRESS_KEEPING, error);
    if (progress && (arguments_has(arguments, "ascii") || arguments_has(arguments, "unicode"))) {
        progress_choose_ascii(progress, arguments_has(arguments, "ascii"));
    }
    return progress;
}

// The views follow the scene's setting, which already has the command line's wish in it.
void learner_sit(const Arguments *arguments, Engine *engine) {
    if (arguments_has(arguments, "plain") || !course_run_screen(engine, false)) {
        course_run_plain(engine, false);
    }
}
