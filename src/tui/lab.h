// The lab on the full screen.
#pragma once

#include "lab/lab.h"
#include "tui/terminal.h"

// Runs the lab on an open terminal until the learner leaves it. It opens a prompt of its own, and
// closes it again. Returns false if the terminal was closed meanwhile.
bool tui_lab_run(Terminal *terminal, Lab *lab);
// Prints the lab's still and its sentences, for the plain mode.
void tui_lab_print(FILE *stream, Lab *lab, Charset charset);
