// What the parts of the typesetter share: typeset_atom.c and typeset_scripts.c set one atom,
// typeset_row.c spaces and breaks rows, and typeset_table.c sets matrices and aligned lines.
#pragma once

#include <limits.h>

#include "draw/box.h"
#include "draw/latex.h"

enum {
    UNBOUNDED = INT_MAX / 2
};

typedef struct {
    Arena *arena;
    Charset charset;
    bool is_flat;         // everything on one row
    bool is_script;       // no space around operators
    int width;            // to keep within, if at all possible
    bool *splits_product; // if not NULL, set when a line is broken between factors
} Setter;

static inline Setter setter_within(Setter setter, int width) {
    setter.width = setter.width == UNBOUNDED ? UNBOUNDED : width < 1 ? 1 : width;
    return setter;
}

static inline Setter setter_unbounded(Setter setter) {
    setter.width = UNBOUNDED;
    return setter;
}

static inline Setter setter_for_script(Setter setter) {
    setter.is_flat = setter.is_script = true;
    return setter_unbounded(setter);
}

static inline bool setter_is_ascii(Setter setter) {
    return setter.charset == CHARSET_ASCII;
}

static inline Setter setter_in_brackets(Setter setter) {
    return setter_within(setter, setter.width - (setter_is_ascii(setter) ? 4 : 2));
}

Box set_pair(Setter setter, Box left, Box right);
Box set_text(Setter setter, const char *unicode, const char *ascii);
Box set_atom(Setter setter, const Atom *atom);
Box set_scripts(Setter setter, const Atom *atom);
// In parentheses, unless it is one thing to the eye.
Box set_as_one(Setter setter, Row row);
// Either bracket may be NULL.
Box set_fenced(Setter setter, const Glyph *open, Box body, const Glyph *close, int padding);
Box set_parenthesised(Setter setter, Box body);
// Whether the atom is written on the line with a slash, or ends in something such as _c, so that
// it must be kept apart from its neighbours.
bool atom_is_slashed(Setter setter, const Atom *atom);
bool atom_has_loose_script(Setter setter, const Atom *atom);

Box set_row(Setter setter, Row row);
// As the rest of a line, so that a leading sign or relation has its space.
Box set_continuation(Setter setter, Row row);

Box set_matrix(Setter setter, const Atom *matrix);
Box set_aligned(Setter setter, const Atom *aligned);
