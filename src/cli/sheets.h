// `check --sheet` and `check --template`. Both return the exit status.
#pragma once

#include "cli/command.h"

int sheets_mark(const Arguments *arguments);
int sheets_print_template(const Arguments *arguments);
