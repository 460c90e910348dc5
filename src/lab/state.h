// The inside of a Lab.
#pragma once

#include "lab/action.h"
#include "lab/lab.h"
#include "lab/scene.h"
#include "lab/view.h"
#include "mechanics/modes.h"

#define LIVE_TOLERANCE 1e-10

enum {
    MOST_SHOWN = 3
};

// One of the starts that a picture goes through in turn.
typedef struct {
    const char *label;
    Assignments values;
    size_t mode; // from 1; 0 for none
} Case;

// The first three are chosen by a rehearsal, unless they were given.
typedef struct {
    double span, speed, until;
    bool has_span, has_speed, has_until;
    bool is_paused;
    double rested; // seconds spent at the end, before starting over
} Pace;

typedef struct {
    Probe value, power; // the energy function and its rate on the true motion
    bool is_known, is_conserved;
    double scale;
} Energy;

struct Lab {
    Arena *arena;
    Bench *bench;
    const Layout *layout;
    Firmness *firmness;
    double *first_values; // the start as the lab was opened
    bool is_open;         // false while its picture is being read

    Run runs[MOST_RUNS];
    size_t run_count;
    Run rehearsal; // the first run ahead of time, roughly, for choosing scales
    Matrix drive;  // prescribed motion, as equations; empty for none
    Pace pace;
    Energy energy;
    Statics *statics;

    Scene *scene;
    Action *action; // NULL until it is needed
    View *views;
    size_t view_count, view;
    size_t *shown; // the views in the side picture
    size_t shown_count;

    Case *cases;
    size_t case_count, present_case;
    size_t *knobs; // entries of the start; the first `featured` were named by `vary`
    size_t knob_count, featured, knob;

    Error notice;
    Error complaint; // about the last key
    int help_page;   // from 1; 0 while the help is closed
    bool has_more_help;
};

// When a command runs, as a picture is read.
typedef enum {
    PHASE_VALUES, // before there is any motion
    PHASE_VIEWS,
    PHASE_PATHS,
    PHASE_CHOICE,
    PHASE_LIVE, // typed only
} Phase;

typedef bool LabRunner(Lab *lab, const Field *field, Error *error);

typedef struct {
    const char *name;
    Phase phase;
    LabRunner *run;
    const char *example; // of what follows the name; NULL if nothing does
} LabCommand;

// Ends with {0}.
extern const LabCommand lab_commands[];

// view_commands.c
LabRunner view_command_draw, view_command_arrow, view_command_turn, view_command_plot,
    view_command_phase, view_command_graph, view_command_equilibria, view_command_show;

// lab.c
// Makes the action lab, if it has not been made and the system allows it.
Action *lab_action(Lab *lab, Error *error);
// The indices of the views for the side picture or a still: one at least.
size_t lab_shown(const Lab *lab, size_t shown[MOST_SHOWN]);

// pace.c
bool lab_is_variational(const Lab *lab);
bool lab_make_first_run(Lab *lab, Error *error);
// Runs ahead from the start, and fits the pace and the scales to what happens.
bool lab_rehearse(Lab *lab, Error *error);
void lab_restart(Lab *lab);
// Takes up new values for the start: at once for parameters, by restarting for the rest.
bool lab_change(Lab *lab, Assignments values, Error *error);
bool lab_adopt(Lab *lab, const double *start, bool restarts, Error *error);
// Moves every run on to a time, within a number of steps for each.
void lab_run_to(Lab *lab, double time, size_t steps);
// About as many steps as can be taken in this many seconds.
size_t lab_steps_in(const Lab *lab, double seconds);

// starts.c
Statics *lab_statics(Lab *lab, Error *error);
bool lab_enter_case(Lab *lab, Case chosen, Error *error);
void lab_next_case(Lab *lab);
void lab_remove_run(Lab *lab, size_t index);
bool lab_add_equations(Lab *lab, const Field *field, const char *label, bool are_learners,
                       Error *error);
bool lab_add_twin(Lab *lab, Assignments changes, const char *label, Error *error);
// Where a run begins.
bool lab_start_of(const Lab *lab, const Run *run, double *snapshot, Error *error);

// status.c
typedef struct {
    const char *text; // empty for nothing
    Ink ink;
} Remark;

// What most needs saying: a failure, how the runs compare, or the latest news.
Remark lab_remark(Arena *arena, const Lab *lab);
// The energy's drift and the constraints' error.
const char *lab_accuracy(Arena *arena, const Lab *lab);
// "l = 1 m", from the start.
const char *lab_value_text(Arena *arena, const Lab *lab, size_t index);
// The values that the picture features, or its present case.
const char *lab_caption(Arena *arena, const Lab *lab);
// A sentence on the paths, if the view is of them; else empty.
const char *lab_path_remark(Arena *arena, const Lab *lab, const View *view);

// keys.c
// The keys that matter in the present view, as many as fit the width.
const char *lab_key_line(Arena *arena, const Lab *lab, int width, Charset charset);
// Every key and the main commands, in lines.
Names lab_help(Arena *arena, const Lab *lab);

// layout.c
// The views of lab_shown, abreast or stacked as the grid allows, or else the present one alone.
void lab_draw_views(Arena *arena, Lab *lab, Grid grid);
