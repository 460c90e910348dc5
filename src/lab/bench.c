#include <string.h>

#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "base/text.h"
#include "draw/typeset.h"
#include "lab/reading.h"
#include "mechanics/quantity.h"
#include "notation/lower.h"
#include "notation/print.h"

static bool constraint_force(const System *system, Matrix *force, Error *error) {
    Matrix applied;
    if (!quantity_derive(system, QUANTITY_FORCE, &applied, error)) {
        return false;
    }
    const Matrix accelerations = matrix_rate(quantity_of(system, QUANTITY_VELOCITY));
    *force = matrix_subtract(matrix_multiply(quantity_of(system, QUANTITY_MASSES), accelerations),
                             applied);
    return true;
}

// A snapshot holds its own accelerations and multipliers, which stay right after contact is lost
// and under other equations, so what depends on them is not derived from the state.
static bool resolve(void *context, const char *name, Value *value, Error *error) {
    const System *system = ((const Bench *)context)->system;
    Quantity quantity = QUANTITY_COUNT;
    quantity_find(name, &quantity);
    if (quantity == QUANTITY_CONSTRAINT_FORCE) {
        *value = (Value){0};
        return constraint_force(system, &value->matrix, error);
    }
    if (quantity == QUANTITY_ACCELERATIONS ||
        (quantity == QUANTITY_MULTIPLIERS && matrix_size(system->multipliers) > 0)) {
        *value = value_matrix(quantity == QUANTITY_MULTIPLIERS ? system->multipliers
                                                               : system->accelerations);
        return true;
    }
    const Field field = field_make("quantity", arena_format(system->arena, "@%s", name));
    Error inner = {0};
    return lower_field(system->scope, &field, value, &inner) ||
           error_set(error, "%s", inner.message);
}

static void name_quantities(Scope *scope) {
    static const char *const names[][2] = {{"T", "T"}, {"V", "V"},      {"L", "L"},
                                           {"H", "H"}, {"E", "energy"}, {"energy", "energy"}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!scope_find(scope, names[i][0])) {
            scope_bind(scope, (Binding){names[i][0], BINDING_QUANTITY, .quantity = names[i][1]});
        }
    }
}

Bench *bench_new(Arena *arena, const System *system) {
    Bench *bench = ARENA_NEW(arena, Bench, 1);
    *bench = (Bench){.arena = arena,
                     .system = system,
                     .layout = layout_of(system),
                     .scope = scope_inside(system->scope),
                     .swept = expr_symbol(system->pool, "s", ROLE_PARAMETER),
                     .spacing = expr_symbol(system->pool, "spacing", ROLE_PARAMETER)};
    bench->inputs = matrix_join(bench->layout.symbols,
                                matrix_join(matrix_of(bench->swept), matrix_of(bench->spacing)));
    bench->start = bench_inputs(arena, bench, snapshot_of_system(arena, &bench->layout));
    scope_resolve_with(bench->scope, resolve, bench);
    name_quantities(bench->scope);
    return bench;
}

double *bench_inputs(Arena *arena, const Bench *bench, const double *snapshot) {
    return memcpy(ARENA_NEW(arena, double, matrix_size(bench->inputs)), snapshot,
                  bench->layout.size * sizeof(double));
}

const char *label_of_name(Arena *arena, const char *name) {
    return typeset_text(arena, print_name_latex(arena, name), CHARSET_UNICODE);
}

const char *label_with_unit(Arena *arena, const char *label, const char *unit) {
    return unit ? arena_format(arena, "%s (%s)", label, unit) : label;
}

static const char *unit_of(Arena *arena, const Expr *expr) {
    static const char *const names[][2] = {
        {"1", NULL}, {"kg m/s^2", "N"}, {"kg m^2/s^2", "J"}, {"kg m^2/s^3", "W"}};
    DimensionClash clash = {0};
    const Dimension dimension = expr_dimension(expr, &clash);
    const char *unit = dimension.is_known ? dimension_text(arena, dimension) : "1";
    if (expr->symbol && expr->symbol->unit) {
        unit = expr->symbol->unit;
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_equal(unit, names[i][0])) {
            return names[i][1];
        }
    }
    return unit;
}

Probe probe_new(Bench *bench, const Expr *expr, const char *label) {
    return (Probe){expr, tape_compile(bench->arena, matrix_of(expr), bench->inputs), label,
                   unit_of(bench->arena, expr)};
}

Probe probe_of_entry(Bench *bench, size_t index) {
    const Expr *symbol = bench->layout.symbols.entries[index];
    return probe_new(bench, symbol, label_of_name(bench->arena, symbol->symbol->name));
}

double probe_value(const Probe *probe, const double *inputs) {
    double value = 0;
    tape_run(probe->tape, inputs, &value);
    return value;
}
