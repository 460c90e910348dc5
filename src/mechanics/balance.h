// The conditions under which a system stays at rest, or keeps up a steady motion.
#pragma once

#include "mechanics/steady.h"
#include "numeric/domain.h"

// The conditions for one choice of which one-sided constraints are in contact.
typedef struct {
    bool *is_active;    // for each constraint
    Matrix equations;   // of the resting coordinates and the active multipliers
    Matrix multipliers; // as functions of the coordinates, by least squares
    Matrix residuals;   // the equations without multipliers or time, less those that say 0 = 0
    Matrix margins;     // none may be negative: ranges, clearances and one-sided forces
    // The mass matrix's determinant, and the unbalanced force squared in its metric. Where the
    // first is zero the coordinates are at fault, and only the second tells if forces balance.
    const Expr *inertia, *unrest;
} Contact;

typedef struct {
    Steady steady;
    const Domain *domain; // of the parameters
    Matrix unknowns;      // the resting coordinates that make a difference
    bool *is_angle;       // for each coordinate, whether a turn of 2 pi changes nothing
    Contact *contacts;
    size_t contact_count;
} Balance;

const Balance *balance_new(const Steady *steady, Error *error);

// The equations of motion. For a function f they are the derivatives of f + sum of lambda g, so
// that it plays the part of a potential.
Matrix balance_equations(const System *system);

// The entries of a column that are not zero throughout the domain.
Matrix matrix_without_zeros(const Domain *domain, Matrix m);
