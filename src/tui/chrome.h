// What surrounds the text on the lesson screen: the title, the rules and the line of keys.
#pragma once

#include "course/engine.h"

// One line of any text, ending in an ellipsis if it does not fit. Returns the columns taken.
int chrome_write(Arena *arena, Grid line, const char *text, Style style);
int chrome_width(Arena *arena, const char *text, Charset charset);

void chrome_title(Arena *arena, Grid line, const Scene *scene);
// A cue, which may be NULL, is set into the rule so that it ends at column `cue_end`.
void chrome_rule(Arena *arena, Grid line, const char *cue, int cue_end);
// Joins the rules in the grid's first and last rows.
void chrome_divider(Grid grid, int x, bool has_top_rule);
// As many as fit, from the first.
void chrome_keys(Arena *arena, Grid line, const KeyHint *keys, size_t count);
void chrome_candidates(Arena *arena, Grid line, Names names);
