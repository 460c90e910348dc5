// The lesson screen's state, and its drawing. course_screen.c changes it as keys come.
#pragma once

#include "tui/chooser.h"
#include "tui/prompt.h"
#include "tui/reading.h"

typedef struct {
    Engine *engine;
    Prompt *prompt;
    Reading reading;
    Chooser chooser;
    const char *preview;   // of the line on the prompt, in LaTeX; NULL for none
    bool is_preview_stale; // the line cannot be read just now, so this is how it last stood
    bool hides_picture;
} Desk;

typedef struct {
    Cursor cursor;
    bool shows_picture;
} Drawn;

Drawn desk_draw(Desk *desk, Arena *arena, Grid screen);
// Whether Enter on an empty line should turn the page rather than go on past unread text.
bool desk_has_unread(const Desk *desk);

// The keys that stand for commands. NULL for any other key.
const char *desk_command_of(uint32_t key);
// What :help says of the screen itself.
void desk_add_help(Arena *arena, Page *page);
