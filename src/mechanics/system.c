#include "mechanics/system.h"

#include <string.h>

#include "base/paths.h"
#include "base/text.h"
#include "mechanics/reader.h"
#include "notation/lower.h"

typedef struct {
    const char *key;
    KeyReader *read; // NULL for a key that is read elsewhere
    bool repeats;
} Key;

// Keys are read in this order, whatever their order in the file.
static const Key declaring_keys[] = {
    {"title", NULL, false},
    {"variable", NULL, false},
    {"draw", NULL, true},
    {"coordinates", read_coordinates, true},
    {"parameters", read_parameters, true},
    {"let", read_let, true},
};

static const Key stating_keys[] = {
    {"parameters", read_parameter_values, true},
    {"range", read_range, true},
    {"lagrangian", read_lagrangian, false},
    {"integrand", read_lagrangian, false},
    {"function", read_lagrangian, false},
    {"particle", read_particle, true},
    {"gravity", read_gravity, false},
    {"kinetic", read_kinetic, true},
    {"potential", read_potential, true},
    {"force", read_force, true},
    {"friction", read_force, true},
    {"generalized-force", read_generalized_force, true},
    {"constraint", read_constraint, true},
    {"start", read_start, true},
    {"ends", read_ends, true},
};

// These may refer to the system's quantities.
static const Key closing_keys[] = {{"assume", read_assume, true}};

typedef struct {
    const Key *items;
    size_t count;
} Keys;

#define KEYS(array) ((Keys){(array), COUNT_OF(array)})

static Names all_keys(Arena *arena) {
    const Keys groups[] = {KEYS(declaring_keys), KEYS(stating_keys), KEYS(closing_keys)};
    Names names = {0};
    for (size_t g = 0; g < COUNT_OF(groups); g++) {
        for (size_t i = 0; i < groups[g].count; i++) {
            if (groups[g].items[i].read != read_parameter_values) {
                ARENA_PUSH(arena, names.items, names.count, groups[g].items[i].key);
            }
        }
    }
    return names;
}

bool system_is_key(const char *key) {
    Arena *scratch = arena_new();
    const Names keys = all_keys(scratch);
    const bool found = text_is_among(key, keys.items, keys.count);
    arena_free(scratch);
    return found;
}

// A value may start with its usual letter, as in "potential: V = k*x^2/2".
static Field without_label(Arena *arena, const Field *field) {
    static const char *const labels[][2] = {
        {"lagrangian", "L"}, {"integrand", "F"}, {"kinetic", "T"},          {"potential", "V"},
        {"potential", "U"},  {"force", "F"},     {"generalized-force", "Q"}};
    Field label = {0}, value = {0};
    const bool has_label = field_split_at(arena, field, "=", &label, &value);
    for (size_t i = 0; i < COUNT_OF(labels) && has_label; i++) {
        if (text_equal(field->key, labels[i][0]) && text_equal(label.value, labels[i][1])) {
            return value;
        }
    }
    return *field;
}

static bool read_keys(Reader *reader, Keys keys) {
    const Fields fields = reader->system->fields;
    for (const Key *key = keys.items; key < keys.items + keys.count; key++) {
        for (const Field *field = fields.items; field && field < fields.items + fields.count;
             field++) {
            if (!text_equal(field->key, key->key)) {
                continue;
            }
            if (!key->repeats && field != fields_find(fields, key->key)) {
                return field_error(field, reader->error, "'%s' is given twice.", key->key);
            }
            Field *value = ARENA_NEW(reader->system->arena, Field, 1);
            *value = without_label(reader->system->arena, field);
            if (key->read && !key->read(reader, value)) {
                return formula_blame_comma(field, reader->error);
            }
        }
    }
    return true;
}

static bool resolve_quantity(void *context, const char *name, Value *value, Error *error) {
    const System *system = context;
    Quantity quantity = QUANTITY_COUNT;
    Matrix matrix = {0};
    if (!quantity_find(name, &quantity)) {
        const char *names[QUANTITY_COUNT];
        for (Quantity each = 0; each < QUANTITY_COUNT; each++) {
            names[each] = quantity_name(each);
        }
        const char *nearest = text_nearest(name, names, QUANTITY_COUNT);
        return nearest ? error_set(error, "Unknown quantity @%s. Did you mean @%s?", name, nearest)
                       : error_set(error, "Unknown quantity @%s.", name);
    }
    if (!quantity_derive(system, quantity, &matrix, error)) {
        return false;
    }
    *value = quantity_is_scalar(quantity) ? value_scalar(matrix.entries[0]) : value_matrix(matrix);
    return true;
}

static System *empty_system(Arena *arena, Fields fields) {
    System *system = ARENA_NEW(arena, System, 1);
    Pool *pool = pool_new(arena);
    const Field *title = fields_find(fields, "title");
    const Matrix none = {.pool = pool, .columns = 1};
    const Expr *zero = expr_integer(pool, 0);
    *system = (System){
        .arena = arena,
        .pool = pool,
        .fields = fields,
        .title = title ? text_printable(arena, title->value) : "Untitled system",
        .kind = fields_find(fields, "particle") || fields_find(fields, "kinetic") ? SYSTEM_PARTICLES
                                                                                  : SYSTEM_SYMBOLS,
        .coordinates = none,
        .parameters = none,
        .gravity = none,
        .potential = zero,
        .kinetic = zero,
        .derived = ARENA_NEW(arena, Derived, 1),
    };
    return system;
}

static bool read_system(Reader *reader) {
    System *system = reader->system;
    const Names keys = all_keys(system->arena);
    const Field *variable = fields_find(system->fields, "variable");
    const Field usual = field_make("variable", "t");
    if (!fields_check_keys(system->fields, keys.items, keys.count, reader->error) ||
        !read_variable(reader, variable ? variable : &usual)) {
        return false;
    }
    system->scope = scope_new(system->pool, system->time);
    scope_resolve_with(system->scope, resolve_quantity, system);
    if (!read_keys(reader, KEYS(declaring_keys)) || !declare_implied_names(reader)) {
        return false;
    }
    system->generalized_force = matrix_new(system->pool, system->coordinates.rows, 1);
    if (!read_keys(reader, KEYS(stating_keys))) {
        return false;
    }
    system->derived->is_read = true;
    if (!read_keys(reader, KEYS(closing_keys))) {
        return false;
    }
    // States that an assumption's own quantities asked for did not know of it.
    memset(system->derived->has_states, 0, sizeof system->derived->has_states);
    pool_limit(system->pool, 0);
    return validate_system(reader);
}

System *system_from_fields(Arena *arena, Fields fields, Error *error) {
    Reader reader = {.system = empty_system(arena, fields), .error = error};
    pool_limit(reader.system->pool, LOWER_MAX_NODES);
    return read_system(&reader) ? reader.system : NULL;
}

System *system_read(Arena *arena, Source source, Error *error) {
    Fields fields = {0};
    if (!fields_read(arena, source, (Span){0, strlen(source.text)}, &fields, error)) {
        return NULL;
    }
    System *system = system_from_fields(arena, fields, error);
    if (system && system->kind == SYSTEM_SYMBOLS) {
        error_set(error, "Nothing here moves. A system needs 'coordinates', and one of 'particle', "
                         "'kinetic', 'lagrangian' or 'integrand'.");
        error_place(error, source.name, source.text);
        return NULL;
    }
    return system;
}

Names system_bundled_names(Arena *arena) {
    return paths_list(arena, paths_bundled(arena, "data/systems"), ".mech");
}

// NULL if the name is neither a file's nor a bundled system's.
static const char *path_of(Arena *arena, const char *name) {
    if (text_equal(name, "-") || strchr(name, '/') || paths_is_file(name)) {
        return name;
    }
    const char *suffix = text_ends_with(name, ".mech") ? "" : ".mech";
    const char *bundled =
        paths_bundled(arena, arena_format(arena, "data/systems/%s%s", name, suffix));
    return paths_exists(bundled) ? bundled : *suffix ? NULL : name;
}

System *system_load(Arena *arena, const char *name, Error *error) {
    const char *path = path_of(arena, name);
    if (!path) {
        const Names names = system_bundled_names(arena);
        const char *nearest = text_nearest(name, names.items, names.count);
        error_set(error, "There is no file or bundled system '%s'. %s", name,
                  nearest ? arena_format(arena, "Did you mean '%s'?", nearest)
                          : "'dalembert list' shows the bundled ones.");
        return NULL;
    }
    Source source = {0};
    return textfile_read(arena, path, &source, error) ? system_read(arena, source, error) : NULL;
}
