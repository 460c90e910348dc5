#include <criterion/criterion.h>

#include "support/judging.h"
#include "support/program.h"

static const char isotropic[] = "coordinates: x, y\n"
                                "parameters: m, k\n"
                                "lagrangian: m*(x'^2 + y'^2)/2 - k*(x^2 + y^2)/2\n";
static const char saddle[] = "coordinates: x, y\n"
                             "parameters: m, k\n"
                             "lagrangian: m*(x'^2 + y'^2)/2 - k*(x^2 - y^2)/2\n";
static const char damped[] = "coordinates: x\n"
                             "parameters: m, k, b\n"
                             "particle: m at [x]\n"
                             "potential: k*x^2/2\n"
                             "force: [-b*x']\n";
static const char trap[] = "coordinates: x, y\n"
                           "parameters: w, B\n"
                           "lagrangian: (x'^2 + y'^2)/2 + B*(x*y' - y*x') - w^2*(x^2 + y^2)/2\n";
static const char cartesian[] = "coordinates: x, y\n"
                                "parameters: m, g, l\n"
                                "particle: m at [x, y]\n"
                                "gravity: [0, -g]\n"
                                "constraint: x^2 + y^2 = l^2\n";
static const char twin[] = "coordinates: theta1, theta2\n"
                           "parameters: m, l, g\n"
                           "lagrangian: m*l^2*(theta1'^2 + theta2'^2/2 + cos(theta1 - "
                           "theta2)*theta1'*theta2') + m*g*l*(2*cos(theta1) + cos(theta2))\n";
static const char block[] = "coordinates: x, theta\n"
                            "parameters: m, l, k, g\n"
                            "particle: m at [x, 0]\n"
                            "particle: m at [x + l*sin(theta), -l*cos(theta)]\n"
                            "gravity: [0, -g]\n"
                            "potential: k*x^2/2\n";

Test(check_oscillation, frequencies_of_pendulum) {
    EXPECT_JUDGED("pendulum", "frequencies", {"sqrt(g/l)", "correct"},
                  {"omega = ±(l/g)^(-1/2)", "correct"}, {"sqrt(g/l), -sqrt(g/l)", "correct"},
                  {"omega^2 = g/l", "correct"}, {"g/l", "other"}, {"sqrt(l/g)", "other"},
                  {"sqrt(g/l)/(2 pi)", "factor"}, {"sqrt(2g/l)", "factor"},
                  {"sqrt(g/l), sqrt(g/l)", "other"}, {"sqrt(g/l), sqrt(-2)", "other"},
                  {"sqrt(g/l), 0", "other"}, {"none", "incomplete"});
    EXPECT_JUDGED("pendulum", "quantity: frequencies\nabout: theta = pi", {"sqrt(g/l)", "other"},
                  {"sqrt(-g/l)", "correct"});
    EXPECT_JUDGED("pendulum", "quantity: frequencies\nabout: pi", {"none", "correct"});
}

Test(check_oscillation, frequencies_of_bead_on_hoop) {
    EXPECT_JUDGED("bead-on-hoop", "quantity: frequencies\nabout: phi = acos(-g/(r*omega^2))",
                  {"sqrt(omega^2 - g^2/(r^2 omega^2))", "correct"},
                  {"omega sqrt(1 + g/(r omega^2) - 2 (g/(r omega^2))^2)", "other"});
    EXPECT_JUDGED("bead-on-hoop", "quantity: frequencies\nabout: phi = pi",
                  {"sqrt(g/r - omega^2)", "correct"}, {"sqrt(g/r + omega^2)", "sign"},
                  {"sqrt(abs(g/r - omega^2))", "correct"}, {"sqrt(omega^2 - g/r)", "sign"});
}

Test(check_oscillation, frequencies_of_lever) {
    EXPECT_JUDGED("lever", "quantity: frequencies\nabout: theta = -pi/2",
                  {"sqrt(g (m1 r1 + m2 r2 + m3 r3)/(m1 r1^2 + m2 r2^2 + m3 r3^2))", "correct"});
}

Test(check_oscillation, frequencies_of_pendulum_tension) {
    EXPECT_JUDGED("pendulum-tension", "frequencies", {"sqrt(g/l)", "correct"});
}

Test(check_oscillation, frequencies_of_cartesian) {
    EXPECT_JUDGED(cartesian, "quantity: frequencies\nabout: y = -l", {"sqrt(g/l)", "correct"});
}

Test(check_oscillation, frequencies_of_coupled_oscillators) {
    EXPECT_JUDGED("coupled-oscillators", "frequencies", {"sqrt(3k/m); sqrt(k/m)", "correct"},
                  {"sqrt(k/m)", "incomplete"});
}

Test(check_oscillation, frequencies_of_twin) {
    EXPECT_JUDGED(twin, "frequencies", {"sqrt(g/l (2 ± sqrt(2)))", "correct"},
                  {"±sqrt(g/l (2 + sqrt(2))), ±sqrt(g/l (2 - sqrt(2)))", "correct"});
}

Test(check_oscillation, frequencies_of_block) {
    EXPECT_JUDGED(block, "frequencies",
                  {"sqrt((k l + 2 m g ± sqrt(k^2 l^2 + 4 m^2 g^2))/(2 m l))", "correct"});
}

Test(check_oscillation, frequencies_of_triatomic_molecule) {
    EXPECT_JUDGED("triatomic-molecule", "frequencies",
                  {"0, sqrt(k/m), sqrt(k/m + 2k/M)", "correct"},
                  {"±0, ±sqrt(k/m), ±sqrt(k/m + 2k/M)", "correct"},
                  {"sqrt(k/m), sqrt(k/m + 2k/M)", "incomplete"});
}

Test(check_oscillation, frequencies_of_isotropic) {
    EXPECT_JUDGED(isotropic, "frequencies", {"sqrt(k/m), sqrt(k/m)", "correct"},
                  {"sqrt(k/m)", "correct"}, {"sqrt(k/m), sqrt(k/m), sqrt(k/m)", "other"});
}

Test(check_oscillation, frequencies_of_saddle) {
    EXPECT_JUDGED(saddle, "frequencies", {"sqrt(k/m)", "correct"});
}

Test(check_oscillation, frequencies_of_damped) {
    EXPECT_JUDGED(damped, "frequencies", {"sqrt(k/m - b^2/(4m^2))", "correct"},
                  {"sqrt(k/m)", "other"});
}

Test(check_oscillation, frequencies_of_trap) {
    EXPECT_JUDGED(trap, "frequencies", {"sqrt(w^2 + B^2) ± B", "correct"},
                  {"sqrt(w^2 + B^2) + B", "incomplete"});
}

Test(check_oscillation, frequencies_of_bowl) {
    EXPECT_JUDGED("bowl",
                  "quantity: frequencies\nabout: phi = phi0, theta' = sqrt(g/(R sin(phi0)))",
                  {"sqrt(g (1 + 3 sin(phi0)^2)/(R sin(phi0)))", "correct"});
}

Test(check_oscillation, frequencies_of_bead_on_cone) {
    EXPECT_JUDGED("bead-on-cone",
                  "quantity: frequencies\nabout: r = r0, theta' = sqrt(g/(r0 tan(alpha)))",
                  {"sqrt(3 g sin(alpha) cos(alpha)/r0)", "correct"});
}

Test(check_oscillation, frequencies_of_kepler) {
    EXPECT_JUDGED("kepler", "quantity: frequencies\nabout: r = l^2/(m k), p_theta = l",
                  {"m k^2/l^3", "correct"});
}

Test(check_oscillation, frequencies_of_sprung_wire) {
    EXPECT_JUDGED(
        "sprung-wire",
        "quantity: frequencies\nabout: alpha = a, s = k h^2 tan(a)^2/(m g cos(a)), theta' = g "
        "sqrt(m/k)/(h tan(a)^2)",
        {"g sqrt(m/k)/(h tan(a)^2) sqrt((4 + 3 tan(a)^2 ± sqrt(16 - 8 tan(a)^2 + 9 tan(a)^4))/2)",
         "correct"});
}

Test(check_oscillation, modes_of_coupled_oscillators) {
    EXPECT_JUDGED("coupled-oscillators", "modes", {"[1, 1; 1, -1]", "correct"},
                  {"(-2, 2), (k, k)", "correct"}, {"(1, ±1)/sqrt(2)", "correct"},
                  {"1, 1; 1, -1", "correct"}, {"[1, 1]", "incomplete"},
                  {"[1, 1; 2, 2]", "incomplete"}, {"[1, 1; 0, 0]", "other"},
                  {"[1, 1, 0; 1, -1, 0]", "shape"});
}

Test(check_oscillation, modes_of_twin) {
    EXPECT_JUDGED(twin, "modes", {"[1, sqrt(2); 1, -sqrt(2)]", "correct"},
                  {"[1, 1; sqrt(2), -sqrt(2)]", "transposed"}, {"[1, 1; 1, -1]", "other"});
}

Test(check_oscillation, modes_of_block) {
    EXPECT_JUDGED(block, "modes", {"[2 m g - k l ± sqrt(k^2 l^2 + 4 m^2 g^2), 2k]", "correct"});
}

Test(check_oscillation, modes_of_triatomic_molecule) {
    EXPECT_JUDGED("triatomic-molecule", "modes", {"[1, 1, 1; 1, 0, -1; 1, -2m/M, 1]", "correct"},
                  {"[1, 1, 1; 1, 0, -1; 1, 2m/M, 1]", "sign"});
}

Test(check_oscillation, modes_of_isotropic) {
    EXPECT_JUDGED(isotropic, "modes", {"[1, 2; 3, 4]", "correct"});
}

Test(check_oscillation, modes_of_saddle) {
    EXPECT_JUDGED(saddle, "modes", {"[1, 0]", "correct"}, {"[0, 1]", "incomplete"});
}

Test(check_oscillation, modes_of_pendulum_tension) {
    EXPECT_JUDGED("pendulum-tension", "modes", {"[0, 1]", "correct"}, {"[1, 1]", "other"});
}

Test(check_oscillation, linear_eom_of_pendulum) {
    EXPECT_JUDGED("pendulum", "linear-eom", {"theta'' = -g/l theta", "correct"},
                  {"theta'' = g/l theta", "sign"}, {"theta'' = -g/l sin(theta)", "other"});
    EXPECT_JUDGED("pendulum", "quantity: linear-eom\nabout: theta = pi",
                  {"theta'' = g/l (theta - pi)", "correct"}, {"theta'' = g/l theta", "correct"});
}

Test(check_oscillation, linear_eom_of_block) {
    EXPECT_JUDGED(block, "linear-eom",
                  {"2 m x'' + m l theta'' + k x = 0; x'' + l theta'' + g theta = 0", "correct"},
                  {"2 m x'' + m l theta'' + k x = 0", "incomplete"});
}

Test(check_oscillation, linear_eom_of_pendulum_tension) {
    EXPECT_JUDGED("pendulum-tension", "linear-eom", {"l theta'' + g theta = 0; r = l", "correct"});
}

static void expect_refused(const char *system, const char *quantity, const char *about,
                           const char *reason) {
    Error error = {0};
    cr_expect_null(goal_for_quantity(test_system(system), quantity, about, &error));
    EXPECT_CONTAINS(error.message, reason);
}

Test(check_oscillation, a_question_without_an_answer_is_refused) {
    expect_refused("pendulum", "frequencies", "theta = 1", "not an equilibrium");
    expect_refused("lever", "modes", NULL, "not an equilibrium");
    expect_refused("bowl", "frequencies", "phi = pi/4", "steady motion");
    expect_refused("spherical-pendulum", "frequencies", "phi = pi", "singular");
    expect_refused("top", "frequencies", "phi' = a, psi' = b", "singular");
    expect_refused("pendulum", "equilibria", "theta = 1", "only the rates");
    expect_refused("coordinates: x\nlagrangian: x'^2 - abs(x)", "frequencies", NULL, "not smooth");
    expect_refused("kapitza", "frequencies", NULL, "change with time");
    expect_refused(trap, "modes", NULL, "not real vectors");
    expect_refused("pendulum", "frequencies", "p_theta = 1", "not cyclic");
    expect_refused("pendulum", "frequencies", "cos(theta) = 1", "theta = acos(");
    expect_refused("pendulum", "frequencies", "l = 0", "Name a coordinate");
    expect_refused("pendulum", "frequencies", "theta = 0, theta = pi", "one value");
    expect_refused("double-pendulum", "frequencies", "0", "each coordinate");
}

Test(check_oscillation, modes_as_proportions) {
    EXPECT_JUDGED(
        twin, "modes", {"theta2 = ±sqrt(2) theta1", "correct"},
        {"theta2/theta1 = sqrt(2), theta1/theta2 = -1/sqrt(2)", "correct"},
        {"2 theta1 = sqrt(2) theta2 or sqrt(2) theta1 + theta2 = 0", "correct"},
        {"theta2 = sqrt(2), theta1 = 1; theta2 = -sqrt(2), theta1 = 1", "correct"},
        {"theta2 = sqrt(2) theta1", "incomplete"}, {"theta1 = ±sqrt(2) theta2", "incorrect"},
        {"theta2 = 1 ± sqrt(2) theta1", "unreadable"}, {"theta2 = ±theta1^2", "unreadable"});
    EXPECT_JUDGED("coordinates: x, y, z\n"
                  "lagrangian: x'^2 + y'^2 + z'^2 - (x - y)^2 - (y - z)^2\n",
                  "modes", {"x = y = z; y = 0, x = -z; x = z = -y/2", "correct"},
                  {"x = y = z; y = 0, x = -z; x = z = -y", "incorrect"}, {"x = -z", "unreadable"});
}

Test(check_oscillation, frequencies_labelled_with_signs_or_twice) {
    EXPECT_JUDGED(twin, "frequencies", {"ω± = sqrt((2 ± √2) g/l)", "correct"},
                  {"ω_+^2 = (2 + √2) g/l, \\omega_{-}^2 = (2 - √2) g/l", "correct"},
                  {"ω_+ = (2 + √2) g/l, ω_- = (2 - √2) g/l", "incorrect"});
    EXPECT_JUDGED(isotropic, "frequencies", {"omega1 = omega2 = sqrt(k/m)", "correct"});
}
