// Plays every bundled lesson and exercise to its end through the engine.
#include <criterion/criterion.h>
#include <criterion/parameterized.h>
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "course/catalogue.h"
#include "course/lint.h"
#include "course/lint_question.h"
#include "support/program.h"

enum {
    MOST_LESSONS = 256,
    SCREEN_WIDTH = 80,
    WIDTH_BESIDE_PICTURE = 46,
};

typedef struct {
    char id[96];
} LessonName;

static struct criterion_test_params every_lesson(void) {
    static LessonName names[MOST_LESSONS];
    Arena *arena = arena_new();
    const Catalogue catalogue = catalogue_read(arena);
    size_t count = 0;
    for (; count < catalogue.count && count < MOST_LESSONS; count++) {
        snprintf(names[count].id, sizeof names[count].id, "%s", catalogue.items[count].id);
    }
    arena_free(arena);
    return cr_make_param_array(LessonName, names, count);
}

typedef struct {
    Arena *arena; // emptied at each step
    Engine *engine;
    Progress *progress;
    const char *lesson;
    const Step *step;
} Player;

// In ASCII, a tall round bracket ends in a backslash, which may touch a word.
static bool ends_bracket(const char *text, const char *at) {
    const char *line = at;
    while (line > text && line[-1] != '\n') {
        line--;
    }
    const char *above = line - (line > text);
    while (above > text && above[-1] != '\n') {
        above--;
    }
    above += at - line;
    return above < line && (*above == '|' || *above == '/');
}

static const char *find_raw_latex(const char *text, Charset charset) {
    for (const char *at = text; *at; at++) {
        const bool is_command = at[0] == '\\' && islower((unsigned char)at[1]) &&
                                islower((unsigned char)at[2]) && islower((unsigned char)at[3]) &&
                                !ends_bracket(text, at);
        const bool is_script = (at[0] == '^' || at[0] == '_') && at[1] == '{';
        if (is_command || is_script || at[0] == '$' ||
            (charset == CHARSET_ASCII && (unsigned char)at[0] > 0x7F)) {
            return at;
        }
    }
    return NULL;
}

// A page is as tall as it needs to be, and the screen scrolls it.
static void expect_readable(const Player *player) {
    const Scene *scene = engine_scene(player->engine);
    Page page = {0};
    page_append(player->arena, &page, scene->page);
    page_append(player->arena, &page, scene->notes);
    if (scene->label[0]) {
        page_maths(player->arena, &page, scene->label);
    }
    const int widths[] = {SCREEN_WIDTH, WIDTH_BESIDE_PICTURE};
    for (size_t i = 0; i < 2 * COUNT_OF(widths); i++) {
        const Charset charset = i % 2 ? CHARSET_ASCII : CHARSET_UNICODE;
        const char *text = page_text(player->arena, page, widths[i / 2], charset);
        const char *raw = find_raw_latex(text, charset);
        cr_assert(text[0] && !raw, "%s, %s: '%.20s' shows in\n%s", player->lesson, player->step->id,
                  raw ? raw : "nothing", text);
    }
}

static Record enter(const Player *player, const char *line) {
    engine_enter(player->engine, line);
    expect_readable(player);
    return progress_record(player->progress, player->lesson, player->step->id);
}

// Wrong under every rule: a term that is neither constant nor a rate, or else a factor.
static const char *spoil(Arena *arena, Task *task, const char *model) {
    if (!task->goal) {
        return model[0] == 'a' ? "b" : "a";
    }
    const System *system = task->stage.system;
    const Field *rule = fields_find(task->question->fields, "judge");
    const bool is_number = rule && text_equal(rule->value, "number");
    const bool uses_time =
        system->coordinates.rows == 0 || (rule && text_equal(rule->value, "family"));
    const Expr *name = uses_time ? system->time : system->coordinates.entries[0];
    const bool is_matrix = text_ends_with(model, "]");
    const char *with_term =
        arena_format(arena, "%.*s + 3 + sin(%s)%s", (int)(strlen(model) - is_matrix), model,
                     name->symbol->name, is_matrix ? "]" : "");
    const bool takes_term =
        !is_number && task_mark(arena, task, with_term).verdict.outcome != OUTCOME_UNREADABLE;
    if (takes_term) {
        return with_term;
    }
    const char *with_number = arena_format(arena, "%.*s*2 + 3%s", (int)(strlen(model) - is_matrix),
                                           model, is_matrix ? "]" : "");
    return task_mark(arena, task, with_number).verdict.outcome != OUTCOME_UNREADABLE
               ? with_number
               : arena_format(arena, "2*%s", model);
}

static void answer_question(const Player *player) {
    Arena *arena = player->arena;
    const Question *question = player->step->question;
    Error error = {0};
    Task *task = task_new(arena, player->step, NULL, &error);
    cr_assert(task, "%s", error_describe(arena, &error));
    const char *model = task_model(arena, task, FORM_TEXT);
    cr_assert(model, "%s, %s has no model answer", player->lesson, question->id);

    for (size_t i = 0; i < question->hints.count; i++) {
        cr_expect_eq(enter(player, "?").hints, i + 1);
    }
    if (question->kind != QUESTION_PREDICTION) {
        const char *spoiled = spoil(arena, task, model);
        const Record record = enter(player, spoiled);
        cr_expect(record.state == QUESTION_TRIED && record.wrong == 1, "%s, %s: %s is not refused",
                  player->lesson, question->id, spoiled);
    }
    for (size_t i = 0; i < question->mistakes.count; i++) {
        const char *mistake = mistake_as_typed(arena, task, i);
        cr_expect(mistake && enter(player, mistake).state == QUESTION_TRIED);
    }
    cr_expect_eq(enter(player, model).state, QUESTION_SOLVED, "%s, %s: %s is not accepted",
                 player->lesson, question->id, model);
    for (size_t i = 0; i < question->options.count; i++) {
        enter(player, (const char[]){option_letter(i), '\0'});
    }
    enter(player, ":show");
}

static const Listing *find_listing(const char *id) {
    const Listing *listing = catalogue_find(catalogue_read(test_arena()), id);
    cr_assert(listing);
    return listing;
}

ParameterizedTestParameters(play, to_the_end) {
    return every_lesson();
}

ParameterizedTest(LessonName *name, play, to_the_end) {
    Error error = {0};
    const Lesson *lesson = listing_load(test_arena(), find_listing(name->id), &error);
    cr_assert(lesson, "%s", error_describe(test_arena(), &error));
    Player player = {
        .arena = arena_new(), .progress = progress_in_memory(test_arena()), .lesson = name->id};
    player.engine = engine_new(player.progress);
    cr_assert(engine_open(player.engine, name->id, &error));
    expect_readable(&(Player){player.arena, player.engine, NULL, name->id, lesson->steps});

    for (size_t i = 0; i < lesson->step_count; i++) {
        player.step = &lesson->steps[i];
        cr_assert_eq(engine_scene(player.engine)->step, i + 1);
        if (player.step->question) {
            answer_question(&player);
        }
        const bool ends_system =
            i + 1 == lesson->step_count || player.step[1].system != player.step->system;
        if (ends_system) {
            enter(&player, ":symbols");
            enter(&player, "");
        }
        enter(&player, "");
        arena_reset(player.arena);
    }
    cr_expect(progress_has_finished(player.progress, name->id));
    cr_expect_eq(lesson_tally(lesson, name->id, player.progress).standing, STANDING_MASTERED);
    engine_free(player.engine);
    arena_free(player.arena);
}

ParameterizedTestParameters(play, without_faults) {
    return every_lesson();
}

ParameterizedTest(LessonName *name, play, without_faults) {
    Source source = {0};
    Error error = {0};
    cr_assert(textfile_read(test_arena(), find_listing(name->id)->path, &source, &error));
    Faults faults = {.arena = test_arena()};
    lint_lesson(source, &faults);
    for (size_t i = 0; i < faults.count; i++) {
        cr_expect_fail("%s", error_describe(test_arena(), &faults.items[i]));
    }
}

Test(play, finds_the_course) {
    const Catalogue catalogue = catalogue_read(test_arena());
    cr_assert(catalogue.count >= 2 && catalogue.count <= MOST_LESSONS);
    cr_expect_str_eq(catalogue.items[0].number, "0");
    cr_expect_eq(catalogue_find(catalogue, "01"), &catalogue.items[1]);
    cr_expect_eq(catalogue_find(catalogue, "01-spherical-pendulum"), &catalogue.items[1]);
    cr_expect_null(catalogue_find(catalogue, "1-lever"));
}
