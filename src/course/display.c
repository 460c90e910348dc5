#include "course/display.h"

#include <ctype.h>
#include <string.h>

#include "algebra/calculus.h"
#include "base/text.h"
#include "mechanics/routes.h"
#include "notation/print.h"
#include "simplify/simplify.h"

// In names and numbers. Much more than this would not read back.
enum {
    LONGEST_RESULT = 100000
};

static const char TOO_LONG[] = "\\text{(too long to write out)}";

// Simplified, and with an imposed motion under its own name: cos(theta), not cos(omega*t).
static bool make_readable(const System *system, Matrix *m) {
    *m = simplify_matrix(*m);
    size_t length = 0;
    for (size_t i = 0; i < matrix_size(*m) && length <= LONGEST_RESULT; i++) {
        length += simplify_length(m->entries[i]);
    }
    if (system->particle_count) {
        const Drive drive = drive_find(system);
        *m = matrix_substitute(*m, simplify_matrix(drive.values), drive.symbols);
    }
    return length <= LONGEST_RESULT;
}

static const char *latex_of(const System *system, const Expr *expr) {
    return print_expr(system->arena, expr, FORM_LATEX);
}

const char *display_latex(const System *system, const Expr *expr) {
    Matrix m = matrix_of(expr);
    return make_readable(system, &m) ? latex_of(system, m.entries[0]) : TOO_LONG;
}

Display display_line(const System *system, const char *latex) {
    Display display = {0};
    ARENA_PUSH(system->arena, display.lines.items, display.lines.count, latex);
    return display;
}

Display display_join(const System *system, Display first, Display second) {
    Display both = {.text = second.text};
    for (size_t i = 0; i < first.lines.count + second.lines.count; i++) {
        ARENA_PUSH(system->arena, both.lines.items, both.lines.count,
                   i < first.lines.count ? first.lines.items[i]
                                         : second.lines.items[i - first.lines.count]);
    }
    return both;
}

static const char *written(const System *system, Matrix m, Form form) {
    return matrix_size(m) == 1 ? print_expr(system->arena, m.entries[0], form)
                               : print_matrix(system->arena, m, form);
}

Display display_value(const System *system, const char *label, Matrix value) {
    const bool fits = make_readable(system, &value);
    const char *latex = fits ? written(system, value, FORM_LATEX) : TOO_LONG;
    Display display =
        display_line(system, label ? arena_format(system->arena, "%s = %s", label, latex) : latex);
    display.text = fits ? written(system, value, FORM_TEXT) : NULL;
    return display;
}

static Display display_relations(const System *system, Matrix left, Matrix right) {
    Arena *arena = system->arena;
    Display display = {0};
    Text text = text_new(arena);
    for (size_t i = 0; i < left.rows; i++) {
        ARENA_PUSH(arena, display.lines.items, display.lines.count,
                   arena_format(arena, "%s = %s", latex_of(system, left.entries[i]),
                                latex_of(system, right.entries[i])));
        text_format(&text, "%s%s = %s", i ? "; " : "",
                    print_expr(arena, left.entries[i], FORM_TEXT),
                    print_expr(arena, right.entries[i], FORM_TEXT));
    }
    display.text = text.chars;
    return display;
}

Display display_named(const System *system, Matrix symbols, Matrix values) {
    return make_readable(system, &values) ? display_relations(system, symbols, values)
                                          : display_line(system, TOO_LONG);
}

Display display_definition(const System *system, const Expr *symbol, const Expr *value) {
    return display_relations(system, matrix_of(symbol), matrix_of(simplify(value)));
}

Display display_equations(const System *system, Matrix residuals) {
    const Matrix lambda = system->multipliers;
    Matrix left = matrix_at_zero(residuals, lambda);
    Matrix right = matrix_negate(matrix_multiply(matrix_jacobian(residuals, lambda), lambda));
    return make_readable(system, &left) && make_readable(system, &right)
               ? display_relations(system, left, right)
               : display_line(system, TOO_LONG);
}

Display display_constraints(const System *system) {
    Display display = {0};
    for (size_t i = 0; i < system->multipliers.rows; i++) {
        const Constraint constraint = system->constraints[i];
        const char *relation = constraint.kind != CONSTRAINT_ONE_SIDED ? "="
                               : constraint.allowed_sign < 0           ? "\\le"
                                                                       : "\\ge";
        ARENA_PUSH(system->arena, display.lines.items, display.lines.count,
                   arena_format(system->arena, "%s %s 0",
                                display_latex(system, constraint.function), relation));
    }
    return display;
}

const char *display_list(const System *system, Matrix symbols) {
    Text text = text_new(system->arena);
    for (size_t i = 0; i < symbols.rows; i++) {
        text_add_separator(&text, i, symbols.rows, "and");
        text_format(&text, "$%s$", latex_of(system, symbols.entries[i]));
    }
    return text.chars;
}

// The article "a" and the pronoun "I" may be names too. They are words if a plain word follows.
static bool is_english(const char *word, const char *after) {
    static const char *const signs_of_a_name[] = {" is ", " and ", " from ", " apart", " along "};
    bool is_word =
        strchr("aAI", word[0]) && !word[1] && after[0] == ' ' && isalpha((unsigned char)after[1]);
    for (size_t i = 0; i < COUNT_OF(signs_of_a_name); i++) {
        is_word &= !text_starts_with(after, signs_of_a_name[i]);
    }
    return is_word;
}

static void add_comment(const System *system, Text *text, const char *comment) {
    for (const char *at = comment; *at;) {
        size_t length = 0;
        while (isalnum((unsigned char)at[length])) {
            length++;
        }
        const char *word = arena_copy(system->arena, at, length);
        const bool is_suffix = at > comment && at[-1] == '\'';
        if (length && !is_suffix && scope_find(system->scope, word) &&
            !is_english(word, at + length)) {
            text_format(text, "$%s$", print_name_latex(system->arena, word));
        } else if (length || !strchr("$`<>\\[]*", *at)) {
            text_add_bytes(text, at, length ? length : 1);
        } else {
            // These would start mathematics or markup.
            text_add(text,
                     *at == '$' || *at == '`' ? "" : arena_format(system->arena, "`%c`", *at));
        }
        at += length ? length : 1;
    }
}

const char *display_description(const System *system) {
    Text comment = text_new(system->arena);
    const char *line = system->fields.count ? system->fields.items[0].source.text : "";
    while (*line == '#') {
        line += strspn(line, "#");
        const size_t length = strcspn(line, "\n");
        text_format(&comment, "%s%s", comment.length ? " " : "",
                    text_trim(system->arena, line, length));
        line += length + (line[length] == '\n');
    }
    Text text = text_new(system->arena);
    add_comment(system, &text, text_printable(system->arena, comment.chars));
    return text.length ? text.chars : NULL;
}
