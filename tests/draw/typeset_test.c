#include "draw/typeset.h"

#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "support/program.h"

static const char *display(const char *latex, int width, Charset charset) {
    return grid_text(test_arena(), typeset_display(test_arena(), latex, width, charset).grid);
}

static void expect_display(const char *latex, int width, Charset charset, const char *expected) {
    const char *actual = display(latex, width, charset);
    cr_expect_str_eq(actual, expected, "%s gave\n%s", latex, actual);
}

Test(typeset, sets_one_line_in_unicode_and_as_typed) {
    static const char *const cases[][3] = {
        {"m l^2 \\ddot{\\theta} + mgl\\sin\\theta=0", "m l² θ̈ + mgl sin θ = 0",
         "m l^2 theta'' + mgl sin theta = 0"},
        {"\\dot{\\theta}_{1}^{2}", "θ̇₁²", "theta1'^2"},
        {"\\dot{q_i}", "q̇ᵢ", "q_i'"},
        {"S^\\top F_c + S^{\\mathsf{T}}F_a", "Sᵀ F_c + SᵀF_a", "S^T F_c + S^T F_a"},
        {"-a - (-b)", "−a − (−b)", "-a - (-b)"},
        {"\\sin^2\\phi \\cos\\left(2x\\right)", "sin² φ cos(2x)", "sin^2 phi cos(2x)"},
        {"M^{-1} e^{-\\gamma t}", "M⁻¹ e^(−γt)", "M^(-1) e^(-gamma t)"},
        {"\\frac12 m v^2", "½ m v²", "(1/2) m v^2"},
        {"\\frac{d}{dt}\\frac{\\partial L}{\\partial\\dot q}", "d/dt (∂L/∂q̇)",
         "d/dt (partial L/partial q')"},
        {"\\delta q \\cdot \\mathbf{F}", "δq · F", "delta q . F"},
        {"\\begin{bmatrix} a & b \\\\ c & d \\end{bmatrix}", "[a, b; c, d]", "[a, b; c, d]"},
        {"\\bar{M} \\text{ if $x>0$, else } 9.81\\,\\mathrm{kg}", "M̄ if x > 0, else 9.81 kg",
         "Mbar if x > 0, else 9.81 kg"},
        {"θ ≤ π", "θ ≤ π", "theta <= pi"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error = {0};
        cr_expect(typeset_check(cases[i][0], &error), "%s", error.message);
        cr_expect_str_eq(typeset_text(test_arena(), cases[i][0], CHARSET_UNICODE), cases[i][1]);
        cr_expect_str_eq(typeset_text(test_arena(), cases[i][0], CHARSET_ASCII), cases[i][2]);
    }
}

Test(typeset, keeps_the_meaning_when_it_flattens) {
    static const char *const cases[][2] = {
        {"\\frac{a+b}{c}", "(a + b)/c"},
        {"\\frac{p^2}{2m}", "p²/(2m)"},
        {"\\frac{g}{l}\\sin x", "(g/l) sin x"},
        {"\\sin\\frac{x}{2}", "sin (x/2)"},
        {"\\frac{\\sin x}{2}", "(sin x)/2"},
        {"\\frac{a}{\\frac{b}{c}}", "a/(b/c)"},
        {"\\frac{\\frac{a}{b}}{c}", "(a/b)/c"},
        {"\\frac{a}{b}^2", "(a/b)²"},
        {"{x^2}^3", "(x²)³"},
        {"x^{a+b} y", "x^(a+b) y"},
        {"\\sqrt{2g} h", "√(2g) h"},
        {"\\dot{a+b}", "(a + b)'"},
        {"2\\frac{1}{2}", "2 (½)"},
        {"\\frac{a}{d m}", "a/(d m)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_str_eq(typeset_text(test_arena(), cases[i][0], CHARSET_UNICODE), cases[i][1]);
    }
}

Test(typeset, stacks_fractions_inside_stretched_brackets) {
    const char *latex = "\\omega^2 = (\\frac{a+b}{c})^2 \\tag{4}";
    expect_display(latex, 80, CHARSET_UNICODE,
                   "     ⎛a + b⎞²\n"
                   "ω² = ⎜─────⎟     (4)\n"
                   "     ⎝  c  ⎠\n");
    expect_display(latex, 80, CHARSET_ASCII,
                   "          / a + b \\^2\n"
                   "omega^2 = | ----- |      (4)\n"
                   "          \\   c   /\n");
    cr_expect_eq(typeset_display(test_arena(), latex, 80, CHARSET_UNICODE).baseline, 1);
}

Test(typeset, sets_sums_integrals_roots_and_raised_powers) {
    expect_display("\\sum_{i=1}^N m_i \\int_0^T \\sqrt{1+x}\\,e^{-at} dt", 80, CHARSET_UNICODE,
                   " N     ⌠T  _____  −at\n"
                   " ∑  mᵢ ⎮  √1 + x e    dt\n"
                   "i=1    ⌡0\n");
    expect_display("\\sqrt{\\frac{g}{l}}", 80, CHARSET_UNICODE,
                   " ┌──\n"
                   " │ g\n"
                   " │ ─\n"
                   "╲│ l\n");
}

Test(typeset, aligns_rows_on_their_relations) {
    expect_display("T + V &= E \\\\ &= 2 \\\\", 80, CHARSET_UNICODE,
                   "T + V = E\n"
                   "      = 2\n");
}

Test(typeset, rules_under_the_term_at_fault) {
    expect_display("a \\underline{- 2 b} + c", 80, CHARSET_ASCII,
                   "a - 2 b + c\n"
                   "  ^^^^^\n");
    expect_display("\\frac{\\underline{x}}{y}", 80, CHARSET_UNICODE, "x\n▔\n─\ny\n");
}

Test(typeset, breaks_before_operators) {
    expect_display("aaaaaaaa + bbbbbbbb = cccc + dddd", 28, CHARSET_ASCII,
                   "aaaaaaaa + bbbbbbbb\n"
                   "  = cccc + dddd\n");
    expect_display("y = aaaaaaaa - bbbbbbbb - cccc", 20, CHARSET_ASCII,
                   "y = aaaaaaaa\n"
                   "  - bbbbbbbb - cccc\n");
    expect_display("\\alpha \\beta \\gamma \\omega", 18, CHARSET_ASCII,
                   "alpha beta gamma\n"
                   "  * omega\n");
}

Test(typeset, wraps_then_lists_the_entries_of_a_wide_matrix) {
    const char *latex = "\\begin{bmatrix} aaaaaaaaaa + bbbbbbbbbb & 1 \\\\ 0 & cccccccccc + "
                        "dddddddddd \\end{bmatrix}";
    expect_display(latex, 60, CHARSET_UNICODE,
                   "⎡ aaaaaaaaaa + bbbbbbbbbb              1            ⎤\n"
                   "⎣            0              cccccccccc + dddddddddd ⎦\n");
    expect_display(latex, 44, CHARSET_UNICODE,
                   "⎡ aaaaaaaaaa       1              ⎤\n"
                   "⎢   + bbbbbbbbbb                  ⎥\n"
                   "⎢                                 ⎥\n"
                   "⎢ 0                cccccccccc     ⎥\n"
                   "⎣                    + dddddddddd ⎦\n");
    expect_display(latex, 38, CHARSET_UNICODE,
                   "row 1, col 1: aaaaaaaaaa + bbbbbbbbbb\n"
                   "row 1, col 2: 1\n"
                   "row 2, col 1: 0\n"
                   "row 2, col 2: cccccccccc + dddddddddd\n");
}

Test(typeset, lists_entries_rather_than_split_their_products) {
    expect_display(
        "\\begin{bmatrix} r \\sin\\theta \\sin\\phi & r \\cos\\theta \\cos\\phi \\end{bmatrix}", 42,
        CHARSET_ASCII,
        "entry 1: r sin theta sin phi\n"
        "entry 2: r cos theta cos phi\n");
}

Test(typeset, reports_what_it_cannot_set) {
    static const struct {
        const char *latex, *message;
        size_t start;
    } cases[] = {
        {"a + \\foo b", "does not know \\foo", 4},
        {"\\text{a \\foo}", "does not know \\foo", 8},
        {"x^{2", "never closed", 2},
        {"a}", "closes nothing", 1},
        {"\\frac{a}", "argument is missing", 8},
        {"\\left( a", "no \\right", 0},
        {"\\begin{tikz} a \\end{tikz}", "does not know \\begin{tikz}", 0},
        {"\\begin{bmatrix} a \\end{pmatrix}", "no matching \\end", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error = {0};
        cr_expect_not(typeset_check(cases[i].latex, &error), "%s", cases[i].latex);
        EXPECT_CONTAINS(error.message, cases[i].message);
        cr_expect_eq(error.span.start, cases[i].start, "%s", cases[i].latex);
    }
}

static size_t next_random(uint32_t *seed, size_t count) {
    *seed = *seed * 1664525U + 1013904223U;
    return (*seed >> 16) % count;
}

static void add_formula(Text *text, uint32_t *seed, int depth) {
    static const char *const forms[] = {"Z",
                                        "Z \\theta_1",
                                        "# + #",
                                        "# - # #",
                                        "# = #",
                                        "\\frac{#}{#}",
                                        "\\left(#\\right)^{#}",
                                        "Z_{#}",
                                        "\\sqrt{#}",
                                        "\\underline{#}",
                                        "\\sum_{#}^{#} #",
                                        "\\int_{#} #",
                                        "\\dot{#}",
                                        "\\boxed{#}",
                                        "\\begin{bmatrix}# & # \\\\ # & #\\end{bmatrix}",
                                        "\\begin{aligned}# &= # \\\\ &= #\\end{aligned}"};
    for (const char *form = forms[next_random(seed, depth ? COUNT_OF(forms) : 2)]; *form; form++) {
        if (*form == '#') {
            add_formula(text, seed, depth - 1);
        } else {
            text_add_bytes(text, form, 1);
        }
    }
}

Test(typeset, loses_nothing_at_any_width) {
    uint32_t seed = 1;
    for (int i = 0; i < 600; i++) {
        Arena *arena = arena_new();
        Text latex = text_new(arena);
        add_formula(&latex, &seed, 4);
        const int width = 5 + (int)next_random(&seed, 70);
        const Grid grid = typeset_display(arena, latex.chars, width, (Charset)(i % 2)).grid;
        const char *text = grid_text(arena, grid);
        cr_assert(grid.width <= width && test_count(text, "Z") == test_count(latex.chars, "Z") &&
                      !strchr(text, '?'),
                  "%s at %d gave\n%s", latex.chars, width, text);
        arena_free(arena);
    }
}

Test(typeset, survives_jumbled_and_deeply_nested_input) {
    static const char *const parts[] = {
        "{",     "}",       "x^",      "_",        "(",       ")",    "&",
        "\\\\",  "\\frac",  "\\left(", "\\right.", "\\text{", "$",    "\\begin{cases}",
        "\\end", "\\sqrt[", "\\dot",   "\\tag",    "\\",      "\xff", "\033",
        " ",     "x^{",     "\\,"};
    uint32_t seed = 2;
    for (size_t i = 0; i < 2000; i++) {
        Arena *arena = arena_new();
        Text latex = text_new(arena);
        const bool is_deep = i < COUNT_OF(parts);
        for (int k = 0; k < (is_deep ? 3000 : 12); k++) {
            text_add(&latex, parts[is_deep ? i : next_random(&seed, COUNT_OF(parts))]);
        }
        const Grid grid = typeset_display(arena, latex.chars, 40, CHARSET_ASCII).grid;
        cr_assert(grid.width <= 40 && !strpbrk(grid_text(arena, grid), "\033\xff"), "%s",
                  latex.chars);
        arena_free(arena);
    }
}
