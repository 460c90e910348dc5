#include "tui/terminal.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tui/abilities.h"
#include "tui/input.h"
#include "tui/signals.h"

#define PASTE_MARKERS_ON "\033[?2004h"
#define PASTE_MARKERS_OFF "\033[?2004l"

// In seconds. A wake-up that is later than `tolerable_delay` shows that the machine is busy.
static const double shortest_interval = 1.0 / 30, longest_step = 0.25, tolerable_delay = 0.004;

struct Terminal {
    Arena *arena, *frame_arena, *shown_arena;
    SCREEN *screen;
    Charset charset;
    short plain_pair;
    Grid frame;
    Grid shown; // what ncurses holds; empty when that is not known
    Input input;
    int signals;
    double last_frame; // 0 while nothing moves
    double frame_interval;
    bool owes_receipt, needs_redraw, is_ending;
};

static void send(const char *sequence) {
    fputs(sequence, stdout);
    fflush(stdout);
}

// Gives the pair for plain text. To return to pair 0, ncurses resets every attribute at some
// length, so another with the same colours is better.
static short start_colours(void) {
    if (!terminal_abilities().colours || start_color() != OK || use_default_colors() != OK) {
        return 0;
    }
    for (int ink = INK_PLAIN + 1; ink < INK_COUNT; ink++) {
        init_pair((short)ink, ink_colour((Ink)ink, terminal_abilities().colours), -1);
    }
    return init_pair(INK_COUNT, -1, -1) == OK ? INK_COUNT : 0;
}

Terminal *terminal_open(Charset charset) {
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO) || !terminal_abilities().name) {
        return NULL;
    }
    // First, because ncurses takes any signal that has no handler.
    const int signals = signals_catch(PASTE_MARKERS_OFF "\033[0m\033[?25h\033[?1049l\r\n");
    if (signals < 0) {
        return NULL;
    }
    fflush(stdout);
    use_env(FALSE); // An exported LINES or COLUMNS would pin the size.
    use_tioctl(TRUE);
    SCREEN *screen = newterm(terminal_abilities().name, stdout, stdin);
    if (!screen) {
        signals_release();
        return NULL;
    }
    raw();
    noecho();
    nonl();
    typeahead(-1);
    const short plain_pair = start_colours();
    // Until it has been left and entered again, ncurses flushes after every move of the cursor.
    endwin();
    refresh();
    send(PASTE_MARKERS_ON);
    Arena *arena = arena_new();
    Terminal *terminal = ARENA_NEW(arena, Terminal, 1);
    *terminal = (Terminal){.arena = arena,
                           .frame_arena = arena_new(),
                           .shown_arena = arena_new(),
                           .screen = screen,
                           .charset = charset,
                           .plain_pair = plain_pair,
                           .input.arena = arena_new(),
                           .signals = signals,
                           .frame_interval = shortest_interval};
    return terminal;
}

static void step_out(Terminal *terminal) {
    input_settle(&terminal->input);
    send(PASTE_MARKERS_OFF);
    erase(); // A terminal with one screen would otherwise keep half a lesson above the shell.
    refresh();
    endwin();
}

void terminal_close(Terminal *terminal) {
    step_out(terminal);
    delscreen(terminal->screen);
    clearerr(stdout);
    signals_release();
    arena_free(terminal->input.arena);
    arena_free(terminal->frame_arena);
    arena_free(terminal->shown_arena);
    arena_free(terminal->arena);
}

void terminal_set_charset(Terminal *terminal, Charset charset) {
    terminal->charset = charset;
}

Grid terminal_begin_frame(Terminal *terminal, Arena **scratch) {
    arena_reset(terminal->frame_arena);
    if (scratch) {
        *scratch = terminal->frame_arena;
    }
    terminal->frame = grid_new(terminal->frame_arena, COLS, LINES, terminal->charset);
    return terminal->frame;
}

static void show_cell(const Terminal *terminal, const Cell *cell, int x, int y) {
    const Style style = cell->style;
    const bool has_colour = ink_colour(style.ink, terminal_abilities().colours) >= 0;
    const attr_t attributes = (style.bold ? A_BOLD : 0) | (style.italic ? A_ITALIC : 0) |
                              (style.underline ? A_UNDERLINE : 0) |
                              (style.reverse ? A_REVERSE : 0) |
                              (style.ink == INK_FAINT && !has_colour ? A_DIM : 0);
    const wchar_t text[] = {cell->code < ' ' ? L' ' : (wchar_t)cell->code, (wchar_t)cell->mark, 0};
    // Some terminals cannot underline or dim in any pair but 0.
    const int pair = has_colour ? (int)style.ink : attributes ? 0 : terminal->plain_pair;
    cchar_t character;
    if (setcchar(&character, text, attributes, (short)pair, NULL) == OK) {
        mvadd_wchnstr(y, x, &character, 1);
    }
}

void terminal_show(Terminal *terminal, int cursor_x, int cursor_y) {
    const Grid frame = terminal->frame;
    if (terminal->shown.width != frame.width || terminal->shown.height != frame.height) {
        erase();
        arena_reset(terminal->shown_arena);
        terminal->shown = grid_new(terminal->shown_arena, frame.width, frame.height, frame.charset);
    }
    for (int y = 0; y < frame.height; y++) {
        const Cell *row = grid_cell(frame, 0, y);
        Cell *shown = grid_cell(terminal->shown, 0, y);
        for (int x = 0; x < frame.width; x++) {
            if (memcmp(&row[x], &shown[x], sizeof *row) != 0) {
                shown[x] = row[x];
                show_cell(terminal, row[x].code ? &row[x] : &(Cell){0}, x, y);
            }
        }
    }
    const bool has_cursor = grid_cell(frame, cursor_x, cursor_y) != NULL;
    move(has_cursor ? cursor_y : LINES - 1, has_cursor ? cursor_x : 0);
    const bool is_hidden = curs_set(has_cursor) != ERR && !has_cursor;
    leaveok(stdscr, is_hidden);
    refresh();
    if (terminal->owes_receipt) {
        terminal->owes_receipt = false;
        input_ask_receipt(&terminal->input);
    }
}

static void start_afresh(Terminal *terminal) {
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0) {
        resize_term(size.ws_row, size.ws_col);
    }
    clearok(curscr, TRUE);
    terminal->shown = (Grid){0};
    terminal->needs_redraw = true;
}

static void resume(Terminal *terminal) {
    reset_prog_mode();
    send(PASTE_MARKERS_ON);
    start_afresh(terminal);
}

static void suspend(Terminal *terminal) {
    step_out(terminal);
    signals_suspend();
    resume(terminal);
}

static void take_signals(Terminal *terminal) {
    for (char number = 0; read(terminal->signals, &number, 1) == 1;) {
        if (number == SIGWINCH) {
            start_afresh(terminal);
        } else if (number == SIGTSTP) {
            suspend(terminal);
        } else if (number == SIGCONT) {
            resume(terminal);
        } else {
            terminal->is_ending = true;
            terminal->input.is_closed |= number == SIGHUP;
        }
    }
}

// Until input, a signal, or the deadline.
static void sleep_until(Terminal *terminal, double deadline) {
    struct pollfd sources[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                               {.fd = terminal->signals, .events = POLLIN}};
    const int wait = isinf(deadline) ? -1 : (int)ceil(1000 * fmax(0, deadline - clock_seconds()));
    if (poll(sources, COUNT_OF(sources), wait) <= 0) {
        return;
    }
    if (sources[0].revents & POLLIN) {
        input_read(&terminal->input);
    } else if (sources[0].revents) {
        terminal->input.is_closed = true;
    }
    if (sources[1].revents) {
        take_signals(terminal);
    }
}

static bool take_key(Terminal *terminal, Event *event) {
    if (!input_take(&terminal->input, event)) {
        return false;
    }
    if (event->key == PRESS_CONTROL('z')) {
        suspend(terminal);
    } else if (event->key == PRESS_CONTROL('l')) {
        start_afresh(terminal);
    }
    return !terminal->needs_redraw;
}

// With a whole class on one machine, pictures slow down quickly and recover slowly, so that the
// processor stays free for verdicts.
static void adapt_pace(Terminal *terminal, double delay) {
    const double interval = terminal->frame_interval * (delay > tolerable_delay ? 1.4 : 0.97);
    terminal->frame_interval = fmin(fmax(interval, shortest_interval), longest_step);
}

Event terminal_wait(Terminal *terminal, bool is_animating) {
    Input *input = &terminal->input;
    terminal->last_frame = !is_animating              ? 0
                           : terminal->last_frame > 0 ? terminal->last_frame
                                                      : clock_seconds();
    for (bool has_looked = false; !input->is_closed && !terminal->is_ending; has_looked = true) {
        Event event = {0};
        if (!terminal->needs_redraw && take_key(terminal, &event)) {
            return event;
        }
        if (terminal->needs_redraw) {
            terminal->needs_redraw = false;
            return (Event){.kind = EVENT_RESIZE};
        }
        const double now = clock_seconds();
        const double due = is_animating ? fmax(terminal->last_frame + terminal->frame_interval,
                                               input_link_busy_until(input))
                                        : INFINITY;
        if (has_looked && now >= due) {
            const double moment = now - due < tolerable_delay ? due : now;
            event = (Event){.kind = EVENT_FRAME,
                            .seconds = fmin(moment - terminal->last_frame, longest_step)};
            terminal->last_frame = moment;
            terminal->owes_receipt = true;
            return event;
        }
        sleep_until(terminal, fmin(due, input_deadline(input)));
        if (now < due && clock_seconds() >= due) {
            adapt_pace(terminal, clock_seconds() - due);
        }
    }
    return (Event){.kind = EVENT_CLOSED};
}

bool terminal_has_input(Terminal *terminal) {
    // A sequence may turn out to be no key at all, and then nothing would prompt the drawing.
    const Input *input = &terminal->input;
    return input->start < input->end && input->bytes[input->start] >= ' ';
}
