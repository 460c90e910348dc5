// The shape of one line of a sheet, such as "- Ex. 2.28 (EOM): ...", whatever its names stand for.
#pragma once

#include <stdbool.h>

#include "base/arena.h"

typedef struct {
    const char *number; // "2.28", or NULL
    bool is_announced;  // the number follows a word such as "Exercise"
    const char *name;   // all before a colon, or with no colon the first word; may be empty
    bool has_colon;
    size_t length; // bytes before the answer
} Heading;

Heading heading_read(Arena *arena, const char *line);
