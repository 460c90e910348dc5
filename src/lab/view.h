// The ways of looking at a lab. Each makes a figure of the present moment.
#pragma once

#include "lab/lab.h"
#include "lab/run.h"

typedef enum {
    VIEW_SCENE,
    VIEW_FORCES,
    VIEW_TIME,
    VIEW_PHASE,
    VIEW_GRAPH,
    VIEW_POTENTIAL,
    VIEW_EQUILIBRIA,
    VIEW_PATH,
    VIEW_BUMP,
    VIEW_RACE,
} ViewKind;

typedef struct Landscape Landscape;
typedef struct Branches Branches;

typedef struct {
    const char *name;
    ViewKind kind;
    bool is_asked; // by the picture or the learner, rather than offered
    Probe *probes;
    size_t probe_count;
    Sweep sweep;
    Landscape *landscape;
    Branches *branches;
} View;

// Adds the views that the system allows. Those that take work are prepared when first shown.
void views_offer(Lab *lab);
// Takes the place of the view of that name, unless the picture asked for that one too.
void views_add(Lab *lab, View view);
// NULL if there is none.
View *views_find(const Lab *lab, const char *name);
// Picks the coordinates for the time plot and the phase portrait, where none were asked for.
void views_choose_coordinates(Lab *lab);
// After a change of values, or before the lab is freed.
void views_forget(Lab *lab);

bool view_prepare(Lab *lab, View *view, Error *error);
bool view_is_of_paths(const View *view);
// For a view that has been prepared.
Figure view_figure(Arena *arena, Lab *lab, const View *view);

// charts.c
Figure chart_time(Arena *arena, const Lab *lab, const View *view);
Figure chart_phase(Arena *arena, const Lab *lab, const View *view);
Figure chart_graph(Arena *arena, const Lab *lab, const View *view);

// landscape.c
bool landscape_prepare(Lab *lab, View *view, Error *error);
Figure landscape_figure(Arena *arena, const Lab *lab, const View *view);

// branches.c
bool branches_prepare(Lab *lab, View *view, Error *error);
Figure branches_figure(Arena *arena, const Lab *lab, const View *view);
const char *branches_describe(Arena *arena, const View *view);
// Accepts NULL.
void branches_free(Branches *branches);
