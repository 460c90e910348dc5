// The functions that only a lesson's or a system's author has.
#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/map.h"
#include "base/text.h"
#include "notation/lowering.h"
#include "notation/parse.h"

enum {
    MAX_DEGREE = 32
};

static const Expr *hidden_parameter(Pool *pool) {
    const char *name = arena_format(pool_arena(pool), "#%zu", pool_symbol_count(pool));
    const Expr *parameter = expr_symbol(pool, name, ROLE_PARAMETER);
    Symbol *symbol = parameter->symbol;
    symbol->is_hidden = symbol->has_value = true;
    symbol->lower = expr_fraction(pool, 3, 10);
    symbol->upper = expr_fraction(pool, 13, 10);
    symbol->value = 0.35 + 0.9 * (double)(hash_text(name) % 1000) / 1000;
    return parameter;
}

// sin(c + c x1 + c x2 + ...), each c a new parameter.
static const Expr *random_wave(Pool *pool, const Expr *const *arguments, size_t count) {
    const Expr *phase = hidden_parameter(pool);
    for (size_t i = 0; i < count; i++) {
        phase = expr_add(phase, expr_multiply(hidden_parameter(pool), arguments[i]));
    }
    return expr_call(FUNCTION_SIN, phase);
}

// The product of two waves has every mixed derivative. A wave in each argument alone keeps
// Jacobians and Hessians at full rank.
static bool lower_generic(Lowering *lowering, const Syntax *call, Value *value) {
    Pool *pool = lowering->pool;
    Matrix arguments = matrix_new(pool, 0, 1), more;
    for (size_t i = 0; i < call->count; i++) {
        if (!lower_vector(lowering, call->children[i], &more)) {
            return false;
        }
        arguments = matrix_join(arguments, more);
        if (arguments.rows > PARSE_MAX_MATRIX_SIDE) {
            return error_at(lowering->error, call->span, "generic takes at most %d arguments.",
                            PARSE_MAX_MATRIX_SIDE);
        }
    }
    const Expr *product = hidden_parameter(pool);
    for (size_t i = 0; i < 2; i++) {
        product = expr_multiply(product, random_wave(pool, arguments.entries, arguments.rows));
    }
    const Expr *sum = expr_add(hidden_parameter(pool), product);
    for (size_t i = 0; i < arguments.rows; i++) {
        const Expr *height = hidden_parameter(pool);
        sum = expr_add(sum, expr_multiply(height, random_wave(pool, &arguments.entries[i], 1)));
    }
    *value = value_scalar(sum);
    return true;
}

// One value for each of `count` things; a single 0 serves for all.
static bool lower_values(Lowering *lowering, const Syntax *syntax, size_t count, Matrix *values) {
    if (!lower_vector(lowering, syntax, values)) {
        return false;
    }
    if (values->rows == 1 && expr_is_zero(values->entries[0])) {
        *values = matrix_new(lowering->pool, count, 1);
    }
    return values->rows == count ||
           error_at(lowering->error, syntax->span,
                    "One value is wanted for each name: %zu, not %zu.", count, values->rows);
}

static bool lower_subs(Lowering *lowering, const Syntax *call, Value *value) {
    Matrix from, to;
    if (!lower_node(lowering, call->children[0], value) ||
        !lower_vector(lowering, call->children[1], &from) ||
        !lower_values(lowering, call->children[2], from.rows, &to)) {
        return false;
    }
    value->matrix = matrix_substitute(value->matrix, from, to);
    return true;
}

static bool lower_linear(Lowering *lowering, const Syntax *call, Value *value) {
    Matrix symbols;
    if (!lower_node(lowering, call->children[0], value) ||
        !lower_symbols(lowering, call->children[1], &symbols)) {
        return false;
    }
    Matrix about = matrix_new(lowering->pool, symbols.rows, 1);
    if (call->count == 3 && !lower_values(lowering, call->children[2], symbols.rows, &about)) {
        return false;
    }
    const int order = matrix_order(value->matrix);
    Matrix all = symbols, all_about = about;
    for (size_t i = 0; i < symbols.rows; i++) {
        const Expr *symbol = symbols.entries[i], *at = about.entries[i];
        while (symbol->symbol->role == ROLE_VARYING && (int)symbol->symbol->order < order) {
            symbol = expr_rate(symbol);
            at = expr_rate(at);
            if (symbol->kind != EXPR_SYMBOL || matrix_holds(all, symbol)) {
                break;
            }
            all = matrix_join(all, matrix_of(symbol));
            all_about = matrix_join(all_about, matrix_of(at));
        }
    }
    if (!lowering_spend(lowering, call->span,
                        all.rows * (all.rows + 4 * matrix_size(value->matrix)))) {
        return false;
    }
    value->matrix = matrix_linearise(value->matrix, all, all_about);
    return true;
}

// From 1 to `most`.
static bool lower_count(Lowering *lowering, const Syntax *syntax, size_t most, size_t *count) {
    const Expr *expr = NULL;
    if (!lower_scalar(lowering, syntax, &expr)) {
        return false;
    }
    const int64_t number = expr->number.numerator;
    *count = (size_t)number;
    return (expr_is_integer(expr, number) && number >= 1 && *count <= most) ||
           error_at(lowering->error, syntax->span, "A whole number from 1 to %zu is wanted here.",
                    most);
}

static bool lower_entry(Lowering *lowering, const Syntax *call, Value *value) {
    Matrix m;
    size_t row = 1, column = 1;
    if (call->count == 2) {
        if (!lower_vector(lowering, call->children[0], &m)) {
            return false;
        }
    } else if (lower_node(lowering, call->children[0], value)) {
        m = value->matrix;
    } else {
        return false;
    }
    if (!lower_count(lowering, call->children[1], m.rows, &row) ||
        (call->count == 3 && !lower_count(lowering, call->children[2], m.columns, &column))) {
        return false;
    }
    *value = value_scalar(matrix_at(m, row - 1, column - 1));
    return true;
}

static bool lower_line(Lowering *lowering, const Syntax *call, Value *value) {
    const bool is_row = text_equal(call->text, "row");
    size_t index = 1;
    if (!lower_node(lowering, call->children[0], value) ||
        !lower_count(lowering, call->children[1],
                     is_row ? value->matrix.rows : value->matrix.columns, &index)) {
        return false;
    }
    const Matrix line =
        matrix_flat((is_row ? matrix_row : matrix_column)(value->matrix, index - 1));
    *value = value_of(is_row ? matrix_transpose(line) : line);
    return true;
}

static bool lower_identity(Lowering *lowering, const Syntax *call, Value *value) {
    size_t size = 1;
    if (!lower_count(lowering, call->children[0], PARSE_MAX_MATRIX_SIDE, &size)) {
        return false;
    }
    *value = value_matrix(matrix_identity(lowering->pool, size));
    return true;
}

static bool lower_solve(Lowering *lowering, const Syntax *call, Value *value) {
    Matrix residuals, unknowns;
    if (!lower_list(lowering, call->children[0], &residuals) ||
        !lower_symbols(lowering, call->children[1], &unknowns)) {
        return false;
    }
    if (residuals.rows != unknowns.rows) {
        return error_at(lowering->error, call->span,
                        "solve needs as many equations as unknowns, not %zu for %zu.",
                        residuals.rows, unknowns.rows);
    }
    if (!matrix_is_affine(residuals, unknowns)) {
        return error_at(lowering->error, call->children[0]->span,
                        "solve needs equations that are linear in the unknowns.");
    }
    return value_solve(lowering, call->span, matrix_jacobian(residuals, unknowns),
                       matrix_negate(matrix_at_zero(residuals, unknowns)), value);
}

static int64_t degree_from(const Expr *expr, int64_t left, int64_t right) {
    const int64_t too_high = MAX_DEGREE + 1;
    switch (expr->kind) {
    case EXPR_ADD:
    case EXPR_NEGATE:
        return left > right ? left : right;
    case EXPR_MULTIPLY:
        return left + right;
    case EXPR_DIVIDE:
        return right ? too_high : left;
    case EXPR_POWER: {
        const int64_t power = expr->right->number.numerator;
        if (expr_is_integer(expr->right, power) && power >= 0 && power <= MAX_DEGREE) {
            return left * power;
        }
        return left || right ? too_high : 0;
    }
    default:
        return left ? too_high : 0;
    }
}

static int64_t degree_in(const Map *degrees, const Expr *expr) {
    return expr ? *(const int64_t *)map_get(degrees, expr->id) : 0;
}

// The degree as a polynomial in x, or more than MAX_DEGREE if the structure shows none.
static int64_t degree_of(Matrix m, const Expr *x) {
    Arena *arena = arena_new();
    const Matrix nodes = matrix_nodes(arena, m);
    int64_t *values = ARENA_NEW(arena, int64_t, nodes.rows), highest = 0;
    Map degrees = {.arena = arena};
    for (size_t i = 0; i < nodes.rows && highest <= MAX_DEGREE; i++) {
        const Expr *node = nodes.entries[i];
        const bool varies_with_x = node->kind == EXPR_SYMBOL && x->symbol->role == ROLE_TIME &&
                                   node->symbol->role == ROLE_VARYING;
        values[i] = node == x ? 1
                              : degree_from(node, degree_in(&degrees, node->left),
                                            degree_in(&degrees, node->right));
        map_put(&degrees, node->id, &values[i]);
        highest = varies_with_x ? MAX_DEGREE + 1 : values[i] > highest ? values[i] : highest;
    }
    arena_free(arena);
    return highest;
}

// Term by term, from the Taylor coefficients at 0.
static bool lower_integral(Lowering *lowering, const Syntax *call, Value *value) {
    Matrix x;
    const Expr *from = NULL, *to = NULL;
    if (!lower_node(lowering, call->children[0], value) ||
        !lower_symbols(lowering, call->children[1], &x) ||
        !lower_scalar(lowering, call->children[2], &from) ||
        !lower_scalar(lowering, call->children[3], &to)) {
        return false;
    }
    const int64_t degree = x.rows == 1 ? degree_of(value->matrix, x.entries[0]) : MAX_DEGREE + 1;
    if (degree > MAX_DEGREE) {
        return error_at(lowering->error, call->children[0]->span,
                        "integral needs a polynomial in one name, of degree at most %d.",
                        MAX_DEGREE);
    }
    Matrix coefficient = matrix_flat(value->matrix);
    Matrix sum = matrix_new(lowering->pool, coefficient.rows, 1);
    for (int64_t power = 1; power <= degree + 1; power++) {
        if (!lowering_spend(lowering, call->span, 8 * coefficient.rows)) {
            return false;
        }
        const Expr *exponent = expr_integer(lowering->pool, power);
        const Expr *rise = expr_subtract(expr_power(to, exponent), expr_power(from, exponent));
        coefficient = matrix_scale(expr_fraction(lowering->pool, 1, power), coefficient);
        sum = matrix_add(sum, matrix_scale(rise, matrix_at_zero(coefficient, x)));
        coefficient = matrix_jacobian(coefficient, x);
    }
    value->matrix.entries = sum.entries;
    return true;
}

bool lower_authors_call(Lowering *lowering, const Syntax *call, Value *value) {
    static const struct {
        const char *name;
        bool (*lower)(Lowering *lowering, const Syntax *call, Value *value);
    } functions[] = {{"generic", lower_generic},
                     {"subs", lower_subs},
                     {"linear", lower_linear},
                     {"entry", lower_entry},
                     {"row", lower_line},
                     {"column", lower_line},
                     {"identity", lower_identity},
                     {"solve", lower_solve},
                     {"integral", lower_integral},
                     {"findroot", lower_numeric_call},
                     {"quadrature", lower_numeric_call}};
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (text_equal(call->text, functions[i].name)) {
            return functions[i].lower(lowering, call, value);
        }
    }
    return error_at(lowering->error, call->span, "The function %s is not available here.",
                    call->text);
}
