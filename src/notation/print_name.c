// Names and labels in LaTeX.
#include <string.h>

#include "notation/alphabet.h"
#include "notation/printer.h"

// A letter, a Greek letter or a word.
static void add_letters(Text *out, const char *letters, size_t length) {
    const size_t greek = greek_length(letters);
    if (greek && greek <= length) {
        text_format(out, "\\%.*s", (int)greek, letters);
        if (length > greek) {
            text_add(out, " ");
            add_letters(out, letters + greek, length - greek);
        }
    } else {
        text_format(out, length > 1 ? "\\mathrm{%.*s}" : "%.*s", (int)length, letters);
    }
}

// Mbar has its bar, and Sdot its dot.
static void add_head(Text *out, const char *head, size_t length) {
    const size_t greek = greek_length(head), letter = greek ? greek : 1;
    const char *rest = arena_copy(out->arena, head + letter, length > letter ? length - letter : 0);
    if (length == strlen("hbar") && text_starts_with(head, "hbar")) {
        text_add(out, "\\hbar");
    } else if (*rest && (accent_length(rest) == strlen(rest) || text_equal(rest, "dot") ||
                         text_equal(rest, "ddot"))) {
        text_format(out, "\\%s{", rest);
        add_letters(out, head, letter);
        text_add(out, "}");
    } else {
        add_letters(out, head, length);
    }
}

static void add_subscript(Text *out, const char *subscript) {
    text_add(out, "_{");
    const size_t letters = strcspn(subscript, "_0123456789");
    add_letters(out, subscript, letters);
    const char *rest = subscript + letters + (subscript[letters] == '_');
    if (letters && *rest) {
        add_subscript(out, rest);
    } else {
        for (; *rest; rest++) {
            text_add_bytes(out, *rest == '_' ? "," : rest, 1);
        }
    }
    text_add(out, "}");
}

void latex_add_name(Text *out, const char *name, size_t order, bool uses_dots) {
    if (!is_latin(name[0])) { // a hidden parameter, or an entry not typed yet
        text_format(out, name[0] ? "c_{%s}" : "%s", name + (name[0] != '\0'));
        return;
    }
    if (text_starts_with(name, "delta_") && is_latin(name[strlen("delta_")])) {
        text_add(out, "\\delta ");
        name += strlen("delta_");
    }
    const size_t head = strcspn(name, "_0123456789");
    const size_t dots = uses_dots && order <= 2 ? order : 0;
    text_add(out, dots == 2 ? "\\ddot{" : dots ? "\\dot{" : "");
    add_head(out, name, head);
    text_add(out, dots ? "}" : "");
    if (name[head]) {
        add_subscript(out, name + head + (name[head] == '_'));
    }
    for (size_t i = dots; i < order; i++) {
        text_add(out, "'");
    }
}

char *print_name_latex(Arena *arena, const char *name) {
    Text out = text_new(arena);
    const size_t length = strcspn(name, "'");
    latex_add_name(&out, arena_copy(arena, name, length), strspn(name + length, "'"), true);
    return out.chars;
}

void latex_add_label(Text *out, const char *label) {
    if (strchr(label, '-')) {
        text_format(out, "\\text{%s}", label);
        return;
    }
    while (*label) {
        const bool is_exponent = *label == '^';
        label += is_exponent || *label == ' ';
        size_t length = strcspn(label, " ^'");
        length += strspn(label + length, "'");
        const char *part = arena_copy(out->arena, label, length);
        text_format(out, is_exponent ? "^{%s}" : "%s",
                    is_latin(*part) ? print_name_latex(out->arena, part) : part);
        label += length;
        text_add(out, *label == ' ' ? " " : "");
    }
}
