#include "notation/parse.h"

#include <string.h>

#include "notation/numbering.h"
#include "notation/parser.h"

enum {
    CHOICE_BITS = 5,
    MAX_TRIMS = 8,
    // Half-typed input is short, and trimming reads it again each time.
    LONGEST_UNFINISHED = 1 << 14,
};

_Static_assert(1 << CHOICE_BITS == PARSE_MAX_READINGS, "a reading for each set of choices");

static bool add_reading(Parser *parser, Choices choices, SyntaxList *readings) {
    parser->next = parser->tokens;
    parser->choices = choices;
    const Syntax *syntax = parse_list(parser);
    if (syntax) {
        ARENA_PUSH(parser->arena, readings->items, readings->count, syntax);
    }
    return syntax != NULL;
}

// `doubt` is the first place with two readings, if there is one.
static bool parse_tokens(Parser *parser, Tokens tokens, SyntaxList *readings, Span *doubt) {
    if (!tokens_arrange(parser->scratch, parser->options, &tokens, parser->error)) {
        return false;
    }
    parser->tokens = tokens.items;
    parser->stack = ARENA_NEW(parser->scratch, const Syntax *, tokens.count + 1);
    parser->stack_count = 0;
    parser->is_in_bars = parser->is_in_matrix = false;
    *readings = (SyntaxList){0};
    if (!add_reading(parser, (Choices){0}, readings)) {
        return false;
    }
    const Choices met = parser->choices;
    const bool is_by_kind = met.count > CHOICE_BITS;
    const unsigned all = is_by_kind ? met.kinds : (1U << met.count) - 1;
    *doubt = met.first;
    // Every subset, from the full one down, for as long as the trees stay within bounds.
    for (unsigned second = all; second; second = (second - 1) & all) {
        if (second != all && readings->count * tokens.count > PARSE_MAX_TOKENS / 2) {
            break;
        }
        if (!add_reading(parser, (Choices){.second = second, .is_by_kind = is_by_kind}, readings)) {
            return false;
        }
    }
    return true;
}

// Where to cut a half-typed text so that what is at fault goes; 0 if the fault is not at its end.
static size_t dangling_start(const char *text, Tokens tokens, Span fault) {
    if (!tokens.count) {
        return text[fault.end + strspn(text + fault.end, " ")] ? 0 : fault.start;
    }
    const Span last = tokens.items[tokens.count - 1].span;
    return fault.end > last.start ? last.start : 0;
}

static bool parse_text(Arena *arena, Scope *scope, const char *text, ParseOptions options,
                       SyntaxList *readings, Span *doubt, Error *error) {
    Arena *scratch = arena_new();
    Error later = {0};
    Parser parser = {
        .arena = arena, .scratch = scratch, .scope = scope, .options = options, .error = error};
    bool is_read = false;
    for (size_t trims = 0;; trims++) {
        Tokens tokens = {0};
        parser.text = text;
        is_read = tokens_read(scratch, scope, text, options, &tokens, parser.error) &&
                  parse_tokens(&parser, tokens, readings, doubt);
        // An error with a line comes from an abbreviation's file, and its span from another text.
        const bool may_trim = !is_read && options.unfinished && trims < MAX_TRIMS &&
                              !parser.error->line && strlen(text) <= LONGEST_UNFINISHED;
        const size_t length = may_trim ? dangling_start(text, tokens, parser.error->span) : 0;
        if (!length) {
            break;
        }
        text = arena_copy(scratch, text, length);
        parser.error = &later;
    }
    arena_free(scratch);
    return is_read;
}

bool parse(Arena *arena, Scope *scope, const char *text, ParseOptions options, SyntaxList *readings,
           Error *error) {
    Span doubt;
    return parse_text(arena, scope, numbering_blank(arena, text), options, readings, &doubt, error);
}

bool parse_field(Arena *arena, Scope *scope, const Field *field, const Syntax **syntax,
                 Error *error) {
    SyntaxList readings;
    Span doubt;
    const ParseOptions options = {.authoring = true};
    if (!parse_text(arena, scope, field->value, options, &readings, &doubt, error)) {
        return field_place(field, error);
    }
    if (readings.count > 1) {
        error_at(error, doubt,
                 "This has two readings. Put brackets around all that divides, or * after it.");
        return field_place(field, error);
    }
    *syntax = readings.items[0];
    return true;
}
