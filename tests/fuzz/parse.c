// Parses, lowers and prints any bytes. Besides crashes, it looks for spans outside the text and for
// canonical text that does not read back the same. The first byte chooses the scope and options.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../support/notation.h"
#include "base/text.h"
#include "notation/lower.h"
#include "notation/parse.h"
#include "notation/print.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool holds, const char *fault, const char *text, const char *detail) {
    if (!holds) {
        fprintf(stderr, "%s\n  text: %s\n  then: %s\n", fault, text, detail);
        abort();
    }
}

static void check_error(Error *error, const char *text) {
    require(error->message[0], "An error has no message.", text, "");
    require(error->line ||
                (error->span.start <= error->span.end && error->span.end <= strlen(text)),
            "An error lies outside the text.", text, error->message);
    error_place(error, NULL, text);
}

static bool has_value(Scope *scope, const Syntax *syntax, const char *text, Matrix *value) {
    Error error = {0};
    const bool is_lowered = lower_equations(scope, syntax, value, &error);
    if (!is_lowered) {
        check_error(&error, text);
    }
    return is_lowered;
}

static void check_reads_back(Arena *arena, Scope *scope, const char *text, const char *canonical,
                             ParseOptions options, Matrix value) {
    SyntaxList again;
    Error error = {0};
    Matrix same;
    if (!parse(arena, scope, canonical, options, &again, &error)) {
        require(strstr(error.message, "deep") || strstr(error.message, "long"),
                "Canonical text is refused.", text, canonical);
        return;
    }
    require(again.count == 1, "Canonical text has two readings.", text, canonical);
    if (has_value(scope, again.items[0], canonical, &same)) {
        require(matrix_size(same) == matrix_size(value), "Canonical text has another size.", text,
                canonical);
    }
    require(text_equal(print_syntax(arena, again.items[0], FORM_TEXT), canonical),
            "Canonical text prints differently.", text, canonical);
}

static void check_reading(Arena *arena, Scope *scope, const char *text, const Syntax *syntax,
                          ParseOptions options) {
    const SyntaxList nodes = syntax_nodes(arena, syntax);
    for (size_t i = 0; i < nodes.count; i++) {
        const Span span = nodes.items[i]->span;
        require(span.start <= span.end && span.end <= strlen(text), "A node lies outside the text.",
                text, "");
    }
    print_marked(arena, syntax, nodes.items[nodes.count / 2]->span);
    const char *canonical = print_syntax(arena, syntax, FORM_TEXT);
    Matrix value;
    if (has_value(scope, syntax, text, &value) && !options.labels) {
        check_reads_back(arena, scope, text, canonical, options, value);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size == 0) {
        return 0;
    }
    Arena *arena = arena_new();
    const ParseOptions options = {
        .labels = bytes[0] & 1U, .authoring = bytes[0] & 2U, .unfinished = bytes[0] & 4U};
    Scope *scope = bytes[0] & 8U ? test_open_scope(arena) : test_usual_scope(arena);
    const char *text = arena_copy(arena, (const char *)bytes + 1, size - 1);
    SyntaxList readings;
    Error error = {0};
    if (parse(arena, scope, text, options, &readings, &error)) {
        check_reading(arena, scope, text, readings.items[0], options);
        if (readings.count > 1) {
            check_reading(arena, scope, text, readings.items[1], options);
        }
    } else {
        check_error(&error, text);
    }
    const char *name = NULL;
    if (name_read(arena, text, &name, &error)) {
        print_name_latex(arena, name);
    }
    arena_free(arena);
    return 0;
}
