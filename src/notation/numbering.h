// The marks that people put beside lines of mathematics, which are no part of it.
#pragma once

#include "base/arena.h"

// A copy with spaces in place of "(1)", "2." or "3)" before lines and "(1)" after them, and of a
// tag such as "theta:" before an equation. A number could be a factor, so it goes only if the
// lines count up from 1, or if it stands well apart at the end.
const char *numbering_blank(Arena *arena, const char *text);
