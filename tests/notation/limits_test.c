// Large input is read, and hostile input is refused.
#include <criterion/criterion.h>
#include <string.h>

#include "../support/notation.h"
#include "../support/program.h"
#include "base/text.h"
#include "notation/lower.h"
#include "notation/parse.h"

// `before` and `after` are each repeated around `middle`.
static const char *repeated(const char *before, const char *middle, const char *after,
                            size_t count) {
    Text text = text_new(test_arena());
    for (size_t i = 0; i < count; i++) {
        text_add(&text, before);
    }
    text_add(&text, middle);
    for (size_t i = 0; i < count; i++) {
        text_add(&text, after);
    }
    return text.chars;
}

// The error's message, or "" if the text has a value.
static const char *fault_in(Scope *scope, const char *text) {
    SyntaxList readings;
    Matrix value;
    Error error = {0};
    const bool is_read =
        parse(test_arena(), scope, text, (ParseOptions){.authoring = true}, &readings, &error) &&
        lower_equations(scope, readings.items[0], &value, &error);
    return arena_format(test_arena(), "%s", is_read ? "" : error.message);
}

Test(notation_limits, hostile_input_is_refused) {
    static const struct {
        const char *before, *middle, *after;
        size_t count;
        const char *reason;
    } cases[] = {
        {"(", "x", ")", 5000, "nested"},
        {"{", "x", "}", 5000, "nested"},
        {"\\frac", "x", "1", 5000, "nested"},
        {"\\dot", " x", "", 5000, "nested"},
        {"Subscript[", "x", ",1]", 5000, "nested"},
        {"\\begin{matrix}", "x", "", 5000, "nested"},
        {"sin ", "x", "", 5000, "nested"},
        {"|", "x", "|", 5000, "nested"},
        {"- ", "x", "", 5000, "nested"},
        {"x^", "x", "", 5000, "nested"},
        {"x^-", "x", "", 5000, "nested"},
        {"", "x", "'", 5000, "too long"},
        {"", "(x)", "'", 5000, "too long"},
        {"", "x", "'", 50, "order"},
        {"d/dt(", "sin(x)", ")", 50, "order"},
        {"", "x", "/x", 5000, "too long"},
        {"", "A", "·A", 5000, "too long"},
        {"", "A", "^T", 5000, "too long"},
        {"", "x", "x", 5000, "too long"},
        {"", "", "sin1sin1sin1sin1sin1sin1sin1sin1 ", 20000, "too long"},
        {"", "1", "1", 5000, "digits"},
        {"", "x", "+x", PARSE_MAX_TOKENS / 2 + 1, "too long"},
        {"", "x", " ", PARSE_MAX_BYTES, "too long"},
        {"[", "1", ",1]", 200, "at most 200"},
        {"(1 < ", "x", " < 2)", 50, "no place"},
        {"", "A^1000000", "", 0, "whole number up to"},
        {"", "identity(200)", " + identity(200)", 500, "too large"},
        {"", "identity(200)^64", "", 0, "too large"},
        {"", "identity(200)^-1", "", 0, "too large"},
        {"", "x \xff", "", 0, "UTF-8"},
        {"", "x \xce", "", 0, "UTF-8"},
        {"", "x\x1b[2J", "", 0, "control"},
        {"", "", "", 0, "nothing to read"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text =
            repeated(cases[i].before, cases[i].middle, cases[i].after, cases[i].count);
        const char *fault = fault_in(test_usual_scope(test_arena()), text);
        cr_expect(strstr(fault, cases[i].reason), "%.40s: %s", text, fault);
    }
}

Test(notation_limits, a_full_pool_is_an_error) {
    Scope *scope = test_usual_scope(test_arena());
    pool_limit(scope_pool(scope), 100);
    EXPECT_CONTAINS(fault_in(scope, "diff(sin(x y)/cos(x + y), t, 6)"), "too large");
}

Test(notation_limits, a_long_chain_of_abbreviations_is_an_error) {
    Text chain = text_new(test_arena());
    for (size_t i = 0; i < 5000; i++) {
        text_format(&chain, "c%zu=c%zu(t) + 1|", i, i + 1);
    }
    EXPECT_CONTAINS(fault_in(test_scope(test_arena(), "c5000", "", chain.chars), "c0"),
                    "too deeply");
}

Test(notation_limits, large_real_input_is_read) {
    const size_t count = 75;
    Text angles = text_new(test_arena()), masses = text_new(test_arena());
    Text equations = text_new(test_arena());
    for (size_t i = 0; i < count; i++) {
        text_format(&angles, "theta%zu ", i);
        text_format(&masses, "m%zu ", i);
        for (size_t j = 0; j < count; j++) {
            text_format(&equations, "+ m%zu theta%zu'' cos(theta%zu - theta%zu) - theta%zu'^2/2 ",
                        j, j, i, j, j);
        }
        text_add(&equations, "= 0;\n");
    }
    cr_assert_gt(equations.length, 290000);
    cr_expect_str_empty(
        fault_in(test_scope(test_arena(), angles.chars, masses.chars, ""), equations.chars));
    cr_expect_str_empty(fault_in(test_usual_scope(test_arena()),
                                 repeated("-(1 + 2 ", "x", "^2)", PARSE_MAX_DEPTH / 2)));
}

Test(notation_limits, many_doubtful_slashes_keep_the_likely_readings) {
    SyntaxList readings;
    Error error = {0};
    const char *text = repeated("1/2mx + a/2m + ", "1", "", 20);
    cr_assert(parse(test_arena(), test_usual_scope(test_arena()), text, (ParseOptions){0},
                    &readings, &error));
    cr_expect_eq(readings.count, 4);
}
