// Known results for the systems of the four texts.
#include <criterion/criterion.h>

#include "algebra/tape.h"
#include "mechanics/quantity.h"
#include "support/program.h"
#include "support/systems.h"

static void set(System *system, const char *settings) {
    const Field field = field_make("set", settings);
    Error error = {0};
    cr_assert(system_set(system, &field, &error), "%s", error.message);
}

static void expect_numbers(const System *system, const char *quantity, const char *numbers) {
    const Matrix found = test_value(system, quantity);
    const Matrix wanted = test_value(system, numbers);
    cr_assert_eq(matrix_size(found), matrix_size(wanted), "%s", quantity);
    for (size_t i = 0; i < matrix_size(found); i++) {
        cr_expect_float_eq(expr_value(found.entries[i]), expr_value(wanted.entries[i]), 1e-6,
                           "%s, entry %zu", quantity, i + 1);
    }
}

Test(reference, spherical_pendulum) {
    const System *s = test_system("spherical-pendulum");
    EXPECT_SAME(s, "@mass-matrix", "diag(m*r^2*sin(phi)^2, m*r^2)");
    EXPECT_SAME(s, "@Q", "[0; m*g*r*sin(phi)]");
    EXPECT_SAME(s, "@accelerations",
                "[-2*theta'*phi'*cos(phi)/sin(phi); sin(phi)*cos(phi)*theta'^2 + g/r*sin(phi)]");
    EXPECT_SAME(s, "@constraint-force", "m*(g*cos(phi)/r - phi'^2 - sin(phi)^2*theta'^2)*@x");
    EXPECT_SAME(s, "@effective-potential", "p_theta^2/(2*m*r^2*sin(phi)^2) + m*g*r*cos(phi)");
}

Test(reference, lever) {
    System *s = test_system("lever");
    EXPECT_SAME(s, "@accelerations",
                "-g*(m1*r1 + m2*r2 + m3*r3)*cos(theta)/(m1*r1^2 + m2*r2^2 + m3*r3^2)");
    set(s, "m1 = 1, m2 = 2, m3 = 3, r1 = -1, r2 = 0.5, r3 = 2, theta = 0.5, theta' = 1.2");
    expect_numbers(s, "@accelerations", "-3.826260");
    expect_numbers(s, "@F1 + @F2 + @F3",
                   "[-0.570688, 13.858232, 0.570688, 15.571768, 3.424127, 5.140609]");
}

Test(reference, bead_on_the_hoop) {
    const System *s = test_system("bead-on-hoop");
    EXPECT_SAME(s, "@L", "m*r^2*(phi'^2 + omega^2*sin(phi)^2)/2 - m*g*r*cos(phi)");
    EXPECT_SAME(s, "@accelerations", "sin(phi)*(g/r + omega^2*cos(phi))");
    EXPECT_SAME(s, "@energy", "m*r^2*(phi'^2 - omega^2*sin(phi)^2)/2 + m*g*r*cos(phi)");
    EXPECT_SAME(s, "@effective-potential", "m*g*r*cos(phi) - m*r^2*omega^2*sin(phi)^2/2");
    EXPECT_SAME(s, "@F1 + @F2 + @F3",
                "m*(g*cos(phi)/r - phi'^2 - omega^2*sin(phi)^2)*@x + "
                "2*m*r*omega*phi'*cos(phi)*[-sin(theta); cos(theta); 0]");
}

Test(reference, level_rolling_disk) {
    const System *s = test_system(
        "coordinates: x, y, theta, phi\nparameters: m, a, I1, I2\n"
        "lagrangian: m*(x'^2 + y'^2)/2 + I1*phi'^2/2 + I2*theta'^2/2\n"
        "constraint: x' - a*sin(theta)*phi' = 0\nconstraint: y' + a*cos(theta)*phi' = 0");
    EXPECT_SAME(s, "@multipliers", "m*a*theta'*phi'*[cos(theta); sin(theta)]");
    EXPECT_SAME(s, "@accelerations", "a*theta'*phi'*[cos(theta); sin(theta); 0; 0]");
}

Test(reference, tension_of_a_pendulum) {
    const System *s = test_system("pendulum-tension");
    EXPECT_SAME(s, "@multipliers", "-m*l*theta'^2 - m*g*cos(theta)");
    EXPECT_SAME(s, "@F1 + @F2 + @F3", "@multipliers*[sin(theta); -cos(theta)]");
}

Test(reference, cortizos_rod) {
    const System *s = test_system("two-mass-rod");
    EXPECT_SAME(s, "@Mbar", "(m1 + m2)/2");
    EXPECT_SAME(s, "@Xi", "(m1 - m2)/(2*(m1 + m2))*[1, 1; -1, -1]");
    EXPECT_SAME(s, "@F1", "[0; 0]");
    EXPECT_SAME(s, "@F2", "f*(m1 - m2)/(m1 + m2)*[1; -1]");
    EXPECT_SAME(s, "@F3", "[0; 0]");
}

Test(reference, cortizos_simple_pendulum) {
    const System *s = test_system("pendulum");
    EXPECT_SAME(s, "@Mbar", "m");
    EXPECT_SAME(s, "@Xi", "[0, 0; 0, 0]");
    EXPECT_SAME(s, "@Delta", "-theta'^2*@x");
    EXPECT_SAME(s, "@F3", "-m*g*cos(theta)*@x/l");
}

static System *double_pendulum(const char *drag) {
    System *system = test_system(
        "coordinates: theta1, theta2\nparameters: m1 = 2, m2 = 3, l1 = 1, l2 = 0.5, g = 9.81, b = "
        "1\n"
        "let: x1 = l1*[sin(theta1); -cos(theta1)], x2 = x1 + l2*[sin(theta2); -cos(theta2)]\n"
        "particle: m1 at x1\nparticle: m2 at x2\ngravity: [0, -g]\nrange: b in (-inf, inf)\n"
        "friction: -b*d/dt(x1) on 1\nfriction: -b*d/dt(x2) on 2\n"
        "start: theta1 = 0.5, theta2 = -0.3, theta1' = 1.2, theta2' = -0.7");
    set(system, drag);
    return system;
}

Test(reference, cortizos_double_pendulum) {
    const System *s = double_pendulum("b = 0");
    expect_numbers(s, "@Mbar", "[2.339760, 0; 0.919988, 3]");
    expect_numbers(s, "@Delta", "[-1.355614, 0.900296, 0.208186, 0.673010]");
    expect_numbers(s, "@F1", "[-2.711228, 1.800592, 0.624559, 2.019030]");
    expect_numbers(s, "@F2", "[2.488388, 1.359413, -1.168107, -3.776172]");
    expect_numbers(s, "@F3", "[-17.136324, 10.258383, 4.169178, 13.477819]");
    expect_numbers(s, "@constraint-force", "[-17.359164, 13.418388, 3.625630, 11.720677]");
    expect_numbers(s, "@accelerations", "[-9.103656, 20.549248]");
}

Test(reference, cortizos_double_pendulum_with_friction) {
    const System *s = double_pendulum("b = 0.4");
    expect_numbers(s, "@F2", "[2.549557, 1.392829, -1.196821, -3.868996]");
    expect_numbers(s, "@X + @F1 + @F2 + @F3", "[-17.719235, 13.221680, 3.309424, 11.356356]");
    expect_numbers(s, "@constraint-force", "[-17.719235, 13.221680, 3.309424, 11.356356]");
    expect_numbers(s, "@accelerations", "[-9.308805, 20.705493]");
}
