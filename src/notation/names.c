#include "notation/names.h"

#include <string.h>

#include "base/text.h"
#include "notation/lookup.h"
#include "notation/vocabulary.h"

enum {
    MAX_NAMES_LISTED = 24,
    LONGEST_LIST = 300
};

bool spelling_add(Spelling *spelling, Glyph glyph) {
    const char plain[] = {(char)glyph.code, '\0'};
    const bool is_greek = glyph.code >= GLYPH_GREEK;
    const char *more = is_greek ? greek_name(glyph.code - GLYPH_GREEK) : plain;
    const size_t length = strlen(more);
    if (is_digit(glyph.code) && spelling->length && spelling->text[spelling->length - 1] == '_') {
        spelling->length--;
    }
    const size_t before = spelling->length;
    if (before + length > NAME_MAX_BYTES) {
        return false;
    }
    memcpy(spelling->text + before, more, length + 1);
    spelling->length += length;
    return !is_greek || !before || greek_length(spelling->text) <= before;
}

char *name_of_glyphs(Arena *arena, const Glyph *glyphs, size_t count) {
    Spelling spelling = {0};
    size_t primes = 0;
    for (size_t i = 0; i < count; i++) {
        if (glyphs[i].code == '\'') {
            primes++;
        } else {
            spelling_add(&spelling, glyphs[i]);
        }
    }
    char *name = ARENA_NEW(arena, char, spelling.length + primes + 1);
    memcpy(name, spelling.text, spelling.length);
    memset(name + spelling.length, '\'', primes);
    return name;
}

static bool is_around_name(Glyph glyph) {
    return glyph.code == ' ' || glyph.code == '\n' || glyph.code == GLYPH_BREAK;
}

bool name_read(Arena *arena, const char *text, const char **name, Error *error) {
    Glyphs glyphs;
    if (!glyphs_read(arena, text, &glyphs, error)) {
        return false;
    }
    size_t at = 0;
    while (is_around_name(glyphs.items[at])) {
        at++;
    }
    while (glyphs.count > at && is_around_name(glyphs.items[glyphs.count - 1])) {
        glyphs.count--;
    }
    const Span span = {0, strlen(text)};
    Spelling spelling = {0};
    bool is_name = glyph_is_letter(glyphs.items[at]);
    for (; is_name && at < glyphs.count; at++) {
        const Glyph glyph = glyphs.items[at];
        const bool is_inner_underscore =
            glyph.code == '_' && at + 1 < glyphs.count && glyphs.items[at + 1].code != '_';
        is_name = (glyph_is_letter(glyph) || is_digit(glyph.code) || is_inner_underscore) &&
                  spelling_add(&spelling, glyph);
    }
    if (!is_name) {
        return error_at(error, span,
                        "A name is expected here: up to %d letters and digits, starting with a "
                        "letter, such as m1, theta or k_B.",
                        NAME_MAX_BYTES);
    }
    const Word *word = vocabulary_find(spelling.text);
    if (word && word_is_elementary(word)) {
        return error_at(error, span, "%s is a function, so it cannot be used as a name.",
                        spelling.text);
    }
    *name = arena_copy(arena, spelling.text, spelling.length);
    return true;
}

// The length of a name without its subscript and primes.
static size_t head_length(const char *name) {
    return strcspn(name, "_0123456789'");
}

// m1 and m2 for m, or l for l2.
static Names with_same_head(Arena *arena, Names names, const char *name) {
    Names found = {0};
    const size_t length = head_length(name);
    for (size_t i = 0; i < names.count; i++) {
        if (head_length(names.items[i]) == length && !strncmp(names.items[i], name, length)) {
            ARENA_PUSH(arena, found.items, found.count, names.items[i]);
        }
    }
    return found;
}

static void add_list(Text *text, Names names, const char *last) {
    for (size_t i = 0; i < names.count; i++) {
        if (i == MAX_NAMES_LISTED || text->length > LONGEST_LIST) {
            text_format(text, " %s %zu more", last, names.count - i);
            return;
        }
        text_add_separator(text, i, names.count, last);
        text_add(text, names.items[i]);
    }
}

static const char *nearest_name(Arena *arena, Names names, const char *word) {
    static const char *const functions[] = {"sin", "cos", "tan", "sqrt", "exp", "log", "diag"};
    const char *bare = arena_copy(arena, word, strcspn(word, "'"));
    if (text_equal(bare, "w")) { // the usual stand-in for ω
        bare = "omega";
    }
    const char *nearest = text_nearest(bare, names.items, names.count);
    return nearest || strlen(bare) < 3 ? nearest
                                       : text_nearest(bare, functions, COUNT_OF(functions));
}

// "mu" is never read as m times u, but that may be what was meant.
static bool is_product_of_letters(const Scope *scope, const char *name) {
    const char first[] = {name[0], '\0'};
    return greek_length(name) == 2 && scope_find(scope, first) && scope_find(scope, name + 1);
}

// For words that go with an answer on paper; NULL for any other.
static const char *advice_on_word(const char *word) {
    static const char condition[] = "Leave the condition out: a value counts wherever it exists.";
    static const char *const advice[][2] = {
        {"if", condition},
        {"for", condition},
        {"when", condition},
        {"provided", condition},
        {"where", "New names cannot be defined here. Write out what they stand for."},
        {"rad", "Leave the unit out."},
    };
    for (size_t i = 0; i < COUNT_OF(advice); i++) {
        if (text_equal(word, advice[i][0])) {
            return advice[i][1];
        }
    }
    return NULL;
}

bool name_unknown(const Scope *scope, const char *word, const char *part, Span span, Error *error) {
    if (advice_on_word(word)) {
        return error_at(error, span, "\"%s\" is not a known name. %s", word, advice_on_word(word));
    }
    const Word *function = vocabulary_find(word);
    // D and tr are as likely to be meant for a name or a product.
    if (function && function->kind == WORD_FUNCTION && strlen(word) > 2) {
        return error_at(error, span, "%s is a function. Put its arguments in brackets, as in %s%s.",
                        word, word, function->most > 1 ? "(a, b)" : "(a)");
    }
    Arena *arena = arena_new();
    const Names names = scope_names(arena, scope);
    const char *nearest = nearest_name(arena, names, word);
    const bool is_slip = nearest && strlen(nearest) > 2;
    const char *name = part && !is_slip ? part : word;
    Names near = with_same_head(arena, names, name);
    nearest = name == word ? nearest : nearest_name(arena, names, name);
    if (!near.count && nearest) {
        near = (Names){&nearest, 1};
    }
    Text text = text_new(arena);
    text_format(&text, "\"%.70s\"", name);
    if (strlen(name) < strcspn(word, "'")) {
        text_format(&text, " in \"%.70s\"", word);
    }
    text_add(&text, " is not a known name. ");
    if (is_product_of_letters(scope, name)) {
        text_format(&text, "For a product, write %c*%s.", name[0], name + 1);
    } else if (scope_is_open(scope)) {
        text_add(&text, "A name is one letter, or a Greek letter's name, with any subscript.");
    } else {
        text_add(&text, near.count ? "Did you mean " : "The names here are ");
        add_list(&text, near.count ? near : names, near.count ? "or" : "and");
        text_add(&text, near.count ? "?" : ".");
    }
    error_at(error, span, "%s", text.chars);
    arena_free(arena);
    return false;
}
