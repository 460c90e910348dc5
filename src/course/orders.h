// What a typed line means: a command, a choice from the menu, working or an answer.
#pragma once

#include "course/sitting.h"

// The line is trimmed. A wrong answer stays on the prompt, so "?" or a command may come at the end
// of one.
Reply orders_take(Engine *engine, const char *line);
// The commands, with their colons.
void orders_add_names(Arena *arena, Names *names);
