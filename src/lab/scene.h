// What a system looks like: its bodies, and the rods, springs, wires and arrows among them. These
// come from `draw` hints, and from what the positions, constraints and potential show.
#pragma once

#include "lab/run.h"

typedef struct Scene Scene;

Scene *scene_new(Bench *bench);
// One hint, such as "rod 1 to [0, 0]"; see man/dalembert-lab.7.
bool scene_add_hint(Scene *scene, const Field *hint, Error *error);
// The same as a hint "arrow ...".
bool scene_add_arrow(Scene *scene, const Field *field, Error *error);
// Prepares the arrows of the applied and the constraint forces.
bool scene_add_forces(Scene *scene, const Run *rehearsal, Error *error);

// Frames the scene about a rehearsal of its motion. Needed after any change, before drawing.
void scene_fit(Scene *scene, const Run *rehearsal);
// If the bodies run away in the rehearsal, the time by which the best has been seen; else infinity.
double scene_escape_time(const Scene *scene, const Run *rehearsal);

// When the rehearsal first breaks a `while` hint; infinity if it never does.
double scene_limit_time(const Scene *scene, const Run *rehearsal);

bool scene_is_empty(const Scene *scene);
bool scene_is_spatial(const Scene *scene);
// In degrees: round the upward axis, and above the horizon.
void scene_look_from(Scene *scene, double azimuth, double elevation);
void scene_turn(Scene *scene, double azimuth, double elevation);

// The first run is drawn whole, and the others as its ghosts. Trails last for about `span`.
Figure scene_figure(Arena *arena, const Scene *scene, const Run *runs, size_t run_count,
                    double span, bool shows_forces);
