// Every command, in the order of the help. Each is defined in the file of its name.
#pragma once

#include "cli/command.h"

// clang-format off
#define FOR_EACH_COMMAND(DO) \
    DO(learn) \
    DO(review) \
    DO(list) \
    DO(progress) \
    DO(check) \
    DO(same) \
    DO(steps) \
    DO(derive) \
    DO(simulate) \
    DO(lint) \
    DO(help)
// clang-format on

#define DECLARE_COMMAND(name) extern const Command name##_command;
FOR_EACH_COMMAND(DECLARE_COMMAND)
#undef DECLARE_COMMAND

// Ends with NULL.
extern const Command *const all_commands[];
// Allowed with every command; ends with {0}.
extern const Option common_options[];

// The error names the nearest command.
const Command *command_find(const char *name, Error *error);
// Sorts the words after the program's name into a command, its options and the rest. With no
// command named, it is `learn`.
bool arguments_read(Arena *arena, Names words, Arguments *arguments, Error *error);
// For one command, or for all if it is NULL.
void help_print(const Command *command);
