// Mathematics as it was typed: a tree whose nodes know their place in the text.
#pragma once

#include "notation/scope.h"

typedef enum {
    SYNTAX_NUMBER,   // `text` holds the digits
    SYNTAX_CONSTANT, // `text` is "pi", "e" or "inf"
    SYNTAX_NAME,     // `text` is canonical; `binding` is what it stood for, if parsed
    SYNTAX_QUANTITY, // @text
    SYNTAX_EXPR,     // `expr`, put there by the program
    SYNTAX_GROUP,    // typed brackets
    SYNTAX_SUM,      // a subtracted term is a SYNTAX_NEGATE whose span takes in the sign
    SYNTAX_NEGATE,   // covers a whole product: -a*b is -(a*b)
    SYNTAX_PLUS_MINUS,
    SYNTAX_MINUS_PLUS,
    SYNTAX_PRODUCT,
    SYNTAX_DIVIDE,
    SYNTAX_DOT,   // a raised dot: the scalar product of vectors, else a product
    SYNTAX_CROSS, // a cross: the vector product of vectors, else a product
    SYNTAX_POWER,
    SYNTAX_TRANSPOSE,
    SYNTAX_CALL,     // `text` is the function's canonical name: "sin", "sqrt", "diag"
    SYNTAX_RATE,     // one derivative by time, however it was written; `text` names the time
    SYNTAX_PARTIAL,  // of the first child by the second, a symbol or a vector of symbols
    SYNTAX_MATRIX,   // children row by row, `columns` to a row
    SYNTAX_RELATION, // two sides; a chain a = b = c is a SYNTAX_LIST of relations
    SYNTAX_LIST,     // `text` is ";", "or" or ","; commas bind more tightly
    SYNTAX_LABELLED, // `text` = child
} SyntaxKind;

typedef enum {
    RELATION_EQUAL,
    RELATION_LESS,
    RELATION_AT_MOST,
    RELATION_GREATER,
    RELATION_AT_LEAST,
} Relation;

typedef struct Syntax Syntax;

struct Syntax {
    SyntaxKind kind;
    Span span;
    const Syntax **children;
    size_t count;
    const char *text;
    const Binding *binding;
    const Expr *expr;
    size_t columns;
    Relation relation;
    unsigned height;    // of the tree below it; from syntax_new
    bool may_be_matrix; // false where the tree alone shows it to be a scalar
};

typedef struct {
    const Syntax **items;
    size_t count;
} SyntaxList;

// The least span that covers both.
Span span_join(Span a, Span b);

// Copies the array of children. The span runs from the first child's start to the last's end.
Syntax *syntax_new(Arena *arena, SyntaxKind kind, const Syntax *const *children, size_t count);
// A copy of `root` with `target` replaced. Untouched branches are shared.
const Syntax *syntax_replace(Arena *arena, const Syntax *root, const Syntax *target,
                             const Syntax *replacement);
// What is inside any brackets around `syntax`.
const Syntax *syntax_ungrouped(const Syntax *syntax);
// Every node, parents before their children.
SyntaxList syntax_nodes(Arena *arena, const Syntax *root);
// The members of a list, however nested, or else the root alone. One that holds plus-or-minus
// signs comes twice, with the upper signs and then the lower.
SyntaxList syntax_items(Arena *arena, const Syntax *root);
// Whether it is a list of alternatives, joined by "or".
bool syntax_is_choice(const Syntax *syntax);
