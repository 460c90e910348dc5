// Laying out the prompt's line. Unlike prose, it keeps every space, so the cursor can stand on it.
#pragma once

#include "tui/prompt.h"

typedef struct {
    const char *label, *text;
    size_t point; // the bytes of `text` before the cursor
} TypedLine;

// Rows break between words where they can.
Grid typed_line_layout(Arena *arena, TypedLine line, int width, Charset charset, Cursor *cursor);
