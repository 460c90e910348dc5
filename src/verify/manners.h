// Whether an answer of the right value does the work asked for, or only restates the question.
#pragma once

#include "verify/rule.h"

// The keys only, avoid, use and derivatives.
bool manners_read(Goal *goal, Fields fields, Error *error);
// Correct, or incorrect with the part at fault marked.
Verdict manners_check(const Trial *trial, const Syntax *answer);

// A system's scope with the quantities' names added: x, S, T, L and so on.
Scope *scope_with_quantities(Scope *outer);
