#include <criterion/criterion.h>
#include <gsl/gsl_sf_ellint.h>
#include <math.h>

#include "base/text.h"
#include "mechanics/quantity.h"
#include "simulate/motion.h"
#include "support/judging.h"
#include "support/program.h"

#define PLANE                                                                                      \
    "coordinates: x, y\nparameters: m = 2, g = 9.81\nparticle: m at [x, y]\ngravity: [0, -g]\n"

static Motion *motion;
static Layout layout;

static void free_motion(void) {
    motion_free(motion);
}

TestSuite(motion, .fini = free_motion);

static bool start(const char *text, double tolerance) {
    Error error = {0};
    layout = layout_of(test_system(text));
    const double *values = snapshot_of_system(test_arena(), &layout);
    const Dynamics *dynamics = dynamics_new(test_arena(), &layout, values, &error);
    cr_assert(dynamics, "%s", error.message);
    motion_free(motion);
    motion = motion_new(dynamics, tolerance);
    return motion_start(motion, values, surface_firmness(test_arena(), &layout));
}

// Stops early at an event.
static const double *advance(double until) {
    size_t steps = 1000000;
    motion_advance(motion, until, &steps);
    cr_assert_gt(steps, 0);
    return motion_now(motion);
}

static double energy(void) {
    return snapshot_value(&layout, motion_now(motion),
                          quantity_of(layout.system, QUANTITY_ENERGY).entries[0]);
}

Test(motion, the_pendulum_has_the_elliptic_period) {
    const double amplitudes[] = {0.1, 2, 3};
    for (size_t i = 0; i < COUNT_OF(amplitudes); i++) {
        start(arena_format(test_arena(),
                           "coordinates: theta\nparameters: g = 9.81\nparticle: 1 at [sin(theta), "
                           "-cos(theta)]\ngravity: [0, -g]\nstart: theta = %g\n",
                           amplitudes[i]),
              1e-12);
        const double period =
            4 * gsl_sf_ellint_Kcomp(sin(amplitudes[i] / 2), GSL_PREC_DOUBLE) / sqrt(9.81);
        // Newton's step from there to the turning point is the period's error.
        const double *now = advance(period);
        cr_expect_lt(fabs(now[layout.rates] / now[layout.accelerations]), 1e-8 * period);
        cr_expect_float_eq(now[layout.q], amplitudes[i], 1e-8);
    }
}

Test(motion, the_double_pendulum_keeps_its_energy) {
    start("double-pendulum", 1e-12);
    const double first = energy();
    for (int time = 10; time <= 1000; time += 10) {
        cr_assert_eq(advance(time)[0], time);
        cr_assert_lt(fabs(energy() / first - 1), 1e-7);
    }
}

Test(motion, the_state_stays_on_its_constraints_at_any_tolerance) {
    start(PLANE "constraint: x^2 + y^2 = 1\nstart: x = 1\n", 1e-5);
    for (int time = 1; time <= 200; time++) {
        const double *now = advance(time);
        cr_assert_lt(fabs(now[1] * now[1] + now[2] * now[2] - 1), 1e-9);
        cr_assert_lt(fabs(now[1] * now[3] + now[2] * now[4]), 1e-9);
    }
    start("rolling-disk", 1e-5);
    const double *now = advance(100), *rates = now + layout.rates;
    cr_expect_gt(fabs(rates[3]), 0.1);
    cr_expect_lt(fabs(rates[0] - 0.3 * sin(now[3]) * rates[3]), 1e-9);
    cr_expect_lt(motion_constraint_error(motion), 1e-9);
}

Test(motion, the_mass_leaves_the_cylinder_and_flies_on) {
    // From the very top, the angle is acos(2/3) when the push is slight.
    const char *const spellings[] = {"x^2 + y^2 >= 1", "1 - sqrt(x^2 + y^2) <= 0"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        start(arena_format(test_arena(), PLANE "constraint: %s\nstart: y = 1, x' = 1e-4\n",
                           spellings[i]),
              1e-12);
        const double *left = snapshot_copy(test_arena(), &layout, advance(20));
        cr_expect_eq(motion_take_news(motion).kind, NEWS_RELEASE);
        cr_expect_float_eq(atan2(left[1], left[2]), acos(2.0 / 3), 1e-6);
        const double *later = advance(left[0] + 1);
        cr_expect_float_eq(later[1], left[1] + left[3], 1e-9);
        cr_expect_float_eq(later[2], left[2] + left[4] - 9.81 / 2, 1e-9);
        cr_expect_eq(later[layout.multipliers], 0);
    }
}

Test(motion, a_landing_keeps_the_velocity_along_the_surface) {
    start(PLANE "constraint: y >= 0\nstart: y = 1, x' = 3\n", 1e-10);
    const double landed = advance(5)[0];
    cr_expect_float_eq(landed, sqrt(2 / 9.81), 1e-9);
    cr_expect_eq(motion_take_news(motion).kind, NEWS_IMPACT);
    const double *now = advance(5);
    cr_expect_float_eq(now[1], 15, 1e-8);
    cr_expect_float_eq(now[2], 0, 1e-12);
    cr_expect_float_eq(now[layout.multipliers], 2 * 9.81, 1e-9);
}

Test(motion, a_long_step_does_not_pass_through_an_obstacle) {
    start("coordinates: x, y\nparticle: 1 at [x, y]\nconstraint: x^2 + y^2 >= 1\n"
          "start: x = -10, y = 0.6, x' = 1\n",
          1e-10);
    const double met = advance(100)[0];
    cr_expect_float_eq(met, 9.2, 1e-8);
}

Test(motion, a_start_is_moved_by_the_values_not_given) {
    cr_assert(start(PLANE "constraint: x^2 + y^2 = 1\nstart: x = 0.6, x' = 4\n", 1e-10));
    const double *now = motion_now(motion);
    cr_expect(now[1] == 0.6 && now[3] == 4);
    EXPECT_CONTAINS(motion_take_news(motion).text, "y = -0.8 and y' = 3");
}

Test(motion, what_cannot_be_followed_stops_with_its_cause) {
    static const char *const rows[][2] = {
        {"coordinates: x\nlagrangian: x'^2/2 + x^4\nstart: x = 1\n", "blows up near t = 0.927"},
        {"coordinates: x\nlagrangian: x'^2/2 - sqrt(x)\nstart: x = 1\n",
         "have no value at t = 1.886"},
        {"coordinates: x\nparticle: 1 at [x^3]\nstart: x = 1, x' = -1\n",
         "singular near t = 0.3333"},
        {"coordinates: r, theta\nparticle: 1 at [r*cos(theta), r*sin(theta)]\n",
         "nothing fixes theta''"},
        {"coordinates: r, theta\nparticle: 1 at [r*cos(theta), r*sin(theta)]\nrange: r in (0, "
         "inf)\n"
         "start: r = 2, r' = -1\n",
         "At t = 2, r reaches 0, the end of its range, where the coordinates are singular"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        start(rows[i][0], 1e-10);
        cr_expect(isfinite(advance(10)[1]));
        cr_assert(motion_failure(motion), "%s", rows[i][0]);
        EXPECT_CONTAINS(motion_failure(motion), rows[i][1]);
    }
}

Test(motion, an_atom_in_si_units_is_followed_as_closely) {
    start("coordinates: x\nparameters: m = 1e-30, k = 100\nparticle: m at [x]\npotential: k*x^2/2\n"
          "start: x = 1e-10\n",
          1e-10);
    cr_expect_float_eq(advance(1e-15)[1] / 1e-10, cos(10), 1e-8);
}

Test(motion, a_chain_of_thirty_links_keeps_its_energy) {
    Text names = text_new(test_arena()), body = text_new(test_arena());
    Text x = text_new(test_arena()), y = text_new(test_arena());
    for (int i = 1; i <= 30; i++) {
        text_format(&names, "%stheta%d", i > 1 ? ", " : "", i);
        text_format(&x, " + sin(theta%d)", i);
        text_format(&y, " - cos(theta%d)", i);
        text_format(&body, "particle: 1 at [%s, %s]\n", x.chars, y.chars);
    }
    start(arena_format(test_arena(), "coordinates: %s\n%sgravity: [0, -10]\nstart: theta1 = 1\n",
                       names.chars, body.chars),
          1e-10);
    const double first = energy();
    cr_expect_lt(advance(0.2)[1], 0.99);
    cr_expect_float_eq(energy() / first, 1, 1e-9);
}
