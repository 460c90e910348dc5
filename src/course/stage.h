// The system about which a passage or a question speaks, made only when it is first needed.
#pragma once

#include "course/lesson.h"
#include "lab/lab.h"

// Start it with its first three members.
typedef struct {
    Arena *arena;
    const Fields *block; // a `system` block; NULL for none
    Fields extra;        // those that are system keys are added to it
    System *system;
} Stage;

System *stage_system(Stage *stage, Error *error);
// Whether its system is just its block's, with nothing added.
bool stage_is_plain(const Stage *stage);
// A `system` block that only names a bundled system or a file.
const Fields *stage_block_from(Arena *arena, const Field *name);

System *picture_system(Arena *arena, const Setting *picture, Error *error);
// The lab that a `picture` block asks for. It must be freed before the arena is.
Lab *picture_open(Arena *arena, const Setting *picture, Error *error);
