// Opening the lesson that is generated from a system.
#pragma once

#include "cli/command.h"
#include "course/engine.h"

// Where a lesson and a bundled system share a name, the lesson is meant unless --route is given.
bool learn_names_a_system(const Arguments *arguments);
// By --route, or else by the route that the learner picks at a prompt, where they may also leave.
bool learn_system(const Arguments *arguments, Engine *engine, bool *has_left, Error *error);
