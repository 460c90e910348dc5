#include "notation/lexer.h"
#include "notation/lookup.h"
#include "notation/names.h"

enum {
    LONGEST_NUMBER = 1000,
    MAX_LETTERS = PARSE_MAX_BYTES / 2
};

Token *lexer_put(Lexer *lexer, TokenKind kind, Span span) {
    const Token token = {.kind = kind,
                         .span = span,
                         .is_spaced = lexer->is_spaced,
                         .is_set_apart = lexer->is_set_apart};
    lexer->is_spaced = lexer->is_set_apart = false;
    ARENA_PUSH(lexer->arena, lexer->tokens.items, lexer->tokens.count, token);
    return &lexer->tokens.items[lexer->tokens.count - 1];
}

Token *lexer_take(Lexer *lexer, TokenKind kind, size_t count) {
    lexer->next += count;
    return lexer_put(lexer, kind, glyphs_span(lexer->next - count, count));
}

const Token *lexer_previous(const Lexer *lexer, size_t back) {
    static const Token none = {.kind = TOKEN_END};
    return lexer->tokens.count < back ? &none : &lexer->tokens.items[lexer->tokens.count - back];
}

size_t glyphs_count_digits(const Glyph *glyphs) {
    size_t count = 0;
    while (is_digit(glyphs[count].code) && !(count && glyphs[count - 1].is_sealed)) {
        count++;
    }
    return count;
}

static bool read_number(Lexer *lexer) {
    const Glyph *glyphs = lexer->next;
    size_t length = glyphs_count_digits(glyphs);
    if (glyphs[length].code == '.' && glyphs[length + 1].code != '.') {
        length += 1 + glyphs_count_digits(glyphs + length + 1);
    }
    const size_t mantissa = length;
    const size_t marker = glyphs[length].code == 'e' || glyphs[length].code == 'E'
                              ? 1
                              : glyphs_spell(glyphs + length, "*^");
    const size_t sign = glyphs[length + marker].code == '-' || glyphs[length + marker].code == '+';
    const size_t exponent = marker ? glyphs_count_digits(glyphs + length + marker + sign) : 0;
    length += exponent ? marker + sign + exponent : 0;
    if (length > LONGEST_NUMBER) {
        return error_at(lexer->error, glyphs_span(glyphs, length),
                        "A number may have at most %d digits.", LONGEST_NUMBER);
    }
    if (glyphs->code == '.' && !lexer->is_spaced && token_ends_operand(lexer_previous(lexer, 1))) {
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
    lexer_take(lexer, TOKEN_NUMBER, length)->text = digits;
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
    lexer_take(lexer, TOKEN_QUANTITY, length + 1)->text =
        name_of_glyphs(lexer->arena, glyphs, length);
    return true;
}

// The length of the ^T or .T that comes next, or 0.
static size_t transpose_length(const Lexer *lexer) {
    const Glyph *next = lexer->next;
    if (glyphs_spell(next, ".T")) {
        return glyph_is_in_run(next[2]) ? 0 : 2;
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
            lexer_take(lexer, operators[i].kind, length)->relation = operators[i].relation;
            return true;
        }
    }
    const int code = lexer->next->code;
    if (code == GLYPH_AT_MOST || code == GLYPH_AT_LEAST) {
        lexer_take(lexer, TOKEN_RELATION, 1)->relation =
            code == GLYPH_AT_MOST ? RELATION_AT_MOST : RELATION_AT_LEAST;
        return true;
    }
    if (!singles[code]) {
        return error_at(lexer->error, glyphs_span(lexer->next, 1),
                        "The character %c has no meaning in a formula here.", code);
    }
    lexer_take(lexer, singles[code], 1)->is_command = code == '&';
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
            lexer_take(lexer, code == codes[i][0] ? TOKEN_OPEN : TOKEN_CLOSE, 1)->bracket =
                (Bracket)i;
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
        return lexer_read_letters(lexer);
    } else if (next->code == '@' && lexer->run.authoring) {
        return read_quantity(lexer);
    } else if (constant && !glyph_is_in_run(next[constant])) {
        lexer_take(lexer, TOKEN_CONSTANT, constant)->text = next[1].code == 'p' ? "pi" : "e";
    } else if (transpose) {
        lexer_take(lexer, TOKEN_TRANSPOSE, transpose);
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
