#include "algebra/calculus.h"
#include "course/deduction.h"
#include "mechanics/quantity.h"
#include "notation/print.h"

static void add_s(Derivation *derivation, const NewtonRoute *route) {
    const System *system = derivation->system;
    const Deduction directions = {
        .id = "S",
        .title = "The directions of motion",
        .why = "Each column of $\\mathbf{S}$ says how $\\mathbf{x}$ moves when one coordinate "
               "grows and all else is held still.",
        .law = "\\mathbf{S} = \\frac{\\partial \\mathbf{x}}{\\partial \\mathbf{q}}",
        .ask = FORMAT(derivation,
                      "Enter $\\mathbf{S}$: a row for each component, and a column for %s%s.",
                      system->coordinates.rows > 1 ? "each of " : "",
                      display_list(system, system->coordinates)),
        .needs = {"x"},
        .fields = "quantity: S",
        .prompt = "\\mathbf{S}",
        .nudge = "These are partial derivatives, so no rates appear.",
        .method = "Row $i$, column $j$ is component $i$ of $\\mathbf{x}$ differentiated by "
                  "coordinate $j$. Type a matrix by rows, as in `[a, b; c, d]`.",
        .how = "Differentiate each component by each coordinate, like this.",
        .working = derivation_sample(derivation, quantity_of(system, QUANTITY_POSITION),
                                     system->coordinates),
    };
    derivation_add_value(derivation, directions, route->s);
}

static void add_velocity(Derivation *derivation, const NewtonRoute *route) {
    const System *system = derivation->system;
    const bool is_driven = route->drive.values.rows > 0;
    if (is_driven) {
        const char *names = display_list(system, route->drive.symbols);
        const Deduction imposed = {
            .id = "Sigma",
            .title = "The imposed motion",
            .why = FORMAT(derivation,
                          "$\\mathbf{x}$ also changes through %s, which we do not solve for. "
                          "Call that $\\tau$; its directions are the columns of $\\Sigma$.",
                          names),
            .law = "\\Sigma = \\frac{\\partial \\mathbf{x}}{\\partial \\tau}",
            .ask = FORMAT(derivation, "Enter $\\Sigma$, the derivative of $\\mathbf{x}$ by %s.",
                          names),
            .needs = {"x"},
            .fields = "quantity: Sigma",
            .prompt = "\\Sigma",
            .nudge =
                FORMAT(derivation, "Hold %s still.", display_list(system, system->coordinates)),
            .method = FORMAT(derivation,
                             "Differentiate each component of $\\mathbf{x}$ by %s, just as for "
                             "$\\mathbf{S}$.",
                             names),
        };
        derivation_add_value(derivation, imposed, route->drive.sigma);
    }
    const Deduction velocity = {
        .id = "v",
        .title = "Velocities",
        .why = "By the chain rule, the velocity is a mixture of those columns.",
        .law = is_driven ? "\\mathbf{v} = \\mathbf{S} \\dot{\\mathbf{q}} + \\Sigma \\dot{\\tau}"
                         : "\\mathbf{v} = \\mathbf{S} \\dot{\\mathbf{q}}",
        .ask = "Enter $\\mathbf{v}$.",
        .needs = {"S", "Sigma"},
        .fields = "quantity: v",
        .prompt = "\\mathbf{v}",
        .nudge = FORMAT(derivation, "Multiply each column by its rate. Type a rate as `%s`.",
                        system->velocities.entries[0]->symbol->name),
        .method = "You get the same by differentiating each entry of $\\mathbf{x}$ by time.",
    };
    derivation_add_value(derivation, velocity, route->velocity);
}

static void add_forces(Derivation *derivation, const NewtonRoute *route) {
    const System *system = derivation->system;
    const Deduction forces = {
        .id = "F",
        .title = "Newton's law",
        .why = FORMAT(derivation,
                      "The applied forces $\\mathbf{F}$ are known, and the constraint forces "
                      "$\\mathbf{F}_c$ are not. $\\mathbf{M}$ is the diagonal matrix that "
                      "gives each component its particle's mass.%s",
                      derivation_has_friction(system)
                          ? " Friction is known, so it goes with $\\mathbf{F}$ here."
                          : ""),
        .law = "\\frac{d}{dt} (\\mathbf{M} \\mathbf{v}) = \\mathbf{F} + \\mathbf{F}_c",
        .prompt = "\\mathbf{F}",
    };
    derivation_add_value(derivation, forces, route->force);
    const Deduction projection = {
        .id = "Q",
        .title = "Projecting the forces",
        .why = FORMAT(
            derivation, "%s%s",
            system->multipliers.rows
                ? "Multiplying by $\\mathbf{S}^T$ removes the forces of the ideal constraints "
                  "that are built into $\\mathbf{x}$. Those of the listed constraints remain, "
                  "and will bring in the multipliers."
                : "Ideal constraint forces are normal to every column of $\\mathbf{S}$, so "
                  "multiplying by $\\mathbf{S}^T$ removes them: $\\mathbf{S}^T \\mathbf{F}_c = "
                  "0$.",
            route->is_force_whole
                ? ""
                : " The forces below are not in that column. They come projected already: a "
                  "potential $U$ adds $-\\partial U / \\partial \\mathbf{q}$."),
        .given = route->is_force_whole ? DISPLAY_NONE : derivation_unplaced_forces(system),
        .ask = FORMAT(derivation, "Enter $\\mathbf{S}^T \\mathbf{F}$%s%s.",
                      route->is_force_whole ? "" : " with those included",
                      derivation_entries(derivation)),
        .needs = {"S", "F"},
        .fields = "quantity: Q",
        .prompt = "\\mathbf{S}^T \\mathbf{F}",
        .nudge = "Each entry is the dot product of one column of $\\mathbf{S}$ with $\\mathbf{F}$.",
        .method = "Only the rows in which $\\mathbf{F}$ is not zero count. Multiply those by "
                  "the same rows of the column, and add.",
        .how = "Each row of the transpose is dotted with $\\mathbf{F}$.",
        .working = display_value(system, "\\mathbf{S}^T", matrix_transpose(route->s)),
    };
    derivation_add_value(derivation, projection, route->projected);
}

// The share of the `kinetic` lines in a product, for a question's answer.
static const char *body_share(const Derivation *derivation, Matrix symbols) {
    const System *system = derivation->system;
    return expr_is_zero(system->kinetic)
               ? ""
               : FORMAT(derivation, " + %s",
                        derivation_gradient(derivation,
                                            print_expr(system->arena, system->kinetic, FORM_TEXT),
                                            symbols));
}

static void add_products(Derivation *derivation, const NewtonRoute *route) {
    const System *system = derivation->system;
    const bool has_body = !expr_is_zero(system->kinetic);
    const Matrix mv = matrix_multiply(quantity_of(system, QUANTITY_MASSES), route->velocity);
    const Deduction first_product = {
        .id = "momentum",
        .title = "Projecting the momentum",
        .why = FORMAT(derivation,
                      "The product rule takes $\\mathbf{S}^T$ inside the derivative, which "
                      "leaves two products to find.%s",
                      has_body ? " The particles of a spinning body are not listed, but we "
                                 "have their kinetic energy $K$. Their share of the first "
                                 "product is $\\partial K / \\partial \\dot{\\mathbf{q}}$."
                               : ""),
        .law = "\\mathbf{S}^T \\frac{d}{dt} (\\mathbf{M} \\mathbf{v}) = \\frac{d}{dt} "
               "(\\mathbf{S}^T \\mathbf{M} \\mathbf{v}) - \\dot{\\mathbf{S}}^T \\mathbf{M} "
               "\\mathbf{v}",
        .given = has_body ? display_value(system, "K", matrix_of(system->kinetic)) : DISPLAY_NONE,
        .ask = FORMAT(derivation, "Enter $\\mathbf{S}^T \\mathbf{M} \\mathbf{v}$%s%s.",
                      has_body ? " with that share" : "", derivation_entries(derivation)),
        .needs = {"S", "v"},
        .fields =
            FORMAT(derivation, "answer: @S^T*@M*@v%s", body_share(derivation, system->velocities)),
        .prompt = "\\mathbf{S}^T \\mathbf{M} \\mathbf{v}",
        .nudge = "Multiply each component of $\\mathbf{v}$ by its mass first.",
        .method = "Take the dot product of that column with each column of $\\mathbf{S}$, and "
                  "use $\\sin^2 + \\cos^2 = 1$ where you can.",
        .how = "Dot each column of $\\mathbf{S}$ with the momentum.",
        .working = display_value(system, "\\mathbf{M} \\mathbf{v}", mv),
    };
    derivation_add_value(derivation, first_product, route->momentum);
    const Deduction rates = {
        .id = "Sdot",
        .title = "How the directions turn",
        .why = "The columns of $\\mathbf{S}$ may turn and stretch as the system moves.",
        .ask = "Enter $\\dot{\\mathbf{S}}$, the rate of $\\mathbf{S}$.",
        .needs = {"S"},
        .fields = "quantity: Sdot",
        .prompt = "\\dot{\\mathbf{S}}",
        .nudge = "Differentiate each entry of $\\mathbf{S}$ by time. A constant entry gives 0.",
        .method = "By the chain rule, each coordinate in an entry contributes its derivative "
                  "times its rate.",
        .how = "Each partial derivative, such as this one, is multiplied by the rate of its "
               "coordinate.",
        .working = derivation_sample(derivation, matrix_flat(route->s), system->coordinates),
    };
    derivation_add_value(derivation, rates, route->sdot);
    const Deduction second_product = {
        .id = "turning",
        .title = "The second product",
        .why = FORMAT(
            derivation, "This is where centrifugal terms come from.%s",
            has_body ? " The spinning body's share of it is $\\partial K / \\partial \\mathbf{q}$."
                     : ""),
        .ask = FORMAT(derivation, "Enter $\\dot{\\mathbf{S}}^T \\mathbf{M} \\mathbf{v}$%s%s.",
                      has_body ? " with that share" : "", derivation_entries(derivation)),
        .needs = {"Sdot", "v"},
        .fields = FORMAT(derivation, "answer: @Sdot^T*@M*@v%s",
                         body_share(derivation, system->coordinates)),
        .prompt = "\\dot{\\mathbf{S}}^T \\mathbf{M} \\mathbf{v}",
        .nudge = "Dot each column of $\\dot{\\mathbf{S}}$ with $\\mathbf{M} \\mathbf{v}$.",
        .method = "Many terms cancel in pairs, and an entry may well be 0.",
    };
    derivation_add_value(derivation, second_product, route->turning);
}

void derivation_by_newton(Derivation *derivation, const NewtonRoute *route) {
    add_s(derivation, route);
    add_velocity(derivation, route);
    add_forces(derivation, route);
    add_products(derivation, route);
    const Deduction equations = {
        .title = "The equations of motion",
        .why = FORMAT(derivation, "Put the pieces into the projected law.%s",
                      derivation_on_multipliers(derivation)),
        .law = FORMAT(
            derivation,
            "\\frac{d}{dt} (\\mathbf{S}^T \\mathbf{M} \\mathbf{v}) - \\dot{\\mathbf{S}}^T "
            "\\mathbf{M} \\mathbf{v} = \\mathbf{S}^T \\mathbf{F}%s",
            derivation->system->multipliers.rows ? " + \\sum_k \\lambda_k \\mathbf{a}_k" : ""),
    };
    derivation_add_equations(derivation, equations, "\\mathbf{S}^T \\mathbf{M} \\mathbf{v}",
                             route->momentum, route->equations);
}
