// Decodes, reads and marks any bytes as an answer sheet. Besides crashes, it looks for marks that
// have no message or lie outside the sheet.
#include <gsl/gsl_errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "course/marks.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void check_mark(Arena *scratch, const Mark *mark, void *context) {
    (void)scratch;
    const size_t lines = *(const size_t *)context;
    const Verdict *verdict = &mark->verdict;
    if (!verdict->message[0] || verdict->line < 1 || verdict->line > lines) {
        fprintf(stderr, "A mark has no place or no cause: %zu: %s\n", verdict->line,
                verdict->message);
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    gsl_set_error_handler_off();
    Arena *arena = arena_new();
    const Exercises exercises = exercises_list(arena);
    if (exercises.count == 0) {
        fputs("The exercises were not found.\n", stderr);
        abort();
    }
    const char *text = NULL;
    if (textfile_decode(arena, (const char *)bytes, size, &text, &(Error){0})) {
        size_t lines = 1;
        for (const char *at = text; *at; at++) {
            lines += *at == '\n';
        }
        Marks marks = {.by_part.arena = arena};
        marks_make(&marks, sheet_read(arena, exercises, text), "fuzz", CHARSET_UNICODE, check_mark,
                   &lines);
    }
    arena_free(arena);
    return 0;
}
