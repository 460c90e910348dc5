// From a run of letters to tokens.
#include <string.h>

#include "base/text.h"
#include "notation/lexer.h"
#include "notation/lookup.h"
#include "notation/names.h"

bool glyph_is_in_run(Glyph glyph) {
    return glyph_is_letter(glyph) || is_digit(glyph.code) || glyph.code == '_' ||
           glyph.code == '\'';
}

// "delta x" is one name, unless delta is one itself.
static bool awaits_letter(const LetterRun *run) {
    static const char *const names[] = {"delta", "Delta"};
    for (size_t i = 0; i < COUNT_OF(names) && !scope_is_open(run->scope); i++) {
        const size_t length = strlen(names[i]);
        const Glyph *end = run->glyphs + run->count;
        if (end[-1].code == GLYPH_GREEK + greek_at(names[i]) ||
            (run->count >= length && glyphs_spell(end - length, names[i]))) {
            return !scope_find(run->scope, names[i]);
        }
    }
    return false;
}

static bool gather_run(Lexer *lexer) {
    LetterRun *run = &lexer->run;
    const Glyph *glyph = lexer->next;
    for (run->count = 0; glyph_is_in_run(*glyph);) {
        if (run->count == RUN_MAX_GLYPHS) {
            return error_at(lexer->error, glyphs_span(run->glyphs, run->count),
                            "This run of letters and primes is too long to read.");
        }
        run->glyphs[run->count++] = *glyph++;
        glyph += glyph->code == ' ' && glyph_is_letter(glyph[1]) && awaits_letter(run);
    }
    run->glyphs[run->count] = (Glyph){.code = GLYPH_END};
    run->after = glyph;
    lexer->letters += run->count;
    return true;
}

static void put_word(Lexer *lexer, const Word *word, Span span, const Glyph *first) {
    static const TokenKind kinds[] = {[WORD_CONSTANT] = TOKEN_CONSTANT,
                                      [WORD_AND] = TOKEN_COMMA,
                                      [WORD_OR] = TOKEN_SEMICOLON,
                                      [WORD_DEGREES] = TOKEN_DEGREE};
    const TokenKind last = lexer_previous(lexer, 1)->kind;
    if ((word->kind == WORD_AND || word->kind == WORD_OR) &&
        (last == TOKEN_COMMA || last == TOKEN_SEMICOLON)) {
        if (word->kind == WORD_OR) {
            lexer->tokens.items[lexer->tokens.count - 1].kind = TOKEN_SEMICOLON;
            lexer->tokens.items[lexer->tokens.count - 1].is_or = true;
        }
        return;
    }
    Token *token = lexer_put(lexer, kinds[word->kind] ? kinds[word->kind] : TOKEN_FUNCTION, span);
    token->text = word->name;
    token->word = word;
    token->is_or = word->kind == WORD_OR;
    token->is_command = first->is_command;
    token->is_capitalised = first->code < 'a';
}

static void put_piece(Lexer *lexer, size_t start) {
    const LetterRun *run = &lexer->run;
    const Piece *piece = &run->best[start];
    const Glyph *glyphs = run->glyphs + start;
    const Span span = glyphs_span(glyphs, piece->end - start);
    if (piece->kind == PIECE_WORD) {
        put_word(lexer, piece->word, span, glyphs);
    } else if (piece->kind != PIECE_MARKS) {
        Token *token =
            lexer_put(lexer, piece->kind == PIECE_NAME ? TOKEN_NAME : TOKEN_CONSTANT, span);
        token->is_command = glyphs->is_command;
        token->binding = piece->binding;
        if (piece->kind != PIECE_NAME) {
            token->text = piece->kind == PIECE_PI ? "pi" : "e";
        } else {
            token->text =
                piece->binding ? piece->binding->name : run_name(lexer->arena, run, start);
        }
    }

    for (unsigned i = 0; i < piece->marks; i++) {
        lexer_put(lexer, TOKEN_PRIME, span);
    }
}

// Puts a token for the whole run if any of it is unknown.
static bool put_unknown(Lexer *lexer) {
    const LetterRun *run = &lexer->run;
    size_t unknown = 0, part = 0;
    for (size_t at = 0; run->best[at].kind != PIECE_NONE; at = run->best[at].end) {
        if (run->best[at].kind == PIECE_UNKNOWN) {
            unknown++;
            part = at;
        }
    }
    if (!unknown && run->best[0].kind != PIECE_NONE) {
        return false;
    }
    Token *token = lexer_put(lexer, TOKEN_UNKNOWN, glyphs_span(run->glyphs, run->count));
    token->text = name_of_glyphs(lexer->arena, run->glyphs, run->count);
    token->unknown_part = unknown == 1 ? run_name(lexer->arena, run, part) : NULL;
    lexer->next = run->after;
    return true;
}

// Maxima's m[1] is m1. It must not pass for m times a matrix, but Sqrt[2] is a call.
static bool take_index(LetterRun *run) {
    const Glyph *open = run->after;
    const size_t digits = open->code == '[' ? glyphs_count_digits(open + 1) : 0;
    if (!digits || open[digits + 1].code != ']' || run->count + digits > RUN_MAX_GLYPHS ||
        !glyph_is_letter(run->glyphs[run->count - 1])) {
        return false;
    }
    for (size_t at = 0; run->best[at].kind != PIECE_NONE; at = run->best[at].end) {
        if (run->best[at].kind == PIECE_WORD && run->best[at].end == run->count) {
            return false;
        }
    }
    memcpy(run->glyphs + run->count, open + 1, digits * sizeof *open);
    run->count += digits;
    run->glyphs[run->count - 1].end = open[digits + 1].end;
    run->glyphs[run->count] = (Glyph){.code = GLYPH_END};
    run->after = open + digits + 2;
    return true;
}

// d/dt and dx/dt are derivatives even where dt is a name, unless dx is one too.
static bool ends_derivative(const Lexer *lexer) {
    const LetterRun *run = &lexer->run;
    const TokenKind last = lexer_previous(lexer, 1)->kind;
    if (run->count != 2 || !glyphs_spell(run->glyphs, "dt") || !scope_find(run->scope, "dt") ||
        (last != TOKEN_SLASH && last != TOKEN_FRACTION_BAR)) {
        return false;
    }
    for (size_t back = 2; lexer_previous(lexer, back)->kind == TOKEN_NAME; back++) {
        if (text_equal(lexer_previous(lexer, back)->text, "d")) {
            return true;
        }
    }
    return false;
}

// "theta dot", as it is said aloud.
static bool take_spoken_dots(Lexer *lexer) {
    const LetterRun *run = &lexer->run;
    const Token *last = lexer_previous(lexer, 1);
    const size_t length = glyphs_spell(run->glyphs, "dot") + glyphs_spell(run->glyphs, "ddot");
    if (length != run->count || run->after->code == '(' || last->kind != TOKEN_NAME ||
        !binding_has_role(last->binding, ROLE_VARYING)) {
        return false;
    }
    const Span span = lexer_take(lexer, TOKEN_PRIME, length)->span;
    if (length == strlen("ddot")) {
        lexer_put(lexer, TOKEN_PRIME, span);
    }
    return true;
}

bool lexer_read_letters(Lexer *lexer) {
    const LetterRun *run = &lexer->run;
    if (!gather_run(lexer)) {
        return false;
    }
    if (ends_derivative(lexer)) {
        lexer_take(lexer, TOKEN_NAME, 1)->text = "d";
        return true;
    }
    if (take_spoken_dots(lexer)) {
        return true;
    }
    run_split(&lexer->run);
    if (take_index(&lexer->run)) {
        run_split(&lexer->run);
    }
    if (put_unknown(lexer)) {
        return true;
    }
    if (run->best[0].is_tied) {
        return error_at(lexer->error, glyphs_span(run->glyphs, run->count),
                        "These letters split into names in more than one way. Put * or a space "
                        "between the factors.");
    }
    size_t at = 0;
    for (bool is_last = false; !is_last && at < run->count; at = run->best[at].end) {
        put_piece(lexer, at);
        is_last = run->best[at].is_last;
    }
    if (at == run->count) {
        lexer->next = run->after;
        return true;
    }
    for (; at > 0; lexer->next++) {
        at -= lexer->next->code != ' ';
    }
    return true;
}
