#include "notation/syntax.h"

#include <string.h>

Span span_join(Span a, Span b) {
    return (Span){a.start < b.start ? a.start : b.start, a.end > b.end ? a.end : b.end};
}

static void adopt_children(Arena *arena, Syntax *syntax, const Syntax *const *children,
                           size_t count) {
    syntax->count = count;
    syntax->children = count ? ARENA_NEW(arena, const Syntax *, count) : NULL;
    for (size_t i = 0; i < count; i++) {
        syntax->children[i] = children[i];
        syntax->may_be_matrix = syntax->may_be_matrix || children[i]->may_be_matrix;
        if (children[i]->height >= syntax->height) {
            syntax->height = children[i]->height + 1;
        }
    }
}

Syntax *syntax_new(Arena *arena, SyntaxKind kind, const Syntax *const *children, size_t count) {
    Syntax *syntax = ARENA_NEW(arena, Syntax, 1);
    syntax->kind = kind;
    syntax->may_be_matrix = kind == SYNTAX_MATRIX || kind == SYNTAX_QUANTITY;
    adopt_children(arena, syntax, children, count);
    if (count) {
        syntax->span = (Span){children[0]->span.start, children[count - 1]->span.end};
    }
    return syntax;
}

const Syntax *syntax_ungrouped(const Syntax *syntax) {
    while (syntax->kind == SYNTAX_GROUP) {
        syntax = syntax->children[0];
    }
    return syntax;
}

// `copy` is NULL until a child of `original` changes.
static Syntax *with_child(Arena *arena, const Syntax *original, Syntax *copy, size_t index,
                          const Syntax *child) {
    if (child == original->children[index]) {
        return copy;
    }
    if (!copy) {
        copy = ARENA_NEW(arena, Syntax, 1);
        *copy = *original;
        adopt_children(arena, copy, original->children, original->count);
    }
    copy->children[index] = child;
    return copy;
}

const Syntax *syntax_replace(Arena *arena, const Syntax *root, const Syntax *target,
                             const Syntax *replacement) {
    if (root == target) {
        return replacement;
    }
    Syntax *copy = NULL;
    for (size_t i = 0; i < root->count; i++) {
        copy = with_child(arena, root, copy, i,
                          syntax_replace(arena, root->children[i], target, replacement));
    }
    return copy ? copy : root;
}

static void add_nodes(Arena *arena, const Syntax *syntax, SyntaxList *nodes) {
    ARENA_PUSH(arena, nodes->items, nodes->count, syntax);
    for (size_t i = 0; i < syntax->count; i++) {
        add_nodes(arena, syntax->children[i], nodes);
    }
}

SyntaxList syntax_nodes(Arena *arena, const Syntax *root) {
    SyntaxList nodes = {0};
    add_nodes(arena, root, &nodes);
    return nodes;
}

// `negated` is the kind of double sign that becomes a minus.
static const Syntax *with_signs(Arena *arena, const Syntax *syntax, SyntaxKind negated) {
    Syntax *copy = NULL;
    for (size_t i = 0; i < syntax->count; i++) {
        copy = with_child(arena, syntax, copy, i, with_signs(arena, syntax->children[i], negated));
    }
    const Syntax *result = copy ? copy : syntax;
    if (syntax->kind == negated) {
        Syntax *minus = syntax_new(arena, SYNTAX_NEGATE, result->children, 1);
        minus->span = syntax->span;
        return minus;
    }
    const bool is_plus = syntax->kind == SYNTAX_PLUS_MINUS || syntax->kind == SYNTAX_MINUS_PLUS;
    return is_plus ? result->children[0] : result;
}

static void add_items(Arena *arena, const Syntax *syntax, SyntaxList *items) {
    if (syntax->kind == SYNTAX_LIST) {
        for (size_t i = 0; i < syntax->count; i++) {
            add_items(arena, syntax->children[i], items);
        }
        return;
    }
    const Syntax *upper = with_signs(arena, syntax, SYNTAX_MINUS_PLUS);
    ARENA_PUSH(arena, items->items, items->count, upper);
    if (upper != syntax) {
        const Syntax *lower = with_signs(arena, syntax, SYNTAX_PLUS_MINUS);
        ARENA_PUSH(arena, items->items, items->count, lower);
    }
}

SyntaxList syntax_items(Arena *arena, const Syntax *root) {
    SyntaxList items = {0};
    add_items(arena, root, &items);
    return items;
}

bool syntax_is_choice(const Syntax *syntax) {
    return syntax->kind == SYNTAX_LIST && strcmp(syntax->text, "or") == 0;
}
