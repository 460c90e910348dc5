#include "mechanics/statics.h"

#include <math.h>
#include <string.h>

#include "algebra/calculus.h"

static Matrix bounds_of(Matrix coordinates) {
    Matrix bounds = matrix_new(coordinates.pool, coordinates.rows, 2);
    for (size_t i = 0; i < coordinates.rows; i++) {
        const Symbol *symbol = coordinates.entries[i]->symbol;
        if (symbol->lower) {
            matrix_set(bounds, i, 0, symbol->lower);
        }
        if (symbol->upper) {
            matrix_set(bounds, i, 1, symbol->upper);
        }
    }
    return bounds;
}

static Matrix constants_of(const Steady *steady) {
    const System *system = steady->system;
    Matrix constants = system->parameters;
    Names names = scope_names(system->arena, steady->scope);
    for (size_t k = 0; k < names.count; k++) {
        if (!scope_find(system->scope, names.items[k])) {
            constants = matrix_join(constants,
                                    matrix_of(scope_find(steady->scope, names.items[k])->symbol));
        }
    }
    return constants;
}

static CompiledContact compile_contact(const Balance *balance, const Contact *contact,
                                       Matrix inputs) {
    Arena *arena = balance->steady.system->arena;
    Linearised linearised = linearised_new(balance, contact);
    Matrix entries = linearised_entries(&linearised);
    Matrix jacobian = matrix_jacobian(contact->residuals, balance->unknowns);
    Matrix chart = matrix_join(matrix_of(contact->inertia), matrix_of(contact->unrest));
    return (CompiledContact){
        .contact = contact,
        .linearised = linearised,
        .linear_count = entries.rows,
        .residuals = tape_compile(arena, matrix_join(contact->residuals, jacobian), inputs),
        .margins = tape_compile(arena, matrix_join(contact->margins, chart), inputs),
        .linear = tape_compile(arena, entries, inputs),
    };
}

Statics *statics_compile(const Balance *balance) {
    const System *system = balance->steady.system;
    Arena *arena = system->arena;
    Matrix q = system->coordinates, parameters = constants_of(&balance->steady);
    Matrix inputs = matrix_join(matrix_join(q, matrix_of(system->time)), parameters);
    Statics *statics = ARENA_NEW(arena, Statics, 1);
    *statics = (Statics){
        .balance = balance,
        .parameters = parameters,
        .places = ARENA_NEW(arena, size_t, balance->unknowns.rows),
        .contacts = ARENA_NEW(arena, CompiledContact, balance->contact_count),
        .inputs = ARENA_NEW(arena, double, inputs.rows),
        .axes = ARENA_NEW(arena, SearchAxis, q.rows),
        .bounds = tape_compile(arena, bounds_of(q), inputs),
    };
    for (size_t j = 0; j < balance->unknowns.rows; j++) {
        statics->places[j] = matrix_index(q, balance->unknowns.entries[j]);
    }
    for (size_t c = 0; c < balance->contact_count; c++) {
        statics->contacts[c] = compile_contact(balance, &balance->contacts[c], inputs);
    }
    return statics;
}

Statics *statics_new(const System *system, const Field *about, Error *error) {
    Steady steady;
    if (!steady_read(system, about, &steady, error)) {
        return NULL;
    }
    for (size_t i = 0; i < steady.position.rows; i++) {
        if (steady.position.entries[i] != system->coordinates.entries[i] &&
            !steady_is_moving(&steady, i)) {
            field_error(about, error,
                        "Equilibria are sought everywhere. Give only the rates or momenta of a "
                        "steady motion here.");
            return NULL;
        }
    }
    const Balance *balance = balance_new(&steady, error);
    return balance ? statics_compile(balance) : NULL;
}

// The geometric mean of the parameters that have the coordinate's units; else 1.
static double unit_of(const Statics *statics, Dimension dimension, const double *values) {
    double sum = 0, count = 0;
    for (size_t k = 0; k < statics->parameters.rows; k++) {
        Dimension other = statics->parameters.entries[k]->symbol->dimension;
        if (other.is_known && isnormal(values[k]) && dimension_agree(dimension, other)) {
            sum += log(fabs(values[k]));
            count++;
        }
    }
    return count > 0 && !dimension_agree(dimension, DIMENSION_PURE) ? exp(sum / count) : 1;
}

void statics_load(Statics *statics, const double *parameters) {
    Matrix q = statics->balance->steady.system->coordinates;
    double *values = statics->inputs + q.rows + 1;
    for (size_t k = 0; k < statics->parameters.rows; k++) {
        values[k] = parameters ? parameters[k] : statics->parameters.entries[k]->symbol->value;
    }
    Arena *scratch = arena_new();
    double *bounds = ARENA_NEW(scratch, double, 2 * q.rows);
    tape_run(statics->bounds, statics->inputs, bounds);
    for (size_t i = 0; i < q.rows; i++) {
        const Symbol *symbol = q.entries[i]->symbol;
        statics->inputs[i] = symbol->value;
        statics->axes[i] = (SearchAxis){
            .lower = symbol->lower ? bounds[2 * i] : -INFINITY,
            .upper = symbol->upper ? bounds[2 * i + 1] : INFINITY,
            .unit = unit_of(statics, symbol->dimension, values),
            .is_angle = statics->balance->is_angle[i],
        };
    }
    arena_free(scratch);
}

double *statics_run(Arena *arena, Statics *statics, Tape *tape, size_t count,
                    const double *position) {
    double *outputs = ARENA_NEW(arena, double, count);
    memcpy(statics->inputs, position,
           statics->balance->steady.system->coordinates.rows * sizeof *position);
    tape_run(tape, statics->inputs, outputs);
    return outputs;
}

double *statics_nudge(Arena *arena, const Statics *statics, const double *position, double size) {
    size_t n = statics->balance->steady.system->coordinates.rows;
    double *moved = ARENA_NEW(arena, double, n);
    for (size_t i = 0; i < n; i++) {
        moved[i] =
            position[i] + size * search_scale(statics->axes[i], position[i]) / sqrt((double)i + 1);
    }
    return moved;
}
