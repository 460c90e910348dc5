#include <stdio.h>
#include <string.h>

#include "base/paths.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/learner.h"
#include "cli/report.h"
#include "course/catalogue.h"

static json_t *names_json(Arena *arena, Names names) {
    json_t *list = json_array();
    for (size_t i = 0; i < names.count; i++) {
        json_array_append_new(list, report_string(arena, names.items[i]));
    }
    return list;
}

static json_t *lesson_json(Arena *arena, const Listing *listing, const Lesson *lesson,
                           Tally tally) {
    json_t *object =
        json_pack("{so so so ss}", "id", report_string(arena, listing->id), "number",
                  report_string(arena, listing->number), "title",
                  report_string(arena, lesson->title), "state", standing_name(tally.standing));
    json_object_set_new(object, listing->is_exercise ? "parts" : "questions",
                        names_json(arena, lesson_question_ids(arena, lesson)));
    if (!listing->is_exercise) {
        json_object_set_new(object, "part", report_string(arena, lesson->part));
        json_object_set_new(object, "minutes", json_integer(lesson->minutes));
        json_object_set_new(object, "prepares", names_json(arena, lesson->prepares));
    }
    return object;
}

static void print_padded(const char *text, size_t width) {
    const size_t taken = text_width(text, strlen(text));
    printf("%s%*s", text, taken < width ? (int)(width - taken) : 1, "");
}

static void print_lesson(Arena *arena, const Listing *listing, const Lesson *lesson, Tally tally) {
    const char *state = tally_describe(arena, tally);
    printf("  %4s  ", listing->number);
    if (!listing->is_exercise) {
        print_padded(lesson->title, 46);
        printf("%3u min%s%s\n", lesson->minutes, state[0] ? "  " : "", state);
        return;
    }
    printf(state[0] ? "%s (%s)\n" : "%s%s\n", lesson->title, state);
    const Names parts = lesson_question_ids(arena, lesson);
    for (size_t i = 0; i < parts.count; i++) {
        printf("%s%s", i ? ", " : "          ", parts.items[i]);
    }
    putchar('\n');
}

// Each of these adds to `all`, or prints if that is NULL.
static int list_course(const Arguments *arguments, const Progress *progress, json_t *all) {
    Arena *arena = arguments->arena;
    const Catalogue catalogue = catalogue_read(arena);
    const char *part = "";
    int status = 0;
    for (size_t i = 0; i < catalogue.count; i++) {
        const Listing *listing = &catalogue.items[i];
        Error error = {0};
        const Lesson *lesson = listing_load(arena, listing, &error);
        if (!lesson) {
            status = command_fail(arguments, &error);
            continue;
        }
        const Tally tally = lesson_tally(lesson, listing->id, progress);
        if (all) {
            json_array_append_new(
                json_object_get(all, listing->is_exercise ? "exercises" : "lessons"),
                lesson_json(arena, listing, lesson, tally));
            continue;
        }
        const char *own_part = listing->is_exercise ? "Exercises, with their parts" : lesson->part;
        if (own_part[0] && !text_equal(own_part, part)) {
            part = own_part;
            printf("%s%s\n", i ? "\n" : "", part);
        }
        print_lesson(arena, listing, lesson, tally);
    }
    return status;
}

static const char *system_title(Arena *arena, const char *name) {
    const char *path = paths_bundled(arena, arena_format(arena, "data/systems/%s.mech", name));
    Source source = {0};
    Fields fields = {0};
    Error error = {0};
    const bool is_read =
        textfile_read(arena, path, &source, &error) &&
        fields_read(arena, source, (Span){0, strlen(source.text)}, &fields, &error);
    const Field *title = is_read ? fields_find(fields, "title") : NULL;
    return title ? text_printable(arena, field_one_line(arena, title)) : "";
}

static void list_systems(Arena *arena, json_t *all) {
    const Names names = system_bundled_names(arena);
    if (!all) {
        puts("\nSystems");
    }
    for (size_t i = 0; i < names.count; i++) {
        const char *name = text_printable(arena, names.items[i]);
        const char *title = system_title(arena, names.items[i]);
        if (all) {
            json_array_append_new(json_object_get(all, "systems"),
                                  json_pack("{ss ss}", "name", name, "title", title));
        } else {
            printf("  %-27s %s\n", name, title);
        }
    }
}

static int run(const Arguments *arguments) {
    if (arguments->words.count > 0) {
        return command_misused(arguments, "'list' takes no names.");
    }
    Error error = {0};
    Progress *progress = learner_progress(arguments, PROGRESS_READING, &error);
    if (!progress) {
        return command_fail(arguments, &error);
    }
    json_t *all = arguments_has(arguments, "json")
                      ? json_pack("{s[] s[] s[]}", "lessons", "exercises", "systems")
                      : NULL;
    const int status = list_course(arguments, progress, all);
    list_systems(arguments->arena, all);
    if (all) {
        report_json(all);
    }
    learner_warn(progress);
    return status;
}

const Command list_command = {
    .name = "list",
    .usage = "[--json]",
    .summary = "lists the lessons, the exercises and the bundled systems",
    .example = "list",
    .options = (const Option[]){{"json", NULL, "print one JSON object"}, {0}},
    .run = run,
};
