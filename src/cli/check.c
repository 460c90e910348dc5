#include <string.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/learner.h"
#include "cli/report.h"
#include "cli/sheets.h"
#include "cli/tell.h"
#include "course/exercises.h"
#include "tui/terminal.h"
#include "verify/goal.h"

static int check_system(const Arguments *arguments) {
    Arena *arena = arguments->arena;
    const Names words = arguments->words;
    if (words.count != 3) {
        return command_misused(arguments,
                               "Give a system, a quantity and an answer, or an exercise's number.");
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

enum {
    JSON_TEXT_WIDTH = 80
};

static json_t *exercise_json(Arena *arena, const Exercise *exercise, const char *statement) {
    json_t *parts = json_array();
    for (size_t i = 0; i < exercise->part_count; i++) {
        json_array_append_new(parts, report_string(arena, exercise->parts[i].step->id));
    }
    return json_pack("{so so so so}", "exercise", report_string(arena, exercise->listing->number),
                     "title", report_string(arena, exercise->lesson->title), "parts", parts,
                     "statement", report_string(arena, statement));
}

static int show_exercise(const Arguments *arguments, const Exercise *exercise) {
    Arena *arena = arguments->arena;
    const char *number = exercise->listing->number;
    const Charset charset = tell_charset(arguments);
    Page page = exercise_statement(exercise);
    if (arguments_has(arguments, "json")) {
        report_json(
            exercise_json(arena, exercise, page_text(arena, page, JSON_TEXT_WIDTH, charset)));
        return 0;
    }
    page_paragraph(arena, &page,
                   arena_format(arena,
                                "Check a part with `dalembert check %s PART \"ANSWER\"`, or be "
                                "guided, with hints, by `dalembert learn %s`.",
                                number, number));
    terminal_print(stdout, page_layout(arena, page, terminal_width(stdout), charset));
    return 0;
}

static int check_part(const Arguments *arguments, Part *part) {
    Error error = {0};
    const char *answer = NULL;
    Progress *progress = learner_progress(arguments, PROGRESS_KEEPING, &error);
    if (!progress ||
        !answer_from_word(arguments->arena, arguments->words.items[2], &answer, &error)) {
        return command_fail(arguments, &error);
    }
    const Verdict verdict = part_mark(arguments->arena, part, answer, tell_charset(arguments));
    part_record(part, progress, answer, verdict.outcome);
    const int status = tell_verdict(arguments, &verdict);
    learner_warn(progress);
    return status;
}

static int check_exercise(const Arguments *arguments) {
    Arena *arena = arguments->arena;
    const Names words = arguments->words;
    Error error = {0};
    const Exercise *exercise = exercises_find(exercises_list(arena), words.items[0], &error);
    if (!exercise) {
        return command_fail(arguments, &error);
    }
    if (words.count == 1) {
        return show_exercise(arguments, exercise);
    }
    Part *part = exercise_part(exercise, words.items[1]);
    if (part && words.count == 3) {
        return check_part(arguments, part);
    }
    if (part) {
        error_set(&error, "Give your answer too, in quotes: dalembert check %s %s \"ANSWER\"",
                  exercise->listing->number, part->step->id);
    } else {
        exercise_refuse_part(arena, exercise, words.items[1], &error);
    }
    return command_fail(arguments, &error);
}

typedef struct {
    const char *subject;
    const char *options; // of this command's own, apart by spaces
    int (*run)(const Arguments *arguments);
} Use;

static Use use_of(const Arguments *arguments) {
    if (arguments_has(arguments, "template")) {
        return (Use){"--template", "template", sheets_print_template};
    }
    if (arguments_has(arguments, "sheet")) {
        return (Use){"--sheet", "sheet json csv record", sheets_mark};
    }
    return arguments->words.count > 0 && exercise_is_number(arguments->words.items[0])
               ? (Use){"one exercise", "json", check_exercise}
               : (Use){"a system", "json about curve", check_system};
}

static int run(const Arguments *arguments) {
    const Use use = use_of(arguments);
    for (const Option *option = arguments->command->options; option->name; option++) {
        if (arguments_has(arguments, option->name) && !text_has_word(use.options, option->name)) {
            Error error = {0};
            error_set(&error, "--%s does not go with %s. Try 'dalembert check --help'.",
                      option->name, use.subject);
            return command_fail(arguments, &error);
        }
    }
    if (arguments->words.count > 3 && (use.run == check_exercise || use.run == check_system)) {
        return command_misused(arguments, "Put the whole answer in quotes.");
    }
    return use.run(arguments);
}

const Command check_command = {
    .name = "check",
    .usage = "SYSTEM QUANTITY ANSWER\nEXERCISE [PART ANSWER]\n--sheet FILE... [--json|--csv] "
             "[--record]\n--template RANGE",
    .summary = "judges an answer about any system or exercise, or marks answer sheets",
    .example = "check pendulum eom \"theta'' = -g/l sin theta\"",
    .options =
        (const Option[]){
            {"about", "POINT", "the equilibrium for frequencies and modes, as 'theta = 0'"},
            {"curve", "CURVE", "the trial curve for J, as '1 + x/5'"},
            {"json", NULL, "print each verdict as one JSON object"},
            {"sheet", NULL, "mark the files, whose lines are as '2.16 L: ...'"},
            {"csv", NULL, "print a row of marks for each sheet"},
            {"record", NULL, "count the sheet in your progress"},
            {"template", "RANGE", "print a blank sheet for 2.20-2.28, 2.3,2.5 or all"},
            {0},
        },
    .gives_verdict = true,
    .run = run,
};
