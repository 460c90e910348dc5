// An answer sheet cut into its answers; see man/dalembert-sheet.5. Reading one judges nothing.
#pragma once

#include "course/exercises.h"

// A line that only its place joins to the answer above it, so it may be a remark instead.
typedef struct {
    size_t offset; // in the answer
    size_t line;
} LooseLine;

// An answer, or a line that should have been one.
typedef struct {
    size_t line;        // of its heading, from 1
    Exercise *exercise; // NULL if it names none
    Part *part;         // NULL if it names none, and then `fault` says why
    const char *fault;
    const char *heading; // as it was typed; for a stray line, all of it
    // Empty if the part is left blank. Comments and enclosing quotes have become spaces.
    const char *answer;
    size_t answer_line, answer_indent; // where it starts, and the columns before it
    LooseLine *loose_lines;
    size_t loose_count;
} SheetEntry;

typedef struct {
    const char *name; // from a "Name:" line, or else the first line of the title; may be empty
    SheetEntry *entries;
    size_t count;
} Sheet;

Sheet sheet_read(Arena *arena, Exercises exercises, const char *text);
// One of its loose lines as a stray line.
SheetEntry sheet_entry_stray(Arena *arena, const SheetEntry *entry, size_t index);

// A blank sheet for ranges such as "2.20-2.28", "2.3,2.5" and "all"; NULL if one is faulty.
const char *sheet_template(Arena *arena, Exercises exercises, Names ranges, Charset charset,
                           Error *error);
