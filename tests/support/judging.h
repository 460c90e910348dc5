// Making systems and goals from text, and summing verdicts up in a word.
#pragma once

#include "verify/goal.h"

// `key: value` lines, as if from the file `name`. Fails the test if they cannot be read.
Fields test_fields(const char *name, const char *text);
// `text` is a bundled name, or the lines of a system. Fails the test if it cannot be read.
System *test_system(const char *text);
// `fields` are a question's lines, or the name of a quantity.
Goal *test_goal(const System *system, const char *fields);
// The diagnosis of an incorrect verdict; else the outcome.
const char *verdict_word(Verdict verdict);

typedef struct {
    const char *answer, *expected; // as verdict_word gives it; "incorrect" allows any diagnosis
} Judged;

void expect_verdict(Verdict verdict, const char *expected, const char *about);
void expect_judged(const char *system, const char *goal, const Judged *rows, size_t count);
#define EXPECT_JUDGED(system, goal, ...)                                                           \
    expect_judged((system), (goal), (const Judged[]){__VA_ARGS__},                                 \
                  COUNT_OF(((const Judged[]){__VA_ARGS__})))
