// Progress as a JSON document, for taking it to another machine.
#pragma once

#include <jansson.h>

#include "base/textfile.h"
#include "course/progress.h"

// The caller frees it.
json_t *transfer_export(const Progress *progress);
// Merges an exported document, so that importing it twice changes nothing. A faulty one adds none.
bool transfer_import(Arena *arena, Progress *progress, Source source, size_t *added, Error *error);
