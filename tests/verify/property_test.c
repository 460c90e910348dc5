// Seeded random expressions: a rewrite that keeps the value is always accepted, and a change that
// double precision can see never is, however small it is then made.
#include <criterion/criterion.h>
#include <math.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "support/judging.h"
#include "support/program.h"
#include "support/random_expr.h"
#include "verify/working.h"

enum {
    ROUNDS = 60,
    DEPTH = 4
};

static RandomSource source_from(uint64_t seed) {
    Pool *pool = pool_new(test_arena());
    const Expr *symbols[] = {expr_symbol(pool, "a", ROLE_PARAMETER),
                             expr_symbol(pool, "b", ROLE_PARAMETER),
                             expr_symbol(pool, "x", ROLE_PARAMETER)};
    return (RandomSource){seed, matrix_from(pool, symbols, COUNT_OF(symbols)), true};
}

static const Expr *disguised(RandomSource *source, const Expr *e) {
    Pool *pool = e->pool;
    const Expr *other = random_expr(source, 1), *huge = expr_decimal(pool, "1e30");
    switch (random_below(source, 12)) {
    case 0:
        return expr_subtract(expr_add(e, expr_multiply(huge, other)), expr_multiply(other, huge));
    case 1:
        return expr_multiply(expr_divide(e, huge), huge);
    case 2:
        return expr_multiply(e, expr_add(expr_square(expr_call(FUNCTION_SIN, other)),
                                         expr_square(expr_call(FUNCTION_COS, other))));
    case 3:
        return expr_call(FUNCTION_SINH, expr_call(FUNCTION_ASINH, e));
    default:
        return e;
    }
}

static const Expr *rewritten(RandomSource *source, const Expr *e) {
    if (!e->left) {
        return disguised(source, e);
    }
    const Expr *left = rewritten(source, e->left);
    const Expr *right = !e->right || e->kind == EXPR_POWER ? e->right : rewritten(source, e->right);
    if (e->kind == EXPR_MULTIPLY && right && right->kind == EXPR_ADD) {
        return expr_add(expr_multiply(right->right, left), expr_multiply(left, right->left));
    }
    if (e->kind == EXPR_FUNCTION && e->function == FUNCTION_SIN) {
        const Expr *half = expr_scale(left, 1, 2);
        return expr_scale(
            expr_multiply(expr_call(FUNCTION_SIN, half), expr_call(FUNCTION_COS, half)), 2, 1);
    }
    const bool commutes = e->kind == EXPR_ADD || e->kind == EXPR_MULTIPLY;
    return disguised(source,
                     commutes ? expr_rebuild(e, right, left) : expr_rebuild(e, left, right));
}

static Verdict same(const Expr *a, const Expr *b, const char **about) {
    const char *first = print_expr(test_arena(), a, FORM_TEXT),
               *second = print_expr(test_arena(), b, FORM_TEXT);
    *about = arena_format(test_arena(), "%s | %s", first, second);
    return judge_same(test_arena(), NULL, first, second, true);
}

Test(property, an_equivalent_rewrite_is_accepted) {
    for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
        RandomSource source = source_from(seed);
        const Expr *original = random_expr(&source, DEPTH);
        const char *about = NULL;
        const Verdict verdict = same(original, rewritten(&source, original), &about);
        expect_verdict(verdict, "correct", about);
    }
}

static const Expr *mutated(RandomSource *source, const Expr *original) {
    const Matrix nodes = matrix_nodes(test_arena(), matrix_of(original));
    const Expr *node = nodes.entries[random_below(source, nodes.rows)];
    const Expr *changes[] = {expr_negate(node), expr_scale(node, 2, 1),
                             expr_call(FUNCTION_ABS, node),
                             expr_add(node, source->symbols.entries[0])};
    return expr_substitute(original, matrix_of(node),
                           matrix_of(changes[random_below(source, COUNT_OF(changes))]));
}

// An opinion that owes nothing to the verifier's own arithmetic.
static bool visibly_differ(RandomSource *source, const Expr *a, const Expr *b) {
    Tape *tape =
        tape_compile(test_arena(), matrix_join(matrix_of(a), matrix_of(b)), source->symbols);
    for (int i = 0; i < 8; i++) {
        double inputs[3], values[2];
        for (size_t j = 0; j < COUNT_OF(inputs); j++) {
            inputs[j] = random_between(source, -2, 2);
        }
        tape_run(tape, inputs, values);
        if (isfinite(values[1]) && fabs(values[0] - values[1]) > 1e-6 * (1 + fabs(values[0]))) {
            return true;
        }
    }
    return false;
}

Test(property, a_real_mutation_is_refused_at_any_size) {
    size_t tested = 0;
    for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
        RandomSource source = source_from(seed);
        const Expr *original = random_expr(&source, DEPTH), *changed = mutated(&source, original);
        if (visibly_differ(&source, original, changed)) {
            const Expr *trace = expr_multiply(expr_decimal(original->pool, "1e-45"),
                                              expr_subtract(changed, original));
            const char *about = NULL;
            Verdict verdict = same(original, changed, &about);
            expect_verdict(verdict, "incorrect", about);
            verdict = same(original, expr_add(rewritten(&source, original), trace), &about);
            expect_verdict(verdict, "incorrect", about);
            tested++;
        }
    }
    cr_expect_gt(tested, ROUNDS / 2);
}
