#include <string.h>

#include "base/map.h"
#include "base/text.h"
#include "notation/alphabet.h"
#include "notation/lookup.h"

enum {
    MAX_DESCENT = 1500
};

struct Scope {
    Pool *pool;
    const Expr *time;
    Scope *outer, *root;
    Entry **entries;
    size_t count, longest_name;
    Map by_letters;
    QuantityResolver *resolver;
    void *context;
    bool is_open, names_are_positive;
    size_t descent; // kept in the root
};

Value value_scalar(const Expr *expr) {
    return (Value){.matrix = matrix_of(expr), .is_scalar = true};
}

Value value_matrix(Matrix matrix) {
    return (Value){.matrix = matrix};
}

static Scope *scope_make(Pool *pool, const Expr *time, Scope *outer) {
    Scope *scope = ARENA_NEW(pool_arena(pool), Scope, 1);
    *scope = (Scope){.pool = pool,
                     .time = time,
                     .outer = outer,
                     .root = outer ? outer->root : scope,
                     .by_letters = {.arena = pool_arena(pool)}};
    return scope;
}

Scope *scope_new(Pool *pool, const Expr *time) {
    Scope *scope = scope_make(pool, time, NULL);
    scope_declare(scope, time);
    return scope;
}

Scope *scope_inside(Scope *outer) {
    Scope *scope = scope_make(outer->pool, outer->time, outer);
    scope->is_open = outer->is_open;
    scope->names_are_positive = outer->names_are_positive;
    return scope;
}

Pool *scope_pool(const Scope *scope) {
    return scope->pool;
}

const Expr *scope_time(const Scope *scope) {
    return scope->time;
}

void scope_resolve_with(Scope *scope, QuantityResolver *resolver, void *context) {
    scope->resolver = resolver;
    scope->context = context;
}

bool scope_resolve(const Scope *scope, const char *quantity, Value *value, Error *error) {
    for (; scope; scope = scope->outer) {
        if (scope->resolver) {
            return scope->resolver(scope->context, quantity, value, error);
        }
    }
    return error_set(error, "There is no system here to give the quantity %s.", quantity);
}

void scope_open(Scope *scope, bool names_are_positive) {
    scope->is_open = true;
    scope->names_are_positive = names_are_positive;
}

bool scope_is_open(const Scope *scope) {
    return scope->is_open;
}

// Ignores underscores. Never 0.
static uint64_t hash_letters(const char *name) {
    uint64_t hash = 1;
    for (; *name; name++) {
        hash = *name == '_' ? hash : hash_mix(hash, (unsigned char)*name);
    }
    return hash | 1U;
}

static Entry *first_alike(const Scope *scope, uint64_t hash) {
    return (Entry *)map_get(&scope->by_letters, hash);
}

static const Binding *find_here(const Scope *scope, const char *name, uint64_t hash) {
    for (const Entry *entry = first_alike(scope, hash); entry; entry = entry->alike) {
        if (text_equal(entry->binding.name, name)) {
            return &entry->binding;
        }
    }
    return NULL;
}

bool scope_bind(Scope *scope, Binding binding) {
    const uint64_t hash = hash_letters(binding.name);
    if (find_here(scope, binding.name, hash)) {
        return false;
    }
    Arena *arena = pool_arena(scope->pool);
    const size_t length = strlen(binding.name);
    Entry *entry = ARENA_NEW(arena, Entry, 1);
    *entry = (Entry){.binding = binding, .owner = scope, .alike = first_alike(scope, hash)};
    entry->binding.name = arena_copy(arena, binding.name, length);
    map_put(&scope->by_letters, hash, entry);
    ARENA_PUSH(arena, scope->entries, scope->count, entry);
    scope->longest_name = length > scope->longest_name ? length : scope->longest_name;
    return true;
}

bool scope_declare(Scope *scope, const Expr *symbol) {
    return scope_bind(
        scope, (Binding){.name = symbol->symbol->name, .kind = BINDING_SYMBOL, .symbol = symbol});
}

Entry *binding_entry(const Binding *binding) {
    return (Entry *)binding;
}

bool binding_has_role(const Binding *binding, Role role) {
    return binding && binding->kind == BINDING_SYMBOL && binding->symbol->symbol->role == role;
}

const Binding *scope_find(const Scope *scope, const char *name) {
    const uint64_t hash = hash_letters(name);
    const Binding *binding = NULL;
    for (; scope && !binding; scope = scope->outer) {
        binding = find_here(scope, name, hash);
    }
    return binding;
}

const Binding *scope_find_alike(const Scope *scope, const char *name) {
    const uint64_t hash = hash_letters(name);
    const Binding *found = NULL;
    bool is_only = true;
    for (; scope; scope = scope->outer) {
        for (const Entry *entry = first_alike(scope, hash); entry; entry = entry->alike) {
            const char *other = entry->binding.name;
            if (text_equal(other, name)) {
                return &entry->binding;
            }
            if (greek_length(other) == greek_length(name)) { // x_i is not xi
                is_only = is_only && (!found || text_equal(found->name, other));
                found = found ? found : &entry->binding;
            }
        }
    }
    return is_only ? found : NULL;
}

size_t scope_longest_name(const Scope *scope) {
    size_t longest = 0;
    for (; scope; scope = scope->outer) {
        longest = scope->longest_name > longest ? scope->longest_name : longest;
    }
    return longest;
}

const Binding *scope_adopt(Scope *scope, const char *name) {
    if (!scope_find(scope, name)) {
        const Expr *symbol = expr_symbol(scope->pool, name, ROLE_PARAMETER);
        symbol->symbol->lower = scope->names_are_positive ? expr_integer(scope->pool, 0) : NULL;
        scope_declare(scope, symbol);
        scope->entries[scope->count - 1]->is_adopted = true;
    }
    return scope_find(scope, name);
}

bool binding_let_vary(const Binding *binding) {
    const bool is_adopted = binding_entry(binding)->is_adopted;
    if (is_adopted) {
        binding->symbol->symbol->role = ROLE_VARYING;
    }
    return is_adopted;
}

static void add_names(Arena *arena, const Scope *scope, const Scope *innermost, Names *names) {
    if (scope->outer) {
        add_names(arena, scope->outer, innermost, names);
    }
    for (size_t i = 0; i < scope->count; i++) {
        const Binding *binding = &scope->entries[i]->binding;
        if (binding->kind != BINDING_QUANTITY && scope_find(innermost, binding->name) == binding) {
            ARENA_PUSH(arena, names->items, names->count, binding->name);
        }
    }
}

Names scope_names(Arena *arena, const Scope *scope) {
    Names names = {0};
    add_names(arena, scope, scope, &names);
    return names;
}

bool scope_descend(Scope *scope, Span span, Error *error) {
    if (scope->root->descent >= MAX_DESCENT) {
        return error_at(error, span, "This is nested too deeply, counting its abbreviations.");
    }
    scope->root->descent++;
    return true;
}

void scope_ascend(Scope *scope) {
    scope->root->descent--;
}
