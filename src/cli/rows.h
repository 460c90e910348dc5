// `simulate --csv`: the motion as rows of numbers, printed as they are found.
#pragma once

#include "cli/command.h"
#include "mechanics/system.h"

// Returns the exit status: 1 if the motion cannot be followed to the end.
int rows_print(const Arguments *arguments, const System *system);
