// What the fuzzer has found.
#include <criterion/criterion.h>

#include "../support/notation.h"
#include "examples.h"

Test(notation_findings, readings) {
    static const Example examples[] = {
        {"(d/dt(a + x))^2 + (d/dt x)", "(d/dt(a + x))^2 + x'"},
        {"([x])'", "x'"},
    };
    expect_readings(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}
