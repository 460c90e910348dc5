// The lab's names and values (bench.c), and reading what is typed about them: expressions of the
// state, and the words around them.
#pragma once

#include "simulate/surface.h"

// The system's names, the lab's own, and the values to start from.
typedef struct {
    Arena *arena;
    const System *system;
    Layout layout;
    Scope *scope;
    double *start; // a snapshot
    // What is compiled here takes a snapshot and then these two, which `inputs` lists last.
    const Expr *swept, *spacing;
    Matrix inputs;
} Bench;

// A number that is watched.
typedef struct {
    const Expr *expr;
    Tape *tape;
    const char *label, *unit; // the unit may be NULL
} Probe;

// "for NAME from A to B"
typedef struct {
    size_t index; // among the bench's inputs
    Tape *ends;
    const char *label, *unit;
} Sweep;

typedef struct {
    size_t index; // in a snapshot
    const Expr *value;
    Field place;
} Assignment;

typedef struct {
    Assignment *items;
    size_t count;
} Assignments;

Bench *bench_new(Arena *arena, const System *system);
// A copy of a snapshot with room for the two further inputs.
double *bench_inputs(Arena *arena, const Bench *bench, const double *snapshot);

// Cuts `word` and all after it off the field, if the word stands alone outside brackets.
bool clause_take(Arena *arena, Field *field, const char *word, Field *rest);
// Cuts off "as LABEL", where $...$ is LaTeX. NULL if there is none.
const char *label_take(Arena *arena, Field *field);
// A canonical name as it is written in a book.
const char *label_of_name(Arena *arena, const char *name);
// "label (unit)"
const char *label_with_unit(Arena *arena, const char *label, const char *unit);

// `scope` is the bench's or a sweep's. The result holds only the bench's inputs. `label`, unless
// it is NULL, gets the text typeset on one line.
bool bench_matrix(Bench *bench, Scope *scope, const Field *field, Matrix *value, const char **label,
                  Error *error);
bool bench_scalar(Bench *bench, Scope *scope, const Field *field, const Expr **value, Error *error);
// Evaluated at the start.
bool bench_number(Bench *bench, const Field *field, double *value, Error *error);
// A list of equations, as a column of residuals.
bool bench_equations(Bench *bench, const Field *field, Matrix *residuals, Error *error);
// "name = value, ..." for parameters, coordinates and rates.
bool bench_assignments(Bench *bench, const Field *field, Assignments *list, Error *error);
// The place in a snapshot of a parameter, a coordinate or a rate.
bool bench_settable(Bench *bench, const Field *field, size_t *index, Error *error);
// Cuts the sweep off the field, and gives the scope in which to read the rest.
bool bench_sweep(Bench *bench, Field *field, Sweep *sweep, Scope **scope, Error *error);
// A list of expressions, each with "as LABEL" or not. A vector gives a probe for each entry.
bool bench_probes(Bench *bench, Scope *scope, const Field *field, Probe **probes, size_t *count,
                  Error *error);

// Refuses a value that is not finite or is outside its range. `firmness` may be NULL.
bool assignments_apply(const Bench *bench, Assignments list, double *snapshot, Firmness *firmness,
                       Error *error);

Probe probe_new(Bench *bench, const Expr *expr, const char *label);
Probe probe_of_entry(Bench *bench, size_t index);
// `inputs` has room for all of the bench's, as each snapshot that the lab keeps has.
double probe_value(const Probe *probe, const double *inputs);
