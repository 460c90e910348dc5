// What the verifier says of an answer.
#pragma once

#include "base/error.h"

// The values are the exit codes.
typedef enum {
    OUTCOME_CORRECT,
    OUTCOME_INCORRECT,
    OUTCOME_UNREADABLE,
    OUTCOME_UNDECIDED,
} Outcome;

typedef enum {
    DIAGNOSIS_NONE,
    DIAGNOSIS_SIGN,
    DIAGNOSIS_FACTOR,
    DIAGNOSIS_MISSING_TERM,
    DIAGNOSIS_EXTRA_TERM,
    DIAGNOSIS_SIN_COS,
    DIAGNOSIS_TRANSPOSED,
    DIAGNOSIS_SHAPE,
    DIAGNOSIS_DIMENSION,
    DIAGNOSIS_INCOMPLETE,
    DIAGNOSIS_SMALL_ANGLE,
    DIAGNOSIS_RESTATED,
    DIAGNOSIS_OTHER,
} Diagnosis;

typedef struct {
    Outcome outcome;
    Diagnosis diagnosis;
    const char *message;       // plain sentences; a correct answer may have a note after "Correct."
    const char *read_as;       // canonical text; NULL if it could not be read
    const char *latex;         // the same, with the term at fault underlined
    const char *compared_with; // how the first of two texts was read; else NULL
    Span mark;          // the term at fault, or what could not be read, in the answer; or empty
    size_t row, column; // the entry or equation at fault, from 1; 0 if there is none
    size_t line;        // in a piece of working or a sheet, from 1; else 0
    const Error *error; // for OUTCOME_UNREADABLE, with its place
} Verdict;

// As in JSON: "correct", "missing-term".
const char *outcome_name(Outcome outcome);
const char *diagnosis_name(Diagnosis diagnosis);

// The error is copied.
Verdict verdict_unreadable(Arena *arena, const Error *error);
