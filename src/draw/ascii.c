#include "draw/ascii.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "base/text.h"
#include "draw/symbols.h"

enum {
    LONGEST_DECOMPOSITION = 20
};

// clang-format off
static const struct {
    const char *unicode, *ascii;
} spellings[] = {
    {"–", "-"}, {"—", "--"}, {"‐", "-"}, {"‘", "'"}, {"’", "'"}, {"“", "\""}, {"”", "\""},
    {"″", "''"}, {"·", "*"}, {"⋅", "*"}, {"√", "sqrt"}, {"§", "section "}, {"ß", "ss"}, {"ø", "o"},
    {"½", "1/2"}, {"⅓", "1/3"}, {"¼", "1/4"}, {"⁄", "/"}, {"✗", "x"}, {"↑", "^"}, {"↓", "v"},
    {"─", "-"}, {"━", "="}, {"═", "="}, {"┄", "-"}, {"╌", "-"}, {"│", "|"}, {"┃", "|"}, {"┆", ":"},
    {"┊", ":"}, {"╎", ":"}, {"╱", "/"}, {"╲", "\\"}, {"╳", "X"}, {"●", "O"}, {"○", "o"}, {"◯", "O"},
    {"▲", "^"}, {"△", "^"}, {"▼", "v"}, {"▶", ">"}, {"▸", ">"}, {"►", ">"}, {"◀", "<"}, {"›", ">"},
    {"↗", "/"}, {"↙", "/"}, {"↘", "\\"}, {"↖", "\\"}, {"█", "#"}, {"■", "#"}, {"░", "."},
};
// clang-format on

typedef struct {
    Text text;
    bool is_in_word;     // just after a spelled-out name, which the next letter must not join
    bool is_after_vowel; // where two dots are an umlaut
    char script;         // '^' or '_' within a run of raised or lowered characters
} Speller;

static const char *spelling_of(const char *character, utf8proc_int32_t code) {
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (text_equal(spellings[i].unicode, character)) {
            return spellings[i].ascii;
        }
    }
    const Glyph *glyph = glyph_of_unicode(character);
    const bool is_box_drawing = code >= 0x2500 && code < 0x2580;
    return glyph ? glyph->ascii : is_box_drawing ? "+" : NULL;
}

static const char *spelling_of_mark(const Speller *speller, utf8proc_int32_t code) {
    switch (code) {
    case 0x304:
        return "bar";
    case 0x307:
        return "'";
    case 0x308:
        return speller->is_after_vowel ? "" : "''";
    default:
        return "";
    }
}

static void add_spelling(Speller *speller, const char *spelling, bool is_word) {
    const Text *text = &speller->text;
    const bool follows_letter =
        text->length && isalpha((unsigned char)text->chars[text->length - 1]);
    if (isalpha((unsigned char)*spelling) && (speller->is_in_word || (is_word && follows_letter))) {
        text_add(&speller->text, " ");
    }
    text_add(&speller->text, spelling);
    speller->is_in_word = is_word;
    speller->is_after_vowel = !is_word && *spelling && strchr("aouAOU", *spelling);
}

static char script_of(utf8proc_int32_t code) {
    const int type = utf8proc_get_property(code)->decomp_type;
    return (char)(type == UTF8PROC_DECOMP_TYPE_SUPER ? '^'
                  : type == UTF8PROC_DECOMP_TYPE_SUB ? '_'
                                                     : 0);
}

static void add_character(Speller *speller, utf8proc_int32_t code) {
    char character[5] = {0};
    utf8proc_encode_char(code, (utf8proc_uint8_t *)character);
    const char *spelling = code < 0x80 ? character : spelling_of(character, code);
    if (spelling) {
        add_spelling(speller, spelling, strlen(spelling) > 1 && isalpha((unsigned char)*spelling));
        return;
    }
    if (utf8proc_category(code) == UTF8PROC_CATEGORY_MN) {
        text_add(&speller->text, spelling_of_mark(speller, code));
        return;
    }
    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        code, parts, LONGEST_DECOMPOSITION, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    if (count < 1 || count > LONGEST_DECOMPOSITION || parts[0] == code) {
        add_spelling(speller, "?", false);
        return;
    }
    for (utf8proc_ssize_t i = 0; i < count; i++) {
        add_character(speller, parts[i]);
    }
}

const char *text_for_charset(Arena *arena, const char *text, Charset charset) {
    if (charset == CHARSET_UNICODE) {
        return text;
    }
    Speller speller = {.text = text_new(arena)};
    while (*text) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t taken = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code);
        text += taken > 0 ? taken : 1;
        code = taken > 0 ? code : '?';
        const char script = script_of(code);
        if (script && script != speller.script) {
            add_spelling(&speller, (char[]){script, '\0'}, false);
        }
        speller.is_in_word = speller.is_in_word || (speller.script && !script);
        speller.script = script;
        add_character(&speller, code);
    }
    return speller.text.chars;
}
