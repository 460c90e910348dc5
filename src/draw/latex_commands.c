#include "draw/latex_reader.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

typedef struct {
    Reader *reader;
    Row *row;
    const char *name;
    Span span;
} Use;

// clang-format off
static const Glyph accents[] = {
    {"\\dot", "\u0307", "'", ROLE_OPERAND},       {"\\ddot", "\u0308", "''", ROLE_OPERAND},
    {"\\dddot", "", "'''", ROLE_OPERAND},         {"\\ddddot", "", "''''", ROLE_OPERAND},
    {"\\bar", "\u0304", "bar", ROLE_OPERAND},     {"\\overline", "\u0304", "bar", ROLE_OPERAND},
    {"\\hat", "\u0302", "hat", ROLE_OPERAND},     {"\\widehat", "\u0302", "hat", ROLE_OPERAND},
    {"\\tilde", "\u0303", "tilde", ROLE_OPERAND}, {"\\widetilde", "\u0303", "tilde", ROLE_OPERAND},
    {"\\vec", "\u20d7", "", ROLE_OPERAND},
};

static const struct {
    const char *name, *open, *close;
    AtomKind kind;
} environments[] = {
    {"matrix", "", "", ATOM_MATRIX},    {"pmatrix", "(", ")", ATOM_MATRIX},
    {"bmatrix", "[", "]", ATOM_MATRIX}, {"vmatrix", "|", "|", ATOM_MATRIX},
    {"array", "", "", ATOM_MATRIX},     {"cases", "\\{", "", ATOM_MATRIX},
    {"aligned", "", "", ATOM_ALIGNED},  {"align", "", "", ATOM_ALIGNED},
    {"align*", "", "", ATOM_ALIGNED},   {"split", "", "", ATOM_ALIGNED},
    {"gathered", "", "", ATOM_ALIGNED},
};
// clang-format on

static void read_fraction(Use use) {
    Atom atom = {.kind = ATOM_FRACTION, .is_small = text_equal(use.name, "\\tfrac")};
    atom.upper = reader_argument(use.reader);
    atom.lower = reader_argument(use.reader);
    reader_push(use.reader, use.row, atom);
}

static void read_root(Use use) {
    Atom atom = {.kind = ATOM_ROOT};
    if (reader_accept(use.reader, "[")) {
        atom.upper = reader_row(use.reader, ']');
        reader_accept(use.reader, "]");
    }
    atom.body = reader_argument(use.reader);
    reader_push(use.reader, use.row, atom);
}

static const Glyph *read_delimiter(Use use) {
    const char *token = reader_token(use.reader);
    const Glyph *glyph = glyph_of_latex(token);
    if (!glyph) {
        reader_fault(use.reader, use.span, "The brackets of this ",
                     " are not ones that can be set.");
    }
    return text_equal(token, ".") ? NULL : glyph;
}

static void read_fenced(Use use) {
    Atom atom = {.kind = ATOM_FENCED, .open = read_delimiter(use)};
    atom.body = reader_row(use.reader, '}');
    if (reader_accept(use.reader, "\\right")) {
        atom.close = read_delimiter(use);
    } else {
        reader_fault(use.reader, use.span, "This ", " has no \\right.");
    }
    if (atom.body.count == 1 && atom.body.atoms->kind == ATOM_MATRIX && !atom.body.atoms->open) {
        Atom matrix = *atom.body.atoms;
        matrix.open = atom.open;
        matrix.close = atom.close;
        atom = matrix;
    }
    reader_push(use.reader, use.row, atom);
}

// The text between braces, as it stands.
static const char *read_word(Reader *reader) {
    if (!reader_accept(reader, "{")) {
        return reader_token(reader);
    }
    const char *start = reader->source + reader->at;
    const size_t length = strcspn(start, "}");
    reader->at += length;
    reader_accept(reader, "}");
    return arena_copy(reader->arena, start, length);
}

static void read_environment(Use use) {
    const char *name = read_word(use.reader);
    const Span span = {use.span.start, use.reader->at};
    size_t which = 0;
    while (which < COUNT_OF(environments) && !text_equal(environments[which].name, name)) {
        which++;
    }
    if (which == COUNT_OF(environments)) {
        reader_fault(use.reader, span, "The typesetter does not know ", ".");
        which = 0;
    } else if (text_equal(name, "array")) {
        read_word(use.reader);
    }
    Atom table = reader_table(use.reader, environments[which].kind);
    table.open = glyph_of_latex(environments[which].open);
    table.close = glyph_of_latex(environments[which].close);
    if (!reader_accept(use.reader, "\\end") || !text_equal(read_word(use.reader), name)) {
        reader_fault(use.reader, span, "This ", " has no matching \\end.");
    }
    reader_push(use.reader, use.row, table);
}

// Between the braces of \text: words, escaped characters and $mathematics$.
static void read_text_part(Reader *reader, Row *row) {
    const char *next = reader->source + reader->at;
    const size_t length = strcspn(next, " \t\r\n~{}$\\_^");
    if (length > 0) {
        reader->at += length;
        reader_push(
            reader, row,
            atom_of_text(reader->arena, arena_copy(reader->arena, next, length), ROLE_TEXT));
    } else if (reader_accept(reader, "$")) {
        reader_splice(reader, row, reader_row(reader, '$'));
        reader_accept(reader, "$");
    } else if (*next == '_' || *next == '^') {
        reader_splice(reader, row, reader_row(reader, '$'));
    } else if (*next == '&' || text_starts_with(next, "\\\\")) {
        reader_token(reader);
    } else {
        const size_t start = reader->at;
        reader_splice(reader, row, reader_argument(reader));
        reader->at += reader->at == start;
    }
}

static Row read_words(Use use) {
    Reader *reader = use.reader;
    Row words = {0};
    if (!reader_accept(reader, "{")) {
        return reader_argument(reader);
    }
    while (reader->source[reader->at] && reader->source[reader->at] != '}') {
        if (strchr(" \t\r\n~", reader->source[reader->at])) {
            reader->at++;
            reader->gap = 1;
            continue;
        }
        const int gap = reader->gap;
        const size_t before = words.count;
        reader->gap = 0;
        read_text_part(reader, &words);
        if (words.count > before) {
            words.atoms[before].gap = gap;
        }
    }
    if (!reader_accept(reader, "}")) {
        reader_fault(reader, use.span, "The brace after this ", " is never closed.");
    }
    return words;
}

static void add_styled(Use use, Row row) {
    for (size_t i = 0; i < row.count; i++) {
        row.atoms[i].is_bold |= text_has_word("\\mathbf \\boldsymbol \\bm \\textbf", use.name);
        row.atoms[i].is_underlined |= text_equal(use.name, "\\underline");
    }
    reader_splice(use.reader, use.row, row);
}

static void read_text(Use use) {
    add_styled(use, read_words(use));
}

// Upright letters are one word, as in \mathrm{kg}.
static void read_font(Use use) {
    Row row = reader_argument(use.reader);
    Text word = text_new(use.reader->arena);
    for (size_t i = 0; i < row.count; i++) {
        const Atom *atom = &row.atoms[i];
        const bool is_letter = atom->kind == ATOM_GLYPH && !atom->gap && !*atom->glyph.latex &&
                               isalpha((unsigned char)*atom->glyph.unicode);
        text_add(&word, is_letter ? atom->glyph.unicode : " ");
    }
    if (row.count > 1 && text_has_word("\\mathrm \\mathit", use.name) && !strchr(word.chars, ' ')) {
        row.atoms[0] = atom_of_text(use.reader->arena, word.chars, ROLE_OPERAND);
        row.count = 1;
    }
    add_styled(use, row);
}

static void read_blackboard(Use use) {
    const char *letter = read_word(use.reader);
    reader_push(
        use.reader, use.row,
        atom_of_text(use.reader->arena, text_equal(letter, "R") ? "ℝ" : letter, ROLE_OPERAND));
}

static void read_operator(Use use) {
    const Row name = read_words(use);
    for (size_t i = 0; i < name.count; i++) {
        name.atoms[i].glyph.role = ROLE_FUNCTION;
    }
    reader_splice(use.reader, use.row, name);
}

static void read_tag(Use use) {
    Atom tag = {.kind = ATOM_FENCED, .gap = LATEX_QUAD + 1};
    if (!reader_accept(use.reader, "*")) {
        tag.open = glyph_of_latex("(");
        tag.close = glyph_of_latex(")");
    }
    tag.body = read_words(use);
    reader_push(use.reader, use.row, tag);
}

static void read_braced(Use use) {
    Atom atom = {.kind = ATOM_BRACED, .body = reader_argument(use.reader)};
    if (reader_accept(use.reader, "_")) {
        atom.lower = reader_argument(use.reader);
    }
    reader_push(use.reader, use.row, atom);
}

static void read_boxed(Use use) {
    reader_push(use.reader, use.row,
                (Atom){.kind = ATOM_BOXED, .body = reader_argument(use.reader)});
}

static void read_space(Use use) {
    use.reader->gap = text_equal(use.name, "\\qquad")  ? 2 * LATEX_QUAD
                      : text_equal(use.name, "\\quad") ? LATEX_QUAD
                                                       : 1;
}

static void read_nothing(Use use) {
    (void)use;
}

static const struct {
    const char *names;
    void (*read)(Use use);
} commands[] = {
    {"\\frac \\dfrac \\tfrac", read_fraction},
    {"\\sqrt", read_root},
    {"\\left", read_fenced},
    {"\\begin", read_environment},
    {"\\text \\textrm \\textit \\textbf \\texttt \\mbox", read_text},
    {"\\mathrm \\mathit \\mathsf \\mathcal \\mathscr \\mathtt \\mathbf \\boldsymbol \\bm "
     "\\underline",
     read_font},
    {"\\mathbb", read_blackboard},
    {"\\operatorname", read_operator},
    {"\\tag", read_tag},
    {"\\underbrace", read_braced},
    {"\\boxed", read_boxed},
    {"~ \\, \\; \\: \\\n \\quad \\qquad", read_space},
    {"\\! \\displaystyle \\textstyle \\limits \\nolimits \\middle \\nonumber \\notag \\big \\Big "
     "\\bigg \\Bigg \\bigl \\bigr \\Bigl \\Bigr \\biggl \\biggr \\Biggl \\Biggr",
     read_nothing},
};

bool reader_command(Reader *reader, Row *row, const char *name, Span span) {
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        if (text_equal(name, accents[i].latex)) {
            const Row body = reader_argument(reader);
            reader_push(reader, row,
                        (Atom){.kind = ATOM_ACCENT, .glyph = accents[i], .body = body});
            return true;
        }
    }
    name = text_equal(name, "\\ ") ? "~" : name;
    for (size_t i = 0; *name && i < COUNT_OF(commands); i++) {
        if (text_has_word(commands[i].names, name)) {
            commands[i].read((Use){reader, row, name, span});
            return true;
        }
    }
    return false;
}
