#include <criterion/criterion.h>

#include "base/fields.h"
#include "support/program.h"

static bool read_text(const char *text, Fields *fields, Error *error) {
    return fields_read(test_arena(), (Source){"f", text}, (Span){0, strlen(text)}, fields, error);
}

Test(fields, keys_are_normalised_and_values_continue) {
    Fields fields = {0};
    Error error = {0};
    cr_assert(read_text("# note\nGeneralized Force :\ta, # one\n  b\n\nlet: c", &fields, &error));
    cr_assert_eq(fields.count, 2);
    cr_expect_str_eq(fields.items[0].key, "generalized-force");
    const Fields parts = field_split(test_arena(), &fields.items[0], ",");
    cr_assert_eq(parts.count, 2);
    cr_expect_str_eq(parts.items[1].value, "b");
}

Test(fields, an_error_points_at_its_column_in_the_file) {
    Fields fields = {0};
    Error error = {0};
    cr_assert(read_text("a: 1\nb: x,\n  θ̇, bad\n", &fields, &error));
    field_error(&field_split(test_arena(), &fields.items[1], ",").items[2], &error, "No.");
    cr_expect_str_eq(error_describe(test_arena(), &error),
                     "f:3:6: No.\n      θ̇, bad\n         ^~~");
}

Test(fields, a_line_without_a_key_is_refused) {
    Fields fields = {0};
    Error error = {0};
    cr_expect_not(read_text("a: 1\nm = 2\n", &fields, &error));
    cr_expect_eq(error.line, 2);
}
