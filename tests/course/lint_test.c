#include "course/lint.h"

#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "course/lesson.h"
#include "support/program.h"

// Four lines, so that what follows starts on line 5.
#define OPENING "# Title\n```system\nfrom: pendulum\n```\n"
// Its own keys start on line 6.
#define ASKING(keys) OPENING "```question q\n" keys "ask: a\nhint: h\nsolution: s\n```\n"

static Faults lint(const char *text) {
    Faults faults = {.arena = test_arena()};
    lint_lesson((Source){"lesson.md", text}, &faults);
    return faults;
}

static const char *describe(Faults faults) {
    Text text = text_new(test_arena());
    for (size_t i = 0; i < faults.count; i++) {
        text_format(&text, "%s\n", error_describe(test_arena(), &faults.items[i]));
    }
    return text.chars;
}

Test(lint, places_each_kind_of_fault) {
    static const struct {
        const char *text;
        size_t line;
        const char *message;
    } cases[] = {
        {"Words.\n", 1, "starts with its title"},
        {"# Title\n", 1, "no pages"},
        {OPENING "Words.\n\n# Again\n", 7, "one title"},
        {OPENING "```questoin q\n```\n", 5, "Did you mean 'question'?"},
        {OPENING "```question q\nask: a\n", 5, "never closed"},
        {OPENING "```question\nask: a\nquantity: T\n```\n", 5, "needs an id"},
        {OPENING "Words.\n```lesson\nminutes: soon\n```\n", 7, "whole number"},
        {"# Title\nWords.\n```picture\n```\n", 3, "needs a system"},
        {"# Title\n```system\nfrom: pendulim\n```\nWords.\n", 3, "Did you mean 'pendulum'?"},
        {ASKING("quantity: T\n") "```question q\nask: a\nquantity: V\n```\n", 11, "has the id 'q'"},
        {ASKING("quantity: T\nhnit: h\n"), 7, "Did you mean 'hint'?"},
        {ASKING("quantity T\n"), 6, "Expected 'key: value'"},
        {ASKING(""), 5, "just one of"},
        {ASKING("quantity: T\nreply: r\n"), 7, "needs a mistake"},
        {ASKING("option: a\noption: b\n"), 5, "'right'"},
        {OPENING "```question q\nask: a\nquantity: T\nsolution: s\n```\n", 5, "no 'hint'"},
        {OPENING "```question q\nask: a\nquantity: T\nhint: h\n```\n", 5, "no 'solution'"},
        {ASKING("quantity: T\nmodel: m l^2 theta'^2\n"), 7, "is incorrect"},
        {ASKING("quantity: V\nmistake: m g l (1 - cos theta)\nreply: r\n"), 7, "is accepted"},
        {ASKING("quantity: T\nmistake: 2*@T\n"), 7, "no 'reply'"},
        {ASKING("quantity: T\nmistake: 2*@T\nreply: r\nmistake: @T + @T\nreply: r\n"), 9,
         "earlier one"},
        {ASKING("quantity: T\nstray: M\n"), 7, "a colon"},
        {ASKING("quantity: T\nstray: M, l: There is one mass.\n"), 7, "'l' is a known name"},
        {ASKING("answer: m*l^2\n"), 6, "needs a 'confirm'"},
        {ASKING("answer: m*l^2\nconfirm: @T = @T\n"), 6, "needs a 'confirm'"},
        {ASKING("answer: m*l\nconfirm: @answer*theta'^2 = 2*@T\n"), 7, "not confirmed"},
        {ASKING("answer: [m, l]\nconfirm: @answer3 = m\n"), 7, "number 3"},
        {ASKING("quantity: T\nlet: K = @T\n"), 5, "gives this answer away"},
        {ASKING("quantity: S\nreview: soap-film\n"), 7, "cannot be asked here"},
        {OPENING "```confirm\nconfirm: @V = m*g*l*cos(theta)\n```\nWords.\n", 6, "not confirmed"},
        {OPENING "One.\nTwo $T = <<@T = m*l*theta'^2/2>>$.\n", 6, "not confirmed"},
        {OPENING "One.\nTwo $<<@Tee>>$.\n", 6, "@Tee"},
        {OPENING "One.\n\n$$a = \\frak{b}$$\n", 7, "frak"},
        {OPENING "One.\nThe angle \\theta.\n", 6, "raw LaTeX"},
        {OPENING "One $x.\n", 5, "raw LaTeX"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Faults faults = lint(cases[i].text);
        cr_expect(faults.count == 1 && faults.items[0].line == cases[i].line &&
                      text_equal(faults.items[0].file, "lesson.md") &&
                      strstr(faults.items[0].message, cases[i].message),
                  "Expected \"%s\" on line %zu, but got:\n%s", cases[i].message, cases[i].line,
                  describe(faults));
    }
}

Test(lint, confirms_lists_equations_and_entries) {
    const char *const texts[] = {
        ASKING("answer: l*theta'' = -g*sin(theta)\njudge: accelerations\nconfirm: m*l*@answer = "
               "@eom\n"),
        ASKING("answer: sqrt(g/l); -sqrt(g/l)\njudge: set\nconfirm: @answer2^2 = g/l\n"
               "confirm: [1, 1]*@answer = 0\n"),
        ASKING("answer: [l*sin(theta), -l*cos(theta)]\nconfirm: m*g*@answer2 = @V\n"),
        ASKING("answer: diff(@L, theta)\n"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Faults faults = lint(texts[i]);
        cr_expect_eq(faults.count, 0, "%s", describe(faults));
    }
}

Test(lint, passes_the_examples_in_the_manual) {
    Source manual = {0};
    Error error = {0};
    cr_assert(textfile_read(test_arena(), TEST_ROOT "/man/dalembert-lesson.5", &manual, &error));
    static const char *const escapes[][2] = {{"\\(aq", "'"}, {"\\e", "\\"}, {"\\-", "-"}};
    Text lesson = text_new(test_arena());
    for (const char *at = strstr(manual.text, "\n.EX"); at; at = strstr(at, "\n.EX")) {
        for (at += strlen("\n.EX"); !text_starts_with(at, ".EE");) {
            size_t k = 0;
            while (k < COUNT_OF(escapes) && !text_starts_with(at, escapes[k][0])) {
                k++;
            }
            text_add_bytes(&lesson, k < COUNT_OF(escapes) ? escapes[k][1] : at, 1);
            at += k < COUNT_OF(escapes) ? strlen(escapes[k][0]) : 1;
        }
    }
    EXPECT_CONTAINS(lesson.chars, "generic(q1, q2)");
    const Faults faults = lint(lesson.chars);
    cr_expect_eq(faults.count, 0, "%s", describe(faults));
}

Test(lint, reads_pages_and_names_them_stably) {
    Error error = {0};
    const Lesson *lesson = lesson_read(
        test_arena(),
        (Source){"lesson.md",
                 "The *title*\n===\n\nOne.\n\n```text\n## no heading\n---\n```\n\n---\n\n"
                 "Two.\n\n~~~~question a\nask: b\nquantity: T\nsolution: c\n\n"
                 "  ```text\n  d\n  ```\n~~~~\n## Three\n\n> ## quoted\n\n## Four"},
        &error);
    cr_assert(lesson, "%s", error_describe(test_arena(), &error));
    cr_expect_str_eq(lesson->title, "The title");
    const char *const ids[] = {"+1", "a", "a+1", "a+2"};
    cr_assert_eq(lesson->step_count, COUNT_OF(ids));
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        cr_expect_str_eq(lesson->steps[i].id, ids[i]);
    }
    cr_expect_str_eq(lesson->steps[1].passages[0].text.value, "Two.");
}
