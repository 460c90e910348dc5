// The action lab: a path between fixed ends, bent by keys or by a typed variation, and the value
// of the functional on it. The path is always a base plus a size times a bump.
#pragma once

#include "lab/run.h"

typedef struct Action Action;

// Whether a mechanical system's motion makes an action stationary, as it stands.
bool action_suits(const Bench *bench, Error *error);
// A mechanical system's ends are those of its true motion from the start, over `duration`.
Action *action_new(Bench *bench, Dynamics *dynamics, double duration);
// Accepts NULL.
void action_free(Action *action);

// After a change of values. What was typed is kept.
void action_forget(Action *action);
// Needed before anything below.
bool action_prepare(Action *action, bool for_race, Error *error);

bool action_set_duration(Action *action, double duration, Error *error);
bool action_set_base(Action *action, const Field *field, Error *error);
bool action_set_bump(Action *action, const Field *field, Error *error);
bool action_add_rival(Action *action, const Field *field, Error *error);
void action_clear(Action *action);

// Stops the size from changing by itself.
void action_take_hold(Action *action);
void action_move_handle(Action *action, int by);
void action_bend(Action *action, int by);
void action_resize(Action *action, int by);
// The path glides to a stationary one over the next seconds.
bool action_relax(Action *action, Error *error);

bool action_is_moving(const Action *action);
void action_advance(Action *action, double seconds);
// For a still: ends any gliding, and puts the race at a telling moment.
void action_finish(Action *action);

Figure action_path_figure(Arena *arena, Action *action);
Figure action_bump_figure(Arena *arena, Action *action);
Figure action_race_figure(Arena *arena, Action *action);
// The value on the path, against the stationary one.
const char *action_remark(Arena *arena, Action *action);
const char *action_describe_bump(Arena *arena, Action *action);
// The curves in the order of their values.
const char *action_ranking(Arena *arena, Action *action);
