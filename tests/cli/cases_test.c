// The files in tests/cases, through the real program: a JSON object a line, with `args`, optional
// `stdin`, and the `verdict`, `diagnosis`, `entry` and `line` that must come back. `says` is a
// piece of the message.
#include <criterion/criterion.h>
#include <jansson.h>
#include <string.h>

#include "base/text.h"
#include "support/program.h"

static Run run_case(const json_t *sample) {
    const json_t *arguments = json_object_get(sample, "args");
    const size_t count = json_array_size(arguments);
    const char **words = ARENA_NEW(test_arena(), const char *, count + 2);
    words[0] = "--json";
    for (size_t i = 0; i < count; i++) {
        const char *word = json_string_value(json_array_get(arguments, i));
        words[i + 1] = text_starts_with(word, "systems/")
                           ? arena_format(test_arena(), "tests/cases/%s", word)
                           : word;
    }
    const char *input = json_string_value(json_object_get(sample, "stdin"));
    return run_program(input ? input : "", words);
}

static void expect_reply(const char *line, const json_t *sample, const char *output) {
    static const char *const keys[] = {"verdict", "diagnosis", "entry", "line"};
    json_t *reply = json_loads(output, 0, NULL);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const json_t *expected = json_object_get(sample, keys[i]);
        cr_expect(!expected || json_equal(expected, json_object_get(reply, keys[i])), "%s%s", line,
                  output);
    }
    const char *says = json_string_value(json_object_get(sample, "says"));
    cr_expect(!says || strstr(output, says), "%s%s", line, output);
    json_decref(reply);
}

static void check_case(const char *line) {
    static const char *const by_status[] = {"correct", "incorrect", "unreadable", "undecided"};
    json_t *sample = json_loads(line, 0, NULL);
    cr_assert(sample, "%s", line);
    const Run run = run_case(sample);
    expect_reply(line, sample, run.output);
    cr_expect(run.status < 4 && text_equal(by_status[run.status],
                                           json_string_value(json_object_get(sample, "verdict"))),
              "exit %d: %s%s", run.status, line, run.errors);
    json_decref(sample);
}

static const char *path_of(const char *name) {
    return arena_format(test_arena(), "%s/tests/cases/%s.jsonl", TEST_ROOT, name);
}

// Every `stride`th case from `first`, so that a long file can be shared among processes.
static void check_file(const char *name, size_t first, size_t stride) {
    FILE *file = fopen(path_of(name), "r");
    cr_assert(file);
    char *line = NULL;
    size_t capacity = 0, count = 0;
    for (; getline(&line, &capacity, file) > 0; count++) {
        if (count % stride == first) {
            check_case(line);
        }
    }
    free(line);
    fclose(file);
    cr_expect_gt(count, first);
}

Test(cases, answers_first_half) {
    check_file("answers", 0, 2);
}

Test(cases, answers_second_half) {
    check_file("answers", 1, 2);
}

Test(cases, traps) {
    check_file("traps", 0, 1);
}

Test(cases, the_exercises_key) {
    check_file("exercises", 0, 1);
}

static const char *const form_files[] = {"exercise-forms-01-15", "exercise-forms-16-34"};

Test(cases, other_forms_of_exercises_1_to_15) {
    check_file(form_files[0], 0, 1);
}

Test(cases, other_forms_of_exercises_16_to_34_first_half) {
    check_file(form_files[1], 0, 2);
}

Test(cases, other_forms_of_exercises_16_to_34_second_half) {
    check_file(form_files[1], 1, 2);
}

static Names lines_of(const char *text) {
    Names lines = {0};
    for (const char *line = text; *line; line += strspn(line, "\n")) {
        const size_t length = strcspn(line, "\n");
        ARENA_PUSH(test_arena(), lines.items, lines.count, arena_copy(test_arena(), line, length));
        line += length;
    }
    return lines;
}

// One process marks a whole sheet, and keeps each question's system and points between answers.
Test(cases, earlier_answers_on_a_sheet_change_no_verdict) {
    for (size_t i = 0; i < COUNT_OF(form_files); i++) {
        const Names cases = lines_of(test_contents(path_of(form_files[i])).chars);
        Text sheet = text_new(test_arena());
        for (size_t k = 0; k < 2 * cases.count; k++) {
            json_t *sample = json_loads(cases.items[k % cases.count], 0, NULL);
            const char *command = NULL, *number = NULL, *part = NULL, *answer = NULL;
            cr_assert_eq(
                json_unpack(sample, "{s[ssss]}", "args", &command, &number, &part, &answer), 0);
            text_format(&sheet, "%s %s: %s\n", number, part, answer);
            json_decref(sample);
        }
        const Names replies =
            lines_of(RUN_WITH_INPUT(sheet.chars, "check", "--json", "--sheet", "-").output);
        cr_assert_eq(replies.count, 2 * cases.count);
        for (size_t k = 0; k < replies.count; k++) {
            json_t *sample = json_loads(cases.items[k % cases.count], 0, NULL);
            expect_reply(cases.items[k % cases.count], sample, replies.items[k]);
            json_decref(sample);
        }
    }
}

// An object whose keys are such as "2.14 eom correct".
static json_t *forms_tried(void) {
    json_t *tried = json_object();
    for (size_t i = 0; i < COUNT_OF(form_files); i++) {
        const Names cases = lines_of(test_contents(path_of(form_files[i])).chars);
        for (size_t k = 0; k < cases.count; k++) {
            json_t *sample = json_loads(cases.items[k], 0, NULL);
            const char *command = NULL, *number = NULL, *part = NULL, *verdict = NULL;
            cr_assert_eq(json_unpack(sample, "{s[sss] ss}", "args", &command, &number, &part,
                                     "verdict", &verdict),
                         0);
            json_object_set_new(
                tried, arena_format(test_arena(), "%s %s %s", number, part, verdict), json_true());
            json_decref(sample);
        }
    }
    return tried;
}

Test(cases, every_part_has_a_right_and_a_wrong_form) {
    json_t *tried = forms_tried(), *list = json_loads(RUN("list", "--json").output, 0, NULL);
    const json_t *exercises = json_object_get(list, "exercises");
    cr_expect_gt(json_array_size(exercises), 0);
    for (size_t i = 0; i < json_array_size(exercises); i++) {
        const json_t *exercise = json_array_get(exercises, i);
        const json_t *parts = json_object_get(exercise, "parts");
        for (size_t k = 0; k < 2 * json_array_size(parts); k++) {
            const char *key = arena_format(
                test_arena(), "%s %s %s", json_string_value(json_object_get(exercise, "number")),
                json_string_value(json_array_get(parts, k / 2)), k % 2 ? "incorrect" : "correct");
            cr_expect(json_object_get(tried, key), "no case for %s", key);
        }
    }
    json_decref(list);
    json_decref(tried);
}
