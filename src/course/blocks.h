// The fenced blocks of a lesson: which keys each may have, and what a question's keys say.
#pragma once

#include "course/lesson.h"

// Each reports keys that its kind of block does not have, naming the nearest.
void header_check(Fields fields, Faults *faults);
void system_block_check(Fields fields, Faults *faults);
void picture_check(Fields fields, Faults *faults);
void claim_check(Fields fields, Faults *faults);

// Fills in a question that has its place and fields. False if it cannot be asked.
bool question_read(Arena *arena, Question *question, bool is_prediction, Faults *faults);
