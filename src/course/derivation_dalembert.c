#include "base/text.h"
#include "course/deduction.h"
#include "mechanics/quantity.h"
#include "simplify/simplify.h"

static Display virtual_work(const Derivation *derivation, const DalembertRoute *route) {
    const System *system = derivation->system;
    Text text = text_new(system->arena);
    const Matrix forces = simplify_matrix(route->forces);
    for (size_t j = 0; j < forces.rows; j++) {
        if (!expr_is_zero(forces.entries[j])) {
            text_format(
                &text, "%s \\left( %s \\right) \\delta %s",
                text.length ? " +" : "\\delta W =", display_latex(system, forces.entries[j]),
                display_latex(system, system->coordinates.entries[j]));
        }
    }
    return display_line(system, text.length ? text.chars : "\\delta W = 0");
}

static void add_displacement(Derivation *derivation) {
    const System *system = derivation->system;
    const Deduction directions = {
        .id = "S",
        .title = "Virtual displacements",
        .why = "Freeze time and nudge the coordinates by $\\delta \\mathbf{q}$. Ideal "
               "constraint forces do no work in any such step that the constraints allow, so "
               "they drop out of d'Alembert's principle.",
        .law = "\\sum_i (\\mathbf{F}_i - \\dot{\\mathbf{p}}_i) \\cdot \\delta \\mathbf{x}_i = "
               "0, \\quad \\delta \\mathbf{x} = \\mathbf{S} \\, \\delta \\mathbf{q}",
        .ask = FORMAT(derivation,
                      "Enter $\\mathbf{S} = \\partial \\mathbf{x} / \\partial \\mathbf{q}$: a "
                      "row for each component, and a column for %s%s.",
                      system->coordinates.rows > 1 ? "each of " : "",
                      display_list(system, system->coordinates)),
        .needs = {"x"},
        .fields = "quantity: S",
        .prompt = "\\mathbf{S}",
        .nudge = "Time is frozen, so these are partial derivatives and no rates appear.",
        .method = "Row $i$, column $j$ is component $i$ of $\\mathbf{x}$ differentiated by "
                  "coordinate $j$. Type a matrix by rows, as in `[a, b; c, d]`.",
        .how = "Differentiate each component by each coordinate, like this.",
        .working = derivation_sample(derivation, quantity_of(system, QUANTITY_POSITION),
                                     system->coordinates),
    };
    derivation_add_value(derivation, directions, quantity_of(system, QUANTITY_S));
}

static void add_forces(Derivation *derivation, const DalembertRoute *route) {
    const System *system = derivation->system;
    const Display vectors = system->particle_count
                                ? display_value(system, "\\mathbf{F}", route->vectors)
                                : DISPLAY_NONE;
    const Display others = derivation_unplaced_forces(system);
    const Deduction work = {
        .id = "Q",
        .title = "Virtual work",
        .why =
            FORMAT(derivation,
                   "The generalized force $Q_j$ is the coefficient of $\\delta q_j$ in the "
                   "work $\\delta W$ of the applied forces.%s%s%s",
                   system->particle_count ? " The stacked forces $\\mathbf{F}$ do the work "
                                            "$\\mathbf{F} \\cdot \\delta \\mathbf{x}$."
                                          : "",
                   expr_is_zero(system->potential) ? "" : " The potential $U$ adds $-\\delta U$.",
                   derivation_has_generalized_force(system)
                       ? " $\\mathbf{Q}_0$ is a generalized force already."
                       : ""),
        .given = display_join(system, vectors, others),
        .ask = FORMAT(derivation, "Enter $\\mathbf{Q}$%s.", derivation_entries(derivation)),
        .needs = {"S"},
        .fields = "quantity: Q",
        .prompt = "\\mathbf{Q}",
        .nudge = "Let one coordinate change at a time, and ask how much work the forces do.",
        .method = "$Q_j$ is $\\mathbf{F}$ dotted with column $j$ of $\\mathbf{S}$, less "
                  "$\\partial U / \\partial q_j$ if there is a potential.",
        .how = "Collect the work by coordinates.",
        .working = virtual_work(derivation, route),
    };
    derivation_add_value(derivation, work, route->forces);
}

void derivation_by_dalembert(Derivation *derivation, const DalembertRoute *route) {
    const System *system = derivation->system;
    if (system->particle_count) {
        add_displacement(derivation);
    }
    add_forces(derivation, route);
    derivation_add_velocity(derivation);
    derivation_add_kinetic(derivation);
    const Deduction opening = {
        .title = "The inertial terms",
        .why = "Cancelling the dots turns the virtual work of the $\\dot{\\mathbf{p}}_i$ into "
               "two partial derivatives of $T$.",
        .law = "\\sum_i \\dot{\\mathbf{p}}_i \\cdot \\frac{\\partial \\mathbf{x}_i}{\\partial "
               "q_j} = \\frac{d}{dt} \\frac{\\partial T}{\\partial \\dot{q}_j} - "
               "\\frac{\\partial T}{\\partial q_j}",
    };
    const char *momentum =
        derivation_add_slopes(derivation, "T", QUANTITY_T, opening, route->momentum, route->slope);
    const Deduction equations = {
        .title = "Lagrange's equations",
        .why = system->multipliers.rows
                   ? FORMAT(derivation,
                            "The constraints tie the $\\delta q_j$ together, and multipliers "
                            "set them free again.%s",
                            derivation_on_multipliers(derivation))
                   : "Each $\\delta q_j$ may be chosen freely, so its coefficient in "
                     "d'Alembert's principle must vanish.",
        .law = FORMAT(derivation,
                      "\\frac{d}{dt} \\frac{\\partial T}{\\partial \\dot{q}_j} - "
                      "\\frac{\\partial T}{\\partial q_j} = Q_j%s",
                      system->multipliers.rows ? " + \\sum_k \\lambda_k a_{kj}" : ""),
    };
    derivation_add_equations(derivation, equations, momentum, route->momentum, route->equations);
}
