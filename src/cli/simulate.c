#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/learner.h"
#include "cli/rows.h"
#include "course/exercises.h"
#include "tui/lab.h"

static const Option options[] = {
    {"set", "NAME=VALUE", "change a parameter or the start; repeats"},
    {"mine", "EOM", "run your equations of motion beside the true ones"},
    {"plot", "EXPRESSION", "plot this against time"},
    {"show", "VIEW", "open this view: scene, phase, energy, forces, action, ..."},
    {"do", "COMMAND", "give the lab a command, as in dalembert-lab(7); repeats"},
    {"svg", "FILE", "save the view as a picture; - is standard output"},
    {"csv", NULL, "print the motion as rows of numbers"},
    {"until", "T", "the time at which to end"},
    {"every", "DT", "with --csv, the time between rows (T/100)"},
    {"tolerance", "E", "with --csv, the relative error allowed in a step (1e-10)"},
    {0},
};

static Field option_field(Arena *arena, const char *name, const char *value) {
    Field field = field_make(arena_format(arena, "--%s", name), value);
    field.key = name;
    return field;
}

// The picture's values go to the system, where --set can change them, and its other fields to
// `shown`.
static System *load_picture(Arena *arena, const Setting *picture, Fields *shown, Error *error) {
    System *system = picture_system(arena, picture, error);
    for (size_t i = 0; system && i < picture->fields.count; i++) {
        const Field *field = &picture->fields.items[i];
        if (!text_equal(field->key, "set")) {
            ARENA_PUSH(arena, shown->items, shown->count, *field);
        } else if (!system_set(system, field, error)) {
            return NULL;
        }
    }
    return system;
}

// An exercise runs as its first picture shows it.
static System *load_exercise(Arena *arena, const char *number, Fields *shown, Error *error) {
    const Exercise *exercise = exercises_find(exercises_list(arena), number, error);
    for (size_t i = 0; exercise && i < exercise->lesson->step_count; i++) {
        const Setting *picture = exercise->lesson->steps[i].picture;
        if (picture) {
            System *system = load_picture(arena, picture, shown, error);
            if (system) {
                system->title = exercise->lesson->title;
            }
            return system;
        }
    }
    if (exercise) {
        error_set(error, "Nothing moves in exercise %s.", number);
    }
    return NULL;
}

static System *load(const Arguments *arguments, Fields *shown, Error *error) {
    const char *name = arguments->words.items[0];
    System *system = exercise_is_number(name) ? load_exercise(arguments->arena, name, shown, error)
                                              : system_load(arguments->arena, name, error);
    const Names settings = arguments_values(arguments, "set");
    for (size_t i = 0; system && i < settings.count; i++) {
        const Field field = option_field(arguments->arena, "set", settings.items[i]);
        system = system_set(system, &field, error) ? system : NULL;
    }
    return system;
}

// The options that are keys of a picture go to the lab with `picture`; the system has had --set.
static Lab *open_lab(const Arguments *arguments, const System *system, Fields picture,
                     Error *error) {
    Arena *arena = arguments->arena;
    for (size_t i = 0; i < arguments->option_count; i++) {
        GivenOption given = arguments->options[i];
        Source input = {0};
        if (text_equal(given.name, "mine") && text_equal(given.value, "-")) {
            if (!textfile_read(arena, "-", &input, error)) {
                return NULL;
            }
            given.value = input.text;
        }
        if (lab_is_key(given.name) && !text_equal(given.name, "set")) {
            ARENA_PUSH(arena, picture.items, picture.count,
                       option_field(arena, given.name, given.value));
        }
    }
    Lab *lab = lab_new(system, picture, error);
    const Names commands = arguments_values(arguments, "do");
    for (size_t i = 0; lab && i < commands.count; i++) {
        if (!lab_command(lab, commands.items[i], error)) {
            lab_free(lab);
            return NULL;
        }
    }
    return lab;
}

static bool save_svg(Arena *arena, Lab *lab, const char *path, Error *error) {
    const char *document = lab_svg(arena, lab, error);
    if (!document) {
        return false;
    }
    if (text_equal(path, "-")) {
        fputs(document, stdout);
        return true;
    }
    FILE *file = fopen(path, "w");
    const bool is_written = file && fputs(document, file) != EOF;
    return (file && fclose(file) == 0 && is_written) ||
           error_set(error, "Cannot write %s: %s.", path, strerror(errno));
}

static void show(const Arguments *arguments, Lab *lab) {
    const Charset charset = terminal_charset(learner_wants_ascii(arguments));
    Terminal *terminal = arguments_has(arguments, "plain") ? NULL : terminal_open(charset);
    if (terminal) {
        tui_lab_run(terminal, lab);
        terminal_close(terminal);
    } else {
        tui_lab_print(stdout, lab, charset);
    }
}

// NULL when the options suit one another.
static const char *find_misuse(const Arguments *arguments) {
    static const char *const for_pictures[] = {"mine", "plot", "show", "do", "svg"};
    if (arguments->words.count != 1) {
        return "Name one system: a .mech file, or one from 'dalembert list'.";
    }
    if (!arguments_has(arguments, "csv")) {
        const bool has_stray =
            arguments_has(arguments, "every") || arguments_has(arguments, "tolerance");
        return has_stray ? "--every and --tolerance go with --csv." : NULL;
    }
    for (size_t i = 0; i < COUNT_OF(for_pictures); i++) {
        if (arguments_has(arguments, for_pictures[i])) {
            return arena_format(arguments->arena,
                                "--%s is for pictures, and does not go with --csv.",
                                for_pictures[i]);
        }
    }
    return arguments_has(arguments, "until") ? NULL
                                             : "--csv needs --until T, the time at which to end.";
}

static int run(const Arguments *arguments) {
    const char *misuse = find_misuse(arguments), *svg = arguments_value(arguments, "svg");
    if (misuse) {
        return command_misused(arguments, misuse);
    }
    Error error = {0};
    Fields shown = {0};
    const System *system = load(arguments, &shown, &error);
    if (system && arguments_has(arguments, "csv")) {
        return rows_print(arguments, system);
    }
    Lab *lab = system ? open_lab(arguments, system, shown, &error) : NULL;
    const bool has_failed = !lab || (svg && !save_svg(arguments->arena, lab, svg, &error));
    if (!has_failed && !svg) {
        show(arguments, lab);
    }
    lab_free(lab);
    return has_failed ? command_fail(arguments, &error) : 0;
}

const Command simulate_command = {
    .name = "simulate",
    .usage = "SYSTEM|EXERCISE [--set NAME=VALUE]... [--mine EOM]\n"
             "SYSTEM --svg FILE [--show VIEW] [--plot EXPRESSION] [--until T]\n"
             "SYSTEM --csv --until T [--every DT] [--tolerance E]",
    .summary = "sets a system moving, in the live lab or as rows of numbers",
    .example = "simulate pendulum --set theta=3 --csv --until 10",
    .options = options,
    .run = run,
};
