// The one place where files become text: UTF-8 with "\n" line ends, however they were saved.
#pragma once

#include "base/error.h"

enum {
    TEXTFILE_MAX_BYTES = 16 << 20
};

// A text and the name that errors give it.
typedef struct {
    const char *name;
    const char *text;
} Source;

// The path "-" is standard input.
bool textfile_read(Arena *arena, const char *path, Source *source, Error *error);

// Understands UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and takes other bytes
// as Windows-1252. No-break spaces become spaces. Refuses what is not text.
bool textfile_decode(Arena *arena, const char *bytes, size_t length, const char **text,
                     Error *error);
