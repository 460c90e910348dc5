// What the fuzzer has found.
#include <criterion/criterion.h>

#include "../support/notation.h"
#include "examples.h"
#include "support/program.h"

Test(notation_findings, readings) {
    static const Example examples[] = {
        {"(d/dt(a + x))^2 + (d/dt x)", "(d/dt(a + x))^2 + x'"},
        {"([x])'", "x'"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(notation_findings, a_colon_after_a_hash_is_no_tag) {
    SyntaxList readings = {0};
    Error error = {0};
    cr_expect_not(parse(test_arena(), test_usual_scope(test_arena()), "a#b: x = 1",
                        (ParseOptions){0}, &readings, &error));
    cr_expect_eq(error.span.start, 1, "%s", error.message);
}
