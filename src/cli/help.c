#include <stdio.h>
#include <string.h>

#include "cli/commands.h"

enum {
    OPTION_COLUMN = 22
};

static void print_options(const Option *options) {
    for (; options && options->name; options++) {
        const int width = printf("  --%s %s", options->name, options->value ? options->value : "");
        printf("%*s%s\n", width < OPTION_COLUMN ? OPTION_COLUMN - width : 1, "", options->help);
    }
}

static void print_overview(void) {
    puts("dalembert, a tutor for analytical mechanics\n\n"
         "  dalembert           opens the course where you left it");
    for (size_t i = 0; all_commands[i]; i++) {
        printf("  dalembert %-9s %s\n", all_commands[i]->name, all_commands[i]->summary);
    }
    puts("\nOptions for every command:");
    print_options(common_options);
    puts("\nFor more, with an example: dalembert COMMAND --help");
}

void help_print(const Command *command) {
    if (!command) {
        print_overview();
        return;
    }
    printf("dalembert %s %s.\n\nUsage:\n", command->name, command->summary);
    for (const char *form = command->usage; form;) {
        const char *end = strchr(form, '\n');
        printf("  dalembert %s %.*s\n", command->name, (int)strcspn(form, "\n"), form);
        form = end ? end + 1 : NULL;
    }
    puts("\nOptions:");
    print_options(command->options);
    print_options(common_options);
    printf("\nExample:\n  dalembert %s\n", command->example);
}

static int run(const Arguments *arguments) {
    Error error = {0};
    const Command *command = NULL;
    if (arguments->words.count > 0) {
        command = command_find(arguments->words.items[0], &error);
        if (!command) {
            return command_fail(arguments, &error);
        }
    }
    help_print(command);
    return 0;
}

const Command help_command = {
    .name = "help",
    .usage = "[COMMAND]",
    .summary = "explains a command",
    .example = "help check",
    .run = run,
};
