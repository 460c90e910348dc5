#include "draw/latex_reader.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "base/text.h"
#include "draw/ascii.h"

enum {
    DEEPEST = 100,
    MOST_CELLS = 10000
};

static Row row_part(Row row, size_t start, size_t end) {
    return start < end ? (Row){row.atoms + start, end - start} : (Row){0};
}

Role atom_role(const Atom *atom) {
    if (atom->kind == ATOM_SCRIPTS && atom->body.count == 1) {
        return atom_role(atom->body.atoms);
    }
    return atom->kind == ATOM_GLYPH ? atom->glyph.role : ROLE_OPERAND;
}

bool atom_is(const Atom *atom, const char *unicode) {
    if (atom->kind == ATOM_SCRIPTS && atom->body.count == 1) {
        return atom_is(atom->body.atoms, unicode);
    }
    return atom->kind == ATOM_GLYPH && text_equal(atom->glyph.unicode, unicode);
}

Atom atom_of_text(Arena *arena, const char *text, Role role) {
    return (Atom){.glyph = {"", text, text_for_charset(arena, text, CHARSET_ASCII), role}};
}

void reader_fault(Reader *reader, Span span, const char *before, const char *after) {
    if (!reader->error->message[0]) {
        error_at(reader->error, span, "%s%.*s%s", before, (int)(span.end - span.start),
                 reader->source + span.start, after);
    }
}

static size_t token_length(const char *text) {
    size_t length = *text == '\\';
    if (length && isalpha((unsigned char)text[1])) {
        while (isalpha((unsigned char)text[length])) {
            length++;
        }
        return length;
    }
    for (bool is_first = true; text[length]; is_first = false) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t taken =
            utf8proc_iterate((const utf8proc_uint8_t *)text + length, -1, &code);
        if (!is_first && (taken <= 0 || utf8proc_category(code) != UTF8PROC_CATEGORY_MN)) {
            break;
        }
        length += taken > 0 ? (size_t)taken : 1;
    }
    return length;
}

static const char *upcoming(const Reader *reader) {
    const char *next = reader->source + reader->at;
    return next + strspn(next, " \t\r\n");
}

static bool comes_next(const Reader *reader, const char *token) {
    const char *next = upcoming(reader);
    return text_starts_with(next, token) && token_length(next) == strlen(token);
}

const char *reader_token(Reader *reader) {
    const char *next = upcoming(reader);
    const size_t length = token_length(next);
    reader->at = (size_t)(next - reader->source) + length;
    return arena_copy(reader->arena, next, length);
}

bool reader_accept(Reader *reader, const char *token) {
    return comes_next(reader, token) && reader_token(reader);
}

static int depth_of(Row row, int least) {
    for (size_t i = 0; i < row.count; i++) {
        least = row.atoms[i].depth >= least ? row.atoms[i].depth + 1 : least;
    }
    return least;
}

// Brackets and scripts nest without the reader recursing, so depth is bounded here as well.
void reader_push(Reader *reader, Row *row, Atom atom) {
    atom.depth = depth_of(atom.body, depth_of(atom.upper, depth_of(atom.lower, 0)));
    for (size_t i = 0; i < atom.rows * atom.columns; i++) {
        atom.depth = depth_of(atom.cells[i], atom.depth);
    }
    if (atom.depth > DEEPEST) {
        reader_fault(reader, (Span){reader->at, reader->at}, "This is nested too deeply.", "");
        atom = atom_of_text(reader->arena, "…", ROLE_OPERAND);
    }
    ARENA_PUSH(reader->arena, row->atoms, row->count, atom);
}

void reader_splice(Reader *reader, Row *row, Row more) {
    for (size_t i = 0; i < more.count; i++) {
        ARENA_PUSH(reader->arena, row->atoms, row->count, more.atoms[i]);
    }
}

// Removes the atoms from `start` on, and returns an atom that stands where they stood.
static Atom enclose(Reader *reader, Row *row, size_t start, AtomKind kind) {
    Atom atom = {.kind = kind};
    reader_splice(reader, &atom.body, row_part(*row, start, row->count));
    if (atom.body.count > 0) {
        atom.gap = atom.body.atoms[0].gap;
        atom.is_spaced = atom.body.atoms[0].is_spaced;
    }
    row->count = start;
    return atom;
}

// Plain brackets are paired, so that they stretch as \left and \right do.
static void add_closer(Reader *reader, Row *row, const Glyph *closer) {
    for (size_t i = row->count; i-- > 0;) {
        if (row->atoms[i].kind == ATOM_GLYPH && row->atoms[i].glyph.role == ROLE_OPEN) {
            Atom fenced = enclose(reader, row, i, ATOM_FENCED);
            fenced.open = &fenced.body.atoms[0].glyph;
            fenced.close = closer;
            fenced.body = row_part(fenced.body, 1, fenced.body.count);
            reader_push(reader, row, fenced);
            return;
        }
    }
    reader_push(reader, row, (Atom){.glyph = *closer});
}

// The base is the atoms from `start` on.
static void add_script(Reader *reader, Row *row, size_t start, bool is_upper) {
    const Row script = reader_argument(reader);
    Atom atom = enclose(reader, row, start, ATOM_SCRIPTS);
    const Atom *base = atom.body.count == 1 ? atom.body.atoms : NULL;
    if (base && base->kind == ATOM_SCRIPTS && !(is_upper ? base->upper : base->lower).count) {
        atom = *base;
    }
    *(is_upper ? &atom.upper : &atom.lower) = script;
    reader_push(reader, row, atom);
}

static Row read_group(Reader *reader) {
    const Span opener = {reader->at - 1, reader->at};
    const Row group = reader_row(reader, '}');
    if (!reader_accept(reader, "}")) {
        reader_fault(reader, opener, "This ", " is never closed.");
    }
    return group;
}

static const char *rest_of_number(Reader *reader, size_t start) {
    const char *source = reader->source;
    while (isdigit((unsigned char)source[reader->at]) ||
           (source[reader->at] == '.' && isdigit((unsigned char)source[reader->at + 1]))) {
        reader->at++;
    }
    return arena_copy(reader->arena, source + start, reader->at - start);
}

static void read_unit(Reader *reader, Row *row, bool takes_numbers) {
    const char *token = reader_token(reader);
    const Span span = {reader->at - strlen(token), reader->at};
    const Glyph *glyph = *token & 0x80 ? glyph_of_unicode(token) : glyph_of_latex(token);
    if (reader->depth >= DEEPEST) {
        reader_fault(reader, span, "This ", " is nested too deeply.");
        return;
    }
    reader->depth++;
    if (*token == '{') {
        reader_splice(reader, row, read_group(reader));
    } else if (glyph && glyph->role == ROLE_CLOSE) {
        add_closer(reader, row, glyph);
    } else if (glyph) {
        reader_push(reader, row, (Atom){.glyph = *glyph});
    } else if (!reader_command(reader, row, token, span)) {
        if (*token == '\\') {
            reader_fault(reader, span, "The typesetter does not know ", ".");
            token++;
        } else if (takes_numbers && isdigit((unsigned char)*token)) {
            token = rest_of_number(reader, span.start);
        }
        reader_push(reader, row, atom_of_text(reader->arena, token, ROLE_OPERAND));
    }
    reader->depth--;
}

static bool ends_row(const Reader *reader, char closer) {
    const char next = *upcoming(reader);
    return !next || next == closer || next == '}' || next == '&' || comes_next(reader, "\\\\") ||
           comes_next(reader, "\\right") || comes_next(reader, "\\end");
}

Row reader_argument(Reader *reader) {
    Row row = {0};
    if (ends_row(reader, '}')) {
        reader_fault(reader, (Span){reader->at, reader->at}, "An argument is missing here.", "");
    } else {
        read_unit(reader, &row, false);
    }
    return row;
}

Row reader_row(Reader *reader, char closer) {
    Row row = {0};
    size_t base = 0;
    while (!ends_row(reader, closer)) {
        const char next = *upcoming(reader);
        if (next == '^' || next == '_') {
            reader_token(reader);
            add_script(reader, &row, base, next == '^');
            continue;
        }
        const bool is_spaced = isspace((unsigned char)reader->source[reader->at]);
        const int gap = reader->gap;
        const size_t before = row.count;
        reader->gap = 0;
        read_unit(reader, &row, true);
        if (row.count > before) {
            Atom *first = &row.atoms[before];
            first->is_spaced = is_spaced;
            first->gap = gap > first->gap ? gap : first->gap;
        } else if (reader->gap > 0) {
            reader->gap += gap;
        }
        base = next == '{' || row.count == 0 ? before : row.count - 1;
        base = base > row.count ? row.count : base;
    }
    return row;
}

// A line may ask for more room below it, as in \\[2pt].
static void skip_row_spacing(Reader *reader) {
    const char *next = reader->source + reader->at;
    const size_t digits = *next == '[' ? strspn(next + 1, "0123456789.") : 0;
    if (digits && strspn(next + 1 + digits, "ptemx") == 2 && next[digits + 3] == ']') {
        reader->at += digits + 4;
    }
}

Atom reader_table(Reader *reader, AtomKind kind) {
    struct {
        Row *cells;
        size_t count;
    } *lines = NULL, line = {0};
    Atom table = {.kind = kind};
    for (bool goes_on = true; goes_on;) {
        const Row cell = reader_row(reader, '}');
        ARENA_PUSH(reader->arena, line.cells, line.count, cell);
        if (reader_accept(reader, "&")) {
            continue;
        }
        goes_on = reader_accept(reader, "\\\\");
        skip_row_spacing(reader);
        if (goes_on || table.rows == 0 || line.count > 1 || cell.count > 0) {
            ARENA_PUSH(reader->arena, lines, table.rows, line);
            table.columns = line.count > table.columns ? line.count : table.columns;
        }
        line.cells = NULL;
        line.count = 0;
    }
    if (table.rows * table.columns > MOST_CELLS) {
        reader_fault(reader, (Span){reader->at, reader->at}, "This table is too large.", "");
        return atom_of_text(reader->arena, "…", ROLE_OPERAND);
    }
    table.cells = ARENA_NEW(reader->arena, Row, table.rows * table.columns);
    for (size_t i = 0; i < table.rows; i++) {
        memcpy(&table.cells[i * table.columns], lines[i].cells, lines[i].count * sizeof(Row));
    }
    return table;
}

Row latex_read(Arena *arena, const char *latex, Error *error) {
    Reader reader = {.arena = arena, .source = latex, .error = error};
    Row row = {0};
    while (true) {
        const Atom table = reader_table(&reader, ATOM_ALIGNED);
        if (table.rows * table.columns == 1) {
            reader_splice(&reader, &row, table.cells[0]);
        } else {
            reader_push(&reader, &row, table);
        }
        const size_t length = strlen(reader_token(&reader));
        if (length == 0) {
            return row;
        }
        reader_fault(&reader, (Span){reader.at - length, reader.at}, "This ", " closes nothing.");
    }
}
