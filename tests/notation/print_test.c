#include <criterion/criterion.h>
#include <string.h>

#include "../support/notation.h"
#include "../support/program.h"
#include "draw/typeset.h"
#include "examples.h"
#include "notation/print.h"

Test(print, latex) {
    static const Example examples[] = {
        {"m l^2 theta''/2", "\\frac{m l^{2} \\ddot{\\theta}}{2}"},
        {"sin(theta)^2 phi'", "\\sin^{2} \\theta \\, \\dot{\\phi}"},
        {"cos theta t", "\\cos\\left(\\theta\\right) \\, t"},
        {"(sin x cos(y)^2) a sin x", "\\sin x \\, \\cos^{2}\\left(y\\right) \\, a \\sin x"},
        {"sin(2x) cos(x)^-1", "\\sin\\left(2 x\\right) \\left(\\cos x\\right)^{-1}"},
        {"((a)) (b l) - (a - b)", "a b l - \\left(a - b\\right)"},
        {"x*2*(1/2)", "x \\cdot 2 \\cdot \\frac{1}{2}"},
        {"(a/b)^2 sqrt(x) |y|", "\\left(\\frac{a}{b}\\right)^{2} \\sqrt{x} \\left|y\\right|"},
        {"1e-3 exp(-k t)", "1 \\cdot 10^{-3} e^{-k t}"},
        {"[a, -b; x, y]^T", "\\begin{bmatrix}a & -b \\\\ x & y\\end{bmatrix}^{T}"},
        {"d/dt(m x')", "\\frac{d}{dt}\\left(m \\dot{x}\\right)"},
        {"partial(L, q')", "\\frac{\\partial L}{\\partial \\dot{q}}"},
        {"u·(u×u)", "u \\cdot \\left(u \\times u\\right)"},
        {"x = 0; y >= ±1", "x = 0 \\\\ y \\ge \\pm 1"},
        {"0, pi", "0,\\; \\pi"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const Syntax *syntax = read_syntax(test_usual_scope(test_arena()), examples[i].typed);
        const char *latex = print_syntax(test_arena(), syntax, FORM_LATEX);
        Error error = {0};
        cr_expect_str_eq(latex, examples[i].expected, "%s", latex);
        cr_expect(typeset_check(latex, &error), "%s cannot be typeset", latex);
    }
}

Test(print, names) {
    static const Example examples[] = {
        {"theta1'", "\\dot{\\theta}_{1}"},
        {"p_theta1", "p_{\\theta_{1}}"},
        {"k_B", "k_{B}"},
        {"v_max", "v_{\\mathrm{max}}"},
        {"Mbar", "\\bar{M}"},
        {"Sdot", "\\dot{S}"},
        {"delta_x'", "\\delta \\dot{x}"},
        {"x'''", "x'''"},
        {"mass", "\\mathrm{mass}"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        cr_expect_str_eq(print_name_latex(test_arena(), examples[i].typed), examples[i].expected);
    }
}

Test(print, expressions_keep_their_order_and_gather_their_signs) {
    static const Example examples[] = {
        {"m*l^2*theta'' + m*g*l*sin(theta)", "m*l^2*theta'' + m*g*l*sin(theta)"},
        {"a + b*(-x)/l", "a - b*x/l"},
        {"9.81 x^(1/2) - 3/10", "9.81*sqrt(x) - 3/10"},
        {"(-2)^x + (x^2)^y", "(-2)^x + (x^2)^y"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const Value value = read_value_of(test_usual_scope(test_arena()), examples[i].typed);
        cr_expect_str_eq(print_expr(test_arena(), value.matrix.entries[0], FORM_TEXT),
                         examples[i].expected);
    }
}

Test(print, rates_by_another_variable_have_primes) {
    Pool *pool = pool_new(test_arena());
    Scope *scope = scope_new(pool, expr_symbol(pool, "x", ROLE_TIME));
    scope_declare(scope, expr_symbol(pool, "y", ROLE_VARYING));
    const Syntax *syntax = read_syntax(scope, "dy/dx + d/dx(x y(x))");
    cr_expect_str_eq(print_syntax(test_arena(), syntax, FORM_TEXT), "y' + d/dx(x*y)");
    const Expr *slope = read_value_of(scope, "y'(x)").matrix.entries[0];
    cr_expect_str_eq(print_expr(test_arena(), slope, FORM_LATEX), "y'");
}

Test(print, any_node_can_be_underlined) {
    const char *text = "a - b sin(x)^2 + (y + 1)/2 - d/dt(m x')";
    const Syntax *syntax = read_syntax(test_usual_scope(test_arena()), text);
    EXPECT_CONTAINS(print_marked(test_arena(), syntax, syntax->children[1]->span),
                    "a \\underline{-b \\sin^{2} x} + ");
    const SyntaxList nodes = syntax_nodes(test_arena(), syntax);
    for (size_t i = 0; i < nodes.count; i++) {
        const Span span = nodes.items[i]->span;
        const char *mark = strstr(print_marked(test_arena(), syntax, span), "\\underline");
        cr_expect(mark && !strstr(mark + 1, "\\underline"), "bytes %zu to %zu", span.start,
                  span.end);
    }
}
