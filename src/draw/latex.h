// The typesetter's reading of LaTeX. Groups and fonts dissolve into the row that holds them, so
// that a line can break anywhere.
#pragma once

#include "base/error.h"
#include "draw/symbols.h"

typedef struct Atom Atom;

typedef struct {
    Atom *atoms;
    size_t count;
} Row;

typedef enum {
    ATOM_GLYPH,
    ATOM_SCRIPTS,  // body, upper, lower
    ATOM_FRACTION, // upper, lower
    ATOM_ROOT,     // body, and its index in upper
    ATOM_ACCENT,   // body; the glyph holds the combining mark and the ASCII suffix
    ATOM_FENCED,   // body, between open and close
    ATOM_BRACED,   // body, and its label in lower
    ATOM_BOXED,    // body
    ATOM_MATRIX,   // cells, between open and close
    ATOM_ALIGNED,  // cells, flush right and flush left by turns
} AtomKind;

struct Atom {
    AtomKind kind;
    Glyph glyph;
    Row body, upper, lower;
    const Glyph *open, *close; // NULL for none
    Row *cells;                // row by row
    size_t rows, columns;
    int gap;        // columns asked for before it
    int depth;      // of the atoms within it
    bool is_spaced; // the source had white space before it
    bool is_small;  // a fraction that stays on the line
    bool is_bold, is_underlined;
};

// A gap this wide parts one formula from the next.
enum {
    LATEX_QUAD = 3
};

// Always gives something to show. The first fault goes in `error`, which starts as {0}.
Row latex_read(Arena *arena, const char *latex, Error *error);

// The role of a glyph, with or without scripts; anything else is an operand.
Role atom_role(const Atom *atom);
// Whether it is this glyph, with or without scripts.
bool atom_is(const Atom *atom, const char *unicode);
