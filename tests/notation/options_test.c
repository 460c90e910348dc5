// Labels, and half-typed input.
#include <criterion/criterion.h>

#include "../support/notation.h"
#include "examples.h"

Test(parse_options, labels) {
    static const Example examples[] = {
        {"L = x", "L = x"},
        {"V(θ, θ̇) = x", "V = x"},
        {"ω_1 = a, ω_2 = b", "omega1 = a, omega2 = b"},
        {"omega^2 = a", "omega^2 = a"},
        {"mass-matrix = m", "mass-matrix = m"},
        {"SᵀF = x", "S^T F = x"},
        {"\\dot{S} = x", "S' = x"},
        {"{z_1 = a, z_2 = b}", "z1 = a, z2 = b"},
        {"x - y = 0", "x - y = 0"},
        {"2x = 1", "2*x = 1"},
    };
    expect_readings(test_usual_scope, (ParseOptions){.labels = true}, examples, COUNT_OF(examples));
}

Test(parse_options, unfinished) {
    static const Example examples[] = {
        {"m (l + sin(x", "m*(l + sin(x))"},
        {"m l +", "m*l"},
        {"x^", "x"},
        {"x =", "x"},
        {"m sin(", "m"},
        {"m the", "m"},
        {"|x", "abs(x)"},
        {"[a, b; x", "[a, b; x, ]"},
        {"[a, b;", "[a, b]"},
        {"m \\fra", "m"},
        {"m + \\frac{a}{", "m"},
        {"d/dt(m x", "d/dt(m*x)"},
    };
    expect_readings(test_usual_scope, (ParseOptions){.unfinished = true}, examples,
                    COUNT_OF(examples));
}

Test(parse_options, unfinished_keeps_earlier_faults) {
    static const Refusal examples[] = {
        {"z + x", "z", "not a known name"},
        {"a * / b +", "/", "missing before"},
    };
    expect_refusals(test_usual_scope, (ParseOptions){.unfinished = true}, examples,
                    COUNT_OF(examples));
}
