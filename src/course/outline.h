// The outline of a Markdown file: where its headings, rules and fenced blocks stand.
#pragma once

#include "base/textfile.h"

// The dialect in which lessons are written, as md4c's flags.
extern const unsigned outline_dialect;

typedef enum {
    LANDMARK_TITLE,   // a first-level heading
    LANDMARK_HEADING, // a second-level one
    LANDMARK_RULE,
    LANDMARK_FENCE, // one with words after its opening marks
} LandmarkKind;

typedef struct {
    LandmarkKind kind;
    Span whole;       // its lines
    const char *text; // of a heading, without markup
    Span info, body;  // of a fence
    bool is_closed;   // likewise
} Landmark;

typedef struct {
    Landmark *items;
    size_t count;
} Outline;

// In order. Those within lists and quotations are left out.
Outline outline_read(Arena *arena, const char *markdown);
