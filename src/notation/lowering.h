// What the files that lower a tree share. Each function sets the error when it gives false.
#pragma once

#include "notation/lower.h"

typedef struct {
    Scope *scope;
    Pool *pool;
    size_t order; // of the derivatives around the node in hand
    size_t work;  // entries made and multiplied; zeros add no nodes, so the pool cannot count them
    Error *error;
} Lowering;

// lower.c
bool lower_node(Lowering *lowering, const Syntax *syntax, Value *value);
bool lower_scalar(Lowering *lowering, const Syntax *syntax, const Expr **expr);
// As a column.
bool lower_vector(Lowering *lowering, const Syntax *syntax, Matrix *vector);
// A vector whose entries are all symbols.
bool lower_symbols(Lowering *lowering, const Syntax *syntax, Matrix *symbols);
// A column of residuals.
bool lower_list(Lowering *lowering, const Syntax *syntax, Matrix *residuals);
bool lowering_spend(Lowering *lowering, Span span, size_t work);

// lower_matrix.c
// A 1 by 1 matrix counts as a scalar, and comes out as one.
Value value_of(Matrix matrix);
bool value_is_single(Value value);
bool value_is_vector(Value value);
// "a scalar", "a column of 3" or "a 2 by 3 matrix".
const char *value_shape(Value value);
// Turns a loose vector, or fills out a scalar 0, so that both have one shape.
bool values_fit(Value *a, Value *b);
bool value_add(Lowering *lowering, Span span, Value a, Value b, Value *sum);
bool value_multiply(Lowering *lowering, Span span, Value a, Value b, Value *product);
bool value_dot(Lowering *lowering, Span span, Value a, Value b, Value *product);
bool value_cross(Lowering *lowering, Span span, Value a, Value b, Value *product);
bool value_check_square(Lowering *lowering, Span span, Value value, const char *use);
bool value_solve(Lowering *lowering, Span span, Matrix a, Matrix b, Value *x);
bool value_determinant(Lowering *lowering, Span span, Value a, Value *determinant);
bool value_power(Lowering *lowering, Span span, Value base, const Expr *exponent, Value *power);
bool lower_matrix(Lowering *lowering, const Syntax *syntax, Value *value);
bool lower_diagonal(Lowering *lowering, const Syntax *syntax, Value *value);

// lower_derivative.c
bool lower_derivative(Lowering *lowering, const Syntax *syntax, Value *value);
// lower_call.c
bool lower_call(Lowering *lowering, const Syntax *call, Value *value);
// lower_authoring.c
bool lower_authors_call(Lowering *lowering, const Syntax *call, Value *value);
// lower_numeric.c
bool lower_numeric_call(Lowering *lowering, const Syntax *call, Value *value);
