// Scopes, abbreviations, and working with trees.
#include <criterion/criterion.h>
#include <string.h>

#include "../support/notation.h"
#include "../support/program.h"
#include "algebra/inspect.h"
#include "examples.h"
#include "notation/lower.h"
#include "notation/print.h"
#include "numeric/survey.h"

static const char *text_of(const Syntax *syntax) {
    return print_syntax(test_arena(), syntax, FORM_TEXT);
}

Test(scope, names_are_declared_in_any_spelling) {
    static const Example examples[] = {
        {"θ₁", "theta1"},
        {" \\theta_{1} ", "theta1"},
        {"theta_1", "theta1"},
        {"p_θ", "p_theta"},
        {"M̄", "Mbar"},
        {"ℓ", "l"},
        {"e", "e"},
        {"norm", "norm"},
        {"", NULL},
        {"2x", NULL},
        {"x'", NULL},
        {"a b", NULL},
        {"x_", NULL},
        {"sin", NULL},
        {"bη", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const char *name = "";
        Error error = {0};
        const bool is_read = name_read(test_arena(), examples[i].typed, &name, &error);
        cr_expect_eq(is_read, examples[i].expected != NULL, "%s", examples[i].typed);
        cr_expect_str_eq(name, is_read ? examples[i].expected : "");
    }
}

Test(scope, an_abbreviation_means_what_it_did_where_it_was_defined) {
    Scope *outer = test_scope(test_arena(), "", "a", "b=2*a"), *inner = scope_inside(outer);
    const Expr *a = read_value_of(outer, "a").matrix.entries[0];
    cr_assert(scope_declare(inner, expr_symbol(scope_pool(inner), "a", ROLE_PARAMETER)));
    cr_expect_not(scope_declare(outer, a));
    cr_expect_neq(read_value_of(inner, "a").matrix.entries[0], a);
    cr_expect(expr_depends_on(read_value_of(inner, "b").matrix.entries[0], a));
    cr_expect_eq(scope_names(test_arena(), inner).count, 3);
}

Test(scope, faulty_abbreviations_are_reported_in_their_own_text) {
    Scope *scope = test_scope(test_arena(), "", "a", "b=c(t)|c=2*b|f=a + z|g=1/2a");
    static const Refusal examples[] = {{"b", "2*b", "in terms of itself"},
                                       {"f", "a + z", "not a known name"},
                                       {"f", "a + z", "not a known name"},
                                       {"g", "1/2a", "two readings"}};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        Value value;
        Error error = {0};
        cr_expect_not(lower_value(scope, read_syntax(scope, examples[i].typed), &value, &error));
        cr_expect_str_eq(error.excerpt, examples[i].marked);
        EXPECT_CONTAINS(error.message, examples[i].reason);
    }
}

Test(scope, an_open_scope_learns_what_varies) {
    Scope *scope = test_open_scope(test_arena());
    read_syntax(scope, "m x' + y(t) + dz/dt + d/dt(k x)");
    for (const char *letter = "mxyzk"; *letter; letter++) {
        const Symbol *symbol = scope_find(scope, (char[]){*letter, '\0'})->symbol->symbol;
        cr_expect_eq(symbol->role, strchr("xyz", *letter) ? ROLE_VARYING : ROLE_PARAMETER);
        cr_expect(expr_is_zero(symbol->lower));
    }
    cr_expect_null(scope_find(scope, "d"));
}

Test(scope, a_generic_function_is_made_once_and_is_general) {
    Scope *scope =
        test_scope(test_arena(), "x y z w", "", "q=[x, y, z, w]|f=generic(q, t)|g=generic(q, t)");
    const Matrix f = read_value_of(scope, "f").matrix;
    cr_expect_eq(read_value_of(scope, "f").matrix.entries[0], f.entries[0]);
    cr_expect(matrix_symbols(f).entries[5]->symbol->is_hidden);
    static const char *const nonzero[] = {"f - g", "partial(f, x, y, z, w, t, t)",
                                          "det(partial(f, q, q))"};
    for (size_t i = 0; i < COUNT_OF(nonzero); i++) {
        cr_expect_eq(survey_zero(NULL, read_value_of(scope, nonzero[i]).matrix, EFFORT_GLANCE),
                     FINDING_FAILS, "%s", nonzero[i]);
    }
}

Test(scope, values_know_their_kind) {
    Scope *scope = test_usual_scope(test_arena());
    cr_expect(read_value_of(scope, "q^T q").is_scalar);
    cr_expect_not(read_value_of(scope, "[x]").is_scalar);
    cr_expect(read_value_of(scope, "2 [x, y] - [a, b]").is_loose);
    cr_expect_not(read_value_of(scope, "[x, y]^T").is_loose);
    cr_expect_eq(read_value_of(scope, "q").matrix.rows, 2);
}

Test(syntax, items_spell_out_double_signs) {
    Scope *scope = test_usual_scope(test_arena());
    const Syntax *list = read_syntax(scope, "0; [a ± b, ∓l], 1");
    static const char *const expected[] = {"0", "[a + b, -l]", "[a - b, l]", "1"};
    const SyntaxList items = syntax_items(test_arena(), list);
    cr_assert_eq(items.count, COUNT_OF(expected));
    for (size_t i = 0; i < items.count; i++) {
        cr_expect_str_eq(text_of(items.items[i]), expected[i]);
    }
    Matrix residuals;
    Error error = {0};
    cr_assert(lower_equations(scope, read_syntax(scope, "q = 0; x = ±1"), &residuals, &error));
    cr_expect_str_eq(print_matrix(test_arena(), residuals, FORM_TEXT), "[x; y; x - 1; x + 1]");
}

Test(syntax, replacing_leaves_the_original) {
    Scope *scope = test_usual_scope(test_arena());
    const Syntax *sum = read_syntax(scope, "a + b x");
    const Syntax *changed = syntax_replace(test_arena(), sum, sum->children[1]->children[1],
                                           read_syntax(scope, "y - 1"));
    cr_expect_str_eq(text_of(changed), "a + b*(y - 1)");
    cr_expect_str_eq(text_of(sum), "a + b*x");
    cr_expect_eq(changed->children[0], sum->children[0]);
}
