// The side of a scope that only the reader of notation sees.
#pragma once

#include "notation/scope.h"

typedef enum {
    DEFINITION_UNREAD,
    DEFINITION_BEING_READ,
    DEFINITION_READ,
} DefinitionState;

// What a scope keeps for each of its bindings.
typedef struct Entry Entry;
struct Entry {
    Binding binding;
    Scope *owner;
    bool is_adopted;
    DefinitionState state;
    Value value;
    Entry *alike; // the next whose name differs only in underscores
};

Entry *binding_entry(const Binding *binding);
bool binding_has_role(const Binding *binding, Role role);

// The binding with this name, or else the only one whose name differs just in underscores.
const Binding *scope_find_alike(const Scope *scope, const char *name);
size_t scope_longest_name(const Scope *scope);
bool scope_is_open(const Scope *scope);
// In an open scope, the name's binding, declared if need be.
const Binding *scope_adopt(Scope *scope, const char *name);
// Makes a name that an open scope adopted a function of time. False for any other name.
bool binding_let_vary(const Binding *binding);
bool scope_resolve(const Scope *scope, const char *quantity, Value *value, Error *error);

// Abbreviations are read while other texts are, so the bound on recursion has to be shared by all
// scopes with one root. Each successful descent needs its ascent.
bool scope_descend(Scope *scope, Span span, Error *error);
void scope_ascend(Scope *scope);
