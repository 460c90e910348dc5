#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "support/program.h"

// With line breaks and indents made single spaces.
static const char *flowed(Run run) {
    Text text = text_new(test_arena());
    cr_expect_eq(run.status, 0, "%s", run.errors);
    for (const char *at = run.output; *at; at++) {
        if (!strchr(" \n", *at) || !text_ends_with(text.chars, " ")) {
            text_add_bytes(&text, *at == '\n' ? " " : at, 1);
        }
    }
    return text.chars;
}

Test(derive_statics, what_is_printed_is_accepted) {
    static const char *const rows[][3] = {
        {"bead-on-hoop", "equilibria", "phi' = 0"},
        {"bead-on-hoop", "frequencies", "phi = acos(-g/(r*omega^2))"},
        {"block-and-pendulum", "linear-eom", "theta = pi"},
        {"block-and-pendulum", "modes", "x = 0"},
        {"cubic-hill", "equilibria", "x' = 0"},
        {"double-pendulum", "frequencies", "0, 0"},
        {"double-pendulum", "stiffness-matrix", "0, pi"},
        {"kepler", "equilibria", "p_theta = l"},
        {"kepler", "frequencies", "r = a, theta' = sqrt(k/(m a^3))"},
        {"triatomic-molecule", "modes", "x1 = 0"},
        {"soap-film", "J", "1 + x^2/5"},
    };
    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        const char *text =
            flowed(RUN("derive", rows[k][0], rows[k][1], "--about", rows[k][2], "--text"));
        Run run = RUN("check", rows[k][0], rows[k][1], text, "--about", rows[k][2]);
        cr_expect_eq(run.status, 0, "%s %s %s: %s%s", rows[k][0], rows[k][1], text, run.output,
                     run.errors);
    }
}

Test(derive_statics, closed_forms_are_a_textbooks) {
    cr_expect_str_eq(RUN("derive", "coupled-oscillators", "frequencies", "--text").output,
                     "sqrt(k/m), sqrt(3*k/m)\n");
    cr_expect_str_eq(RUN("derive", "triatomic-molecule", "modes", "--text").output,
                     "[1, 1, 1; 1, 0, -1; 1, -2*m/M, 1]\n");
    cr_expect_str_eq(RUN("derive", "cubic-extremal", "J", "--text").output, "149/90\n");
    cr_expect_str_eq(RUN("derive", "cubic-extremal", "J", "--curve", "x", "--text").output,
                     "11/6\n");
}

Test(derive_statics, the_hoop_has_its_thresholds) {
    const char *page = flowed(RUN("derive", "bead-on-hoop", "equilibria"));
    EXPECT_CONTAINS(page, "φ = 0 It is unstable. φ = π It is stable where g > r ω²");
    EXPECT_CONTAINS(page, "It exists only where r ω² ≥ g. It is stable.");
    EXPECT_CONTAINS(page, "φ = 2.1472 stable");
}

Test(derive_statics, a_partial_list_says_so) {
    EXPECT_CONTAINS(flowed(RUN("derive", "coupled-pendulums", "equilibria")), "There are others");
    cr_expect_eq(RUN("derive", "coupled-pendulums", "equilibria", "--text").status, 2);
}

Test(derive_statics, a_point_that_is_no_equilibrium_is_refused) {
    Run run = RUN("derive", "pendulum", "frequencies", "--about", "theta = 1");
    cr_expect_eq(run.status, 2);
    EXPECT_CONTAINS(run.errors, "not an equilibrium");
}

Test(derive_statics, the_film_has_a_minimum_and_a_saddle) {
    const char *page = flowed(RUN("derive", "soap-film"));
    EXPECT_CONTAINS(page, "2 extremals");
    EXPECT_CONTAINS(page, "this is a minimum");
    EXPECT_CONTAINS(page, "this is a saddle");
    EXPECT_CONTAINS(flowed(RUN("derive", "soap-film", "J", "--curve", "1")), "does not pass");
}

Test(derive_statics, a_total_derivative_has_no_special_curve) {
    const char *path = test_file(
        "flat.mech", "variable: x\ncoordinates: y\nintegrand: y*y'\nends: y(0) = 0, y(1) = 1\n");
    EXPECT_CONTAINS(flowed(RUN("derive", path, "extremal")), "holds for every curve");
}

Test(derive_statics, the_nearest_point_of_a_line) {
    const char *path =
        test_file("line.mech", "coordinates: x, y\nfunction: x^2 + y^2\nconstraint: y = 3*x + 2\n");
    cr_expect_str_eq(RUN("derive", path, "points", "--text").output, "x = -3/5, y = 1/5\n");
    EXPECT_CONTAINS(flowed(RUN("derive", path, "--latex")), "\\lambda = -\\frac{2}{5}");
    EXPECT_CONTAINS(flowed(RUN("derive", path)), "local minimum");
    cr_expect_eq(RUN("check", path, "points", "[-3/5, 1/5]").status, 0);
    cr_expect_eq(RUN("check", path, "points", "[0, 2]").status, 1);
    cr_expect_eq(RUN("check", path, "conditions", "2x = 3 lambda; 2y + lambda = 0").status, 0);
    cr_expect_eq(RUN("check", path, "conditions", "2x = -3 lambda; 2y = lambda; y = 3x + 2").status,
                 0);
    cr_expect_eq(RUN("check", path, "conditions", "2x = 3 lambda; 2y = lambda").status, 1);
    cr_expect_eq(RUN("check", path, "conditions", "2x = 3 lambda").status, 1);
}

Test(derive_statics, the_gap_between_a_parabola_and_a_line) {
    const char *path =
        test_file("gap.mech", "coordinates: x1, y1, x2, y2\nfunction: (x1 - x2)^2 + (y1 - y2)^2\n"
                              "constraint: y1 + 2*x1^2 + 4 = 0\nconstraint: y2 - 2*x2 - 1 = 0\n");
    cr_expect_str_eq(RUN("derive", path, "points", "--text").output,
                     "x1 = -1/2, y1 = -9/2, x2 = -23/10, y2 = -18/5\n");
}

Test(derive_statics, a_function_may_have_maxima_and_saddles) {
    const char *path = test_file("hills.mech", "coordinates: x, y\nfunction: x^3 - 3*x - y^2\n");
    const char *page = flowed(RUN("derive", path));
    EXPECT_CONTAINS(page, "x = 1, y = 0 f = −2 It is a saddle.");
    EXPECT_CONTAINS(page, "x = −1, y = 0 f = 2 It is a local maximum.");
}
