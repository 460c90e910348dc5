// The scrolling pane of a lesson: the page, the notes on it, and what is being typed.
#pragma once

#include "course/engine.h"

typedef enum {
    FOLLOW_NOTHING, // stay where the learner scrolled to
    FOLLOW_REPLY,   // show the latest reply from its start, or at least its verdict
    FOLLOW_TYPING,  // show the end
} Follow;

typedef struct {
    Arena *arena; // of `text`
    Page page, notes, reply;
    Follow follow;
    int top; // the first row shown

    // The layout, kept until the content, the width or the character set changes.
    Grid text;
    int question_top, question_height, reply_top, verdict_height;

    // As last drawn.
    int height;
    bool has_more_above, has_more_below;
} Reading;

// The pages must last until they are next set.
void reading_set(Reading *reading, Page page, Page notes, Page reply);
// The rows that the text needs at this width.
int reading_length(Reading *reading, int width, Charset charset);
// `preview` goes after the text. While a reply or the typing is followed, the question stays too.
void reading_draw(Reading *reading, Grid grid, Grid preview);
void reading_scroll(Reading *reading, int rows);
// Whole screens, less a little overlap.
void reading_turn(Reading *reading, int screens);
