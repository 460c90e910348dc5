// A lesson made from any system, in the Markdown of the written ones.
#pragma once

#include "mechanics/routes.h"

// The source lives in the system's arena, and holds the system, so it needs no other file.
bool generated_lesson(const System *system, Route route, Source *lesson, Error *error);
