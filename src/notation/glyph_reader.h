// What glyphs.c, unicode.c and latex.c share.
#pragma once

#include "notation/glyphs.h"

typedef enum {
    LAYOUT_PLAIN,
    LAYOUT_MATRIX, // '&' parts entries and "\\" rows
    LAYOUT_LINES,  // '&' only aligns
} Layout;

typedef struct {
    Arena *arena;
    const char *text;
    size_t at;
    size_t start; // of the character or command being read
    Glyphs glyphs;
    size_t depth;
    Layout layout;
    size_t group; // one more than the index of the innermost open '{'; 0 for none
    Error *error;
} GlyphReader;

// These give each glyph the bytes from `start` to `at`.
Glyph *glyph_put(GlyphReader *reader, int code);
// Primes, or letters such as "bar", that belong to the name before them.
void glyph_put_accent(GlyphReader *reader, const char *accent);
// A word that stands apart from its neighbours, such as "sqrt".
void glyph_put_word(GlyphReader *reader, const char *word, bool is_command);

void glyph_skip_spaces(GlyphReader *reader);
// Steps over `text` if that comes next.
bool glyph_take(GlyphReader *reader, const char *text);
// One character, command or braced group.
bool glyph_read_item(GlyphReader *reader);
// The same, without the group's braces.
bool glyph_read_argument(GlyphReader *reader);
// Whether the glyphs from `first` on are one letter, with any accents.
bool glyphs_are_one_letter(const GlyphReader *reader, size_t first);
// Makes one subscript of the glyphs from the '_' at `first` on.
bool glyph_seal_subscript(GlyphReader *reader, size_t first);

// A character beyond ASCII.
bool glyph_read_unicode(GlyphReader *reader);
// What follows a backslash.
bool glyph_read_latex(GlyphReader *reader);
