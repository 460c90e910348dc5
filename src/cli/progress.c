#include <stdio.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/learner.h"
#include "cli/report.h"
#include "cli/standings.h"
#include "course/catalogue.h"
#include "course/transfer.h"

static Class read_class(Arena *arena) {
    const Names profiles = progress_profiles(arena);
    Class learners = {0};
    for (size_t i = 0; i < profiles.count; i++) {
        Error error = {0};
        Progress *progress = progress_open(arena, profiles.items[i], PROGRESS_READING, &error);
        if (progress) {
            learner_warn(progress);
            ARENA_PUSH(arena, learners.items, learners.count, progress);
        }
    }
    return learners;
}

static void report(const Arguments *arguments, Progress *progress) {
    Arena *arena = arguments->arena;
    const Layout layout = arguments_has(arguments, "json")  ? LAYOUT_JSON
                          : arguments_has(arguments, "csv") ? LAYOUT_CSV
                                                            : LAYOUT_TEXT;
    const Class learners = progress ? (Class){&progress, 1} : read_class(arena);
    if (arguments_has(arguments, "hardest")) {
        standings_print_hardest(arena, learners, layout);
    } else if (progress) {
        standings_print_learner(arena, progress, layout);
    } else {
        standings_print_class(arena, learners, layout);
    }
}

static bool import(const Arguments *arguments, Progress *progress, Error *error) {
    Source source = {0};
    size_t added = 0;
    if (!textfile_read(arguments->arena, arguments_value(arguments, "import"), &source, error) ||
        !transfer_import(arguments->arena, progress, source, &added, error)) {
        return false;
    }
    printf("Added %zu %s to the profile '%s'.\n", added, added == 1 ? "entry" : "entries",
           progress_profile(progress));
    return true;
}

static bool reset(const Arguments *arguments, Progress *progress, Error *error) {
    Arena *arena = arguments->arena;
    const char *name = arguments->words.count > 0 ? arguments->words.items[0] : NULL;
    Listing listing = {0};
    if (name && !catalogue_resolve(arena, catalogue_read(arena), name, &listing, error)) {
        return false;
    }
    const char *what =
        arena_format(arena, "the progress of the profile '%s'%s%s", progress_profile(progress),
                     name ? " in " : "", name ? text_printable(arena, listing.id) : "");
    if (!arguments_has(arguments, "yes")) {
        return error_set(error,
                         "This would erase %s. Add --yes to go ahead; --export keeps a copy first.",
                         what);
    }
    if (!progress_erase(progress, listing.id, error)) {
        return false;
    }
    printf("Erased %s.\n", what);
    return true;
}

static const char *find_misuse(const Arguments *arguments) {
    const int changes = arguments_has(arguments, "import") + arguments_has(arguments, "reset") +
                        arguments_has(arguments, "export");
    const bool is_report = arguments_has(arguments, "all") || arguments_has(arguments, "hardest") ||
                           arguments_has(arguments, "csv");
    if (changes + is_report > 1) {
        return "--export, --import and --reset each stand alone, for one profile.";
    }
    if (arguments_has(arguments, "json") && arguments_has(arguments, "csv")) {
        return "Choose --json or --csv.";
    }
    return arguments->words.count > (arguments_has(arguments, "reset") ? 1U : 0U)
               ? "Only --reset takes a lesson's name, and only one."
               : NULL;
}

static int run(const Arguments *arguments) {
    const char *misuse = find_misuse(arguments);
    if (misuse) {
        return command_misused(arguments, misuse);
    }
    if (arguments_has(arguments, "all")) {
        report(arguments, NULL);
        return 0;
    }
    const bool is_import = arguments_has(arguments, "import");
    const bool is_reset = arguments_has(arguments, "reset");
    Error error = {0};
    Progress *progress = learner_progress(
        arguments, is_import || is_reset ? PROGRESS_KEEPING : PROGRESS_READING, &error);
    if (!progress) {
        return command_fail(arguments, &error);
    }
    learner_warn(progress);
    if (is_import || is_reset) {
        return (is_import ? import : reset)(arguments, progress, &error)
                   ? 0
                   : command_fail(arguments, &error);
    }
    if (arguments_has(arguments, "export")) {
        report_json(transfer_export(progress));
    } else {
        report(arguments, progress);
    }
    return 0;
}

const Command progress_command = {
    .name = "progress",
    .usage = "[--all] [--hardest] [--json|--csv]\n--export\n--import FILE\n--reset [LESSON] --yes",
    .summary = "shows what is done, with tries and hints",
    .example = "progress --all --csv",
    .options =
        (const Option[]){
            {"json", NULL, "print one JSON object"},
            {"csv", NULL, "print a row for each question"},
            {"all", NULL, "report on every profile of this account"},
            {"hardest", NULL, "rank the questions by the wrong tries that they cost"},
            {"export", NULL, "print all of your progress, to be imported elsewhere"},
            {"import", "FILE", "merge exported progress into yours"},
            {"reset", NULL, "erase your progress, in one lesson or in all"},
            {"yes", NULL, "confirm --reset"},
            {0},
        },
    .run = run,
};
