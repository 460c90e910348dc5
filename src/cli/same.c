#include "cli/commands.h"
#include "cli/tell.h"
#include "verify/working.h"

static int run(const Arguments *arguments) {
    Arena *arena = arguments->arena;
    if (arguments->words.count != 2) {
        return command_misused(arguments, "Give two things to compare, each in quotes.");
    }
    Error error = {0};
    const char *first = NULL, *second = NULL;
    if (!answer_from_word(arena, arguments->words.items[0], &first, &error) ||
        !answer_from_word(arena, arguments->words.items[1], &second, &error)) {
        return command_fail(arguments, &error);
    }
    const Verdict verdict =
        judge_same(arena, NULL, first, second, arguments_has(arguments, "real"));
    return tell_verdict(arguments, &verdict);
}

const Command same_command = {
    .name = "same",
    .usage = "A B",
    .summary = "says whether two expressions, matrices or equations are the same",
    .example = "same 'sin 2x' '2 sin x cos x'",
    .options =
        (const Option[]){
            {"real", NULL, "let names be negative too"},
            {"json", NULL, "print the verdict as one JSON object"},
            {0},
        },
    .gives_verdict = true,
    .run = run,
};
