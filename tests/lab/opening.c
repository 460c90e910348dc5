#include "opening.h"

#include <criterion/criterion.h>

#include "support/judging.h"
#include "support/program.h"

enum {
    FRAMES_A_SECOND = 8
};

static Lab *open_lab;

void close_test_lab(void) {
    lab_free(open_lab);
    open_lab = NULL;
}

Lab *try_lab(const char *system, const char *picture, Error *error) {
    const Fields fields = test_fields("picture", picture);
    close_test_lab();
    open_lab = lab_new(test_system(system), fields, error);
    return open_lab;
}

Lab *test_lab(const char *system, const char *picture) {
    Error error = {0};
    Lab *lab = try_lab(system, picture, &error);
    cr_assert(lab, "%s: %s", system, error_describe(test_arena(), &error));
    return lab;
}

void pass_seconds(Lab *lab, int seconds) {
    for (int frame = 0; frame < seconds * FRAMES_A_SECOND; frame++) {
        lab_advance(lab, 1.0 / FRAMES_A_SECOND);
    }
}

void press_keys(Lab *lab, const char *keys) {
    for (; *keys; keys++) {
        lab_press(lab, *keys);
    }
}

const char *full_text(Lab *lab, int width, int height) {
    const Grid grid = grid_new(test_arena(), width, height, CHARSET_ASCII);
    lab_draw_full(lab, grid);
    return grid_text(test_arena(), grid);
}

const char *picture_text(Lab *lab) {
    const Grid grid = grid_new(test_arena(), 30, 19, CHARSET_ASCII);
    lab_draw_picture(lab, grid);
    return grid_text(test_arena(), grid);
}

const char *still_sentences(Lab *lab) {
    return lab_draw_still(test_arena(), lab, grid_new(test_arena(), 72, 18, CHARSET_ASCII));
}
