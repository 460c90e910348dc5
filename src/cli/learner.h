// The learner behind a command: their progress, their settings and their sitting.
#pragma once

#include "cli/command.h"
#include "course/engine.h"
#include "course/progress.h"

// The progress of the profile that the arguments name.
Progress *learner_progress(const Arguments *arguments, ProgressUse use, Error *error);
// Prints what has gone wrong with the store, if anything has.
void learner_warn(Progress *progress);
// Whether --ascii is given now, or is this learner's remembered choice.
bool learner_wants_ascii(const Arguments *arguments);

// The progress for a sitting, in which --ascii and --unicode are remembered.
Progress *learner_begin(const Arguments *arguments, Error *error);
// Runs the engine on the full screen, or in lines where that is wanted or all there is.
void learner_sit(const Arguments *arguments, Engine *engine);
