// Reads any bytes as a lesson, lints it and lays its pages out. Besides crashes, it looks for
// faults without a place and for control codes that would reach a terminal.
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "course/lint.h"
#include "course/present.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool holds, const char *fault, const char *detail) {
    if (!holds) {
        fprintf(stderr, "%s\n%s\n", fault, detail);
        abort();
    }
}

static void read_and_show(Arena *arena, Source source) {
    Faults faults = {.arena = arena};
    lint_lesson(source, &faults);
    for (size_t i = 0; i < faults.count; i++) {
        require(faults.items[i].line > 0, "A fault has no place.", faults.items[i].message);
    }
    const Lesson *lesson = lesson_read_all(arena, source, &faults);
    for (size_t i = 0; i < lesson->step_count; i++) {
        Page page = {0};
        present_prose(arena, &page, &lesson->steps[i]);
        const char *text = page_text(arena, page, 46, i % 2 ? CHARSET_ASCII : CHARSET_UNICODE);
        require(text_equal(text, text_printable(arena, text)), "A page has a control code.", "");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Arena *arena = arena_new();
    Source source = {.name = "lesson.md"};
    Error error = {0};
    if (textfile_decode(arena, (const char *)bytes, size, &source.text, &error)) {
        read_and_show(arena, source);
    }
    arena_free(arena);
    return 0;
}
