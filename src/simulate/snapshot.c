#include "simulate/snapshot.h"

#include <math.h>
#include <string.h>

#include "algebra/inspect.h"
#include "base/text.h"

enum {
    MOST_DESCRIBED = 6
};

static size_t append(Layout *layout, Matrix symbols) {
    const size_t first = matrix_size(layout->symbols);
    layout->symbols = matrix_join(layout->symbols, symbols);
    return first;
}

Layout layout_of(const System *system) {
    Layout layout = {.system = system,
                     .symbols = matrix_of(system->time),
                     .coordinate_count = matrix_size(system->coordinates),
                     .constraint_count = matrix_size(system->multipliers)};
    layout.q = append(&layout, system->coordinates);
    layout.rates = append(&layout, system->velocities);
    layout.multipliers = append(&layout, system->multipliers);
    layout.accelerations = append(&layout, system->accelerations);
    layout.parameters = append(&layout, system->parameters);
    layout.size = matrix_size(layout.symbols);
    return layout;
}

bool layout_find(const Layout *layout, const Expr *symbol, size_t *index) {
    for (size_t i = 0; i < layout->size; i++) {
        if (layout->symbols.entries[i] == symbol) {
            *index = i;
            return true;
        }
    }
    return false;
}

const Symbol *layout_symbol(const Layout *layout, size_t index) {
    return layout->symbols.entries[index]->symbol;
}

double *snapshot_of_system(Arena *arena, const Layout *layout) {
    double *snapshot = ARENA_NEW(arena, double, layout->size);
    for (size_t i = layout->q; i < layout->size; i++) {
        const Symbol *symbol = layout_symbol(layout, i);
        const double otherwise = i < layout->parameters ? 0 : NAN;
        snapshot[i] = symbol->has_value ? symbol->value : otherwise;
    }
    return snapshot;
}

double *snapshot_copy(Arena *arena, const Layout *layout, const double *snapshot) {
    return memcpy(ARENA_NEW(arena, double, layout->size), snapshot, layout->size * sizeof(double));
}

static bool refuse_missing(Arena *arena, Names missing, Error *error) {
    Text names = text_new(arena);
    for (size_t i = 0; i < missing.count; i++) {
        text_add_separator(&names, i, missing.count, "and");
        text_add(&names, missing.items[i]);
    }
    return error_set(error,
                     "A simulation needs %s for %s. Write '%s = 1' under 'parameters', or add "
                     "--set %s=1.",
                     missing.count > 1 ? "values" : "a value", names.chars, missing.items[0],
                     missing.items[0]);
}

bool snapshot_covers(const Layout *layout, const double *snapshot, Matrix m, Error *error) {
    Arena *arena = layout->system->arena;
    const Matrix symbols = matrix_symbols(m);
    Names missing = {0};
    for (size_t i = 0; i < matrix_size(symbols); i++) {
        const Symbol *symbol = symbols.entries[i]->symbol;
        size_t index = 0;
        if (!layout_find(layout, symbols.entries[i], &index)) {
            return error_set(error, "A simulation has no value for %s.", symbol->name);
        }
        if (index >= layout->parameters && isnan(snapshot[index])) {
            ARENA_PUSH(arena, missing.items, missing.count, symbol->name);
        }
    }
    return missing.count == 0 || refuse_missing(arena, missing, error);
}

double snapshot_value(const Layout *layout, const double *snapshot, const Expr *expr) {
    Arena *scratch = arena_new();
    double value = NAN;
    tape_run(tape_compile(scratch, matrix_of(expr), layout->symbols), snapshot, &value);
    arena_free(scratch);
    return value;
}

void snapshot_range(const Layout *layout, const double *snapshot, size_t index, double *lower,
                    double *upper) {
    const Symbol *symbol = layout_symbol(layout, index);
    *lower = symbol->lower ? snapshot_value(layout, snapshot, symbol->lower) : -INFINITY;
    *upper = symbol->upper ? snapshot_value(layout, snapshot, symbol->upper) : INFINITY;
}

char *snapshot_describe(Arena *arena, const Layout *layout, const double *snapshot, size_t first,
                        size_t count) {
    const bool is_cut = count > MOST_DESCRIBED;
    Text text = text_new(arena);
    for (size_t i = 0; i < (is_cut ? MOST_DESCRIBED : count); i++) {
        text_add_separator(&text, i, count, "and");
        text_format(&text, "%s = %.4g", layout_symbol(layout, first + i)->name,
                    snapshot[first + i] + 0.0);
    }
    text_add(&text, is_cut ? " and so on" : "");
    return text.chars;
}
