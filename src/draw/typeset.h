// Setting LaTeX mathematics in character cells. In ASCII, Greek is spelled out and rates are
// primes, as a learner types them. Faulty input is set as well as it can be, never refused.
//
// The subset: letters, digits, Greek and the common symbols and function names; ^ and _; \frac,
// \sqrt; \dot, \ddot, \bar, \hat, \tilde, \vec; \left and \right; matrix, pmatrix, bmatrix,
// vmatrix, cases and aligned; \sum, \prod, \int; \text, \mathrm, \mathbf, \operatorname;
// \underline, \underbrace, \boxed; \tag; spaces; & and \\.
#pragma once

#include "base/error.h"
#include "draw/grid.h"

typedef struct {
    Grid grid;    // no larger than the formula needs
    int baseline; // the row on which its first line stands
} Formula;

// In two dimensions, no wider than `width`. Long lines break before operators, and a matrix that
// cannot fit is listed entry by entry. \underline draws a rule on the row beneath.
Formula typeset_display(Arena *arena, const char *latex, int width, Charset charset);
// On one row of any length. \underline sets the cells' style, and pages draw the rule.
Grid typeset_inline(Arena *arena, const char *latex, Charset charset);
// The same as a string, without a newline.
char *typeset_text(Arena *arena, const char *latex, Charset charset);

// False at the first unknown command or unmatched bracket; the error's span is within `latex`.
bool typeset_check(const char *latex, Error *error);
