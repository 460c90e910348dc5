// The chapter's exercises as things to be marked. Each file is read, and each part's goal is made,
// once and only when it is needed.
#pragma once

#include "course/catalogue.h"
#include "course/task.h"

typedef struct Exercise Exercise;

typedef struct {
    Exercise *exercise;
    const Step *step; // its id is the part's name
    Task *task;
} Part;

struct Exercise {
    Arena *arena;
    const Listing *listing;
    const Lesson *lesson; // NULL until it is loaded
    Part *parts;
    size_t part_count;
    Stage shared; // by its parts' tasks
};

typedef struct {
    Exercise *items; // in order
    size_t count;
} Exercises;

Exercises exercises_list(Arena *arena);
// Whether the word has the shape of an exercise's number, as "2.28" and "3.99" have.
bool exercise_is_number(const char *word);
// Loaded. The error names the nearest number.
Exercise *exercises_find(Exercises exercises, const char *number, Error *error);
bool exercise_load(Exercise *exercise, Error *error);

// Case counts only between two parts that differ in nothing else, and a space or an underscore
// serves for a hyphen. NULL if there is none.
Part *exercise_part(const Exercise *exercise, const char *name);
// Sets the error for a part that is not there, with the nearest name.
void exercise_refuse_part(Arena *arena, const Exercise *exercise, const char *name, Error *error);
// The problem, its symbols and its parts, with no answers.
Page exercise_statement(const Exercise *exercise);

// What the part asks, with the options of a choice. It needs no mechanics.
Page part_question(const Part *part);
// The author's reply to a mistake, if there is one, is the verdict's message.
Verdict part_mark(Arena *arena, Part *part, const char *answer, Charset charset);
// Only a right or a wrong answer counts, and nothing does once the part is solved.
void part_record(const Part *part, Progress *progress, const char *answer, Outcome outcome);
