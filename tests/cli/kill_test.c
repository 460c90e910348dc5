#include <criterion/criterion.h>
#include <signal.h>
#include <unistd.h>

#include "base/map.h"
#include "course/progress.h"
#include "support/child.h"

enum {
    KILLS = 200,
    ANSWERS = 12,
    LATEST_KILL_MICROSECONDS = 40000
};

Test(kill, no_acknowledged_answer_is_lost_and_the_course_reopens_at_its_step) {
    cr_assert_eq(RUN_WITH_INPUT(":skip\n", "learn", "1").status, 0);
    unsigned stored = 0;
    for (uint64_t round = 0; round < KILLS; round++) {
        const Child child = child_start("'" TEST_PROGRAM "' --plain");
        child_read_until(child, "position [");
        for (int i = 0; i < ANSWERS; i++) {
            // Each differs from the last, since repeating an answer costs no try.
            child_send(
                child,
                arena_format(test_arena(),
                             "[r cos theta sin phi, r sin theta sin phi, -r cos phi + 0*%d]\n", i));
        }
        usleep((useconds_t)(hash_mix(round, 0) % LATEST_KILL_MICROSECONDS));
        kill(child.process, SIGKILL);
        const unsigned acknowledged = test_count(child_finish(child).output, "straight down");

        Arena *arena = arena_new();
        Error error = {0};
        Progress *progress = progress_open(arena, NULL, PROGRESS_KEEPING, &error);
        cr_assert_null(progress_take_warning(progress));
        const unsigned now = progress_record(progress, "spherical-pendulum", "x").tries;
        cr_assert_geq(now, stored + acknowledged);
        cr_assert_leq(now, stored + acknowledged + 1, "verdicts went uncounted");
        stored = now;
        arena_free(arena);
    }
    cr_expect_gt(stored, 0);
}
