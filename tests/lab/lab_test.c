#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "opening.h"
#include "support/judging.h"
#include "support/program.h"

TestSuite(lab, .fini = close_test_lab);

static void command(Lab *lab, const char *line) {
    Error error = {0};
    cr_assert(lab_command(lab, line, &error), "%s: %s", line, error.message);
}

Test(lab, pictures_show_what_they_ask_for) {
    static const char *const rows[][3] = {
        {"pendulum", "", "θ varies between -2 and 2"},
        {"pendulum", "set: l = 2, theta = 1\nlet: h = l*cos(theta)\nplot: h as depth",
         "depth (m) varies between 1.08 and 2"},
        {"pendulum", "plot: @S^T*@constraint-force as work", "stays at 0"},
        {"pendulum", "phase: theta, p_theta", "varies between -5.27 and 5.27"},
        {"pendulum", "graph: V for theta from 0 to pi", "V (J) rises from -9.81 to 9.81"},
        {"pendulum", "graph: s^2 as square for s from 1 to 3", "square rises from 1 to 9"},
        {"two-mass-rod",
         "set: m2 = 3, f = 2\ngraph: -entry(@constraint-force, 1) as pull for m1 from 1 to 9",
         "falls from 1 to -1"},
        {"pendulum-tension", "set: theta = 0\ngraph: lambda for m from 1 to 2",
         "falls from -9.81 to -19.6"},
        {"pendulum", "show: energy", "energy stays at 4.08, T varies between 0 and 13.9"},
        {"pendulum-tension", "set: theta = pi/2\nshow: multipliers", "varies between -29.4 and 0"},
        {"spherical-pendulum", "plot: p_theta", "stays at 1.24"},
        {"bead-on-hoop", "equilibria: phi for omega from 0 to 10",
         "2 at first, then 4 from about 4.4."},
        {"coupled-oscillators", "mode: 2\nplot: x1 + x2", "stays at 0"},
        {"rolling-disk", "drive: theta = t, phi = 3*t\nuntil: 2*pi\nplot: x",
         "varies between 0 and 1.8"},
        {"double-pendulum", "set: theta1 = 2, theta2 = 3\ntwin: theta1 = theta1 + 0.001 as near",
         "'near' parts from the first"},
        {"mass-on-cylinder", "plot: @constraint-force . @constraint-force/(m*g)^2 as push",
         "falls from 1 to 0"},
        {"cubic-extremal", "path: x\nbump: sin(pi*x)",
         "at size 0 it is 1.83333 and has slope 1.27"},
        {"cubic-extremal", "bump: x*(1 - x)",
         "at size 0 it is 1.65556 and level, rising on both sides"},
        {"variable: x\ncoordinates: y\nintegrand: sqrt((1 + y'^2)/(2*y))\nends: y(0) = 0, y(pi) = "
         "2\n",
         "rival: 2*x/pi as ramp\nrival: [s - sin(s), 1 - cos(s)] for s from 0 to pi as cycloid",
         "cycloid 3.1416, ramp 3.7242"},
        {"pendulum", "set: theta = 0.1\naction: 1.5", "a saddle"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *sentences = still_sentences(test_lab(rows[i][0], rows[i][1]));
        EXPECT_CONTAINS(sentences, rows[i][2]);
    }
}

Test(lab, a_twin_that_was_never_close_is_not_said_to_part) {
    const char *sentences = still_sentences(test_lab("pendulum", "twin: theta' = 3 as pushed"));
    cr_expect_null(strstr(sentences, "'pushed'"), "%s", sentences);
}

Test(lab, a_fault_is_placed_in_its_field) {
    static const char *const rows[][2] = {
        {"span: 2\nplot: theta, thta", "picture:2:14"},
        {"set: l = -1", "picture:1:10: l cannot be below 0"},
        {"set: m = 0", "picture:1:6: The mass matrix is singular"},
        {"show: scene, enrgy", "picture:1:14: There is no view 'enrgy'"},
        {"draw: rod 1 to 2", "picture:1:16: This is not a particle's number"},
        {"draw: stick 1", "picture:1:7: A drawing starts with rod"},
        {"arrow: [1, 2, 3, 4]", "picture:1:8: This has 4 entries"},
        {"graph: theta", "picture:1:8: Say what varies"},
        {"bump: t", "picture:1:7: The ends are fixed"},
        {"mode: 2", "picture:1:7: The system has 1 mode."},
        {"equations: theta' = 1", "picture:1:12: The equations do not fix theta''"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Error error = {0};
        cr_assert_null(try_lab("pendulum", rows[i][0], &error), "%s", rows[i][0]);
        const char *described = error_describe(test_arena(), &error);
        EXPECT_CONTAINS(described, rows[i][1]);
    }
}

Test(lab, the_learners_equations_run_beside_the_true_ones) {
    static const char *const rows[][3] = {
        {"pendulum", "l*theta'' + g*sin(theta)", "keeps with the true one"},
        {"pendulum", "theta''^3 = -(g/l*sin(theta))^3", "keeps with the true one"},
        {"pendulum", "theta'' = -g/l*sin(theta) - theta'",
         "Its energy is down 13.9 J (true: constant)"},
        {"pendulum", "theta'' = theta^3", "It has stopped. The motion blows up"},
        {"pendulum-tension", "theta'' = -g/l*sin(theta); r = l", "keeps with the true one"},
        {"pendulum-tension",
         "m*r'' - m*r*theta'^2 - m*g*cos(theta) = -2*lambda; r*theta'' + 2*r'*theta' = "
         "-g*sin(theta)",
         "keeps with the true one"},
        {"rolling-disk", "theta'' = 0; (I + m*a^2)*phi'' = m*g*a*sin(alpha)*sin(theta)",
         "keeps with the true one"},
        {"mass-on-cylinder", "R*theta'' = g*sin(theta)", "It ends where contact is lost"},
        {"spherical-pendulum", "theta'' = 0; phi'' = sin(phi)*cos(phi)*theta'^2 + g/r*sin(phi)",
         "Your motion parts from the true one"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Lab *lab = test_lab(rows[i][0], "");
        Error error = {0};
        cr_assert(lab_compare(lab, rows[i][1], &error), "%s: %s", rows[i][1], error.message);
        const char *sentences = still_sentences(lab);
        EXPECT_CONTAINS(sentences, rows[i][2]);
    }
}

Test(lab, the_first_run_is_called_true_only_beside_other_equations) {
    Lab *lab = test_lab("pendulum", "twin: l = 2*l as longer\nplot: theta");
    EXPECT_CONTAINS(still_sentences(lab), "[first]");
    cr_assert(lab_compare(lab, "theta'' = -theta", &(Error){0}));
    EXPECT_CONTAINS(still_sentences(lab), "[true]");
}

Test(lab, equations_that_cannot_be_run_are_refused_with_the_reason) {
    static const char *const rows[][2] = {
        {"theta1'' = 0", "do not fix theta2''"},
        {"theta1'' = 0; theta2'' = 0; theta1'' = 1", "contradict each other"},
        {"theta1''^2 = -1; theta2'' = 0", "cannot be solved"},
        {"theta1'' = 1/theta1'; theta2'' = 0", "have no value"},
        {"theta1''' = 0; theta2'' = 0", "no value for theta1'''"},
    };
    Lab *lab = test_lab("double-pendulum", "");
    const char *before = full_text(lab, 80, 24);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Error error = {0};
        cr_assert_not(lab_compare(lab, rows[i][0], &error));
        EXPECT_CONTAINS(error.message, rows[i][1]);
        cr_expect_str_eq(full_text(lab, 80, 24), before);
    }
}

Test(lab, keys_pause_step_hasten_and_restart) {
    Lab *lab = test_lab("pendulum", "");
    pass_seconds(lab, 1);
    press_keys(lab, " ");
    cr_expect_not(lab_is_moving(lab));
    pass_seconds(lab, 1);
    press_keys(lab, ".");
    EXPECT_CONTAINS(full_text(lab, 80, 24), "t = 1.05  paused");
    press_keys(lab, "r >");
    pass_seconds(lab, 1);
    EXPECT_CONTAINS(full_text(lab, 80, 24), "t = 2.00  speed 2");
}

Test(lab, a_parameter_changes_in_flight_and_the_start_restarts) {
    const System *system = test_system("pendulum");
    Error error = {0};
    Lab *lab = lab_new(system, (Fields){0}, &error);
    pass_seconds(lab, 1);
    lab_press(lab, LAB_KEY_RIGHT);
    lab_press(lab, LAB_KEY_UP);
    EXPECT_CONTAINS(full_text(lab, 80, 24), "[l = 1.05 m]");
    cr_expect_str_eq(lab_press(lab, '='), "l = ");
    cr_expect_not(lab_command(lab, "m = 0", &error));
    EXPECT_CONTAINS(full_text(lab, 80, 24), "m = 1 kg");
    EXPECT_CONTAINS(full_text(lab, 80, 24), "t = 1.00");
    command(lab, ":θ = 0.5");
    EXPECT_CONTAINS(full_text(lab, 80, 24), "t = 0.00");
    EXPECT_CONTAINS(still_sentences(lab), "between -0.5 and 0.5");
    cr_expect_eq(system->parameters.entries[1]->symbol->value, 1);
    press_keys(lab, "u");
    EXPECT_CONTAINS(full_text(lab, 80, 24), "[l = 1 m]");
    lab_free(lab);
}

Test(lab, cases_take_turns) {
    Lab *lab =
        test_lab("bead-on-hoop", "span: 2\nspeed: 1\ncase: omega = 3\ncase: omega = 7 as fast");
    EXPECT_CONTAINS(picture_text(lab), "omega = 3");
    pass_seconds(lab, 4);
    EXPECT_CONTAINS(picture_text(lab), "fast");
    pass_seconds(lab, 4);
    EXPECT_CONTAINS(picture_text(lab), "omega = 3");
}

Test(lab, a_bent_path_relaxes) {
    Lab *lab = test_lab("cubic-extremal", "");
    for (int i = 0; i < 5; i++) {
        lab_press(lab, LAB_KEY_UP);
    }
    cr_expect_not(lab_is_moving(lab));
    EXPECT_CONTAINS(full_text(lab, 80, 24), "more than on the stationary path");
    press_keys(lab, "x");
    pass_seconds(lab, 2);
    EXPECT_CONTAINS(full_text(lab, 80, 24), "J = 1.65556, as on the stationary path, a minimum.");
}

Test(lab, a_force_that_chatters_stops_the_run) {
    Lab *lab =
        test_lab("coordinates: x\nparticle: 1 at [x]\nforce: [-x'/abs(x')] on 1\nstart: x' = 1\n",
                 "span: 4");
    pass_seconds(lab, 4);
    cr_expect_not(lab_is_moving(lab));
    EXPECT_CONTAINS(full_text(lab, 80, 24), "Stopped.");
}

Test(lab, the_pace_suits_the_system) {
    Lab *lab = test_lab("coordinates: x\nparameters: m = 1e-30\nparticle: m at [x]\npotential: "
                        "50*x^2\nstart: x = 1e-10\n",
                        "");
    EXPECT_CONTAINS(still_sentences(lab), "e-15, x varies between -1e-10 and 1e-10");
    EXPECT_CONTAINS(still_sentences(test_lab("free-fall", "")), "at t = 4.08");
}

Test(lab, the_potential_follows_the_constraints) {
    static const char bead[] = "coordinates: x, y\nparticle: 1 at [x, y]\ngravity: [0, -1]\n"
                               "constraint: y = x^2\nstart: x = 1, y = 1\n";
    const char *text = still_sentences(test_lab(bead, "show: potential"));
    EXPECT_CONTAINS(text, "As x ranges from -2.2 to 2.2");
    EXPECT_CONTAINS(text, "4.84");
}

static void expect_all_ascii(const char *text, const char *name) {
    const char *help = strstr(text, "? help");
    cr_expect(help && strchr(text, '?') == help && !strstr(text, "nan"), "%s:\n%s", name, text);
}

Test(lab, every_view_of_every_bundled_system_draws_at_any_size) {
    const Names names = system_bundled_names(test_arena());
    cr_assert_gt(names.count, 10);
    for (size_t i = 0; i < names.count; i++) {
        Lab *lab = test_lab(names.items[i], "");
        pass_seconds(lab, 1);
        for (int view = 0; view < 10; view++) {
            expect_all_ascii(full_text(lab, 40, 12), names.items[i]);
            expect_all_ascii(full_text(lab, 80, 24), names.items[i]);
            const Grid tiny =
                grid_new(test_arena(), view * 2, (view + (int)i) % 9, CHARSET_UNICODE);
            lab_draw_full(lab, tiny);
            lab_draw_picture(lab, tiny);
            press_keys(lab, "\t");
        }
    }
}
