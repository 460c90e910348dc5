#include <criterion/criterion.h>

#include "mechanics/quantity.h"
#include "support/judging.h"
#include "support/program.h"

#define PENDULUM                                                                                   \
    "coordinates: theta\nparameters: m, l, g\nparticle: m at [l*sin(theta), -l*cos(theta)]\n"
#define PLANE "coordinates: x, y\nparameters: m, l\nparticle: m at [x, y]\n"
#define WITH_UNITS "coordinates: x [m]\nparameters: m = 1 [kg], k = 2 [N/m]\nparticle: m at [x]\n"

Test(system, faults_have_a_place_and_a_cause) {
    static const struct {
        const char *text, *place, *cause;
    } faults[] = {
        {PENDULUM "gravty: [0, -g]", "f:4:1:", "Did you mean 'gravity'?"},
        {PENDULUM "potential: m*g*thetta", "f:4:16:", "theta"},
        {PENDULUM "gravity: [0, 0, -g]", "f:4:10:", "length 3"},
        {PENDULUM "gravity: [0, -9,81]", "f:4:15:", "decimal comma"},
        {PENDULUM "start: theta = 0,5", "f:4:16:", "Write 0.5"},
        {PENDULUM "potential: 0,5*theta^2", "f:4:12:", "decimal comma"},
        {"coordinates: x\nparameters: m = 0,1 [kg]\nparticle: m at [x]",
         "f:2:17:", "decimal comma"},
        {"coordinates: x\nparticle: 1 at [0,5*x]", "f:2:17:", "decimal comma"},
        {"coordinates: x\nparameters: m = 2, l = 1 m\nparticle: m at [x]", "f:2:24:", "1 [m]"},
        {PENDULUM "potential: theta'^2", "f:4:12:", "not on theta'"},
        {PENDULUM "force: [0, g] on 2", "f:4:18:", "from 1 to 1"},
        {PENDULUM "lagrangian: theta'^2", "f:4:13:", "cannot go with 'particle'"},
        {PENDULUM "let: l = 2", "f:4:6:", "declared twice"},
        {PENDULUM "range: l < 1", "f:4:8:", "both ends"},
        {PENDULUM "range: 0 < theta > 1", "f:4:8:", "name in"},
        {PENDULUM "potential: l = 1", "f:4:12:", "not an equation"},
        {PENDULUM "range: theta in (pi, 0)", "f:4:8:", "empty"},
        {PENDULUM "gravity: [0, -g]\ngravity: [0, g]", "f:5:10:", "twice"},
        {"coordinates: x, y\nparticle: 1 at [x + y]",
         "f:1:14:", "singular: x and y can change together"},
        {PLANE "constraint: x = l\nconstraint: 2*x = 2*l", "f:5:13:", "redundant"},
        {PLANE "constraint: x = l\nconstraint: x' = 0", "f:5:13:", "redundant"},
        {PLANE "constraint: x = l\nconstraint: x = 2*l", "f:5:13:", "contradictory"},
        {PLANE "constraint: x^2 + l = 0", "f:4:13:", "No state"},
        {PLANE "constraint: x'^2 = y'", "f:4:13:", "linear"},
        {WITH_UNITS "potential: k*x/2", "f:4:12:", "should be in [kg m^2/s^2]"},
        {WITH_UNITS "potential: k*x^2 + m", "f:4:12:", "units disagree"},
        {"coordinates: x [parsec]\nparticle: 1 at [x]", "f:1:17:", "Unknown unit"},
        {"\x1b[32mtitle: green", "f:1:1:", "colour code"},
        {"coordinates: y, z\nintegrand: y'^2\nconstraint: z' = y",
         "f:3:13:", "not on their derivatives"},
        {"title: nothing", "f:1:1:", "Nothing here moves"},
        {"", "f:1:1:", "Nothing here moves"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        Error error = {0};
        cr_expect_null(system_read(test_arena(), (Source){"f", faults[i].text}, &error), "%s",
                       faults[i].text);
        const char *description = error_describe(test_arena(), &error);
        EXPECT_CONTAINS(description, faults[i].place);
        EXPECT_CONTAINS(description, faults[i].cause);
    }
}

Test(system, a_file_as_people_write_it_reads_alike) {
    const char *path =
        test_file("mine.mech", "\xEF\xBB\xBF# caf\xE9\r\nGravity :\t[0,−g]\r\nParticle : m AT [ℓ "
                               "sinθ, -h]\r\nLET: h = l cos ϑ\r\n"
                               "parameters: m = 250 [g],\r\n\tℓ = 50 [cm], g = 9.81 "
                               "[m/s²]\r\ncoordinates: θ\r\nstart: θ(0) = 90 [deg]\r\n");
    const System *system = test_system(path);
    cr_expect_float_eq(system->parameters.entries[0]->symbol->value, 0.25, 1e-15);
    cr_expect_float_eq(system->coordinates.entries[0]->symbol->value, 1.5707963267948966, 1e-15);
    expect_verdict(goal_judge(test_arena(), test_goal(system, "eom"), "theta'' = -g/l sin theta"),
                   "correct", path);
}

Test(system, a_setting_carries_through_to_values_that_use_it) {
    System *system =
        test_system("coordinates: x\nparameters: k = 2*m, m = 1\nparticle: m at x\nstart: x = k");
    const Field setting = field_make("--set", "m = 4, x' = -1");
    Error error = {0};
    cr_assert(system_set(system, &setting, &error), "%s", error.message);
    cr_expect_eq(system->coordinates.entries[0]->symbol->value, 8);
    cr_expect_eq(system->velocities.entries[0]->symbol->value, -1);
}

Test(system, a_negative_value_widens_its_range) {
    EXPECT_JUDGED("coordinates: x\nparameters: a = -2\nparticle: 1 at [a*x]", "S", {"a", "correct"},
                  {"sqrt(a^2)", "incorrect"});
}

Test(system, a_missing_quantity_says_why) {
    Matrix value = {0};
    Error error = {0};
    cr_expect_not(quantity_derive(test_system("soap-film"), QUANTITY_S, &value, &error));
    EXPECT_CONTAINS(error.message, "no particles");
    cr_expect_not(quantity_derive(test_system(PENDULUM "potential: theta^2"),
                                  QUANTITY_CONSTRAINT_FORCE, &value, &error));
    EXPECT_CONTAINS(error.message, "on which particle");
}

Test(system, values_may_be_labelled_and_ranges_be_inequalities) {
    EXPECT_JUDGED("coordinates: x, y\nparameters: L\nlagrangian: L = L*(x'^2 + y'^2) - x*y\n"
                  "range: x >= 0, 0 > y > -inf\n",
                  "L", {"L (x'^2 + y'^2) + |x| |y|", "correct"},
                  {"L (x'^2 + y'^2) - |x y|", "sign"});
    EXPECT_JUDGED(PENDULUM "potential: U = m*g*l*theta\nrange: -1 < theta < 1", "V",
                  {"m g l asin(sin theta)", "correct"});
}
