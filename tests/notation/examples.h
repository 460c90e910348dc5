// Running tables of examples. Each example gets a fresh scope.
#pragma once

#include "notation/parse.h"

typedef struct {
    const char *typed, *expected;
} Example;

typedef struct {
    const char *typed, *marked, *reason;
} Refusal;

typedef Scope *ScopeMaker(Arena *arena);

// `expected` is the canonical text of every reading, apart by " | ".
void expect_readings(ScopeMaker *make, ParseOptions options, const Example *examples, size_t count);
// Parsing or lowering fails with a span over `marked` and a message that holds `reason`.
void expect_refusals(ScopeMaker *make, ParseOptions options, const Refusal *examples, size_t count);
// Both texts, read as an author's, have one shape and one value.
void expect_values(ScopeMaker *make, const Example *examples, size_t count);

// These fail the test if the text is refused.
const Syntax *read_syntax(Scope *scope, const char *text);
Value read_value_of(Scope *scope, const char *text);
