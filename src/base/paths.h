// Finding the lessons and data that come with the program.
#pragma once

#include <stdbool.h>

#include "base/text.h"

// The path of a bundled file or folder, such as "lessons" or "data/systems/pendulum.mech".
char *paths_bundled(Arena *arena, const char *relative);
// The sorted names, less the suffix, of a folder's files that end in `suffix`.
Names paths_list(Arena *arena, const char *folder, const char *suffix);
bool paths_exists(const char *path);
// From now on only bundled files may be read, for as long as the process lives.
void paths_confine(Arena *arena);
bool paths_may_read(const char *path);
// Whether it may be read, exists and is not a folder.
bool paths_is_file(const char *path);
// In any case, as some systems save it.
bool paths_has_extension(const char *path, const char *extension);
