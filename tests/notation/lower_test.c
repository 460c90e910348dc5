// What texts come to. Each is compared numerically with a value written out in plain scalars.
#include <criterion/criterion.h>

#include "../support/notation.h"
#include "examples.h"

Test(lower, functions) {
    static const Example examples[] = {
        {"sec x + csc x + cot x", "1/cos(x) + 1/sin(x) + 1/tan(x)"},
        {"sech x + csch x + coth x", "1/cosh(x) + 1/sinh(x) + 1/tanh(x)"},
        {"[asec 2, acsc 2, acot 1, cot(pi/2)]", "[pi/3, pi/6, pi/4, 0]"},
        {"[asech(1/2), acsch 1, acoth 2]", "[log(2 + sqrt(3)), log(1 + sqrt(2)), log(3)/2]"},
        {"[atan2(1, -1), atan2(-1, -1), atan2(0, -a), atan2(0, a)]", "[3*pi/4, -3*pi/4, pi, 0]"},
        {"[cbrt(-8), log10(1000), log2(8), ln e, sign(-a)]", "[-2, 3, 3, 1, -1]"},
        {"[max(1, 3, 2), min(a, a + b)]", "[3, a]"},
        {"sin 30°", "1/2"},
        {"-2^2 + 2^3^2", "508"},
        {"0.1 + 0.2", "3/10"},
    };
    expect_values(test_usual_scope, examples, COUNT_OF(examples));
}

Test(lower, matrix_algebra) {
    static const Example examples[] = {
        {"A q", "[a*x + b*y; x^2 + y^2]"},
        {"A [1, 2]", "[a + 2*b; x + 2*y]"},
        {"[1, 2] A", "[a + 2*x, b + 2*y]"},
        {"[1, 2]^T A [1, 0]", "a + 2*x"},
        {"q + [1, 2]", "[x + 1; y + 2]"},
        {"q q^T", "[x^2, x*y; x*y, y^2]"},
        {"2 A/m - A", "[a*(2/m - 1), b*(2/m - 1); x*(2/m - 1), y*(2/m - 1)]"},
        {"S^T u", "[a*x + a*l; b*y + b*l]"},
        {"inv(A) A + A^0", "[2, 0; 0, 2]"},
        {"[1, 1; 0, 1]^-3", "[1, -3; 0, 1]"},
        {"[det A, trace(A)]", "[a*y - b*x, a + y]"},
        {"[q·q, q^2, |q|, norm(q), dot(q, [1, 2])]",
         "[x^2 + y^2, x^2 + y^2, sqrt(x^2 + y^2), sqrt(x^2 + y^2), x + 2*y]"},
        {"q·A·q", "a*x^2 + b*x*y + x^2*y + y^3"},
        {"u×[1, 0, 0]", "[0; l; -b]"},
        {"sin(q^T q) + m[a + b]^2", "sin(x^2 + y^2) + m*(a + b)^2"},
        {"x^T", "x"},
        {"diag(q)", "[x, 0; 0, y]"},
        {"diag(A, 1)", "[a, b, 0; x, y, 0; 0, 0, 1]"},
        {"[A, q]", "[a, b, x; x, y, y]"},
        {"[q'; 1]", "[x'; y'; 1]"},
        {"[A, 0; 0, 1]", "[a, b, 0; x, y, 0; 0, 0, 1]"},
    };
    expect_values(test_usual_scope, examples, COUNT_OF(examples));
}

Test(lower, derivatives) {
    static const Example examples[] = {
        {"psi'", "omega"},
        {"d/dt(x sin psi)", "x'*sin(omega*t) + omega*x*cos(omega*t)"},
        {"∂/∂t(x t)", "x"},
        {"A'", "[0, 0; x', y']"},
        {"d/dt ∂L/∂x' - ∂L/∂x", "m*x'' + k*x"},
        {"∂(x^2 y)/∂q", "[2*x*y; x^2]"},
        {"partial([x y, x, 1], q)", "[y, x; 1, 0; 0, 0]"},
        {"∂A/∂x", "[0, 0; 1, 0]"},
    };
    expect_values(test_usual_scope, examples, COUNT_OF(examples));
}

Test(lower, authors_functions) {
    static const Example examples[] = {
        {"@T - @L", "k*x^2/2"},
        {"@mass-matrix q", "[m*x; m*y]"},
        {"subs(x - 2y, q, [y, x])", "y - 2*x"},
        {"subs(A, x, 0)", "[a, b; 0, y]"},
        {"linear(theta'' cos theta + theta'^2 + sin theta, theta)", "theta'' + theta"},
        {"linear(sin(theta) + x^2, theta, pi)", "pi - theta + x^2"},
        {"[entry(S, 3, 2), entry(u, 3)]", "[b, l]"},
        {"row(S, 3)", "[a, b]"},
        {"column(S, 2)", "[0; y; b]"},
        {"identity(2)", "[1, 0; 0, 1]"},
        {"solve(m x'' + k x, x'')", "-k*x/m"},
        {"solve([x + y = a, x - y = b], q)", "[(a + b)/2; (a - b)/2]"},
        {"integral(m (x - a)^2/l, x, 0, l)", "m*(l^2/3 - a*l + a^2)"},
        {"integral([1, x^3 sin y], x, a, b)", "[b - a, (b^4 - a^4)*sin(y)/4]"},
    };
    expect_values(test_usual_scope, examples, COUNT_OF(examples));
}

Test(lower, authors_mistakes) {
    static const Refusal examples[] = {
        {"@nothing", "@nothing", "no quantity"},
        {"entry(A, 3, 1)", "3", "from 1 to 2"},
        {"subs(x, q, u)", "u", "2, not 3"},
        {"solve(x^2 - 1, x)", "x^2 - 1", "linear"},
        {"solve(x + y, q)", "solve(x + y, q)", "as many equations"},
        {"integral(abs(x), x, -1, 1)", "abs(x)", "polynomial"},
        {"integral(1/x, x, 1, 2)", "1/x", "polynomial"},
        {"integral(x', t, 0, 1)", "x'", "polynomial"},
    };
    expect_refusals(test_usual_scope, (ParseOptions){.authoring = true}, examples,
                    COUNT_OF(examples));
}
