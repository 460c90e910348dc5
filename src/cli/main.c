#include <errno.h>
#include <gsl/gsl_errno.h>
#include <mpfr.h>
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/kiosk.h"

static int run(Arena *arena, Names words) {
    Arguments arguments = {0};
    Error error = {0};
    if (!arguments_read(arena, words, &arguments, &error) ||
        (arguments_has(&arguments, "kiosk") && !kiosk_enter(&arguments, &error))) {
        return command_fail(&arguments, &error);
    }
    if (arguments_has(&arguments, "version")) {
        puts("dalembert " DALEMBERT_VERSION);
        return 0;
    }
    if (arguments_has(&arguments, "help") && arguments.command != &help_command) {
        help_print(arguments.command);
        return 0;
    }
    return arguments.command->run(&arguments);
}

int main(int argc, char **argv) {
    gsl_set_error_handler_off(); // Its default is to abort.
    Arena *arena = arena_new();
    int status = run(arena, (Names){(const char **)argv + 1, (size_t)argc - 1});
    if (fflush(stdout) != 0) {
        fprintf(stderr, "dalembert: Cannot write the output: %s.\n", strerror(errno));
        status = EXIT_UNREADABLE;
    }
    arena_free(arena);
    mpfr_free_cache();
    return status;
}
