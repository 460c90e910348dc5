// The names that a text may use, and what they stand for.
#pragma once

#include "algebra/matrix.h"
#include "base/fields.h"
#include "base/text.h"

typedef struct Scope Scope;

// What a piece of notation comes to.
typedef struct {
    Matrix matrix;
    bool is_scalar; // a number rather than a 1 by 1 matrix
    bool is_loose;  // typed as [a, b, c], so it may serve as a row or as a column
} Value;

Value value_scalar(const Expr *expr);
Value value_matrix(Matrix matrix);

typedef enum {
    BINDING_SYMBOL,
    BINDING_ABBREVIATION,
    BINDING_QUANTITY, // stands for @quantity; never suggested, completed or found in a run of
                      // letters
} BindingKind;

typedef struct {
    const char *name; // canonical
    BindingKind kind;
    const Expr *symbol;
    Field definition;     // an abbreviation's right side, read when first needed
    const char *quantity; // without the '@'
    bool gives_way;       // in a run of letters, to a name without its underscore
} Binding;

// Gives the value of `@name`.
typedef bool QuantityResolver(void *context, const char *name, Value *value, Error *error);

// `time` is the independent variable, which is declared too. The scope lives in the pool's arena.
Scope *scope_new(Pool *pool, const Expr *time);
// A scope whose own names hide those of `outer`, and which inherits its resolver.
Scope *scope_inside(Scope *outer);
Pool *scope_pool(const Scope *scope);
const Expr *scope_time(const Scope *scope);
void scope_resolve_with(Scope *scope, QuantityResolver *resolver, void *context);

// In an open scope, parsing declares each new name (a letter or a Greek letter's name, with its
// subscript) as a parameter, positive or not. One that is given a prime, written as x(t) or
// differentiated by time becomes ROLE_VARYING, so parse every text before lowering any.
void scope_open(Scope *scope, bool names_are_positive);

// False if this very scope has the name already.
bool scope_bind(Scope *scope, Binding binding);
bool scope_declare(Scope *scope, const Expr *symbol);
// By canonical name; NULL if unknown.
const Binding *scope_find(const Scope *scope, const char *name);
// The names of symbols and abbreviations, outermost and oldest first.
Names scope_names(Arena *arena, const Scope *scope);

// One name in any spelling ("θ₁", "theta_1", "\theta_{1}") as its canonical form ("theta1"), for
// declaring it. Refuses anything else, functions' names too.
bool name_read(Arena *arena, const char *text, const char **name, Error *error);
