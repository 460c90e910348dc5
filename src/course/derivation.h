// A system's equations of motion worked out step by step, along one route. `derive` prints the
// steps, and a generated lesson asks for them.
#pragma once

#include "course/display.h"
#include "mechanics/routes.h"

// Prose is one line, with $...$ for mathematics and `...` for code. Any part may be missing.
typedef struct {
    const char *id;
    const char *title;
    const char *why; // gives nothing away that is asked for
    const char *law; // LaTeX: the general formula that the step uses
    Display given;   // what the step starts from

    const char *needs[2]; // earlier steps whose results a learner must have in view
    const char *ask;      // NULL if the result is only shown
    const char *fields;   // lines of a lesson's question block, which say what is right
    const char *prompt;   // LaTeX
    const char *nudge, *method;

    const char *how; // leads into the working
    Display working;
    Display result;
    const char *remark; // on the result
} Deduction;

typedef struct {
    const System *system;
    const char *title;
    Deduction *steps;
    size_t count;
} Derivation;

// Everything lives in the system's arena.
bool derivation_make(const System *system, Route route, Derivation *derivation, Error *error);

// NULL if it has no such step.
const Deduction *derivation_find(const Derivation *derivation, const char *id);

// Steps that stand alone as well. Each adds nothing where it has nothing to say.
void derivation_add_constraints(Derivation *derivation);
void derivation_add_conservation(Derivation *derivation);
