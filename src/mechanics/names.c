#include <string.h>

#include "algebra/calculus.h"
#include "algebra/tape.h"
#include "base/text.h"
#include "mechanics/reader.h"

enum {
    MOST_COORDINATES = 100
};

static bool read_name(Reader *reader, const Field *field, const char **name) {
    const System *system = reader->system;
    if (!name_read(system->arena, field->value, name, reader->error)) {
        return field_place(field, reader->error);
    }
    if (system->scope && scope_find(system->scope, *name)) {
        const bool is_time = text_equal(*name, system->time->symbol->name);
        return field_error(field, reader->error, "The name %s is taken: %s.", *name,
                           is_time ? "it is the independent variable" : "it is declared twice");
    }
    return true;
}

static bool read_unit(Reader *reader, const Field *unit, Symbol *symbol) {
    double scale = 1;
    if (!unit_read(unit->value, &symbol->dimension, &scale, reader->error)) {
        return field_place(unit, reader->error);
    }
    const char *si = dimension_text(reader->system->arena, symbol->dimension);
    if (scale != 1 && symbol->role != ROLE_PARAMETER) {
        return field_error(unit, reader->error, "Coordinates are measured in SI units: write [%s].",
                           text_equal(si, "1") ? "rad" : si);
    }
    symbol->unit = scale == 1 ? unit->value : text_equal(si, "1") ? NULL : si;
    reader->has_units = true;
    return true;
}

// `name [= value] [unit]`; the value is read later, once every name is known.
static const Expr *read_declaration(Reader *reader, const Field *entry, Role role) {
    System *system = reader->system;
    Field rest = {0}, unit = {0}, value = {0};
    field_split_unit(system->arena, entry, &rest, &unit);
    Field name_field = rest;
    if (field_split_at(system->arena, &rest, "=", &name_field, &value) && role != ROLE_PARAMETER) {
        field_error(&value, reader->error,
                    "Only parameters have values here. Use the key 'start'.");
        return NULL;
    }
    const char *name = NULL;
    if (!read_name(reader, &name_field, &name)) {
        return NULL;
    }
    const Expr *symbol = expr_symbol(system->pool, name, role);
    if (system->scope) {
        scope_declare(system->scope, symbol);
    }
    return !unit.value || read_unit(reader, &unit, symbol->symbol) ? symbol : NULL;
}

static bool read_declarations(Reader *reader, const Field *field, Role role, Matrix *symbols) {
    const Fields entries = field_split(reader->system->arena, field, ",;\n");
    for (size_t i = 0; i < entries.count; i++) {
        const Expr *symbol = read_declaration(reader, &entries.items[i], role);
        if (!symbol) {
            return false;
        }
        ARENA_PUSH(reader->system->arena, symbols->entries, symbols->rows, symbol);
        symbol->symbol->lower = role == ROLE_PARAMETER ? expr_integer(symbol->pool, 0) : NULL;
    }
    return true;
}

bool read_variable(Reader *reader, const Field *field) {
    reader->system->time = read_declaration(reader, field, ROLE_TIME);
    return reader->system->time;
}

bool read_coordinates(Reader *reader, const Field *field) {
    Matrix *coordinates = &reader->system->coordinates;
    return read_declarations(reader, field, ROLE_VARYING, coordinates) &&
           (coordinates->rows <= MOST_COORDINATES ||
            field_error(field, reader->error, "A system may have at most %d coordinates.",
                        MOST_COORDINATES));
}

bool read_parameters(Reader *reader, const Field *field) {
    return read_declarations(reader, field, ROLE_PARAMETER, &reader->system->parameters);
}

bool read_let(Reader *reader, const Field *field) {
    System *system = reader->system;
    const Fields entries = field_split(system->arena, field, ",;");
    for (size_t i = 0; i < entries.count; i++) {
        Binding binding = {.kind = BINDING_ABBREVIATION};
        Field name = {0};
        if (!field_split_at(system->arena, &entries.items[i], "=", &name, &binding.definition)) {
            return field_error(&entries.items[i], reader->error, "Expected 'name = value'.");
        }
        if (!read_name(reader, &name, &binding.name)) {
            return false;
        }
        scope_bind(system->scope, binding);
    }
    return true;
}

// A name that the file declared keeps its meaning; the implied symbol then cannot be typed.
static const Expr *imply(System *system, const char *name) {
    const Expr *symbol = expr_symbol(system->pool, name, ROLE_VARYING);
    scope_declare(system->scope, symbol);
    return symbol;
}

bool declare_implied_names(Reader *reader) {
    System *system = reader->system;
    Symbol *time = system->time->symbol;
    if (reader->has_units && !time->dimension.is_known && text_equal(time->name, "t")) {
        time->dimension = (Dimension){.is_known = true, .power[BASE_TIME] = 1};
    }
    system->velocities = matrix_rate(system->coordinates);
    system->accelerations = matrix_rate(system->velocities);
    system->momenta = matrix_new(system->pool, system->coordinates.rows, 1);
    for (size_t i = 0; i < system->coordinates.rows; i++) {
        Symbol *coordinate = system->coordinates.entries[i]->symbol;
        coordinate->dimension.is_known = reader->has_units;
        system->momenta.entries[i] =
            imply(system, arena_format(system->arena, "p_%s", coordinate->name));
    }
    size_t count = 0;
    for (size_t i = 0; i < system->fields.count; i++) {
        count += text_equal(system->fields.items[i].key, "constraint");
    }
    system->multipliers = matrix_new(system->pool, count, 1);
    const bool is_plain = count == 1 && !scope_find(system->scope, "lambda");
    for (size_t i = 0; i < count; i++) {
        system->multipliers.entries[i] =
            imply(system, is_plain ? "lambda" : arena_format(system->arena, "lambda%zu", i + 1));
    }
    return true;
}

static bool is_infinite(const char *text) {
    static const char *const signs[] = {"-", "+", "−"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        text += text_starts_with(text, signs[i]) ? strlen(signs[i]) : 0;
    }
    static const char *const words[] = {"inf", "Inf", "infinity", "Infinity", "oo", "∞", "\\infty"};
    return text_is_among(text, words, COUNT_OF(words));
}

static bool read_bound(Reader *reader, const Field *field, const Expr **bound) {
    *bound = NULL;
    return is_infinite(field->value) || formula_scalar(reader, field, "A bound", 1, bound);
}

static bool read_interval(Reader *reader, const Field *field, const Expr *bounds[2]) {
    Arena *arena = reader->system->arena;
    const size_t length = strlen(field->value);
    Fields ends = {0};
    if (length > 2 && strchr("([", field->value[0]) && strchr(")]", field->value[length - 1])) {
        const Field inside = field_part(arena, field, (Span){1, length - 1});
        ends = field_split(arena, &inside, ",;");
    }
    if (ends.count != 2) {
        return field_error(field, reader->error,
                           "Expected two bounds, as in (0, pi) or (-inf, inf).");
    }
    return read_bound(reader, &ends.items[0], &bounds[0]) &&
           read_bound(reader, &ends.items[1], &bounds[1]);
}

// "low < name < high" or "name > low". "name < high" would leave open whether it is positive.
static bool read_inequality(Reader *reader, const Field *field, Field *name,
                            const Expr *bounds[2]) {
    const Fields parts = field_split(reader->system->arena, field, "<>=");
    const bool rises = strchr(field->value, '<'), falls = strchr(field->value, '>');
    if (rises == falls || (parts.count != 2 && parts.count != 3)) {
        return field_error(field, reader->error, "Expected 'name in (low, high)'.");
    }
    const Field *low = &parts.items[rises ? 0 : parts.count - 1];
    if (parts.count == 3) {
        *name = parts.items[1];
        return read_bound(reader, low, &bounds[0]) &&
               read_bound(reader, &parts.items[rises ? 2 : 0], &bounds[1]);
    }
    *name = parts.items[0];
    bounds[1] = NULL;
    return rises ? field_error(field, reader->error,
                               "Give both ends, as in 0 < a < 1 or a in (-inf, 1).")
                 : read_bound(reader, low, &bounds[0]);
}

bool read_range(Reader *reader, const Field *field) {
    System *system = reader->system;
    const Fields entries = field_split(system->arena, field, ",;\n");
    const Expr *bounds[2] = {0};
    // Backwards, so that in "a, b in (0, 1)" the interval serves both.
    for (size_t i = entries.count; i-- > 0;) {
        const Field *entry = &entries.items[i];
        Field name = *entry, interval = {0};
        if (field_split_at(system->arena, entry, "in", &name, &interval) ||
            field_split_at(system->arena, entry, "∈", &name, &interval)) {
            if (!read_interval(reader, &interval, bounds)) {
                return false;
            }
        } else if (i + 1 == entries.count || strpbrk(entry->value, "<>=")) {
            if (!read_inequality(reader, entry, &name, bounds)) {
                return false;
            }
        }
        const Expr *symbol = NULL;
        if (!formula_scalar(reader, &name, "A range", 1, &symbol)) {
            return false;
        }
        if (symbol->kind != EXPR_SYMBOL) {
            return field_error(&name, reader->error,
                               "Only a parameter or a coordinate has a range.");
        }
        symbol->symbol->lower = bounds[0];
        symbol->symbol->upper = bounds[1];
        if (bounds[0] && bounds[1] && expr_is_constant(expr_add(bounds[0], bounds[1])) &&
            !(expr_value(bounds[0]) < expr_value(bounds[1]))) {
            return field_error(entry, reader->error,
                               "This range is empty: the lower bound comes first.");
        }
    }
    return true;
}
