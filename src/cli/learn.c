#include "base/text.h"
#include "cli/commands.h"
#include "cli/learn_system.h"
#include "cli/learner.h"

static int run(const Arguments *arguments) {
    if (arguments->words.count > 1) {
        return command_misused(arguments, "Name one lesson, exercise or system.");
    }
    if (arguments->words.count == 0 && arguments_has(arguments, "route")) {
        return command_misused(arguments, "Name the system that --route is for.");
    }
    Error error = {0};
    Progress *progress = learner_begin(arguments, &error);
    if (!progress) {
        return command_fail(arguments, &error);
    }
    Engine *engine = engine_new(progress);
    bool is_open = true;
    bool has_left = false;
    if (arguments->words.count == 0) {
        engine_resume(engine);
    } else if (text_equal(arguments->words.items[0], "menu")) {
        engine_show_menu(engine);
    } else if (learn_names_a_system(arguments)) {
        is_open = learn_system(arguments, engine, &has_left, &error);
    } else {
        is_open = engine_open(engine, arguments->words.items[0], &error);
    }
    if (is_open && !has_left) {
        learner_sit(arguments, engine);
    }
    engine_free(engine);
    learner_warn(progress);
    return is_open ? 0 : command_fail(arguments, &error);
}

static const Option options[] = {
    {"route", "NAME", "for a system: newton, dalembert or hamilton"},
    {0},
};

const Command learn_command = {
    .name = "learn",
    .usage = "[LESSON|EXERCISE|FILE.md|menu]\nSYSTEM [--route NAME]",
    .summary = "opens a lesson or an exercise, or makes a lesson of a system",
    .example = "learn 1",
    .options = options,
    .run = run,
};
