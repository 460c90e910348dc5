// From what was typed to what it means: matrix algebra and derivatives are carried out here.
// Errors have the span of the node at fault.
#pragma once

#include "notation/syntax.h"

// What one text may add to a pool; callers pass it to pool_limit.
enum {
    LOWER_MAX_NODES = 400000
};

// Refuses relations, lists and plus-or-minus signs. A label is ignored.
bool lower_value(Scope *scope, const Syntax *syntax, Value *value, Error *error);
// The left side less the right side of a relation, entry by entry; a scalar 0 fits any shape.
// Anything else is lowered as it stands, as if "= 0" followed.
bool lower_residual(Scope *scope, const Syntax *syntax, Value *value, Error *error);
// A typed list of equations as one column of residuals. Refuses inequalities.
bool lower_equations(Scope *scope, const Syntax *syntax, Matrix *residuals, Error *error);

// parse_field, then lower_value.
bool lower_field(Scope *scope, const Field *field, Value *value, Error *error);
// The value of a name; an abbreviation's errors are placed in its own file.
bool lower_binding(Scope *scope, const Binding *binding, Value *value, Error *error);
