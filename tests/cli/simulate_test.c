#include <criterion/criterion.h>
#include <jansson.h>
#include <math.h>

#include "base/text.h"
#include "base/textfile.h"
#include "support/program.h"

// The value in the last row, under a name of the header.
static double last_value(const char *rows, const char *name) {
    const char *row = rows + strlen(rows) - 1;
    while (row[-1] != '\n') {
        row--;
    }
    for (const char *head = rows;
         strcspn(head, ",\n") != strlen(name) || !text_starts_with(head, name);) {
        head += strcspn(head, ",\n");
        cr_assert_eq(*head++, ',', "no column %s", name);
        row = strchr(row, ',') + 1;
    }
    return strtod(row, NULL);
}

static void check_motion(const char *line) {
    json_t *sample = json_loads(line, 0, NULL), *value = NULL;
    const json_t *arguments = json_object_get(sample, "args");
    const char **words = ARENA_NEW(test_arena(), const char *, json_array_size(arguments) + 1);
    for (size_t i = 0; i < json_array_size(arguments); i++) {
        words[i] = arena_format(test_arena(), i == 1 ? "tests/cases/%s" : "%s",
                                json_string_value(json_array_get(arguments, i)));
    }
    const Run run = run_program("", words);
    cr_assert_eq(run.status, 0, "%s%s", line, run.errors);
    const char *name = NULL;
    json_object_foreach(json_object_get(sample, "last"), name, value) {
        cr_expect_float_eq(last_value(run.output, name), json_number_value(value), 1e-8, "%s in %s",
                           name, line);
    }
    json_decref(sample);
}

Test(simulate, agrees_with_an_independent_integration) {
    Source source;
    Error error = {0};
    cr_assert(textfile_read(test_arena(), TEST_ROOT "/tests/cases/motion.jsonl", &source, &error));
    size_t count = 0;
    for (const char *line = source.text; *line; line = strchr(line, '\n') + 1, count++) {
        check_motion(arena_copy(test_arena(), line, strcspn(line, "\n")));
    }
    cr_expect_geq(count, 10);
}

Test(simulate, rows_run_from_zero_to_the_end) {
    const Run run = RUN("simulate", "pendulum-tension", "--set", "theta=0", "--set", "l=2", "--csv",
                        "--until", "0.25", "--every", "0.1");
    cr_expect_str_eq(
        run.output,
        "t,r,theta,r',theta',energy,lambda\n0,2,0,0,0,-19.62,-9.81\n"
        "0.1,2,0,0,0,-19.62,-9.81\n0.2,2,0,0,0,-19.62,-9.81\n0.25,2,0,0,0,-19.62,-9.81\n");
    EXPECT_CONTAINS(run.errors, "The start was moved onto the constraints: r = 2.");
    cr_expect_eq(run.status, 0);
}

Test(simulate, a_run_that_stops_keeps_its_rows_and_fails) {
    Run run = RUN("simulate", "spherical-pendulum", "--set", "theta'=0", "--csv", "--until", "2",
                  "--every", "0.1");
    cr_expect_eq(run.status, 1);
    cr_expect_eq(last_value(run.output, "t"), 0.5);
    EXPECT_CONTAINS(run.errors, "the coordinates are singular");
    run = RUN(
        "simulate",
        test_file("stiff.mech", "coordinates: x\nparticle: 1 at [x]\nforce: [1 - 1e12*x'] on 1\n"),
        "--csv", "--until", "1");
    cr_expect_eq(run.status, 1);
    EXPECT_CONTAINS(run.errors, "too stiff");
}

Test(simulate, bad_requests_say_what_is_wrong) {
    const char *bare = test_file(
        "bare.mech", "coordinates: x\nparameters: m, k\nparticle: m at [x]\npotential: k*x^2\n");
    const struct {
        Run run;
        const char *message;
    } rows[] = {
        {RUN("simulate"), "Name one system"},
        {RUN("simulate", bare), "needs values for m and k"},
        {RUN("simulate", bare, "--set", "m=1", "--csv", "--until", "1"), "needs a value for k"},
        {RUN("simulate", "pendulum", "--csv"), "needs --until"},
        {RUN("simulate", "pendulum", "--csv", "--until", "-1"), "has to be between"},
        {RUN("simulate", "pendulum", "--csv", "--until", "1", "--every", "0"), "has to be between"},
        {RUN("simulate", "soap-film", "--csv", "--until", "1"), "no motion in time"},
        {RUN("simulate", "pendulum", "--mine", "theta'' = -zzz"), "--mine:1:"},
        {RUN("simulate", "pendulum", "--do", "plto theta"), "Did you mean 'plot'?"},
        {RUN("simulate", "pendulum", "--svg", test_folder()), "Cannot write"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        cr_expect_eq(rows[i].run.status, 2, "%s", rows[i].message);
        cr_expect_str_empty(rows[i].run.output);
        EXPECT_CONTAINS(rows[i].run.errors, rows[i].message);
    }
}

Test(simulate, a_pipe_gets_one_plot_and_a_sentence) {
    const Run run =
        RUN_WITH_INPUT("theta'' = -g/l*theta\n", "simulate", "pendulum", "--ascii", "--mine", "-");
    EXPECT_CONTAINS(run.output, "theta  - true  x yours");
    EXPECT_CONTAINS(run.output, "Plane pendulum at t = 10.");
    for (const char *c = run.output; *c; c++) {
        cr_assert(*c == '\n' || (*c >= ' ' && *c <= '~'));
    }
}

Test(simulate, svg_saves_the_view) {
    const char *path = test_file("plot.svg", "");
    cr_assert_eq(
        RUN("simulate", "pendulum", "--plot", "T, V", "--until", "3", "--svg", path).status, 0);
    Source saved;
    Error error = {0};
    cr_assert(textfile_read(test_arena(), path, &saved, &error));
    EXPECT_CONTAINS(saved.text, ">Plane pendulum</text>");
    EXPECT_CONTAINS(saved.text, ">(J)</text>");
    EXPECT_CONTAINS(saved.text, ">3.0</text>");
    cr_expect(text_ends_with(saved.text, "</svg>\n"));
}

Test(simulate, an_exercise_runs_by_its_number) {
    EXPECT_CONTAINS(RUN("simulate", "2.28", "--csv", "--until", "1").output, "t,theta1,theta2,");
    // Thrown up at 20 m/s on the Moon, it is at 200 - 81 m after 10 s.
    EXPECT_CONTAINS(RUN("simulate", "2.17", "--plain", "--set", "g = 1.62").output, "to 119");
    // Its picture sets the start, and --set has the last word.
    EXPECT_CONTAINS(RUN("simulate", "2.18", "--csv", "--until", "1").output, "\n0,0,0,1,-0.30933");
    EXPECT_CONTAINS(
        RUN("simulate", "2.18", "--csv", "--until", "1", "--set", "x' = 0, y' = 0").output,
        "\n0,0,0,0,0,");
    EXPECT_CONTAINS(RUN("simulate", "2.7").errors, "Nothing moves");
    cr_expect_eq(RUN("simulate", "2.99").status, 2);
}

// The angle from the bottom (0) or its rate (1) after one period of the drive, from a small start.
static double after_one_period(const char *hoop, const char *start, size_t column) {
    const char *period = arena_format(test_arena(), "%.17g", 2 * M_PI / 6.5);
    const Run run = RUN("simulate", hoop, "--set", start, "--csv", "--until", period, "--every",
                        period, "--tolerance", "1e-13");
    const char *last = strrchr(arena_copy(test_arena(), run.output, strlen(run.output) - 1), '\n');
    cr_assert(last, "%s", run.errors);
    char *rest = NULL;
    const double angle = strtod(strchr(last, ',') + 1, &rest) - M_PI;
    return column ? strtod(rest + 1, NULL) : angle;
}

Test(simulate, an_unevenly_spun_hoop_resonates_below_the_steady_threshold) {
    const char *hoop =
        test_file("hoop.mech", "coordinates: phi\nlet: theta = 3*t + sin(6.5*t)/6.5\n"
                               "particle: 1 at [cos(theta)*sin(phi), sin(theta)*sin(phi), "
                               "cos(phi)]/2\ngravity: [0, 0, -9.81]\n");
    const double trace = (after_one_period(hoop, "phi = pi + 1e-4", 0) +
                          after_one_period(hoop, "phi = pi, phi' = 1e-4", 1)) /
                         1e-4;
    cr_expect_float_eq(fabs(trace) / 2 + sqrt(trace * trace / 4 - 1), 1.555, 5e-4);
}
