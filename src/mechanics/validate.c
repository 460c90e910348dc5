#include "algebra/inspect.h"
#include "algebra/tape.h"
#include "base/text.h"
#include "mechanics/reader.h"
#include "notation/lower.h"
#include "numeric/solve.h"
#include "numeric/survey.h"

static bool check_abbreviations(Reader *reader) {
    const System *system = reader->system;
    const Names names = scope_names(system->arena, system->scope);
    for (size_t i = 0; i < names.count; i++) {
        const Binding *binding = scope_find(system->scope, names.items[i]);
        Value value = {0};
        if (binding->kind == BINDING_ABBREVIATION &&
            (!lower_binding(system->scope, binding, &value, reader->error) ||
             !formula_check_units(reader, &binding->definition, value.matrix, "an abbreviation",
                                  NULL))) {
            return false;
        }
    }
    return true;
}

static bool check_ranges(Reader *reader) {
    const System *system = reader->system;
    const Field *range = fields_find(system->fields, "range");
    for (size_t i = 0; i < system->parameters.rows && range; i++) {
        const Symbol *symbol = system->parameters.entries[i]->symbol;
        const Expr *lower = symbol->lower, *upper = symbol->upper;
        if (symbol->has_value &&
            ((lower && expr_is_constant(lower) && symbol->value < expr_value(lower)) ||
             (upper && expr_is_constant(upper) && symbol->value > expr_value(upper)))) {
            return field_error(range, reader->error, "The value of %s, %g, is outside its range.",
                               symbol->name, symbol->value);
        }
    }
    return true;
}

typedef enum {
    CONSTRAINTS_SOUND,
    CONSTRAINTS_REDUNDANT,
    CONSTRAINTS_CONTRADICTORY
} Soundness;

// Of the first `count` constraints.
static Soundness soundness(const System *system, size_t count) {
    Derived derived = {.is_read = true,
                       .assumptions = system->derived->assumptions,
                       .assumption_count = system->derived->assumption_count};
    System part = *system;
    part.multipliers.rows = count;
    part.derived = &derived;
    const System *tested = count == system->multipliers.rows ? system : &part;
    size_t rank = 0;
    if (!survey_rank(system_states(tested, STATES_CONSTRAINED),
                     quantity_of(tested, QUANTITY_NORMALS), &rank)) {
        return CONSTRAINTS_CONTRADICTORY;
    }
    return rank < count ? CONSTRAINTS_REDUNDANT : CONSTRAINTS_SOUND;
}

static bool check_constraints(Reader *reader) {
    const System *system = reader->system;
    const size_t count = reader->constraint_fields.count;
    if (count == 0 || soundness(system, count) == CONSTRAINTS_SOUND) {
        return true;
    }
    size_t index = 0;
    while (index + 1 < count && soundness(system, index + 1) == CONSTRAINTS_SOUND) {
        index++;
    }
    const Field *field = &reader->constraint_fields.items[index];
    if (soundness(system, index + 1) == CONSTRAINTS_REDUNDANT) {
        return field_error(
            field, reader->error,
            "This constraint is redundant: it %s, so its multiplier is not fixed. Remove it.",
            index ? "follows from those above" : "always holds");
    }
    return field_error(field, reader->error,
                       "No state in range keeps this constraint%s, or its gradient vanishes there.",
                       index ? " and those above: they are contradictory" : "");
}

// Names the coordinates that can move together at no cost in kinetic energy.
static bool refuse_singular(Reader *reader, Matrix inertia) {
    const System *system = reader->system;
    const Matrix idle = matrix_null_space(system_states(system, STATES_CONSTRAINED), inertia);
    Names names = {0};
    for (size_t i = 0; i < idle.rows && idle.columns > 0; i++) {
        if (!survey_is_zero(system_states(system, STATES_CONSTRAINED), matrix_at(idle, i, 0))) {
            ARENA_PUSH(system->arena, names.items, names.count,
                       system->coordinates.entries[i]->symbol->name);
        }
    }
    return field_error(fields_find(system->fields, "coordinates"), reader->error,
                       "The mass matrix is singular: %s can change%s without moving any mass. "
                       "Remove a coordinate, or add the missing particle or 'kinetic' term.",
                       text_list(system->arena, names.items, names.count, "and"),
                       names.count > 1 ? " together" : "");
}

static bool check_inertia(Reader *reader) {
    const System *system = reader->system;
    const Domain *states = system_states(system, STATES_CONSTRAINED);
    const Matrix inertia = matrix_stack(quantity_of(system, QUANTITY_MASS_MATRIX),
                                        quantity_of(system, QUANTITY_NORMALS));
    size_t rank = 0;
    if (!survey_rank(states, inertia, &rank)) {
        return field_error(fields_find(system->fields, "coordinates"), reader->error,
                           "The kinetic energy has no value at any state in range.");
    }
    return rank == system->coordinates.rows || refuse_singular(reader, inertia);
}

// Momenta and multipliers get their units from the energy's.
static void imply_units(const Reader *reader) {
    const System *system = reader->system;
    const Dimension action = dimension_times(reader->energy, system->time->symbol->dimension, 1);
    for (size_t i = 0; i < system->coordinates.rows; i++) {
        const Dimension coordinate = system->coordinates.entries[i]->symbol->dimension;
        system->momenta.entries[i]->symbol->dimension = dimension_times(action, coordinate, -1);
    }
    for (size_t i = 0; i < system->multipliers.rows; i++) {
        const Expr *rate = quantity_of(system, QUANTITY_CONSTRAINT_RATES).entries[i];
        const Dimension step = dimension_times(expr_dimension(rate, &(DimensionClash){0}),
                                               system->time->symbol->dimension, 1);
        system->multipliers.entries[i]->symbol->dimension =
            dimension_times(reader->energy, step, -1);
    }
}

bool validate_system(Reader *reader) {
    const System *system = reader->system;
    const bool has_inertia = system->kind == SYSTEM_PARTICLES || system->kind == SYSTEM_LAGRANGIAN;
    if (has_inertia && system->coordinates.rows == 0) {
        return field_error(&system->fields.items[0], reader->error,
                           "The system needs a line that names its coordinates: 'coordinates: x'.");
    }
    imply_units(reader);
    return check_abbreviations(reader) && check_ranges(reader) && check_constraints(reader) &&
           (!has_inertia || check_inertia(reader));
}
