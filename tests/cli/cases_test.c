// The files in tests/cases, through the real program: a JSON object a line, with `args`, optional
// `stdin`, and the `verdict`, `diagnosis`, `entry` and `line` that must come back.
#include <criterion/criterion.h>
#include <jansson.h>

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

static void check_case(const char *line) {
    static const char *const by_status[] = {"correct", "incorrect", "unreadable", "undecided"};
    static const char *const keys[] = {"verdict", "diagnosis", "entry", "line"};
    json_t *sample = json_loads(line, 0, NULL);
    cr_assert(sample, "%s", line);
    const Run run = run_case(sample);
    json_t *reply = json_loads(run.output, 0, NULL);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const json_t *expected = json_object_get(sample, keys[i]);
        cr_expect(!expected || json_equal(expected, json_object_get(reply, keys[i])), "%s%s%s",
                  line, run.output, run.errors);
    }
    cr_expect(run.status < 4 && text_equal(by_status[run.status],
                                           json_string_value(json_object_get(sample, "verdict"))),
              "exit %d: %s", run.status, line);
    json_decref(reply);
    json_decref(sample);
}

// Every `stride`th case from `first`, so that a long file can be shared among processes.
static void check_file(const char *name, size_t first, size_t stride) {
    FILE *file = fopen(arena_format(test_arena(), "%s/tests/cases/%s.jsonl", TEST_ROOT, name), "r");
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
