// The built program in a real terminal: tmux, on a socket of the test's own. There is one screen
// at a time, and it is closed when the test ends. A wait that fails ends the test and shows the
// screen.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

// Runs the program from the root of the checkout, under a shell with job control. `settings` are
// such as "TERM=vt100 LANG=C", on top of a UTF-8 xterm; `arguments` are read by the shell.
void screen_open(int width, int height, const char *settings, const char *arguments);
// Cuts the terminal off, as a dropped connection does.
void screen_hang_up(void);

// Each takes tmux's names, apart by spaces: "Up Up C-a Enter".
void screen_press(const char *keys);
void screen_type(const char *text);
// Types a line and presses Enter.
void screen_enter(const char *line);
void screen_paste(const char *text);
void screen_resize(int width, int height);

// What is on the screen now, as plain lines or with the escape sequences of its styles.
const char *screen_text(void);
const char *screen_styled_text(void);
// One of tmux's formats, such as "#{cursor_x}".
const char *screen_property(const char *format);
pid_t screen_program(void);

// These return the screen that ended the wait.
const char *screen_wait_for(const char *text);
const char *screen_wait_until_gone(const char *text);
const char *screen_wait_for_change(const char *before);
const char *screen_wait_until(bool (*is_met)(const char *screen, const char *text),
                              const char *text);
// Waits for the program to end, checks that it left the terminal as it found it, and returns its
// exit status.
int screen_wait_for_exit(void);
// Whether a process ends within the time that a wait may take.
bool screen_process_ends(pid_t process);
