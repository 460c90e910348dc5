// What must hold for every expression, tried on seeded random ones.
#include <criterion/criterion.h>
#include <math.h>

#include "../support/notation.h"
#include "../support/program.h"
#include "../support/random_expr.h"
#include "algebra/tape.h"
#include "draw/typeset.h"
#include "examples.h"
#include "notation/print.h"
#include "numeric/survey.h"

enum {
    ROUNDS = 400,
    DEPTH = 4
};

// Some of these names run together into functions, Greek letters and derivatives.
static Scope *awkward_scope(void) {
    return test_scope(test_arena(), "x theta1 p_theta", "a d m u m_r Mbar T", "");
}

static RandomSource source_in(Scope *scope, const char *symbols, uint64_t seed, bool is_smooth) {
    return (RandomSource){seed, read_value_of(scope, symbols).matrix, is_smooth};
}

static void expect_reads_back(Form form, bool is_smooth) {
    size_t compared = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Scope *scope = awkward_scope();
        RandomSource source =
            source_in(scope, "[t, x, x', theta1, theta1'', p_theta, a, d, m, u, m_r, Mbar, T]",
                      seed, is_smooth);
        const Expr *expr = random_expr(&source, DEPTH);
        const char *text = print_expr(test_arena(), expr, form);
        const Expr *again = read_value_of(scope, text).matrix.entries[0];
        const Finding finding =
            survey_zero(NULL, matrix_of(expr_subtract(expr, again)), EFFORT_GLANCE);
        cr_expect(finding != FINDING_FAILS, "%s came back as %s", text,
                  print_expr(test_arena(), again, FORM_TEXT));
        compared += finding == FINDING_HOLDS;
        Error error = {0};
        cr_expect(form == FORM_TEXT || typeset_check(text, &error), "%s cannot be typeset", text);
    }
    // A rough expression may have no real value anywhere.
    cr_expect_geq(compared, is_smooth ? ROUNDS : ROUNDS * 3 / 4);
}

Test(notation_property, text_reads_back_the_same) {
    expect_reads_back(FORM_TEXT, true);
    expect_reads_back(FORM_TEXT, false);
}

Test(notation_property, latex_reads_back_the_same) {
    expect_reads_back(FORM_LATEX, true);
    expect_reads_back(FORM_LATEX, false);
}

// The value after `step` along the path on which each of `symbols` moves at its rate.
static double value_along(const Expr *expr, Matrix symbols, const double *start,
                          const double *rates, double step) {
    for (size_t i = 0; i < matrix_size(symbols); i++) {
        symbols.entries[i]->symbol->value = start[i] + step * rates[i];
    }
    return expr_value(expr);
}

static void expect_slope(const char *text, Scope *scope, const Expr *expr, Matrix symbols,
                         const double *start, const double *rates) {
    const double step = 1e-4;
    double differences[2];
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        const double reach = step * (double)(i + 1);
        differences[i] = (value_along(expr, symbols, start, rates, reach) -
                          value_along(expr, symbols, start, rates, -reach)) /
                         (2 * reach);
    }
    const double estimate = (4 * differences[0] - differences[1]) / 3;
    const double size = fabs(value_along(expr, symbols, start, rates, 0));
    const double exact = expr_value(read_value_of(scope, text).matrix.entries[0]);
    cr_expect(fabs(exact - estimate) <= 1e-7 * (1 + size + fabs(exact)), "%s is %.12g, not %.12g",
              text, exact, estimate);
}

Test(notation_property, derivatives_agree_with_finite_differences) {
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Scope *scope = awkward_scope();
        RandomSource source = source_in(scope, "[t, x, x', m]", seed, true);
        const Expr *expr = random_expr(&source, DEPTH);
        const char *text = print_expr(test_arena(), expr, FORM_TEXT);
        double start[4];
        for (size_t i = 0; i < COUNT_OF(start); i++) {
            start[i] = random_between(&source, -1.5, 1.5);
        }
        const double acceleration = random_between(&source, -1.5, 1.5);
        read_value_of(scope, "x''").matrix.entries[0]->symbol->value = acceleration;
        expect_slope(arena_format(test_arena(), "d/dt(%s)", text), scope, expr, source.symbols,
                     start, (const double[]){1, start[2], acceleration, 0});
        expect_slope(arena_format(test_arena(), "partial(%s, x')", text), scope, expr,
                     source.symbols, start, (const double[]){0, 0, 1, 0});
    }
}
