// The first two lessons, taken on the real screen as a student would take them.
#include <criterion/criterion.h>
#include <string.h>

#include "support/program.h"
#include "support/screen.h"

enum {
    MOST_TURNS = 12
};

typedef struct {
    const char *line;
    const char *reply; // part of what must then be on the screen
} Move;

// Empties the prompt, and returns the screen once every key before has had its effect.
static const char *settle(void) {
    screen_press("C-e C-u");
    screen_type(":settle");
    screen_wait_for(":settle");
    screen_press("C-u");
    return screen_wait_until_gone(":settle");
}

static void read_on_to(const char *text) {
    for (int i = 0; !strstr(settle(), text); i++) {
        cr_assert_lt(i, MOST_TURNS, "\"%s\" never came:\n%s", text, screen_text());
        screen_press("Enter");
    }
}

static void play(const Move *moves, size_t count) {
    for (size_t i = 0; i < count; i++) {
        read_on_to("Enter check");
        screen_enter(moves[i].line);
        screen_wait_for(moves[i].reply);
    }
    read_on_to("That is the end");
    cr_expect_not(strstr(screen_text(), ":review"), "A question was passed over.");
}

Test(screen_lessons, a_newcomer_takes_lesson_0) {
    static const Move moves[] = {
        {"-m g l cos(theta", "never closed"},
        {"m g l cos theta", "✗"},
        {"-mgl cos theta", "✓"},
        {"m l theta'^2/2", "The whole speed"},
        {"1/2 m l^2 theta'^2", "✓"},
        {"?", "Differentiate each"},
        {"[l theta' cos theta, l theta' sin theta]", "✓"},
        {"[cos theta, -sin theta]", "row 2"},
        {"[sin theta, cos theta]", "✓"},
        {"l theta'' = -g sin theta", "✓"},
        {"b", "✓"},
        {"m x'' = k x", "✗"},
        {"m x'' + k x = 0", "✓"},
    };
    screen_open(80, 24, "", "");
    screen_wait_for("Typing mathematics");
    play(moves, COUNT_OF(moves));
    screen_press("Enter");
    screen_wait_for("A force that nobody");
    screen_enter(":quit");
    cr_expect_eq(screen_wait_for_exit(), 0);
}

Test(screen_lessons, the_spherical_pendulum_is_derived_to_the_end) {
    static const Move moves[] = {
        {"c", "✓"},
        {"[r sin theta cos phi, r sin theta sin phi, r cos theta]", "✗"},
        {"[r cos theta sin phi, r sin theta sin phi, r cos phi]", "✓"},
        {"[r sin theta sin phi, r cos theta cos phi; r cos theta sin phi, r sin theta cos phi; 0, "
         "-r sin phi]",
         "▔▔▔"},
        {"[-r sin theta sin phi, r cos theta cos phi; r cos theta sin phi, r sin theta cos phi; 0, "
         "-r sin phi]",
         "✓"},
        {"a", "✗"},
        {"b", "✓"},
        {"[0, 0]", "✓"},
        {"c", "✓"},
        {"[0, -m g r sin phi]", "✗"},
        {"[0, m g r sin phi]", "✓"},
        {"diag(m r^2 sin^2 phi, m r^2)", "✓"},
        {"[-r theta' cos theta sin phi - r phi' sin theta cos phi, -r theta' sin theta cos phi - r "
         "phi' cos theta sin phi]",
         "row 2"},
        {"[-r theta' sin theta sin phi + r phi' cos theta cos phi, r theta' cos theta cos phi - r "
         "phi' sin theta sin phi]",
         "row 3"},
        {"[0, -r phi' cos phi]", "✓"},
        {"m r^2 sin phi cos phi [2 theta' phi', -theta'^2]", "✓"},
        {"theta'' = 0; r phi'' = g sin phi", "✗"},
        {"theta'' sin phi + 2 theta' phi' cos phi = 0; phi'' = theta'^2 sin phi cos phi + (g/r) "
         "sin phi",
         "✓"},
        {"m r^2 theta' sin^2 phi", "✓"},
        {"S'^T m S q' + S^T m S' q' + S^T m S q''", "✓"},
        {"d/dt(S^T m S q')", "✗"},
        {"d/dt(S^T m S q') - S'^T m S q'", "✓"},
        {"(R^2 + u^2) u'' + u u'^2 + R g u = 0", "✓"},
    };
    screen_open(80, 24, "", "learn 1");
    screen_wait_for("The spherical pendulum");
    play(moves, COUNT_OF(moves));
}
