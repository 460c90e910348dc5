#include "tui/prompt.h"

#include <ctype.h>
#include <readline/history.h>
#include <readline/readline.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/text.h"
#include "tui/typed_line.h"

enum {
    LONGEST_HISTORY = 500
};

struct Prompt {
    Arena *arena, *names_arena;
    Names names, candidates;
    const char *outer_text; // of the prompt that this one covers
};

// Readline's hooks take no argument, so what they share is here.
static struct {
    const char *queue;
    char *accepted;
    bool is_done;
} editor;

static const struct {
    uint32_t key;
    const char *sequence;
    rl_command_func_t *action;
} bindings[] = {
    {PRESS_UP, "\033[A", rl_get_previous_history},
    {PRESS_DOWN, "\033[B", rl_get_next_history},
    {PRESS_RIGHT, "\033[C", rl_forward_char},
    {PRESS_LEFT, "\033[D", rl_backward_char},
    {PRESS_HOME, "\033[H", rl_beg_of_line},
    {PRESS_END, "\033[F", rl_end_of_line},
    {PRESS_WORD_RIGHT, "\033[1;5C", rl_forward_word},
    {PRESS_WORD_LEFT, "\033[1;5D", rl_backward_word},
    {PRESS_DELETE, "\033[3~", rl_delete},
};

static int next_byte(FILE *stream) {
    (void)stream;
    return *editor.queue ? (unsigned char)*editor.queue++ : EOF;
}

static int has_byte(void) {
    return *editor.queue != '\0';
}

static void draw_nothing(void) {
}

static void accept_line(char *line) {
    free(editor.accepted);
    editor.accepted = line;
    editor.is_done = true;
}

void prompt_confine(void) {
    setenv("INPUTRC", "/dev/null", 1);
}

static void start_readline(void) {
    terminal_charset(false); // Settles the locale, which readline reads as it starts.
    editor.queue = "";
    rl_readline_name = "dalembert";
    rl_outstream = fopen("/dev/null", "w");
    rl_catch_signals = rl_catch_sigwinch = rl_change_environment = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = next_byte;
    rl_input_available_hook = has_byte;
    rl_redisplay_function = draw_nothing;
    rl_callback_handler_install("", accept_line);
    rl_inhibit_completion = 1;
    rl_variable_bind("editing-mode", "emacs"); // Escape belongs to the screen.
    rl_variable_bind("bell-style", "none");
    rl_variable_bind("blink-matching-paren", "off");
    rl_variable_bind("revert-all-at-newline", "on");
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        rl_bind_keyseq(bindings[i].sequence, bindings[i].action);
    }
    stifle_history(LONGEST_HISTORY);
}

static void feed(const char *bytes) {
    for (editor.queue = bytes; *editor.queue;) {
        rl_callback_read_char();
    }
    editor.queue = "";
}

static bool is_searching(void) {
    return RL_ISSTATE(RL_STATE_ISEARCH) != 0;
}

static void end_search(void) {
    if (is_searching()) {
        feed("\n");
    }
}

void prompt_set_text(Prompt *prompt, const char *text) {
    Arena *scratch = arena_new();
    text = text_printable(scratch, text);
    prompt->candidates.count = 0;
    end_search();
    rl_end_of_history(1, 0);
    rl_replace_line(text, 1);
    rl_point = rl_end;
    using_history();
    arena_free(scratch);
}

Prompt *prompt_open(void) {
    if (!editor.queue) {
        start_readline();
    }
    Arena *arena = arena_new();
    Prompt *prompt = ARENA_NEW(arena, Prompt, 1);
    *prompt = (Prompt){.arena = arena,
                       .names_arena = arena_new(),
                       .outer_text = arena_copy(arena, rl_line_buffer, (size_t)rl_end)};
    prompt_set_text(prompt, "");
    return prompt;
}

void prompt_close(Prompt *prompt) {
    prompt_set_text(prompt, prompt->outer_text);
    arena_free(prompt->names_arena);
    arena_free(prompt->arena);
}

void prompt_set_names(Prompt *prompt, Names names) {
    arena_reset(prompt->names_arena);
    prompt->names = (Names){ARENA_NEW(prompt->names_arena, const char *, names.count), names.count};
    prompt->candidates = (Names){ARENA_NEW(prompt->names_arena, const char *, names.count), 0};
    for (size_t i = 0; i < names.count; i++) {
        prompt->names.items[i] = text_printable(prompt->names_arena, names.items[i]);
    }
}

const char *prompt_text(const Prompt *prompt) {
    (void)prompt;
    return rl_line_buffer;
}

Names prompt_candidates(const Prompt *prompt) {
    return prompt->candidates;
}

static void find_candidates(Prompt *prompt, const char *word, size_t length) {
    Names *found = &prompt->candidates;
    for (size_t i = 0; i < prompt->names.count; i++) {
        const char *name = prompt->names.items[i];
        const bool fits = strncmp(name, word, length) == 0 && (*name != ':' || *word == ':');
        if (fits && !text_is_among(name, found->items, found->count)) {
            found->items[found->count++] = name;
        }
    }
}

// Not readline's own, which cannot find the name at the end of a product such as 2mthe.
static void complete(Prompt *prompt) {
    const char *end = rl_line_buffer + rl_point, *word = end;
    while (word > rl_line_buffer && (isalnum((unsigned char)word[-1]) || strchr("_:", word[-1]))) {
        word--;
    }
    find_candidates(prompt, word, (size_t)(end - word));
    while (prompt->candidates.count == 0 && word + 1 < end && *word != ':') {
        word++;
        find_candidates(prompt, word, (size_t)(end - word));
    }
    const Names found = prompt->candidates;
    for (size_t at = (size_t)(end - word); found.count > 0 && found.items[0][at]; at++) {
        for (size_t i = 1; i < found.count; i++) {
            if (found.items[i][at] != found.items[0][at]) {
                return;
            }
        }
        rl_insert_text((char[]){found.items[0][at], '\0'});
    }
    prompt->candidates.count = found.count > 1 ? found.count : 0;
}

static void paste(const char *text) {
    Arena *scratch = arena_new();
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == '\n') {
        length--;
    }
    end_search();
    rl_insert_text(text_printable(scratch, arena_copy(scratch, text, length)));
    arena_free(scratch);
}

// Only keys that edit the line reach readline: others read files or expand ~name.
static bool is_editing_key(Event event) {
    if (event.has_alt) {
        return event.key > 0 && event.key < 0x80 && strchr("bcdflrtuy<>\177", (int)event.key);
    }
    return event.key >= ' ' ? event.key < PRESS_UP
                            : strchr("ABDEFGKMNPRSTUWY_", (int)event.key + '@') != NULL;
}

static void press(Event event) {
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        if (bindings[i].key == event.key) {
            end_search();
            feed(bindings[i].sequence);
        }
    }
    char bytes[6] = {PRESS_ESCAPE};
    if (!is_editing_key(event)) {
        return;
    }
    utf8proc_encode_char((utf8proc_int32_t)event.key, (utf8proc_uint8_t *)bytes + 1);
    if (event.key >= 0x80 && !is_searching()) {
        rl_insert_text(bytes + 1);
    } else {
        feed(event.has_alt ? bytes : bytes + 1);
    }
}

static PromptState take_line(Prompt *prompt) {
    editor.is_done = false;
    const char *line = editor.accepted;
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line && *line && !(last && text_equal(last->line, line))) {
        add_history(line);
    }
    using_history();
    prompt_set_text(prompt, line ? line : "");
    return line ? PROMPT_ENTERED : PROMPT_ENDED;
}

PromptState prompt_feed(Prompt *prompt, Event event) {
    if (event.kind != EVENT_KEY && event.kind != EVENT_PASTE) {
        return PROMPT_EDITING;
    }
    prompt->candidates.count = 0;
    if (event.kind == EVENT_PASTE) {
        paste(event.text);
    } else if (event.key == PRESS_CONTROL('d') && rl_end == 0) {
        return PROMPT_ENDED;
    } else if (event.key == PRESS_CONTROL('c')) {
        prompt_set_text(prompt, "");
    } else if (event.key == PRESS_ESCAPE) {
        end_search();
    } else if (event.key == PRESS_TAB) {
        end_search();
        complete(prompt);
    } else {
        press(event);
    }
    return editor.is_done ? take_line(prompt) : PROMPT_EDITING;
}

static TypedLine typed_line(const char *label) {
    return (TypedLine){is_searching() ? rl_display_prompt : label, rl_line_buffer,
                       (size_t)rl_point};
}

int prompt_height(const Prompt *prompt, Arena *scratch, const char *label, int width,
                  Charset charset) {
    (void)prompt;
    Cursor cursor = {0};
    return typed_line_layout(scratch, typed_line(label), width, charset, &cursor).height;
}

Cursor prompt_draw(const Prompt *prompt, Arena *scratch, Grid grid, const char *label) {
    (void)prompt;
    Cursor cursor = {0};
    const Grid rows =
        typed_line_layout(scratch, typed_line(label), grid.width, grid.charset, &cursor);
    const int top = cursor.y < grid.height ? 0 : cursor.y - grid.height + 1;
    grid_paste(grid, 0, 0, grid_part(rows, 0, top, grid.width, grid.height));
    return (Cursor){cursor.x, cursor.y - top};
}
