// A line being typed: GNU readline's editing, history and completion, drawn on a grid. Readline
// has one line for the whole process, so only the newest open prompt may be used; closing it gives
// the one before its line back. No file or user name is ever completed or expanded.
#pragma once

#include "base/text.h"
#include "tui/terminal.h"

typedef struct Prompt Prompt;

// Call before the first prompt is opened, to keep every inputrc from being read.
void prompt_confine(void);

Prompt *prompt_open(void);
void prompt_close(Prompt *prompt);

// What Tab completes. The names are copied.
void prompt_set_names(Prompt *prompt, Names names);
// Replaces the line, with the cursor at its end.
void prompt_set_text(Prompt *prompt, const char *text);
// Valid until the prompt next changes. It has newlines only where they were pasted.
const char *prompt_text(const Prompt *prompt);
// The names that the last key, a Tab, could not choose between.
Names prompt_candidates(const Prompt *prompt);

typedef enum {
    PROMPT_EDITING,
    PROMPT_ENTERED, // the line has joined the history, and stays until prompt_set_text
    PROMPT_ENDED,   // Ctrl-D on an empty line
} PromptState;

// Takes keys and pastes, and ignores other events. Ctrl-C empties the line.
PromptState prompt_feed(Prompt *prompt, Event event);

typedef struct {
    int x, y;
} Cursor;

// The rows that the label and the line need at this width.
int prompt_height(const Prompt *prompt, Arena *scratch, const char *label, int width,
                  Charset charset);
// Draws the label and the line, wrapped, keeping the cursor in view. Returns its place in `grid`.
Cursor prompt_draw(const Prompt *prompt, Arena *scratch, Grid grid, const char *label);
