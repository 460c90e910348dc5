// A live experiment on a system: its motion, the views of it and their controls; see
// man/dalembert-lab.7. It does no input or output, and keeps its own copy of every value.
#pragma once

#include "draw/grid.h"
#include "mechanics/system.h"

typedef struct Lab Lab;

// Whether a picture block may have this key.
bool lab_is_key(const char *key);
// `picture` holds the fields of a lesson's picture block, or none for the system's usual views.
// Keys that are not the lab's are ignored, and an error is placed in the field at fault. The
// system must outlive the lab.
Lab *lab_new(const System *system, Fields picture, Error *error);
// Accepts NULL.
void lab_free(Lab *lab);

// Moves on by `seconds` of the clock on the wall. The work done in one call is bounded.
void lab_advance(Lab *lab, double seconds);
// False while lab_advance would change nothing, so that no frames are needed.
bool lab_is_moving(const Lab *lab);

// Both fill a blank grid of any size. The side picture suits about 30 by 19 cells; the full lab
// has its own title and key lines, and suits 40 by 11 and up.
void lab_draw_picture(Lab *lab, Grid grid);
void lab_draw_full(Lab *lab, Grid grid);
// For the plain mode: runs from the start for a fitting time, draws the result once on a blank
// grid (72 by 18 suits), and returns the sentences that say what it shows.
const char *lab_draw_still(Arena *arena, Lab *lab, Grid grid);
// The present view after such a run, as an SVG document. NULL if the view cannot be made.
const char *lab_svg(Arena *arena, Lab *lab, Error *error);

// Any other key is given as its character.
enum {
    LAB_KEY_LEFT = -1,
    LAB_KEY_RIGHT = -2,
    LAB_KEY_UP = -3,
    LAB_KEY_DOWN = -4,
    LAB_KEY_BACK_TAB = -5,
};

// Returns NULL, or for a key that asks for typing, the start of a command to put on the prompt.
const char *lab_press(Lab *lab, int key);
// While it does, any key closes the help.
bool lab_shows_help(const Lab *lab);
// A typed line such as "set l = 2", "l = 2" or "plot theta'", with or without a leading colon.
// The error is placed in the line. After an error the lab is as it was.
bool lab_command(Lab *lab, const char *line, Error *error);
// The commands and the system's names, for completion.
Names lab_names(Arena *arena, const Lab *lab);

// Restarts with the learner's equations of motion running beside the true ones. The error says
// why they cannot be read or run.
bool lab_compare(Lab *lab, const char *equations, Error *error);
