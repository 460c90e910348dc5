#include "course/engine.h"

#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "course/progress.h"
#include "course/rows.h"
#include "support/program.h"

static const char sample[] =
    "# Sample\n"
    "```system\nfrom: spherical-pendulum\nlegend: $r$ is the rod.\n```\n"
    "Opening words.\n"
    "## Guess\n"
    "```picture\n```\n"
    "```predict guess\nask: Which?\noption: finite\nreply: Hardly.\nright: infinite\nreply: "
    "Quite.\n```\n"
    "```question T\nask: Enter T.\nquantity: T\nhint: First nudge.\nhint: Second nudge.\n"
    "mistake: 2*@T\nreply: Halve it.\nsolution: Square the speed.\nafter: Afterword.\n"
    "review: pendulum\n```\n"
    "```question S\nask: Enter S.\nquantity: S\nhint: h\nsolution: s\n```\n"
    "```question eom\nask: Enter them.\nquantity: eom\nhint: h\nsolution: s\n```\n"
    "```question kind\nask: It is\noption: a maximum\nreply: No.\nright: a minimum of $V$\n"
    "reply: Yes.\nhint: h\n```\n"
    "```question broken\nask: Enter it.\nanswer: nonsense(\nhint: h\nsolution: s\n```\n";

static const char right_T[] = "m r^2 (phi'^2 + sin(phi)^2 theta'^2)/2";

static Engine *engine;
static Progress *progress;
static const char *lesson_path;

static void close_engine(void) {
    if (engine) {
        engine_free(engine);
    }
    engine = NULL;
}

static void log_in(void) {
    close_engine();
    lesson_path = lesson_path ? lesson_path : test_file("sample.md", sample);
    Error error = {0};
    progress = progress_open(test_arena(), NULL, PROGRESS_KEEPING, &error);
    engine = engine_new(progress);
}

static void open_sample(void) {
    log_in();
    Error error = {0};
    cr_assert(engine_open(engine, lesson_path, &error), "%s", error_describe(test_arena(), &error));
}

TestSuite(engine, .init = open_sample, .fini = close_engine);

static const char *text_of(Page page) {
    return page_text(test_arena(), page, 200, CHARSET_ASCII);
}

static const char *enter(const char *line) {
    engine_enter(engine, line);
    return text_of(engine_scene(engine)->reply);
}

static const Scene *scene(void) {
    return engine_scene(engine);
}

static Record record_of(const char *question) {
    return progress_record(progress, progress_last_lesson(progress), question);
}

#define EXPECT_REPLY(line, part)                                                                   \
    do {                                                                                           \
        const char *reply = enter(line);                                                           \
        EXPECT_CONTAINS(reply, part);                                                              \
    } while (0)

Test(engine, only_a_wrong_answer_costs_a_try) {
    enter(":go T");
    EXPECT_REPLY("", "Type an answer");
    EXPECT_REPLY("m r^2 (", "^");
    cr_expect_str_eq(scene()->input, "m r^2 (");
    EXPECT_REPLY(":skpi", "Did you mean :skip?");
    EXPECT_REPLY("help", "start with a colon");
    cr_expect_eq(record_of("T").tries, 0);

    enter("m r^2");
    enter(scene()->input);
    cr_expect_eq(record_of("T").tries, 1);
    EXPECT_REPLY("m r^2?", "First nudge");
    cr_expect_str_eq(scene()->input, "m r^2");
    EXPECT_REPLY("m (r phi')^2 + m (r sin(phi) theta')^2", "Halve it.");
    EXPECT_REPLY(right_T, "Afterword.");
    enter("m");
    cr_expect(record_of("T").state == QUESTION_SOLVED && record_of("T").tries == 3);
    enter("");
    cr_expect(scene()->is_new_page && scene()->step == 4);
}

Test(engine, checks_working_at_no_cost) {
    enter(":go T");
    EXPECT_REPLY("= m/2 (d/dt(r cos phi)^2 + 1)", "Working costs no tries");
    EXPECT_REPLY("= T", "That holds");
    cr_expect_eq(record_of("T").tries, 0);
    enter(arena_format(test_arena(), "= %s", right_T));
    cr_expect(record_of("T").state == QUESTION_SOLVED && record_of("T").tries == 1);
}

Test(engine, takes_a_matrix_by_rows_and_returns_the_faulty_one) {
    enter(":go S");
    EXPECT_REPLY("[r sin theta sin phi, r cos theta cos phi]", "row 2 of 3");
    EXPECT_REPLY("r cos theta sin phi", "this one has 1");
    enter("r cos theta sin phi, r sin theta cos zeta");
    EXPECT_CONTAINS(scene()->label, "row 2");
    enter("r cos theta sin phi, r sin theta cos phi");
    EXPECT_CONTAINS(engine_preview(test_arena(), engine, "0, -r"), "\\cos");
    cr_expect_eq(record_of("S").tries, 0);
    enter("0, -r sin phi");
    EXPECT_CONTAINS(scene()->label, "row 1");
    cr_expect_str_eq(scene()->input, "r sin theta sin phi, r cos theta cos phi");
    enter("-r sin theta sin phi, r cos theta cos phi");
    cr_expect(record_of("S").state == QUESTION_SOLVED && record_of("S").tries == 2);
}

Test(engine, takes_a_row_with_a_factor_outside_it) {
    enter(":go S");
    EXPECT_REPLY("-r [sin theta sin phi, -cos theta cos phi]", "row 2 of 3");
    EXPECT_REPLY("(3 - 1) r*[cos theta sin phi, sin theta cos phi]/2", "row 3 of 3");
    enter("r sin phi [0, 1 - 2]");
    cr_expect(record_of("S").state == QUESTION_SOLVED && record_of("S").tries == 1);
}

Test(engine, takes_no_sum_or_matrix_for_a_scaled_row) {
    static const char *const lines[] = {"1 + r [a, b]", "r [a, b]/2 - 1", "r [a, b; c, d]",
                                        "r [a, b]^T",   "S = r [a, b]",   "r [a, b] [c, d]"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        cr_expect_null(row_read(test_arena(), lines[i], &(size_t){0}), "%s", lines[i]);
    }
}

Test(engine, reads_choices_by_letter_or_word) {
    enter(":go kind");
    EXPECT_REPLY("m", "Choose one");
    EXPECT_REPLY("not a minimum", "Choose one");
    EXPECT_REPLY("(A)", "No.");
    EXPECT_REPLY("Minimum", "Yes.");
    cr_expect_eq(record_of("kind").tries, 2);
}

Test(engine, holds_a_picture_back_until_the_prediction) {
    enter("");
    cr_expect_null(engine_lab(engine));
    EXPECT_REPLY(":lab", "prediction first");
    EXPECT_REPLY("finite", "Hardly.");
    cr_expect(engine_lab(engine) && scene()->is_new_picture);
    cr_expect(record_of("guess").state == QUESTION_SOLVED && record_of("guess").tries == 0);
}

Test(engine, runs_wrong_equations_in_the_lab) {
    enter(":go eom");
    Lab *picture = engine_lab(engine);
    EXPECT_REPLY("theta'' = 0; phi'' = g/r sin phi", ":lab");
    enter(arena_format(test_arena(), "%s:lab", scene()->input));
    cr_expect(scene()->kind == SCENE_LAB && engine_lab(engine) != picture);
    engine_leave_lab(engine);
    cr_expect(scene()->kind == SCENE_STEP && engine_lab(engine) == picture);
    cr_expect_str_eq(scene()->input, "theta'' = 0; phi'' = g/r sin phi");
}

Test(engine, offers_no_lab_for_a_system_without_numbers) {
    const char *path =
        test_file("general.md",
                  "# General\n"
                  "```system\ncoordinates: x\nparameters: m, k\n"
                  "lagrangian: m*x'^2/2 - k*x^2/2\n```\n"
                  "```question eom\nask: Enter it.\nquantity: eom\nhint: h\nsolution: s\n```\n");
    cr_assert(engine_open(engine, path, &(Error){0}));
    cr_expect_null(strstr(enter("m x'' = k x"), ":lab"));
    cr_expect_eq(record_of("eom").tries, 1);
    EXPECT_REPLY(":lab", "nothing that can be set in motion");
}

Test(engine, gives_no_praise_for_a_prediction_after_the_fact) {
    enter("");
    EXPECT_REPLY("finite", "Not quite.");
    EXPECT_REPLY("infinite", "Yes. Quite.");
}

Test(engine, lists_earlier_results_but_not_this_one) {
    enter(":go T");
    enter(":symbols");
    cr_expect_eq(scene()->kind, SCENE_REFERENCE);
    EXPECT_CONTAINS(text_of(scene()->page), "is the rod");
    cr_expect_null(strstr(text_of(scene()->page), "T ="));
    enter(right_T);
    enter("");
    enter(":symbols");
    EXPECT_CONTAINS(text_of(scene()->page), "T =");
}

Test(engine, passes_a_broken_question) {
    enter(":go broken");
    EXPECT_CONTAINS(text_of(scene()->page), "sample.md:");
    enter("");
    EXPECT_CONTAINS(text_of(scene()->page), "end of the lesson");
    enter("");
    cr_expect_eq(scene()->kind, SCENE_MENU);
}

Test(engine, reopens_at_the_same_step_after_an_edit) {
    enter(":go T");
    enter("?");
    test_file("sample.md", arena_format(test_arena(), "A new first page.\n\n%s", sample));
    log_in();
    engine_resume(engine);
    cr_expect_eq(scene()->step, 4);
    EXPECT_CONTAINS(text_of(scene()->notes), "First nudge");
    EXPECT_REPLY("?", "Second nudge");
    EXPECT_REPLY("?", "no more hints");
}

Test(engine, reviews_what_was_shown_or_skipped) {
    cr_expect_not(engine_review(engine));
    enter(":go T");
    EXPECT_REPLY(":show", "Square the speed.");
    enter(right_T);
    cr_expect_eq(record_of("T").state, QUESTION_SHOWN);
    enter(":go kind");
    enter(":skip");

    enter(":review");
    cr_expect_eq(scene()->step_count, 2);
    EXPECT_CONTAINS(text_of(scene()->page), "Plane pendulum");
    enter("m l^2 theta'^2/2");
    enter("");
    enter("b");
    cr_expect(record_of("T").state == QUESTION_SOLVED &&
              record_of("kind").state == QUESTION_SOLVED);

    enter(":review");
    cr_expect(scene()->step_count == 1 && strstr(scene()->title, "Practice"));
}

Test(engine, opens_only_the_course_from_the_menu) {
    enter(":menu");
    cr_assert(scene()->kind == SCENE_MENU && scene()->row_count > 2);
    cr_expect_str_eq(scene()->rows[scene()->suggested_row].line, "0");
    EXPECT_REPLY(lesson_path, "There is no lesson");
    EXPECT_REPLY("sperical-pendulum", "Did you mean 'spherical-pendulum'?");
    enter(":back");
    cr_expect_str_eq(scene()->title, "Sample");
    enter(":menu");
    enter("1");
    cr_expect_str_eq(scene()->title, "1. The spherical pendulum");
    enter(":q");
    cr_expect_eq(scene()->kind, SCENE_CLOSED);
}

Test(engine, remembers_ascii) {
    enter(":ascii");
    open_sample();
    cr_expect(scene()->wants_ascii);
    enter(":unicode");
    open_sample();
    cr_expect_not(scene()->wants_ascii);
}
