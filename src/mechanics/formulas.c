#include <ctype.h>
#include <string.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "mechanics/reader.h"
#include "notation/lower.h"

static bool is_digit(char c) {
    return isdigit((unsigned char)c);
}

// A comma tight between two whole numbers, the second not plain 0; else an empty span.
static Span find_decimal_comma(const char *text) {
    for (const char *comma = strchr(text, ','); comma; comma = strchr(comma + 1, ',')) {
        const char *start = comma, *end = comma + 1;
        while (start > text && is_digit(start[-1])) {
            start--;
        }
        while (is_digit(*end)) {
            end++;
        }
        const bool is_attached =
            start > text && (isalpha((unsigned char)start[-1]) || strchr("._^/", start[-1]));
        const bool is_zeros = *start == '0' && end == comma + 2 && comma[1] == '0';
        if (start < comma && end > comma + 1 && !is_attached && !is_zeros && *end != '.') {
            return (Span){(size_t)(start - text), (size_t)(end - text)};
        }
    }
    return (Span){0};
}

bool formula_blame_comma(const Field *field, Error *error) {
    const Span span = find_decimal_comma(field->value);
    if (span.end == 0 || text_starts_with(error->message, "Unknown")) {
        return false;
    }
    const char *number = field->value + span.start;
    const int whole = (int)strcspn(number, ","), length = (int)(span.end - span.start);
    error_at(error, span,
             "'%.*s' looks like a decimal comma. Write %.*s.%.*s, or put a space after a comma "
             "that separates two things.",
             length, number, whole, number, length - whole - 1, number + whole + 1);
    return field_place(field, error);
}

// Whether a vector that reads without fault may all the same hide a decimal comma: its other
// commas are spaced, or nothing else in the file confirms its length.
static bool is_ambiguous(const Reader *reader, const Field *field) {
    const Span span = find_decimal_comma(field->value);
    const char next = field->value[span.end];
    const bool scales_something = next == '*' || next == ' ' || isalpha((unsigned char)next);
    return span.end > 0 && (strstr(field->value, ", ") ||
                            (scales_something && !fields_find(reader->system->fields, "gravity")));
}

bool formula_check_order(Reader *reader, const Field *field, Matrix m, const char *what,
                         int order) {
    const System *system = reader->system;
    const Matrix symbols = matrix_symbols(m);
    for (size_t i = 0; i < symbols.rows; i++) {
        const Symbol *symbol = symbols.entries[i]->symbol;
        const bool is_allowed =
            symbol->role == ROLE_PARAMETER ||
            ((int)symbol->order <= order &&
             (symbol->role == ROLE_TIME || matrix_holds(system->coordinates, symbol->base)));
        if (!is_allowed) {
            static const char *const allowed[] = {"parameters", "parameters, coordinates and time",
                                                  "parameters, coordinates, velocities and time"};
            return field_error(field, reader->error, "%s may depend on %s, but not on %s.", what,
                               allowed[order + 1], symbol->name);
        }
    }
    return true;
}

bool formula_vector(Reader *reader, const Field *field, const char *what, int order,
                    Matrix *vector) {
    Value value = {0};
    if (!lower_field(reader->system->scope, field, &value, reader->error)) {
        return false;
    }
    if (value.matrix.rows != 1 && value.matrix.columns != 1) {
        return field_error(field, reader->error, "%s is a vector, such as [a, b], not a matrix.",
                           what);
    }
    if (matrix_size(value.matrix) > 1 && is_ambiguous(reader, field)) {
        return formula_blame_comma(field, reader->error);
    }
    *vector = matrix_flat(value.matrix);
    return formula_check_order(reader, field, *vector, what, order);
}

bool formula_scalar(Reader *reader, const Field *field, const char *what, int order,
                    const Expr **expr) {
    Value value = {0};
    if (!lower_field(reader->system->scope, field, &value, reader->error)) {
        return false;
    }
    if (matrix_size(value.matrix) != 1) {
        return field_error(field, reader->error, "%s is a single value, not a vector.", what);
    }
    *expr = value.matrix.entries[0];
    return formula_check_order(reader, field, value.matrix, what, order);
}

bool formula_check_units(Reader *reader, const Field *field, Matrix m, const char *what,
                         Dimension *expected) {
    Arena *arena = reader->system->arena;
    static const char advice[] = "A coordinate with no unit counts as a pure number.";
    for (size_t i = 0; i < matrix_size(m) && reader->has_units; i++) {
        DimensionClash clash = {0};
        const Dimension found = expr_dimension(m.entries[i], &clash);
        if (clash.where) {
            return field_error(field, reader->error, "The units disagree: [%s] meets [%s] here. %s",
                               dimension_text(arena, clash.first),
                               dimension_text(arena, clash.second), advice);
        }
        // A bare number is taken to be in whatever unit is wanted.
        if (!expected || expr_is_constant(m.entries[i])) {
            continue;
        }
        if (!dimension_agree(found, *expected)) {
            return field_error(field, reader->error,
                               "The units disagree: %s should be in [%s], but this is in [%s]. %s",
                               what, dimension_text(arena, *expected), dimension_text(arena, found),
                               advice);
        }
        *expected = expected->is_known ? *expected : found;
    }
    return true;
}
