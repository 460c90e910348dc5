// Marking a sheet, and what its marks add up to.
#pragma once

#include "base/map.h"
#include "course/sheet.h"

// A part's outcome on a sheet is one of the four Outcomes, or this.
enum {
    SCORE_UNANSWERED = OUTCOME_UNDECIDED + 1,
    SCORE_COUNT
};

typedef struct {
    const SheetEntry *entry;
    Verdict verdict;     // its error is placed in the sheet
    size_t earlier_line; // on which the part was first answered, if this is not the first time
} Mark;

// Start it as {.by_part.arena = ...}.
typedef struct {
    Map by_part;
    Map exercises; // those that the sheet names
    Outcome worst; // of its answers and its stray lines
    size_t strays;
} Marks;

// The mark lasts only for the call, and the same goes for `scratch`.
typedef void MarkHandler(Arena *scratch, const Mark *mark, void *context);

// Hands over each mark in order, as it is made. Blank parts get none.
void marks_make(Marks *marks, Sheet sheet, const char *file, Charset charset, MarkHandler *handler,
                void *context);

// An Outcome or SCORE_UNANSWERED. A part answered twice is correct only if both answers are.
unsigned marks_score(const Marks *marks, const Part *part);
const char *score_name(unsigned score);
bool marks_cover(const Marks *marks, const Exercise *exercise);
// Unreadable if any line is, or else incorrect if any is, or else undecided if any is.
Outcome outcome_worse(Outcome a, Outcome b);
