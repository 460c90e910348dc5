#include "course/lint.h"

#include <stdio.h>

#include "base/paths.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/report.h"

enum {
    EXIT_FAULTY = 1
};

static void print_fault(const Arguments *arguments, const Error *fault) {
    Arena *arena = arguments->arena;
    if (arguments_has(arguments, "json")) {
        report_json(json_pack("{so sI sI so}", "file", report_string(arena, fault->file), "line",
                              (json_int_t)fault->line, "column", (json_int_t)fault->column,
                              "message", report_string(arena, fault->message)));
    } else {
        puts(error_describe(arena, fault));
    }
}

static int lint_file(const Arguments *arguments, const char *path) {
    Source source = {0};
    Error error = {0};
    if (!textfile_read(arguments->arena, path, &source, &error)) {
        return command_fail(arguments, &error);
    }
    Faults faults = {.arena = arguments->arena};
    if (paths_has_extension(path, ".mech")) {
        lint_system(source, &faults);
    } else {
        lint_lesson(source, &faults);
    }
    for (size_t i = 0; i < faults.count; i++) {
        print_fault(arguments, &faults.items[i]);
    }
    if (faults.count == 0 && !arguments_has(arguments, "json")) {
        printf("%s: no faults\n", text_printable(arguments->arena, source.name));
    }
    return faults.count > 0 ? EXIT_FAULTY : 0;
}

static int run(const Arguments *arguments) {
    if (arguments->words.count == 0) {
        return command_misused(arguments, "Name the files to check.");
    }
    int worst = 0;
    for (size_t i = 0; i < arguments->words.count; i++) {
        const int status = lint_file(arguments, arguments->words.items[i]);
        worst = status > worst ? status : worst;
    }
    return worst;
}

const Command lint_command = {
    .name = "lint",
    .usage = "FILE...",
    .summary = "checks lessons, exercises and systems for their authors",
    .example = "lint my-lesson.md my-system.mech",
    .options = (const Option[]){{"json", NULL, "print each fault as a line of JSON"}, {0}},
    .run = run,
};
