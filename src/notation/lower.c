#include "base/text.h"
#include "notation/lookup.h"
#include "notation/lowering.h"
#include "notation/parse.h"

enum {
    MAX_WORK = 3000000
};

static bool too_large(Lowering *lowering, Span span) {
    return error_at(lowering->error, span, "This is too large to work out.");
}

bool lowering_spend(Lowering *lowering, Span span, size_t work) {
    lowering->work += work;
    return lowering->work <= MAX_WORK || too_large(lowering, span);
}

// An error about a quantity has no place yet, unless it is in the system's file.
static bool lower_quantity(Lowering *lowering, Span span, const char *name, Value *value) {
    if (scope_resolve(lowering->scope, name, value, lowering->error)) {
        return true;
    }
    if (!lowering->error->line) {
        lowering->error->span = span;
    }
    return false;
}

static bool lower_abbreviation(Lowering *lowering, Span span, Entry *entry, Value *value) {
    if (entry->state == DEFINITION_BEING_READ) {
        return error_at(lowering->error, span, "%s is defined in terms of itself.",
                        entry->binding.name);
    }
    if (entry->state == DEFINITION_UNREAD) {
        if (!scope_descend(lowering->scope, span, lowering->error)) {
            return false;
        }
        entry->state = DEFINITION_BEING_READ;
        const bool is_read =
            lower_field(entry->owner, &entry->binding.definition, &entry->value, lowering->error);
        scope_ascend(lowering->scope);
        entry->state = is_read ? DEFINITION_READ : DEFINITION_UNREAD;
        if (!is_read) {
            return false;
        }
        if (entry->value.is_loose) {
            entry->value = value_matrix(matrix_flat(entry->value.matrix));
        }
    }
    *value = entry->value;
    return true;
}

static bool lower_bound(Lowering *lowering, Span span, const Binding *binding, Value *value) {
    if (binding->kind == BINDING_SYMBOL) {
        *value = value_scalar(binding->symbol);
        return true;
    }
    return binding->kind == BINDING_QUANTITY
               ? lower_quantity(lowering, span, binding->quantity, value)
               : lower_abbreviation(lowering, span, binding_entry(binding), value);
}

// A tree that was read for one system may be lowered in another with the same names.
static bool lower_name(Lowering *lowering, const Syntax *name, Value *value) {
    if (name->expr && name->expr->pool == lowering->pool) {
        *value = value_scalar(name->expr);
        return true;
    }
    const Binding *binding = name->binding;
    if (!binding || scope_pool(binding_entry(binding)->owner) != lowering->pool) {
        binding = scope_find(lowering->scope, name->text);
    }
    if (!binding) {
        return error_at(lowering->error, name->span, "\"%s\" is not a known name.", name->text);
    }
    return lower_bound(lowering, name->span, binding, value);
}

static bool lower_constant(Lowering *lowering, const Syntax *constant, Value *value) {
    if (text_equal(constant->text, "inf")) {
        return error_at(lowering->error, constant->span, "Infinity is not a number to work with.");
    }
    *value = value_scalar(text_equal(constant->text, "pi")
                              ? expr_pi(lowering->pool)
                              : expr_call(FUNCTION_EXP, expr_integer(lowering->pool, 1)));
    return true;
}

// A sum or a product. Scalars are gathered, so that a long row of them makes a shallow tree.
static bool lower_series(Lowering *lowering, const Syntax *syntax, Value *value) {
    const bool is_sum = syntax->kind == SYNTAX_SUM;
    const Expr **scalars = ARENA_NEW(pool_arena(lowering->pool), const Expr *, syntax->count);
    size_t count = 0;
    Value rest = {0}, next;
    for (size_t i = 0; i < syntax->count; i++) {
        const Span span = syntax->children[i]->span;
        if (!lower_node(lowering, syntax->children[i], &next)) {
            return false;
        }
        if (value_is_single(next)) {
            scalars[count++] = next.matrix.entries[0];
        } else if (!rest.matrix.entries) {
            rest = next;
        } else if (!(is_sum ? value_add : value_multiply)(lowering, span, rest, next, &rest)) {
            return false;
        }
    }
    *value = value_scalar((is_sum ? expr_sum : expr_product)(lowering->pool, scalars, count));
    if (!rest.matrix.entries) {
        return true;
    }
    return (is_sum ? value_add : value_multiply)(lowering, syntax->span, *value, rest, value);
}

static bool lower_quotient(Lowering *lowering, const Syntax *syntax, Value *value) {
    Value dividend, divisor;
    if (!lower_node(lowering, syntax->children[0], &dividend) ||
        !lower_node(lowering, syntax->children[1], &divisor)) {
        return false;
    }
    if (!value_is_single(divisor)) {
        return error_at(lowering->error, syntax->children[1]->span,
                        "Nothing can be divided by %s. A square matrix has an inverse, A^-1.",
                        value_shape(divisor));
    }
    *value = value_of(matrix_new(lowering->pool, dividend.matrix.rows, dividend.matrix.columns));
    value->is_loose = dividend.is_loose;
    for (size_t i = 0; i < matrix_size(dividend.matrix); i++) {
        value->matrix.entries[i] =
            expr_divide(dividend.matrix.entries[i], divisor.matrix.entries[0]);
    }
    return true;
}

static bool is_named_t(const Syntax *syntax) {
    return syntax->kind == SYNTAX_NAME && text_equal(syntax->text, "T");
}

static bool lower_power(Lowering *lowering, const Syntax *syntax, Value *value) {
    const Expr *exponent = NULL;
    if (!lower_node(lowering, syntax->children[0], value)) {
        return false;
    }
    if (!value_is_single(*value) && is_named_t(syntax->children[1])) {
        value->matrix = matrix_transpose(value->matrix);
        return true;
    }
    return lower_scalar(lowering, syntax->children[1], &exponent) &&
           value_power(lowering, syntax->span, *value, exponent, value);
}

static bool lower_unary(Lowering *lowering, const Syntax *syntax, Matrix operation(Matrix m),
                        Value *value) {
    if (!lower_node(lowering, syntax->children[0], value)) {
        return false;
    }
    value->matrix = operation(value->matrix);
    return true;
}

static bool lower_vector_product(Lowering *lowering, const Syntax *syntax, Value *value) {
    Value right;
    return lower_node(lowering, syntax->children[0], value) &&
           lower_node(lowering, syntax->children[1], &right) &&
           (syntax->kind == SYNTAX_DOT ? value_dot : value_cross)(lowering, syntax->span, *value,
                                                                  right, value);
}

static bool lower_by_kind(Lowering *lowering, const Syntax *syntax, Value *value) {
    switch (syntax->kind) {
    case SYNTAX_NUMBER:
        *value = value_scalar(expr_decimal(lowering->pool, syntax->text));
        return true;
    case SYNTAX_CONSTANT:
        return lower_constant(lowering, syntax, value);
    case SYNTAX_NAME:
        return lower_name(lowering, syntax, value);
    case SYNTAX_QUANTITY:
        return lower_quantity(lowering, syntax->span, syntax->text, value);
    case SYNTAX_EXPR:
        *value = value_scalar(syntax->expr);
        return true;
    case SYNTAX_GROUP:
    case SYNTAX_LABELLED:
        return lower_node(lowering, syntax->children[0], value);
    case SYNTAX_SUM:
    case SYNTAX_PRODUCT:
        return lower_series(lowering, syntax, value);
    case SYNTAX_NEGATE:
        return lower_unary(lowering, syntax, matrix_negate, value);
    case SYNTAX_TRANSPOSE:
        return lower_unary(lowering, syntax, matrix_transpose, value);
    case SYNTAX_DIVIDE:
        return lower_quotient(lowering, syntax, value);
    case SYNTAX_DOT:
    case SYNTAX_CROSS:
        return lower_vector_product(lowering, syntax, value);
    case SYNTAX_POWER:
        return lower_power(lowering, syntax, value);
    case SYNTAX_CALL:
        return lower_call(lowering, syntax, value);
    case SYNTAX_RATE:
    case SYNTAX_PARTIAL:
        return lower_derivative(lowering, syntax, value);
    case SYNTAX_MATRIX:
        return lower_matrix(lowering, syntax, value);
    case SYNTAX_PLUS_MINUS:
    case SYNTAX_MINUS_PLUS:
        return error_at(lowering->error, syntax->span,
                        "One value is wanted here, so choose a sign.");
    case SYNTAX_RELATION:
        return error_at(lowering->error, syntax->span, "A value is wanted here, not an %s.",
                        syntax->relation == RELATION_EQUAL ? "equation" : "inequality");
    default:
        return error_at(lowering->error, syntax->span,
                        "One value is wanted here, not a list. A vector is written [a, b].");
    }
}

bool lower_node(Lowering *lowering, const Syntax *syntax, Value *value) {
    *value = (Value){0};
    if (!scope_descend(lowering->scope, syntax->span, lowering->error)) {
        return false;
    }
    const bool is_lowered = lower_by_kind(lowering, syntax, value);
    scope_ascend(lowering->scope);
    // Exhaustion can pass for another fault, such as a singular matrix.
    if (pool_is_exhausted(lowering->pool)) {
        return too_large(lowering, syntax->span);
    }
    return is_lowered && lowering_spend(lowering, syntax->span, matrix_size(value->matrix));
}

bool lower_scalar(Lowering *lowering, const Syntax *syntax, const Expr **expr) {
    Value value;
    if (!lower_node(lowering, syntax, &value)) {
        return false;
    }
    *expr = value.matrix.entries[0];
    return value_is_single(value) ||
           error_at(lowering->error, syntax->span, "A scalar is wanted here, not %s.",
                    value_shape(value));
}

bool lower_vector(Lowering *lowering, const Syntax *syntax, Matrix *vector) {
    Value value;
    if (!lower_node(lowering, syntax, &value)) {
        return false;
    }
    *vector = matrix_flat(value.matrix);
    return value_is_vector(value) ||
           error_at(lowering->error, syntax->span, "A vector is wanted here, not %s.",
                    value_shape(value));
}

bool lower_symbols(Lowering *lowering, const Syntax *syntax, Matrix *symbols) {
    if (!lower_vector(lowering, syntax, symbols)) {
        return false;
    }
    for (size_t i = 0; i < symbols->rows; i++) {
        if (symbols->entries[i]->kind != EXPR_SYMBOL) {
            return error_at(
                lowering->error, syntax->span,
                "An independent name is wanted here, such as a coordinate or its rate.");
        }
    }
    return true;
}

static const Syntax *without_label(const Syntax *syntax) {
    return syntax->kind == SYNTAX_LABELLED ? syntax->children[0] : syntax;
}

static bool lower_difference(Lowering *lowering, const Syntax *syntax, Value *value) {
    syntax = without_label(syntax);
    if (syntax->kind != SYNTAX_RELATION) {
        return lower_node(lowering, syntax, value);
    }
    Value left, right;
    if (!lower_node(lowering, syntax->children[0], &left) ||
        !lower_node(lowering, syntax->children[1], &right)) {
        return false;
    }
    if (!values_fit(&left, &right)) {
        return error_at(lowering->error, syntax->span,
                        "The left side is %s, but the right side is %s.", value_shape(left),
                        value_shape(right));
    }
    *value = left;
    value->matrix = matrix_subtract(left.matrix, right.matrix);
    return !pool_is_exhausted(lowering->pool) || too_large(lowering, syntax->span);
}

bool lower_list(Lowering *lowering, const Syntax *syntax, Matrix *residuals) {
    Arena *arena = pool_arena(lowering->pool);
    const SyntaxList items = syntax_items(arena, without_label(syntax));
    const Expr **entries = NULL;
    size_t count = 0;
    for (size_t i = 0; i < items.count; i++) {
        const Syntax *item = without_label(items.items[i]);
        Value value = {0};
        if (item->kind == SYNTAX_RELATION && item->relation != RELATION_EQUAL) {
            return error_at(lowering->error, item->span,
                            "An equation is wanted here, not an inequality.");
        }
        if (!lower_difference(lowering, item, &value)) {
            return false;
        }
        for (size_t j = 0; value.matrix.entries && j < matrix_size(value.matrix); j++) {
            ARENA_PUSH(arena, entries, count, value.matrix.entries[j]);
        }
    }
    *residuals = matrix_from(lowering->pool, entries, count);
    return true;
}

static Lowering lowering_in(Scope *scope, Error *error) {
    return (Lowering){.scope = scope, .pool = scope_pool(scope), .error = error};
}

// While lowering, a transposed row stays loose too; to callers only a row is.
static bool settle(Value *value) {
    value->is_loose = value->is_loose && value->matrix.rows == 1;
    return true;
}

bool lower_value(Scope *scope, const Syntax *syntax, Value *value, Error *error) {
    Lowering lowering = lowering_in(scope, error);
    return lower_node(&lowering, syntax, value) && settle(value);
}

bool lower_residual(Scope *scope, const Syntax *syntax, Value *value, Error *error) {
    Lowering lowering = lowering_in(scope, error);
    return lower_difference(&lowering, syntax, value) && settle(value);
}

bool lower_equations(Scope *scope, const Syntax *syntax, Matrix *residuals, Error *error) {
    Lowering lowering = lowering_in(scope, error);
    return lower_list(&lowering, syntax, residuals);
}

bool lower_field(Scope *scope, const Field *field, Value *value, Error *error) {
    const Syntax *syntax = NULL;
    return parse_field(pool_arena(scope_pool(scope)), scope, field, &syntax, error) &&
           (lower_value(scope, syntax, value, error) || field_place(field, error));
}

bool lower_binding(Scope *scope, const Binding *binding, Value *value, Error *error) {
    Lowering lowering = lowering_in(scope, error);
    return lower_bound(&lowering, (Span){0, 0}, binding, value);
}
