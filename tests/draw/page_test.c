#include "draw/page.h"

#include <criterion/criterion.h>

#include "draw/ascii.h"
#include "support/program.h"

static void expect_layout(Page page, int width, Charset charset, const char *expected) {
    const char *actual = page_text(test_arena(), page, width, charset);
    cr_expect_str_eq(actual, expected, "The layout is\n%s", actual);
}

Test(page, wraps_blocks_and_keeps_short_formulas_whole) {
    Arena *arena = test_arena();
    Page page = {0};
    page_heading(arena, &page, "Rates");
    page_paragraph(arena, &page, "The velocity is then $v = S \\dot q$, typed `S q'`.");
    page_maths(arena, &page, "x^2");
    page_item(arena, &page, "one item that is long enough to wrap");
    page_item(arena, &page, "within it")->depth = 1;
    page_note(arena, &page, TONE_WRONG, "Row 1 has the wrong sign here.");
    page_note(arena, &page, TONE_RIGHT, "Right.")->is_tight = true;
    expect_layout(page, 26, CHARSET_UNICODE,
                  "Rates\n\n"
                  "The velocity is then\n"
                  "v = S q̇, typed S q'.\n\n"
                  "    x²\n\n"
                  "• one item that is long\n"
                  "  enough to wrap\n"
                  "  • within it\n\n"
                  "✗ Row 1 has the wrong sign\n"
                  "  here.\n"
                  "✓ Right.\n");
}

Test(page, rules_under_a_marked_term_in_prose) {
    Page page = {0};
    page_paragraph(test_arena(), &page, "Read as $a + \\underline{2 b}$ just now.");
    expect_layout(page, 20, CHARSET_ASCII,
                  "Read as a + 2 b just\n"
                  "            ^^^\n"
                  "now.\n");
}

Test(page, splits_a_word_that_no_line_holds_and_hides_control_codes) {
    Page page = {0};
    page_paragraph(test_arena(), &page, "abcdefghijkl\n\033[2J costs $5");
    expect_layout(page, 8, CHARSET_UNICODE, "abcdefgh\nijkl\n?[2J\ncosts $5\n");
}

Test(page, wraps_a_table_then_lists_its_rows) {
    const char *const texts[] = {"name", "meaning", "$\\theta$", "the angle from the vertical"};
    Prose cells[COUNT_OF(texts)];
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        cells[i] = prose_marked(test_arena(), texts[i]);
    }
    const Page page = {&(Block){.kind = BLOCK_TABLE, .table = {cells, 2, 2, true}}, 1};
    expect_layout(page, 24, CHARSET_UNICODE,
                  "name  meaning\n"
                  "────────────────────────\n"
                  "θ     the angle from the\n"
                  "      vertical\n");
    expect_layout(page, 16, CHARSET_UNICODE,
                  "θ\n"
                  "  meaning: the\n"
                  "  angle from the\n"
                  "  vertical\n");
}

Test(page, keeps_a_sketch_in_line_in_ascii) {
    Page page = {0};
    page_sketch(test_arena(), &page, "θ      │\n───────●\n");
    expect_layout(page, 8, CHARSET_ASCII, "theta  |\n-------O\n");
}

Test(page, keeps_a_caret_under_its_fault_when_the_line_wraps) {
    Page page = {0};
    page_sketch(test_arena(), &page,
                "aaa + bbb + sinn x\n"
                "            ^^^^");
    expect_layout(page, 11, CHARSET_ASCII, "aaa + bbb +\nsinn x\n^^^^\n");
}

Test(page, transliterates_prose) {
    static const char *const cases[][2] = {
        {"d’Alembert — “so” 1–2…", "d'Alembert -- \"so\" 1-2..."},
        {"rω² = g, mgℓ", "r omega^2 = g, mgl"},
        {"SᵀmS and (NF)₁, 10⁻³", "S^T mS and (NF)_1, 10^-3"},
        {"θ̇, q̈, ẋ, δx", "theta', q'', x', delta x"},
        {"Poincaré, Schrödinger, 中", "Poincare, Schrodinger, ?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_str_eq(text_for_charset(test_arena(), cases[i][0], CHARSET_ASCII), cases[i][1]);
    }
}
