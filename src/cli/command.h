// What a command is, and the words that it was given.
#pragma once

#include "base/error.h"
#include "base/text.h"

// For bad usage and bad files, as for an unreadable answer.
enum {
    EXIT_UNREADABLE = 2
};

typedef struct {
    const char *name;  // without the dashes
    const char *value; // what its value is called in the help; NULL for a switch
    const char *help;
} Option;

typedef struct {
    const char *name, *value;
} GivenOption;

typedef struct Command Command;

typedef struct {
    Arena *arena; // lasts for the whole command
    const Command *command;
    Names words; // what is not an option, after the command's name
    GivenOption *options;
    size_t option_count;
} Arguments;

struct Command {
    const char *name;
    const char *usage; // after the name; one form a line
    const char *summary;
    const char *example;
    const Option *options; // ends with {0}; may be NULL. The common options are always allowed.
    bool gives_verdict;    // so that, with --json, its errors are verdicts too
    int (*run)(const Arguments *arguments);
};

bool arguments_has(const Arguments *arguments, const char *name);
// The last value given, or NULL.
const char *arguments_value(const Arguments *arguments, const char *name);
// Every value given, in order.
Names arguments_values(const Arguments *arguments, const char *name);

// Both print the fault and return EXIT_UNREADABLE.
int command_fail(const Arguments *arguments, const Error *error);
int command_misused(const Arguments *arguments, const char *fault);
