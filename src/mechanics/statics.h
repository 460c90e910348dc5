// A system's balance, compiled for finding equilibria and modes in numbers.
#pragma once

#include "algebra/tape.h"
#include "mechanics/equilibria.h"
#include "mechanics/linearised.h"
#include "numeric/search.h"

typedef struct {
    const Contact *contact;
    Linearised linearised;
    size_t linear_count; // of linearised_entries
    Tape *residuals;     // followed by their Jacobian in the unknowns
    Tape *margins;       // followed by the inertia and the unrest
    Tape *linear;
} CompiledContact;

// Every tape reads `inputs`: the coordinates, then time, then the parameters.
struct Statics {
    const Balance *balance;
    Matrix parameters;
    size_t *places; // of the unknowns among the coordinates
    CompiledContact *contacts;
    double *inputs;
    SearchAxis *axes; // one for each coordinate
    Tape *bounds;     // lower and upper, for each coordinate that has them
};

// The parameters are the system's, then any other constants that the balance holds.
Statics *statics_compile(const Balance *balance);
// Sets the inputs and the axes, with the coordinates at their starting values.
void statics_load(Statics *statics, const double *parameters);
// The outputs of one of the tapes at a position.
double *statics_run(Arena *arena, Statics *statics, Tape *tape, size_t count,
                    const double *position);
// The position moved by a different fraction, of about this size, of each coordinate's scale.
double *statics_nudge(Arena *arena, const Statics *statics, const double *position, double size);

// As equilibria_find, without their stability.
Equilibria statics_search(Arena *arena, Statics *statics, const double *parameters);
