// The faults found in an author's file, for reporting all at once.
#pragma once

#include "base/fields.h"

// Start it as {.arena = ...}.
typedef struct {
    Arena *arena;
    Error *items;
    size_t count;
} Faults;

// An error without a place is put at `field`, which may be NULL. Repeats are dropped.
void faults_add(Faults *faults, const Error *error, const Field *field);
__attribute__((format(printf, 3, 4))) void faults_at(Faults *faults, const Field *field,
                                                     const char *format, ...);
// By file and line.
void faults_sort(Faults *faults);
