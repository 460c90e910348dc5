// The two views of the course. Each runs until the learner quits or the input ends.
#pragma once

#include "course/engine.h"

// The full screen. False, having done nothing, if the terminal cannot give one. `wants_ascii` is
// the command line's wish; the scene has the remembered setting.
bool course_run_screen(Engine *engine, bool wants_ascii);
// Lines on standard input and output, for pipes, screen readers and the simplest terminals.
void course_run_plain(Engine *engine, bool wants_ascii);
