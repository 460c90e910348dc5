#include "cli/commands.h"
#include "cli/tell.h"
#include "verify/working.h"

static int run(const Arguments *arguments) {
    Arena *arena = arguments->arena;
    const Names words = arguments->words;
    if (words.count < 1 || words.count > 2) {
        return command_misused(arguments, "Give a file of working, or - for standard input.");
    }
    Error error = {0};
    Source working = {0};
    const System *system = words.count == 2 ? system_load(arena, words.items[0], &error) : NULL;
    if ((words.count == 2 && !system) ||
        !textfile_read(arena, words.items[words.count - 1], &working, &error)) {
        return command_fail(arguments, &error);
    }
    const Verdict verdict = judge_steps(arena, system, working, arguments_has(arguments, "real"));
    return tell_verdict(arguments, &verdict);
}

const Command steps_command = {
    .name = "steps",
    .usage = "[SYSTEM] FILE",
    .summary = "finds the first line of working that does not follow",
    .example = "steps pendulum working.txt",
    .options =
        (const Option[]){
            {"real", NULL, "with no system, let names be negative too"},
            {"json", NULL, "print the verdict as one JSON object"},
            {0},
        },
    .gives_verdict = true,
    .run = run,
};
