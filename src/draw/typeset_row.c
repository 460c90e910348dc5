#include "draw/setter.h"

#include <ctype.h>
#include <string.h>

enum {
    INDENT = 2,    // of the lines after the first
    NARROWEST = 12 // the least room that is worth breaking an atom into
};

// Where a line may break, best first.
typedef enum {
    BREAK_FORMULA,
    BREAK_RELATION,
    BREAK_TERM,
    BREAK_FACTOR,
    BREAK_ANYWHERE,
} Break;

typedef struct {
    const Atom *atom;
    Box box;
    int gap;
    Break opening; // of the place just before it
} Piece;

typedef struct {
    Setter setter;
    Piece *pieces;
    Box lines;
    size_t line_count;
    size_t first; // piece of the line being filled
    int indent, used;
} Breaker;

static bool is_infix(Role role) {
    return role == ROLE_SIGN || role == ROLE_PRODUCT || role == ROLE_RELATION;
}

static bool ends_operand(const Atom *atom) {
    const Role role = atom_role(atom);
    return role <= ROLE_POSTFIX || role == ROLE_CLOSE;
}

static bool starts_with_bracket(const Atom *atom) {
    if (atom->kind == ATOM_SCRIPTS && atom->body.count == 1) {
        return starts_with_bracket(atom->body.atoms);
    }
    return atom->kind == ATOM_FENCED || atom_role(atom) == ROLE_OPEN;
}

// Whether it is written as several letters, which must not run into their neighbours.
static bool is_spelled(Setter setter, const Atom *atom) {
    if (atom->kind == ATOM_SCRIPTS || atom->kind == ATOM_ACCENT) {
        return (atom->kind == ATOM_ACCENT && setter_is_ascii(setter) &&
                isalpha((unsigned char)*atom->glyph.ascii)) ||
               (atom->body.count == 1 && is_spelled(setter, atom->body.atoms));
    }
    if (atom->kind != ATOM_GLYPH) {
        return atom->kind == ATOM_ROOT;
    }
    const char *text = setter_is_ascii(setter) ? atom->glyph.ascii : atom->glyph.unicode;
    return atom->glyph.role != ROLE_TEXT && isalpha((unsigned char)text[0]) &&
           isalpha((unsigned char)text[1]);
}

static bool is_bulky(const Atom *atom) {
    return atom->kind == ATOM_FRACTION || atom->kind == ATOM_ROOT || atom->kind >= ATOM_BRACED;
}

static bool is_digits(const Atom *atom) {
    if (atom->kind == ATOM_SCRIPTS && atom->body.count == 1) {
        return is_digits(atom->body.atoms);
    }
    return atom->kind == ATOM_GLYPH && isdigit((unsigned char)*atom->glyph.ascii);
}

// Factors are apart where the source has them apart, or where they would be misread together.
static bool are_factors_apart(Setter setter, const Atom *left, const Atom *right) {
    const Role role = atom_role(left);
    if (role == ROLE_FUNCTION) {
        return !starts_with_bracket(right);
    }
    if (role == ROLE_LARGE || atom_role(right) == ROLE_LARGE || atom_role(right) == ROLE_FUNCTION ||
        is_bulky(left) || is_bulky(right)) {
        return true;
    }
    const bool is_primed = setter_is_ascii(setter) && left->kind == ATOM_ACCENT;
    if (!starts_with_bracket(right) && (is_spelled(setter, left) || is_spelled(setter, right) ||
                                        is_primed || atom_has_loose_script(setter, left))) {
        return true;
    }
    return role != ROLE_PREFIX && right->is_spaced && (!setter.is_script || is_digits(right));
}

static bool are_apart(Setter setter, const Atom *left, const Atom *right, bool is_left_unary) {
    const Role before = atom_role(left), after = atom_role(right);
    if (after == ROLE_PUNCTUATION || after == ROLE_POSTFIX || after == ROLE_CLOSE ||
        after == ROLE_SLASH || before == ROLE_OPEN || before == ROLE_SLASH) {
        return false;
    }
    if (is_left_unary) {
        return right->kind == ATOM_FRACTION && !setter.is_flat && !right->is_small;
    }
    if (is_infix(before) || is_infix(after) || before == ROLE_PUNCTUATION) {
        return !setter.is_script || is_spelled(setter, is_infix(before) ? left : right);
    }
    return are_factors_apart(setter, left, right);
}

static Break break_between(const Atom *left, const Atom *right, int gap) {
    const Role before = atom_role(left), after = atom_role(right);
    if (gap >= LATEX_QUAD || before == ROLE_PUNCTUATION) {
        return BREAK_FORMULA;
    }
    if (after == ROLE_RELATION) {
        return BREAK_RELATION;
    }
    if ((after == ROLE_SIGN && ends_operand(left)) ||
        (gap > 0 && (before == ROLE_TEXT || after == ROLE_TEXT))) {
        return BREAK_TERM;
    }
    const bool is_joint = ends_operand(left) && before != ROLE_PREFIX && after != ROLE_POSTFIX &&
                          after != ROLE_PUNCTUATION && after != ROLE_CLOSE;
    return is_joint ? BREAK_FACTOR : BREAK_ANYWHERE;
}

// On one row, a fraction among other factors needs brackets.
static bool needs_brackets(Setter setter, Row row, size_t i) {
    const Atom *atom = &row.atoms[i];
    if (!atom_is_slashed(setter, atom)) {
        // Or 2 ½ would be two and a half.
        return i > 0 && atom->kind == ATOM_FRACTION && (setter.is_flat || atom->is_small) &&
               atom[-1].kind == ATOM_GLYPH && is_digits(atom - 1) && atom->gap < LATEX_QUAD;
    }
    for (size_t other = i ? i - 1 : 1; other <= i + 1 && other < row.count; other += 2) {
        const Atom *neighbour = &row.atoms[other];
        const Role role = atom_role(neighbour);
        const bool is_full_stop = neighbour->kind == ATOM_GLYPH && *neighbour->glyph.unicode == '.';
        if (row.atoms[other > i ? other : i].gap < LATEX_QUAD && !is_full_stop &&
            role != ROLE_TEXT && (role <= ROLE_FUNCTION || role == ROLE_SLASH)) {
            return true;
        }
    }
    return false;
}

static Box set_styled(Setter setter, const Atom *atom) {
    const Box box = set_atom(setter, atom);
    return atom->is_bold ? box_styled(setter.arena, box, (Style){.bold = true}) : box;
}

static Piece *set_pieces(Setter setter, Row row, bool is_continued) {
    Piece *pieces = ARENA_NEW(setter.arena, Piece, row.count);
    bool is_unary = false;
    for (size_t i = 0; i < row.count; i++) {
        const Atom *atom = &row.atoms[i];
        Piece *piece = &pieces[i];
        *piece = (Piece){.atom = atom, .box = set_styled(setter_unbounded(setter), atom)};
        if (needs_brackets(setter, row, i)) {
            piece->box = set_parenthesised(setter, piece->box);
        }
        if (i > 0) {
            piece->gap = atom->gap ? atom->gap : are_apart(setter, atom - 1, atom, is_unary);
            piece->opening = break_between(atom - 1, atom, piece->gap);
        } else if (is_continued) {
            piece->gap = atom->gap + 1;
        }
        is_unary = atom_role(atom) == ROLE_SIGN && (i ? !ends_operand(atom - 1) : !is_continued);
    }
    return pieces;
}

static Box underlined(Setter setter, Box box) {
    Box marked =
        box_styled(setter.arena, box, (Style){.ink = INK_WRONG, .underline = setter.is_flat});
    if (!setter.is_flat) {
        const uint32_t rule = setter_is_ascii(setter) ? '^' : U'▔';
        box_put_below(setter.arena, &marked, box_rule(setter.arena, rule, box.width), 0, 0);
    }
    return marked;
}

static Box join(Setter setter, const Piece *pieces, size_t start, size_t end) {
    Box line = {0};
    for (size_t i = start; i < end;) {
        const Piece *first = &pieces[i++];
        Box run = first->box;
        if (first->atom->is_underlined) {
            run = box_styled(setter.arena, run, (Style){0});
            for (; i < end && pieces[i].atom->is_underlined; i++) {
                box_append(setter.arena, &run, pieces[i].box, pieces[i].gap);
            }
            run = underlined(setter, run);
        }
        box_append(setter.arena, &line, run, first->gap);
    }
    return line;
}

static int width_of(const Piece *pieces, size_t start, size_t end) {
    int width = 0;
    for (size_t i = start; i < end; i++) {
        width += pieces[i].gap + pieces[i].box.width;
    }
    return width;
}

// Such a line starts with a multiplication sign, lest it be taken for a new term.
static bool resumes_product(const Piece *piece) {
    return piece->opening == BREAK_FACTOR && !is_infix(atom_role(piece->atom)) &&
           atom_role(piece->atom) != ROLE_SLASH;
}

static void end_line(Breaker *breaker, size_t end) {
    Box line = join(breaker->setter, breaker->pieces, breaker->first, end);
    if (resumes_product(&breaker->pieces[breaker->first])) {
        line = set_pair(breaker->setter, set_text(breaker->setter, "· ", "* "), line);
        if (breaker->setter.splits_product) {
            *breaker->setter.splits_product = true;
        }
    }
    Box *lines = &breaker->lines;
    if (breaker->line_count++ == 0) {
        box_place(breaker->setter.arena, lines, line, 0, 0);
    } else {
        const bool needs_air =
            line.above > 0 && breaker->pieces[breaker->first].atom->kind != ATOM_MATRIX;
        box_put_below(breaker->setter.arena, lines, line, breaker->indent, needs_air);
    }
    breaker->first = end;
}

// `width` is that of what must go on the new line, which gives up its indent if it has to.
static void start_line(Breaker *breaker, size_t at, int width) {
    if (at > breaker->first) {
        end_line(breaker, at);
        const bool is_flush =
            breaker->pieces[at].opening == BREAK_FORMULA || width + INDENT > breaker->setter.width;
        breaker->used = breaker->indent = is_flush ? 0 : INDENT;
        breaker->pieces[at].gap = 0;
        breaker->used += resumes_product(&breaker->pieces[at]) ? INDENT : 0;
    }
}

static void squeeze(Breaker *breaker, size_t at, size_t count) {
    Piece *piece = &breaker->pieces[at];
    const int width = breaker->setter.width;
    if (piece->atom->kind == ATOM_MATRIX || width - breaker->used < width / 2 + 1) {
        start_line(breaker, at, piece->atom->kind == ATOM_MATRIX ? width : 0);
    }
    const int rest = width_of(breaker->pieces, at + 1, count);
    int room = width - breaker->used - piece->gap;
    room -= rest < NARROWEST && room - rest >= NARROWEST ? rest : 0;
    piece->box = set_styled(setter_within(breaker->setter, room), piece->atom);
    breaker->used += piece->gap + piece->box.width;
}

// Lays the pieces that lie between places where `level` allows a break, going to the next level
// for any stretch that no line can hold.
static void fill(Breaker *breaker, size_t start, size_t end, Break level, size_t count) {
    const Piece *pieces = breaker->pieces;
    const int width = breaker->setter.width;
    for (size_t stop = start + 1; start < end; start = stop++) {
        while (stop < end && pieces[stop].opening > level) {
            stop++;
        }
        const int needed = width_of(pieces, start, stop), bare = needed - pieces[start].gap;
        const int sign = resumes_product(&pieces[start]) ? INDENT : 0;
        const bool is_stub = breaker->used <= width / 4 && level != BREAK_FORMULA;
        const int indent = level == BREAK_FORMULA || level == BREAK_ANYWHERE ? 0 : INDENT;
        if (breaker->used + needed <= width) {
            breaker->used += needed;
        } else if (indent + sign + bare <= width && (!is_stub || level == BREAK_ANYWHERE)) {
            start_line(breaker, start, sign + bare);
            breaker->used += bare;
        } else if (level == BREAK_ANYWHERE) {
            squeeze(breaker, start, count);
        } else {
            if (level <= BREAK_TERM && !is_stub && pieces[start].opening == level) {
                start_line(breaker, start, 0);
            }
            fill(breaker, start, stop, level + 1, count);
        }
    }
}

static Box set_line(Setter setter, Row row, bool is_continued) {
    Piece *pieces = set_pieces(setter, row, is_continued);
    if (setter.is_flat || width_of(pieces, 0, row.count) <= setter.width) {
        return join(setter, pieces, 0, row.count);
    }
    Breaker breaker = {.setter = setter, .pieces = pieces};
    fill(&breaker, 0, row.count, BREAK_FORMULA, row.count);
    end_line(&breaker, row.count);
    return breaker.lines;
}

Box set_row(Setter setter, Row row) {
    return set_line(setter, row, false);
}

Box set_continuation(Setter setter, Row row) {
    return set_line(setter, row, true);
}
