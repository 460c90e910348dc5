#include "simplify/zeros.h"

#include "algebra/calculus.h"
#include "numeric/survey.h"
#include "simplify/isolate.h"
#include "simplify/simplify.h"

enum {
    MAX_BRANCHES = 300,
    PARTIAL_COST = 1000,
};

typedef struct {
    Matrix unknowns;
    Zeros zeros;
    size_t branches;
} Solving;

static bool is_repeat(Isolations step, size_t k) {
    for (size_t j = 0; j < k; j++) {
        if (step.unknowns.entries[j] == step.unknowns.entries[k] &&
            step.values.entries[j] == step.values.entries[k]) {
            return true;
        }
    }
    return false;
}

static void branch(Solving *solving, Matrix equations, Matrix values) {
    Isolations best = {.cost = SIZE_MAX};
    Matrix open = matrix_new(values.pool, 0, 1);
    size_t chosen = 0;
    if (solving->branches++ >= MAX_BRANCHES || solving->zeros.count == ZEROS_MAX) {
        return;
    }
    for (size_t i = 0; i < equations.rows; i++) {
        Matrix equation = matrix_row(equations, i);
        if (best.cost && survey_zero(NULL, equation, EFFORT_GLANCE) == FINDING_HOLDS) {
            continue;
        }
        open = matrix_join(open, equation);
        Isolations step = best.cost ? isolate(equation.entries[0], solving->unknowns) : best;
        step.cost += step.is_complete ? 0 : PARTIAL_COST;
        if (step.cost < best.cost && (step.is_complete || step.values.rows)) {
            best = step;
            chosen = open.rows - 1;
        }
    }
    if (!open.rows) {
        solving->zeros.items[solving->zeros.count++] = simplify_matrix(values);
        return;
    }
    open.entries[chosen] = expr_integer(values.pool, 0);
    for (size_t k = 0; k < best.values.rows; k++) {
        Matrix from = matrix_row(best.unknowns, k), to = matrix_row(best.values, k);
        if (!is_repeat(best, k)) {
            branch(solving, matrix_substitute(open, from, to), matrix_substitute(values, from, to));
        }
    }
}

Zeros zeros_find(Matrix equations, Matrix unknowns) {
    Solving solving = {unknowns, {ARENA_NEW(pool_arena(unknowns.pool), Matrix, ZEROS_MAX), 0}, 0};
    branch(&solving, equations, unknowns);
    return solving.zeros;
}
