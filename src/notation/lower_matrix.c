// Matrix algebra, strict about shapes.
#include "notation/lowering.h"
#include "notation/parse.h"
#include "numeric/solve.h"

enum {
    MAX_POWER = 64,
    // Elimination works with precise numbers, so a step costs this many plain ones.
    ELIMINATION_COST = 40
};

Value value_of(Matrix matrix) {
    return (Value){.matrix = matrix, .is_scalar = matrix_size(matrix) == 1};
}

bool value_is_single(Value value) {
    return matrix_size(value.matrix) == 1;
}

bool value_is_vector(Value value) {
    return value.matrix.rows == 1 || value.matrix.columns == 1;
}

const char *value_shape(Value value) {
    const Matrix m = value.matrix;
    Arena *arena = pool_arena(m.pool);
    if (value_is_single(value)) {
        return "a scalar";
    }
    if (!value_is_vector(value)) {
        return arena_format(arena, "a %zu by %zu matrix", m.rows, m.columns);
    }
    const char *line = m.rows == 1 ? "row" : "column";
    return arena_format(arena, "a %s of %zu", value.is_loose ? "vector" : line, matrix_size(m));
}

static bool is_zero(Value value) {
    return value_is_single(value) && expr_is_zero(value.matrix.entries[0]);
}

static Value turned(Value value) {
    value.matrix = matrix_transpose(value.matrix);
    return value;
}

static bool have_one_shape(Value a, Value b) {
    return a.matrix.rows == b.matrix.rows && a.matrix.columns == b.matrix.columns;
}

// Makes `a` fit `b` if it can.
static bool fit_to(Value *a, Value b) {
    if (is_zero(*a) && !value_is_single(b)) {
        *a = b;
        a->matrix = matrix_new(b.matrix.pool, b.matrix.rows, b.matrix.columns);
    } else if (a->is_loose && have_one_shape(turned(*a), b)) {
        *a = turned(*a);
    }
    return have_one_shape(*a, b);
}

bool values_fit(Value *a, Value *b) {
    const bool fits = fit_to(a, *b) || fit_to(b, *a);
    if (fits) {
        a->is_loose = b->is_loose = a->is_loose && b->is_loose;
    }
    return fits;
}

bool value_add(Lowering *lowering, Span span, Value a, Value b, Value *sum) {
    if (!values_fit(&a, &b)) {
        return error_at(lowering->error, span, "This adds %s and %s.", value_shape(a),
                        value_shape(b));
    }
    *sum = value_of(matrix_add(a.matrix, b.matrix));
    sum->is_loose = a.is_loose;
    return true;
}

bool value_multiply(Lowering *lowering, Span span, Value a, Value b, Value *product) {
    if (value_is_single(a) || value_is_single(b)) {
        const Value factor = value_is_single(a) ? a : b, other = value_is_single(a) ? b : a;
        *product = value_of(matrix_scale(factor.matrix.entries[0], other.matrix));
        product->is_loose = other.is_loose;
        return true;
    }
    if (a.matrix.columns != b.matrix.rows) {
        if (b.is_loose && a.matrix.columns == b.matrix.columns) {
            b = turned(b);
        } else if (a.is_loose && a.matrix.rows == b.matrix.rows) {
            a = turned(a);
        } else {
            const bool are_vectors = value_is_vector(a) && have_one_shape(a, b);
            return error_at(lowering->error, span, "This multiplies %s by %s. %s", value_shape(a),
                            value_shape(b),
                            are_vectors
                                ? "For a scalar product, write a^T b or dot(a, b)."
                                : "The first needs as many columns as the second has rows.");
        }
    }
    if (!lowering_spend(lowering, span, matrix_size(a.matrix) * b.matrix.columns)) {
        return false;
    }
    *product = value_of(matrix_multiply(a.matrix, b.matrix));
    return true;
}

static bool are_vectors(Value a, Value b) {
    return value_is_vector(a) && value_is_vector(b) && !value_is_single(a) && !value_is_single(b);
}

bool value_dot(Lowering *lowering, Span span, Value a, Value b, Value *product) {
    if (!are_vectors(a, b)) {
        // In v·M·v the first vector serves as a row.
        a.is_loose =
            a.is_loose || (value_is_vector(a) && !value_is_single(b) && !value_is_single(a));
        return value_multiply(lowering, span, a, b, product);
    }
    if (matrix_size(a.matrix) != matrix_size(b.matrix)) {
        return error_at(lowering->error, span,
                        "A scalar product needs vectors of one length, not %zu and %zu.",
                        matrix_size(a.matrix), matrix_size(b.matrix));
    }
    *product = value_scalar(matrix_dot(matrix_flat(a.matrix), matrix_flat(b.matrix)));
    return true;
}

bool value_cross(Lowering *lowering, Span span, Value a, Value b, Value *product) {
    if (!are_vectors(a, b)) {
        return value_multiply(lowering, span, a, b, product);
    }
    if (matrix_size(a.matrix) != 3 || matrix_size(b.matrix) != 3) {
        return error_at(lowering->error, span, "A cross product needs two vectors of 3 entries.");
    }
    const Expr **u = a.matrix.entries, **v = b.matrix.entries;
    *product = value_of(matrix_new(lowering->pool, 3, 1));
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3, k = (i + 2) % 3;
        product->matrix.entries[i] =
            expr_subtract(expr_multiply(u[j], v[k]), expr_multiply(u[k], v[j]));
    }
    if (a.is_loose && b.is_loose) {
        *product = turned(*product);
        product->is_loose = true;
    }
    return true;
}

bool value_check_square(Lowering *lowering, Span span, Value value, const char *use) {
    return value.matrix.rows == value.matrix.columns ||
           error_at(lowering->error, span, "Only a square matrix has %s, and this is %s.", use,
                    value_shape(value));
}

static bool spend_on_elimination(Lowering *lowering, Span span, Matrix a) {
    const size_t survey = 100; // choosing a point has its price, however small the matrix
    return lowering_spend(lowering, span, ELIMINATION_COST * (survey + a.rows * matrix_size(a)));
}

bool value_solve(Lowering *lowering, Span span, Matrix a, Matrix b, Value *x) {
    Matrix solution;
    if (!spend_on_elimination(lowering, span, a)) {
        return false;
    }
    if (!matrix_solve(NULL, a, b, &solution)) {
        return error_at(lowering->error, span, "This matrix is singular, so it has no inverse.");
    }
    *x = value_of(solution);
    return true;
}

bool value_determinant(Lowering *lowering, Span span, Value a, Value *determinant) {
    if (!value_check_square(lowering, span, a, "a determinant") ||
        !spend_on_elimination(lowering, span, a.matrix)) {
        return false;
    }
    *determinant = value_scalar(matrix_determinant(NULL, a.matrix));
    return true;
}

bool value_power(Lowering *lowering, Span span, Value base, const Expr *exponent, Value *power) {
    if (value_is_single(base)) {
        *power = value_scalar(expr_power(base.matrix.entries[0], exponent));
        return true;
    }
    if (value_is_vector(base) && expr_is_integer(exponent, 2)) {
        return value_dot(lowering, span, base, base, power);
    }
    const int64_t count = exponent->number.numerator;
    if (!value_check_square(lowering, span, base, count == -1 ? "an inverse" : "powers")) {
        return false;
    }
    if (!expr_is_integer(exponent, count) || count > MAX_POWER || count < -MAX_POWER) {
        return error_at(lowering->error, span, "A matrix's power is a whole number up to %d.",
                        MAX_POWER);
    }
    const Matrix identity = matrix_identity(lowering->pool, base.matrix.rows);
    if (count < 0 && !value_solve(lowering, span, base.matrix, identity, &base)) {
        return false;
    }
    *power = count ? base : value_of(identity);
    for (int64_t i = 1; i < count || i < -count; i++) {
        if (!value_multiply(lowering, span, *power, base, power)) {
            return false;
        }
    }
    return true;
}

static Value *lower_children(Lowering *lowering, const Syntax *syntax) {
    Value *values = ARENA_NEW(pool_arena(lowering->pool), Value, syntax->count);
    for (size_t i = 0; i < syntax->count; i++) {
        if (!lower_node(lowering, syntax->children[i], &values[i])) {
            return NULL;
        }
    }
    return values;
}

static bool make_matrix(Lowering *lowering, Span span, size_t rows, size_t columns, Matrix *m) {
    if (rows > PARSE_MAX_MATRIX_SIDE || columns > PARSE_MAX_MATRIX_SIDE) {
        return error_at(lowering->error, span, "A matrix may have at most %d rows and columns.",
                        PARSE_MAX_MATRIX_SIDE);
    }
    *m = matrix_new(lowering->pool, rows, columns);
    return true;
}

static void place_block(Matrix m, size_t top, size_t left, Matrix block) {
    for (size_t i = 0; i < block.rows; i++) {
        for (size_t j = 0; j < block.columns; j++) {
            matrix_set(m, top + i, left + j, matrix_at(block, i, j));
        }
    }
}

// The height of each row of blocks and the width of each column. A scalar 0 fits anywhere.
static bool measure_blocks(const Syntax *syntax, const Value *blocks, size_t *heights,
                           size_t *widths) {
    for (size_t i = 0; i < syntax->count; i++) {
        heights[i / syntax->columns] = widths[i % syntax->columns] = 0;
    }
    for (size_t i = 0; i < syntax->count; i++) {
        size_t *height = &heights[i / syntax->columns], *width = &widths[i % syntax->columns];
        const Matrix block = blocks[i].matrix;
        if (is_zero(blocks[i])) {
            continue;
        }
        if ((*height && *height != block.rows) || (*width && *width != block.columns)) {
            return false;
        }
        *height = block.rows;
        *width = block.columns;
    }
    return true;
}

// Turns sizes into the offsets at which each ends. An unknown size is 1.
static size_t accumulate(size_t *sizes, size_t count) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += sizes[i] ? sizes[i] : 1;
        sizes[i] = total;
    }
    return total;
}

bool lower_matrix(Lowering *lowering, const Syntax *syntax, Value *value) {
    if (!syntax->columns) {
        return error_at(lowering->error, syntax->span, "This matrix is empty.");
    }
    const size_t columns = syntax->columns, rows = syntax->count / columns;
    Value *blocks = lower_children(lowering, syntax);
    if (!blocks) {
        return false;
    }
    size_t *bottoms = ARENA_NEW(pool_arena(lowering->pool), size_t, rows + columns);
    size_t *rights = bottoms + rows;
    if (!measure_blocks(syntax, blocks, bottoms, rights)) {
        for (size_t i = 0; i < syntax->count; i++) {
            blocks[i] = blocks[i].is_loose ? turned(blocks[i]) : blocks[i];
        }
        if (!measure_blocks(syntax, blocks, bottoms, rights)) {
            return error_at(lowering->error, syntax->span,
                            "These blocks do not fit: those side by side need one height, and "
                            "those above each other one width.");
        }
    }
    Matrix m = {0};
    if (!make_matrix(lowering, syntax->span, accumulate(bottoms, rows), accumulate(rights, columns),
                     &m)) {
        return false;
    }
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            place_block(m, i ? bottoms[i - 1] : 0, j ? rights[j - 1] : 0,
                        blocks[i * columns + j].matrix);
        }
    }
    *value = (Value){.matrix = m, .is_loose = m.rows == 1 && m.columns > 1};
    return true;
}

bool lower_diagonal(Lowering *lowering, const Syntax *syntax, Value *value) {
    Value *blocks = lower_children(lowering, syntax);
    if (!blocks) {
        return false;
    }
    const bool spreads = syntax->count == 1 && value_is_vector(blocks[0]);
    const size_t count = spreads ? matrix_size(blocks[0].matrix) : syntax->count;
    size_t rows = 0, columns = 0;
    for (size_t i = 0; i < count; i++) {
        rows += spreads ? 1 : blocks[i].matrix.rows;
        columns += spreads ? 1 : blocks[i].matrix.columns;
    }
    *value = (Value){0};
    if (!make_matrix(lowering, syntax->span, rows, columns, &value->matrix)) {
        return false;
    }
    for (size_t i = 0, top = 0, left = 0; i < count; i++) {
        const Matrix block = spreads ? matrix_of(blocks[0].matrix.entries[i]) : blocks[i].matrix;
        place_block(value->matrix, top, left, block);
        top += block.rows;
        left += block.columns;
    }
    return true;
}
