#include "notation/tokens.h"

#include <string.h>

#include "base/text.h"
#include "notation/lookup.h"
#include "notation/names.h"
#include "notation/split.h"

enum {
    LONGEST_NUMBER = 1000,
    MAX_LETTERS = PARSE_MAX_BYTES / 2
};

typedef struct {
    Arena *arena;
    const Glyph *next;
    Tokens tokens;
    bool is_spaced, is_set_apart;
    LetterRun run;
    size_t letters; // in all runs; what follows the "sin" of sin2x is split again, and counts again
    Error *error;
} Lexer;

static Token *put(Lexer *lexer, TokenKind kind, Span span) {
    const Token token = {.kind = kind,
                         .span = span,
                         .is_spaced = lexer->is_spaced,
                         .is_set_apart = lexer->is_set_apart};
    lexer->is_spaced = lexer->is_set_apart = false;
    ARENA_PUSH(lexer->arena, lexer->tokens.items, lexer->tokens.count, token);
    return &lexer->tokens.items[lexer->tokens.count - 1];
}

// A token for the next `count` glyphs.
static Token *take(Lexer *lexer, TokenKind kind, size_t count) {
    lexer->next += count;
    return put(lexer, kind, glyphs_span(lexer->next - count, count));
}

static const Token *previous(const Lexer *lexer, size_t back) {
    static const Token none = {.kind = TOKEN_END};
    return lexer->tokens.count < back ? &none : &lexer->tokens.items[lexer->tokens.count - back];
}

static size_t count_digits(const Glyph *glyphs) {
    size_t count = 0;
    while (is_digit(glyphs[count].code) && !(count && glyphs[count - 1].is_sealed)) {
        count++;
    }
    return count;
}

static bool read_number(Lexer *lexer) {
    const Glyph *glyphs = lexer->next;
    size_t length = count_digits(glyphs);
    if (glyphs[length].code == '.' && glyphs[length + 1].code != '.') {
        length += 1 + count_digits(glyphs + length + 1);
    }
    const size_t mantissa = length;
    const size_t marker = glyphs[length].code == 'e' || glyphs[length].code == 'E'
                              ? 1
                              : glyphs_spell(glyphs + length, "*^");
    const size_t sign = glyphs[length + marker].code == '-' || glyphs[length + marker].code == '+';
    const size_t exponent = marker ? count_digits(glyphs + length + marker + sign) : 0;
    length += exponent ? marker + sign + exponent : 0;
    if (length > LONGEST_NUMBER) {
        return error_at(lexer->error, glyphs_span(glyphs, length),
                        "A number may have at most %d digits.", LONGEST_NUMBER);
    }
    if (glyphs->code == '.' && !lexer->is_spaced && token_ends_operand(previous(lexer, 1))) {
        return error_at(lexer->error, glyphs_span(glyphs, 1), "This point is out of place.");
    }
    char *digits = ARENA_NEW(lexer->arena, char, length + 1), *end = digits;
    for (size_t i = 0; i < length; i++) {
        if (i == mantissa) {
            *end++ = 'e';
            i += marker - 1;
        } else if (glyphs[i].code != '.' || i + 1 < mantissa) {
            *end++ = (char)glyphs[i].code;
        }
    }
    take(lexer, TOKEN_NUMBER, length)->text = digits;
    return true;
}

static bool is_in_run(Glyph glyph) {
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
    for (run->count = 0; is_in_run(*glyph);) {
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
    const TokenKind last = previous(lexer, 1)->kind;
    if ((word->kind == WORD_AND || word->kind == WORD_OR) &&
        (last == TOKEN_COMMA || last == TOKEN_SEMICOLON)) {
        if (word->kind == WORD_OR) {
            lexer->tokens.items[lexer->tokens.count - 1].kind = TOKEN_SEMICOLON;
            lexer->tokens.items[lexer->tokens.count - 1].is_or = true;
        }
        return;
    }
    Token *token = put(lexer, kinds[word->kind] ? kinds[word->kind] : TOKEN_FUNCTION, span);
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
        Token *token = put(lexer, piece->kind == PIECE_NAME ? TOKEN_NAME : TOKEN_CONSTANT, span);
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
        put(lexer, TOKEN_PRIME, span);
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
    Token *token = put(lexer, TOKEN_UNKNOWN, glyphs_span(run->glyphs, run->count));
    token->text = name_of_glyphs(lexer->arena, run->glyphs, run->count);
    token->unknown_part = unknown == 1 ? run_name(lexer->arena, run, part) : NULL;
    lexer->next = run->after;
    return true;
}

// Maxima's m[1] is m1. It must not pass for m times a matrix, but Sqrt[2] is a call.
static bool take_index(LetterRun *run) {
    const Glyph *open = run->after;
    const size_t digits = open->code == '[' ? count_digits(open + 1) : 0;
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
    const TokenKind last = previous(lexer, 1)->kind;
    if (run->count != 2 || !glyphs_spell(run->glyphs, "dt") || !scope_find(run->scope, "dt") ||
        (last != TOKEN_SLASH && last != TOKEN_FRACTION_BAR)) {
        return false;
    }
    for (size_t back = 2; previous(lexer, back)->kind == TOKEN_NAME; back++) {
        if (text_equal(previous(lexer, back)->text, "d")) {
            return true;
        }
    }
    return false;
}

// "theta dot", as it is said aloud.
static bool take_spoken_dots(Lexer *lexer) {
    const LetterRun *run = &lexer->run;
    const Token *last = previous(lexer, 1);
    const size_t length = glyphs_spell(run->glyphs, "dot") + glyphs_spell(run->glyphs, "ddot");
    if (length != run->count || run->after->code == '(' || last->kind != TOKEN_NAME ||
        !binding_has_role(last->binding, ROLE_VARYING)) {
        return false;
    }
    const Span span = take(lexer, TOKEN_PRIME, length)->span;
    if (length == strlen("ddot")) {
        put(lexer, TOKEN_PRIME, span);
    }
    return true;
}

static bool read_run(Lexer *lexer) {
    const LetterRun *run = &lexer->run;
    if (!gather_run(lexer)) {
        return false;
    }
    if (ends_derivative(lexer)) {
        take(lexer, TOKEN_NAME, 1)->text = "d";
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

static bool read_quantity(Lexer *lexer) {
    const Glyph *glyphs = lexer->next + 1;
    size_t length = 0;
    while (is_latin(glyphs[length].code) || (length && is_digit(glyphs[length].code)) ||
           (length && glyphs[length].code == '-' && is_latin(glyphs[length + 1].code))) {
        length++;
    }
    if (!length) {
        return error_at(lexer->error, glyphs_span(lexer->next, 1),
                        "A quantity's name is expected after @.");
    }
    take(lexer, TOKEN_QUANTITY, length + 1)->text = name_of_glyphs(lexer->arena, glyphs, length);
    return true;
}

// The length of the ^T or .T that comes next, or 0.
static size_t transpose_length(const Lexer *lexer) {
    const Glyph *next = lexer->next;
    if (glyphs_spell(next, ".T")) {
        return is_in_run(next[2]) ? 0 : 2;
    }
    const size_t braced = glyphs_spell(next, "^{T}");
    if (!braced && (!glyphs_spell(next, "^T") || glyphs_spell(next, "^Theta") ||
                    next[2].code == '_' || is_digit(next[2].code))) {
        return 0;
    }
    const Binding *binding = scope_find(lexer->run.scope, "T");
    if (scope_is_open(lexer->run.scope) || (binding && binding->kind == BINDING_SYMBOL)) {
        return 0; // It depends on what is raised, so lowering decides.
    }
    return braced ? braced : 2;
}

static bool read_operator(Lexer *lexer) {
    static const struct {
        const char *text;
        TokenKind kind;
        Relation relation;
    } operators[] = {
        {"**", TOKEN_CARET, 0},
        {"+-", TOKEN_PLUS_MINUS, 0},
        {"+/-", TOKEN_PLUS_MINUS, 0},
        {"-+", TOKEN_MINUS_PLUS, 0},
        {"==", TOKEN_RELATION, RELATION_EQUAL},
        {":=", TOKEN_RELATION, RELATION_EQUAL},
        {"->", TOKEN_RELATION, RELATION_EQUAL},
        {"<=", TOKEN_RELATION, RELATION_AT_MOST},
        {">=", TOKEN_RELATION, RELATION_AT_LEAST},
        {"=", TOKEN_RELATION, RELATION_EQUAL},
        {"<", TOKEN_RELATION, RELATION_LESS},
        {">", TOKEN_RELATION, RELATION_GREATER},
    };
    static const TokenKind singles[GLYPH_GREEK] = {
        ['+'] = TOKEN_PLUS,
        ['-'] = TOKEN_MINUS,
        ['*'] = TOKEN_TIMES,
        ['/'] = TOKEN_SLASH,
        ['^'] = TOKEN_CARET,
        ['_'] = TOKEN_UNDERSCORE,
        ['\''] = TOKEN_PRIME,
        ['|'] = TOKEN_BAR,
        [','] = TOKEN_COMMA,
        ['&'] = TOKEN_COMMA,
        [';'] = TOKEN_SEMICOLON,
        ['\n'] = TOKEN_NEWLINE,
        ['.'] = TOKEN_PERIOD,
        [GLYPH_FRACTION_BAR] = TOKEN_FRACTION_BAR,
        [GLYPH_DOT] = TOKEN_DOT,
        [GLYPH_CROSS] = TOKEN_CROSS,
        [GLYPH_PLUS_MINUS] = TOKEN_PLUS_MINUS,
        [GLYPH_MINUS_PLUS] = TOKEN_MINUS_PLUS,
        [GLYPH_PARTIAL] = TOKEN_PARTIAL,
        [GLYPH_TRANSPOSE] = TOKEN_TRANSPOSE,
        [GLYPH_DEGREE] = TOKEN_DEGREE,
    };
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        const size_t length = glyphs_spell(lexer->next, operators[i].text);
        if (length) {
            take(lexer, operators[i].kind, length)->relation = operators[i].relation;
            return true;
        }
    }
    const int code = lexer->next->code;
    if (code == GLYPH_AT_MOST || code == GLYPH_AT_LEAST) {
        take(lexer, TOKEN_RELATION, 1)->relation =
            code == GLYPH_AT_MOST ? RELATION_AT_MOST : RELATION_AT_LEAST;
        return true;
    }
    if (!singles[code]) {
        return error_at(lexer->error, glyphs_span(lexer->next, 1),
                        "The character %c has no meaning in a formula here.", code);
    }
    take(lexer, singles[code], 1)->is_command = code == '&';
    return true;
}

static bool take_bracket(Lexer *lexer) {
    static const int codes[][2] = {
        [BRACKET_ROUND] = {'(', ')'},
        [BRACKET_SQUARE] = {'[', ']'},
        [BRACKET_BRACE] = {'{', '}'},
        [BRACKET_ABS] = {GLYPH_ABS_OPEN, GLYPH_ABS_CLOSE},
        [BRACKET_FRACTION] = {GLYPH_FRACTION_OPEN, GLYPH_FRACTION_CLOSE},
        [BRACKET_MATRIX] = {GLYPH_MATRIX_OPEN, GLYPH_MATRIX_CLOSE},
        [BRACKET_LINES] = {GLYPH_LINES_OPEN, GLYPH_LINES_CLOSE},
        [BRACKET_ANY] = {-1, GLYPH_ANY_CLOSE},
    };
    const int code = lexer->next->code;
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        if (code == codes[i][0] || code == codes[i][1]) {
            take(lexer, code == codes[i][0] ? TOKEN_OPEN : TOKEN_CLOSE, 1)->bracket = (Bracket)i;
            return true;
        }
    }
    return false;
}

static bool read_token(Lexer *lexer) {
    const Glyph *next = lexer->next;
    const size_t constant = glyphs_spell(next, "%pi") + glyphs_spell(next, "%e");
    const size_t transpose = transpose_length(lexer);
    if (next->code == ' ' || next->code == '~') {
        lexer->is_spaced = true;
        lexer->is_set_apart = lexer->is_set_apart || next->is_command || next->code == '~';
        lexer->next++;
    } else if (next->code == GLYPH_BREAK || glyphs_spell(next, "'diff(")) { // Maxima's quote
        lexer->next++;
    } else if (is_digit(next->code) || (next->code == '.' && is_digit(next[1].code))) {
        return read_number(lexer);
    } else if (glyph_is_letter(*next)) {
        return read_run(lexer);
    } else if (next->code == '@' && lexer->run.authoring) {
        return read_quantity(lexer);
    } else if (constant && !is_in_run(next[constant])) {
        take(lexer, TOKEN_CONSTANT, constant)->text = next[1].code == 'p' ? "pi" : "e";
    } else if (transpose) {
        take(lexer, TOKEN_TRANSPOSE, transpose);
    } else {
        return take_bracket(lexer) || read_operator(lexer);
    }
    return true;
}

bool tokens_read(Arena *arena, const Scope *scope, const char *text, ParseOptions options,
                 Tokens *tokens, Error *error) {
    Glyphs glyphs;
    if (!glyphs_read(arena, text, &glyphs, error)) {
        return false;
    }
    Lexer *lexer = ARENA_NEW(arena, Lexer, 1);
    lexer->arena = arena;
    lexer->next = glyphs.items;
    lexer->error = error;
    lexer->run.scope = scope;
    lexer->run.authoring = options.authoring;
    while (lexer->next->code != GLYPH_END) {
        if (lexer->tokens.count > PARSE_MAX_TOKENS || lexer->letters > MAX_LETTERS) {
            return error_at(error, glyphs_span(lexer->next, 1),
                            "This is too long to read: the limit is %d names, numbers and signs, "
                            "with %d letters.",
                            PARSE_MAX_TOKENS, MAX_LETTERS);
        }
        if (!read_token(lexer)) {
            return false;
        }
    }
    *tokens = lexer->tokens;
    return true;
}
