// What is refused: the text, the part under the caret, and some words of the reason.
#include <criterion/criterion.h>

#include "../support/notation.h"
#include "examples.h"

static Scope *with_overlapping_names(Arena *arena) {
    return test_scope(arena, "", "ab bc a c m u x_i b eta beta", "one=two|two=2*one|bad=a + z");
}

static Scope *with_units(Arena *arena) {
    Scope *scope = test_usual_scope(arena);
    scope_find(scope, "omega")->symbol->symbol->dimension =
        (Dimension){.is_known = true, .power[BASE_TIME] = -1};
    return scope;
}

Test(refusal, an_argument_cut_short_by_a_space) {
    static const Refusal examples[] = {{"r cos omega t", "omega t", "cos(omega t)"},
                                       {"sin 2ω t", "2ω t", "sin(2 omega t)"}};
    expect_refusals(with_units, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(refusal, names) {
    static const Refusal examples[] = {
        {"m thetta'", "thetta'", "Did you mean theta?"},
        {"l2", "l2", "Did you mean l or l1?"},
        {"mgh", "mgh", "\"h\" in \"mgh\""},
        {"z", "z", "The names here are t, theta"},
        {"w t", "w", "omega"},
        {"sine(x)", "sine", "Did you mean sin?"},
        {"mT", "mT", "\"T\" in \"mT\""},
        {"E", "E", "not a known name"},
        {"m'", "m'", "m is constant"},
        {"2'", "2'", "constant"},
        {"theta(0)", "theta(0)", "one instant"},
        {"dx", "d", "d/dt"},
        {"@T", "@", "no meaning"},
        {"partial x/partial theta", "partial", "in brackets, as in partial(a, b)"},
        {"generic(x)", "generic", "not a known name"},
        {"floor(x)", "floor", "not available"},
    };
    expect_refusals(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(refusal, structure) {
    static const Refusal examples[] = {
        {"m (l x", "(", "never closed"},
        {"m l)", ")", "never opened"},
        {"(a]", "]", "does not match"},
        {"|x", "|", "never closed"},
        {"a +", "+", "missing after"},
        {"a * / b", "/", "missing before"},
        {"a,,b", ",", "missing before"},
        {"()", "()", "empty"},
        {"(a)_1", "_", "subscript"},
        {"x!", "!", "no meaning"},
        {"x € y", "€", "U+20AC"},
        {"\\foo x", "\\foo", "LaTeX command"},
        {"\\frac{a}", "\\frac{a}", "needs something"},
        {"sin", "sin", "needs an argument"},
        {"sin(x, y)", "sin(x, y)", "takes 1 argument"},
        {"∂L", "∂", "partial(L, q)"},
        {"[a, b; x]", "x", "Row 2 has 1 entry"},
        {"[x = 1, 2]", "2", "mix"},
    };
    expect_refusals(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(refusal, doubtful_text) {
    static const Refusal examples[] = {
        {"[1 0; 0 1]", "1 0", "comma"},
        {"[a 0; 0 b]", "a 0", "comma"},
        {"[a 1; b 2]", "a 1", "comma"},
        {"2 1/2", "2 1", "side by side"},
        {"2½", "½", "between a number and a fraction"},
        {"x.5", ".", "out of place"},
        {"e^-kt", "-kt", "exponent ends"},
        {"x^{2}^{3}", "^", "brackets"},
        {"[a, b]'", "[a, b]'", "^T"},
        {"log^-1 x", "log^-1", "inverse or a reciprocal"},
        {"dx/dt^2", "dx/dt^2", "same order"},
        {"dy/dx", "dy/dx", "not a function of x"},
    };
    expect_refusals(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(refusal, shapes) {
    static const Refusal examples[] = {
        {"q + u", "u", "column of 2 and a column of 3"},
        {"1 + A", "1 + A", "scalar and a 2 by 2 matrix"},
        {"A S", "S", "as many columns"},
        {"q q", "q", "dot(a, b)"},
        {"q = u", "q = u", "left side is a column of 2"},
        {"1/A", "A", "inverse"},
        {"S^-1", "S^-1", "square"},
        {"A^(1/2)", "A^(1/2)", "whole number"},
        {"[a, b; 2a, 2b]^-1", "[a, b; 2a, 2b]^-1", "singular"},
        {"2^q", "q", "scalar is wanted"},
        {"sin(q)", "sin(q)", "takes a scalar"},
        {"q·u", "q·u", "one length"},
        {"q×q", "q×q", "3 entries"},
        {"|A|", "|A|", "det(A)"},
        {"[A, u]", "[A, u]", "blocks do not fit"},
        {"∂A/∂q", "∂A/∂q", "not by a vector"},
        {"∂L/∂psi", "psi", "independent name"},
        {"inf", "inf", "Infinity"},
        {"x < 1", "x < 1", "inequality"},
        {"2 (x = 1)", "(x = 1)", "not an equation"},
    };
    expect_refusals(test_usual_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(refusal, overlapping_names) {
    static const Refusal examples[] = {
        {"abc", "abc", "more than one way"},
        {"mu", "mu", "write m*u"},
        {"ξ", "ξ", "not a known name"},
    };
    expect_refusals(with_overlapping_names, (ParseOptions){0}, examples, COUNT_OF(examples));
}

Test(refusal, without_a_system) {
    static const Refusal examples[] = {
        {"speed", "speed", "one letter"},
        {"d/dt(a b)", "d/dt(a b)", "known to vary"},
    };
    expect_refusals(test_open_scope, (ParseOptions){0}, examples, COUNT_OF(examples));
}
