// Printing rows of CSV that a spreadsheet will not mistake for formulas.
#pragma once

#include "base/arena.h"

// A cell that starts like a formula gets an apostrophe before it, and control codes become '?'.
void csv_print_row(Arena *arena, const char *const *cells, size_t count);
