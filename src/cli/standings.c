#include "cli/standings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/text.h"
#include "cli/csv.h"
#include "cli/report.h"
#include "course/catalogue.h"

enum {
    HARDEST_IN_SUMMARY = 10
};

typedef struct {
    Listing listing;
    const Lesson *lesson;
} Unit;

typedef struct {
    Unit *items;
    size_t count;
} Units;

static void add_unit(Arena *arena, Units *units, Listing listing) {
    for (size_t i = 0; i < units->count; i++) {
        if (text_equal(units->items[i].listing.id, listing.id)) {
            return;
        }
    }
    Error error = {0}; // A lesson that cannot be read still has its questions in the records.
    ARENA_PUSH(arena, units->items, units->count,
               (Unit){listing, listing_load(arena, &listing, &error)});
}

// The bundled lessons and exercises, then any others that these learners have worked on.
static Units read_units(Arena *arena, Class learners) {
    const Catalogue catalogue = catalogue_read(arena);
    Units units = {0};
    for (size_t i = 0; i < catalogue.count; i++) {
        add_unit(arena, &units, catalogue.items[i]);
    }
    for (size_t i = 0; i < learners.count; i++) {
        const Records records = progress_records(learners.items[i]);
        for (size_t k = 0; k < records.count; k++) {
            Listing listing = {0};
            if (catalogue_recall(catalogue, records.items[k]->lesson, &listing)) {
                add_unit(arena, &units, listing);
            }
        }
    }
    return units;
}

static Tally tally_unit(const Unit *unit, const Progress *progress) {
    return unit->lesson ? lesson_tally(unit->lesson, unit->listing.id, progress) : (Tally){0};
}

static const char *format_time(Arena *arena, int64_t milliseconds) {
    const time_t seconds = (time_t)(milliseconds / 1000);
    struct tm parts = {0};
    char text[64] = "";
    if (gmtime_r(&seconds, &parts)) {
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts);
    }
    return arena_copy(arena, text, strlen(text));
}

static const char *format_count(Arena *arena, size_t count) {
    return arena_format(arena, "%zu", count);
}

static void print_csv(Arena *arena, Class learners) {
    puts("profile,lesson,question,state,tries,hints,answer,time");
    for (size_t i = 0; i < learners.count; i++) {
        const Records records = progress_records(learners.items[i]);
        for (size_t k = 0; k < records.count; k++) {
            const Record *record = records.items[k];
            const char *const cells[] = {progress_profile(learners.items[i]),
                                         record->lesson,
                                         record->question,
                                         question_state_name(record->state),
                                         format_count(arena, record->tries),
                                         format_count(arena, record->hints),
                                         record->answer,
                                         format_time(arena, record->time)};
            csv_print_row(arena, cells, COUNT_OF(cells));
        }
    }
}

static json_t *learner_json(Arena *arena, Units units, const Progress *progress) {
    json_t *lessons = json_array(), *questions = json_array();
    for (size_t i = 0; i < units.count; i++) {
        const Unit *unit = &units.items[i];
        const Tally tally = tally_unit(unit, progress);
        if (tally.standing != STANDING_NEW) {
            json_array_append_new(
                lessons, json_pack("{ss ss ss ss si si si si si}", "id", unit->listing.id, "number",
                                   unit->listing.number, "title", unit->lesson->title, "state",
                                   standing_name(tally.standing), "questions", (int)tally.questions,
                                   "solved", (int)tally.solved, "due", (int)tally.due, "tries",
                                   (int)tally.tries, "hints", (int)tally.hints));
        }
    }
    const Records records = progress_records(progress);
    for (size_t i = 0; i < records.count; i++) {
        const Record *record = records.items[i];
        json_array_append_new(
            questions, json_pack("{ss ss ss si si ss ss}", "lesson", record->lesson, "question",
                                 record->question, "state", question_state_name(record->state),
                                 "tries", (int)record->tries, "hints", (int)record->hints, "answer",
                                 record->answer, "time", format_time(arena, record->time)));
    }
    return json_pack("{ss so so}", "profile", progress_profile(progress), "lessons", lessons,
                     "questions", questions);
}

void standings_print_learner(Arena *arena, Progress *progress, Layout layout) {
    const Class alone = {&progress, 1};
    if (layout == LAYOUT_CSV) {
        print_csv(arena, alone);
        return;
    }
    const Units units = read_units(arena, alone);
    if (layout == LAYOUT_JSON) {
        report_json(learner_json(arena, units, progress));
        return;
    }
    size_t rows = 0;
    for (size_t i = 0; i < units.count; i++) {
        const Unit *unit = &units.items[i];
        const Tally tally = tally_unit(unit, progress);
        if (tally.standing == STANDING_NEW) {
            continue;
        }
        if (rows++ == 0) {
            puts("  solved  tries  hints  to review  state");
        }
        printf("%2zu of %2zu  %5u  %5u  %9zu  %-8s  %s\n", tally.solved, tally.questions,
               tally.tries, tally.hints, tally.due, standing_name(tally.standing),
               listing_title(arena, &unit->listing, unit->lesson));
    }
    if (rows == 0) {
        puts("Nothing has been begun yet. 'dalembert' opens the course.");
    }
}

// What one question has cost the class.
typedef struct {
    const char *lesson, *question;
    unsigned learners, solved, tries, wrong, hints;
} Cost;

typedef struct {
    Cost *items;
    size_t count;
} Costs;

static int compare_costs(const void *left, const void *right) {
    const Cost *a = left, *b = right;
    if (a->wrong != b->wrong) {
        return a->wrong > b->wrong ? -1 : 1;
    }
    const int by_lesson = strverscmp(a->lesson, b->lesson);
    return by_lesson != 0 ? by_lesson : strcmp(a->question, b->question);
}

static void add_cost(Arena *arena, Costs *costs, Class learners, const Record *asked) {
    for (size_t i = 0; i < costs->count; i++) {
        if (text_equal(costs->items[i].question, asked->question) &&
            text_equal(costs->items[i].lesson, asked->lesson)) {
            return;
        }
    }
    Cost cost = {.lesson = asked->lesson, .question = asked->question};
    for (size_t i = 0; i < learners.count; i++) {
        const Record record = progress_record(learners.items[i], cost.lesson, cost.question);
        cost.learners += record.state != QUESTION_NEW;
        cost.solved += record.state == QUESTION_SOLVED;
        cost.tries += record.tries;
        cost.wrong += record.wrong;
        cost.hints += record.hints;
    }
    ARENA_PUSH(arena, costs->items, costs->count, cost);
}

static Costs count_costs(Arena *arena, Class learners) {
    Costs costs = {0};
    for (size_t i = 0; i < learners.count; i++) {
        const Records records = progress_records(learners.items[i]);
        for (size_t k = 0; k < records.count; k++) {
            if (records.items[k]->wrong > 0) {
                add_cost(arena, &costs, learners, records.items[k]);
            }
        }
    }
    if (costs.count > 0) {
        qsort(costs.items, costs.count, sizeof *costs.items, compare_costs);
    }
    return costs;
}

static json_t *costs_json(Costs costs) {
    json_t *list = json_array();
    for (size_t i = 0; i < costs.count; i++) {
        const Cost *cost = &costs.items[i];
        json_array_append_new(list, json_pack("{ss ss si si si si si}", "lesson", cost->lesson,
                                              "question", cost->question, "wrong", (int)cost->wrong,
                                              "tries", (int)cost->tries, "hints", (int)cost->hints,
                                              "learners", (int)cost->learners, "solved",
                                              (int)cost->solved));
    }
    return list;
}

static void print_costs(Costs costs, size_t most) {
    puts(costs.count ? "wrong  tries  hints  learners  solved  question"
                     : "No question has cost a wrong try yet.");
    for (size_t i = 0; i < costs.count && i < most; i++) {
        const Cost *cost = &costs.items[i];
        printf("%5u  %5u  %5u  %8u  %6u  %s %s\n", cost->wrong, cost->tries, cost->hints,
               cost->learners, cost->solved, cost->lesson, cost->question);
    }
}

void standings_print_hardest(Arena *arena, Class learners, Layout layout) {
    const Costs costs = count_costs(arena, learners);
    if (layout == LAYOUT_JSON) {
        report_json(json_pack("{so}", "hardest", costs_json(costs)));
    } else if (layout == LAYOUT_TEXT) {
        print_costs(costs, costs.count);
    } else {
        puts("lesson,question,wrong,tries,hints,learners,solved");
        for (size_t i = 0; i < costs.count; i++) {
            const Cost *cost = &costs.items[i];
            const char *const cells[] = {cost->lesson,
                                         cost->question,
                                         format_count(arena, cost->wrong),
                                         format_count(arena, cost->tries),
                                         format_count(arena, cost->hints),
                                         format_count(arena, cost->learners),
                                         format_count(arena, cost->solved)};
            csv_print_row(arena, cells, COUNT_OF(cells));
        }
    }
}

static void print_class_row(Units units, const Progress *progress) {
    size_t finished = 0, solved = 0;
    unsigned tries = 0, hints = 0;
    for (size_t i = 0; i < units.count; i++) {
        finished += tally_unit(&units.items[i], progress).standing >= STANDING_FINISHED;
    }
    const Records records = progress_records(progress);
    for (size_t i = 0; i < records.count; i++) {
        solved += records.items[i]->state == QUESTION_SOLVED;
        tries += records.items[i]->tries;
        hints += records.items[i]->hints;
    }
    printf("%8zu  %6zu  %5u  %5u  %s\n", finished, solved, tries, hints,
           progress_profile(progress));
}

void standings_print_class(Arena *arena, Class learners, Layout layout) {
    if (layout == LAYOUT_CSV) {
        print_csv(arena, learners);
        return;
    }
    const Units units = read_units(arena, learners);
    const Costs costs = count_costs(arena, learners);
    if (layout == LAYOUT_JSON) {
        json_t *profiles = json_array();
        for (size_t i = 0; i < learners.count; i++) {
            json_array_append_new(profiles, learner_json(arena, units, learners.items[i]));
        }
        report_json(json_pack("{so so}", "profiles", profiles, "hardest", costs_json(costs)));
        return;
    }
    puts("finished  solved  tries  hints  profile");
    for (size_t i = 0; i < learners.count; i++) {
        print_class_row(units, learners.items[i]);
    }
    putchar('\n');
    print_costs(costs, HARDEST_IN_SUMMARY);
}
