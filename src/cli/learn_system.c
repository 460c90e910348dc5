#include "cli/learn_system.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "course/catalogue.h"
#include "course/generated.h"

static const char *const SUMMARIES[ROUTE_COUNT] = {
    "project the forces onto the directions of motion",
    "virtual work and the kinetic energy",
    "the Lagrangian and its variation",
};

// In lower case, with letters, digits and colons only; NULL at the end of the input.
static const char *read_reply(Arena *arena) {
    Text reply = text_new(arena);
    int byte = getchar();
    for (; byte != EOF && byte != '\n'; byte = getchar()) {
        if (isalnum(byte) || byte == ':') {
            text_add_bytes(&reply, &(char){(char)tolower(byte)}, 1);
        }
    }
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO) || byte == EOF) {
        puts(reply.chars);
    }
    return byte == EOF && !reply.length ? NULL : reply.chars;
}

// False if the learner leaves.
static bool pick_route(const System *system, Route *route) {
    Error error = {0};
    *route = ROUTE_HAMILTON;
    if (!route_applies(system, ROUTE_DALEMBERT, &error)) {
        return true;
    }
    puts("Which route will you take to the equations of motion?\n");
    for (Route each = 0; each < ROUTE_COUNT; each++) {
        printf("  %u  By %s: %s\n", each + 1, route_title(each), SUMMARIES[each]);
    }
    for (;;) {
        printf("\nRoute (Enter for %d)> ", ROUTE_HAMILTON + 1);
        const char *reply = fflush(stdout) == 0 ? read_reply(system->arena) : NULL;
        if (!reply || text_equal(reply, ":quit") || text_equal(reply, ":q") ||
            text_equal(reply, "q")) {
            return false;
        }
        error_set(&error, "Type 1, 2 or 3, or :quit.");
        for (Route each = 0; each < ROUTE_COUNT; each++) {
            const bool is_meant =
                reply[0] ? text_starts_with(route_name(each), reply) ||
                               text_equal(reply, arena_format(system->arena, "%u", each + 1))
                         : each == ROUTE_HAMILTON;
            if (is_meant && route_applies(system, each, &error)) {
                *route = each;
                return true;
            }
        }
        puts(error.message);
    }
}

bool learn_names_a_system(const Arguments *arguments) {
    Arena *arena = arguments->arena;
    const char *name = arguments->words.items[0];
    if (arguments_has(arguments, "route")) {
        return true;
    }
    if (text_ends_with(name, ".md") || catalogue_find(catalogue_read(arena), name)) {
        return false;
    }
    // A near miss counts, so that the error suggests the system's name.
    const Names bundled = system_bundled_names(arena);
    return text_ends_with(name, ".mech") || paths_is_file(name) ||
           text_nearest(name, bundled.items, bundled.count);
}

bool learn_system(const Arguments *arguments, Engine *engine, bool *has_left, Error *error) {
    const char *name = arguments->words.items[0];
    const char *wanted = arguments_value(arguments, "route");
    const System *system = system_load(arguments->arena, name, error);
    Route route = ROUTE_HAMILTON;
    if (!system || (wanted && !route_find(wanted, &route, error))) {
        return false;
    }
    *has_left = !wanted && !pick_route(system, &route);
    if (*has_left) {
        return true;
    }
    char *path = paths_is_file(name) ? realpath(name, NULL) : NULL;
    const char *id =
        arena_format(arguments->arena, "system:%s:%s", route_name(route), path ? path : name);
    free(path);
    Source lesson;
    return generated_lesson(system, route, &lesson, error) &&
           engine_open_source(engine, id, lesson, error);
}
