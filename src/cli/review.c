#include <stdio.h>

#include "cli/commands.h"
#include "cli/learner.h"

static int run(const Arguments *arguments) {
    if (arguments->words.count > 0) {
        return command_misused(arguments, "A review covers every lesson, so it takes no name.");
    }
    Error error = {0};
    Progress *progress = learner_begin(arguments, &error);
    if (!progress) {
        return command_fail(arguments, &error);
    }
    Engine *engine = engine_new(progress);
    if (engine_review(engine)) {
        learner_sit(arguments, engine);
    } else {
        puts(engine_nothing_to_review);
    }
    engine_free(engine);
    learner_warn(progress);
    return 0;
}

const Command review_command = {
    .name = "review",
    .usage = "",
    .summary = "asks again what you skipped or were shown",
    .example = "review",
    .run = run,
};
