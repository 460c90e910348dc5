// The mathematical symbols that can be shown, by LaTeX name, in Unicode and in ASCII.
#pragma once

// What decides the space around a symbol, and where a line may break.
typedef enum {
    ROLE_OPERAND,
    ROLE_TEXT,
    ROLE_PREFIX, // clings to what follows, as ∂ does
    ROLE_POSTFIX,
    ROLE_FUNCTION,
    ROLE_LARGE, // carries its limits above and below
    ROLE_SIGN,
    ROLE_PRODUCT,
    ROLE_SLASH,
    ROLE_RELATION,
    ROLE_PUNCTUATION,
    ROLE_OPEN,
    ROLE_CLOSE,
} Role;

typedef struct {
    const char *latex, *unicode, *ascii;
    Role role;
} Glyph;

// Both give NULL for what is not listed, such as a Latin letter or a digit.
const Glyph *glyph_of_latex(const char *latex);
const Glyph *glyph_of_unicode(const char *character);

// The raised or lowered form of a character, or NULL. Of the letters, only those that serve as
// indices have one: Unicode lacks some others, and F_a should look like F_c.
const char *glyph_raised(const char *character);
const char *glyph_lowered(const char *character);
