// A mechanical system or a variational problem, as its file states it; see man/dalembert-system.5.
#pragma once

#include "notation/scope.h"

typedef enum {
    SYSTEM_PARTICLES,   // particles, `kinetic` terms or both, so T and V are known apart
    SYSTEM_LAGRANGIAN,  // L is given whole
    SYSTEM_VARIATIONAL, // the integrand plays the part of L
    SYSTEM_SYMBOLS,     // only names, for questions without mechanics
} SystemKind;

typedef struct {
    const Expr *mass;
    Matrix position; // a column of `dimensions` entries
    Matrix force;    // the sum of its `force` lines, without gravity
    Matrix friction; // the sum of its `friction` lines, which count as part of the constraint force
} Particle;

typedef enum {
    CONSTRAINT_POSITION,  // g(q, t) = 0
    CONSTRAINT_VELOCITY,  // g(q, q', t) = 0, linear in q'
    CONSTRAINT_ONE_SIDED, // g(q, t) >= 0, or <= 0 where `allowed_sign` is -1
} ConstraintKind;

typedef struct {
    ConstraintKind kind;
    const Expr *function; // g, the left side less the right
    int allowed_sign;
} Constraint;

// coordinate(at) = value
typedef struct {
    size_t coordinate;
    const Expr *at, *value;
} End;

typedef struct Derived Derived;

// Parameters' values and the start (of q and q') are in the symbols.
typedef struct {
    Arena *arena; // the system lives as long as this does
    Pool *pool;
    Scope *scope; // time, coordinates, parameters, abbreviations, momenta and multipliers
    Fields fields;
    const char *title;
    SystemKind kind;
    bool is_function; // a SYSTEM_VARIATIONAL whose `lagrangian` is an ordinary function

    // Symbols, in columns.
    const Expr *time;
    Matrix coordinates, velocities, accelerations, momenta, multipliers, parameters;

    Particle *particles;
    size_t particle_count, dimensions;
    Matrix gravity;           // zeros if none is given
    const Expr *potential;    // the sum of the `potential` lines
    const Expr *kinetic;      // the sum of the `kinetic` lines
    const Expr *lagrangian;   // `lagrangian` or `integrand`; else NULL
    Matrix generalized_force; // zeros if none is given
    Constraint *constraints;  // one for each multiplier
    End *ends;
    size_t end_count;

    Derived *derived; // filled in as quantities are asked for
} System;

// `name` is a path or the name of a bundled system.
System *system_load(Arena *arena, const char *name, Error *error);
System *system_read(Arena *arena, Source source, Error *error);
// The fields may come from several files, as when a question adds names to its lesson's system.
// Without `coordinates` or anything that moves, the kind is SYSTEM_SYMBOLS. `draw` fields are kept
// for the pictures, unread.
System *system_from_fields(Arena *arena, Fields fields, Error *error);
bool system_is_key(const char *key);
Names system_bundled_names(Arena *arena);

// Applies "name = value, ..." to parameters and to the start.
bool system_set(System *system, const Field *settings, Error *error);
