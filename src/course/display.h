// A system's results, simplified and written out. Strings live in the system's arena.
#pragma once

#include "mechanics/system.h"

typedef struct {
    Names lines;      // LaTeX, a formula each
    const char *text; // one line that reads back as an answer; NULL if it is too long to write
} Display;

#define DISPLAY_NONE ((Display){.text = NULL})

// `label` is LaTeX for what stands before "=", or NULL. A 1 by 1 matrix is written as a scalar.
Display display_value(const System *system, const char *label, Matrix value);
// A line for each entry, after the symbol that stands for it.
Display display_named(const System *system, Matrix symbols, Matrix values);
// Each residual equal to zero, or to its terms in the multipliers.
Display display_equations(const System *system, Matrix residuals);
// What an abbreviation stands for.
Display display_definition(const System *system, const Expr *symbol, const Expr *value);
// The constraints as the file states them, with their right sides brought over.
Display display_constraints(const System *system);
// The lines of both, and the text of the second.
Display display_join(const System *system, Display first, Display second);
// One line of LaTeX, with no text.
Display display_line(const System *system, const char *latex);

// LaTeX for an expression, simplified.
const char *display_latex(const System *system, const Expr *expr);
// "$\theta$ and $\phi$"
const char *display_list(const System *system, Matrix symbols);
// The comment that opens the system's file, as one paragraph in which the system's names are
// mathematics; NULL if there is none.
const char *display_description(const System *system);
