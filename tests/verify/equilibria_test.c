#include <criterion/criterion.h>

#include "support/judging.h"
#include "support/program.h"

static const char cartesian[] = "coordinates: x, y\n"
                                "parameters: m, g, l\n"
                                "particle: m at [x, y]\n"
                                "gravity: [0, -g]\n"
                                "constraint: x^2 + y^2 = l^2\n";
static const char ripples[] = "coordinates: x\n"
                              "parameters: m, a, V0\n"
                              "particle: m at [x]\n"
                              "potential: V0*cos(x/a)\n";
static const char torsion[] = "coordinates: theta\n"
                              "parameters: I, k, w\n"
                              "lagrangian: I*theta'^2/2 - k*theta^2/2 - w*cos(theta)\n";
static const char wells[] = "coordinates: x, y\n"
                            "lagrangian: (x'^2 + y'^2)/2 - (x^2 - 1)^2 - (y^2 - 4)^2\n";
static const char hat[] = "coordinates: x, y\n"
                          "parameters: a\n"
                          "lagrangian: (x'^2 + y'^2)/2 - (x^2 + y^2 - a^2)^2\n";
static const char torque[] = "coordinates: theta\n"
                             "parameters: m, g, l, N\n"
                             "particle: m at [l*sin(theta), -l*cos(theta)]\n"
                             "gravity: [0, -g]\n"
                             "generalized-force: [N]\n";

Test(check_equilibria, pendulum) {
    EXPECT_JUDGED("pendulum", "equilibria", {"0, pi", "correct"}, {"-pi; 2pi", "correct"},
                  {"theta = 0, theta = pi", "correct"}, {"θ_e = 0, ±π", "correct"},
                  {"[0, pi]", "correct"}, {"theta = n pi", "correct"}, {"2 n pi", "incomplete"},
                  {"n pi/2", "factor"}, {"0", "incomplete"}, {"none", "incomplete"},
                  {"0, pi, pi/2", "other"}, {"0, 3.14159", "other"}, {"sin(theta) = 0", "correct"},
                  {"cos theta = ±1", "correct"}, {"cos theta = 1", "incomplete"},
                  {"cos theta = 0", "incorrect"}, {"sin(theta) cos(theta) = 0", "unreadable"},
                  {"theta^2 = 0, pi", "unreadable"}, {"theta", "other"}, {"t", "unreadable"});
}

Test(check_equilibria, bead_on_hoop) {
    EXPECT_JUDGED("bead-on-hoop", "equilibria", {"0, pi, ±acos(-g/(r omega^2))", "correct"},
                  {"0, pi, pi ± acos(g/(r omega^2))", "correct"}, {"0, pi", "incomplete"},
                  {"0, pi, acos(-g/(r omega^2))", "incomplete"},
                  {"0, pi, ±acos(g/(r omega^2))", "sign"});
}

Test(check_equilibria, given_by_a_function_of_the_coordinate) {
    EXPECT_JUDGED(
        "bead-on-hoop", "equilibria", {"sin phi = 0 or cos phi = -g/(r omega^2)", "correct"},
        {"0, pi, cos phi = -g/(r omega^2)", "correct"},
        {"cos phi = -g/(r omega^2); 0; pi", "correct"}, {"0, pi, cos phi = g/(r omega^2)", "sign"},
        {"cos phi = -g/(r omega^2)", "incomplete"});
    EXPECT_JUDGED(ripples, "equilibria", {"sin(x) = 0", "incorrect"});
    EXPECT_JUDGED("double-pendulum", "equilibria", {"sin theta1 = 0, sin theta2 = 0", "correct"});
    static const char well[] =
        "coordinates: r\nparameters: a\nlagrangian: r'^2/2 - r - a/r\nrange: r in (0, inf)\n";
    EXPECT_JUDGED(well, "equilibria", {"r^2 = a", "correct"}, {"r^3 = a", "incorrect"});
    EXPECT_JUDGED("coordinates: x\nparameters: a\nlagrangian: x'^2/2 - (x - a)^2\n", "equilibria",
                  {"x^2 = a^2", "incorrect"}, {"x^3 = a^3", "correct"});
}

Test(check_equilibria, alternating_family) {
    EXPECT_JUDGED(
        "coordinates: x, theta\nlagrangian: x'^2 + theta'^2 - (x - cos(theta))^2 + cos(theta)\n",
        "equilibria", {"theta = n pi, x = (-1)^n", "correct"},
        {"theta = n pi, x = -(-1)^n", "incorrect"});
}

Test(check_equilibria, steep_constraint_has_none_far_out) {
    EXPECT_JUDGED("coordinates: x, y, z\nparameters: m, g, a\nparticle: m at [x, y, z]\n"
                  "gravity: [0, 0, -g]\nconstraint: z = a*(x^2 + y^2)\n",
                  "equilibria", {"x = y = z = 0", "correct"}, {"none", "incomplete"});
}

Test(check_equilibria, lever) {
    EXPECT_JUDGED("lever", "equilibria", {"±pi/2", "correct"});
}

Test(check_equilibria, double_pendulum) {
    EXPECT_JUDGED(
        "double-pendulum", "equilibria", {"(0, 0), (0, pi), (pi, 0), (pi, pi)", "correct"},
        {"[0, 0; 0, pi; pi, 0; pi, pi]", "correct"}, {"theta1 = 0, pi, theta2 = 0, pi", "correct"},
        {"theta1 = n pi, theta2 = k pi", "correct"},
        {"theta1 = theta2 = 0; theta1 = theta2 = pi", "incomplete"}, {"0, 0, pi", "unreadable"});
}

Test(check_equilibria, block_and_pendulum) {
    EXPECT_JUDGED("block-and-pendulum", "equilibria",
                  {"x = 0, theta = 0; x = 0, theta = pi", "correct"},
                  {"theta = 0, x = 0, theta = pi, x = 0", "correct"},
                  {"(x, theta) = (0, 0), (0, pi)", "correct"}, {"theta = 0; theta = pi", "other"});
}

Test(check_equilibria, cart_pendulum) {
    EXPECT_JUDGED("cart-pendulum", "equilibria", {"theta = 0, pi", "correct"},
                  {"(0, 0), (0, pi)", "correct"}, {"(0, pi)", "incomplete"});
}

Test(check_equilibria, spherical_pendulum) {
    EXPECT_JUDGED("spherical-pendulum", "equilibria", {"phi = 0, phi = pi", "correct"},
                  {"0, pi", "correct"}, {"phi = pi", "incomplete"});
    EXPECT_JUDGED("spherical-pendulum", "quantity: equilibria\nabout: theta' = w",
                  {"0, pi, acos(-g/(r w^2))", "correct"});
}

Test(check_equilibria, pendulum_tension) {
    EXPECT_JUDGED("pendulum-tension", "equilibria",
                  {"r = l, theta = 0; r = l, theta = pi", "correct"}, {"0, pi", "correct"});
}

Test(check_equilibria, spring_pendulum) {
    EXPECT_JUDGED("spring-pendulum", "equilibria",
                  {"r = l + m g/k, theta = 0; r = l - m g/k, theta = pi", "correct"},
                  {"r = l + m g/k, theta = 0", "incomplete"});
}

Test(check_equilibria, mass_on_cylinder) {
    EXPECT_JUDGED("mass-on-cylinder", "equilibria", {"theta = 0", "correct"},
                  {"theta = 0, pi", "other"});
}

Test(check_equilibria, driven_wire) {
    EXPECT_JUDGED("driven-wire", "equilibria", {"r = g/(Omega^2 tan(alpha))", "correct"});
}

Test(check_equilibria, bead_on_cone) {
    EXPECT_JUDGED("bead-on-cone", "quantity: equilibria\nabout: p_theta = l",
                  {"(l^2 tan(alpha)/(m^2 g))^(1/3)", "correct"});
}

Test(check_equilibria, table_and_hole) {
    EXPECT_JUDGED("table-and-hole", "quantity: equilibria\nabout: p_theta = l",
                  {"r = (l^2/(m1 m2 g))^(1/3)", "correct"});
}

Test(check_equilibria, kepler) {
    EXPECT_JUDGED("kepler", "equilibria", {"none", "correct"}, {"r = 0", "other"});
}

Test(check_equilibria, driven_oscillator) {
    EXPECT_JUDGED("driven-oscillator", "equilibria", {"none", "correct"}, {"0", "other"});
}

Test(check_equilibria, kapitza) {
    EXPECT_JUDGED("kapitza", "equilibria", {"0, pi", "correct"});
}

Test(check_equilibria, free_particle) {
    EXPECT_JUDGED("free-particle", "equilibria", {"everywhere", "correct"}, {"0", "incomplete"});
}

Test(check_equilibria, triatomic_molecule) {
    EXPECT_JUDGED("triatomic-molecule", "equilibria", {"x1 = x2 = x3", "correct"},
                  {"(0, 0, 0)", "incomplete"});
}

Test(check_equilibria, cubic_hill) {
    EXPECT_JUDGED("cubic-hill", "equilibria", {"x = (5 ± sqrt(13))/12", "correct"});
}

Test(check_equilibria, cartesian) {
    EXPECT_JUDGED(cartesian, "equilibria", {"x = 0, y = ±l", "correct"},
                  {"x = 0; y = -l", "incomplete"});
}

Test(check_equilibria, ripples) {
    EXPECT_JUDGED(ripples, "equilibria", {"n pi a", "correct"}, {"0, ±pi a, 2 pi a", "incomplete"});
}

Test(check_equilibria, torsion) {
    EXPECT_JUDGED(torsion, "equilibria", {"0", "incomplete"});
}

Test(check_equilibria, wells) {
    EXPECT_JUDGED(wells, "equilibria", {"x = 0, ±1, y = 0, ±2", "correct"});
}

Test(check_equilibria, hat) {
    EXPECT_JUDGED(hat, "equilibria", {"(0, 0); y = ±sqrt(a^2 - x^2)", "correct"},
                  {"(0, 0), (±a, 0), (0, ±a)", "incomplete"});
}

Test(check_equilibria, torque) {
    EXPECT_JUDGED(torque, "equilibria", {"asin(N/(m g l)), pi - asin(N/(m g l))", "correct"},
                  {"asin(N/(m g l))", "incomplete"});
}

Test(check_equilibria, a_pole_of_the_force_is_no_place_to_rest) {
    EXPECT_JUDGED(
        "coordinates: x, y\nparameters: m, k\nparticle: m at [x, y]\npotential: -k/sqrt(x^2 + y^2)",
        "equilibria", {"(0, 0)", "other"}, {"none", "correct"});
}

Test(check_equilibria, kinks_and_flat_stretches_count) {
    EXPECT_JUDGED("coordinates: x\nlagrangian: x'^2 - abs(x - 1)", "equilibria", {"1", "correct"},
                  {"none", "incomplete"});
    EXPECT_JUDGED("coordinates: x\nlagrangian: x'^2 - abs(x - 1) - abs(x + 1)", "equilibria",
                  {"0", "incomplete"});
}

Test(check_equilibria, a_force_that_fades_does_not_vanish) {
    EXPECT_JUDGED("coordinates: x\nparameters: a\nlagrangian: x'^2 + exp(-x^2/a^2)", "equilibria",
                  {"0", "correct"});
    EXPECT_JUDGED("coordinates: r\nparameters: e, s\nlagrangian: r'^2 - 4*e*((s/r)^12 - "
                  "(s/r)^6)\nrange: r in (0, inf)",
                  "equilibria", {"2^(1/6) s", "correct"});
}

Test(check_equilibria, condition_is_asked_to_be_left_out) {
    const Run run = RUN("check", "bead-on-hoop", "equilibria", "--json",
                        "0, pi, ±acos(-g/(r omega^2)) if omega^2 > g/r");
    cr_expect_eq(run.status, 2);
    EXPECT_CONTAINS(run.output, "Leave the condition out");
}
