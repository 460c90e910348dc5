#include <criterion/criterion.h>

#include "base/text.h"
#include "mechanics/freedom.h"
#include "support/program.h"
#include "support/systems.h"

#define IN_SPACE "coordinates: x, y, z\nlagrangian: x'^2 + y'^2 + z'^2\n"

static const char *summary(const char *name_or_text) {
    const System *system = test_system(name_or_text);
    Freedom freedom;
    cr_assert(freedom_find(system, &freedom, &(Error){0}));
    Text text = text_new(test_arena());
    text_format(&text, "%zu in %zu", freedom.velocities, freedom.configurations);
    for (size_t i = 0; i < system->multipliers.rows; i++) {
        text_format(&text, ", %s%s", freedom.constraints[i].is_moving ? "moving " : "",
                    constraint_class_name(freedom.constraints[i].kind));
    }
    return text.chars;
}

Test(freedom, constraints_are_classified_and_counted) {
    static const char *const cases[][2] = {
        {"double-pendulum", "2 in 2"},
        {"pendulum-tension", "1 in 1, holonomic"},
        {"driven-wire", "1 in 1, holonomic, moving holonomic"},
        {"mass-on-cylinder", "1 in 1, one-sided"},
        {"rolling-cylinder", "1 in 1, integrable"},
        {"rolling-disk", "2 in 4, nonholonomic, nonholonomic"},
        {"skate", "2 in 3, nonholonomic"},
        // An integrating factor, and one that varies with time.
        {IN_SPACE "constraint: exp(z)*(x' + y*y') = 0", "2 in 2, integrable"},
        {IN_SPACE "constraint: exp(t)*(x' + y') = 0", "2 in 2, integrable"},
        // Neither integrates alone, but their difference is z' = 0.
        {IN_SPACE "constraint: x' - z*y' = 0\nconstraint: x' - z*y' + z' = 0",
         "1 in 1, integrable, integrable"},
        // Integrable only on the surface that the other constraint fixes.
        {IN_SPACE "constraint: x' - z*y' = 0\nconstraint: z = 2", "1 in 1, integrable, holonomic"},
        {IN_SPACE "constraint: x' - t*y' = 0\nconstraint: z' = 1",
         "1 in 2, moving nonholonomic, moving integrable"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_str_eq(summary(cases[i][0]), cases[i][1], "%s: %s", cases[i][0],
                         summary(cases[i][0]));
    }
}
