#include "mechanics/equilibria.h"

#include <criterion/criterion.h>
#include <math.h>

#include "support/judging.h"
#include "support/program.h"

static Statics *statics_of(const char *name, const char *about) {
    Error error = {0};
    const System *system = test_system(name);
    Field field = field_make("about", about ? about : "");
    Statics *statics = statics_new(system, about ? &field : NULL, &error);
    cr_assert(statics, "%s", error.message);
    return statics;
}

static Equilibria equilibria_of(const char *name, const double *parameters) {
    return equilibria_find(test_arena(), statics_of(name, NULL), parameters);
}

static Modes modes_of(Statics *statics, const double *position) {
    Modes modes;
    Error error = {0};
    cr_assert(modes_find(test_arena(), statics, NULL, position, &modes, &error), "%s",
              error.message);
    return modes;
}

#define EXPECT_AT(equilibrium, index, value, expected_stability)                                   \
    do {                                                                                           \
        cr_expect_float_eq((equilibrium).position[index], (value), 1e-6);                          \
        cr_expect_str_eq(stability_name((equilibrium).stability), (expected_stability));           \
    } while (0)

Test(equilibria, the_fast_hoop_has_a_stable_pair) {
    Statics *statics = statics_of("bead-on-hoop", NULL);
    Equilibria found = equilibria_find(test_arena(), statics, NULL);
    cr_assert_eq(found.count, 4);
    EXPECT_AT(found.items[0], 0, -2.147185, "stable");
    EXPECT_AT(found.items[1], 0, 0, "unstable");
    EXPECT_AT(found.items[2], 0, 2.147185, "stable");
    EXPECT_AT(found.items[3], 0, M_PI, "unstable");
    cr_expect_float_eq(modes_of(statics, found.items[2].position).items[0].frequency, 5.030616,
                       1e-6);
}

Test(equilibria, the_slow_hoop_rests_at_the_bottom) {
    Equilibria found = equilibria_of("bead-on-hoop", (double[]){0.1, 0.5, 9.81, 2});
    cr_assert_eq(found.count, 2);
    EXPECT_AT(found.items[0], 0, 0, "unstable");
    EXPECT_AT(found.items[1], 0, M_PI, "stable");
}

Test(equilibria, the_critical_hoop_is_stable_at_fourth_order) {
    Equilibria found = equilibria_of("bead-on-hoop", (double[]){1, 1, 4, 2});
    cr_assert_eq(found.count, 2);
    cr_expect_float_eq(found.items[1].position[0], M_PI, 1e-4);
    cr_expect_eq(found.items[1].stability, STABILITY_STABLE);
}

Test(equilibria, the_lever_hangs_with_its_centre_of_mass_down) {
    Statics *statics = statics_of("lever", NULL);
    Equilibria found = equilibria_find(test_arena(), statics, NULL);
    cr_assert_eq(found.count, 2);
    EXPECT_AT(found.items[0], 0, -M_PI / 2, "stable");
    EXPECT_AT(found.items[1], 0, M_PI / 2, "unstable");
    cr_expect_float_eq(modes_of(statics, found.items[0].position).items[0].frequency,
                       sqrt(9.81 * 0.5 / 4.125), 1e-9);
}

Test(equilibria, the_poles_of_a_sphere_count) {
    Equilibria found = equilibria_of("spherical-pendulum", NULL);
    cr_assert_eq(found.count, 2);
    EXPECT_AT(found.items[0], 1, 0, "unstable");
    EXPECT_AT(found.items[1], 1, M_PI, "stable");
}

Test(equilibria, the_origin_of_polar_coordinates_does_not) {
    Equilibria found = equilibria_of("spring-pendulum", (double[]){1, 3, 1, 9.81});
    cr_assert_eq(found.count, 1);
    EXPECT_AT(found.items[0], 0, 1 + 9.81 / 3, "stable");
}

Test(equilibria, a_one_sided_constraint_cannot_pull) {
    Equilibria found = equilibria_of("mass-on-cylinder", NULL);
    cr_assert_eq(found.count, 1);
    EXPECT_AT(found.items[0], 1, 0, "unstable");
}

Test(equilibria, a_driven_coordinate_gives_a_moving_frame) {
    Equilibria found = equilibria_of("driven-wire", (double[]){0.1, 9.81, 1.2, 0.6});
    cr_assert_eq(found.count, 1);
    EXPECT_AT(found.items[0], 0, 9.81 / (1.2 * 1.2 * tan(0.6)), "unstable");
}

Test(equilibria, some_systems_never_rest) {
    cr_expect_eq(equilibria_of("driven-oscillator", NULL).count, 0);
    cr_expect_eq(equilibria_of("free-fall", NULL).count, 0);
    cr_expect_eq(equilibria_of("kepler", NULL).count, 0);
}

Test(equilibria, a_double_pendulum_has_four_and_one_is_stable) {
    Equilibria found = equilibria_of("double-pendulum", NULL);
    cr_assert_eq(found.count, 4);
    for (size_t k = 0; k < found.count; k++) {
        cr_expect_eq(found.items[k].stability, k ? STABILITY_UNSTABLE : STABILITY_STABLE);
    }
}

Test(modes, a_molecule_has_a_zero_mode) {
    Statics *statics = statics_of("triatomic-molecule", NULL);
    cr_expect_not(equilibria_find(test_arena(), statics, NULL).items[0].is_isolated);
    Modes modes = modes_of(statics, (double[]){0, 0, 0});
    cr_assert_eq(modes.count, 3);
    cr_expect_eq(modes.stability, STABILITY_NEUTRAL);
    cr_expect_eq(modes.items[0].frequency, 0);
    cr_expect_float_eq(modes.items[1].frequency, sqrt(10 / 1.6), 1e-9);
    cr_expect_float_eq(modes.items[1].shape[2], -1, 1e-9);
    cr_expect_float_eq(modes.items[2].frequency, sqrt(10 / 1.6 + 20 / 1.2), 1e-9);
}

Test(modes, an_orbit_is_disturbed_at_fixed_momentum) {
    Statics *statics = statics_of("table-and-hole", "theta' = 3");
    Equilibria found = equilibria_find(test_arena(), statics, NULL);
    cr_assert_eq(found.count, 1);
    Modes modes = modes_of(statics, found.items[0].position);
    cr_assert_eq(modes.count, 1);
    cr_expect_float_eq(modes.items[0].frequency, 3 * sqrt(1.5), 1e-9);
}

Test(modes, a_magnetic_field_steadies_a_hilltop) {
    const char *text = "coordinates: x, y\n"
                       "lagrangian: (x'^2 + y'^2)/2 + 5*(x*y' - y*x')/2 + 2*(x^2 + y^2)\n";
    Modes modes = modes_of(statics_of(text, NULL), (double[]){0, 0});
    cr_assert_eq(modes.count, 2);
    cr_expect_eq(modes.stability, STABILITY_STABLE);
    cr_expect_float_eq(modes.items[0].frequency, 1, 1e-9);
    cr_expect_float_eq(modes.items[1].frequency, 4, 1e-9);
    cr_expect_float_eq(fabs(modes.items[0].lag[1]), 1, 1e-9);
}

Test(modes, damping_lowers_the_frequency) {
    const char *text =
        "coordinates: x\nlagrangian: x'^2/2 - 25*x^2/2\ngeneralized-force: [-6*x']\n";
    Modes modes = modes_of(statics_of(text, NULL), (double[]){0});
    cr_expect_float_eq(modes.items[0].frequency, 4, 1e-9);
    cr_expect_float_eq(modes.items[0].growth, -3, 1e-9);
}

Test(modes, a_shaken_pivot_has_none) {
    Equilibria found = equilibria_of("kapitza", NULL);
    cr_assert_eq(found.count, 2);
    cr_expect_eq(found.items[0].stability, STABILITY_UNKNOWN);
}

Test(equilibria, the_pair_is_found_however_near_the_pitchfork) {
    Statics *statics = statics_of("bead-on-hoop", NULL);
    for (int step = 0; step < 200; step++) {
        double omega = sqrt(9.81 / 0.5) * (1 + pow(10, -step / 40.0));
        Equilibria found =
            equilibria_find(test_arena(), statics, (double[]){0.1, 0.5, 9.81, omega});
        cr_expect_eq(found.count, 4, "%zu at omega = %.9g", found.count, omega);
    }
}
