// The terminal: what it can show, the full screen with its one event loop, and plain printing.
#pragma once

#include <stdio.h>

#include "draw/grid.h"

// Takes up the locale's character set. Unicode unless `wants_ascii` or the locale rules it out.
Charset terminal_charset(bool wants_ascii);

// The columns to lay out for when printing to `stream`: the terminal's, else $COLUMNS, else 80.
int terminal_width(FILE *stream);
// Prints the rows. Styles are used only on a terminal that has them, and colour not under NO_COLOR.
void terminal_print(FILE *stream, Grid grid);

typedef struct Terminal Terminal;

// Takes over the screen; one may be open at a time. NULL when standard input or output is not a
// terminal that can place its cursor, so that the caller falls back on plain printing.
Terminal *terminal_open(Charset charset);
void terminal_close(Terminal *terminal);
void terminal_set_charset(Terminal *terminal, Charset charset);

// A blank grid the size of the screen, and an arena to draw with. Both last until the next call.
Grid terminal_begin_frame(Terminal *terminal, Arena **scratch);
// Shows that grid. A cursor outside it, such as at -1, -1, is hidden.
void terminal_show(Terminal *terminal, int cursor_x, int cursor_y);

// A key is a Unicode character, a control code such as PRESS_CONTROL('c'), or one of these.
enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\r',
    PRESS_ESCAPE = 0x1b,
    PRESS_BACKSPACE = 0x7f,
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_WORD_LEFT,
    PRESS_WORD_RIGHT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_DELETE,
    PRESS_BACK_TAB,
    PRESS_F1,
    PRESS_F2,
    PRESS_F3,
    PRESS_F4,
};
#define PRESS_CONTROL(letter) ((uint32_t)(letter) % 32U)

typedef enum {
    EVENT_KEY,
    EVENT_PASTE,
    EVENT_FRAME,  // time to advance an animation
    EVENT_RESIZE, // also after Ctrl-Z and Ctrl-L, which are dealt with here: just draw again
    EVENT_CLOSED, // a hang-up or a request to end; every later wait returns it too
} EventKind;

typedef struct {
    EventKind kind;
    uint32_t key;
    bool has_alt;
    const char *text; // pasted: printable, with its newlines; lasts until the next wait
    double seconds;   // since the last frame, at most a quarter of a second
} Event;

// Sleeps until something happens. Keys come before frames, which come only if `is_animating`, and
// less often while the link is still busy with the last one.
Event terminal_wait(Terminal *terminal, bool is_animating);
// Whether more keys are waiting already, so that drawing can be put off.
bool terminal_has_input(Terminal *terminal);
