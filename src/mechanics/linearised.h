// The equations of motion to first order in a displacement u from rest or from steady motion:
//     mass u'' + damping u' + stiffness u = normals^T (change of multipliers),   normals u = 0.
// `damping` holds gyroscopic terms too.
#pragma once

#include "mechanics/balance.h"

typedef struct {
    Matrix coordinates; // those in u: all but the moving cyclic ones, whose momenta are held fixed
    Matrix mass, damping, stiffness, normals;
    Matrix drift; // how constraints on velocities change with u; the above needs it to be zero
} Linearised;

// As functions of the position, which has to be an equilibrium in this contact.
Linearised linearised_new(const Balance *balance, const Contact *contact);
// All the entries of mass, damping, stiffness, normals and drift, in that order, as one column.
Matrix linearised_entries(const Linearised *linearised);
