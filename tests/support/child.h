// A process to talk with while it runs. It cannot outlive the test.
#pragma once

#include <sys/types.h>

#include "support/program.h"

// Long enough for a loaded machine under the sanitizers.
enum {
    PATIENCE_MS = 60000
};

typedef struct {
    pid_t process;
    int channel; // its standard input, output and errors
} Child;

// `command` is for the shell, which runs in the test's folder.
Child child_start(const char *command);
// What it prints until `text` appears, or with NULL until it ends.
const char *child_read_until(Child child, const char *text);
void child_send(Child child, const char *text);
// Ends its input, and gives its status and the rest of its output.
Run child_finish(Child child);
