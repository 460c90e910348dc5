// The pages that are one command away from any question.
#pragma once

#include "course/attempt.h"

// The commands and a crib of the notation.
Page reference_help(Arena *arena);
// The system's names, an exercise's statement, and the results of the steps before this one.
Page reference_symbols(Arena *arena, const Attempt *attempt);
