// Decodes and reads any bytes as a system file, and derives what a system that reads should have.
// Besides crashes, it looks for faults that have no message or no place.
#include <gsl/gsl_errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "mechanics/quantity.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    gsl_set_error_handler_off();
    Arena *arena = arena_new();
    Source source = {.name = "fuzz"};
    Error error = {0};
    if (textfile_decode(arena, (const char *)bytes, size, &source.text, &error)) {
        const System *system = system_read(arena, source, &error);
        if (!system && (!error.message[0] || !error.line)) {
            fprintf(stderr, "A fault has no place or no cause: %s\n",
                    error_describe(arena, &error));
            abort();
        }
        for (Quantity quantity = 0; system && quantity <= QUANTITY_CONSTRAINT_FORCE; quantity++) {
            quantity_of(system, quantity);
        }
    }
    arena_free(arena);
    return 0;
}
