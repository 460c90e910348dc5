// The steps that say what kind of system it is: its constraints, and what it conserves.
#include "algebra/calculus.h"
#include "base/text.h"
#include "course/deduction.h"
#include "mechanics/conservation.h"
#include "mechanics/freedom.h"
#include "mechanics/quantity.h"

static const char *classes_of(const Derivation *derivation, const Freedom *freedom) {
    static const char *const descriptions[] = {
        [CLASS_HOLONOMIC] = "holonomic",
        [CLASS_INTEGRABLE] = "on velocities, but integrable, and so holonomic",
        [CLASS_NONHOLONOMIC] = "nonholonomic",
        [CLASS_ONE_SIDED] = "one-sided, and holonomic while in contact",
    };
    const size_t count = derivation->system->multipliers.rows;
    Text text = text_new(derivation->system->arena);
    for (size_t i = 0; i < count; i++) {
        text_format(&text, "%s is %s; it %s. ",
                    count == 1 ? "The constraint" : FORMAT(derivation, "Constraint %zu", i + 1),
                    descriptions[freedom->constraints[i].kind],
                    freedom->constraints[i].is_moving ? "moves (rheonomic)"
                                                      : "is fixed (scleronomic)");
    }
    text_format(&text, "The system has %zu degree%s of freedom", freedom->velocities,
                freedom->velocities == 1 ? "" : "s");
    if (!freedom->is_integrable) {
        text_format(&text, ", yet its motions reach configurations in %zu dimensions",
                    freedom->configurations);
    }
    text_add(&text, ".");
    return text.chars;
}

static void add_frobenius(Derivation *derivation, const Freedom *freedom) {
    const System *system = derivation->system;
    Deduction step = {
        .id = "frobenius",
        .title = "The Frobenius test",
        .why = "Constraints on velocities can be integrated just when the Lie bracket of any two "
               "allowed steps is an allowed step too.",
        .remark = "Every such bracket is allowed here.",
    };
    if (!freedom->is_integrable) {
        step.how =
            FORMAT(derivation, "Take these two, with components along %s.",
                   display_list(system, matrix_join(system->coordinates, matrix_of(system->time))));
        step.working = display_join(
            system,
            display_value(system, "X",
                          matrix_transpose(matrix_column(freedom->motions, freedom->first))),
            display_value(system, "Y",
                          matrix_transpose(matrix_column(freedom->motions, freedom->second))));
        step.result = display_value(system, "[X, Y]", matrix_transpose(freedom->escape));
        step.remark =
            "That step breaks the constraints, so no equations of positions can replace them.";
    }
    derivation_add(derivation, step);
}

void derivation_add_constraints(Derivation *derivation) {
    const System *system = derivation->system;
    const size_t count = system->multipliers.rows;
    Freedom freedom;
    if (!count || !freedom_find(system, &freedom, &(Error){0})) {
        return;
    }
    const Deduction counting = {
        .id = "freedom",
        .title = "Constraints",
        .why = count == 1
                   ? "The coordinates are not independent: they must keep this constraint."
                   : "The coordinates are not independent: they must keep these constraints.",
        .given = display_constraints(system),
        .ask = "How many of the rates can be chosen freely, while every constraint is in force?",
        .fields = FORMAT(derivation, "answer: %zu - %zu\nconfirm: @answer = %zu\nresult: none",
                         system->coordinates.rows, count, freedom.velocities),
        .nudge = "Count the coordinates first.",
        .method = "Each constraint, of whatever kind, fixes one rate in terms of the others.",
        .result = {.text = FORMAT(derivation, "%zu", freedom.velocities)},
        .remark = classes_of(derivation, &freedom),
    };
    derivation_add(derivation, counting);
    for (size_t i = 0; i < count; i++) {
        if (system->constraints[i].kind == CONSTRAINT_VELOCITY) {
            add_frobenius(derivation, &freedom);
            return;
        }
    }
}

static Deduction momentum_step(const Derivation *derivation, Conserved conserved,
                               const char *name) {
    const System *system = derivation->system;
    if (conserved.kind == CONSERVED_TOTAL_MOMENTUM) {
        Text sum = text_new(system->arena);
        for (size_t i = 0; i < system->velocities.rows; i++) {
            text_format(&sum, "%sdiff(@L, %s)", i ? " + " : "",
                        system->velocities.entries[i]->symbol->name);
        }
        return (Deduction){
            .id = "total-momentum",
            .title = "A conserved total",
            .why = FORMAT(derivation,
                          "Shifting all the coordinates alike leaves $%s$ as it was, so the sum of "
                          "their momenta is constant.",
                          name),
            .needs = {"L"},
            .ask = "Enter that sum.",
            .fields = FORMAT(derivation, "answer: %s\njudge: multiple", sum.chars),
            .prompt = "P",
            .nudge = "Add the equations of motion.",
            .method = FORMAT(derivation, "Add the derivatives of $%s$ by all the rates.", name),
        };
    }
    const Expr *coordinate = system->coordinates.entries[conserved.coordinate];
    const Expr *rate = system->velocities.entries[conserved.coordinate];
    const char *q = display_latex(system, coordinate);
    return (Deduction){
        .id = FORMAT(derivation, "p_%s", coordinate->symbol->name),
        .title = "A cyclic coordinate",
        .why = FORMAT(derivation,
                      "$%s$ does not depend on $%s$, and nothing else pushes along it, so its "
                      "momentum is constant.",
                      name, q),
        .needs = {"L"},
        .ask = FORMAT(derivation, "Enter the momentum of $%s$.", q),
        .fields = FORMAT(derivation, "answer: diff(@L, %s)\njudge: multiple", rate->symbol->name),
        .prompt = display_latex(system, system->momenta.entries[conserved.coordinate]),
        .nudge = FORMAT(derivation, "The equation for $%s$ says that something has no rate.", q),
        .method =
            FORMAT(derivation, "Differentiate $%s$ by $%s$.", name, display_latex(system, rate)),
    };
}

static Deduction energy_step(const Derivation *derivation) {
    const System *system = derivation->system;
    const bool is_variational = system->kind == SYSTEM_VARIATIONAL;
    const char *remark = NULL;
    if (system->kind == SYSTEM_PARTICLES) {
        remark = conservation_is_total_energy(system)
                     ? "Here it is $T + V$."
                     : "Here it is not $T + V$, since $T$ is not purely quadratic in the rates.";
    }
    return (Deduction){
        .id = "energy",
        .title = is_variational ? "A first integral" : "The energy function",
        .why = is_variational
                   ? FORMAT(derivation,
                            "$F$ does not hold $%s$ itself, so this is constant along an extremal.",
                            display_latex(system, system->time))
                   : "$L$ does not depend on time itself, and no other force does work, so the "
                     "energy function is constant.",
        .law = is_variational
                   ? "E = \\sum_j q_j' \\frac{\\partial F}{\\partial q_j'} - F"
                   : "E = \\sum_j \\dot{q}_j \\frac{\\partial L}{\\partial \\dot{q}_j} - L",
        .ask = "Enter $E$.",
        .needs = {"L"},
        .fields = "quantity: energy",
        .prompt = "E",
        .nudge = "Multiply each rate by the derivative with respect to it, and add.",
        .method = is_variational ? "Subtract $F$, and put what is left over one denominator."
                                 : "Terms of $L$ that are quadratic in the rates stay, linear ones "
                                   "drop out, and those without rates change sign.",
        .how = "The sum comes first.",
        .working = display_value(
            system, is_variational ? "E + F" : "E + L",
            matrix_of(matrix_dot(system->velocities, quantity_of(system, QUANTITY_MOMENTA)))),
        .remark = remark,
    };
}

static void add_energy_loss(Derivation *derivation) {
    const System *system = derivation->system;
    const Expr *rate = conservation_energy_rate(system);
    const bool is_variational = system->kind == SYSTEM_VARIATIONAL;
    const Deduction loss = {
        .id = "energy-rate",
        .title =
            is_variational ? "No first integral of the energy's kind" : "Energy is not conserved",
        .why = is_variational
                   ? FORMAT(derivation,
                            "$F$ holds $%s$ itself, so $E = \\sum_j q_j' \\, \\partial F / "
                            "\\partial q_j' - F$ changes along an extremal.",
                            display_latex(system, system->time))
                   : "The energy function $E$ changes by the power of forces without a "
                     "potential and of moving constraints, less $\\partial L / \\partial t$.",
        .prompt = FORMAT(derivation, "\\frac{dE}{d%s}", display_latex(system, system->time)),
    };
    derivation_add_value(derivation, loss, matrix_of(rate));
}

void derivation_add_conservation(Derivation *derivation) {
    const System *system = derivation->system;
    const ConservedList list = conservation_find(system);
    const char *name = system->kind == SYSTEM_VARIATIONAL ? "F" : "L";
    if (list.count && !derivation_find(derivation, "L")) {
        const Deduction given = {
            .id = "L",
            .title = "Symmetries",
            .why = system->kind == SYSTEM_PARTICLES
                       ? "What is conserved can be read from the Lagrangian, $L = T - V$."
                       : "What is conserved can be read from the integrand.",
            .prompt = name,
        };
        derivation_add_value(derivation, given, quantity_of(system, QUANTITY_L));
    }
    for (size_t i = 0; i < list.count; i++) {
        const Conserved conserved = list.items[i];
        derivation_add_value(derivation,
                             conserved.kind == CONSERVED_ENERGY
                                 ? energy_step(derivation)
                                 : momentum_step(derivation, conserved, name),
                             matrix_of(conserved.value));
    }
    if (!conservation_holds(system, quantity_of(system, QUANTITY_ENERGY).entries[0])) {
        add_energy_loss(derivation);
    }
}
