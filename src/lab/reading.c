#include "lab/reading.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "draw/typeset.h"
#include "mechanics/quantity.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "notation/print.h"

enum {
    MOST_PROBES = 8
};

bool clause_take(Arena *arena, Field *field, const char *word, Field *rest) {
    const char *text = field->value;
    const size_t length = strlen(word);
    int depth = 0;
    for (size_t at = 0; text[at]; at++) {
        depth += (strchr("([{", text[at]) != NULL) - (strchr(")]}", text[at]) != NULL);
        if (depth == 0 && (at == 0 || isspace((unsigned char)text[at - 1])) &&
            text_starts_with(text + at, word) && isspace((unsigned char)text[at + length])) {
            *rest = field_part(arena, field, (Span){at + length, strlen(text)});
            *field = field_part(arena, field, (Span){0, at});
            return true;
        }
    }
    return false;
}

const char *label_take(Arena *arena, Field *field) {
    Field given;
    if (!clause_take(arena, field, "as", &given)) {
        return NULL;
    }
    Text label = text_new(arena);
    bool is_maths = false;
    for (const char *rest = given.value; *rest; is_maths = !is_maths) {
        const size_t length = strcspn(rest, "$");
        const char *piece = arena_copy(arena, rest, length);
        text_add(&label, is_maths ? typeset_text(arena, piece, CHARSET_UNICODE) : piece);
        rest += length + (rest[length] != '\0');
    }
    return label.chars;
}

// Replaces the momenta, and refuses whatever else a snapshot cannot give.
static bool express_in_inputs(Bench *bench, const Field *field, Matrix *value, Error *error) {
    const System *system = bench->system;
    if (matrix_depends_on(*value, system->momenta)) {
        *value = matrix_substitute(*value, system->momenta, quantity_of(system, QUANTITY_MOMENTA));
    }
    const Matrix unswept =
        matrix_substitute(*value, matrix_of(bench->swept), matrix_of(system->time));
    Error inner = {0};
    return snapshot_covers(&bench->layout, bench->start, unswept, &inner) ||
           field_error(field, error, "%s", inner.message);
}

static bool refuse_if_too_large(Pool *pool, const Field *field, Error *error) {
    const bool is_exhausted = pool_is_exhausted(pool);
    pool_limit(pool, 0);
    return !is_exhausted || field_error(field, error, "This is too large to work out.");
}

static const char *label_of_syntax(Arena *arena, const Syntax *syntax) {
    if (syntax->kind == SYNTAX_QUANTITY) {
        return syntax->text;
    }
    return typeset_text(arena, print_syntax(arena, syntax, FORM_LATEX), CHARSET_UNICODE);
}

bool bench_matrix(Bench *bench, Scope *scope, const Field *field, Matrix *value, const char **label,
                  Error *error) {
    Pool *pool = bench->system->pool;
    const Syntax *syntax = NULL;
    Value lowered;
    if (!parse_field(bench->system->arena, scope, field, &syntax, error)) {
        return false;
    }
    pool_limit(pool, LOWER_MAX_NODES);
    const bool is_lowered = lower_value(scope, syntax, &lowered, error);
    if (!refuse_if_too_large(pool, field, error) || !is_lowered) {
        field_place(field, error);
        return false;
    }
    *value = lowered.matrix;
    if (label) {
        *label = label_of_syntax(bench->arena, syntax);
    }
    return express_in_inputs(bench, field, value, error);
}

bool bench_scalar(Bench *bench, Scope *scope, const Field *field, const Expr **value,
                  Error *error) {
    Matrix matrix = {0};
    if (!bench_matrix(bench, scope, field, &matrix, NULL, error)) {
        return false;
    }
    *value = matrix_size(matrix) == 1 ? matrix.entries[0] : NULL;
    return *value || field_error(field, error, "One number is needed here, not a vector.");
}

bool bench_number(Bench *bench, const Field *field, double *value, Error *error) {
    const Expr *expr = NULL;
    if (!bench_scalar(bench, bench->scope, field, &expr, error)) {
        return false;
    }
    *value = snapshot_value(&bench->layout, bench->start, expr);
    return isfinite(*value) || field_error(field, error, "This is not a finite number.");
}

bool bench_equations(Bench *bench, const Field *field, Matrix *residuals, Error *error) {
    Pool *pool = bench->system->pool;
    SyntaxList readings = {0};
    if (!parse(bench->system->arena, bench->scope, field->value, (ParseOptions){.authoring = true},
               &readings, error)) {
        return field_place(field, error);
    }
    pool_limit(pool, LOWER_MAX_NODES);
    const bool is_lowered = lower_equations(bench->scope, readings.items[0], residuals, error);
    if (!refuse_if_too_large(pool, field, error) || !is_lowered) {
        return field_place(field, error);
    }
    return express_in_inputs(bench, field, residuals, error);
}

bool bench_settable(Bench *bench, const Field *field, size_t *index, Error *error) {
    const Layout *layout = &bench->layout;
    Value value;
    if (!lower_field(bench->scope, field, &value, error)) {
        return false;
    }
    if (matrix_size(value.matrix) == 1 && layout_find(layout, value.matrix.entries[0], index) &&
        *index > 0 && (*index < layout->multipliers || *index >= layout->parameters)) {
        return true;
    }
    return field_error(field, error, "This is not a parameter, a coordinate or a rate.");
}

bool bench_assignments(Bench *bench, const Field *field, Assignments *list, Error *error) {
    const Fields parts = field_split(bench->arena, field, ",;");
    *list = (Assignments){0};
    for (size_t i = 0; i < parts.count; i++) {
        const Field *part = &parts.items[i];
        const size_t sign = strcspn(part->value, "="), length = strlen(part->value);
        if (sign == 0 || sign + 1 >= length) {
            return field_error(part, error, "Write a name, '=' and its value.");
        }
        const Field name = field_part(bench->arena, part, (Span){0, sign});
        Assignment assignment = {.place = field_part(bench->arena, part, (Span){sign + 1, length})};
        if (!bench_settable(bench, &name, &assignment.index, error) ||
            !bench_scalar(bench, bench->scope, &assignment.place, &assignment.value, error)) {
            return false;
        }
        ARENA_PUSH(bench->arena, list->items, list->count, assignment);
    }
    return true;
}

bool assignments_apply(const Bench *bench, Assignments list, double *snapshot, Firmness *firmness,
                       Error *error) {
    const Layout *layout = &bench->layout;
    for (size_t i = 0; i < list.count; i++) {
        const Assignment *item = &list.items[i];
        const double value = snapshot_value(layout, snapshot, item->value);
        double lower = 0, upper = 0;
        snapshot_range(layout, snapshot, item->index, &lower, &upper);
        if (!isfinite(value)) {
            return field_error(&item->place, error, "This is not a finite number.");
        }
        // The ends are allowed, for seeing what happens without gravity or friction.
        if (value < lower || value > upper) {
            return field_error(&item->place, error, "%s cannot be %s %g.",
                               layout_symbol(layout, item->index)->name,
                               value < lower ? "below" : "above", value < lower ? lower : upper);
        }
        snapshot[item->index] = value;
        if (firmness) {
            firmness[item->index] = FIRMNESS_JUST_SET;
        }
    }
    return true;
}

// A name that the system has keeps its meaning; any other stands for the bench's spare symbol.
static bool read_swept_name(Bench *bench, const Field *field, Sweep *sweep, Scope **scope,
                            Error *error) {
    Value value;
    Error ignored = {0};
    if (lower_field(bench->scope, field, &value, &ignored) && matrix_size(value.matrix) == 1 &&
        layout_find(&bench->layout, value.matrix.entries[0], &sweep->index)) {
        const Probe probe = probe_of_entry(bench, sweep->index);
        sweep->label = probe.label;
        sweep->unit = probe.unit;
        *scope = bench->scope;
        return true;
    }
    const char *name = NULL;
    if (!name_read(bench->system->arena, field->value, &name, error)) {
        return field_place(field, error);
    }
    *sweep = (Sweep){.index = bench->layout.size, .label = label_of_name(bench->arena, name)};
    *scope = scope_inside(bench->scope);
    scope_bind(*scope, (Binding){name, BINDING_SYMBOL, .symbol = bench->swept});
    return true;
}

bool bench_sweep(Bench *bench, Field *field, Sweep *sweep, Scope **scope, Error *error) {
    const Field whole = *field;
    Field name, from, to;
    if (!clause_take(bench->arena, field, "for", &name) ||
        !clause_take(bench->arena, &name, "from", &from) ||
        !clause_take(bench->arena, &from, "to", &to)) {
        return field_error(&whole, error, "Say what varies, as in 'for s from 0 to 1'.");
    }
    const Expr *ends[2] = {NULL, NULL};
    if (!read_swept_name(bench, &name, sweep, scope, error) ||
        !bench_scalar(bench, bench->scope, &from, &ends[0], error) ||
        !bench_scalar(bench, bench->scope, &to, &ends[1], error)) {
        return false;
    }
    sweep->ends =
        tape_compile(bench->arena, matrix_from(bench->system->pool, ends, 2), bench->inputs);
    return true;
}

bool bench_probes(Bench *bench, Scope *scope, const Field *field, Probe **probes, size_t *count,
                  Error *error) {
    const Fields parts = field_split(bench->arena, field, ",;");
    for (size_t i = 0; i < parts.count; i++) {
        const char *given = label_take(bench->arena, &parts.items[i]), *label = NULL;
        Matrix value = {0};
        if (!bench_matrix(bench, scope, &parts.items[i], &value, given ? NULL : &label, error)) {
            return false;
        }
        label = given ? given : label;
        const size_t size = matrix_size(value);
        if (*count + size > MOST_PROBES) {
            return field_error(field, error, "A plot has room for %d curves.", MOST_PROBES);
        }
        for (size_t k = 0; k < size; k++) {
            const Symbol *symbol = value.entries[k]->symbol;
            const char *own = size == 1 ? label
                              : symbol && !given
                                  ? label_of_name(bench->arena, symbol->name)
                                  : arena_format(bench->arena, "%s %zu", label, k + 1);
            ARENA_PUSH(bench->arena, *probes, *count, probe_new(bench, value.entries[k], own));
        }
    }
    return *count > 0 || field_error(field, error, "Say what to plot.");
}
