#include "notation.h"

#include <string.h>

#include "base/text.h"
#include "notation/lower.h"

// Gives NULL after the last part.
static char *next_part(Arena *arena, const char **rest, const char *separator) {
    const size_t length = strcspn(*rest, separator);
    char *part = length ? arena_copy(arena, *rest, length) : NULL;
    *rest += length + ((*rest)[length] != '\0');
    return part;
}

static void declare_all(Scope *scope, const char *names, Role role) {
    Pool *pool = scope_pool(scope);
    for (const char *name; (name = next_part(pool_arena(pool), &names, " ")) != NULL;) {
        const Expr *symbol = expr_symbol(pool, name, role);
        symbol->symbol->lower = role == ROLE_PARAMETER ? expr_integer(pool, 0) : NULL;
        scope_declare(scope, symbol);
    }
}

Scope *test_scope(Arena *arena, const char *varying, const char *parameters,
                  const char *abbreviations) {
    Pool *pool = pool_new(arena);
    Scope *scope = scope_new(pool, expr_symbol(pool, "t", ROLE_TIME));
    declare_all(scope, varying, ROLE_VARYING);
    declare_all(scope, parameters, ROLE_PARAMETER);
    for (const char *text; (text = next_part(arena, &abbreviations, "|")) != NULL;) {
        const char *name = next_part(arena, &text, "=");
        scope_bind(scope, (Binding){.name = name,
                                    .kind = BINDING_ABBREVIATION,
                                    .definition = field_make("let", text)});
    }
    pool_limit(pool, LOWER_MAX_NODES);
    return scope;
}

Scope *test_open_scope(Arena *arena) {
    Scope *scope = test_scope(arena, "", "", "");
    scope_open(scope, true);
    return scope;
}

static bool resolve(void *context, const char *name, Value *value, Error *error) {
    const bool is_kinetic = text_equal(name, "T");
    if (!is_kinetic && !text_equal(name, "L") && !text_equal(name, "mass-matrix")) {
        return error_set(error, "There is no quantity %s.", name);
    }
    const Field field = field_make("quantity", is_kinetic       ? "m*x'^2/2"
                                               : name[0] == 'L' ? "m*x'^2/2 - k*x^2/2"
                                                                : "diag(m, m)");
    return lower_field(context, &field, value, error);
}

Scope *test_usual_scope(Arena *arena) {
    Scope *scope =
        test_scope(arena, "theta phi x y theta1 theta2 p_theta p_theta1 delta_x",
                   "m g l r k a b omega omega0 m1 m2 l1 F0 k_B m_r F_a Sigma Mbar",
                   "psi=omega*t|q=[x, y]|u=[a, b, l]|A=[a, b; x, y]|S=[x, 0; 0, y; a, b]");
    scope_bind(scope, (Binding){.name = "T", .kind = BINDING_QUANTITY, .quantity = "T"});
    scope_bind(scope, (Binding){.name = "L", .kind = BINDING_QUANTITY, .quantity = "L"});
    scope_resolve_with(scope, resolve, scope);
    return scope;
}
