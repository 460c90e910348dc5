#include "cli/command.h"

#include <stdio.h>

#include "base/text.h"
#include "cli/report.h"

Names arguments_values(const Arguments *arguments, const char *name) {
    Names values = {0};
    for (size_t i = 0; i < arguments->option_count; i++) {
        if (text_equal(arguments->options[i].name, name)) {
            ARENA_PUSH(arguments->arena, values.items, values.count, arguments->options[i].value);
        }
    }
    return values;
}

bool arguments_has(const Arguments *arguments, const char *name) {
    return arguments_values(arguments, name).count > 0;
}

const char *arguments_value(const Arguments *arguments, const char *name) {
    const Names values = arguments_values(arguments, name);
    return values.count ? values.items[values.count - 1] : NULL;
}

int command_fail(const Arguments *arguments, const Error *error) {
    if (arguments->command && arguments->command->gives_verdict &&
        arguments_has(arguments, "json")) {
        const Verdict verdict = verdict_unreadable(arguments->arena, error);
        report_json(verdict_json(arguments->arena, &verdict));
    } else {
        fprintf(stderr, "%s%s\n",
                error->file[0] ? "" : "dalembert: ", error_describe(arguments->arena, error));
    }
    return EXIT_UNREADABLE;
}

int command_misused(const Arguments *arguments, const char *fault) {
    Error error = {0};
    error_set(&error, "%s For example: dalembert %s", fault, arguments->command->example);
    return command_fail(arguments, &error);
}
