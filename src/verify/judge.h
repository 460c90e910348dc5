// The way from a parsed answer to a finished verdict, for this folder alone.
#pragma once

#include "verify/rule.h"

// Judges each reading of `text`, keeps the best, and explains it if it is wrong.
Verdict judge_readings(Arena *arena, const Goal *goal, const char *text, SyntaxList readings);
// The rule's reader, which also refuses what is too large or nowhere finite.
AnswerReader answer_read;
// For choosing among readings: the higher the better.
int verdict_merit(const Verdict *verdict);
// For an error with a span in typed text.
Verdict verdict_misread(Arena *arena, const char *text, Error *error);

// The key `on`.
bool goal_read_states(Goal *goal, Fields fields, Error *error);
