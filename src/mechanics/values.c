#include <ctype.h>
#include <math.h>
#include <string.h>

#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "base/text.h"
#include "mechanics/reader.h"

void field_split_unit(Arena *arena, const Field *field, Field *rest, Field *unit) {
    const char *open = strrchr(field->value, '[');
    const size_t length = strlen(field->value);
    *rest = *field;
    *unit = (Field){0};
    if (open && field->value[length - 1] == ']') {
        const size_t at = (size_t)(open - field->value);
        *rest = field_part(arena, field, (Span){0, at});
        *unit = field_part(arena, field, (Span){at + 1, length - 1});
    }
}

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

bool field_split_at(Arena *arena, const Field *field, const char *word, Field *before,
                    Field *after) {
    const char *text = field->value;
    const size_t length = strlen(word);
    size_t depth = 0;
    for (size_t at = 0; text[at]; at++) {
        if (depth == 0 && strncasecmp(text + at, word, length) == 0 &&
            !(is_word_character(*word) && (at == 0 || is_word_character(text[at - 1]) ||
                                           is_word_character(text[at + length])))) {
            *after = field_part(arena, field, (Span){at + length, strlen(text)});
            *before = field_part(arena, field, (Span){0, at});
            return true;
        }
        depth += strchr("([{", text[at]) != NULL;
        depth -= depth > 0 && strchr(")]}", text[at]);
    }
    return false;
}

static bool has_values(const Expr *formula) {
    const Matrix symbols = matrix_symbols(matrix_of(formula));
    for (size_t i = 0; i < symbols.rows; i++) {
        if (!symbols.entries[i]->symbol->has_value) {
            return false;
        }
    }
    return true;
}

// Values may be formulas in each other, in any order.
static void apply_settings(const Derived *derived) {
    for (size_t i = 0; i < derived->setting_count; i++) {
        derived->settings[i].symbol->symbol->has_value = false;
    }
    for (bool progressed = true; progressed;) {
        progressed = false;
        for (size_t i = 0; i < derived->setting_count; i++) {
            const Setting setting = derived->settings[i];
            Symbol *symbol = setting.symbol->symbol;
            if (!symbol->has_value && has_values(setting.formula)) {
                symbol->value = expr_value(setting.formula);
                symbol->has_value = progressed = true;
            }
        }
    }
}

static void record_setting(System *system, Setting setting) {
    Derived *derived = system->derived;
    for (size_t i = 0; i < derived->setting_count; i++) {
        if (derived->settings[i].symbol == setting.symbol) {
            derived->settings[i] = setting;
            return;
        }
    }
    ARENA_PUSH(system->arena, derived->settings, derived->setting_count, setting);
}

static bool scale_by_unit(Reader *reader, const Field *unit, Setting *setting) {
    Dimension dimension = {0};
    double scale = 1;
    if (!unit_read(unit->value, &dimension, &scale, reader->error)) {
        return field_place(unit, reader->error);
    }
    const Dimension expected = expr_dimension(setting->symbol, &(DimensionClash){0});
    if (!dimension_agree(dimension, expected)) {
        return field_error(unit, reader->error, "The units disagree: %s is measured in [%s].",
                           setting->symbol->symbol->name,
                           dimension_text(reader->system->arena, expected));
    }
    setting->formula =
        expr_multiply(setting->formula, expr_from_double(reader->system->pool, scale));
    return true;
}

// `name = value [unit]`. A name alone is let pass among the parameters.
static bool read_setting(Reader *reader, const Field *entry, bool needs_value) {
    System *system = reader->system;
    Field rest = {0}, unit = {0}, name = {0}, value = {0};
    field_split_unit(system->arena, entry, &rest, &unit);
    if (!field_split_at(system->arena, &rest, "=", &name, &value)) {
        return !needs_value || field_error(entry, reader->error, "Expected 'name = value'.");
    }
    if (text_ends_with(name.value, "(0)")) {
        name = field_part(system->arena, &name, (Span){0, strlen(name.value) - strlen("(0)")});
    }
    Setting setting = {0};
    if (!formula_scalar(reader, &name, "A setting", 1, &setting.symbol)) {
        return false;
    }
    if (setting.symbol->kind != EXPR_SYMBOL || setting.symbol == system->time) {
        return field_error(&name, reader->error,
                           "Only a parameter, a coordinate or a velocity can be given a value.");
    }
    const bool is_parameter = setting.symbol->symbol->role == ROLE_PARAMETER;
    if (!formula_scalar(reader, &value, "This value", is_parameter ? -1 : 1, &setting.formula)) {
        return false;
    }
    if (unit.value && !scale_by_unit(reader, &unit, &setting)) {
        return false;
    }
    if (expr_depends_on(setting.formula, setting.symbol)) {
        return field_error(&value, reader->error, "A value cannot depend on itself.");
    }
    if (has_values(setting.formula) && !isfinite(expr_value(setting.formula))) {
        return field_error(&value, reader->error, "This is not a finite number.");
    }
    record_setting(system, setting);
    return true;
}

// "l = 1 m" reads as a product when the file has a mass m, and is hardly ever meant as one.
static bool refuse_bare_unit(Reader *reader, const Field *entry) {
    Field name = {0}, value = {0};
    if (!field_split_at(reader->system->arena, entry, "=", &name, &value)) {
        return true;
    }
    const char *unit = value.value + strspn(value.value, "0123456789.-");
    Error ignored = {0};
    if (unit > value.value && (*unit == ' ' || isalpha((unsigned char)*unit)) &&
        unit_read(unit, &(Dimension){0}, &(double){0}, &ignored)) {
        const int digits = (int)(unit - value.value);
        unit += strspn(unit, " ");
        return field_error(&value, reader->error,
                           "Put a unit in square brackets, as %.*s [%s], or a '*' in a product.",
                           digits, value.value, unit);
    }
    return true;
}

static bool read_settings(Reader *reader, const Field *field, bool needs_values) {
    const Fields entries = field_split(reader->system->arena, field, ",;\n");
    for (size_t i = 0; i < entries.count; i++) {
        if (!refuse_bare_unit(reader, &entries.items[i]) ||
            !read_setting(reader, &entries.items[i], needs_values)) {
            return false;
        }
    }
    apply_settings(reader->system->derived);
    return true;
}

bool read_parameter_values(Reader *reader, const Field *field) {
    if (!read_settings(reader, field, false)) {
        return false;
    }
    // A negative value shows that the default range, positive, was not meant.
    const Matrix parameters = reader->system->parameters;
    for (size_t i = 0; i < parameters.rows; i++) {
        Symbol *symbol = parameters.entries[i]->symbol;
        symbol->lower = symbol->value < 0 ? NULL : symbol->lower;
    }
    return true;
}

bool read_start(Reader *reader, const Field *field) {
    return read_settings(reader, field, true);
}

bool system_set(System *system, const Field *settings, Error *error) {
    Reader reader = {.system = system, .error = error};
    return read_start(&reader, settings) || formula_blame_comma(settings, error);
}

static bool read_end(Reader *reader, const Field *entry) {
    System *system = reader->system;
    Field left = {0}, right = {0};
    const bool is_split = field_split_at(system->arena, entry, "=", &left, &right);
    const char *open = is_split && text_ends_with(left.value, ")") ? strchr(left.value, '(') : NULL;
    if (!open) {
        return field_error(entry, reader->error, "Expected a boundary value, such as y(0) = 1.");
    }
    const size_t at = (size_t)(open - left.value);
    const Field name = field_part(system->arena, &left, (Span){0, at});
    const Field place = field_part(system->arena, &left, (Span){at + 1, strlen(left.value) - 1});
    const Expr *function = NULL;
    End end = {0};
    if (!formula_scalar(reader, &name, "An end", 0, &function) ||
        !formula_scalar(reader, &place, "The place of an end", -1, &end.at) ||
        !formula_scalar(reader, &right, "A boundary value", -1, &end.value)) {
        return false;
    }
    end.coordinate = matrix_index(system->coordinates, function);
    if (end.coordinate == system->coordinates.rows) {
        return field_error(&name, reader->error, "This is not one of the coordinates.");
    }
    ARENA_PUSH(system->arena, system->ends, system->end_count, end);
    return true;
}

bool read_ends(Reader *reader, const Field *field) {
    const Fields entries = field_split(reader->system->arena, field, ",;\n");
    for (size_t i = 0; i < entries.count; i++) {
        if (!read_end(reader, &entries.items[i])) {
            return false;
        }
    }
    return true;
}
