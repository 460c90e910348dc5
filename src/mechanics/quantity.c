#include "mechanics/quantity.h"

#include "base/text.h"
#include "mechanics/conservation.h"
#include "mechanics/cortizo.h"
#include "mechanics/derived.h"
#include "mechanics/dynamics.h"
#include "mechanics/particles.h"
#include "mechanics/routes.h"

typedef enum {
    NEEDS_NOTHING,
    NEEDS_LAGRANGIAN,
    NEEDS_ENERGIES,
    NEEDS_PARTICLES
} Needs;

typedef struct {
    const char *name;
    Formula *derive;
    Needs needs;
    bool is_scalar;
    const char *obstacle; // why the formula may give no matrix all the same
} Entry;

static const char unplaced_force[] =
    "its 'potential' or 'generalized-force' does not say on which particle the force acts. Give "
    "that force with the key 'force'";
static const char unsolved[] = "its equations do not fix the accelerations";
static const char undriven[] = "its positions do not depend on time, so no motion is imposed";
static const char no_flow[] =
    "that takes an H, and independent coordinates with no 'constraint' line";
static const char no_cortizo[] = "Cortizo's construction takes point masses alone, with no "
                                 "'kinetic' line, and forces that are all known as vectors";

static const Entry entries[QUANTITY_COUNT] = {
    [QUANTITY_COORDINATES] = {"q", derive_coordinates, NEEDS_NOTHING, false, NULL},
    [QUANTITY_POSITION] = {"x", derive_position, NEEDS_PARTICLES, false, NULL},
    [QUANTITY_VELOCITY] = {"v", derive_velocity, NEEDS_PARTICLES, false, NULL},
    [QUANTITY_S] = {"S", derive_s, NEEDS_PARTICLES, false, NULL},
    [QUANTITY_SDOT] = {"Sdot", derive_sdot, NEEDS_PARTICLES, false, NULL},
    [QUANTITY_MASSES] = {"M", derive_masses, NEEDS_PARTICLES, false, NULL},
    [QUANTITY_FORCE] = {"F", derive_force, NEEDS_PARTICLES, false, unplaced_force},
    [QUANTITY_MASS_MATRIX] = {"mass-matrix", derive_mass_matrix, NEEDS_LAGRANGIAN, false, NULL},
    [QUANTITY_Q] = {"Q", derive_q, NEEDS_ENERGIES, false, NULL},
    [QUANTITY_Q_OTHER] = {"Q-other", derive_q_other, NEEDS_LAGRANGIAN, false, NULL},
    [QUANTITY_T] = {"T", derive_kinetic, NEEDS_ENERGIES, true, NULL},
    [QUANTITY_V] = {"V", derive_potential, NEEDS_ENERGIES, true, NULL},
    [QUANTITY_L] = {"L", derive_lagrangian, NEEDS_LAGRANGIAN, true, NULL},
    [QUANTITY_MOMENTA] = {"p", derive_momenta, NEEDS_LAGRANGIAN, false, NULL},
    [QUANTITY_ENERGY] = {"energy", derive_energy, NEEDS_LAGRANGIAN, true, NULL},
    [QUANTITY_H] = {"H", derive_hamiltonian, NEEDS_LAGRANGIAN, true,
                    "its momenta cannot be solved for the velocities by linear algebra"},
    [QUANTITY_CONSTRAINTS] = {"constraints", derive_constraints, NEEDS_NOTHING, false, NULL},
    [QUANTITY_NORMALS] = {"normals", derive_normals, NEEDS_NOTHING, false, NULL},
    [QUANTITY_CONSTRAINT_RATES] = {"constraint-rates", derive_constraint_rates, NEEDS_NOTHING,
                                   false, NULL},
    [QUANTITY_EOM] = {"eom", derive_equations, NEEDS_LAGRANGIAN, false, NULL},
    [QUANTITY_ACCELERATIONS] = {"accelerations", derive_accelerations, NEEDS_LAGRANGIAN, false,
                                unsolved},
    [QUANTITY_MULTIPLIERS] = {"multipliers", derive_multipliers, NEEDS_LAGRANGIAN, false, unsolved},
    [QUANTITY_CONSTRAINT_FORCE] = {"constraint-force", derive_constraint_force, NEEDS_PARTICLES,
                                   false, unplaced_force},
    [QUANTITY_TAU] = {"tau", derive_tau, NEEDS_PARTICLES, false, undriven},
    [QUANTITY_SIGMA] = {"Sigma", derive_sigma, NEEDS_PARTICLES, false, undriven},
    [QUANTITY_EFFECTIVE_POTENTIAL] = {"effective-potential", derive_effective_potential,
                                      NEEDS_LAGRANGIAN, true,
                                      "its L depends on time, or is not quadratic in the rates"},
    [QUANTITY_FLOW] = {"flow", derive_flow, NEEDS_LAGRANGIAN, false, no_flow},
    [QUANTITY_HAMILTON_EQUATIONS] = {"hamilton-equations", derive_hamilton_equations,
                                     NEEDS_LAGRANGIAN, false, no_flow},
    [QUANTITY_PROJECTION] = {"P", derive_projection, NEEDS_PARTICLES, false, no_cortizo},
    [QUANTITY_MASS_PROJECTION] = {"Pm", derive_mass_projection, NEEDS_PARTICLES, false, no_cortizo},
    [QUANTITY_MBAR] = {"Mbar", derive_mbar, NEEDS_PARTICLES, false,
                       "that takes point masses alone, forces that are all known as vectors, and "
                       "independent coordinates"},
    [QUANTITY_XI] = {"Xi", derive_xi, NEEDS_PARTICLES, false, no_cortizo},
    [QUANTITY_DELTA] = {"Delta", derive_delta, NEEDS_PARTICLES, false, no_cortizo},
    [QUANTITY_FRICTION] = {"X", derive_friction, NEEDS_PARTICLES, false, no_cortizo},
    [QUANTITY_F1] = {"F1", derive_curvature_force, NEEDS_PARTICLES, false, no_cortizo},
    [QUANTITY_F2] = {"F2", derive_imbalance_force, NEEDS_PARTICLES, false, no_cortizo},
    [QUANTITY_F3] = {"F3", derive_load_force, NEEDS_PARTICLES, false, no_cortizo},
};

const char *quantity_name(Quantity quantity) {
    return entries[quantity].name;
}

bool quantity_find(const char *name, Quantity *quantity) {
    for (Quantity each = 0; each < QUANTITY_COUNT; each++) {
        if (text_equal(entries[each].name, name)) {
            *quantity = each;
            return true;
        }
    }
    return false;
}

bool quantity_is_scalar(Quantity quantity) {
    return entries[quantity].is_scalar;
}

// NULL if the system has what is needed.
static const char *lack(const System *system, Needs needs) {
    if (needs == NEEDS_NOTHING) {
        return NULL;
    }
    if (!system->derived->is_read) {
        return "it would be defined in terms of itself";
    }
    if (system->kind == SYSTEM_SYMBOLS) {
        return "nothing in it moves";
    }
    if (needs == NEEDS_ENERGIES && system->kind != SYSTEM_PARTICLES) {
        return system->kind == SYSTEM_LAGRANGIAN ? "its file gives L whole, without T and V apart"
                                                 : "it is a variational problem";
    }
    return needs == NEEDS_PARTICLES && system->particle_count == 0 ? "it has no particles" : NULL;
}

bool quantity_derive(const System *system, Quantity quantity, Matrix *value, Error *error) {
    const Entry *entry = &entries[quantity];
    const char *reason = lack(system, entry->needs);
    *value = system->derived->quantities[quantity];
    if (!value->pool && !reason) {
        *value = entry->derive(system);
        reason = value->pool ? NULL : entry->obstacle;
        if (!pool_is_exhausted(system->pool) && system->derived->is_read) {
            system->derived->quantities[quantity] = *value;
        }
    }
    return value->pool || error_set(error, "This system has no %s: %s.", entry->name, reason);
}

Matrix quantity_of(const System *system, Quantity quantity) {
    Matrix value = {0};
    Error error;
    return quantity_derive(system, quantity, &value, &error) ? value
                                                             : matrix_new(system->pool, 0, 1);
}
