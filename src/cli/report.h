// Printing verdicts, for people and as JSON.
#pragma once

#include <jansson.h>

#include "verify/verdict.h"

// A JSON string of any bytes.
json_t *report_string(Arena *arena, const char *text);
json_t *verdict_json(Arena *arena, const Verdict *verdict);
// Prints the value on one line, and frees it.
void report_json(json_t *value);
