#include <criterion/criterion.h>

#include "support/program.h"
#include "support/screen.h"

// Each row is the name of the next view, and something that only it shows.
static void tour(const char *const rows[][2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        screen_press("Tab");
        screen_wait_for(rows[i][0]);
        screen_wait_for(rows[i][1]);
    }
}

Test(lab_screen, each_view_of_a_motion) {
    static const char *const rows[][2] = {
        {"[phase]", "(1/s)"},         {"[energy]", "─ energy  x T  + V"},
        {"[forces]", "applied"},      {"[potential]", "V (J)  ┄ energy"},
        {"[equilibria]", "• stable"}, {"[action]", "┄ true  ─ bent"},
        {"[bump]", "size"},           {"[scene]", "●"},
    };
    screen_open(80, 24, "", "simulate pendulum");
    screen_wait_for("t (s)");
    screen_wait_for_change(screen_wait_for("energy drift"));
    tour(rows, COUNT_OF(rows));
    screen_press("q");
    cr_expect_eq(screen_wait_for_exit(), 0);
}

Test(lab_screen, the_smallest_screen_in_ascii) {
    static const char *const rows[][2] = {
        {"[phase]", "theta' (1/s)"},     {"[energy]", "- energy  x T  + V"},
        {"[forces]", "applied"},         {"[multipliers]", "lambda (N)"},
        {"[potential]", ". energy"},     {"[equilibria]", "* stable"},
        {"[scene]", "constraint error"},
    };
    screen_open(40, 12, "LANG=C LC_ALL=C NO_COLOR=1", "simulate pendulum-tension");
    screen_wait_for("[plot]");
    tour(rows, COUNT_OF(rows));
    screen_resize(100, 30);
    screen_wait_for("Pendulum with its rod as a constraint");
}

Test(lab_screen, typing_survives_a_slip) {
    screen_open(80, 24, "", "simulate pendulum");
    screen_wait_for("[plot]");
    screen_press("Space m");
    screen_wait_for("paused");
    screen_enter("theta'' = -g/l*thetq");
    screen_wait_for("Did you mean theta?");
    screen_press("BSpace a Enter");
    screen_wait_for("Your motion parts from the true one");
    screen_press(":");
    screen_enter("graph V for theta from -pi to pi");
    screen_wait_for("[graph]");
    screen_press("Right Up ?");
    screen_wait_for("Commands, with examples");
    screen_press("q");
    screen_wait_for("[l = 1.05 m]");
}

Test(lab_screen, bending_relaxing_and_racing) {
    screen_open(80, 24, "", "simulate shortest-path");
    screen_wait_for("[action]");
    screen_press("Left Up Up x");
    screen_wait_for("J = 2.23607, as on the stationary path");
    screen_press("b");
    screen_enter("x*(2 - x)/4");
    screen_wait_for("J = 2.29559");
    screen_press("c");
    screen_enter("x^3/8 as cubic");
    screen_wait_for("cubic");
    screen_press("3");
    screen_wait_for_change(screen_wait_for("J: least 2.2361, bent 2.2956, cubic"));
}

Test(lab_screen, a_long_table_shows_its_progress) {
    screen_open(80, 24, "", "simulate pendulum --csv --until 1e8 --every 1000 > /dev/null");
    screen_wait_for("of 1e+08 (");
}
