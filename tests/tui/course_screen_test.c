#include <criterion/criterion.h>
#include <string.h>

#include "support/program.h"
#include "support/screen.h"
#include "tui/practice.h"

Test(course_screen, typesets_what_is_typed_while_the_picture_moves) {
    practice_open(80, 24, "");
    screen_type("m l^2 theta'/(a");
    screen_press("BSpace");
    screen_type("g + 1)");
    const char *screen = screen_wait_for("m l² θ̇");
    screen_wait_for("─────");
    screen_wait_for_change(screen_wait_for("g + 1)"));
    EXPECT_CONTAINS(screen, "Enter the potential.");
}

Test(course_screen, keeps_a_wrong_answer_to_be_mended) {
    practice_open(80, 24, "");
    screen_enter("m g l cos theta");
    EXPECT_CONTAINS(screen_wait_for("✗"), "V = m g l cos theta");
    screen_press("Home - Enter");
    screen_wait_for("✓");
}

Test(course_screen, completes_names_and_recalls_lines) {
    practice_open(80, 24, "");
    screen_type(":s\t");
    screen_wait_for(":symbols");
    screen_press("C-c");
    screen_type("2 m*th\t");
    screen_wait_for("V = 2 m*theta");
    screen_press("Enter");
    screen_wait_for("✗");
    screen_press("C-u");
    screen_wait_until_gone("V = 2 m*theta");
    screen_press("Up");
    screen_wait_for("V = 2 m*theta");
}

Test(course_screen, takes_a_paste_of_several_lines_as_one_answer) {
    practice_open(80, 24, "");
    screen_paste("-m g l (cos θ\n + 1)\n");
    cr_expect_not(strstr(screen_wait_for("\n      + 1)"), "✓"));
    screen_press("Enter");
    screen_wait_for("✓");
}

// From the title on the first row to the keys on the last.
static bool is_whole(const char *screen, const char *line) {
    const char *title = strstr(screen, "Practice"), *keys = strstr(screen, "Enter check");
    return title && title < strchr(screen, '\n') && keys && !strchr(keys, '\n')[1] &&
           strstr(screen, "Enter the potential.") && strstr(screen, line);
}

Test(course_screen, keeps_a_half_typed_answer_through_every_size) {
    static const int sizes[][2] = {{40, 12}, {250, 70}, {3, 2}, {50, 40}, {72, 13}, {80, 24}};
    practice_open(80, 24, "");
    screen_type("-m g l co");
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        screen_resize(sizes[i][0], sizes[i][1]);
        screen_type(arena_format(test_arena(), "%zu", i));
        if (sizes[i][0] >= 40) {
            screen_wait_until(is_whole, arena_format(test_arena(), "V = -m g l co%zu\n", i));
        }
        screen_press("BSpace");
    }
    screen_enter("s theta");
    screen_wait_for("✓");
}

Test(course_screen, scrolls_a_long_page_and_holds_the_question_while_typing) {
    practice_open(80, 24, "");
    screen_enter(":go 3");
    EXPECT_CONTAINS(screen_wait_for("Paragraph 1."), "more: PgDn");
    screen_press("PageDown");
    EXPECT_CONTAINS(screen_wait_for("Paragraph 12."), "PgUp");
    screen_press("Enter");
    screen_wait_for("Paragraph 22.");
    screen_press("PageUp PageUp");
    screen_wait_for("Paragraph 1.");
    screen_type("m");
    screen_wait_for("Enter the kinetic energy.");
    screen_resize(40, 12);
    screen_enter("?");
    screen_enter("?");
    screen_wait_for("Think again.");
    screen_press("Enter");
    EXPECT_CONTAINS(screen_wait_for("✗"), "Enter the kinetic energy.");
}

Test(course_screen, shows_symbols_and_help_without_losing_the_line) {
    practice_open(80, 24, "");
    screen_type("-m g");
    screen_press("F2");
    cr_expect_not(strstr(screen_wait_for("the rod's length"), "Keys"));
    screen_press("F1");
    screen_wait_for(":show");
    screen_press("PageDown PageDown PageDown");
    screen_wait_for("hide or show the picture");
    screen_press("Escape");
    screen_wait_for("V = -m g\n");
}

Test(course_screen, runs_a_wrong_equation_beside_the_true_one) {
    practice_open(80, 24, "");
    screen_enter(":skip");
    screen_enter("l theta'' = -2 g sin theta");
    screen_wait_for("F3 run yours");
    screen_press("F3");
    EXPECT_CONTAINS(screen_wait_until_gone("Enter the equation."), "yours");
    screen_press("q");
    EXPECT_CONTAINS(screen_wait_for("Enter the equation."), "l theta'' = -2 g sin theta");
}

Test(course_screen, opens_a_lesson_from_the_menu_with_the_arrows) {
    screen_open(80, 24, "", "learn menu");
    screen_wait_for("▸   0");
    screen_press("Up Down");
    screen_wait_for("▸   1");
    screen_press("Enter");
    screen_wait_for("step 1 of");
    screen_wait_for("The spherical pendulum");
}

Test(course_plain, is_what_a_pipe_gets) {
    const Run run =
        RUN_WITH_INPUT("m g l cos theta\n-m g l cos theta\n\n\033[2J\n:lab\nset l = 2\n\n:quit\n",
                       "learn", practice_lesson(), "--ascii");
    cr_expect_eq(run.status, 0);
    const char *const dialogue[] = {"step 1 of 3",
                                    "The angle is theta -- from below.",
                                    "V = > m g l cos theta",
                                    "sign",
                                    "\nOK ",
                                    "step 2 of 3",
                                    "?[2J",
                                    "lab > set l = 2",
                                    "> :quit"};
    const char *rest = run.output;
    for (size_t i = 0; i < COUNT_OF(dialogue); i++) {
        rest = strstr(rest, dialogue[i]);
        cr_assert(rest, "\"%s\" does not come in its turn in:\n%s", dialogue[i], run.output);
    }
    for (const char *at = run.output; *at; at++) {
        cr_assert(*at == '\n' || (*at >= ' ' && *at <= '~'), "byte %d", *at);
    }
}
