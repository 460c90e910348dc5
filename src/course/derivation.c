// The steps that the routes share.
#include "algebra/calculus.h"
#include "course/deduction.h"
#include "mechanics/quantity.h"
#include "simplify/simplify.h"

static void add_positions(Derivation *derivation) {
    const System *system = derivation->system;
    if (!system->particle_count) {
        return;
    }
    const Drive drive = drive_find(system);
    Display names = {0};
    for (size_t i = 0; i < drive.symbols.rows; i++) {
        if (drive.symbols.entries[i] != system->time) {
            names = display_join(
                system, names,
                display_definition(system, drive.symbols.entries[i], drive.values.entries[i]));
        }
    }
    const Display position =
        display_value(system, "\\mathbf{x}", quantity_of(system, QUANTITY_POSITION));
    const char *what = system->particle_count == 1
                           ? "the particle's position"
                           : "the particles' positions, stacked in one column,";
    const Deduction positions = {
        .id = "x",
        .title = "Positions",
        .why = FORMAT(derivation, "Everything starts from %s in terms of %s.", what,
                      display_list(system, system->coordinates)),
        .result = display_join(system, position, names),
    };
    derivation_add(derivation, positions);
}

void derivation_add_velocity(Derivation *derivation) {
    const System *system = derivation->system;
    if (!system->particle_count) {
        return;
    }
    const Matrix x = quantity_of(system, QUANTITY_POSITION);
    const Deduction velocity = {
        .id = "v",
        .title = "Velocities",
        .why = "The velocity is the rate of $\\mathbf{x}$. By the chain rule, each coordinate "
               "contributes in proportion to its own rate.",
        .ask = x.rows == 1
                   ? "Enter the velocity."
                   : FORMAT(derivation, "Enter the %zu components of $\\mathbf{v}$.", x.rows),
        .needs = {"x"},
        .fields = "quantity: v",
        .prompt = "\\mathbf{v}",
        .nudge =
            FORMAT(derivation,
                   "Differentiate each entry of $\\mathbf{x}$. What changes with time is %s%s.",
                   display_list(system, system->coordinates),
                   drive_find(system).values.rows ? ", and the imposed motion too" : ""),
        .method = FORMAT(derivation,
                         "Differentiate by each coordinate, multiply by that coordinate's "
                         "rate, and add. Type a rate as `%s`.",
                         system->velocities.entries[0]->symbol->name),
        .how = "Each partial derivative, such as this one, is multiplied by the rate of its "
               "coordinate.",
        .working = derivation_sample(derivation, x, system->coordinates),
    };
    derivation_add_value(derivation, velocity, quantity_of(system, QUANTITY_VELOCITY));
}

void derivation_add_kinetic(Derivation *derivation) {
    const System *system = derivation->system;
    const bool has_more = !expr_is_zero(system->kinetic);
    if (!system->particle_count) {
        const Deduction given = {
            .id = "T",
            .title = "Kinetic energy",
            .why = "The kinetic energy is given.",
            .prompt = "T",
        };
        derivation_add_value(derivation, given, quantity_of(system, QUANTITY_T));
        return;
    }
    Display speeds = {0};
    for (size_t i = 0; i < system->particle_count; i++) {
        const Matrix v = matrix_rate(system->particles[i].position);
        const char *label =
            system->particle_count == 1 ? "v^2" : FORMAT(derivation, "v_{%zu}^2", i + 1);
        speeds =
            display_join(system, speeds, display_value(system, label, matrix_of(matrix_dot(v, v))));
    }
    const Deduction kinetic = {
        .id = "T",
        .title = "Kinetic energy",
        .why = FORMAT(derivation, "%s half its mass times the square of its speed.%s",
                      system->particle_count == 1 ? "The particle has" : "Each particle has",
                      has_more ? " Add the further kinetic energy $K$ that is given, such as "
                                 "that of a body's spin."
                               : ""),
        .given = has_more ? display_value(system, "K", matrix_of(system->kinetic)) : DISPLAY_NONE,
        .ask = "Enter the kinetic energy.",
        .needs = {"v"},
        .fields = "quantity: T",
        .prompt = "T",
        .nudge = "Square the components of each particle's velocity, and add them.",
        .method =
            "Collect the terms of each product of rates before you tidy up. Sines and cosines "
            "often go by $\\sin^2 + \\cos^2 = 1$, or join into the cosine of a difference.",
        .how = "Add the squares of the components first.",
        .working = speeds,
    };
    derivation_add_value(derivation, kinetic, quantity_of(system, QUANTITY_T));
}

static const char *slope_label(const Derivation *derivation, const char *name, Matrix symbols,
                               const char *vector) {
    return FORMAT(derivation, "\\frac{\\partial %s}{\\partial %s}", name,
                  symbols.rows == 1 ? display_latex(derivation->system, symbols.entries[0])
                                    : vector);
}

const char *derivation_add_slopes(Derivation *derivation, const char *name, Quantity quantity,
                                  Deduction opening, Matrix by_rates, Matrix by_coordinates) {
    const System *system = derivation->system;
    const char *rates = system->kind == SYSTEM_VARIATIONAL ? "\\mathbf{q}'" : "\\dot{\\mathbf{q}}";
    const char *function = FORMAT(derivation, "@%s", quantity_name(quantity));
    const Matrix terms = simplify_terms(quantity_of(system, quantity).entries[0]);
    opening.id = "momentum";
    opening.needs[0] = quantity_name(quantity);
    opening.how = "Go term by term, like this.";
    opening.working = derivation_sample(derivation, terms, system->velocities);
    opening.prompt = slope_label(derivation, name, system->velocities, rates);
    opening.ask = FORMAT(derivation, "Enter the derivative of $%s$ by %s.", name,
                         display_list(system, system->velocities));
    opening.fields = FORMAT(derivation, "answer: %s",
                            derivation_gradient(derivation, function, system->velocities));
    opening.nudge = "Treat a rate as a variable of its own, and hold the coordinates still.";
    opening.method = FORMAT(derivation, "Only the terms of $%s$ that hold the rate count.%s", name,
                            by_rates.rows > 1 ? " Type the entries as a list, like `[a, b]`." : "");
    derivation_add_value(derivation, opening, by_rates);
    const Deduction second = {
        .id = "slope",
        .needs = {quantity_name(quantity)},
        .how = opening.how,
        .working = derivation_sample(derivation, terms, system->coordinates),
        .title = "Varying the coordinates",
        .why = "Now the rates are held still, and the coordinates vary.",
        .ask = FORMAT(derivation, "Enter the derivative of $%s$ by %s.", name,
                      display_list(system, system->coordinates)),
        .fields = FORMAT(derivation, "answer: %s",
                         derivation_gradient(derivation, function, system->coordinates)),
        .prompt = slope_label(derivation, name, system->coordinates, "\\mathbf{q}"),
        .nudge =
            FORMAT(derivation,
                   "Look for the coordinate in every term of $%s$, those with rates too.", name),
        .method = "Differentiate with the rates as constants. A coordinate that does not "
                  "appear gives 0.",
    };
    derivation_add_value(derivation, second, by_coordinates);
    return opening.prompt;
}

static void add_multipliers(Derivation *derivation) {
    const System *system = derivation->system;
    const Matrix values = quantity_of(system, QUANTITY_MULTIPLIERS);
    if (!values.rows) {
        return;
    }
    const char *remark = NULL;
    for (size_t i = 0; i < values.rows; i++) {
        if (system->constraints[i].kind == CONSTRAINT_ONE_SIDED) {
            remark =
                FORMAT(derivation, "%sContact lasts while $%s %s 0$: the constraint can only push.",
                       remark ? FORMAT(derivation, "%s ", remark) : "",
                       display_latex(system, system->multipliers.entries[i]),
                       system->constraints[i].allowed_sign < 0 ? "\\le" : "\\ge");
        }
    }
    const char *names = display_list(system, system->multipliers);
    const Deduction reactions = {
        .id = "multipliers",
        .title = "What the constraints do",
        .why = "The constraints hold at all times, so their derivatives vanish too. That gives as "
               "many more equations as there are multipliers, and fixes the constraint forces.",
        .ask = FORMAT(derivation, "Enter %s in terms of the coordinates and their rates.", names),
        .needs = {"eom"},
        .fields = "quantity: multipliers",
        .prompt =
            values.rows == 1 ? display_latex(system, system->multipliers.entries[0]) : "\\lambda",
        .nudge = "Differentiate each constraint until accelerations appear in it.",
        .method = "Solve the equations of motion for the accelerations, put those into the "
                  "differentiated constraints, and solve for the multipliers.",
        .how = "Solve the equations of motion together with the differentiated constraints.",
        .working =
            display_equations(system, matrix_rate(quantity_of(system, QUANTITY_CONSTRAINT_RATES))),
        .result = display_named(system, system->multipliers, values),
        .remark = remark,
    };
    derivation_add(derivation, reactions);
}

void derivation_add_equations(Derivation *derivation, Deduction step, const char *momentum_label,
                              Matrix momentum, Matrix equations) {
    const System *system = derivation->system;
    const char *time = display_latex(system, system->time);
    const char *what = system->kind == SYSTEM_VARIATIONAL
                           ? (equations.rows == 1 ? "Euler's equation" : "Euler's equations")
                       : equations.rows == 1 ? "the equation of motion"
                                             : "the equations of motion";
    step.id = "eom";
    step.ask =
        FORMAT(derivation, "Enter %s%s%s.", what, equations.rows == 1 ? "" : ", apart by `;`",
               system->multipliers.rows
                   ? FORMAT(derivation, ", with %s", display_list(system, system->multipliers))
                   : "");
    step.fields = "quantity: eom";
    step.nudge = FORMAT(derivation,
                        "You have all the pieces, and `:symbols` lists them. What remains is the "
                        "derivative of $%s$ by $%s$.",
                        momentum_label, time);
    step.method = "That derivative is a total one. Use the product rule: the rates give second "
                  "derivatives, and each coordinate in their coefficients gives one more rate.";
    step.how = "The total derivative acts on the coordinates as well as on their rates.";
    step.working = display_value(
        system, FORMAT(derivation, "\\frac{d}{d%s} \\left( %s \\right)", time, momentum_label),
        matrix_rate(momentum));
    step.result = display_equations(system, equations);
    derivation_add(derivation, step);
    add_multipliers(derivation);
}

bool derivation_make(const System *system, Route route, Derivation *derivation, Error *error) {
    *derivation = (Derivation){.system = system};
    if (!route_applies(system, route, error)) {
        return false;
    }
    add_positions(derivation);
    derivation_add_constraints(derivation);
    NewtonRoute newton;
    DalembertRoute dalembert;
    HamiltonRoute hamilton;
    if (route == ROUTE_NEWTON && route_newton(system, &newton, error)) {
        derivation_by_newton(derivation, &newton);
    } else if (route == ROUTE_DALEMBERT && route_dalembert(system, &dalembert, error)) {
        derivation_by_dalembert(derivation, &dalembert);
    } else if (route_hamilton(system, &hamilton, error)) {
        derivation_by_hamilton(derivation, &hamilton);
    }
    derivation_add_conservation(derivation);
    derivation->title =
        FORMAT(derivation, "%s, by %s", system->title,
               system->kind == SYSTEM_VARIATIONAL ? "Euler's equation" : route_title(route));
    return true;
}
