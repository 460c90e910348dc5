#include "examples.h"

#include <criterion/criterion.h>
#include <string.h>

#include "../support/program.h"
#include "base/text.h"
#include "notation/lower.h"
#include "notation/print.h"
#include "numeric/survey.h"

void expect_readings(ScopeMaker *make, ParseOptions options, const Example *examples,
                     size_t count) {
    Arena *arena = test_arena();
    for (const Example *example = examples; example < examples + count; example++) {
        SyntaxList readings = {0};
        Error error = {0};
        Text found = text_new(arena);
        const bool is_read = parse(arena, make(arena), example->typed, options, &readings, &error);
        for (size_t i = 0; is_read && i < readings.count; i++) {
            text_format(&found, "%s%s", i ? " | " : "",
                        print_syntax(arena, readings.items[i], FORM_TEXT));
        }
        cr_expect(text_equal(found.chars, example->expected), "%s\n  gives %s\n  not   %s",
                  example->typed, is_read ? found.chars : error.message, example->expected);
    }
}

void expect_refusals(ScopeMaker *make, ParseOptions options, const Refusal *examples,
                     size_t count) {
    Arena *arena = test_arena();
    for (const Refusal *example = examples; example < examples + count; example++) {
        Scope *scope = make(arena);
        SyntaxList readings;
        Matrix value;
        Error error = {0};
        const bool is_read = parse(arena, scope, example->typed, options, &readings, &error) &&
                             lower_equations(scope, readings.items[0], &value, &error);
        const char *marked =
            arena_copy(arena, example->typed + error.span.start, error.span.end - error.span.start);
        cr_expect(!is_read && text_equal(marked, example->marked) &&
                      strstr(error.message, example->reason),
                  "%s\n  at \"%s\": %s", example->typed, marked,
                  is_read ? "accepted" : error.message);
    }
}

const Syntax *read_syntax(Scope *scope, const char *text) {
    const Field field = field_make("test", text);
    const Syntax *syntax = NULL;
    Error error = {0};
    const bool is_read = parse_field(test_arena(), scope, &field, &syntax, &error);
    cr_assert(is_read, "%s: %s", text, error.message);
    return syntax;
}

Value read_value_of(Scope *scope, const char *text) {
    Value value;
    Error error = {0};
    const bool is_lowered = lower_value(scope, read_syntax(scope, text), &value, &error);
    cr_assert(is_lowered, "%s: %s", text, error.message);
    return value;
}

void expect_values(ScopeMaker *make, const Example *examples, size_t count) {
    Arena *arena = test_arena();
    for (const Example *example = examples; example < examples + count; example++) {
        Scope *scope = make(arena);
        const Matrix found = read_value_of(scope, example->typed).matrix;
        const Matrix expected = read_value_of(scope, example->expected).matrix;
        const bool is_same =
            found.rows == expected.rows && found.columns == expected.columns &&
            survey_zero(NULL, matrix_subtract(found, expected), EFFORT_GLANCE) == FINDING_HOLDS;
        cr_expect(is_same, "%s\n  gives %s\n  not   %s", example->typed,
                  print_matrix(arena, found, FORM_TEXT), example->expected);
    }
}
