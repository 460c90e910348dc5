#include <string.h>

#include "base/paths.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/learner.h"
#include "course/catalogue.h"

// Where a lesson and a system share a name, --route means the system.
static bool open_named(const Arguments *arguments, Engine *engine, Error *error) {
    Arena *arena = arguments->arena;
    const char *name = arguments->words.items[0], *route = arguments_value(arguments, "route");
    const Catalogue catalogue = catalogue_read(arena);
    const Names systems = system_bundled_names(arena);
    const bool is_lesson = catalogue_find(catalogue, name) || paths_has_extension(name, ".md");
    const bool is_system = text_is_among(name, systems.items, systems.count) ||
                           paths_has_extension(name, ".mech") ||
                           (!is_lesson && (strchr(name, '/') || paths_is_file(name)));
    if (is_system && (route || !is_lesson)) {
        return engine_open_system(engine, name, route, error);
    }
    if (!is_lesson) {
        catalogue_refuse(arena, catalogue, name, systems, error);
        return false;
    }
    return route ? error_set(error, "--route is for a system, and '%s' is a lesson.", name)
                 : engine_open(engine, name, error);
}

static int run(const Arguments *arguments) {
    const Names words = arguments->words;
    if (words.count > 1 || (words.count == 0 && arguments_has(arguments, "route"))) {
        return command_misused(arguments, "Name one lesson, exercise or system.");
    }
    Error error = {0};
    Progress *progress = learner_begin(arguments, &error);
    if (!progress) {
        return command_fail(arguments, &error);
    }
    Engine *engine = engine_new(progress);
    bool is_open = true;
    if (words.count == 0) {
        engine_resume(engine);
    } else if (text_equal(words.items[0], "menu")) {
        engine_show_menu(engine);
    } else {
        is_open = open_named(arguments, engine, &error);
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
    .usage = "[LESSON|EXERCISE|FILE.md|menu]\nSYSTEM [--route newton|dalembert|hamilton]",
    .summary = "opens a lesson or an exercise, or makes a lesson of a system",
    .example = "learn 1",
    .options =
        (const Option[]){{"route", "NAME", "for a system: newton, dalembert or hamilton"}, {0}},
    .run = run,
};
