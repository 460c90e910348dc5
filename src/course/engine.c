#include "course/engine.h"

#include <string.h>

#include "base/text.h"
#include "course/orders.h"

void engine_enter(Engine *engine, const char *line) {
    if (engine->kind == SCENE_CLOSED) {
        return;
    }
    // The line may be the old scene's `input`, so it is copied before that goes.
    Arena *last_turn = engine->turn_arena;
    engine->turn_arena = arena_new();
    const char *trimmed = text_trim(engine->turn_arena, line, strlen(line));
    const char *draft = arena_format(engine->turn_arena, "%s", engine->scene.input);
    arena_free(last_turn);

    const bool was_reference = engine->kind == SCENE_REFERENCE;
    const bool only_returns = was_reference && (!trimmed[0] || text_equal(trimmed, draft) ||
                                                text_equal(trimmed, ":back"));
    sitting_return(engine);
    sitting_compose(engine, only_returns ? (Reply){.input = draft} : orders_take(engine, trimmed));
}

const char engine_nothing_to_review[] =
    "Nothing is waiting for review. Questions that you skip or are shown come back here.";

Engine *engine_new(Progress *progress) {
    Arena *arena = arena_new();
    Engine *engine = ARENA_NEW(arena, Engine, 1);
    *engine = (Engine){.arena = arena,
                       .progress = progress ? progress : progress_in_memory(arena),
                       .catalogue = catalogue_read(arena),
                       .kind = SCENE_CLOSED,
                       .kind_below = SCENE_CLOSED,
                       .step_arena = arena_new(),
                       .picture_arena = arena_new(),
                       .turn_arena = arena_new(),
                       .scene = {.kind = SCENE_CLOSED, .title = "", .label = "", .input = ""}};
    return engine;
}

void engine_free(Engine *engine) {
    sitting_end(engine);
    arena_free(engine->step_arena);
    arena_free(engine->picture_arena);
    arena_free(engine->turn_arena);
    arena_free(engine->arena);
}

static bool compose_if(Engine *engine, bool has_moved) {
    if (has_moved) {
        sitting_compose(engine, (Reply){0});
    }
    return has_moved;
}

bool engine_open(Engine *engine, const char *name, Error *error) {
    Listing listing = {0};
    return compose_if(engine,
                      catalogue_resolve(engine->arena, engine->catalogue, name, &listing, error) &&
                          sitting_open(engine, listing, error));
}

bool engine_open_source(Engine *engine, const char *id, Source source, Error *error) {
    Arena *arena = engine->arena;
    const Listing listing = {.id = arena_format(arena, "%s", id),
                             .number = "",
                             .path = arena_format(arena, "%s", source.name),
                             .text = arena_format(arena, "%s", source.text)};
    return compose_if(engine, sitting_open(engine, listing, error));
}

bool engine_open_system(Engine *engine, const char *name, const char *route, Error *error) {
    if (text_equal(name, "-")) {
        return error_set(error, "Standard input is needed for your answers, so name a file.");
    }
    const System *system = system_load(engine->arena, name, error);
    Route chosen = ROUTE_COUNT;
    if (!system || (route && !route_find(route, &chosen, error))) {
        return false;
    }
    size_t choices = 0;
    for (Route each = 0; !route && each < ROUTE_COUNT; each++) {
        if (route_applies(system, each, error)) {
            choices++;
            chosen = each;
        }
    }
    if (choices > 1) {
        sitting_end(engine);
        engine->routed = system;
        engine->routed_name = arena_format(engine->arena, "%s", name);
        engine_show_menu(engine);
        return true;
    }
    return compose_if(
        engine, chosen != ROUTE_COUNT &&
                    sitting_open(engine, listing_of_system(engine->arena, name, chosen), error));
}

void engine_show_menu(Engine *engine) {
    sitting_show(engine, SCENE_MENU);
    sitting_compose(engine, (Reply){0});
}

void engine_resume(Engine *engine) {
    const char *last = progress_last_lesson(engine->progress);
    if (!last && engine->catalogue.count > 0) {
        last = engine->catalogue.items[0].id;
    }
    const char *place = last ? progress_place(engine->progress, last) : "";
    Listing listing = {0};
    Error error = {0};
    const bool is_wanted =
        (!place || place[0]) && catalogue_recall(engine->catalogue, last, &listing);
    if (!compose_if(engine, is_wanted && sitting_open(engine, listing, &error))) {
        sitting_show(engine, SCENE_MENU);
        sitting_compose(engine, is_wanted ? reply_error(engine->turn_arena, &error) : (Reply){0});
    }
}

bool engine_review(Engine *engine) {
    return compose_if(engine, sitting_review(engine));
}

const Scene *engine_scene(const Engine *engine) {
    return &engine->scene;
}

const char *engine_preview(Arena *arena, const Engine *engine, const char *typed) {
    const Attempt *attempt = sitting_attempt(engine);
    typed += strspn(typed, " ");
    typed += text_starts_with(typed, ":work ") ? strlen(":work ") : 0;
    return attempt && typed[0] && !strpbrk(typed, ":?") ? attempt_preview(arena, attempt, typed)
                                                        : NULL;
}

Names engine_names(Arena *arena, const Engine *engine) {
    const Attempt *attempt = sitting_attempt(engine);
    const Goal *goal = attempt && attempt->task ? attempt->task->goal : NULL;
    const Names symbols = goal ? goal_names(arena, goal) : (Names){0};
    Names names = {0};
    for (size_t i = 0; i < symbols.count; i++) {
        ARENA_PUSH(arena, names.items, names.count, symbols.items[i]);
    }
    for (size_t i = 0; engine->kind_below == SCENE_MENU && i < engine->catalogue.count; i++) {
        ARENA_PUSH(arena, names.items, names.count, engine->catalogue.items[i].id);
    }
    orders_add_names(arena, &names);
    return names;
}

Lab *engine_lab(Engine *engine) {
    if (engine->visiting_lab) {
        return engine->visiting_lab;
    }
    return engine->kind_below == SCENE_STEP ? engine->picture_lab : NULL;
}

void engine_leave_lab(Engine *engine) {
    sitting_return(engine);
    sitting_compose(engine, (Reply){.input = engine->scene.input});
}
