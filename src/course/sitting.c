#include "course/sitting.h"

#include "base/text.h"
#include "course/markdown.h"
#include "course/menu.h"
#include "course/reference.h"

Reply reply_error(Arena *arena, const Error *error) {
    Reply reply = {0};
    page_error(arena, &reply.page, error);
    return reply;
}

static void drop_picture(Engine *engine) {
    lab_free(engine->picture_lab);
    engine->picture_lab = NULL;
    engine->picture = NULL;
    arena_reset(engine->picture_arena);
}

static void drop_step(Engine *engine) {
    lab_free(engine->visiting_lab);
    engine->visiting_lab = NULL;
    engine->attempt = NULL;
    arena_reset(engine->step_arena);
}

void sitting_end(Engine *engine) {
    drop_step(engine);
    drop_picture(engine);
    if (engine->tour_arena) {
        arena_free(engine->tour_arena);
    }
    engine->tour_arena = NULL;
    engine->tour = (Tour){0};
}

// Takes over the arena in which the tour was made.
static void start_tour(Engine *engine, Arena *arena, Tour tour, size_t at) {
    sitting_end(engine);
    engine->routed = NULL;
    engine->tour_arena = arena;
    engine->tour = tour;
    sitting_go(engine, at);
}

bool sitting_open(Engine *engine, Listing listing, Error *error) {
    Arena *arena = arena_new();
    const Lesson *lesson = listing_load(arena, &listing, error);
    if (!lesson) {
        arena_free(arena);
        return false;
    }
    const Tour tour = tour_of_lesson(arena, listing, lesson);
    start_tour(engine, arena, tour, tour_place(tour, engine->progress));
    return true;
}

bool sitting_review(Engine *engine) {
    Arena *arena = arena_new();
    const Tour tour = tour_of_review(arena, engine->catalogue, engine->progress);
    if (tour.count == 0) {
        arena_free(arena);
        return false;
    }
    start_tour(engine, arena, tour, 0);
    return true;
}

void sitting_show(Engine *engine, SceneKind kind) {
    const bool is_passing = kind == SCENE_LAB || kind == SCENE_REFERENCE;
    engine->kind = kind;
    engine->kind_below = is_passing ? engine->kind_below : kind;
    engine->is_new_page = kind != SCENE_LAB && kind != SCENE_CLOSED;
}

void sitting_return(Engine *engine) {
    lab_free(engine->visiting_lab);
    engine->visiting_lab = NULL;
    engine->is_new_page = engine->is_new_page || engine->kind == SCENE_REFERENCE;
    engine->kind = engine->kind_below;
}

void sitting_go(Engine *engine, size_t at) {
    drop_step(engine);
    engine->at = at;
    sitting_show(engine, SCENE_STEP);
    const bool is_closing = at == engine->tour.count;
    const Stop *stop = &engine->tour.stops[is_closing ? 0 : at];
    if (!engine->tour.is_review) {
        progress_note(engine->progress, is_closing ? ENTRY_FINISHED : ENTRY_VISITED,
                      stop->listing.id, is_closing ? "" : stop->step->id, "");
    }
    if (!is_closing) {
        engine->attempt = attempt_new(engine->step_arena, *stop, engine->progress);
    }
}

Reply sitting_advance(Engine *engine) {
    if (engine->at < engine->tour.count) {
        sitting_go(engine, engine->at + 1);
        return (Reply){0};
    }
    const Listing *next = menu_next(engine->catalogue, engine->tour);
    Error error = {0};
    if (next && sitting_open(engine, *next, &error)) {
        return (Reply){0};
    }
    sitting_show(engine, SCENE_MENU);
    return next ? reply_error(engine->turn_arena, &error) : (Reply){0};
}

Attempt *sitting_attempt(const Engine *engine) {
    return engine->kind_below == SCENE_STEP ? engine->attempt : NULL;
}

// A picture that would give a prediction away waits until that has been made.
static bool is_picture_withheld(const Attempt *attempt) {
    const Step *step = attempt->stop.step;
    const bool is_new_here =
        step == attempt->stop.lesson->steps || step[-1].picture != step->picture;
    return attempt_is_open(attempt) && step->question->kind == QUESTION_PREDICTION && is_new_here;
}

static void update_picture(Engine *engine, Reply *reply) {
    const Attempt *attempt = engine->attempt;
    if (!attempt) {
        return;
    }
    const bool is_hidden = attempt->stop.elsewhere || is_picture_withheld(attempt);
    const Setting *wanted = is_hidden ? NULL : attempt->stop.step->picture;
    if (wanted == engine->picture) {
        return;
    }
    drop_picture(engine);
    engine->picture = wanted;
    Error error = {0};
    engine->picture_lab = wanted ? picture_open(engine->picture_arena, wanted, &error) : NULL;
    engine->is_new_picture = engine->picture_lab != NULL;
    if (wanted && !engine->picture_lab) {
        page_error(engine->turn_arena, &reply->page, &error);
    }
}

Reply sitting_enter_lab(Engine *engine) {
    Arena *arena = engine->turn_arena;
    Attempt *attempt = sitting_attempt(engine);
    if (attempt && is_picture_withheld(attempt)) {
        return reply_notice(arena, "Make your prediction first: any guess will do.");
    }
    const char *equations = attempt_wrong_motion(attempt);
    const bool has_picture = engine->kind_below == SCENE_STEP && engine->picture_lab;
    if (!has_picture && !(attempt && (attempt->stop.step->system || attempt->stop.elsewhere))) {
        return reply_notice(arena, "There is no system here to experiment on.");
    }
    if (attempt && (equations || !has_picture)) {
        Error error = {0};
        engine->visiting_lab = attempt_open_lab(attempt, equations, &error);
        // A derivation's system may be symbols alone, which is nothing for a learner to mend.
        if (!engine->visiting_lab && !equations && !attempt->stop.listing.is_generated) {
            return reply_notice(arena, "This page has nothing that can be set in motion.");
        }
        if (!engine->visiting_lab) {
            Reply reply = reply_error(arena, &error);
            if (equations) {
                attempt->last_wrong = NULL;
                page_paragraph(arena, &reply.page, "`:lab` again shows the true motion alone.");
            }
            return reply;
        }
    }
    sitting_show(engine, SCENE_LAB);
    return (Reply){0};
}

static void add_key(Engine *engine, const char *key, const char *does) {
    ARENA_PUSH(engine->turn_arena, engine->scene.keys, engine->scene.key_count,
               (KeyHint){key, does});
}

static void add_step_keys(Engine *engine) {
    const Attempt *attempt = engine->attempt;
    const bool is_open = attempt && attempt_is_open(attempt);
    add_key(engine, "Enter", is_open ? "check" : "go on");
    if (is_open) {
        add_key(engine, "?", "hint");
    }
    if (attempt_wrong_motion(attempt)) {
        add_key(engine, ":lab", "run yours");
    }
    add_key(engine, ":help", NULL);
    if (is_open) {
        add_key(engine, ":skip", NULL);
    }
    if (attempt && attempt->task && !attempt->has_shown_solution) {
        add_key(engine, ":show", NULL);
    }
    if (attempt) {
        add_key(engine, ":symbols", NULL);
    }
    if (engine->picture_lab && !attempt_wrong_motion(attempt)) {
        add_key(engine, ":lab", NULL);
    }
    add_key(engine, ":quit", NULL);
    add_key(engine, ":back", NULL);
    add_key(engine, ":menu", NULL);
}

static void compose_step(Engine *engine, Reply reply) {
    Scene *scene = &engine->scene;
    const Attempt *attempt = engine->attempt;
    if (attempt) {
        scene->page = attempt->page;
        page_append(engine->turn_arena, &scene->notes, attempt->notes);
        // On coming back from the lab or a reference page, what was wrong is still in view.
        if (attempt_is_open(attempt) && reply.kept.count + reply.page.count == 0) {
            page_append(engine->turn_arena, &scene->notes, attempt->last_verdict);
        }
    } else {
        scene->page =
            menu_closing(engine->turn_arena, engine->catalogue, engine->tour, engine->progress);
    }
    add_step_keys(engine);
}

static void compose_menu(Engine *engine) {
    if (engine->is_new_page) {
        progress_refresh(engine->progress);
    }
    Arena *arena = engine->turn_arena;
    const Menu menu = engine->routed ? menu_of_routes(arena, engine->routed, engine->routed_name,
                                                      engine->progress)
                                     : menu_new(arena, engine->catalogue, engine->progress);
    Scene *scene = &engine->scene;
    scene->title = engine->routed ? engine->routed->title : scene->title;
    scene->page = menu.page;
    scene->rows = menu.rows;
    scene->row_count = menu.count;
    scene->suggested_row = menu.suggested;
    engine->suggested = arena_format(engine->arena, "%s", menu.rows[menu.suggested].line);
    add_key(engine, "Enter", "open");
    if (engine->tour.count > 0) {
        add_key(engine, ":back", NULL);
    }
    add_key(engine, ":help", NULL);
    add_key(engine, ":quit", NULL);
}

void sitting_compose(Engine *engine, Reply reply) {
    Arena *arena = engine->turn_arena;
    Scene *scene = &engine->scene;
    const Attempt *attempt = sitting_attempt(engine);
    update_picture(engine, &reply);
    *scene = (Scene){.kind = engine->kind,
                     .title = "Analytical mechanics",
                     .label = attempt ? attempt_label(arena, attempt) : "",
                     .input = reply.input ? reply.input : "",
                     .wants_ascii = progress_wants_ascii(engine->progress)};
    if (engine->kind_below == SCENE_STEP) {
        scene->title = engine->tour.title;
        scene->step_count = engine->tour.count;
        scene->step = engine->at + (engine->at < engine->tour.count);
    }
    if (engine->kind == SCENE_STEP) {
        compose_step(engine, reply);
    } else if (engine->kind == SCENE_MENU) {
        compose_menu(engine);
    } else if (engine->kind == SCENE_REFERENCE) {
        scene->is_help = engine->shows_help;
        scene->page = scene->is_help ? reference_help(arena) : reference_symbols(arena, attempt);
        add_key(engine, "Enter", "go back");
        add_key(engine, ":quit", NULL);
    }

    const char *warning = progress_take_warning(engine->progress);
    if (warning) {
        page_add(
            arena, &reply.page,
            (Block){.kind = BLOCK_NOTE, .tone = TONE_NOTICE, .prose = prose_plain(arena, warning)});
    }
    page_append(arena, &scene->notes, reply.page);
    page_append(arena, &scene->reply, reply.kept);
    page_append(arena, &scene->reply, reply.page);
    scene->is_new_page = engine->is_new_page;
    scene->is_new_picture = engine->is_new_picture;
    engine->is_new_page = engine->is_new_picture = false;
}
