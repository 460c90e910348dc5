// The lab's keys, and the lines that tell of them.
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "lab/state.h"

#define TURN_DEGREES 15.0

typedef enum {
    WHEN_ALWAYS,
    WHEN_MOVING,
    WHEN_TUNABLE,
    WHEN_SPATIAL,
    WHEN_BENDING,
    WHEN_PATHS,
    WHEN_CASES,
} When;

typedef struct {
    When when;
    const char *key, *ascii_key; // the second only where it differs
    const char *brief, *full;    // without the first it is left off the key line
} KeyHelp;

// The line at the foot drops these from the end, but for the last two.
static const KeyHelp KEYS[] = {
    {WHEN_ALWAYS, "Tab", NULL, "view", "next view (or 1 to 9)"},
    {WHEN_BENDING, "←→↑↓", "arrows", "bend", "pick a handle; bend there"},
    {WHEN_PATHS, "x", NULL, "relax", "relax the path"},
    {WHEN_BENDING, "[ ]", NULL, "size", "resize the bump"},
    {WHEN_BENDING, "b", NULL, "bump", "type a variation"},
    {WHEN_PATHS, "c", NULL, "curve", "type a rival curve"},
    {WHEN_MOVING, "Space", NULL, "pause", "pause, or go on"},
    {WHEN_MOVING, ".", NULL, "step", "one small step"},
    {WHEN_MOVING, "< >", NULL, "speed", "slower, faster"},
    {WHEN_ALWAYS, "r", NULL, "restart", "restart"},
    {WHEN_SPATIAL, "wasd", NULL, "turn", "turn the scene"},
    {WHEN_CASES, "n", NULL, "next", "next case"},
    {WHEN_TUNABLE, "←→↑↓", "arrows", NULL, "pick a value; change it"},
    {WHEN_TUNABLE, "=", NULL, NULL, "type that value"},
    {WHEN_ALWAYS, "u", NULL, NULL, "undo all changes"},
    {WHEN_MOVING, "p", NULL, "plot", "plot an expression"},
    {WHEN_MOVING, "m", NULL, NULL, "run your own equations"},
    {WHEN_MOVING, "t", NULL, NULL, "a twin from a nearby start"},
    {WHEN_ALWAYS, ":", NULL, NULL, "type a command"},
    {WHEN_ALWAYS, "?", NULL, "help", "this help"},
    {WHEN_ALWAYS, "q", NULL, "leave", "leave the lab"},
};

static bool applies(const Lab *lab, When when) {
    const View *view = &lab->views[lab->view];
    const bool is_bending = view->kind == VIEW_PATH || view->kind == VIEW_BUMP;
    switch (when) {
    case WHEN_MOVING:
        return lab->runs->motion && !view_is_of_paths(view);
    case WHEN_TUNABLE:
        return lab->knob_count > 0 && !is_bending;
    case WHEN_SPATIAL:
        return scene_is_spatial(lab->scene) && !view_is_of_paths(view);
    case WHEN_BENDING:
        return is_bending;
    case WHEN_PATHS:
        return view_is_of_paths(view);
    case WHEN_CASES:
        return lab->case_count > 1;
    default:
        return true;
    }
}

static const char *key_name(const KeyHelp *help, Charset charset) {
    return help->ascii_key && charset == CHARSET_ASCII ? help->ascii_key : help->key;
}

const char *lab_key_line(Arena *arena, const Lab *lab, int width, Charset charset) {
    const char *const ending = "? help  q leave";
    Text line = text_new(arena);
    for (size_t i = 0; i + 2 < COUNT_OF(KEYS); i++) {
        const char *item = arena_format(arena, "%s %s  ", key_name(&KEYS[i], charset),
                                        KEYS[i].brief ? KEYS[i].brief : "");
        const size_t needed = text_width(line.chars, line.length) + text_width(item, strlen(item));
        if (KEYS[i].brief && applies(lab, KEYS[i].when) &&
            (int)(needed + strlen(ending)) <= width) {
            text_add(&line, item);
        }
    }
    text_add(&line, ending);
    return line.chars;
}

Names lab_help(Arena *arena, const Lab *lab) {
    Names lines = {0};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        if (applies(lab, KEYS[i].when)) {
            ARENA_PUSH(
                arena, lines.items, lines.count,
                arena_format(arena, "%-7s%s", key_name(&KEYS[i], CHARSET_ASCII), KEYS[i].full));
        }
    }
    ARENA_PUSH(arena, lines.items, lines.count, "");
    ARENA_PUSH(arena, lines.items, lines.count, "Commands, with examples:");
    for (const LabCommand *command = lab_commands; command->name; command++) {
        if (!text_equal(command->name, "drive")) {
            ARENA_PUSH(arena, lines.items, lines.count,
                       arena_format(arena, ":%s %s", command->name,
                                    command->example ? command->example : ""));
        }
    }
    return lines;
}

static Assignments assignment_of(Lab *lab, size_t index, const Expr *value) {
    Assignment *item = ARENA_NEW(lab->arena, Assignment, 1);
    *item = (Assignment){index, value, field_make("", "")};
    return (Assignments){item, 1};
}

static bool nudge_value(Lab *lab, int by, Error *error) {
    const size_t index = lab->knobs[lab->knob];
    const double value = lab->bench->start[index], first = fabs(lab->first_values[index]);
    const double size = fabs(value) > 5 * first || fabs(value) < first / 20 ? fabs(value) : first;
    const double step = ladder_round_step((size > 0 ? size : first > 0 ? first : 2) / 20);
    const double next = fabs(value + by * step) < step * 1e-6 ? 0 : value + by * step;
    const Expr *number = expr_from_double(lab->bench->system->pool, next);
    return lab_change(lab, assignment_of(lab, index, number), error);
}

static bool toggle_twin(Lab *lab, Error *error) {
    if (lab->runs[lab->run_count - 1].is_twin) {
        lab_remove_run(lab, lab->run_count - 1);
        return true;
    }
    size_t index = lab->layout->q;
    layout_find(lab->layout, views_find(lab, "phase")->probes[0].expr, &index);
    index = index < lab->layout->multipliers ? index : lab->layout->q;
    const Expr *symbol = lab->layout->symbols.entries[index];
    const double range =
        interval_length(interval_opened(run_range_of_entry(&lab->rehearsal, index)));
    const Expr *nearby =
        expr_add(symbol, expr_from_double(symbol->pool, ladder_round_step(range / 1000)));
    return lab_add_twin(lab, assignment_of(lab, index, nearby), "nearby", error);
}

static void change_speed(Pace *pace, int by) {
    const double next = ladder_round_step(pace->speed * (by > 0 ? 1.5 : 0.35));
    if (next >= pace->span / 2000 && next <= pace->span * 10) {
        pace->speed = next;
        pace->has_speed = true;
    }
}

static bool press_on_motion(Lab *lab, int key, Error *error) {
    if (key == '.') {
        lab->pace.is_paused = true;
        lab_run_to(lab, run_now(lab->runs)[0] + lab->pace.speed / 20, lab_steps_in(lab, 0.1));
    } else if (key == '<' || key == '>' || key == '+' || key == '-') {
        change_speed(&lab->pace, key == '>' || key == '+' ? 1 : -1);
    } else if (key == 't' && lab->layout->coordinate_count > 0) {
        return toggle_twin(lab, error);
    } else if (key > 0 && key < 128 && strchr("wasd", key) && applies(lab, WHEN_SPATIAL)) {
        scene_turn(lab->scene, TURN_DEGREES * ((key == 'a') - (key == 'd')),
                   TURN_DEGREES * ((key == 'w') - (key == 's')));
        scene_fit(lab->scene, &lab->rehearsal);
    }
    return true;
}

static bool press_on_paths(Lab *lab, int key, Error *error) {
    const int across = (key == LAB_KEY_RIGHT) - (key == LAB_KEY_LEFT);
    const int upward = (key == LAB_KEY_UP) - (key == LAB_KEY_DOWN);
    if (!view_prepare(lab, &lab->views[lab->view], error)) {
        return true;
    }
    if (key == 'x') {
        lab->pace.is_paused = false;
        return action_relax(lab->action, error);
    }
    if (key == '[' || key == ']') {
        action_resize(lab->action, key == ']' ? 1 : -1);
    } else if (across && applies(lab, WHEN_BENDING)) {
        action_move_handle(lab->action, across);
    } else if (upward && applies(lab, WHEN_BENDING)) {
        action_bend(lab->action, upward);
    }
    return true;
}

static bool press_on_values(Lab *lab, int key, Error *error) {
    if (key == LAB_KEY_LEFT || key == LAB_KEY_RIGHT) {
        lab->knob =
            (lab->knob + (key == LAB_KEY_RIGHT ? 1 : lab->knob_count - 1)) % lab->knob_count;
        if (lab->views[lab->view].kind == VIEW_EQUILIBRIA && !lab->views[lab->view].is_asked) {
            views_forget(lab);
        }
    }
    return (key != LAB_KEY_UP && key != LAB_KEY_DOWN) ||
           nudge_value(lab, key == LAB_KEY_UP ? 1 : -1, error);
}

static bool press_anywhere(Lab *lab, int key, Error *error) {
    if (key == '\t' || key == LAB_KEY_BACK_TAB) {
        lab->view = (lab->view + (key == '\t' ? 1 : lab->view_count - 1)) % lab->view_count;
    } else if (key >= '1' && key <= '9' && (size_t)(key - '1') < lab->view_count) {
        lab->view = (size_t)(key - '1');
    } else if (key == ' ') {
        lab->pace.is_paused = !lab->pace.is_paused;
    } else if (key == 'r') {
        lab_restart(lab);
        if (lab->action) {
            action_forget(lab->action);
        }
    } else if (key == 'n' && lab->case_count > 1) {
        lab_next_case(lab);
    } else if (key == 'u') {
        return lab_adopt(lab, lab->first_values, true, error);
    }
    return true;
}

static const char *typing_for(Lab *lab, int key) {
    if (key == '=' && applies(lab, WHEN_TUNABLE)) {
        return arena_format(lab->arena,
                            "%s = ", layout_symbol(lab->layout, lab->knobs[lab->knob])->name);
    }
    if (applies(lab, WHEN_PATHS) && (key == 'b' || key == 'c')) {
        return key == 'b' ? "bump " : "rival ";
    }
    if (applies(lab, WHEN_MOVING) && (key == 'p' || key == 'm')) {
        return key == 'p' ? "plot " : "mine ";
    }
    return key == ':' ? "" : NULL;
}

const char *lab_press(Lab *lab, int key) {
    if (key == '?' || lab->help_page > 0) {
        lab->help_page =
            key == '?' && (lab->help_page == 0 || lab->has_more_help) ? lab->help_page + 1 : 0;
        return key == ':' ? "" : NULL;
    }
    Error error = {0};
    if (!press_anywhere(lab, key, &error) ||
        (applies(lab, WHEN_MOVING) && !press_on_motion(lab, key, &error)) ||
        (applies(lab, WHEN_TUNABLE) && !press_on_values(lab, key, &error)) ||
        (applies(lab, WHEN_PATHS) && !press_on_paths(lab, key, &error))) {
        lab->complaint = error;
    } else {
        lab->complaint.message[0] = '\0';
    }
    return typing_for(lab, key);
}

bool lab_shows_help(const Lab *lab) {
    return lab->help_page > 0;
}
