// The course as a state machine with no input or output of its own. A view shows engine_scene,
// hands each typed line to engine_enter, and shows the scene again.
#pragma once

#include "draw/page.h"
#include "lab/lab.h"

typedef struct Engine Engine;
typedef struct Progress Progress;

// `progress` may be NULL, and then nothing is stored. The engine is closed until one of the
// functions below has given it a scene.
Engine *engine_new(Progress *progress);
void engine_free(Engine *engine);

// A bundled lesson or exercise by number or name, or a lesson's file, where it was left.
bool engine_open(Engine *engine, const char *name, Error *error);
// A lesson held in memory, which is copied. Its progress is stored under `id`.
bool engine_open_source(Engine *engine, const char *id, Source source, Error *error);
// The lesson made from a system, named as for system_load. With a NULL `route`, the learner is
// asked for one if more than one applies.
bool engine_open_system(Engine *engine, const char *name, const char *route, Error *error);
// Where the learner left off: the first lesson for a newcomer, the menu if that one was finished.
void engine_resume(Engine *engine);
void engine_show_menu(Engine *engine);
// The questions that were skipped or shown, or else solved ones on other systems. False, changing
// nothing, if there are none.
bool engine_review(Engine *engine);
extern const char engine_nothing_to_review[];

typedef enum {
    SCENE_STEP,      // a page of a lesson, with or without a question
    SCENE_MENU,      // `rows` holds the choice
    SCENE_REFERENCE, // :help or :symbols; an empty line goes back
    SCENE_LAB,       // show engine_lab in full, then call engine_leave_lab
    SCENE_CLOSED,    // the learner has quit
} SceneKind;

typedef struct {
    const char *key;  // "Enter", "?", ":skip"
    const char *does; // "check", "hint"; NULL where the key says it
} KeyHint;

typedef enum {
    STANDING_NEW,
    STANDING_BEGUN,
    STANDING_FINISHED, // seen to the end, with questions left for review
    STANDING_MASTERED, // every question answered
} Standing;

typedef struct {
    // What to give engine_enter to open it: "3", "2.28", "review". NULL for a part's heading.
    const char *line;
    const char *title;  // plain text, as are the next two
    const char *state;  // "25 min", "4 of 12", "done"
    const char *detail; // the exercises that it prepares for; may be empty
    Standing standing;
} MenuRow;

// Valid until the next call that takes a non-const engine, engine_lab apart.
typedef struct {
    SceneKind kind;
    const char *title;       // "1. The spherical pendulum"
    size_t step, step_count; // from 1; both 0 outside a lesson

    // A full screen shows `page` with `notes` beneath, keeping the end of the notes in view. A
    // line mode prints both when `is_new_page`, and otherwise only `reply`.
    Page page;
    Page notes; // the hints, working and rows so far, the solution, and last the latest reply
    Page reply; // what the last line brought about; part of `notes`
    bool is_new_page;
    bool is_help;        // so that a view can add its own keys
    bool is_new_picture; // engine_lab has changed, so a line mode prints a still of it
    bool wants_ascii;    // the remembered setting, which :ascii and :unicode change

    const char *label; // for the prompt, in LaTeX: "S =", "\text{row 2:}"; may be empty
    const char *input; // what the prompt should hold: a wrong answer or row to mend, or ""
    KeyHint *keys;     // the most useful first, so drop from the end to fit
    size_t key_count;

    MenuRow *rows; // the menu's `page` lists these too, for a line mode
    size_t row_count;
    size_t suggested_row; // the one that an empty line opens
} Scene;

const Scene *engine_scene(const Engine *engine);

// An answer, a line of working, an empty line to go on, "?" or a command such as ":skip". What it
// changes is on disk by the time this returns.
void engine_enter(Engine *engine, const char *line);

// Half-typed input in LaTeX, or NULL where there is nothing to show. Cheap enough for each key.
const char *engine_preview(Arena *arena, const Engine *engine, const char *typed);
// The names and the commands (with their colons) that Tab completes.
Names engine_names(Arena *arena, const Engine *engine);

// The picture beside the page, or NULL. The engine owns it: ask again after each engine_enter.
// In SCENE_LAB it is never NULL, and already runs the learner's last wrong equations, if any.
Lab *engine_lab(Engine *engine);
void engine_leave_lab(Engine *engine);
