#include <criterion/criterion.h>

#include "algebra/calculus.h"
#include "base/text.h"
#include "mechanics/conservation.h"
#include "support/program.h"
#include "support/systems.h"

static const char *conserved_names(const char *name) {
    const System *system = test_system(name);
    const ConservedList list = conservation_find(system);
    Text text = text_new(test_arena());
    for (size_t i = 0; i < list.count; i++) {
        const Conserved item = list.items[i];
        text_format(&text, "%s%s", i ? " " : "",
                    item.kind == CONSERVED_MOMENTUM
                        ? system->momenta.entries[item.coordinate]->symbol->name
                    : item.kind == CONSERVED_ENERGY ? "energy"
                                                    : "total");
    }
    return text.chars;
}

Test(conservation, finds_what_the_symmetries_give_and_no_more) {
    static const char *const cases[][2] = {
        {"spherical-pendulum", "p_theta energy"},
        {"top", "p_phi p_psi energy"},
        {"bead-on-hoop", "energy"},
        {"triatomic-molecule", "total energy"},
        {"rolling-disk", "p_theta energy"}, // y and phi are cyclic too, but the ground pushes
        {"driven-wire", ""},
        {"projectile", ""},
        {"kapitza", ""},
        {"cubic-extremal", ""},
        {"coordinates: x, y\nlagrangian: x'^2 + y'^2\nconstraint: y = 0", "p_x energy"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_str_eq(conserved_names(cases[i][0]), cases[i][1], "%s: %s", cases[i][0],
                         conserved_names(cases[i][0]));
    }
}

Test(conservation, the_energy_changes_at_the_stated_rate) {
    static const char *const names[] = {"driven-oscillator", "driven-wire", "kapitza", "rocket",
                                        "rolling-disk"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const System *system = test_system(names[i]);
        cr_expect(test_agree(system, STATES_MOVING, matrix_of(conservation_energy_rate(system)),
                             matrix_rate(quantity_of(system, QUANTITY_ENERGY))),
                  "%s", names[i]);
    }
}

Test(conservation, effective_potentials) {
    const System *kepler = test_system("kepler");
    EXPECT_SAME(kepler, "@effective-potential", "p_theta^2/(2*m*r^2) - k/r");
    const System *top = test_system("top");
    EXPECT_SAME(top, "@effective-potential",
                "(p_phi - p_psi*cos(theta))^2/(2*(I1 + m*l^2)*sin(theta)^2) + p_psi^2/(2*I3) + "
                "m*g*l*cos(theta)");
    cr_expect_eq(quantity_of(test_system("kapitza"), QUANTITY_EFFECTIVE_POTENTIAL).rows, 0);
}

Test(conservation, hamiltons_equations_hold_the_other_forces) {
    const System *system = test_system("driven-oscillator");
    EXPECT_SAME(system, "@flow", "[p_x/m; F0*cos(omega*t) - k*x - b*p_x/m]");
}
