#include "draw/setter.h"

#include <string.h>

#include "base/text.h"

Box set_text(Setter setter, const char *unicode, const char *ascii) {
    return box_text(setter.arena, setter_is_ascii(setter) ? ascii : unicode, setter.charset);
}

Box set_pair(Setter setter, Box left, Box right) {
    Box box = {0};
    box_append(setter.arena, &box, left, 0);
    box_append(setter.arena, &box, right, 0);
    return box;
}

static Box set_bracket(Setter setter, const Glyph *glyph, Box body) {
    return box_bracket(setter.arena, setter_is_ascii(setter) ? glyph->ascii : glyph->unicode, body,
                       setter.charset);
}

Box set_fenced(Setter setter, const Glyph *open, Box body, const Glyph *close, int padding) {
    // In ASCII a tall bracket is partly a backslash, which must not seem to start a command.
    padding = setter_is_ascii(setter) && box_height(body) > 1 ? 1 : padding;
    Box box = open ? set_bracket(setter, open, body) : (Box){0};
    box_append(setter.arena, &box, body, open ? padding : 0);
    if (close) {
        box_append(setter.arena, &box, set_bracket(setter, close, body), padding);
    }
    return box;
}

Box set_parenthesised(Setter setter, Box body) {
    return set_fenced(setter, glyph_of_latex("("), body, glyph_of_latex(")"), 0);
}

// One thing to the eye, such as x, (a + b), ∂q or dt.
static bool is_single(Setter setter, Row row) {
    while (row.count > 1 && atom_role(&row.atoms[row.count - 1]) == ROLE_POSTFIX) {
        row.count--;
    }
    const bool is_prefixed =
        row.count == 2 &&
        (atom_role(row.atoms) == ROLE_PREFIX ||
         (atom_is(row.atoms, "d") && !row.atoms[1].is_spaced && !row.atoms[1].gap));
    return row.count == 0 ||
           ((row.count == 1 || is_prefixed) && !atom_is_slashed(setter, &row.atoms[row.count - 1]));
}

Box set_as_one(Setter setter, Row row) {
    if (is_single(setter, row)) {
        return set_row(setter, row);
    }
    return set_parenthesised(setter, set_row(setter_in_brackets(setter), row));
}

static const char *vulgar_fraction(Setter setter, const Atom *atom) {
    static const char *const fractions[][3] = {
        {"1", "2", "½"}, {"1", "3", "⅓"}, {"2", "3", "⅔"}, {"1", "4", "¼"}, {"3", "4", "¾"}};
    const Atom *upper = atom->upper.atoms, *lower = atom->lower.atoms;
    if (setter_is_ascii(setter) || setter.is_script || atom->upper.count != 1 ||
        atom->lower.count != 1 || upper->depth || lower->depth || upper->is_underlined ||
        lower->is_underlined) {
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(fractions); i++) {
        if (atom_is(upper, fractions[i][0]) && atom_is(lower, fractions[i][1])) {
            return fractions[i][2];
        }
    }
    return NULL;
}

static bool is_operator_fraction(const Atom *atom) {
    const Atom *upper = atom->upper.atoms, *lower = atom->lower.atoms;
    return atom->upper.count == 1 && atom->lower.count > 1 &&
           ((atom_is(upper, "d") && atom_is(lower, "d")) || atom_is(upper, "∂"));
}

bool atom_is_slashed(Setter setter, const Atom *atom) {
    return atom->kind == ATOM_FRACTION && (setter.is_flat || atom->is_small) &&
           !vulgar_fraction(setter, atom) && !is_operator_fraction(atom);
}

static Box set_flat_fraction(Setter setter, const Atom *atom) {
    const char *vulgar = vulgar_fraction(setter, atom);
    if (vulgar) {
        return set_text(setter, vulgar, "");
    }
    setter.is_flat = true;
    bool is_product = true;
    for (size_t i = 0; i < atom->upper.count; i++) {
        const Atom *factor = &atom->upper.atoms[i];
        is_product &= atom_role(factor) <= ROLE_POSTFIX && !atom_is_slashed(setter, factor);
    }
    const Box upper = is_product ? set_row(setter, atom->upper) : set_as_one(setter, atom->upper);
    return set_pair(setter, set_pair(setter, upper, set_text(setter, "/", "/")),
                    set_as_one(setter, atom->lower));
}

static Box set_fraction(Setter setter, const Atom *atom) {
    if (setter.is_flat || atom->is_small) {
        return set_flat_fraction(setter, atom);
    }
    // The main bar must be seen to be the longest.
    const Setter inner = setter_within(setter, setter.width - 2);
    const Box upper = set_row(inner, atom->upper), lower = set_row(inner, atom->lower);
    const int overhang = upper.above + lower.above > 0 ? 2 : 0;
    const int width = (upper.width > lower.width ? upper.width : lower.width) + overhang;
    Box box = box_rule(setter.arena, setter_is_ascii(setter) ? '-' : U'─', width);
    box_put_above(setter.arena, &box, upper, (width - upper.width + 1) / 2);
    box_put_below(setter.arena, &box, lower, (width - lower.width + 1) / 2, 0);
    return box;
}

static Box set_root(Setter setter, const Atom *atom) {
    const Box body = set_row(setter_within(setter, setter.width - 6), atom->body);
    const bool is_tall = box_height(body) > 1;
    if (atom->upper.count) {
        const Box index = set_as_one(setter_for_script(setter), atom->upper);
        Box box = set_parenthesised(setter, body);
        const Box power = set_pair(setter, set_text(setter, "^(1/", "^(1/"), index);
        box_place(setter.arena, &box, set_pair(setter, power, set_text(setter, ")", ")")),
                  box.width, -box.above);
        return box;
    }
    const bool is_bare = atom->body.count == 1 && atom->body.atoms->kind == ATOM_GLYPH;
    if (!is_tall && (setter_is_ascii(setter) || setter.is_flat || is_bare)) {
        return set_pair(setter, set_text(setter, "√", "sqrt"),
                        is_bare && !setter_is_ascii(setter) ? body
                                                            : set_parenthesised(setter, body));
    }
    Box box = {0};
    if (is_tall) {
        box_place(setter.arena, &box, set_text(setter, "╲", "\\"), 0, body.below);
        box_append(setter.arena, &box, box_bracket(setter.arena, "|", body, setter.charset), 0);
        box_append(setter.arena, &box, body, 1);
        const Box bar =
            box_rule(setter.arena, setter_is_ascii(setter) ? '_' : U'─', body.width + 1);
        box_put_above(setter.arena, &box, set_pair(setter, set_text(setter, "┌", " "), bar), 1);
    } else {
        box = set_pair(setter, set_text(setter, "√", ""), body);
        box_put_above(setter.arena, &box, box_rule(setter.arena, '_', body.width), 1);
    }
    return box;
}

static Box set_accent(Setter setter, const Atom *atom) {
    const Atom *base = atom->body.count == 1 ? atom->body.atoms : NULL;
    if (base && base->kind == ATOM_SCRIPTS && !base->upper.count) {
        Atom accented = *atom, scripts = *base;
        accented.body = base->body;
        scripts.body = (Row){&accented, 1};
        return set_row(setter, (Row){&scripts, 1});
    }
    if (base && base->kind == ATOM_GLYPH && !setter_is_ascii(setter) && *atom->glyph.unicode &&
        text_width(base->glyph.unicode, strlen(base->glyph.unicode)) == 1) {
        Atom marked = *base;
        marked.glyph.unicode =
            arena_format(setter.arena, "%s%s", base->glyph.unicode, atom->glyph.unicode);
        return set_row(setter, (Row){&marked, 1});
    }
    const Box suffix = set_text(setter, atom->glyph.ascii, atom->glyph.ascii);
    return set_pair(
        setter, set_as_one(setter_within(setter, setter.width - suffix.width), atom->body), suffix);
}

static Box set_braced(Setter setter, const Atom *atom) {
    const Box body = set_row(setter, atom->body);
    if (setter.is_flat) {
        return body;
    }
    const Box label = set_row(setter, atom->lower);
    const int width = body.width > label.width ? body.width : label.width;
    Box brace = set_text(setter, "╰", "\\");
    box_append(setter.arena, &brace,
               box_rule(setter.arena, setter_is_ascii(setter) ? '_' : U'─', body.width - 2), 0);
    box_append(setter.arena, &brace, set_text(setter, "╯", "/"), 0);
    brace = body.width < 2 ? set_text(setter, "↑", "^") : brace;
    Box box = {0};
    box_place(setter.arena, &box, body, (width - body.width) / 2, 0);
    box_put_below(setter.arena, &box, brace, (width - body.width) / 2, 0);
    box_put_below(setter.arena, &box, label, (width - label.width) / 2, 0);
    return box;
}

static Box set_edge(Setter setter, const char *left, int width, const char *right) {
    const Box rule = box_rule(setter.arena, setter_is_ascii(setter) ? '-' : U'─', width - 2);
    return set_pair(setter, set_pair(setter, set_text(setter, left, "+"), rule),
                    set_text(setter, right, "+"));
}

static Box set_boxed(Setter setter, const Atom *atom) {
    const Box body = set_row(setter_within(setter, setter.width - 4), atom->body);
    if (setter.is_flat) {
        return body;
    }
    const Glyph side = {"|", "│", "|", ROLE_OPEN};
    Box box = set_fenced(setter, &side, body, &side, 1);
    box_put_above(setter.arena, &box, set_edge(setter, "╭", box.width, "╮"), 0);
    box_put_below(setter.arena, &box, set_edge(setter, "╰", box.width, "╯"), 0, 0);
    return box;
}

static Box set_brackets(Setter setter, const Atom *atom) {
    const Box body = set_row(setter_in_brackets(setter), atom->body);
    const bool is_broken = setter.width != UNBOUNDED;
    return set_fenced(setter, atom->open, is_broken ? box_centred(setter.arena, body) : body,
                      atom->close, 0);
}

Box set_atom(Setter setter, const Atom *atom) {
    switch (atom->kind) {
    case ATOM_SCRIPTS:
        return set_scripts(setter, atom);
    case ATOM_FRACTION:
        return set_fraction(setter, atom);
    case ATOM_ROOT:
        return set_root(setter, atom);
    case ATOM_ACCENT:
        return set_accent(setter, atom);
    case ATOM_FENCED:
        return set_brackets(setter, atom);
    case ATOM_BRACED:
        return set_braced(setter, atom);
    case ATOM_BOXED:
        return set_boxed(setter, atom);
    case ATOM_MATRIX:
        return set_matrix(setter, atom);
    case ATOM_ALIGNED:
        return set_aligned(setter, atom);
    case ATOM_GLYPH:
        break;
    }
    if (!setter.is_flat && atom_is(atom, "∫")) {
        return box_bracket(setter.arena, "∫", (Box){.above = 1, .below = 1}, setter.charset);
    }
    return set_text(setter, atom->glyph.unicode, atom->glyph.ascii);
}
