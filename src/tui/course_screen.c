#include "tui/course.h"

#include "base/text.h"
#include "tui/desk.h"
#include "tui/lab.h"

// Where the learner was, while the help or the symbols are shown.
typedef struct {
    int top;
    Follow follow;
    size_t chosen;
} Bookmark;

typedef struct {
    Desk desk;
    Terminal *terminal;
    bool wants_ascii, is_closed;
    Arena *scene_arena, *line_arena;
    const char *line;  // as it was when the preview was made
    const char *draft; // set aside with the bookmark
    Bookmark bookmark;
    uint32_t reference_key; // that brought up the reference, and so puts it away
} Tutor;

static const Scene *scene_of(const Tutor *tutor) {
    return engine_scene(tutor->desk.engine);
}

static void set_preview(Tutor *tutor, const char *line, const char *preview) {
    Arena *arena = arena_new();
    tutor->line = arena_format(arena, "%s", line);
    tutor->desk.preview = preview ? arena_format(arena, "%s", preview) : NULL;
    arena_free(tutor->line_arena);
    tutor->line_arena = arena;
}

static void follow_typing(Tutor *tutor, Arena *scratch) {
    Desk *desk = &tutor->desk;
    const char *line = prompt_text(desk->prompt);
    if (text_equal(line, tutor->line) || scene_of(tutor)->kind == SCENE_REFERENCE) {
        return;
    }
    const bool is_step = scene_of(tutor)->kind == SCENE_STEP;
    const char *preview = is_step ? engine_preview(scratch, desk->engine, line) : NULL;
    const bool is_answer = preview || (is_step && line[0] && line[0] != ':');
    desk->is_preview_stale = is_answer && !preview;
    set_preview(tutor, line, desk->is_preview_stale ? desk->preview : preview);
    if (is_answer) {
        desk->reading.follow = FOLLOW_TYPING;
    } else if (scene_of(tutor)->kind == SCENE_MENU) {
        chooser_find(&desk->chooser, scene_of(tutor), line);
    }
}

// `draft` is what was being typed, if it should outlast the change of scene.
static void take_scene(Tutor *tutor, const char *draft) {
    Desk *desk = &tutor->desk;
    const Scene *scene = scene_of(tutor);
    const bool is_reference = scene->kind == SCENE_REFERENCE;
    Arena *arena = arena_new();
    const char *input = arena_format(arena, "%s", draft ? draft : scene->input);
    arena_free(tutor->scene_arena);
    tutor->scene_arena = arena;
    tutor->draft = is_reference ? input : NULL;
    prompt_set_text(desk->prompt, is_reference ? "" : input);
    prompt_set_names(desk->prompt, engine_names(arena, desk->engine));
    // A line that is put back to be mended needs no preview, since the reply shows it.
    if (!draft) {
        set_preview(tutor, scene->reply.count ? prompt_text(desk->prompt) : "", NULL);
    }

    Page page = {0};
    page_append(arena, &page, scene->page);
    if (scene->is_help) {
        desk_add_help(arena, &page);
    }
    reading_set(&desk->reading, page, scene->notes, scene->reply);
    if (scene->is_new_page) {
        desk->reading.top = 0;
        desk->reading.follow = FOLLOW_NOTHING;
        desk->chooser = (Chooser){.chosen = scene->suggested_row};
    } else if (scene->reply.count > 0) {
        desk->reading.follow = FOLLOW_REPLY;
    }
    terminal_set_charset(tutor->terminal,
                         terminal_charset(tutor->wants_ascii || scene->wants_ascii));
}

static void enter(Tutor *tutor, const char *line, const char *draft) {
    Desk *desk = &tutor->desk;
    const bool was_reference = scene_of(tutor)->kind == SCENE_REFERENCE;
    const bool is_return = was_reference && !line[0];
    if (!was_reference) {
        tutor->bookmark = (Bookmark){desk->reading.top, desk->reading.follow, desk->chooser.chosen};
    }
    tutor->reference_key = 0;
    engine_enter(desk->engine, line);
    if (scene_of(tutor)->kind == SCENE_LAB) {
        tutor->is_closed = !tui_lab_run(tutor->terminal, engine_lab(desk->engine));
        engine_leave_lab(desk->engine);
    }
    take_scene(tutor, is_return ? tutor->draft : draft);
    if (is_return) {
        desk->reading.top = tutor->bookmark.top;
        desk->reading.follow = tutor->bookmark.follow;
        if (tutor->bookmark.chosen < scene_of(tutor)->row_count) {
            desk->chooser.chosen = tutor->bookmark.chosen;
        }
    }
}

static void press_enter(Tutor *tutor, Arena *scratch) {
    Desk *desk = &tutor->desk;
    const Scene *scene = scene_of(tutor);
    const char *line = prompt_text(desk->prompt);
    if (desk_has_unread(desk)) {
        reading_turn(&desk->reading, 1);
        return;
    }
    line = scene->kind == SCENE_MENU && !line[0] ? scene->rows[desk->chooser.chosen].line : line;
    enter(tutor, arena_format(scratch, "%s", line), NULL);
}

static bool press_shortcut(Tutor *tutor, Arena *scratch, uint32_t key) {
    const char *command = desk_command_of(key);
    if (scene_of(tutor)->kind == SCENE_REFERENCE &&
        (key == PRESS_ESCAPE || (command && key == tutor->reference_key))) {
        enter(tutor, "", NULL);
        return true;
    }
    if (command) {
        const char *draft = tutor->draft ? tutor->draft : prompt_text(tutor->desk.prompt);
        enter(tutor, command, arena_format(scratch, "%s", draft));
        tutor->reference_key = key;
    }
    return command != NULL;
}

// In a lesson the arrows belong to the history.
static bool press_movement(Tutor *tutor, uint32_t key) {
    Desk *desk = &tutor->desk;
    const Scene *scene = scene_of(tutor);
    const bool is_page = key == PRESS_PAGE_UP || key == PRESS_PAGE_DOWN;
    const bool is_arrow = (key == PRESS_UP || key == PRESS_DOWN) && scene->kind != SCENE_STEP;
    const int direction = key == PRESS_UP || key == PRESS_PAGE_UP ? -1 : 1;
    if (!is_page && !is_arrow) {
        return false;
    }
    if (scene->kind == SCENE_MENU) {
        chooser_move(&desk->chooser, scene,
                     direction * (is_page ? desk->chooser.height * 2 / 3 : 1));
        prompt_set_text(desk->prompt, "");
    } else if (is_page) {
        reading_turn(&desk->reading, direction);
    } else {
        reading_scroll(&desk->reading, direction);
    }
    return true;
}

static void take_input(Tutor *tutor, Arena *scratch, Event event) {
    Desk *desk = &tutor->desk;
    if (press_shortcut(tutor, scratch, event.key) || press_movement(tutor, event.key)) {
        return;
    }
    if (event.key == PRESS_F4) {
        desk->hides_picture = !desk->hides_picture;
    } else if (event.key == PRESS_CONTROL('c') && !*prompt_text(desk->prompt)) {
        tutor->is_closed = true;
    } else {
        const PromptState state = prompt_feed(desk->prompt, event);
        tutor->is_closed = state == PROMPT_ENDED;
        if (state == PROMPT_ENTERED) {
            press_enter(tutor, scratch);
        }
    }
}

static void run(Tutor *tutor) {
    Desk *desk = &tutor->desk;
    Arena *scratch = NULL;
    Drawn drawn = {0};
    while (!tutor->is_closed && scene_of(tutor)->kind != SCENE_CLOSED) {
        const Grid screen = terminal_begin_frame(tutor->terminal, &scratch);
        if (!terminal_has_input(tutor->terminal)) {
            follow_typing(tutor, scratch);
            drawn = desk_draw(desk, scratch, screen);
            terminal_show(tutor->terminal, drawn.cursor.x, drawn.cursor.y);
        }
        Lab *lab = drawn.shows_picture ? engine_lab(desk->engine) : NULL;
        const Event event = terminal_wait(tutor->terminal, lab && lab_is_moving(lab));
        if (event.kind == EVENT_FRAME) {
            lab_advance(lab, event.seconds);
        } else if (event.kind == EVENT_CLOSED) {
            tutor->is_closed = true;
        } else if (event.kind != EVENT_RESIZE) {
            // Not the frame's arena, which the lab would reuse.
            Arena *arena = arena_new();
            take_input(tutor, arena, event);
            arena_free(arena);
        }
    }
}

bool course_run_screen(Engine *engine, bool wants_ascii) {
    Terminal *terminal = terminal_open(terminal_charset(wants_ascii));
    if (!terminal) {
        return false;
    }
    Tutor tutor = {
        .desk = {.engine = engine, .prompt = prompt_open(), .reading.arena = arena_new()},
        .terminal = terminal,
        .wants_ascii = wants_ascii,
        .scene_arena = arena_new(),
        .line_arena = arena_new()};
    take_scene(&tutor, NULL);
    run(&tutor);
    arena_free(tutor.line_arena);
    arena_free(tutor.scene_arena);
    arena_free(tutor.desk.reading.arena);
    prompt_close(tutor.desk.prompt);
    terminal_close(terminal);
    return true;
}
