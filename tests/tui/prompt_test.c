#include "tui/prompt.h"

#include <criterion/criterion.h>
#include <stdlib.h>

#include "support/program.h"

static Prompt *prompt;

static void open_prompt(void) {
    static const char *names[] = {"theta", "theta'", "phi", ":skip", ":show"};
    setenv("LC_ALL", "C", 1);
    prompt = prompt_open();
    prompt_set_names(prompt, (Names){names, COUNT_OF(names)});
}

static void open_confined(void) {
    prompt_confine();
    open_prompt();
}

static void close_prompt(void) {
    prompt_close(prompt);
}

static PromptState press(uint32_t key) {
    return prompt_feed(prompt, (Event){.kind = EVENT_KEY, .key = key});
}

static void type(const char *text) {
    while (*text) {
        press((unsigned char)*text++);
    }
}

static void enter(const char *line) {
    type(line);
    cr_expect_eq(press(PRESS_ENTER), PROMPT_ENTERED);
    cr_expect_str_eq(prompt_text(prompt), line);
    prompt_set_text(prompt, "");
}

TestSuite(prompt, .init = open_confined, .fini = close_prompt);

Test(prompt, edits_whole_characters_even_in_the_c_locale) {
    type("a");
    press(U'θ');
    press(U'φ');
    type("b");
    press(PRESS_LEFT);
    press(PRESS_BACKSPACE);
    press(PRESS_HOME);
    press(PRESS_DELETE);
    cr_expect_str_eq(prompt_text(prompt), "θb");
}

Test(prompt, recalls_and_searches_lines_without_changing_them) {
    enter("first");
    enter("second");
    press(PRESS_UP);
    press(PRESS_UP);
    type(" changed");
    cr_expect_str_eq(prompt_text(prompt), "first changed");
    press(PRESS_CONTROL('c'));
    enter("third");
    press(PRESS_CONTROL('r'));
    type("fi");
    cr_expect_eq(press(PRESS_ENTER), PROMPT_ENTERED);
    cr_expect_str_eq(prompt_text(prompt), "first");
}

Test(prompt, completes_names_within_products) {
    type("2mp\t*t\t");
    cr_expect_str_eq(prompt_text(prompt), "2mphi*theta");
    prompt_set_text(prompt, ":s");
    press(PRESS_TAB);
    cr_expect_eq(prompt_candidates(prompt).count, 2);
    type("k\t");
    cr_expect_str_eq(prompt_text(prompt), ":skip");
    cr_expect_eq(prompt_candidates(prompt).count, 0);
}

Test(prompt, never_completes_files_or_expands_users) {
    const char *const lines[] = {"/et", "~root", "~roo"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        prompt_set_text(prompt, lines[i]);
        prompt_set_names(prompt, (Names){0});
        press(PRESS_TAB);
        for (const char *key = "&~*=?\t"; *key; key++) {
            prompt_feed(prompt, (Event){.kind = EVENT_KEY, .key = (uint32_t)*key, .has_alt = true});
        }
        cr_expect_str_eq(prompt_text(prompt), lines[i]);
    }
}

Test(prompt, ends_only_on_an_empty_line) {
    cr_expect_eq(press(PRESS_DELETE), PROMPT_EDITING);
    type("x");
    cr_expect_eq(press(PRESS_CONTROL('d')), PROMPT_EDITING);
    press(PRESS_CONTROL('u'));
    cr_expect_eq(press(PRESS_CONTROL('d')), PROMPT_ENDED);
}

Test(prompt, gives_the_line_back_when_an_inner_prompt_closes) {
    type("outer");
    Prompt *inner = prompt_open();
    cr_expect_str_empty(prompt_text(inner));
    prompt_close(inner);
    cr_expect_str_eq(prompt_text(prompt), "outer");
}

Test(prompt, draws_a_pasted_and_wrapped_line_with_its_cursor) {
    Arena *arena = test_arena();
    prompt_feed(prompt, (Event){.kind = EVENT_PASTE, .text = "a\nθ̇ + b cccc\n"});
    cr_expect_eq(prompt_height(prompt, arena, "> ", 10, CHARSET_UNICODE), 3);
    const Grid grid = grid_new(arena, 10, 2, CHARSET_UNICODE);
    const Cursor cursor = prompt_draw(prompt, arena, grid, "> ");
    cr_expect_str_eq(grid_text(arena, grid), "  θ̇ + b\n  cccc\n");
    cr_expect(cursor.x == 6 && cursor.y == 1);
}

static const char *typed_under_an_inputrc(void (*open)(void)) {
    setenv("INPUTRC", test_file("inputrc", "\"@\": \"macro\"\n"), 1);
    open();
    type("@");
    return prompt_text(prompt);
}

Test(inputrc, applies, .fini = close_prompt) {
    cr_expect_str_eq(typed_under_an_inputrc(open_prompt), "macro");
}

Test(inputrc, is_not_read_when_confined, .fini = close_prompt) {
    cr_expect_str_eq(typed_under_an_inputrc(open_confined), "@");
}
