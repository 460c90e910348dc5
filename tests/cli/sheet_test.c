#include <criterion/criterion.h>
#include <jansson.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "support/program.h"

// Each mark as "LINE VERDICT", apart by commas.
static const char *summary(Run run) {
    Text text = text_new(test_arena());
    for (const char *line = run.output; *line; line = strchr(line, '\n') + 1) {
        json_t *mark = json_loadb(line, strcspn(line, "\n"), 0, NULL);
        text_format(&text, "%s%lld %s", text.length ? ", " : "",
                    json_integer_value(json_object_get(mark, "line")),
                    json_string_value(json_object_get(mark, "verdict")));
        json_decref(mark);
    }
    return text.chars;
}

static Run mark(const char *sheet) {
    return RUN_WITH_INPUT(sheet, "check", "--sheet", "-");
}

static void expect_marks(const char *sheet, const char *expected) {
    const Run run = RUN_WITH_INPUT(sheet, "check", "--sheet", "-", "--json");
    cr_expect_str_eq(summary(run), expected, "%s\n%s", sheet, run.output);
}

Test(sheet, headings_as_people_write_them) {
    static const char *const lines[] = {"Ex. 2.16 EOM: m x'' = 0",
                                        "Exercise 2.16, part L : m x'^2/2",
                                        "- **2.16 p:** m x'",
                                        "3. Problem #2.16 (p): m x'",
                                        "2.16: energy rate: m x' x''",
                                        "2,16 Energy–Rate：m x’ x’’",
                                        "2.16 L = m x'^2/2",
                                        "2.16\tp\tm x'",
                                        "2.16,p,\"m x'\"",
                                        "2.16 p: “m x’”",
                                        "2.16 p: 'm x''",
                                        "  2.16p:m x'  # by definition",
                                        "2.16 p: `m x'`",
                                        "2.16 p: m x'.",
                                        "2.07 Fixed ends: Constant"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        expect_marks(lines[i], "1 correct");
    }
}

Test(sheet, titles_names_and_rules_are_not_answers) {
    expect_marks("Mechanics homework 3\nExercises 2.16 to 2.18: Ada\n2.12.2026\n=====\n\n"
                 "2.16 p: m x'\n-----\nName: Ada\n2.17 Free fall\n2.17 p: m y'\n",
                 "6 correct, 10 correct");
    expect_marks("Exercise 2.16\np: m x'\n\n2.17\np: m y'\nEOM: y'' = g\n",
                 "2 correct, 5 correct, 6 incorrect");
    expect_marks("L = m x'^2/2\n2.16 Lagrangian m x'^2/2\n2.16 p: m x'\n",
                 "1 unreadable, 2 unreadable, 3 correct");
}

Test(sheet, an_answer_may_take_several_lines) {
    expect_marks("2.17 L: m y'^2/2\n   - m g y\n2.17 L: m y'^2/2 -\nm g y\n2.17 L:\n\n"
                 "m y'^2/2 # T\n# and V:\n-m g y\n",
                 "1 correct, 3 correct, 5 correct");
    expect_marks("2.3 conditions: 2x = 3 lambda\n2y = -lambda\n\ny = 3x + 2\n", "1 correct");
    expect_marks("2.1 basis: [cos theta, sin theta, 0\n-sin theta, cos theta, 0\n0, 0, 1]\n",
                 "1 correct");
}

Test(sheet, a_further_line_may_look_like_a_heading) {
    expect_marks("2.5 distance:\n2.01\n2.5 slope: -1/2\n", "1 correct, 3 correct");
    expect_marks("2.5 gap: [2x^2 + 5 - 0.1x +\n2.1 x , 9/2]\n", "1 correct");
    expect_marks("2.3 conditions: y = 3x + 2; 2y = -lambda\n  2.1 x = 3.15 lambda\n", "1 correct");
    expect_marks("2.3 conditions: y = 3x + 2; 2y = -lambda\n2.4 x = 3.6 lambda\n", "1 correct");
}

Test(sheet, one_bad_line_does_not_spoil_the_others) {
    expect_marks("2.16 L: m (x'^2/2\n2.16 p: m x'\nI found this one hard\n2.99 L: 1\n  + 2\n"
                 "2.16 Lagrangian: 1\n2.17 p: m y'\nNote: see over\n",
                 "1 unreadable, 2 correct, 3 unreadable, 4 unreadable, 6 unreadable, 7 correct, "
                 "8 unreadable");
    expect_marks("2.3 conditions: 2x = 3 lambda\n2y = -lamda w\ny = 3x + 2\n", "2 unreadable");
    EXPECT_CONTAINS(mark("\n2.16 p: m w\n").output, "unreadable at line 2, column 11");
    EXPECT_CONTAINS(mark("2.16 p: m *\n  w\n").output, "unreadable at line 2, column 3");
    EXPECT_CONTAINS(mark("2.16 enrgy: 1\n").output, "Did you mean 'energy'?");
}

Test(sheet, encodings_read_alike) {
    expect_marks("\xEF\xBB\xBF"
                 "2.16 p: m x'\r\n\r\n2.16 L: m x'^2\r\n",
                 "1 correct, 3 incorrect");
    expect_marks("Ren\xE9\r2.16 L: \xBD m x\x92\xB2\r", "2 correct");
    expect_marks("\033[1;32m2.16 p: m x'\033[0m\n", "1 correct");
    const char *path = test_file("wide.txt", "");
    FILE *file = fopen(path, "wb");
    cr_assert(file);
    fputs("\xFF\xFE", file);
    for (const char *at = "2.16 p: m x'\r\n"; *at; at++) {
        fprintf(file, "%c%c", *at, 0);
    }
    fclose(file);
    cr_expect_str_eq(summary(RUN("check", "--sheet", path, "--json")), "1 correct");
}

Test(sheet, the_total_counts_each_part_once) {
    const Run run = mark("2.16 p: m x\n2.16 p: m x'\n2.16 L: m x'^2/2\n2.16 eom: ?\n");
    cr_expect_eq(run.status, 1);
    EXPECT_CONTAINS(run.output, "correct (also answered on line 1)");
    EXPECT_CONTAINS(run.output, "Total: 1 of 5 correct, 1 incorrect, 3 unanswered.\n"
                                "Unanswered:\n  2.16 eom, energy, energy-rate\n");
}

Test(sheet, the_status_is_zero_only_if_every_answer_is_correct) {
    cr_expect_eq(mark("2.16 p: m x'\n2.16 L:\n").status, 0);
    cr_expect_eq(mark("2.16 p: m x'\n2.16 q: 1\n").status, 2);
    cr_expect_eq(mark("Just a title\n").status, 2);
    cr_expect_eq(RUN("check", "--sheet").status, 2);
    cr_expect_eq(RUN("check", "--sheet", "missing", test_file("a", "2.16 p: m x'")).status, 2);
}

Test(sheet, a_blank_template_is_all_unanswered) {
    const Run run = mark(RUN("check", "--template", "all").output);
    cr_expect_eq(run.status, 0);
    EXPECT_CONTAINS(run.output, "Standard input\nTotal: 0 of ");
    EXPECT_CONTAINS(run.output, "\n  2.34 ");
    EXPECT_CONTAINS(mark(RUN("check", "--template", "2.9-10,2.16").output).output,
                    "Total: 0 of 13 correct, 13 unanswered.");
    EXPECT_CONTAINS(RUN("check", "--template", "2.10-2.9").errors, "Write 2.9-2.10.");
    EXPECT_CONTAINS(RUN("check", "--template", "2.30-2.40").errors, "no exercise '2.40'");
    cr_expect_eq(RUN("check", "--template", "2.3-").status, 2);
}

Test(sheet, a_class_gets_a_row_each_over_the_same_parts) {
    const Run run =
        RUN_WITH_INPUT("Name: =1+1\n2.7 value: B - A\n2.7 sum: 1\n", "check", "--csv", "--sheet",
                       "-", "missing", test_file("b", "Hopper, G.\n2.10 eom: y'' = y\n"));
    EXPECT_CONTAINS(run.output, "file,name,correct,incorrect,unreadable,undecided,unanswered,note,"
                                "2.7 partials,2.7 value,");
    EXPECT_CONTAINS(run.output, ",\"'=1+1\",1,0,0,0,6,1 line names no part,unanswered,correct,");
    EXPECT_CONTAINS(run.output, "\nmissing,,,,,,,Cannot open");
    EXPECT_CONTAINS(run.output, ",\"Hopper, G.\",0,1,0,0,6,,");
}

Test(sheet, it_counts_in_progress_only_when_its_owner_is_named) {
    const char *path = test_file("sheet", "2.7 value: B - A\n");
    RUN("check", "--sheet", path);
    RUN("check", "--sheet", path, path, "--profile", "ada");
    RUN("check", "--sheet", path, "--csv", "--profile", "ada");
    cr_expect_null(strstr(RUN("list").output, "(1 of 4)"));
    cr_expect_null(strstr(RUN("list", "--profile", "ada").output, "(1 of 4)"));
    RUN("check", "--sheet", path, "--profile", "ada");
    EXPECT_CONTAINS(RUN("list", "--profile", "ada").output, "(1 of 4)");
    RUN("check", "--sheet", path, "--record");
    EXPECT_CONTAINS(RUN("list").output, "(1 of 4)");
}
