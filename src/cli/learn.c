#include "base/text.h"
#include "cli/commands.h"
#include "cli/learner.h"

static int run(const Arguments *arguments) {
    if (arguments->words.count > 1) {
        return command_misused(arguments, "Name one lesson, exercise or system.");
    }
    Error error = {0};
    Progress *progress = learner_begin(arguments, &error);
    if (!progress) {
        return command_fail(arguments, &error);
    }
    Engine *engine = engine_new(progress);
    bool is_open = true;
    if (arguments->words.count == 0) {
        engine_resume(engine);
    } else if (text_equal(arguments->words.items[0], "menu")) {
        engine_show_menu(engine);
    } else {
        is_open = engine_open(engine, arguments->words.items[0], &error);
    }
    if (is_open) {
        learner_sit(arguments, engine);
    }
    engine_free(engine);
    learner_warn(progress);
    return is_open ? 0 : command_fail(arguments, &error);
}

const Command learn_command = {
    .name = "learn",
    .usage = "[LESSON|EXERCISE|FILE.md|menu]",
    .summary = "opens a lesson or an exercise",
    .example = "learn 1",
    .run = run,
};
