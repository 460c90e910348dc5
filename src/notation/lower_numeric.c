// The authors' functions whose values are found as numbers, good to about nine figures.
#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "notation/lowering.h"
#include "numeric/quadrature.h"

enum {
    MAX_STEPS = 200
};

static double evaluate(double x, void *tape) {
    double value;
    tape_run(tape, &x, &value);
    return value;
}

// A change of sign across a pole is no root.
static bool find_root(Tape *tape, double from, double to, double *root) {
    gsl_function function = {evaluate, tape};
    gsl_set_error_handler_off();
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    int status = gsl_root_fsolver_set(solver, &function, from, to);
    for (int steps = 0; steps < MAX_STEPS && !status; steps++) {
        status = gsl_root_fsolver_iterate(solver);
    }
    *root = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return !status && fabs(evaluate(*root, tape)) <=
                          1e-9 * (fabs(evaluate(from, tape)) + fabs(evaluate(to, tape)));
}

bool lower_numeric_call(Lowering *lowering, const Syntax *call, Value *value) {
    const Expr *parts[4]; // the function, its variable, and two bounds
    for (size_t k = 0; k < COUNT_OF(parts); k++) {
        if (!lower_scalar(lowering, call->children[k], &parts[k])) {
            return false;
        }
    }
    if (parts[1]->kind != EXPR_SYMBOL || !expr_is_constant(parts[2]) ||
        !expr_is_constant(parts[3]) ||
        matrix_symbols(matrix_from(lowering->pool, parts, 2)).rows != 1) {
        return error_at(lowering->error, call->span,
                        "%s needs a function of one name, that name, and two numbers.", call->text);
    }
    Tape *tape = tape_compile(pool_arena(lowering->pool), matrix_of(parts[0]), matrix_of(parts[1]));
    double from = expr_value(parts[2]), to = expr_value(parts[3]), x = 0, result = 0;
    bool is_root = text_equal(call->text, "findroot");
    if (!(is_root ? find_root(tape, from, to, &result) : quadrature(tape, &x, from, to, &result))) {
        return error_at(lowering->error, call->span, "%s",
                        is_root ? "The function must pass through zero between the two numbers, "
                                  "with opposite signs at them."
                                : "This integral has no finite value.");
    }
    *value = value_scalar(expr_from_double(lowering->pool, result));
    return true;
}
