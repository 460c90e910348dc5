#include "base/text.h"
#include "cli/commands.h"
#include "cli/tell.h"
#include "verify/goal.h"

static int run(const Arguments *arguments) {
    Arena *arena = arguments->arena;
    const Names words = arguments->words;
    if (words.count != 3) {
        return command_misused(arguments, words.count > 3
                                              ? "Put the whole answer in quotes."
                                              : "Give a system, a quantity and an answer.");
    }
    Error error = {0};
    const char *answer = NULL;
    const System *system = system_load(arena, words.items[0], &error);
    if (arguments_has(arguments, "curve") && !text_equal(words.items[1], "J")) {
        return command_misused(arguments, "--curve goes with the quantity J.");
    }
    const char *about =
        arguments_value(arguments, arguments_has(arguments, "curve") ? "curve" : "about");
    const Goal *goal = system ? goal_for_quantity(system, words.items[1], about, &error) : NULL;
    if (!goal || !answer_from_word(arena, words.items[2], &answer, &error)) {
        return command_fail(arguments, &error);
    }
    const Verdict verdict = goal_judge(arena, goal, answer);
    return tell_verdict(arguments, &verdict);
}

const Command check_command = {
    .name = "check",
    .usage = "SYSTEM QUANTITY ANSWER",
    .summary = "judges an answer about any system",
    .example = "check pendulum eom \"theta'' = -g/l sin theta\"",
    .options =
        (const Option[]){
            {"about", "POINT", "the equilibrium for frequencies and modes, as 'theta = 0'"},
            {"curve", "CURVE", "the trial curve for J, as '1 + x/5'"},
            {"json", NULL, "print the verdict as one JSON object"},
            {0},
        },
    .gives_verdict = true,
    .run = run,
};
