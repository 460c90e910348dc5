// LaTeX commands, and Mathematica's named characters such as \[Theta].
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "notation/glyph_reader.h"
#include "notation/vocabulary.h"

enum {
    COMMAND_SIZE = 24
};

// The capitalised ones are mostly Mathematica's.
static const struct {
    const char *names;
    int code;
} symbols[] = {
    {"cdot bullet", GLYPH_DOT},
    {"times", GLYPH_CROSS},
    {"ast", '*'},
    {"div", '/'},
    {"pm PlusMinus", GLYPH_PLUS_MINUS},
    {"mp", GLYPH_MINUS_PLUS},
    {"le leq leqslant LessEqual", GLYPH_AT_MOST},
    {"ge geq geqslant GreaterEqual", GLYPH_AT_LEAST},
    {"lt", '<'},
    {"gt", '>'},
    {"approx equiv to Equal", '='},
    {"partial", GLYPH_PARTIAL},
    {"prime Prime", '\''},
    {"top", GLYPH_TRANSPOSE},
    {"degree Degree", GLYPH_DEGREE},
    {"ell ScriptL", 'l'},
    {"vert Vert |", '|'},
    {"lvert lVert", GLYPH_ABS_OPEN},
    {"rvert rVert", GLYPH_ABS_CLOSE},
    {"{ lbrace", '('},
    {"} rbrace", ')'},
    {"lbrack", '['},
    {"rbrack", ']'},
    {"_", '_'},
    {"land", ','},
    {"lor", ';'},
    {", ; : thinspace enspace", ' '},
    {"( ) [ ] quad qquad", '\n'},
};

static Span command_span(const GlyphReader *reader) {
    return (Span){reader->start, reader->at};
}

static void read_letters(GlyphReader *reader, char name[COMMAND_SIZE]) {
    const size_t start = reader->at;
    while (is_latin(reader->text[reader->at])) {
        reader->at++;
    }
    snprintf(name, COMMAND_SIZE, "%.*s", (int)(reader->at - start), reader->text + start);
}

// 0 if the command is no single symbol.
static int symbol_code(const char *name) {
    const char *plain = text_starts_with(name, "var") ? name + strlen("var") : name;
    const int greek = greek_at(plain);
    if (greek >= 0 && text_equal(plain, greek_name(greek)) && !text_equal(name, "varpi")) {
        return GLYPH_GREEK + greek;
    }
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (text_has_word(symbols[i].names, name)) {
            return symbols[i].code;
        }
    }
    return 0;
}

// \[Theta], \[CapitalOmega], \[CurlyPhi]; the backslash has been read.
static bool take_named_character(GlyphReader *reader) {
    const size_t start = reader->at;
    char name[COMMAND_SIZE];
    if (glyph_take(reader, "[")) {
        const bool is_capital = glyph_take(reader, "Capital");
        glyph_take(reader, "Curly");
        read_letters(reader, name);
        if (name[0] >= 'A' && name[0] <= 'Z' && glyph_take(reader, "]")) {
            const int as_written = symbol_code(name);
            name[0] = (char)(name[0] - 'A' + 'a');
            const int small = is_capital ? 0 : symbol_code(name);
            if (small || as_written) {
                glyph_put(reader, small ? small : as_written);
                return true;
            }
        }
    }
    reader->at = start;
    return false;
}

static bool read_between(GlyphReader *reader, int open, int close) {
    glyph_put(reader, open);
    const bool is_read = glyph_read_argument(reader);
    glyph_put(reader, close);
    return is_read;
}

static bool read_braced(GlyphReader *reader) {
    return read_between(reader, '{', '}');
}

static bool read_fraction(GlyphReader *reader) {
    return read_between(reader, GLYPH_FRACTION_OPEN, GLYPH_FRACTION_BAR) &&
           read_between(reader, GLYPH_DROPPED, GLYPH_FRACTION_CLOSE);
}

static bool read_over(GlyphReader *reader) {
    if (!reader->group || reader->glyphs.items[reader->group - 1].code != '{') {
        return error_at(reader->error, command_span(reader),
                        "\\over needs braces around its fraction: {a \\over b}.");
    }
    reader->glyphs.items[reader->group - 1].code = GLYPH_FRACTION_OPEN;
    glyph_put(reader, GLYPH_FRACTION_BAR);
    return true;
}

// \sqrt[n]{x} becomes {{x}^{1/n}}.
static bool read_root(GlyphReader *reader) {
    glyph_skip_spaces(reader);
    if (!glyph_take(reader, "[")) {
        glyph_put_word(reader, "sqrt", true);
        return read_braced(reader);
    }
    const size_t index = reader->at;
    const size_t length =
        reader->text[index] == 'n' ? 1 : strspn(reader->text + index, "0123456789");
    reader->at += length;
    if (!length || !glyph_take(reader, "]")) {
        return error_at(reader->error, command_span(reader),
                        "A root's index must be a whole number, as in \\sqrt[3]{x}.");
    }
    glyph_put(reader, '{');
    const bool is_read = read_braced(reader);
    const char *rest = arena_format(reader->arena, "^{1/%.*s}}", (int)length, reader->text + index);
    for (; *rest; rest++) {
        glyph_put(reader, *rest);
    }
    return is_read;
}

// Reads an argument after the glyph `opener`, which is dropped if the argument is one letter. The
// glyphs' spans widen to take in the command.
static bool read_styled(GlyphReader *reader, int opener, bool *is_one_letter) {
    glyph_put(reader, opener);
    Glyphs *glyphs = &reader->glyphs;
    const size_t first = glyphs->count;
    if (!glyph_read_argument(reader)) {
        return false;
    }
    *is_one_letter = glyphs_are_one_letter(reader, first);
    if (*is_one_letter) {
        glyphs->items[first - 1].code = GLYPH_DROPPED;
        while (glyphs->items[glyphs->count - 1].code == ' ') {
            glyphs->count--;
        }
    }
    if (glyphs->count > first) {
        glyphs->items[first].start = (uint32_t)reader->start;
        glyphs->items[glyphs->count - 1].end = (uint32_t)reader->at;
    }
    return true;
}

// A word in another font stands apart from its neighbours: a\mathrm{sin} is not asin.
static bool read_font(GlyphReader *reader) {
    bool is_one_letter = false;
    const bool is_read = read_styled(reader, GLYPH_BREAK, &is_one_letter);
    if (!is_one_letter && reader->text[reader->at] != '_') {
        glyph_put(reader, GLYPH_BREAK);
    }
    return is_read;
}

static bool read_accent(GlyphReader *reader, const char *accent) {
    bool is_one_letter = false;
    if (!read_styled(reader, '{', &is_one_letter)) {
        return false;
    }
    if (!is_one_letter && is_latin(*accent)) {
        return error_at(reader->error, command_span(reader), "This accent goes on one letter.");
    }
    if (!is_one_letter) {
        glyph_put(reader, '}');
    }
    glyph_put_accent(reader, accent);
    return true;
}

// Brackets after \left and \right are read as usual, but for those that have no direction.
static bool read_delimiter(GlyphReader *reader, bool opens) {
    glyph_skip_spaces(reader);
    if (glyph_take(reader, ".")) {
        glyph_put(reader, opens ? '(' : GLYPH_ANY_CLOSE);
    } else if (glyph_take(reader, "|") || glyph_take(reader, "\\|") ||
               glyph_take(reader, "\\vert") || glyph_take(reader, "\\Vert")) {
        glyph_put(reader, opens ? GLYPH_ABS_OPEN : GLYPH_ABS_CLOSE);
    }
    return true;
}

static bool skip_argument(GlyphReader *reader) {
    glyph_skip_spaces(reader);
    if (glyph_take(reader, "{")) {
        reader->at += strcspn(reader->text + reader->at, "}");
        glyph_take(reader, "}");
    }
    return true;
}

static bool skip_switch(GlyphReader *reader) {
    glyph_put(reader, GLYPH_BREAK);
    glyph_skip_spaces(reader);
    return true;
}

static bool read_environment(GlyphReader *reader) {
    char name[COMMAND_SIZE];
    glyph_take(reader, "{");
    read_letters(reader, name);
    glyph_take(reader, "*");
    glyph_take(reader, "}");
    const bool is_matrix =
        text_has_word("matrix bmatrix pmatrix Bmatrix vmatrix smallmatrix array", name);
    if (!is_matrix && !text_has_word("aligned align cases dcases gather gathered equation "
                                     "eqnarray split multline displaymath",
                                     name)) {
        return error_at(reader->error, command_span(reader),
                        "This environment is not known; bmatrix and aligned are.");
    }
    if (text_equal(name, "array")) {
        skip_argument(reader);
    } else if (text_equal(name, "vmatrix")) {
        glyph_put_word(reader, "det", true);
    }
    const Layout outer = reader->layout;
    reader->layout = is_matrix ? LAYOUT_MATRIX : LAYOUT_LINES;
    glyph_put(reader, is_matrix ? GLYPH_MATRIX_OPEN : GLYPH_LINES_OPEN);
    while (reader->text[reader->at] && !text_starts_with(reader->text + reader->at, "\\end{")) {
        if (!glyph_read_item(reader)) {
            return false;
        }
    }
    reader->layout = outer;
    reader->start = reader->at;
    if (glyph_take(reader, "\\end")) {
        skip_argument(reader);
        glyph_put(reader, is_matrix ? GLYPH_MATRIX_CLOSE : GLYPH_LINES_CLOSE);
    }
    return true;
}

static bool read_plain_matrix(GlyphReader *reader) {
    const Layout outer = reader->layout;
    reader->layout = LAYOUT_MATRIX;
    const bool is_read = read_between(reader, GLYPH_MATRIX_OPEN, GLYPH_MATRIX_CLOSE);
    reader->layout = outer;
    return is_read;
}

static bool read_row_end(GlyphReader *reader) {
    glyph_put(reader, reader->layout == LAYOUT_MATRIX ? ';' : '\n');
    const char *next = reader->text + reader->at;
    const size_t digits = *next == '[' ? strspn(next + 1, "0123456789.") : 0;
    if (digits && is_latin(next[digits + 1]) && is_latin(next[digits + 2]) &&
        next[digits + 3] == ']') {
        reader->at += digits + 4; // a gap such as [2pt]
    }
    return true;
}

static bool read_command(GlyphReader *reader, const char *name) {
    static const struct {
        const char *names;
        bool (*read)(GlyphReader *reader);
        const char *accent;
    } commands[] = {
        {"frac dfrac tfrac cfrac", .read = read_fraction},
        {"dot", .accent = "'"},
        {"ddot", .accent = "''"},
        {"dddot", .accent = "'''"},
        {"bar overline", .accent = "bar"},
        {"hat widehat", .accent = "hat"},
        {"tilde widetilde", .accent = "tilde"},
        {"sqrt", .read = read_root},
        {"over", .read = read_over},
        {"begin", .read = read_environment},
        {"pmatrix", .read = read_plain_matrix},
        {"\\ cr", .read = read_row_end},
        {"boxed underline", .read = read_braced},
        {"label tag hspace", .read = skip_argument},
        {"mathrm mathbf mathit mathsf mathcal mathscr boldsymbol bm vec", .read = read_font},
        {"text textrm textit textbf mbox operatorname", .read = read_font},
        {"! rm it bf displaystyle textstyle nonumber notag", .read = skip_switch},
        {"big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr", .read = skip_switch},
    };
    if (text_has_word("left right", name)) {
        return read_delimiter(reader, name[0] == 'l');
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (text_has_word(commands[i].names, name)) {
            return commands[i].read ? commands[i].read(reader)
                                    : read_accent(reader, commands[i].accent);
        }
    }
    const Word *word = vocabulary_find(name);
    if ((word && word->kind != WORD_UNSUPPORTED) || text_equal(name, "hbar")) {
        glyph_put_word(reader, name, true);
        return true;
    }
    return error_at(reader->error, command_span(reader),
                    "The LaTeX command \\%s has no meaning in a formula here.", name);
}

bool glyph_read_latex(GlyphReader *reader) {
    if (take_named_character(reader)) {
        return true;
    }
    char name[COMMAND_SIZE];
    read_letters(reader, name);
    const char next = reader->text[reader->at];
    if (!name[0] && (next == '\n' || (next >= ' ' && next <= '~'))) {
        snprintf(name, sizeof name, "%c", next <= ' ' ? ',' : next);
        reader->at++;
    }
    const int code = symbol_code(name);
    if (code) {
        glyph_put(reader, code)->is_command = true;
    }
    return code || read_command(reader, name);
}
