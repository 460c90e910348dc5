// Small motion about one equilibrium or steady motion, as expressions in the parameters.
#pragma once

#include "mechanics/linearised.h"

typedef enum {
    DRAG_NONE,
    DRAG_GYROSCOPIC, // forces that depend on velocities, but the motion neither grows nor decays
    DRAG_DAMPING,    // by them
} Drag;

typedef struct {
    const Balance *balance;
    const Domain *domain; // the parameters for which the point exists
    Matrix position;
    Linearised linear; // at the position
    // The constraints allow the displacements basis*w, where w holds those of `free`, and
    //     mass w'' + damping w' + stiffness w = 0.
    Matrix free, basis, mass, damping, stiffness;
    bool varies; // with time
} SmallMotion;

// `about` is as for steady_read, and may be NULL. A coordinate that is not given takes the value
// that the constraints require, or else 0. A point that is no equilibrium is refused.
const SmallMotion *small_motion_new(const System *system, const Field *about, Error *error);
// The same at a confirmed equilibrium of a balance, whose open entries are filled likewise.
const SmallMotion *small_motion_at(const Balance *balance, Matrix position, Error *error);

// Whether the point is there at the parameters' own values.
bool small_motion_exists(const SmallMotion *motion);
// The linear equations of the free coordinates; of their displacements if `is_shifted`.
Matrix small_motion_equations(const SmallMotion *motion, bool is_shifted);

// The polynomial whose roots are the squared frequencies, or, with damping, the exponents s of the
// solutions exp(s t).
typedef struct {
    Drag drag;
    Matrix coefficients;     // from the constant up; the last is 1
    Matrix spring, friction; // the stiffness and the damping, divided by the mass
} Characteristic;

// Fails if the equations change with time or the mass matrix is singular.
bool small_motion_characteristic(const SmallMotion *motion, Characteristic *characteristic,
                                 Error *error);
// Fails where the modes are not real vectors, each coordinate moving in step with the others.
bool small_motion_has_shapes(const SmallMotion *motion, const Characteristic *characteristic,
                             Error *error);

// The coefficients of det(x - a), from the constant up.
Matrix matrix_characteristic(Matrix a);
