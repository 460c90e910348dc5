#include "tui/practice.h"

#include "base/text.h"
#include "support/program.h"
#include "support/screen.h"

static void add_question(Text *text, const char *quantity, const char *ask) {
    text_format(text,
                "```question %s\nask: %s\nquantity: %s\nhint: Think of the height.\n"
                "hint: Think again.\nsolution: It follows.\n```\n\n",
                quantity, ask, quantity);
}

const char *practice_lesson(void) {
    Text text = text_new(test_arena());
    text_add(&text,
             "# Practice\n\n```system\nfrom: pendulum\nlegend: $l$ is the rod's length.\n```\n\n"
             "```picture\n```\n\n## Height\n\nThe angle is $\\theta$ — from below.\n\n");
    add_question(&text, "V", "Enter the potential.");
    text_add(&text, "## Motion\n\n");
    add_question(&text, "eom", "Enter the equation.");
    text_add(&text, "## Long\n\n");
    for (int i = 1; i <= 30; i++) {
        text_format(&text, "Paragraph %d.\n\n", i);
    }
    add_question(&text, "T", "Enter the kinetic energy.");
    return test_file("practice.md", text.chars);
}

void practice_open(int width, int height, const char *settings) {
    screen_open(width, height, settings, arena_format(test_arena(), "learn %s", practice_lesson()));
    screen_wait_for("Enter the potential.");
}
