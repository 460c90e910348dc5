// Confining a learner to the course, as the forced command of an SSH key.
#pragma once

#include "cli/command.h"

// Replaces the arguments by what the client asked for, if it asked for anything, and refuses
// whatever reaches beyond the course. From then on the process reads no file of the server's.
bool kiosk_enter(Arguments *arguments, Error *error);
