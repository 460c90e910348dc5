// Looking for a slip in one equation of motion at a time. A repair is then read and sifted without
// the other equations, which keeps the search short in a long answer.
#pragma once

#include "verify/inquiry.h"

// Whether each equation is one member of the answer, and is true or false by itself.
bool focus_is_possible(const Trial *trial, const Syntax *answer, Matrix value);
// An inquiry into one equation, whose value and repairs are of that equation only. If it `is_alone`
// in being wrong, a repair has to make the whole answer right; else it has to make that one true.
Inquiry focus_on(const Trial *trial, const Syntax *answer, Matrix value, size_t index,
                 bool is_alone);
Matrix with_equation(Matrix value, size_t index, Matrix equation);
