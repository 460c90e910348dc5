#include "cli/commands.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

#define LIST_COMMAND(name) &name##_command,
const Command *const all_commands[] = {FOR_EACH_COMMAND(LIST_COMMAND) NULL};

const Option common_options[] = {
    {"plain", NULL, "print lines, without the full screen"},
    {"ascii", NULL, "draw with ASCII characters only"},
    {"unicode", NULL, "undo an --ascii that the course has remembered"},
    {"profile", "NAME", "keep this learner's progress apart"},
    {"kiosk", NULL, "confine an SSH login to the course"},
    {"help", NULL, "explain a command"},
    {"version", NULL, "print the version"},
    {0},
};

const Command *command_find(const char *name, Error *error) {
    const char *names[COUNT_OF(all_commands)];
    size_t count = 0;
    for (; all_commands[count]; count++) {
        names[count] = all_commands[count]->name;
        if (text_equal(name, names[count])) {
            return all_commands[count];
        }
    }
    const char *nearest = text_nearest(name, names, count);
    error_set(error, "There is no command '%s'. %s'%s'%s", name, nearest ? "Did you mean " : "Try ",
              nearest ? nearest : "dalembert --help", nearest ? "?" : ".");
    return NULL;
}

static const Option *find_in(const Option *options, const char *name) {
    for (; options && options->name; options++) {
        if (text_equal(options->name, name)) {
            return options;
        }
    }
    return NULL;
}

// An option may come before its command, so until that is known every command's will do.
static const Option *find_option(const Command *command, const char *name) {
    const Option *option = find_in(common_options, name);
    for (size_t i = 0; !option && all_commands[i]; i++) {
        if (!command || command == all_commands[i]) {
            option = find_in(all_commands[i]->options, name);
        }
    }
    return option;
}

// A single dash starts an answer, and so does "--" before anything but a word.
static bool looks_like_option(const char *word) {
    return text_starts_with(word, "--") && isalpha((unsigned char)word[2]) &&
           isalpha((unsigned char)word[3]);
}

static bool refuse_option(const Arguments *arguments, const char *name, Error *error) {
    Names known = {0};
    const Option *const lists[] = {arguments->command->options, common_options};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const Option *option = lists[i]; option && option->name; option++) {
            ARENA_PUSH(arguments->arena, known.items, known.count, option->name);
        }
    }
    const char *command = arguments->command->name;
    const char *nearest = text_nearest(name, known.items, known.count);
    if (nearest) {
        return error_set(error, "'%s' has no option --%s. Did you mean --%s?", command, name,
                         nearest);
    }
    return error_set(error, "'%s' has no option --%s. Try 'dalembert %s --help'.", command, name,
                     command);
}

static bool check_options(const Arguments *arguments, Error *error) {
    for (size_t i = 0; i < arguments->option_count; i++) {
        const GivenOption given = arguments->options[i];
        const Option *option = find_option(arguments->command, given.name);
        if (!option) {
            return refuse_option(arguments, given.name, error);
        }
        if (option->value && !given.value) {
            return error_set(error, "--%s needs a value: --%s %s.", given.name, given.name,
                             option->value);
        }
        if (!option->value && given.value) {
            return error_set(error, "--%s takes no value.", given.name);
        }
    }
    return true;
}

// Returns how many words the option took.
static size_t take_option(Arguments *arguments, const char *word, const char *next) {
    const size_t length = strcspn(word, "=");
    GivenOption given = {arena_copy(arguments->arena, word, length), NULL};
    const Option *option = find_option(arguments->command, given.name);
    const bool takes_next = !word[length] && option && option->value && next;
    if (word[length] || takes_next) {
        given.value = takes_next ? next : word + length + 1;
    }
    ARENA_PUSH(arguments->arena, arguments->options, arguments->option_count, given);
    return takes_next ? 2 : 1;
}

bool arguments_read(Arena *arena, Names words, Arguments *arguments, Error *error) {
    *arguments = (Arguments){.arena = arena};
    bool options_ended = false;
    for (size_t at = 0; at < words.count;) {
        const bool is_short_help = !arguments->command && text_equal(words.items[at], "-h");
        const char *word = is_short_help ? "--help" : words.items[at];
        if (!options_ended && looks_like_option(word)) {
            at +=
                take_option(arguments, word + 2, at + 1 < words.count ? words.items[at + 1] : NULL);
            continue;
        }
        if (!options_ended && text_equal(word, "--")) {
            options_ended = true;
        } else if (arguments->command) {
            ARENA_PUSH(arena, arguments->words.items, arguments->words.count, word);
        } else {
            arguments->command = command_find(word, error);
            if (!arguments->command) {
                return false;
            }
        }
        at++;
    }
    if (!arguments->command) {
        arguments->command =
            command_find(arguments_has(arguments, "help") ? "help" : "learn", error);
    }
    return arguments->command && check_options(arguments, error);
}
