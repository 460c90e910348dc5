// Reading typed or pasted mathematics; see man/dalembert-notation.7.
#pragma once

#include "notation/syntax.h"

enum {
    PARSE_MAX_BYTES = 1 << 20,
    PARSE_MAX_TOKENS = 400000,
    PARSE_MAX_DEPTH = 200,
    PARSE_MAX_ORDER = 12, // of a derivative
    PARSE_MAX_MATRIX_SIDE = 200,
    PARSE_MAX_READINGS = 32,
};

typedef struct {
    // Whether a member of a list may start with a label, known name or not: `L =`, `V(theta) =`,
    // `omega_1 =`, `mass-matrix =`, `S^T F =`. Its text is canonical and has no argument list.
    bool labels;
    // Whether @quantity and the authors' functions (generic, subs, ...) are known.
    bool authoring;
    // Whether to close open brackets and drop a dangling end, for showing half-typed input.
    bool unfinished;
} ParseOptions;

// Gives every reading of the text: more than one only where a tight run follows a slash. The
// first is the one in which unwritten products bind like '*'. An error has a span in `text`.
bool parse(Arena *arena, Scope *scope, const char *text, ParseOptions options, SyntaxList *readings,
           Error *error);

// For an author's text: refuses one with two readings, and places errors in the field's file.
bool parse_field(Arena *arena, Scope *scope, const Field *field, const Syntax **syntax,
                 Error *error);
