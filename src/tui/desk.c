#include "tui/desk.h"

#include "base/integers.h"
#include "base/text.h"
#include "draw/typeset.h"
#include "tui/chrome.h"

enum {
    WIDEST_TEXT = 88, // beyond which lines are tiring to read
    WIDEST_SCREEN = 180,
    SIDE_BY_SIDE = 72,    // the least width for a picture beside the text
    TEXT_PERCENT = 62,    // of the width, when it has one
    SHORTEST_PICTURE = 9, // under the text
    TALLEST_PICTURE = 44,
    ALWAYS_STACKED = 26, // the height of body that has room for a picture whatever the text
    ROOMY = 16           // the least height that can spare a rule under the title
};

static const struct {
    uint32_t key;
    const char *name, *command;
} shortcuts[] = {{PRESS_F1, "F1", ":help"}, {PRESS_F2, "F2", ":symbols"}, {PRESS_F3, "F3", ":lab"}};

const char *desk_command_of(uint32_t key) {
    for (size_t i = 0; i < COUNT_OF(shortcuts); i++) {
        if (shortcuts[i].key == key) {
            return shortcuts[i].command;
        }
    }
    return NULL;
}

void desk_add_help(Arena *arena, Page *page) {
    static const char *const keys[] = {
        "`PgUp` `PgDn`",  "scroll the text",
        "`Tab`",          "complete a name or a command",
        "`Up` `Down`",    "earlier lines; `Ctrl-R` searches them",
        "`F1` `F2` `F3`", "this help; the symbols and results so far; the lab",
        "`F4`",           "hide or show the picture",
        "`Ctrl-C`",       "empty the line; on an empty line, quit",
        "`Ctrl-D`",       "quit from an empty line; your place is kept",
    };
    Table table = {ARENA_NEW(arena, Prose, COUNT_OF(keys)), COUNT_OF(keys) / 2, 2, false};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        table.cells[i] = prose_marked(arena, keys[i]);
    }
    page_heading(arena, page, "Keys");
    page_add(arena, page, (Block){.kind = BLOCK_TABLE, .table = table});
}

static Grid row_of(Grid grid, int y) {
    return grid_part(grid, 0, y, grid.width, 1);
}

static Grid inset(Grid grid) {
    return grid_part(grid, 1, 0, grid.width - 2, grid.height);
}

bool desk_has_unread(const Desk *desk) {
    return engine_scene(desk->engine)->kind == SCENE_STEP && desk->reading.has_more_below &&
           !*prompt_text(desk->prompt);
}

static KeyHint with_shortcut(KeyHint hint) {
    for (size_t i = 0; i < COUNT_OF(shortcuts); i++) {
        if (text_equal(shortcuts[i].command, hint.key)) {
            return (KeyHint){shortcuts[i].name, hint.does ? hint.does : hint.key + 1};
        }
    }
    return hint;
}

static void draw_keys(const Desk *desk, Arena *arena, Grid line) {
    const Scene *scene = engine_scene(desk->engine);
    const Names candidates = prompt_candidates(desk->prompt);
    if (candidates.count > 0) {
        chrome_candidates(arena, line, candidates);
        return;
    }
    KeyHint *keys = NULL;
    size_t count = 0;
    for (size_t i = 0; i < scene->key_count; i++) {
        KeyHint hint = with_shortcut(scene->keys[i]);
        hint.does = text_equal(hint.key, "Enter") && desk_has_unread(desk) ? "read on" : hint.does;
        ARENA_PUSH(arena, keys, count, hint);
        if (i == 0 && scene->kind != SCENE_STEP) {
            ARENA_PUSH(arena, keys, count,
                       (KeyHint){line.charset == CHARSET_ASCII ? "Up/Down" : "↑↓",
                                 scene->kind == SCENE_MENU ? "choose" : "scroll"});
        }
    }
    ARENA_PUSH(arena, keys, count, (KeyHint){"Tab", "complete"});
    chrome_keys(arena, line, keys, count);
}

static Grid set_preview(const Desk *desk, Arena *arena, int width, Charset charset) {
    Page page = {0};
    if (desk->preview && engine_scene(desk->engine)->kind == SCENE_STEP) {
        page_maths(arena, &page, desk->preview);
    }
    const Grid grid = page_layout(arena, page, width, charset);
    for (int i = 0; i < grid.width * grid.height; i++) {
        grid.cells[i].style.ink = desk->is_preview_stale ? INK_FAINT : INK_ACCENT;
    }
    return grid;
}

typedef struct {
    Grid text, picture;
    int divider; // its column; 0 for none
} Panes;

static Panes divide(Grid body, bool has_picture) {
    if (has_picture && body.width >= SIDE_BY_SIDE && body.height >= SHORTEST_PICTURE) {
        const int x = int_min(body.width * TEXT_PERCENT / 100, WIDEST_TEXT + 2);
        return (Panes){inset(grid_part(body, 0, 0, x, body.height)),
                       grid_part(body, x + 2, 0, body.width, TALLEST_PICTURE), x};
    }
    return (Panes){.text = inset(grid_part(body, 0, 0, WIDEST_TEXT + 2, body.height))};
}

// Under the text, on a narrow screen: always if it is tall, otherwise in what the text leaves.
static void stack_picture(Panes *panes, Grid body, int text_length) {
    const int rows = body.height >= ALWAYS_STACKED ? body.height * 2 / 5 : SHORTEST_PICTURE;
    if (body.height >= ALWAYS_STACKED || text_length + 1 + rows <= body.height) {
        panes->text.height -= rows + 1;
        panes->picture = inset(grid_part(body, 0, body.height - rows, body.width, rows));
    }
}

static Panes draw_body(Desk *desk, Arena *arena, Grid body) {
    const Scene *scene = engine_scene(desk->engine);
    Lab *lab = scene->kind == SCENE_STEP && !desk->hides_picture ? engine_lab(desk->engine) : NULL;
    Panes panes = divide(body, lab != NULL);
    if (scene->kind == SCENE_MENU) {
        chooser_draw(&desk->chooser, arena, panes.text, scene);
        return panes;
    }
    const Grid preview = set_preview(desk, arena, panes.text.width, body.charset);
    if (lab && !panes.divider) {
        const int length = reading_length(&desk->reading, panes.text.width, body.charset);
        stack_picture(&panes, body, length + (preview.height ? preview.height + 1 : 0));
    }
    reading_draw(&desk->reading, panes.text, preview);
    if (panes.picture.height > 0) {
        lab_draw_picture(lab, panes.picture);
    }
    return panes;
}

// `frame` runs from the row above the body to the row below it.
static void draw_rules(const Desk *desk, Arena *arena, Grid frame, Panes panes, bool has_top_rule) {
    const bool is_menu = engine_scene(desk->engine)->kind == SCENE_MENU;
    const bool above = is_menu ? desk->chooser.has_more_above : desk->reading.has_more_above;
    const bool below = is_menu ? desk->chooser.has_more_below : desk->reading.has_more_below;
    const char *up = above ? "↑ PgUp" : NULL, *down = below ? "↓ more: PgDn" : NULL;
    if (has_top_rule) {
        chrome_rule(arena, row_of(frame, 0), up, panes.text.width);
    } else if (up) {
        down = down ? arena_format(arena, "%s  %s", up, down) : up;
    }
    chrome_rule(arena, row_of(frame, frame.height - 1), down, panes.text.width);
    if (panes.divider) {
        chrome_divider(frame, panes.divider, has_top_rule);
    }
}

static const char *label_of(Arena *arena, const Scene *scene, Charset charset) {
    const bool has_label = scene->kind == SCENE_STEP && scene->label[0];
    return arena_format(arena, "%s ", has_label ? typeset_text(arena, scene->label, charset) : "›");
}

Drawn desk_draw(Desk *desk, Arena *arena, Grid screen) {
    const Scene *scene = engine_scene(desk->engine);
    const int margin = screen.width > WIDEST_SCREEN ? (screen.width - WIDEST_SCREEN) / 2 : 0;
    screen = grid_part(screen, margin, 0, WIDEST_SCREEN, screen.height);
    const char *label = label_of(arena, scene, screen.charset);
    const int prompt_rows =
        int_min(prompt_height(desk->prompt, arena, label, screen.width - 2, screen.charset),
                screen.height < 5 ? 1 : screen.height / 5);
    const bool has_top_rule = screen.height >= ROOMY;
    const int body_top = 1 + has_top_rule, prompt_top = screen.height - 1 - prompt_rows;
    const int body_rows = prompt_top - 1 - body_top;

    Panes panes = {0};
    if (body_rows > 0 && screen.width > 2) {
        chrome_title(arena, inset(row_of(screen, 0)), scene);
        panes = draw_body(desk, arena, grid_part(screen, 0, body_top, screen.width, body_rows));
        draw_rules(desk, arena, grid_part(screen, 0, body_top - 1, screen.width, body_rows + 2),
                   panes, has_top_rule);
    }
    draw_keys(desk, arena, inset(row_of(screen, screen.height - 1)));
    const Grid line = inset(grid_part(screen, 0, prompt_top, screen.width, prompt_rows));
    const Cursor cursor = prompt_draw(desk->prompt, arena, line, label);
    return (Drawn){{margin + 1 + cursor.x, prompt_top + cursor.y}, panes.picture.height > 0};
}
