// A question about a system: what is asked for, and the rule by which answers are judged.
//
// A goal is stated in fields, whose values are in the authors' notation (@S is the quantity S):
//   quantity   a quantity of `dalembert check`, which brings its own answer, rule and label
//   about      for frequencies and modes, the equilibrium
//   answer     otherwise, what is expected: `@S^T*@F`
//   judge      its rule, `exact` by default:
//                exact, constant (up to one), gauge (up to a total time derivative),
//                multiple (up to a constant factor and a constant), scale (vectors up to scale, a
//                row each, any order), set (any order), frequencies (a set, signs ignored),
//                angles (a set, modulo 2 pi), accelerations (equations that fix the same ones),
//                equation (same solutions), equations-as-written (each up to a constant factor),
//                inequality, family (`answer` is the differential equation to be solved),
//                number (to `figures`, 3 by default)
//   unknowns   for `accelerations` and `equation`, what the equations are to fix
//   constants  for `family`, the names of the free constants; others may be used too
//   on         free, constraints (the default) or motion: the states on which it must hold
//   label      what may stand before "=" in an answer, and is shown at the prompt; one such as
//              `[a, b]` names the entries, which may then be labelled and come in any order
//   only       the only names that the answer may use
//   avoid      names, or derivatives by value, that would only restate the question
//   use        expressions whose values must appear within the answer
//   derivatives  `done` if they must be carried out, or `standing`; the default is `done`, except
//                for equations
#pragma once

#include "mechanics/system.h"
#include "notation/print.h"
#include "verify/verdict.h"

typedef struct Goal Goal;

bool goal_is_key(const char *key);
// Ignores fields with other keys. The goal lives as long as the system.
Goal *goal_from_fields(const System *system, Fields fields, Error *error);
// `about` may be NULL.
Goal *goal_for_quantity(const System *system, const char *quantity, const char *about,
                        Error *error);

// The verdict's strings are made in `arena`.
Verdict goal_judge(Arena *arena, const Goal *goal, const char *answer);
// Whether that verdict would be correct, without the cost of explaining one that is not.
bool goal_accepts(Arena *arena, const Goal *goal, const char *answer);

// A right answer, simplified; NULL where the program knows no closed form.
const char *goal_model(Arena *arena, const Goal *goal, Form form);
// In canonical text; NULL if it has none.
const char *goal_label(const Goal *goal);
// The shape of the expected matrix or vector; 0 by 0 for anything else.
void goal_shape(const Goal *goal, size_t *rows, size_t *columns);
// The names that an answer may use, for completion.
Names goal_names(Arena *arena, const Goal *goal);
// Half-typed input in LaTeX, or NULL if nothing of it can be read yet. Cheap enough for each key.
const char *goal_preview(Arena *arena, const Goal *goal, const char *typed);
