// The topics of `derive` that concern the equations of motion and the forces.
#include "algebra/calculus.h"
#include "algebra/inspect.h"
#include "cli/derive_statics.h"
#include "course/derivation.h"
#include "mechanics/conservation.h"
#include "mechanics/cortizo.h"
#include "mechanics/quantity.h"
#include "mechanics/variational.h"

static const char *const labels[QUANTITY_COUNT] = {
    [QUANTITY_COORDINATES] = "\\mathbf{q}",
    [QUANTITY_POSITION] = "\\mathbf{x}",
    [QUANTITY_VELOCITY] = "\\mathbf{v}",
    [QUANTITY_S] = "\\mathbf{S}",
    [QUANTITY_SDOT] = "\\dot{\\mathbf{S}}",
    [QUANTITY_MASSES] = "\\mathbf{M}",
    [QUANTITY_FORCE] = "\\mathbf{F}",
    [QUANTITY_Q] = "\\mathbf{Q}",
    [QUANTITY_T] = "T",
    [QUANTITY_V] = "V",
    [QUANTITY_L] = "L",
    [QUANTITY_ENERGY] = "E",
    [QUANTITY_H] = "H",
    [QUANTITY_CONSTRAINT_FORCE] = "\\mathbf{F}_c",
    [QUANTITY_SIGMA] = "\\Sigma",
    [QUANTITY_PROJECTION] = "\\mathbf{P}",
    [QUANTITY_MASS_PROJECTION] = "\\mathbf{P}_m",
    [QUANTITY_MBAR] = "\\bar{\\mathbf{M}}",
    [QUANTITY_XI] = "\\Xi",
    [QUANTITY_DELTA] = "\\Delta",
    [QUANTITY_FRICTION] = "\\mathbf{X}",
    [QUANTITY_F1] = "\\mathbf{F}_1",
    [QUANTITY_F2] = "\\mathbf{F}_2",
    [QUANTITY_F3] = "\\mathbf{F}_3",
};

void exhibit_add(const System *system, Exhibit *exhibit, Display display) {
    for (size_t i = 0; i < display.lines.count; i++) {
        page_maths(system->arena, &exhibit->page, display.lines.items[i]);
    }
    exhibit->text = display.text;
}

static void say(const System *system, Exhibit *exhibit, const char *prose) {
    if (prose) {
        page_paragraph(system->arena, &exhibit->page, prose);
    }
}

bool topic_quantity(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    Quantity quantity = QUANTITY_COUNT;
    Matrix value;
    quantity_find(request->name, &quantity);
    if (!quantity_derive(system, quantity, &value, error)) {
        return false;
    }
    if (!matrix_size(value)) {
        return error_set(error, "This system has no %s, since it has no 'constraint' line.",
                         request->name);
    }
    const Matrix names = quantity == QUANTITY_MOMENTA         ? system->momenta
                         : quantity == QUANTITY_ACCELERATIONS ? system->accelerations
                         : quantity == QUANTITY_MULTIPLIERS   ? system->multipliers
                                                              : (Matrix){0};
    Display display = display_value(system, labels[quantity], value);
    if (names.rows) {
        display.lines = display_named(system, names, value).lines;
    }
    exhibit_add(system, exhibit, display);
    return true;
}

static void add_steps(const Derivation *derivation, Exhibit *exhibit, bool are_numbered) {
    const System *system = derivation->system;
    for (size_t i = 0; i < derivation->count; i++) {
        const Deduction *step = &derivation->steps[i];
        page_heading(system->arena, &exhibit->page,
                     are_numbered ? arena_format(system->arena, "%zu. %s", i + 1, step->title)
                                  : step->title);
        say(system, exhibit, step->why);
        exhibit_add(system, exhibit, step->law ? display_line(system, step->law) : DISPLAY_NONE);
        exhibit_add(system, exhibit, step->given);
        say(system, exhibit, step->working.lines.count ? step->how : NULL);
        exhibit_add(system, exhibit, step->working);
        exhibit_add(system, exhibit, step->result);
        say(system, exhibit, step->remark);
    }
}

bool topic_derivation(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    Derivation derivation;
    if (!derivation_make(system, request->route, &derivation, error)) {
        return false;
    }
    page_add(system->arena, &exhibit->page,
             (Block){.kind = BLOCK_HEADING, .prose = prose_plain(system->arena, derivation.title)});
    say(system, exhibit, display_description(system));
    add_steps(&derivation, exhibit, true);
    if (system->kind == SYSTEM_VARIATIONAL && variational_new(system, &(Error){0})) {
        page_heading(system->arena, &exhibit->page,
                     arena_format(system->arena, "%zu. The extremal", derivation.count + 1));
        return topic_extremal(request, exhibit, error);
    }
    return true;
}

bool topic_equations(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    Matrix equations;
    if (!route_equations(system, request->route, &equations, error)) {
        return false;
    }
    const Display display = display_equations(system, equations);
    exhibit_add(system, exhibit, display);
    exhibit_add(system, exhibit, display_constraints(system));
    exhibit->text = display.text;
    return true;
}

bool topic_constraints(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    const size_t size = system->coordinates.rows;
    (void)error;
    if (!system->multipliers.rows) {
        exhibit->no_text = "This system has no 'constraint' line.";
        say(system, exhibit,
            arena_format(
                system->arena,
                "No constraint ties the coordinates, so the system has %zu degree%s of freedom.%s",
                size, size == 1 ? "" : "s",
                !system->particle_count || system->particle_count * system->dimensions <= size ? ""
                : drive_find(system).values.rows ? " Those that are built into the positions are "
                                                   "holonomic, and move (rheonomic)."
                                                 : " Those that are built into the positions are "
                                                   "holonomic and fixed (scleronomic)."));
        return true;
    }
    Derivation derivation = {.system = system};
    derivation_add_constraints(&derivation);
    add_steps(&derivation, exhibit, false);
    exhibit->text = display_value(system, NULL, quantity_of(system, QUANTITY_CONSTRAINTS)).text;
    return true;
}

bool topic_conserved(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    const ConservedList list = conservation_find(system);
    Derivation derivation = {.system = system};
    (void)error;
    derivation_add_conservation(&derivation);
    add_steps(&derivation, exhibit, false);
    exhibit->text =
        list.count ? display_value(system, NULL, matrix_of(list.items[list.count - 1].value)).text
                   : NULL;
    if (!list.count) {
        exhibit->no_text =
            "Neither a momentum nor the energy function is a constant of this motion.";
        say(system, exhibit, exhibit->no_text);
    }
    return true;
}

bool topic_effective_potential(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    Matrix value;
    if (!conservation_effective_potential(system, &value, error)) {
        return false;
    }
    const Display display = display_value(system, "V_{\\text{eff}}", value);
    exhibit_add(system, exhibit, display);
    for (size_t i = 0; i < system->momenta.rows; i++) {
        const Matrix symbol = matrix_row(system->momenta, i);
        if (matrix_depends_on(value, symbol)) {
            say(system, exhibit, "with the constant momentum");
            exhibit_add(system, exhibit,
                        display_named(system, symbol,
                                      matrix_row(quantity_of(system, QUANTITY_MOMENTA), i)));
        }
    }
    exhibit->text = display.text;
    return true;
}

bool topic_hamilton(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    Matrix equations;
    if (!quantity_derive(system, QUANTITY_HAMILTON_EQUATIONS, &equations, error)) {
        return false;
    }
    const Matrix rates = matrix_rate(matrix_join(system->coordinates, system->momenta));
    exhibit_add(system, exhibit, display_named(system, rates, quantity_of(system, QUANTITY_FLOW)));
    return true;
}

bool topic_cortizo(const Request *request, Exhibit *exhibit, Error *error) {
    const System *system = request->system;
    Cortizo parts;
    if (!cortizo_find(system, &parts, error)) {
        return false;
    }
    const struct {
        const char *why;
        Quantity quantity;
        Matrix value;
    } steps[] = {
        {"The columns of $\\mathbf{S}$ span the allowed directions.", QUANTITY_S, parts.tangents},
        {"$\\mathbf{P} = \\mathbf{S} (\\mathbf{S}^T \\mathbf{S})^{-1} \\mathbf{S}^T$ projects onto "
         "them at right angles.",
         QUANTITY_PROJECTION, parts.projection},
        {"$\\mathbf{P}_m = \\mathbf{S} (\\mathbf{S}^T \\mathbf{M} \\mathbf{S})^{-1} \\mathbf{S}^T "
         "\\mathbf{M}$ does so too, with angles weighted by mass.",
         QUANTITY_MASS_PROJECTION, parts.mass_projection},
        {"$\\bar{\\mathbf{M}}$ is $\\mathbf{P} \\mathbf{M}$, acting on the components along those "
         "columns.",
         QUANTITY_MBAR, parts.mbar},
        {"$\\Xi = \\mathbf{P}_m^T - \\mathbf{P}$ is how the two projections differ.", QUANTITY_XI,
         parts.xi},
        {"The curvature of the constraints calls for $\\mathbf{F}_1 = \\mathbf{M} (1 - "
         "\\mathbf{P}_m) \\ddot{\\mathbf{x}}$, from which $\\ddot{\\mathbf{q}}$ drops out.",
         QUANTITY_F1, parts.curvature},
        {"$\\mathbf{X}$ is the friction, which lies along the allowed directions.",
         QUANTITY_FRICTION, parts.friction},
        {"Unequal masses call for $\\mathbf{F}_2 = \\Xi (\\mathbf{X} + \\mathbf{P} \\mathbf{F})$.",
         QUANTITY_F2, parts.imbalance},
        {"$\\mathbf{F}_3 = -(1 - \\mathbf{P}) \\mathbf{F}$ bears the normal part of the applied "
         "forces.",
         QUANTITY_F3, parts.load},
        {"The constraint force is $\\mathbf{X} + \\mathbf{F}_1 + \\mathbf{F}_2 + \\mathbf{F}_3$.",
         QUANTITY_CONSTRAINT_FORCE, parts.total},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        say(system, exhibit, steps[i].why);
        exhibit_add(system, exhibit,
                    display_value(system, labels[steps[i].quantity], steps[i].value));
        if (!exhibit->text) {
            break; // What is built from a result too long to write is longer still.
        }
    }
    return true;
}
