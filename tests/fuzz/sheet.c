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

// Read once, since that takes far longer than a sheet does.
static Exercises all_exercises(void) {
    static Exercises exercises;
    if (exercises.count == 0) {
        gsl_set_error_handler_off();
        exercises = exercises_list(arena_new());
    }
    if (exercises.count == 0) {
        fputs("The exercises were not found.\n", stderr);
        abort();
    }
    return exercises;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    enum {
        MARKED_ONE_IN = 32
    }; // Marking is slow, and would leave the reader few inputs.
    Arena *arena = arena_new();
    const char *text = NULL;
    if (textfile_decode(arena, (const char *)bytes, size, &text, &(Error){0})) {
        size_t lines = 1;
        for (const char *at = text; *at; at++) {
            lines += *at == '\n';
        }
        const Sheet sheet = sheet_read(arena, all_exercises(), text);
        Marks marks = {.by_part.arena = arena};
        if (hash_text(text) % MARKED_ONE_IN == 0) {
            marks_make(&marks, sheet, "fuzz", CHARSET_UNICODE, check_mark, &lines);
        }
    }
    arena_free(arena);
    return 0;
}
