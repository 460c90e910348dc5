// Functions, in terms of the few that expressions have.
#include "base/text.h"
#include "notation/lowering.h"
#include "notation/vocabulary.h"

static const Expr *reciprocal(const Expr *x) {
    return expr_divide(expr_integer(x->pool, 1), x);
}

static const Expr *logarithm(const Expr *x, int64_t base) {
    return expr_divide(expr_call(FUNCTION_LOG, x),
                       expr_call(FUNCTION_LOG, expr_integer(x->pool, base)));
}

// NULL if `name` is no function of one scalar.
static const Expr *call_of_one(const char *name, const Expr *x) {
    static const struct {
        const char *name;
        Function function;
    } reciprocals[] = {{"sec", FUNCTION_COS},
                       {"csc", FUNCTION_SIN},
                       {"sech", FUNCTION_COSH},
                       {"csch", FUNCTION_SINH},
                       {"coth", FUNCTION_TANH}},
      inverses[] = {{"asec", FUNCTION_ACOS},   {"acsc", FUNCTION_ASIN},
                    {"acot", FUNCTION_ATAN},   {"asech", FUNCTION_ACOSH},
                    {"acsch", FUNCTION_ASINH}, {"acoth", FUNCTION_ATANH}};
    for (Function function = 0; function < FUNCTION_COUNT; function++) {
        if (text_equal(name, function_name(function))) {
            return expr_call(function, x);
        }
    }
    for (size_t i = 0; i < COUNT_OF(reciprocals); i++) {
        if (text_equal(name, reciprocals[i].name)) {
            return reciprocal(expr_call(reciprocals[i].function, x));
        }
    }
    for (size_t i = 0; i < COUNT_OF(inverses); i++) {
        if (text_equal(name, inverses[i].name)) {
            return expr_call(inverses[i].function, reciprocal(x));
        }
    }
    if (text_equal(name, "cot")) { // not 1/tan, which has no value at a right angle
        return expr_divide(expr_call(FUNCTION_COS, x), expr_call(FUNCTION_SIN, x));
    }
    if (text_equal(name, "sqrt") || text_equal(name, "cbrt")) {
        return expr_power(x, expr_fraction(x->pool, 1, name[0] == 's' ? 2 : 3));
    }
    if (text_equal(name, "log10") || text_equal(name, "log2")) {
        return logarithm(x, text_equal(name, "log2") ? 2 : 10);
    }
    return text_equal(name, "deg") ? expr_scale(expr_multiply(x, expr_pi(x->pool)), 1, 180) : NULL;
}

// The half-angle formula holds everywhere but on the negative x axis, which a constant can be on.
static const Expr *angle_of(const Expr *y, const Expr *x) {
    if (expr_is_zero(y)) {
        const Expr *one = expr_integer(x->pool, 1);
        return expr_scale(
            expr_multiply(expr_pi(x->pool), expr_subtract(one, expr_call(FUNCTION_SIGN, x))), 1, 2);
    }
    const Expr *radius = expr_sqrt(expr_add(expr_square(x), expr_square(y)));
    return expr_scale(expr_call(FUNCTION_ATAN, expr_divide(y, expr_add(radius, x))), 2, 1);
}

static const Expr *call_of_two(const char *name, const Expr *a, const Expr *b) {
    if (text_equal(name, "atan2")) {
        return angle_of(a, b);
    }
    const Expr *gap = expr_call(FUNCTION_ABS, expr_subtract(a, b));
    return expr_scale((text_equal(name, "max") ? expr_add : expr_subtract)(expr_add(a, b), gap), 1,
                      2);
}

static bool lower_call_of_several(Lowering *lowering, const Syntax *call, Value *value) {
    const size_t most = 32; // Each argument deepens the result.
    if (call->count > most) {
        return error_at(lowering->error, call->span, "%s takes at most %zu arguments.", call->text,
                        most);
    }
    const Expr *result = NULL, *next = NULL;
    for (size_t i = 0; i < call->count; i++) {
        if (!lower_scalar(lowering, call->children[i], &next)) {
            return false;
        }
        result = i ? call_of_two(call->text, result, next) : next;
    }
    *value = value_scalar(result);
    return true;
}

static bool take_length(Lowering *lowering, Span span, Value argument, Value *value) {
    if (!value_is_vector(argument)) {
        return error_at(lowering->error, span,
                        "Only a number or a vector has a length. For a determinant, write det(A).");
    }
    const Matrix v = matrix_flat(argument.matrix);
    *value = value_scalar(v.rows == 1 ? expr_call(FUNCTION_ABS, v.entries[0])
                                      : expr_sqrt(matrix_dot(v, v)));
    return true;
}

static bool take_trace(Lowering *lowering, Span span, Value argument, Value *value) {
    if (!value_check_square(lowering, span, argument, "a trace")) {
        return false;
    }
    *value = value_scalar(
        matrix_dot(argument.matrix, matrix_identity(lowering->pool, argument.matrix.rows)));
    return true;
}

static bool take_inverse(Lowering *lowering, Span span, Value argument, Value *value) {
    return value_power(lowering, span, argument, expr_integer(lowering->pool, -1), value);
}

bool lower_call(Lowering *lowering, const Syntax *call, Value *value) {
    static const struct {
        const char *name;
        bool (*apply)(Lowering *lowering, Span span, Value argument, Value *value);
    } of_matrices[] = {{"abs", take_length},
                       {"norm", take_length},
                       {"det", value_determinant},
                       {"trace", take_trace},
                       {"inv", take_inverse}};
    const char *name = call->text;
    const Word *word = vocabulary_find(name);
    if (word && word->kind == WORD_AUTHORS) {
        return lower_authors_call(lowering, call, value);
    }
    if (text_equal(name, "diag")) {
        return lower_diagonal(lowering, call, value);
    }
    if (call->count > 1) {
        return lower_call_of_several(lowering, call, value);
    }
    Value argument;
    if (!lower_node(lowering, call->children[0], &argument)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(of_matrices); i++) {
        if (text_equal(name, of_matrices[i].name)) {
            return of_matrices[i].apply(lowering, call->span, argument, value);
        }
    }
    const Expr *result =
        value_is_single(argument) ? call_of_one(name, argument.matrix.entries[0]) : NULL;
    if (!result) {
        return error_at(lowering->error, call->span, "%s takes a scalar, not %s.", name,
                        value_shape(argument));
    }
    *value = value_scalar(result);
    return true;
}
