// The spelling of names, and what to say about one that is not known.
#pragma once

#include "notation/glyphs.h"
#include "notation/scope.h"

// A canonical name, built glyph by glyph. Start it as {0}.
typedef struct {
    char text[NAME_MAX_BYTES + 1];
    size_t length;
} Spelling;

// Adds a letter, digit or underscore. False if there is no room, or if the name would come out as
// a Greek letter that was not typed: b and η are not beta.
bool spelling_add(Spelling *spelling, Glyph glyph);
// All of the glyphs, with any primes moved to the end.
char *name_of_glyphs(Arena *arena, const Glyph *glyphs, size_t count);

// `part` is the one unknown name in the run of letters `word`, or NULL. Returns false.
bool name_unknown(const Scope *scope, const char *word, const char *part, Span span, Error *error);
