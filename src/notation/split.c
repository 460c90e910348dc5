// The cheapest split wins. It is found from the right, so each glyph is looked at a bounded number
// of times.
#include "notation/split.h"

#include <string.h>

#include "base/text.h"
#include "notation/lookup.h"
#include "notation/names.h"
#include "notation/parse.h"

enum {
    COST_KNOWN = 1,
    COST_NEW = 3,
    COST_WITHOUT_UNDERSCORE = 1000, // so that m r beats m_r for "mr"
    COST_GIVING_WAY = 2000,         // and p_x beats p x where p is only a shorthand
    COST_DIFFERENTIAL = 10000,
    COST_UNKNOWN = 10000000,
    LONGEST_PEEK = 8,
};

// The Latin letters from `at` on, as far as a Greek name or an accent could reach.
typedef struct {
    char text[LONGEST_PEEK + 1];
} Peek;

static Peek peek(const LetterRun *run, size_t at) {
    Peek ahead = {0};
    for (size_t i = 0; i < LONGEST_PEEK && is_latin(run->glyphs[at + i].code); i++) {
        ahead.text[i] = (char)run->glyphs[at + i].code;
    }
    return ahead;
}

// Of a letter, or of a Greek letter's name.
static size_t letter_length(const LetterRun *run, size_t at) {
    const Peek ahead = peek(run, at);
    const size_t greek = greek_length(ahead.text);
    return greek ? greek : 1;
}

// The length of the prime, "dot", "ddot" or "_dot" at `at`, or 0.
static size_t marks_at(const LetterRun *run, size_t at, unsigned *marks) {
    const Glyph *glyphs = run->glyphs + at;
    if (glyphs->code == '\'') {
        *marks = 1;
        return 1;
    }
    const size_t underscore = glyphs->code == '_';
    for (*marks = 1; *marks <= 3 && glyphs[underscore + *marks - 1].code == 'd'; ++*marks) {
        if (glyphs_spell(glyphs + underscore + *marks, "ot")) {
            return underscore + *marks + strlen("ot");
        }
    }
    *marks = 0;
    return 0;
}

static bool starts_subscript(Glyph glyph) {
    return glyph.code == '_' || is_digit(glyph.code);
}

// The same, where a subscript follows, as in θ̇₁ and thetadot_1.
static size_t inner_marks_at(const LetterRun *run, size_t at, unsigned *total) {
    size_t end = at;
    unsigned marks = 0, sum = 0;
    for (size_t length; sum <= PARSE_MAX_ORDER && (length = marks_at(run, end, &marks)) > 0;
         end += length) {
        sum += marks;
    }
    if (!starts_subscript(run->glyphs[end])) {
        return 0;
    }
    *total += sum;
    return end - at;
}

// Of two pieces with the same extent and cost, the one offered first wins.
static void offer(LetterRun *run, size_t start, Piece piece) {
    const Piece *next = &run->best[piece.end];
    const bool ends_run = piece.is_last || piece.end == run->count;
    if (run->glyphs[piece.end].is_joined || (!ends_run && next->kind == PIECE_NONE)) {
        return;
    }
    // A Greek letter's name is not split, but the "psi" in "psin" is no such name.
    const size_t letter_end = start + letter_length(run, start);
    if (piece.end < letter_end && !(next->kind == PIECE_WORD && next->end > letter_end)) {
        return;
    }
    if (!ends_run) {
        piece.cost += next->cost;
        piece.is_tied = next->is_tied;
    }
    Piece *best = &run->best[start];
    if (best->kind == PIECE_NONE || piece.cost < best->cost) {
        *best = piece;
    } else if (piece.cost == best->cost && piece.end != best->end) {
        best->is_tied = true;
    }
}

// A quantity stands alone, but for its marks and the d of a derivative.
static bool stands_alone(const LetterRun *run, size_t start, size_t end) {
    unsigned marks = 0;
    const bool starts = start == 0 || run->glyphs[start - 1].code == '\'' ||
                        (start == 1 && run->glyphs[0].code == 'd');
    return starts && (end == run->count || marks_at(run, end, &marks));
}

static void offer_declared(LetterRun *run, size_t start, bool skips_marks) {
    const size_t longest = scope_longest_name(run->scope);
    Spelling spelling = {0};
    unsigned marks = 0;
    for (size_t at = start; at < run->count && spelling.length <= longest;) {
        at += skips_marks && at > start ? inner_marks_at(run, at, &marks) : 0;
        const Glyph glyph = run->glyphs[at++];
        if (glyph.code == '\'' || !spelling_add(&spelling, glyph)) {
            return;
        }
        const bool is_candidate = glyph.code != '_' && skips_marks == (marks > 0);
        const Binding *binding = is_candidate ? scope_find_alike(run->scope, spelling.text) : NULL;
        if (binding && (binding->kind != BINDING_QUANTITY || stands_alone(run, start, at))) {
            const bool is_exact = text_equal(binding->name, spelling.text);
            const unsigned cost = binding->gives_way ? COST_GIVING_WAY
                                  : is_exact         ? COST_KNOWN
                                                     : COST_WITHOUT_UNDERSCORE;
            offer(run, start, (Piece){PIECE_NAME, at, marks, binding, .cost = marks + cost});
        }
        if (glyph.is_sealed) {
            return;
        }
    }
}

static bool is_before_argument(const LetterRun *run, const Word *word) {
    const Glyph *next = run->after;
    if (word->spelling[0] == 'D' && strlen(word->spelling) <= 2) {
        return next->code == '[' && !scope_find(run->scope, "D");
    }
    if (text_equal(word->spelling, "tr")) { // t times r, unless it is Mathematica's or LaTeX's
        return run->glyphs[0].code == 'T' ? next->code == '[' : next->code == GLYPH_BREAK;
    }
    while (next->code == ' ' || next->code == GLYPH_BREAK) {
        next++;
    }
    return next->code == '(' || next->code == '[' || next->code == '{' ||
           next->code == GLYPH_MATRIX_OPEN || text_equal(word->name, "det") ||
           text_equal(word->name, "sign");
}

// In a longer run, "acos" is a times cos wherever that makes sense: mgacosθ.
static bool could_be_product(const LetterRun *run, const Word *word) {
    const Word *rest = word->spelling[0] == 'a' ? vocabulary_find(word->spelling + 1) : NULL;
    return rest && rest->kind == WORD_CIRCULAR &&
           (scope_is_open(run->scope) || scope_find(run->scope, "a"));
}

static bool word_fits(const LetterRun *run, size_t start, size_t end, const Word *word) {
    const bool is_whole = start == 0 && end == run->count;
    switch (word->kind) {
    case WORD_CIRCULAR:
    case WORD_ELEMENTARY:
        // Only a whole word has a capital: Ln is L times n in a run, and Acos is always A cos.
        if (run->glyphs[start].code != (unsigned char)word->spelling[0]) {
            return is_whole && (word->spelling[0] != 'a' || word->spelling[1] == 'b' ||
                                glyphs_spell(run->glyphs, "Arc"));
        }
        return is_whole || (start == 0 && run->glyphs[end].code == '_') ||
               !could_be_product(run, word);
    case WORD_AUTHORS:
        return is_whole && run->authoring && is_before_argument(run, word);
    case WORD_FUNCTION:
    case WORD_UNSUPPORTED:
        return is_whole && is_before_argument(run, word);
    default:
        return is_whole;
    }
}

static void offer_words(LetterRun *run, size_t start) {
    const Glyph *glyphs = run->glyphs + start;
    for (const Word *word = NULL; (word = vocabulary_match(glyphs, word)) != NULL;) {
        const size_t end = start + strlen(word->spelling);
        if (word_fits(run, start, end, word)) {
            const bool is_last = starts_subscript(run->glyphs[end]);
            offer(run, start,
                  (Piece){PIECE_WORD, end, .word = word, .is_last = is_last,
                          .cost = is_last ? COST_KNOWN + 1 : COST_KNOWN});
        }
    }
}

static void offer_constants(LetterRun *run, size_t start) {
    const Glyph *glyph = &run->glyphs[start];
    const bool is_greek_pi =
        glyph->code >= GLYPH_GREEK && glyph->code == GLYPH_GREEK + greek_at("pi");
    const size_t pi = is_greek_pi ? 1 : glyphs_spell(glyph, "pi");
    if (pi) {
        offer(run, start, (Piece){PIECE_PI, start + pi, .cost = COST_KNOWN});
    }
    const bool is_raised = run->after->code == '^' || glyphs_spell(run->after, "**");
    const bool is_e = glyph->code == 'e' ? start == 0 || is_raised
                                         : glyph->code == 'E' && start == 0 && is_raised &&
                                               !scope_is_open(run->scope);
    if (is_e && start + 1 == run->count) {
        offer(run, start, (Piece){PIECE_E, start + 1, .cost = COST_KNOWN});
    }
}

// The end of a subscript that no declared name explains: digits, a Greek letter or a word.
static size_t subscript_end(const LetterRun *run, size_t at) {
    const Glyph *glyphs = run->glyphs;
    unsigned marks = 0;
    if (glyphs[at].code == '_' && glyph_is_letter(glyphs[at + 1]) && !marks_at(run, at, &marks)) {
        const size_t first = letter_length(run, ++at);
        const bool is_word = first == 1 && is_latin(glyphs[at].code);
        at += first;
        while (glyphs[at].is_joined ||
               (is_word && !glyphs[at - 1].is_sealed && is_latin(glyphs[at].code) &&
                glyphs[at + letter_length(run, at)].code != '_' &&
                run->best[at].kind != PIECE_WORD && !marks_at(run, at, &marks))) {
            at++;
        }
    }
    at += glyphs[at].code == '_' && is_digit(glyphs[at + 1].code);
    while (!glyphs[at - 1].is_sealed && (is_digit(glyphs[at].code) || glyphs[at].is_joined)) {
        at++;
    }
    return at;
}

static void offer_undeclared(LetterRun *run, size_t start, size_t letter) {
    unsigned marks = 0;
    size_t end = start + letter;
    const Peek ahead = peek(run, end);
    end += accent_length(ahead.text);
    end = subscript_end(run, end + inner_marks_at(run, end, &marks));
    const int code = run->glyphs[start].code;
    const bool is_single = end == start + 1;
    if (end - start > NAME_MAX_BYTES / 2) {
        return;
    }
    if (scope_is_open(run->scope) && !(is_single && code == 'e')) {
        offer(run, start, (Piece){PIECE_NAME, end, marks, .cost = COST_NEW + marks});
    } else if (is_single && code == 'd') {
        offer(run, start, (Piece){PIECE_NAME, end, .cost = COST_DIFFERENTIAL});
    } else {
        offer(run, start, (Piece){PIECE_UNKNOWN, end, marks, .cost = COST_UNKNOWN});
    }
}

void run_split(LetterRun *run) {
    memset(run->best, 0, (run->count + 1) * sizeof *run->best);
    bool has_subscript = false;
    for (size_t start = run->count; start-- > 0;) {
        has_subscript = has_subscript || starts_subscript(run->glyphs[start]);
        if (run->glyphs[start].is_joined && start > 0) {
            continue;
        }
        if (glyph_is_letter(run->glyphs[start])) {
            offer_declared(run, start, false);
            if (has_subscript) {
                offer_declared(run, start, true);
            }
            offer_words(run, start);
            offer_constants(run, start);
            const size_t letter = letter_length(run, start);
            offer_undeclared(run, start, letter);
            if (letter > 1) {
                offer_undeclared(run, start, 1);
            }
        }
        unsigned marks = 0;
        const size_t length = marks_at(run, start, &marks);
        if (length && start > 0) {
            offer(run, start, (Piece){PIECE_MARKS, start + length, marks, .cost = COST_KNOWN});
        }
    }
}

char *run_name(Arena *arena, const LetterRun *run, size_t start) {
    const Piece *piece = &run->best[start];
    Spelling spelling = {0};
    unsigned marks = 0;
    for (size_t at = start; at < piece->end; at++) {
        at += marks < piece->marks && at > start ? inner_marks_at(run, at, &marks) : 0;
        spelling_add(&spelling, run->glyphs[at]);
    }
    return arena_copy(arena, spelling.text, spelling.length);
}
