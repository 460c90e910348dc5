#include "algebra/calculus.h"
#include "course/deduction.h"
#include "mechanics/quantity.h"
#include "numeric/survey.h"

static void add_potential(Derivation *derivation) {
    const System *system = derivation->system;
    const Matrix potential = quantity_of(system, QUANTITY_V);
    const bool has_gravity = survey_zero(NULL, system->gravity, EFFORT_GLANCE) == FINDING_FAILS;
    const bool has_more = !expr_is_zero(system->potential);
    if (!has_gravity) {
        const Deduction given = {
            .id = "V",
            .title = "Potential energy",
            .why = has_more ? "The potential energy is given." : "No force here has a potential.",
            .prompt = "V",
        };
        derivation_add_value(derivation, given, potential);
        return;
    }
    const Deduction weights = {
        .id = "V",
        .title = "Potential energy",
        .why = FORMAT(derivation,
                      "In the gravity $\\mathbf{g}$, a mass $m$ at $\\mathbf{x}$ has the "
                      "energy $-m \\, \\mathbf{g} \\cdot \\mathbf{x}$.%s",
                      has_more ? " Add the further potential $U$." : ""),
        .given = display_join(
            system, display_value(system, "\\mathbf{g}", matrix_transpose(system->gravity)),
            has_more ? display_value(system, "U", matrix_of(system->potential)) : DISPLAY_NONE),
        .ask = "Enter the potential energy. A constant makes no difference.",
        .needs = {"x"},
        .fields = "quantity: V",
        .prompt = "V",
        .nudge = "A mass's energy grows as it rises against gravity.",
        .method = "Read each particle's height from $\\mathbf{x}$, sign and all, and multiply "
                  "it by the particle's weight.",
    };
    derivation_add_value(derivation, weights, potential);
}

static void add_lagrangian(Derivation *derivation, const HamiltonRoute *route) {
    const System *system = derivation->system;
    if (system->kind != SYSTEM_PARTICLES) {
        const bool is_variational = system->kind == SYSTEM_VARIATIONAL;
        const Deduction given = {
            .id = "L",
            .title = is_variational ? "The integrand" : "The Lagrangian",
            .why = is_variational ? FORMAT(derivation,
                                           "We seek the %s that make%s $J = \\int F \\, d%s$ "
                                           "stationary, between fixed ends.",
                                           FORMAT(derivation, "function%s %s",
                                                  system->coordinates.rows > 1 ? "s" : "",
                                                  display_list(system, system->coordinates)),
                                           system->coordinates.rows > 1 ? "" : "s",
                                           display_latex(system, system->time))
                                  : "The Lagrangian is given.",
            .prompt = is_variational ? "F" : "L",
        };
        derivation_add_value(derivation, given, matrix_of(route->lagrangian));
        return;
    }
    derivation_add_velocity(derivation);
    derivation_add_kinetic(derivation);
    add_potential(derivation);
    const Deduction lagrangian = {
        .id = "L",
        .title = "The Lagrangian",
        .why = "Hamilton's principle says that the true motion makes the "
               "action $\\int L \\, dt$ stationary, where $L = T - V$.",
        .ask = "Enter $L$.",
        .needs = {"T", "V"},
        .fields = "quantity: L",
        .prompt = "L",
        .nudge = "Take $V$ from $T$.",
        .method = "Mind the sign of each term of $V$ as you subtract it.",
    };
    derivation_add_value(derivation, lagrangian, matrix_of(route->lagrangian));
}

// What is added to Euler's equation, and by what right.
static const char *further_terms(const Derivation *derivation, bool has_other_forces) {
    const System *system = derivation->system;
    bool on_positions = false;
    bool on_velocities = false;
    for (size_t i = 0; i < system->multipliers.rows; i++) {
        on_positions |= system->constraints[i].kind != CONSTRAINT_VELOCITY;
        on_velocities |= system->constraints[i].kind == CONSTRAINT_VELOCITY;
    }
    return FORMAT(
        derivation, "%s%s%s%s",
        has_other_forces
            ? " Hamilton's principle alone does not apply to forces without a potential: their "
              "virtual work is added by d'Alembert's, and gives $Q_j$."
            : "",
        on_positions ? " A constraint $g = 0$ on positions joins the integrand as $\\lambda g$."
                     : "",
        on_velocities ? " A constraint on velocities must not be put into the action: unless it "
                        "can be integrated, that gives other equations, which real bodies do not "
                        "obey. It limits the variations instead, by d'Alembert's principle."
                      : "",
        derivation_on_multipliers(derivation));
}

void derivation_by_hamilton(Derivation *derivation, const HamiltonRoute *route) {
    const System *system = derivation->system;
    const bool is_variational = system->kind == SYSTEM_VARIATIONAL;
    const char *name = is_variational ? "F" : "L";
    const char *time = display_latex(system, system->time);
    const char *rate = is_variational ? "q_j'" : "\\dot{q}_j";
    const char *by_rate = FORMAT(derivation, "\\frac{\\partial %s}{\\partial %s}", name, rate);
    const char *by_place = FORMAT(derivation, "\\frac{\\partial %s}{\\partial q_j}", name);
    const Matrix other = quantity_of(system, QUANTITY_Q_OTHER);
    const bool has_other = survey_zero(NULL, other, EFFORT_GLANCE) == FINDING_FAILS;
    add_lagrangian(derivation, route);
    const Deduction opening = {
        .title = "The variation",
        .why = FORMAT(derivation,
                      "Bend the path by $\\delta q_j$, with its ends fixed. To first order the "
                      "integral changes through two partial derivatives of $%s$.",
                      name),
        .law = FORMAT(derivation,
                      "\\delta \\int %s \\, d%s = \\int \\sum_j \\left( %s \\delta %s + %s "
                      "\\delta q_j \\right) d%s",
                      name, time, by_rate, rate, by_place, time),
    };
    const char *momentum =
        derivation_add_slopes(derivation, name, QUANTITY_L, opening, route->momentum,
                              expr_gradient(route->lagrangian, system->coordinates));
    const Deduction equations = {
        .title = is_variational ? "Euler's equation" : "The Euler-Lagrange equations",
        .why = FORMAT(derivation,
                      "Integrate the first term by parts; the fixed ends leave nothing behind. "
                      "The change must vanish for every bend, so the coefficient of each "
                      "$\\delta q_j$ does.%s",
                      further_terms(derivation, has_other)),
        .law = FORMAT(derivation, "\\frac{d}{d%s} %s - %s = %s%s%s", time, by_rate, by_place,
                      has_other                  ? "Q_j"
                      : system->multipliers.rows ? ""
                                                 : "0",
                      has_other && system->multipliers.rows ? " + " : "",
                      system->multipliers.rows ? "\\sum_k \\lambda_k a_{kj}" : ""),
        .given = has_other ? display_value(system, "\\mathbf{Q}", other) : DISPLAY_NONE,
    };
    derivation_add_equations(derivation, equations, momentum, route->momentum, route->equations);
}
