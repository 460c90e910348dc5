#include "tui/course.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "draw/ascii.h"
#include "draw/typeset.h"
#include "tui/lab.h"

enum {
    WIDEST_TEXT = 88,
    LONGEST_LINE = 100000 // far past what the parser takes, so a cut line is always refused
};

typedef struct {
    Engine *engine;
    Arena *arena; // for one turn
    Charset charset;
    size_t key_count; // in the last scene
} Printer;

static void print_page(const Printer *printer, Page page) {
    const int width = terminal_width(stdout) - 1;
    if (page.count > 0) {
        putchar('\n');
        terminal_print(stdout,
                       page_layout(printer->arena, page, width < WIDEST_TEXT ? width : WIDEST_TEXT,
                                   printer->charset));
    }
}

static void print_line(const Printer *printer, const char *text, BlockKind kind) {
    Block block = {.kind = kind, .prose = prose_plain(printer->arena, text)};
    print_page(printer, (Page){&block, 1});
}

static void print_title(const Printer *printer, const Scene *scene) {
    const char *step = scene->step_count ? arena_format(printer->arena, ", step %zu of %zu",
                                                        scene->step, scene->step_count)
                                         : "";
    print_line(printer, arena_format(printer->arena, "== %s%s", scene->title, step), BLOCK_HEADING);
}

static void print_keys(const Printer *printer, const Scene *scene) {
    Text text = text_new(printer->arena);
    for (size_t i = 0; i < scene->key_count; i++) {
        const KeyHint *hint = &scene->keys[i];
        text_format(&text, "%s%s%s%s", i ? ", " : "(", hint->key, hint->does ? " " : "",
                    hint->does ? hint->does : "");
    }
    text_add(&text, ")");
    print_line(printer, text.chars, BLOCK_PARAGRAPH);
}

static void print_scene(const Printer *printer, const Scene *scene) {
    Lab *lab = scene->is_new_picture ? engine_lab(printer->engine) : NULL;
    if (scene->is_new_page && scene->kind != SCENE_REFERENCE) {
        print_title(printer, scene);
    }
    if (!scene->is_new_page) {
        print_page(printer, scene->reply);
    }
    // Before a new page, so that its question comes just above the prompt.
    if (lab) {
        putchar('\n');
        tui_lab_print(stdout, lab, printer->charset);
    }
    if (scene->is_new_page) {
        print_page(printer, scene->page);
        print_page(printer, scene->notes);
    }
    // The keys change when a question is settled.
    if (scene->is_new_page || scene->key_count != printer->key_count) {
        print_keys(printer, scene);
    }
}

// NULL at the end of the input. A pipe is echoed, so that the output reads as a dialogue.
static const char *ask(const Printer *printer, const char *label) {
    printf("\n%s%s> ", label, label[0] ? " " : "");
    if (fflush(stdout) != 0) {
        return NULL;
    }
    Text line = text_new(printer->arena);
    int byte = getchar();
    for (; byte != EOF && byte != '\n'; byte = getchar()) {
        if (byte != '\r' && line.length < LONGEST_LINE) {
            text_add_bytes(&line, &(char){(char)(byte ? byte : 1)}, 1);
        }
    }
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
        puts(text_for_charset(printer->arena, text_printable(printer->arena, line.chars),
                              printer->charset));
    } else if (byte == EOF) {
        putchar('\n');
    }
    return byte == EOF && line.length == 0 ? NULL : line.chars;
}

// Each command brings a new still. False at the end of the input.
static bool visit_lab(const Printer *printer, Lab *lab) {
    for (bool has_changed = true;;) {
        if (has_changed) {
            putchar('\n');
            tui_lab_print(stdout, lab, printer->charset);
            print_line(printer, "(set NAME = VALUE, plot EXPRESSION, Enter go back)",
                       BLOCK_PARAGRAPH);
        }
        const char *line = ask(printer, "lab");
        if (!line || !line[0] || text_equal(line, "q") || text_equal(line, ":back") ||
            text_equal(line, ":quit")) {
            return line && !text_equal(line, ":quit");
        }
        Error error = {0};
        has_changed = lab_command(lab, line, &error);
        if (!has_changed) {
            puts(text_for_charset(printer->arena, error_describe(printer->arena, &error),
                                  printer->charset));
        }
    }
}

void course_run_plain(Engine *engine, bool wants_ascii) {
    Printer printer = {.engine = engine, .arena = arena_new()};
    for (bool goes_on = true; goes_on && engine_scene(engine)->kind != SCENE_CLOSED;) {
        const Scene *scene = engine_scene(engine);
        arena_reset(printer.arena);
        printer.charset = terminal_charset(wants_ascii || scene->wants_ascii);
        if (scene->kind == SCENE_LAB) {
            goes_on = visit_lab(&printer, engine_lab(engine));
            engine_leave_lab(engine);
            continue;
        }
        print_scene(&printer, scene);
        printer.key_count = scene->key_count;
        const char *label = scene->kind == SCENE_STEP ? scene->label : "";
        const char *line = ask(&printer, typeset_text(printer.arena, label, printer.charset));
        goes_on = line != NULL;
        if (line) {
            engine_enter(engine, line);
        }
    }
    arena_free(printer.arena);
}
