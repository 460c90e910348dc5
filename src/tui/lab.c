#include "tui/lab.h"

#include "base/text.h"
#include "draw/page.h"
#include "tui/prompt.h"

enum {
    STILL_WIDTH = 78,
    STILL_HEIGHT = 17,
};

typedef struct {
    Terminal *terminal;
    Lab *lab;
    Prompt *prompt;
    bool is_typing;
    Error error; // of the last command, which stays on the prompt to be mended
} Console;

static Grid lay_out_text(Arena *arena, const char *text, Style style, int width, Charset charset) {
    Page page = {0};
    Prose prose = {0};
    prose_add(arena, &prose, PHRASE_TEXT, text, style);
    page_add(arena, &page, (Block){.kind = BLOCK_PARAGRAPH, .prose = prose});
    return page_layout(arena, page, width, charset);
}

// The error, else the names that Tab could not choose between, else how to go on.
static Grid lay_out_advice(Arena *arena, const Console *console, Grid screen) {
    const Names candidates = prompt_candidates(console->prompt);
    Text text = text_new(arena);
    for (size_t i = 0; i < candidates.count; i++) {
        text_format(&text, "%s  ", candidates.items[i]);
    }
    const bool is_fault = candidates.count == 0 && console->error.message[0];
    if (is_fault && console->error.column > 0) {
        text_format(&text, "Column %zu: ", console->error.column);
    }
    if (candidates.count == 0) {
        text_add(&text, is_fault ? text_printable(arena, console->error.message)
                                 : "Enter do it  Tab complete  Esc cancel");
    }
    return lay_out_text(arena, text.chars, (Style){.ink = is_fault ? INK_NOTICE : INK_FAINT},
                        screen.width, screen.charset);
}

// The prompt covers the lab's last lines, so that the picture keeps its size.
static Cursor draw_prompt(Arena *arena, const Console *console, Grid screen) {
    const Grid advice = lay_out_advice(arena, console, screen);
    const int wanted = prompt_height(console->prompt, arena, ":", screen.width, screen.charset);
    const int rows = wanted < screen.height / 2 ? wanted : (screen.height + 1) / 2;
    const int top = screen.height - rows;
    grid_paste(screen, 0, top - advice.height, advice);
    const Grid line = grid_part(screen, 0, top, screen.width, rows);
    grid_clear(line);
    const Cursor cursor = prompt_draw(console->prompt, arena, line, ":");
    return (Cursor){cursor.x, top + cursor.y};
}

static void draw(const Console *console) {
    Arena *arena = NULL;
    const Grid screen = terminal_begin_frame(console->terminal, &arena);
    lab_draw_full(console->lab, screen);
    const Cursor cursor =
        console->is_typing ? draw_prompt(arena, console, screen) : (Cursor){-1, -1};
    terminal_show(console->terminal, cursor.x, cursor.y);
}

static void start_typing(Console *console, const char *text) {
    Arena *arena = arena_new();
    prompt_set_names(console->prompt, lab_names(arena, console->lab));
    arena_free(arena);
    prompt_set_text(console->prompt, text);
    console->error = (Error){0};
    console->is_typing = true;
}

static void type(Console *console, Event event) {
    const bool cancels = event.kind == EVENT_KEY &&
                         (event.key == PRESS_ESCAPE || event.key == PRESS_CONTROL('c') ||
                          (event.key == PRESS_BACKSPACE && !prompt_text(console->prompt)[0]));
    const PromptState state = cancels ? PROMPT_ENDED : prompt_feed(console->prompt, event);
    const char *line = prompt_text(console->prompt);
    if (state == PROMPT_ENTERED) {
        console->error = (Error){0};
        console->is_typing = line[0] && !lab_command(console->lab, line, &console->error);
    } else if (state == PROMPT_ENDED) {
        console->is_typing = false;
    }
}

static int lab_key_of(uint32_t key) {
    switch (key) {
    case PRESS_LEFT:
        return LAB_KEY_LEFT;
    case PRESS_RIGHT:
        return LAB_KEY_RIGHT;
    case PRESS_UP:
        return LAB_KEY_UP;
    case PRESS_DOWN:
        return LAB_KEY_DOWN;
    case PRESS_BACK_TAB:
        return LAB_KEY_BACK_TAB;
    case PRESS_F1:
        return '?';
    default:
        return (int)key;
    }
}

static bool asks_to_leave(const Console *console, Event event) {
    if (event.kind != EVENT_KEY) {
        return false;
    }
    if (console->is_typing) {
        const char *line = prompt_text(console->prompt);
        return event.key == PRESS_ENTER && (text_equal(line, "q") || text_equal(line, "quit"));
    }
    const bool is_gentle = event.key == 'q' || event.key == PRESS_ESCAPE;
    return (is_gentle && !lab_shows_help(console->lab)) || event.key == PRESS_CONTROL('c') ||
           event.key == PRESS_CONTROL('d');
}

static void handle(Console *console, Event event) {
    if (event.kind == EVENT_FRAME) {
        lab_advance(console->lab, event.seconds);
    } else if (console->is_typing) {
        type(console, event);
    } else if (event.kind == EVENT_PASTE) {
        start_typing(console, event.text);
    } else if (event.kind == EVENT_KEY) {
        const char *opening = lab_press(console->lab, lab_key_of(event.key));
        if (opening) {
            start_typing(console, opening);
        }
    }
}

bool tui_lab_run(Terminal *terminal, Lab *lab) {
    Console console = {.terminal = terminal, .lab = lab, .prompt = prompt_open()};
    Event event = {.kind = EVENT_RESIZE};
    while (event.kind != EVENT_CLOSED && !asks_to_leave(&console, event)) {
        handle(&console, event);
        if (!terminal_has_input(terminal)) {
            draw(&console);
        }
        event = terminal_wait(terminal, lab_is_moving(lab));
    }
    prompt_close(console.prompt);
    return event.kind != EVENT_CLOSED;
}

void tui_lab_print(FILE *stream, Lab *lab, Charset charset) {
    Arena *arena = arena_new();
    const int width = terminal_width(stream) < STILL_WIDTH ? terminal_width(stream) : STILL_WIDTH;
    const Grid grid = grid_new(arena, width, STILL_HEIGHT, charset);
    const char *sentences = lab_draw_still(arena, lab, grid);
    terminal_print(stream, grid);
    terminal_print(stream, lay_out_text(arena, sentences, (Style){0}, width, charset));
    arena_free(arena);
}
