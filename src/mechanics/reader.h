// The parts of reading a system file, for this folder alone.
#pragma once

#include "mechanics/derived.h"

// What the lines read so far have fixed; later lines must agree with it.
typedef struct {
    System *system;
    bool has_units;
    Dimension mass, length, energy;
    Fields constraint_fields; // one for each constraint
    Error *error;
} Reader;

typedef bool KeyReader(Reader *reader, const Field *field);

// names.c: what the file declares.
KeyReader read_variable, read_coordinates, read_parameters, read_let, read_range;
bool declare_implied_names(Reader *reader);

// values.c: the numbers that it gives.
KeyReader read_parameter_values, read_start, read_ends;
// Cuts a trailing "[unit]" off a field. The unit's value is NULL if there is none.
void field_split_unit(Arena *arena, const Field *field, Field *rest, Field *unit);
// Splits at the first whole `word` outside brackets, or at the first '='. False if there is none.
bool field_split_at(Arena *arena, const Field *field, const char *word, Field *before,
                    Field *after);

// bodies.c: what moves, and what acts on it.
KeyReader read_particle, read_gravity, read_potential, read_kinetic, read_force,
    read_generalized_force, read_lagrangian;

// conditions.c: what restricts it.
KeyReader read_constraint, read_assume;

// formulas.c: a line's mathematics. Each refuses more than `order` primes, or for -1 anything that
// varies, calling the value `what`.
bool formula_scalar(Reader *reader, const Field *field, const char *what, int order,
                    const Expr **expr);
bool formula_vector(Reader *reader, const Field *field, const char *what, int order,
                    Matrix *vector);
bool formula_check_order(Reader *reader, const Field *field, Matrix m, const char *what, int order);
// Checks the entries' units against `expected`, which they fix if it is unknown. It may be NULL.
bool formula_check_units(Reader *reader, const Field *field, Matrix m, const char *what,
                         Dimension *expected);
// Rewrites the error if a decimal comma in the field is the likely cause. Returns false.
bool formula_blame_comma(const Field *field, Error *error);

// validate.c: faults of the whole.
bool validate_system(Reader *reader);
