#include "cli/tell.h"

#include <string.h>

#include "base/text.h"
#include "base/textfile.h"
#include "cli/learner.h"
#include "cli/report.h"
#include "draw/page.h"
#include "tui/terminal.h"

// In bytes of LaTeX. Nobody reads a longer answer back, and typesetting it takes time.
enum {
    LONGEST_TYPESET = 20000
};

bool answer_from_word(Arena *arena, const char *word, const char **answer, Error *error) {
    Source source = {.text = word};
    if (text_equal(word, "-") && !textfile_read(arena, word, &source, error)) {
        return false;
    }
    *answer = source.text;
    return true;
}

// Not wrapped, so that it can be copied back in.
static void print_reading(const char *opening, const char *text) {
    if (text) {
        printf("%s %s\n", opening, text);
    }
}

static bool is_typeset(const Verdict *verdict) {
    return verdict->outcome != OUTCOME_CORRECT && verdict->latex &&
           strlen(verdict->latex) < LONGEST_TYPESET;
}

static Page verdict_page(Arena *arena, const Verdict *verdict) {
    static const Tone tones[] = {[OUTCOME_CORRECT] = TONE_RIGHT,
                                 [OUTCOME_INCORRECT] = TONE_WRONG,
                                 [OUTCOME_UNDECIDED] = TONE_NOTICE};
    Page page = {0};
    if (is_typeset(verdict)) {
        page_maths(arena, &page, verdict->latex);
    }
    const Prose message = prose_plain(arena, text_printable(arena, verdict->message));
    page_add(arena, &page,
             (Block){.kind = BLOCK_NOTE, .tone = tones[verdict->outcome], .prose = message});
    return page;
}

Charset tell_charset(const Arguments *arguments) {
    if (arguments_has(arguments, "json")) {
        return arguments_has(arguments, "ascii") ? CHARSET_ASCII : CHARSET_UNICODE;
    }
    return terminal_charset(learner_wants_ascii(arguments));
}

int tell_verdict(const Arguments *arguments, const Verdict *verdict) {
    Arena *arena = arguments->arena;
    if (arguments_has(arguments, "json")) {
        report_json(verdict_json(arena, verdict));
    } else if (verdict->error) {
        command_fail(arguments, verdict->error);
    } else {
        print_reading("First:  ", verdict->compared_with);
        print_reading(verdict->compared_with ? "Second: " : "Read as:", verdict->read_as);
        const Charset charset = tell_charset(arguments);
        if (is_typeset(verdict)) {
            putchar('\n');
        }
        terminal_print(stdout, page_layout(arena, verdict_page(arena, verdict),
                                           terminal_width(stdout), charset));
    }
    return (int)verdict->outcome;
}
