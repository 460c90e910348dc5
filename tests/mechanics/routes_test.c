#include <criterion/criterion.h>

#include "base/text.h"
#include "mechanics/cortizo.h"
#include "mechanics/routes.h"
#include "support/program.h"
#include "support/random_expr.h"
#include "support/systems.h"

// A few terms in the first `count` coordinates, and perhaps in time.
static const char *random_function(RandomSource *source, size_t count, bool may_move) {
    static const char *const shapes[][2] = {
        {"sin(", ")"}, {"cos(", ")"}, {"(", ")^2"}, {"sqrt(1 + (", ")^2)"}, {"atan(", ")"}};
    static const char *const factors[] = {"a", "b", "2", "a*b", "w", "t"};
    Text text = text_new(test_arena());
    for (size_t terms = 1 + random_below(source, 2); terms > 0; terms--) {
        const char *const *shape = shapes[random_below(source, COUNT_OF(shapes))];
        const char *factor = factors[random_below(source, COUNT_OF(factors) - (may_move ? 0 : 2))];
        const size_t first = 1 + random_below(source, count);
        const size_t second = 1 + random_below(source, count);
        text_format(&text, "%s%s*%sq%zu + 2*q%zu%s", text.length ? " - " : "", factor, shape[0],
                    first, second, shape[1]);
    }
    return text.chars;
}

// Point masses in a plane. With `has_everything`, also what only Lagrange's methods usually take.
static const char *random_system(uint64_t seed, bool has_everything) {
    static const char *const coordinates[] = {"q1", "q1, q2", "q1, q2, q3"};
    RandomSource source = {.state = seed};
    const size_t count = 1 + random_below(&source, 3);
    const bool may_move = random_below(&source, 2);
    Text text = text_new(test_arena());
    text_format(
        &text,
        "coordinates: %s\nparameters: m1, m2, m3, a, b, g\nlet: w = sin(a*t)\ngravity: [0, -g]\n",
        coordinates[count - 1]);
    for (size_t i = 1; i <= count; i++) {
        const char *x = random_function(&source, count, may_move);
        text_format(&text, "particle: m%zu at [q%zu + %s, %s]\n", i, i, x,
                    random_function(&source, count, may_move));
    }
    text_format(&text, "force: [q1'*(%s), b] on 1\n", random_function(&source, count, true));
    text_format(&text, "friction: [-b*q1', a*q1'^2] on %zu\n", count);
    if (has_everything) {
        text_format(&text, "potential: %s\n", random_function(&source, count, true));
        text_format(&text, "kinetic: (%s)^2*q1'^2\n", random_function(&source, count, may_move));
    }
    if (count > 1 && random_below(&source, 2)) {
        text_format(&text,
                    random_below(&source, 2) ? "constraint: q%zu = %s\n"
                                             : "constraint: q%zu' = q1'*(%s) + b\n",
                    count, random_function(&source, count - 1, may_move));
    }
    return text.chars;
}

Test(routes, agree_on_random_systems) {
    for (uint64_t seed = 1; seed <= 60; seed++) {
        const char *text = random_system(seed, seed % 2);
        const System *system = test_system(text);
        for (Route route = 0; route < ROUTE_COUNT; route++) {
            Matrix equations;
            cr_assert(route_equations(system, route, &equations, &(Error){0}));
            cr_expect(test_agree(system, STATES_FREE, equations, quantity_of(system, QUANTITY_EOM)),
                      "%s differs on\n%s", route_name(route), text);
        }
    }
}

Test(routes, cortizos_sum_is_mass_times_acceleration_less_force_on_random_systems) {
    for (uint64_t seed = 101; seed <= 140; seed++) {
        const char *text = random_system(seed, false);
        const System *system = test_system(text);
        Cortizo parts;
        cr_assert(cortizo_find(system, &parts, &(Error){0}), "%s", text);
        const Matrix truth = quantity_of(system, QUANTITY_CONSTRAINT_FORCE);
        cr_expect(test_agree(system, STATES_CONSTRAINED, parts.total, truth), "%s", text);
        cr_expect(test_agree(system, STATES_CONSTRAINED, matrix_multiply(parts.projection, truth),
                             parts.friction),
                  "%s", text);
    }
}

Test(routes, one_that_does_not_apply_says_why) {
    const struct {
        const char *system;
        Route route;
        const char *reason;
    } cases[] = {
        {"soap-film", ROUTE_NEWTON, "only an integral"},
        {"charge-in-field", ROUTE_DALEMBERT, "only its Lagrangian"},
        {"coordinates: x\nkinetic: x'^2", ROUTE_NEWTON, "only its kinetic energy"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error = {0};
        Matrix equations;
        cr_expect_not(
            route_equations(test_system(cases[i].system), cases[i].route, &equations, &error));
        EXPECT_CONTAINS(error.message, cases[i].reason);
    }
}

Test(routes, sigma_has_a_column_for_each_imposed_motion) {
    const System *hoop = test_system("bead-on-hoop");
    EXPECT_SAME(hoop, "@Sigma", "r*sin(phi)*[-sin(theta); cos(theta); 0]");
    const System *both = test_system("coordinates: x\nparameters: m, a\nlet: h = a*t^2, unused = "
                                     "t^3\nparticle: m at [x + t, x*h]");
    EXPECT_SAME(both, "@tau", "[h; t]");
    EXPECT_SAME(both, "@Sigma", "[0, 1; x, 0]");
    cr_expect_eq(quantity_of(test_system("pendulum"), QUANTITY_SIGMA).rows, 0);
}
