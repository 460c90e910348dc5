#include <criterion/criterion.h>
#include <jansson.h>
#include <string.h>

#include "base/text.h"
#include "support/program.h"

// In lesson 0: one wrong try at V, then a right one, and on to T.
static void study(const char *profile, const char *wrong) {
    const char *input = arena_format(test_arena(), "\n%s\n-m g l cos theta\n\n", wrong);
    cr_assert_eq(RUN_WITH_INPUT(input, "--profile", profile).status, 0);
}

Test(course_commands, reopen_where_the_learner_left) {
    study("ada", "m");
    const Run again = RUN("--profile", "ada");
    EXPECT_CONTAINS(again.output, "kinetic energy");
    cr_expect_null(strstr(again.output, "Welcome"));
    EXPECT_CONTAINS(RUN("--profile", "bo").output, "Welcome");
}

Test(course_commands, name_what_is_nearest_or_wrong) {
    const Run run = RUN("learn", "sperical-pendulum");
    cr_expect_eq(run.status, 2);
    EXPECT_CONTAINS(run.errors, "'spherical-pendulum'");
    cr_expect_eq(RUN("learn", "missing.md").status, 2);
    cr_expect_eq(RUN("progress", "--profile", "../up").status, 2);
    EXPECT_CONTAINS(RUN("review").output, "Nothing is waiting");
}

Test(course_commands, list_as_json) {
    json_t *all = json_loads(RUN("list", "--json").output, 0, NULL);
    const char *id = "", *question = "";
    json_unpack(json_array_get(json_object_get(all, "lessons"), 1), "{ss s[s*]}", "id", &id,
                "questions", &question);
    cr_expect_str_eq(id, "spherical-pendulum");
    cr_expect_str_eq(question, "path");
    cr_expect(json_array_size(json_object_get(all, "systems")) > 10);
    json_decref(all);
}

Test(course_commands, report_on_a_class) {
    study("ada", "m");
    study("bo", "l");
    RUN_WITH_INPUT("m\n", "--profile", "bo");
    const Run rows = RUN("progress", "--all", "--csv");
    EXPECT_CONTAINS(rows.output, "\nada,typing-mathematics,V,solved,2,0,\"'-m g l cos theta\",");
    EXPECT_CONTAINS(rows.output, "\nbo,typing-mathematics,T,tried,1,0,m,");
    cr_expect_str_eq(RUN("progress", "--all", "--hardest", "--csv").output,
                     "lesson,question,wrong,tries,hints,learners,solved\n"
                     "typing-mathematics,V,2,4,0,2,2\n"
                     "typing-mathematics,T,1,1,0,1,0\n");
    json_t *all = json_loads(RUN("progress", "--all", "--json").output, 0, NULL);
    cr_expect_eq(json_array_size(json_object_get(all, "profiles")), 2);
    json_decref(all);
}

Test(course_commands, export_reset_and_import) {
    study("default", "m");
    const char *before = RUN("progress", "--csv").output;
    const char *exported = RUN("progress", "--export").output;
    cr_expect_eq(RUN("progress", "--reset").status, 2);
    cr_expect_eq(RUN("progress", "--reset", "1", "--yes").status, 0);
    cr_expect_str_eq(RUN("progress", "--csv").output, before);
    cr_expect_eq(RUN("progress", "--reset", "--yes").status, 0);
    EXPECT_CONTAINS(RUN("progress").output, "Nothing has been begun");
    cr_expect_eq(RUN_WITH_INPUT(exported, "progress", "--import", "-").status, 0);
    cr_expect_str_eq(RUN("progress", "--csv").output, before);
}

Test(course_commands, lint_lessons_and_systems) {
    cr_expect_eq(RUN("lint", "lessons/00-typing-mathematics.md", "data/systems/lever.mech").status,
                 0);
    const char *system = test_file("bad.mech", "coordinates: x\nparticle: m at [x]\n");
    const Run run = RUN("lint", system);
    cr_expect_eq(run.status, 1);
    EXPECT_CONTAINS(run.output, "bad.mech:2:");
    cr_expect_eq(RUN("lint", "missing.md").status, 2);
}

Test(course_commands, make_a_lesson_of_a_system_and_resume_it) {
    const char *system = test_file("slide.mech", "title: Slide\ncoordinates: s\nparameters: m, g\n"
                                                 "particle: m at [s, -s]\ngravity: [0, -g]\n");
    const Run first = RUN_WITH_INPUT("hamiltn\nhamilton\n:skip\n:skip\n", "learn", system);
    cr_expect_eq(first.status, 0);
    EXPECT_CONTAINS(first.output, "Which way");
    EXPECT_CONTAINS(first.output, "Type 1, 2 or 3");
    EXPECT_CONTAINS(RUN("--plain").output, "step 3 of");
    EXPECT_CONTAINS(RUN("review").output, "From Slide");
    EXPECT_CONTAINS(RUN("learn", system, "--route", "newton").output, "step 1 of");
    EXPECT_CONTAINS(RUN("learn", "soap-film").output, "step 1 of");
    cr_expect_eq(RUN("learn", "soap-film", "--route", "newton").status, 2);
    cr_expect_eq(RUN("learn", "1", "--route", "newton").status, 2);
}

Test(extension, is_known_in_any_case) {
    const char *lesson =
        test_file("MINE.MD", "# Mine\n\n```lesson\nminutes: 1\n```\n\nSome words.\n");
    EXPECT_CONTAINS(RUN("learn", lesson).output, "Some words.");
    cr_expect_eq(RUN("lint", test_file("MINE.MECH", "coordinates: x\nparticle: 1 at [x]\n")).status,
                 0);
}
