// What latex.c, which reads rows and tables, shares with latex_commands.c.
#pragma once

#include "draw/latex.h"

typedef struct {
    Arena *arena;
    const char *source;
    size_t at;
    Error *error;
    int depth;
    int gap; // asked for before the next atom
} Reader;

// Keeps the first fault only. Its message quotes the source in `span`.
void reader_fault(Reader *reader, Span span, const char *before, const char *after);
// Takes `token` if it comes next, after any white space.
bool reader_accept(Reader *reader, const char *token);
// Takes a command or one character.
const char *reader_token(Reader *reader);
void reader_push(Reader *reader, Row *row, Atom atom);
void reader_splice(Reader *reader, Row *row, Row more);

// Up to `closer`, which is left unread, or to whatever else ends a row.
Row reader_row(Reader *reader, char closer);
// A group or one token.
Row reader_argument(Reader *reader);
Atom reader_table(Reader *reader, AtomKind kind);
// False if `name`, just taken from `span`, is no command that builds anything.
bool reader_command(Reader *reader, Row *row, const char *name, Span span);

Atom atom_of_text(Arena *arena, const char *text, Role role);
