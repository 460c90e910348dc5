#include <string.h>

#include "base/text.h"
#include "notation/glyph_reader.h"
#include "notation/parse.h"

enum {
    MAX_GLYPHS = PARSE_MAX_BYTES,
    END_PADDING = 8,
    LONGEST_EXPONENT = 8
};

bool glyph_is_letter(Glyph glyph) {
    return is_latin(glyph.code) || glyph.code >= GLYPH_GREEK;
}

size_t glyphs_spell(const Glyph *glyphs, const char *text) {
    size_t length = 0;
    while (text[length] && glyphs[length].code == (unsigned char)text[length]) {
        length++;
    }
    return text[length] ? 0 : length;
}

Span glyphs_span(const Glyph *glyphs, size_t count) {
    Span span = {glyphs[0].start, glyphs[0].end};
    for (size_t i = 1; i < count; i++) {
        span = span_join(span, (Span){glyphs[i].start, glyphs[i].end});
    }
    return span;
}

Glyph *glyph_put(GlyphReader *reader, int code) {
    Glyphs *glyphs = &reader->glyphs;
    const Glyph glyph = {
        .start = (uint32_t)reader->start, .end = (uint32_t)reader->at, .code = (uint8_t)code};
    ARENA_PUSH(reader->arena, glyphs->items, glyphs->count, glyph);
    return &glyphs->items[glyphs->count - 1];
}

void glyph_put_accent(GlyphReader *reader, const char *accent) {
    for (; *accent; accent++) {
        glyph_put(reader, *accent)->is_joined = is_latin(*accent);
    }
}

void glyph_put_word(GlyphReader *reader, const char *word, bool is_command) {
    glyph_put(reader, GLYPH_BREAK);
    glyph_put(reader, *word)->is_command = is_command;
    glyph_put_accent(reader, word + 1);
    glyph_put(reader, GLYPH_BREAK);
}

void glyph_skip_spaces(GlyphReader *reader) {
    reader->at += strspn(reader->text + reader->at, " \t\r\n");
}

bool glyph_take(GlyphReader *reader, const char *text) {
    const bool is_next = strncmp(reader->text + reader->at, text, strlen(text)) == 0;
    reader->at += is_next ? strlen(text) : 0;
    return is_next;
}

static bool is_blank(Glyph glyph) {
    return glyph.code == ' ' || glyph.code == GLYPH_DROPPED || glyph.code == GLYPH_BREAK;
}

bool glyphs_are_one_letter(const GlyphReader *reader, size_t first) {
    char letters[NAME_MAX_BYTES + 1] = "";
    size_t count = 0;
    if (reader->glyphs.count - first > NAME_MAX_BYTES) {
        return false;
    }
    for (size_t i = first; i < reader->glyphs.count; i++) {
        const Glyph glyph = reader->glyphs.items[i];
        if (is_blank(glyph) || (count && (glyph.code == '\'' || glyph.is_joined))) {
            continue;
        }
        if (!glyph_is_letter(glyph)) {
            return false;
        }
        letters[count++] = (char)glyph.code;
    }
    return count == 1 || (count && greek_length(letters) == count);
}

// Up to `closer`, or to the end of the text.
static bool read_until(GlyphReader *reader, char closer) {
    while (reader->text[reader->at] && reader->text[reader->at] != closer) {
        if (!glyph_read_item(reader)) {
            return false;
        }
    }
    return true;
}

static bool read_group(GlyphReader *reader) {
    const size_t outer = reader->group, open = reader->glyphs.count;
    glyph_put(reader, '{');
    reader->group = open + 1;
    const bool is_read = read_until(reader, '}');
    reader->group = outer;
    reader->start = reader->at;
    if (!is_read || !glyph_take(reader, "}")) {
        return is_read;
    }
    Glyph *brace = &reader->glyphs.items[open];
    const bool is_roman_d =
        reader->glyphs.items[reader->glyphs.count - 1].code == 'd' && brace[1].code != 'd';
    if (brace->code == GLYPH_FRACTION_OPEN) {
        glyph_put(reader, GLYPH_FRACTION_CLOSE);
    } else if (open + 1 == reader->glyphs.count ||
               ((reader->text[reader->at] == '_' || is_roman_d) &&
                glyphs_are_one_letter(reader, open + 1))) {
        brace->code = GLYPH_BREAK; // \dot x{}^2, {\dot x}_1, {\rm d}
    } else {
        glyph_put(reader, '}');
    }
    return true;
}

bool glyph_read_argument(GlyphReader *reader) {
    const size_t start = reader->start;
    glyph_skip_spaces(reader);
    const size_t open = reader->at;
    const char next = reader->text[open];
    if (!next || next == '}') {
        return error_at(reader->error, (Span){start, open}, "This needs something to act on.");
    }
    bool is_read = false;
    if (glyph_take(reader, "{")) {
        const size_t outer = reader->group;
        reader->group = 0;
        glyph_skip_spaces(reader);
        is_read = read_until(reader, '}') &&
                  (glyph_take(reader, "}") ||
                   error_at(reader->error, (Span){open, reader->at}, "This { is never closed."));
        reader->group = outer;
    } else {
        is_read = glyph_read_item(reader);
    }
    reader->start = start;
    return is_read;
}

static bool is_sign(int code) {
    return code == '+' || code == '-' || code == GLYPH_PLUS_MINUS || code == GLYPH_MINUS_PLUS;
}

bool glyph_seal_subscript(GlyphReader *reader, size_t first) {
    Glyph *items = reader->glyphs.items;
    size_t count = first + 1;
    if (reader->glyphs.count == count + 1 && is_sign(items[count].code)) {
        return true; // omega_{+} is omega_+, which may be a label
    }
    for (size_t i = count; i < reader->glyphs.count; i++) {
        const int code = items[i].code;
        const bool fits = glyph_is_letter(items[i]) || is_digit(code) || code == '_';
        if (fits && count - first <= NAME_MAX_BYTES) {
            items[count] = items[i];
            items[count].is_joined = true;
            items[count++].is_sealed = false;
        } else if (!is_blank(items[i]) && code != ',' && code != '{' && code != '}') {
            return error_at(reader->error, glyphs_span(&items[i], 1),
                            "A subscript may hold only a few letters and digits.");
        }
    }
    reader->glyphs.count = count;
    items[count - 1].is_sealed = true;
    items[count - 1].end = (uint32_t)reader->at;
    return true;
}

// Where the exponent starts if the glyphs end in ^2 or ^{2}, else their count.
static size_t exponent_start(Glyphs glyphs) {
    size_t at = glyphs.count;
    const bool is_braced = at > 0 && glyphs.items[at - 1].code == '}';
    at -= is_braced;
    while (at > 0 && glyphs.count - at < LONGEST_EXPONENT && is_digit(glyphs.items[at - 1].code)) {
        at--;
    }
    if (is_braced && (at == 0 || glyphs.items[--at].code != '{')) {
        return glyphs.count;
    }
    return at > 0 && glyphs.items[at - 1].code == '^' ? at - 1 : glyphs.count;
}

// It takes back only spaces and an exponent, never the glyph that opens an enclosing command.
static bool read_subscript(GlyphReader *reader) {
    Glyphs *glyphs = &reader->glyphs;
    while (glyphs->count > 0 && glyphs->items[glyphs->count - 1].code == ' ') {
        glyphs->count--;
    }
    // In x^2_1 the subscript belongs to x, so the exponent is set aside and put back after it.
    Glyph exponent[LONGEST_EXPONENT + 3];
    const size_t first = exponent_start(*glyphs), length = glyphs->count - first;
    for (size_t i = 0; glyphs->items && i < length; i++) {
        exponent[i] = glyphs->items[first + i];
    }
    glyphs->count = first;
    glyph_put(reader, '_');
    const char next = reader->text[reader->at];
    if (!length && next != '{' && next != '\\') {
        return true; // The known names decide where it ends.
    }
    if (!glyph_read_argument(reader) || !glyph_seal_subscript(reader, first)) {
        return false;
    }
    for (size_t i = 0; i < length; i++) {
        *glyph_put(reader, 0) = exponent[i];
    }
    return true;
}

static bool take_prime(GlyphReader *reader) {
    glyph_skip_spaces(reader);
    return glyph_take(reader, "\\prime") || glyph_take(reader, "\\[Prime]") ||
           glyph_take(reader, "'");
}

// LaTeX raises primes, degrees and transposes, which are not powers.
static bool read_caret(GlyphReader *reader) {
    static const char *const marks[] = {"\\circ",      "\\top",       "\\intercal",
                                        "\\mathsf{T}", "\\mathrm{T}", "\\mathsf T",
                                        "\\text{T}",   "\\rm T",      "⊤"};
    const size_t after = reader->at;
    const bool is_braced = glyph_take(reader, "{");
    const size_t inside = reader->at;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (glyph_take(reader, marks[i]) && (!is_braced || glyph_take(reader, "}"))) {
            glyph_put(reader, text_equal(marks[i], "\\circ") ? GLYPH_DEGREE : GLYPH_TRANSPOSE);
            return true;
        }
        reader->at = inside;
    }
    if (!take_prime(reader)) {
        reader->at = after;
        glyph_put(reader, '^');
        return true;
    }
    do {
        glyph_put(reader, '\'');
    } while (is_braced && take_prime(reader));
    if (!is_braced || glyph_take(reader, "}")) {
        return true;
    }
    glyph_put(reader, '^');
    return read_group(reader);
}

// Mathematica's Subscript[m, 1].
static bool read_subscript_call(GlyphReader *reader) {
    const Span span = {reader->start, reader->at};
    if (!read_until(reader, ',')) {
        return false;
    }
    const size_t first = reader->glyphs.count;
    glyph_put(reader, '_');
    if (!read_until(reader, ']')) {
        return false;
    }
    return glyph_take(reader, "]") ? glyph_seal_subscript(reader, first)
                                   : error_at(reader->error, span, "This [ is never closed.");
}

// "(%o3)" and "Out[3]=", which come along when output is pasted.
static bool take_output_label(GlyphReader *reader) {
    const size_t start = reader->at;
    const bool is_maxima = glyph_take(reader, "(%o");
    if (is_maxima || glyph_take(reader, "Out[")) {
        reader->at += strspn(reader->text + reader->at, "0123456789");
        if (glyph_take(reader, is_maxima ? ")" : "]")) {
            glyph_take(reader, "//MatrixForm");
            if (is_maxima || glyph_take(reader, "=") || glyph_take(reader, ":")) {
                return true;
            }
        }
    }
    reader->at = start;
    return false;
}

static bool read_ascii(GlyphReader *reader) {
    const char character = reader->text[reader->at++];
    switch (character) {
    case '\\':
        return glyph_read_latex(reader);
    case '{':
        return read_group(reader);
    case '_':
        return read_subscript(reader);
    case '^':
        return read_caret(reader);
    case '"':
        glyph_put_accent(reader, "''");
        return true;
    case '`':
        glyph_put(reader, '\'');
        return true;
    case '$':
    case '\n':
        glyph_put(reader, reader->layout == LAYOUT_PLAIN ? '\n' : ' ');
        return true;
    case '\t':
    case '\r':
        glyph_put(reader, ' ');
        return true;
    case '&':
        if (reader->layout == LAYOUT_MATRIX) {
            glyph_put(reader, '&');
        } else {
            glyph_put(reader, glyph_take(reader, "&") ? ',' : ' ');
        }
        return true;
    default:
        if (character < ' ' || character == '\x7f') {
            return error_at(reader->error, (Span){reader->start, reader->at},
                            "There is a control character here. Please retype this part.");
        }
        glyph_put(reader, character);
        return true;
    }
}

bool glyph_read_item(GlyphReader *reader) {
    reader->start = reader->at;
    const Span here = {reader->at, reader->at + 1};
    if (reader->depth > PARSE_MAX_DEPTH) {
        return error_at(reader->error, here, "This is nested more than %d deep.", PARSE_MAX_DEPTH);
    }
    if (reader->glyphs.count > MAX_GLYPHS) {
        return error_at(reader->error, here, "This is too long to read.");
    }
    const unsigned char next = (unsigned char)reader->text[reader->at];
    if ((next == '(' || next == 'O') && take_output_label(reader)) {
        glyph_put(reader, '\n');
        return true;
    }
    reader->depth++;
    bool is_read = false;
    if (next == 'S' && glyph_take(reader, "Subscript[")) {
        is_read = read_subscript_call(reader);
    } else {
        is_read = next < 0x80 ? read_ascii(reader) : glyph_read_unicode(reader);
    }
    reader->depth--;
    return is_read;
}

bool glyphs_read(Arena *arena, const char *text, Glyphs *glyphs, Error *error) {
    if (strnlen(text, PARSE_MAX_BYTES + 1) > PARSE_MAX_BYTES) {
        return error_at(error, (Span){0, 0}, "This is too long to read: the limit is %d bytes.",
                        PARSE_MAX_BYTES);
    }
    GlyphReader reader = {.arena = arena, .text = text, .error = error};
    if (!read_until(&reader, '\0')) {
        return false;
    }
    const size_t count = reader.glyphs.count;
    reader.start = reader.at;
    for (size_t i = 0; i < END_PADDING; i++) {
        glyph_put(&reader, GLYPH_END);
    }
    *glyphs = (Glyphs){.items = reader.glyphs.items};
    for (size_t i = 0; i < count + END_PADDING; i++) {
        if (glyphs->items[i].code != GLYPH_DROPPED) {
            glyphs->items[glyphs->count++] = glyphs->items[i];
        }
    }
    glyphs->count -= END_PADDING;
    return true;
}
