// Three ways to the equations of motion. Each works from the system's file by its own formula, and
// each ends in a column of residuals with the signs and multipliers of QUANTITY_EOM. Nothing here
// is simplified. An error says why the route does not apply.
#pragma once

#include "mechanics/particles.h"

typedef enum {
    ROUTE_NEWTON,
    ROUTE_DALEMBERT,
    ROUTE_HAMILTON,
    ROUTE_COUNT
} Route;

// As on the command line: "newton", "dalembert", "hamilton".
const char *route_name(Route route);
// "Newton's laws"
const char *route_title(Route route);
bool route_find(const char *name, Route *route, Error *error);
bool route_applies(const System *system, Route route, Error *error);
bool route_equations(const System *system, Route route, Matrix *equations, Error *error);

// The motions tau that are imposed on the particles: the abbreviations that depend on time alone,
// and then time itself if the positions still hold it. Empty if nothing is imposed.
typedef struct {
    Matrix symbols; // to stand for them, under their own names
    Matrix values;  // as functions of time
    Matrix sigma;   // dx/dtau, a column each
} Drive;

Drive drive_find(const System *system);

// d/dt(S^T M v) - Sdot^T M v = S^T F, with v = S q' + Sigma tau'.
typedef struct {
    Matrix s, sdot;
    Drive drive;
    Matrix velocity;
    Matrix force;        // the stacked forces, friction included
    bool is_force_whole; // else it lacks those of `potential` and `generalized-force` lines
    Matrix projected;    // S^T F, with whatever F lacks
    Matrix momentum;     // S^T M v, with the share of `kinetic` lines
    Matrix turning;      // Sdot^T M v, likewise
    Matrix equations;
} NewtonRoute;

// d/dt dT/dq' - dT/dq = Q, with Q from the virtual work.
typedef struct {
    Matrix vectors;           // the stacked forces that the file gives as vectors
    Matrix variations;        // symbols: delta_theta, ...
    const Expr *virtual_work; // of the applied forces
    Matrix forces;            // Q
    const Expr *kinetic;
    Matrix momentum; // dT/dq'
    Matrix slope;    // dT/dq
    Matrix equations;
} DalembertRoute;

// The action is stationary.
typedef struct {
    const Expr *lagrangian;
    const Expr *augmented; // with lambda g added for each constraint on positions
    Matrix momentum;       // its slopes in q'
    Matrix slope;          // and in q
    Matrix outside; // what no action can hold: other forces, and those of constraints on velocities
    Matrix equations;
} HamiltonRoute;

bool route_newton(const System *system, NewtonRoute *route, Error *error);
bool route_dalembert(const System *system, DalembertRoute *route, Error *error);
bool route_hamilton(const System *system, HamiltonRoute *route, Error *error);

// Reach these through quantity.h.
Formula derive_tau, derive_sigma;
