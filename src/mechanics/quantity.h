// Everything that follows from a system by formula. Derived on demand, and unsimplified.
#pragma once

#include "mechanics/system.h"

typedef enum {
    QUANTITY_COORDINATES, // q
    QUANTITY_POSITION,    // x
    QUANTITY_VELOCITY,    // v
    QUANTITY_S,           // dx/dq
    QUANTITY_SDOT,        // its rate
    QUANTITY_MASSES,      // M, the diagonal matrix
    QUANTITY_FORCE,       // F: gravity and `force` lines, and `potential` where it can be placed
    QUANTITY_MASS_MATRIX, // the Hessian of T, or of L, in q'
    QUANTITY_Q,           // all applied generalized forces
    QUANTITY_Q_OTHER,     // those that V does not give
    QUANTITY_T,
    QUANTITY_V,
    QUANTITY_L,
    QUANTITY_MOMENTA,             // p
    QUANTITY_ENERGY,              // q' . p - L
    QUANTITY_H,                   // the energy in the momenta's symbols
    QUANTITY_CONSTRAINTS,         // g, an entry a constraint
    QUANTITY_NORMALS,             // a row a constraint: dg/dq, or dg/dq' for one on velocities
    QUANTITY_CONSTRAINT_RATES,    // the constraints as conditions on q': g', or g itself
    QUANTITY_EOM,                 // d/dt dL/dq' - dL/dq - Q_other - normals^T lambda
    QUANTITY_ACCELERATIONS,       // q'' as a function of the state
    QUANTITY_MULTIPLIERS,         // lambda as a function of the state
    QUANTITY_CONSTRAINT_FORCE,    // M x'' - F as a function of the state
    QUANTITY_TAU,                 // the motions imposed on the particles; see Drive
    QUANTITY_SIGMA,               // dx/dtau
    QUANTITY_EFFECTIVE_POTENTIAL, // in the conserved momenta's symbols
    QUANTITY_FLOW,                // q', then p', as functions of q, p and t
    QUANTITY_HAMILTON_EQUATIONS,  // [q'; p'] less the flow
    QUANTITY_PROJECTION,          // this and the rest are Cortizo's; see cortizo.h
    QUANTITY_MASS_PROJECTION,
    QUANTITY_MBAR,
    QUANTITY_XI,
    QUANTITY_DELTA,
    QUANTITY_FRICTION,
    QUANTITY_F1,
    QUANTITY_F2,
    QUANTITY_F3,
    QUANTITY_COUNT,
} Quantity;

// As on the command line and after '@': "x", "mass-matrix", "constraint-force".
const char *quantity_name(Quantity quantity);
bool quantity_find(const char *name, Quantity *quantity);
bool quantity_is_scalar(Quantity quantity);

// Vectors are columns and scalars 1 by 1. The error says why the system has no such quantity.
bool quantity_derive(const System *system, Quantity quantity, Matrix *value, Error *error);
// For a quantity that the system is known to have; empty otherwise.
Matrix quantity_of(const System *system, Quantity quantity);
