#include <stdlib.h>

#include "algebra/inspect.h"
#include "base/text.h"
#include "mechanics/reader.h"

enum {
    MOST_DIMENSIONS = 3,
    MOST_PARTICLES = 200
};

static Dimension acceleration_unit(const Reader *reader) {
    return dimension_times(reader->length, reader->system->time->symbol->dimension, -2);
}

static Dimension force_unit(const Reader *reader) {
    return dimension_times(reader->mass, acceleration_unit(reader), 1);
}

static bool read_space_vector(Reader *reader, const Field *field, const char *what, int order,
                              Matrix *vector) {
    System *system = reader->system;
    if (!formula_vector(reader, field, what, order, vector)) {
        return false;
    }
    if (system->dimensions == 0 && vector->rows > MOST_DIMENSIONS) {
        return field_error(field, reader->error, "%s has 1, 2 or 3 components, not %zu.", what,
                           vector->rows);
    }
    if (system->dimensions != 0 && vector->rows != system->dimensions) {
        return field_error(field, reader->error,
                           "This vector has length %zu, but the first particle's position has "
                           "length %zu. They must be alike.",
                           vector->rows, system->dimensions);
    }
    system->dimensions = vector->rows;
    return true;
}

bool read_particle(Reader *reader, const Field *field) {
    System *system = reader->system;
    Field mass = {0}, position = {0};
    if (!field_split_at(system->arena, field, "at", &mass, &position)) {
        return field_error(field, reader->error, "Expected 'MASS at VECTOR', such as m at [x, y].");
    }
    if (system->particle_count == MOST_PARTICLES) {
        return field_error(field, reader->error, "A system may have at most %d particles.",
                           MOST_PARTICLES);
    }
    Particle particle = {0};
    if (!formula_scalar(reader, &mass, "A mass", -1, &particle.mass) ||
        !read_space_vector(reader, &position, "A position", 0, &particle.position) ||
        !formula_check_units(reader, &mass, matrix_of(particle.mass), "each mass", &reader->mass) ||
        !formula_check_units(reader, &position, particle.position, "each component",
                             &reader->length)) {
        return false;
    }
    particle.force = particle.friction = matrix_new(system->pool, system->dimensions, 1);
    system->gravity = particle.force;
    reader->energy = dimension_times(force_unit(reader), reader->length, 1);
    ARENA_PUSH(system->arena, system->particles, system->particle_count, particle);
    return true;
}

static bool needs_particles(Reader *reader, const Field *field) {
    return reader->system->particle_count > 0 ||
           field_error(field, reader->error, "There is no 'particle' for this to act on.");
}

bool read_gravity(Reader *reader, const Field *field) {
    System *system = reader->system;
    Dimension unit = acceleration_unit(reader);
    if (!needs_particles(reader, field) ||
        !read_space_vector(reader, field, "Gravity", 0, &system->gravity)) {
        return false;
    }
    if (matrix_depends_on(system->gravity, system->coordinates)) {
        return field_error(
            field, reader->error,
            "Gravity is the same everywhere. For a field that is not, give its 'potential'.");
    }
    return formula_check_units(reader, field, system->gravity, "gravity", &unit);
}

bool read_force(Reader *reader, const Field *field) {
    System *system = reader->system;
    if (!needs_particles(reader, field)) {
        return false;
    }
    Field vector = *field, target = field_make("force", "1");
    if (!field_split_at(system->arena, field, "on", &vector, &target) &&
        system->particle_count > 1) {
        return field_error(field, reader->error, "Say which particle this acts on: 'VECTOR on 1'.");
    }
    char *end = NULL;
    const size_t number = strtoul(target.value, &end, 10);
    if (*end || number < 1 || number > system->particle_count) {
        return field_error(&target, reader->error, "Expected a particle's number, from 1 to %zu.",
                           system->particle_count);
    }
    Matrix force = {0};
    Dimension unit = force_unit(reader);
    if (!read_space_vector(reader, &vector, "A force", 1, &force)) {
        return false;
    }
    Particle *particle = &system->particles[number - 1];
    Matrix *total = text_equal(field->key, "friction") ? &particle->friction : &particle->force;
    *total = matrix_add(*total, force);
    return formula_check_units(reader, &vector, force, "a force", &unit);
}

static bool add_energy(Reader *reader, const Field *field, const char *what, int order,
                       const Expr **total) {
    const Expr *term = NULL;
    if (!formula_scalar(reader, field, what, order, &term)) {
        return false;
    }
    *total = *total ? expr_add(*total, term) : term;
    return formula_check_units(reader, field, matrix_of(term), "an energy", &reader->energy);
}

bool read_potential(Reader *reader, const Field *field) {
    return add_energy(reader, field, "A potential", 0, &reader->system->potential);
}

bool read_kinetic(Reader *reader, const Field *field) {
    return add_energy(reader, field, "A kinetic energy", 1, &reader->system->kinetic);
}

bool read_lagrangian(Reader *reader, const Field *field) {
    static const char *const rivals[] = {"particle",   "potential", "kinetic",
                                         "lagrangian", "integrand", "function"};
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        if (!text_equal(rivals[i], field->key) && fields_find(reader->system->fields, rivals[i])) {
            return field_error(field, reader->error,
                               "'%s' is the whole of the problem, so it cannot go with '%s'.",
                               field->key, rivals[i]);
        }
    }
    if (text_equal(field->key, "function")) {
        reader->system->kind = SYSTEM_VARIATIONAL;
        reader->system->is_function = true;
        return add_energy(reader, field, "The function", 0, &reader->system->lagrangian);
    }
    const bool is_integrand = text_equal(field->key, "integrand");
    reader->system->kind = is_integrand ? SYSTEM_VARIATIONAL : SYSTEM_LAGRANGIAN;
    return add_energy(reader, field, is_integrand ? "The integrand" : "The Lagrangian", 1,
                      &reader->system->lagrangian);
}

bool read_generalized_force(Reader *reader, const Field *field) {
    System *system = reader->system;
    Matrix force = {0};
    if (!formula_vector(reader, field, "A generalized force", 1, &force)) {
        return false;
    }
    if (force.rows != system->coordinates.rows) {
        return field_error(field, reader->error,
                           "A generalized force has an entry for each coordinate: %zu, not %zu.",
                           system->coordinates.rows, force.rows);
    }
    for (size_t i = 0; i < force.rows; i++) {
        Dimension unit =
            dimension_times(reader->energy, system->coordinates.entries[i]->symbol->dimension, -1);
        if (!formula_check_units(reader, field, matrix_of(force.entries[i]), "this force", &unit)) {
            return false;
        }
    }
    system->generalized_force = matrix_add(system->generalized_force, force);
    return true;
}
