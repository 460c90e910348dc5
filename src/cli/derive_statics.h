// The topics of `derive` that concern rest, small motion and variational problems.
#pragma once

#include "cli/derive.h"

Topic topic_equilibria, topic_stationary_points, topic_linear, topic_stiffness, topic_frequencies,
    topic_modes, topic_extremal, topic_functional;

// Sets the text to the answer that `check` expects for the request, if it has a closed form.
void exhibit_answer(const Request *request, const char *about, Exhibit *exhibit);
// The field that --about gives; NULL without one.
const Field *request_about(const Request *request);
// Adds "At m = 1, l = 2" and `rest`, and says whether each parameter has a value.
bool exhibit_values(const System *system, Matrix parameters, const char *rest, Exhibit *exhibit);
// To five figures, in LaTeX.
const char *number_latex(Arena *arena, double value);
