#include "draw/setter.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

// The script in Unicode's own raised or lowered characters, or NULL.
static const char *small_script(Setter setter, Row script, bool is_upper) {
    Text text = text_new(setter.arena);
    for (size_t i = 0; i < script.count; i++) {
        const Atom *atom = &script.atoms[i];
        if (atom->kind != ATOM_GLYPH || atom->is_underlined) {
            return NULL;
        }
        const bool is_number = isdigit((unsigned char)*atom->glyph.unicode);
        for (size_t at = 0; at < (is_number ? strlen(atom->glyph.unicode) : 1); at++) {
            const char digit[] = {atom->glyph.unicode[at], '\0'};
            const char *plain = is_number ? digit : atom->glyph.unicode;
            const char *small = is_upper ? glyph_raised(plain) : glyph_lowered(plain);
            if (!small || (setter_is_ascii(setter) && !text_equal(small, "′"))) {
                return NULL;
            }
            text_add(&text, setter_is_ascii(setter) ? "'" : small);
        }
    }
    return text.chars;
}

// Such as the c of F_c or the ij of M_ij: part of a name, which reads best on the line.
static bool is_label(Row script) {
    for (size_t i = 0; i < script.count; i++) {
        const Atom *atom = &script.atoms[i];
        if (atom->kind != ATOM_GLYPH ||
            (script.count > 1 && (atom_role(atom) > ROLE_TEXT || atom->gap))) {
            return false;
        }
    }
    return true;
}

bool atom_has_loose_script(Setter setter, const Atom *atom) {
    return atom->kind == ATOM_SCRIPTS &&
           !(small_script(setter, atom->upper, true) && small_script(setter, atom->lower, false));
}

// `body` is the script as setter_for_script sets it.
static Box set_flat_script(Setter setter, Row script, Box body, bool is_upper) {
    const char *small = small_script(setter, script, is_upper);
    if (small) {
        return set_text(setter, small, small);
    }
    const bool is_bare = is_upper ? script.count == 1 && is_label(script) : is_label(script);
    const char *sign = is_upper ? "^" : "_";
    return set_pair(setter, set_text(setter, sign, sign),
                    is_bare ? body : set_parenthesised(setter, body));
}

static Box set_limits(Setter setter, const Atom *atom) {
    const Box parts[] = {set_row(setter, atom->body),
                         set_row(setter_for_script(setter), atom->upper),
                         set_row(setter_for_script(setter), atom->lower)};
    int width = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        width = parts[i].width > width ? parts[i].width : width;
    }
    Box box = {0};
    box_place(setter.arena, &box, parts[0], (width - parts[0].width) / 2, 0);
    if (atom->upper.count) {
        box_put_above(setter.arena, &box, parts[1], (width - parts[1].width) / 2);
    }
    if (atom->lower.count) {
        box_put_below(setter.arena, &box, parts[2], (width - parts[2].width) / 2, 0);
    }
    return box;
}

static bool is_number(Row row) {
    for (size_t i = 0; i < row.count; i++) {
        if (row.atoms[i].kind != ATOM_GLYPH || !isdigit((unsigned char)*row.atoms[i].glyph.ascii)) {
            return false;
        }
    }
    return row.count > 0;
}

// In ASCII a numbered name is written as it is typed: m1, theta1'.
static bool set_typed_name(Setter setter, const Atom *atom, Box lower, Box *name) {
    if (!setter_is_ascii(setter) || atom->body.count != 1 || !atom->lower.count ||
        !is_label(atom->lower)) {
        return false;
    }
    const Atom *base = atom->body.atoms;
    const bool is_rate = base->kind == ATOM_ACCENT && *base->glyph.ascii == '\'';
    const Row letter = is_rate ? base->body : atom->body;
    if (letter.count != 1 || letter.atoms->kind != ATOM_GLYPH || base->is_underlined ||
        atom_role(letter.atoms) > ROLE_PREFIX ||
        !isalpha((unsigned char)*letter.atoms->glyph.ascii)) {
        return false;
    }
    const Box index =
        is_number(atom->lower) ? lower : set_flat_script(setter, atom->lower, lower, false);
    *name = set_pair(setter, set_pair(setter, set_row(setter, letter), index),
                     set_text(setter, "", is_rate ? base->glyph.ascii : ""));
    return true;
}

static Box set_base(Setter setter, Row base) {
    const AtomKind kind = base.count == 1 ? base.atoms->kind : ATOM_GLYPH;
    if (kind == ATOM_FRACTION || (kind == ATOM_SCRIPTS && base.atoms->upper.count)) {
        return set_parenthesised(setter, set_row(setter_in_brackets(setter), base));
    }
    return set_as_one(setter, base);
}

Box set_scripts(Setter setter, const Atom *atom) {
    if (!setter.is_flat && atom_role(atom) == ROLE_LARGE && !atom_is(atom, "∫")) {
        return set_limits(setter, atom);
    }
    const Box upper = set_row(setter_for_script(setter), atom->upper);
    const Box lower = set_row(setter_for_script(setter), atom->lower);
    const int room = setter.width - 1 - (upper.width > lower.width ? upper.width : lower.width);
    Box base = {0};
    const bool is_named = set_typed_name(setter, atom, lower, &base);
    base = is_named ? base : set_base(setter_within(setter, room), atom->body);
    const bool is_tall = base.above > 0;
    Box box = set_pair(setter, base, (Box){0});
    if (is_tall && atom->lower.count) {
        box_place(setter.arena, &box, lower, base.width, base.below);
    } else if (setter.is_flat || is_label(atom->lower) ||
               small_script(setter, atom->lower, false)) {
        box = set_pair(setter, box,
                       is_named ? (Box){0} : set_flat_script(setter, atom->lower, lower, false));
        base.width = box.width;
    } else {
        box_place(setter.arena, &box, lower, base.width, 1);
    }
    const bool is_brief =
        small_script(setter, atom->upper, true) ||
        (setter_is_ascii(setter) && atom->upper.count == 1 && is_label(atom->upper));
    if (atom->upper.count && is_tall) {
        const bool is_limit = atom->lower.count || !is_brief;
        box_place(setter.arena, &box,
                  is_limit ? upper : set_flat_script(setter, atom->upper, upper, true), base.width,
                  -base.above);
    } else if (setter.is_flat || is_brief) {
        box_place(setter.arena, &box, set_flat_script(setter, atom->upper, upper, true), base.width,
                  0);
    } else {
        box_place(setter.arena, &box, upper, base.width, -1);
    }
    return box;
}
