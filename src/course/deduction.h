// What the routes' steps are made with; for course/derivation*.c alone.
#pragma once

#include "course/derivation.h"

#define FORMAT(derivation, ...) arena_format((derivation)->system->arena, __VA_ARGS__)

void derivation_add(Derivation *derivation, Deduction step);

// A step whose result is `value`, after the step's prompt.
void derivation_add_value(Derivation *derivation, Deduction step, Matrix value);
// The first entry of d(functions)/d(symbols) that is not a plain number, worked as an example.
Display derivation_sample(const Derivation *derivation, Matrix functions, Matrix symbols);
// "[diff(@T, x'); diff(@T, y')]", for a question's `answer`.
const char *derivation_gradient(const Derivation *derivation, const char *function, Matrix symbols);
// How to enter a column with an entry for each coordinate; empty if there is just one.
const char *derivation_entries(const Derivation *derivation);
// A sentence on how the multipliers enter, after a space; empty if there are none.
const char *derivation_on_multipliers(const Derivation *derivation);
bool derivation_has_friction(const System *system);
bool derivation_has_generalized_force(const System *system);
// The `potential` lines as U, and the `generalized-force` lines as Q0.
Display derivation_unplaced_forces(const System *system);

void derivation_add_velocity(Derivation *derivation);
void derivation_add_kinetic(Derivation *derivation);
// Two steps, for the slopes of T or L in the rates and in the coordinates. `name` is its LaTeX,
// and `opening` has the first step's prose. Returns that step's prompt.
const char *derivation_add_slopes(Derivation *derivation, const char *name, Quantity quantity,
                                  Deduction opening, Matrix by_rates, Matrix by_coordinates);
// The step's working is the rate of `momentum`. The multipliers' step follows, if there are any.
void derivation_add_equations(Derivation *derivation, Deduction step, const char *momentum_label,
                              Matrix momentum, Matrix equations);

void derivation_by_newton(Derivation *derivation, const NewtonRoute *route);
void derivation_by_dalembert(Derivation *derivation, const DalembertRoute *route);
void derivation_by_hamilton(Derivation *derivation, const HamiltonRoute *route);
