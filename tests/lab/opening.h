// Opening a lab from text, and reading what it draws. There is one at a time.
#pragma once

#include "lab/lab.h"

// `system` is as for test_system. NULL, with the error filled in, if the picture is refused.
Lab *try_lab(const char *system, const char *picture, Error *error);
Lab *test_lab(const char *system, const char *picture);
// A suite's .fini
void close_test_lab(void);

void pass_seconds(Lab *lab, int seconds);
void press_keys(Lab *lab, const char *keys);
// In ASCII.
const char *full_text(Lab *lab, int width, int height);
const char *picture_text(Lab *lab);
const char *still_sentences(Lab *lab);
