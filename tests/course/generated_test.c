#include <criterion/criterion.h>

#include "base/paths.h"
#include "course/derivation.h"
#include "course/engine.h"
#include "course/generated.h"
#include "course/lesson.h"
#include "course/lint.h"
#include "support/program.h"
#include "support/systems.h"

static const char *answer_to(const Derivation *derivation, const Question *question) {
    const Deduction *step = derivation_find(derivation, question->id);
    return step ? step->result.text : question->options.items[question->right_option].answer.value;
}

static bool is_praised(const Engine *engine) {
    const Page reply = engine_scene(engine)->reply;
    bool is_right = false;
    for (size_t i = 0; i < reply.count; i++) {
        is_right |= reply.blocks[i].kind == BLOCK_NOTE && reply.blocks[i].tone == TONE_RIGHT;
    }
    return is_right;
}

// Answers each question with the result that `derive` would print for that step.
static void play(const System *system, Route route) {
    Arena *arena = system->arena;
    Error error = {0};
    Derivation derivation;
    Source source;
    cr_assert(derivation_make(system, route, &derivation, &error));
    cr_assert(generated_lesson(system, route, &source, &error));
    Faults faults = {.arena = arena};
    lint_lesson(source, &faults);
    cr_assert_eq(faults.count, 0, "%s", error_describe(arena, faults.items));
    const Lesson *lesson = lesson_read(arena, source, &error);
    Engine *engine = engine_new(NULL);
    cr_assert(engine_open_source(engine, "generated", source, &error), "%s", error.message);
    for (size_t i = 0; i < lesson->step_count; i++) {
        const Question *question = lesson->steps[i].question;
        cr_assert_eq(engine_scene(engine)->step, i + 1, "%s", source.name);
        if (question) {
            engine_enter(engine, answer_to(&derivation, question));
            cr_assert(is_praised(engine), "%s, %s: %s\n%s", source.name, question->id,
                      answer_to(&derivation, question),
                      page_text(arena, engine_scene(engine)->reply, 80, CHARSET_ASCII));
        }
        engine_enter(engine, "");
    }
    engine_enter(engine, ""); // past the closing page
    cr_expect_eq(engine_scene(engine)->kind, SCENE_MENU, "%s", source.name);
    engine_free(engine);
}

static void play_every_system(Route route) {
    const Names names = paths_list(test_arena(), TEST_ROOT "/data/systems", ".mech");
    size_t played = 0;
    for (size_t i = 0; i < names.count; i++) {
        const System *system = test_system(names.items[i]);
        if (route_applies(system, route, &(Error){0})) {
            play(system, route);
            played++;
        }
    }
    cr_expect_gt(2 * played, names.count);
}

Test(generated, every_system_can_be_played_by_newtons_route) {
    play_every_system(ROUTE_NEWTON);
}

Test(generated, every_system_can_be_played_by_dalemberts_route) {
    play_every_system(ROUTE_DALEMBERT);
}

Test(generated, every_system_can_be_played_by_hamiltons_route) {
    play_every_system(ROUTE_HAMILTON);
}

static void play_each_route(const char *file) {
    const System *system = test_system(file);
    for (Route route = 0; route < ROUTE_COUNT; route++) {
        if (route_applies(system, route, &(Error){0})) {
            play(system, route);
        }
    }
}

Test(generated, homework_needs_no_values_and_may_use_any_names) {
    play_each_route("# Costs $5 * 2, <b>[x]</b> `q` \\ # more\ntitle: *My* $1 `task`\n"
                    "coordinates: θ\nparameters: M, L, S, T, Q, F, E\n"
                    "particle: M at [L sin θ,  # across\n   -L cos θ]\n"
                    "gravity: [0, -F]\npotential: T*θ^2 + S*θ\n");
    play_each_route("coordinates: x, v\nparameters: m, b\nparticle: m at [x, v, x*v]\n"
                    "friction: [-b*x', 0, 0] on 1\ngeneralized-force: [0, b*t]\n");
    play_each_route("coordinates: u, w\nparameters: I, k\n"
                    "kinetic: I*(u'^2 + u'*w' + w'^2)\npotential: k*u^4\n");
    play_each_route("variable: s\ncoordinates: y, z\nintegrand: y'^2 + z'^2 + y*z\n");
}
