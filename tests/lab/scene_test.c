// Scenes are checked as ASCII, at their start.
#include <criterion/criterion.h>

#include "opening.h"
#include "support/program.h"

TestSuite(scene, .fini = close_test_lab);

static const char *scene_of(const char *system, const char *more) {
    return picture_text(test_lab(system, arena_format(test_arena(), "%s\nshow: scene", more)));
}

static size_t count_of(const char *text, char wanted) {
    size_t count = 0;
    for (const char *end = strstr(text, "energy"); *text && text != end; text++) {
        count += *text == wanted;
    }
    return count;
}

Test(scene, a_constant_distance_is_a_rod) {
    const char *cartesian = "coordinates: x, y\nparticle: 1 at [x, y]\ngravity: [0, -1]\n"
                            "constraint: x^2 + y^2 = 1\nstart: y = -1\n";
    const char *const systems[] = {
        "coordinates: theta\nparticle: 1 at [3 + sin(theta), 5 - cos(theta)]\ngravity: [0, -1]\n",
        cartesian,
        "coordinates: theta\nparticle: 1 at [sin(theta), cos(theta)]\ngravity: [0, 1]\n"};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        const char *text = scene_of(systems[i], "");
        cr_expect(count_of(text, '|') > 10 && strchr(text, '+') &&
                      strchr(text, '+') < strchr(text, '@'),
                  "%s", text);
    }
}

Test(scene, a_square_in_the_potential_is_a_spring) {
    const char *text = scene_of("coordinates: x1, x2\nparticle: 1 at [x1]\nparticle: 1 at [x2]\n"
                                "potential: (x1^2 + (x2 - x1)^2)/2\nstart: x1 = 0.1\n",
                                "");
    cr_expect(count_of(text, '#') == 6 && count_of(text, '/') > 4, "%s", text);
    cr_expect_gt(count_of(scene_of("spring-pendulum", ""), 'Z'), 5);
    cr_expect_eq(count_of(scene_of("spring-pendulum", "draw: bare"), 'Z'), 0);
}

Test(scene, a_constraint_is_drawn_as_its_curve) {
    const char *text = scene_of("mass-on-cylinder", "");
    cr_expect(count_of(text, ':') > 6 && count_of(text, '|') == 0, "%s", text);
}

Test(scene, a_lagrangian_alone_gets_arms_and_sliders) {
    const char *text = scene_of(
        "coordinates: u, theta\nlagrangian: u'^2 + theta'^2 - u^2 + cos(theta)\nstart: u = 1\n",
        "");
    EXPECT_CONTAINS(text, "###");
    EXPECT_CONTAINS(text, "theta");
    cr_expect_gt(count_of(text, '|'), 1);
}

Test(scene, arrows_of_one_unit_share_a_scale) {
    const char *text = scene_of("coordinates: x\nparticle: 1 at [x]\n",
                                "draw: bare\narrow: [2] as R\narrow: [-1] as L");
    const char *ball = strchr(text, '@');
    cr_assert(ball && strchr(text, '>') && strchr(text, '<'), "%s", text);
    cr_expect(labs((strchr(text, '>') - ball) - 2 * (ball - strchr(text, '<'))) <= 2, "%s", text);
    cr_expect(strchr(text, 'R') && strchr(text, 'L'), "%s", text);
}

Test(scene, keys_turn_a_scene_in_space) {
    Lab *lab = test_lab("spherical-pendulum", "show: scene");
    const char *before = picture_text(lab);
    press_keys(lab, "aaw");
    cr_expect_str_neq(picture_text(lab), before);
    press_keys(lab, "dds");
    cr_expect_str_eq(picture_text(lab), before);
}
