// Splitting a run of letters, such as mglsinθ or m1x1dot, into names, functions and marks.
#pragma once

#include "notation/scope.h"
#include "notation/vocabulary.h"

enum {
    RUN_MAX_GLYPHS = 200
};

typedef enum {
    PIECE_NONE,
    PIECE_NAME,    // without a binding if it is new, or the d of a derivative
    PIECE_UNKNOWN, // would be a name, had it been declared
    PIECE_WORD,
    PIECE_PI,
    PIECE_E,
    PIECE_MARKS, // primes, "dot" or "ddot"
} PieceKind;

typedef struct {
    PieceKind kind;
    size_t end;
    unsigned marks; // a name may have them before its subscript
    const Binding *binding;
    const Word *word;
    bool is_last; // a function before a digit or subscript, where splitting stops
    bool is_tied; // another split from here is just as good
    size_t cost;  // of this piece and all after it
} Piece;

typedef struct {
    const Scope *scope;
    bool authoring;
    Glyph glyphs[RUN_MAX_GLYPHS + 1]; // ends with GLYPH_END
    size_t count;
    const Glyph *after;             // the rest of the text
    Piece best[RUN_MAX_GLYPHS + 1]; // for each glyph, how the best split from there starts
} LetterRun;

// Fills in `best`. The first piece is PIECE_NONE if there is no split.
void run_split(LetterRun *run);
// The canonical name of the piece that starts at `start`.
char *run_name(Arena *arena, const LetterRun *run, size_t start);
