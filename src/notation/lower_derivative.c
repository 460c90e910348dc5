// Rates and partial derivatives.
#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "notation/lookup.h"
#include "notation/lowering.h"
#include "notation/parse.h"

static bool lower_rate(Lowering *lowering, const Syntax *syntax, Value *value) {
    // With no system to say what moves, a derivative of 0 would be a guess.
    if (scope_is_open(lowering->scope) && matrix_is_steady(value->matrix) &&
        matrix_size(matrix_symbols(value->matrix)) > 0) {
        return error_at(lowering->error, syntax->span,
                        "Nothing here is known to vary in time. Write x(t) for a name that does.");
    }
    value->matrix = matrix_rate(value->matrix);
    return true;
}

static bool lower_partial(Lowering *lowering, const Syntax *syntax, Value *value) {
    Matrix symbols;
    if (!lower_symbols(lowering, syntax->children[1], &symbols) ||
        !lowering_spend(lowering, syntax->span, 4 * matrix_size(value->matrix) * symbols.rows)) {
        return false;
    }
    if (symbols.rows == 1) {
        const Matrix entries = matrix_jacobian(matrix_flat(value->matrix), symbols);
        value->matrix.entries = entries.entries;
    } else if (value_is_single(*value)) {
        *value = value_of(expr_gradient(value->matrix.entries[0], symbols));
    } else if (value_is_vector(*value)) {
        *value = value_of(matrix_jacobian(matrix_flat(value->matrix), symbols));
    } else {
        return error_at(lowering->error, syntax->span,
                        "A matrix can be differentiated by one name, but not by a vector.");
    }
    return true;
}

bool lower_derivative(Lowering *lowering, const Syntax *syntax, Value *value) {
    if (lowering->order == PARSE_MAX_ORDER) {
        return error_at(lowering->error, syntax->span, "A derivative's order may be at most %d.",
                        PARSE_MAX_ORDER);
    }
    lowering->order++;
    const bool is_lowered = lower_node(lowering, syntax->children[0], value);
    lowering->order--;
    return is_lowered &&
           (syntax->kind == SYNTAX_RATE ? lower_rate : lower_partial)(lowering, syntax, value);
}
