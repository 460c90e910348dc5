// Characters beyond ASCII. Each is decomposed by itself, because normalising the whole text would
// either fuse dots with letters or flatten x² to x2.
#include <string.h>
#include <utf8proc.h>

#include "notation/glyph_reader.h"

enum {
    MAX_PARTS = 20
};

// Each row lists characters that mean the same, up to a zero.
static const struct {
    int code;
    uint32_t characters[9];
} look_alikes[] = {
    {'-', U"−–—‐‒"},
    {'\'', U"‘’′ʹʼ´˙\u0307"},
    {'*', U"∗"},
    {'/', U"÷∕"},
    {'|', U"∣‖"},
    {'=', U"≈→\uF431\uF522"}, // The last two are Mathematica's.
    {GLYPH_DOT, U"·⋅∙•"},
    {GLYPH_CROSS, U"×⨯✕∧"},
    {GLYPH_PLUS_MINUS, U"±"},
    {GLYPH_MINUS_PLUS, U"∓"},
    {GLYPH_AT_MOST, U"≤⩽≦"},
    {GLYPH_AT_LEAST, U"≥⩾≧"},
    {GLYPH_PARTIAL, U"∂"},
    {GLYPH_DEGREE, U"°º"},
    {GLYPH_TRANSPOSE, U"ᵀ⊤"},
    {GLYPH_FRACTION_BAR, U"⁄"},
    {GLYPH_DROPPED, U"\u20D7\uFE0F"}, // a vector's arrow; a variation selector
};

static bool put_look_alike(GlyphReader *reader, int32_t character) {
    static const uint32_t greek_and_cyrillic[] = U"ΑΒΕΖΗΙΚΜΝΟΡΤΧοаеорсух";
    static const char latin[] = "ABEZHIKMNOPTXoaeopcyx";
    for (size_t i = 0; latin[i]; i++) {
        if (greek_and_cyrillic[i] == (uint32_t)character) {
            glyph_put(reader, latin[i]);
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(look_alikes); i++) {
        for (const uint32_t *alike = look_alikes[i].characters; *alike; alike++) {
            if (*alike == (uint32_t)character) {
                glyph_put(reader, look_alikes[i].code);
                return true;
            }
        }
    }
    return false;
}

static bool put_several(GlyphReader *reader, int32_t character) {
    static const struct {
        int32_t character;
        const char *text;
    } marks[] = {{0x0308, "''"},  {0x20DB, "'''"}, {U'¨', "''"},    {U'”', "''"},     {U'“', "''"},
                 {0x0304, "bar"}, {0x0305, "bar"}, {0x0302, "hat"}, {0x0303, "tilde"}},
      words[] = {{U'√', "sqrt"}, {U'∛', "cbrt"}, {U'∞', "inf"}, {U'ħ', "hbar"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (marks[i].character == character) {
            glyph_put_accent(reader, marks[i].text);
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (words[i].character == character) {
            glyph_put_word(reader, words[i].text, false);
            return true;
        }
    }
    return false;
}

static bool put_plain(GlyphReader *reader, int32_t character) {
    const int greek = character == U'∆'   ? greek_at("Delta")
                      : character == U'ɸ' ? greek_at("phi")
                                          : greek_of_character(character);
    const utf8proc_category_t category = utf8proc_category(character);
    if (character >= ' ' && character < 0x7F) {
        glyph_put(reader, character);
    } else if (greek >= 0) {
        glyph_put(reader, GLYPH_GREEK + greek);
    } else if (category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP) {
        glyph_put(reader, '\n');
    } else if (category != UTF8PROC_CATEGORY_CF) { // Those are invisible.
        return put_look_alike(reader, character) || put_several(reader, character);
    }
    return true;
}

static bool put_decomposed(GlyphReader *reader, int32_t character) {
    int32_t parts[MAX_PARTS];
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        character, parts, MAX_PARTS, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    // ϖ is not π, and ① is not 1.
    bool is_known = count > 0 && count <= MAX_PARTS && character != U'ϖ' &&
                    utf8proc_get_property(character)->decomp_type != UTF8PROC_DECOMP_TYPE_CIRCLE;
    for (utf8proc_ssize_t i = 0; is_known && i < count; i++) {
        is_known = put_plain(reader, parts[i]);
    }
    return is_known ||
           error_at(reader->error, (Span){reader->start, reader->at},
                    "The character U+%04X has no meaning in a formula here.", (unsigned)character);
}

// The length of the next character, or 0 if it is not valid.
static size_t peek(const GlyphReader *reader, int32_t *character) {
    const char *next = reader->text + reader->at;
    const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)next,
                                                     (utf8proc_ssize_t)strnlen(next, 4), character);
    return length > 0 ? (size_t)length : 0;
}

// This character and all of the same type that follow it.
static bool put_run(GlyphReader *reader, int32_t character, int type) {
    while (put_decomposed(reader, character)) {
        const size_t length = peek(reader, &character);
        if (!length || character == U'ᵀ' || utf8proc_get_property(character)->decomp_type != type) {
            return true;
        }
        reader->start = reader->at;
        reader->at += length;
    }
    return false;
}

bool glyph_read_unicode(GlyphReader *reader) {
    int32_t character = 0;
    const size_t length = peek(reader, &character), first = reader->glyphs.count;
    if (!length) {
        return error_at(reader->error, (Span){reader->at, reader->at + 1},
                        "This is not valid UTF-8 text. Please retype this part.");
    }
    reader->at += length;
    if (character == U'⁄') { // It is a fraction's bar only inside ½ and the like.
        glyph_put(reader, '/');
        return true;
    }
    if (put_look_alike(reader, character) || put_several(reader, character)) {
        return true;
    }
    const int type = utf8proc_get_property(character)->decomp_type;
    bool is_read = false;
    switch (type) {
    case UTF8PROC_DECOMP_TYPE_SUB:
        glyph_put(reader, '_');
        return put_run(reader, character, type) && glyph_seal_subscript(reader, first);
    case UTF8PROC_DECOMP_TYPE_SUPER:
        glyph_put(reader, '^');
        glyph_put(reader, '{');
        is_read = put_run(reader, character, type);
        glyph_put(reader, '}');
        return is_read;
    case UTF8PROC_DECOMP_TYPE_FRACTION:
        if (first && is_digit(reader->glyphs.items[first - 1].code) &&
            !reader->glyphs.items[first - 1].is_sealed) {
            return error_at(reader->error, (Span){reader->start, reader->at},
                            "Put + or * between a number and a fraction.");
        }
        glyph_put(reader, GLYPH_FRACTION_OPEN);
        is_read = put_decomposed(reader, character);
        glyph_put(reader, GLYPH_FRACTION_CLOSE);
        return is_read;
    default:
        return put_decomposed(reader, character);
    }
}
