// Giving a verdict as a command's result.
#pragma once

#include "cli/command.h"
#include "draw/grid.h"
#include "verify/verdict.h"

// The word itself, or standard input for "-".
bool answer_from_word(Arena *arena, const char *word, const char **answer, Error *error);
// What a verdict may be written in. JSON does not depend on the terminal.
Charset tell_charset(const Arguments *arguments);
// Prints it as JSON or for a reader, and returns the exit code.
int tell_verdict(const Arguments *arguments, const Verdict *verdict);
