// Canonical text, and the ways in to both forms.
#include "notation/lookup.h"
#include "notation/printer.h"

const Syntax *syntax_shown(Arena *arena, const Syntax *syntax) {
    syntax = syntax_ungrouped(syntax);
    return syntax->kind == SYNTAX_EXPR ? syntax_of_expr(arena, syntax->expr) : syntax;
}

bool syntax_is_signed(const Syntax *syntax) {
    return syntax->kind == SYNTAX_NEGATE || syntax->kind == SYNTAX_PLUS_MINUS ||
           syntax->kind == SYNTAX_MINUS_PLUS;
}

const Syntax *syntax_primed_name(const Syntax *syntax, size_t *order) {
    for (*order = 0; syntax->kind == SYNTAX_RATE; ++*order) {
        syntax = syntax_ungrouped(syntax->children[0]);
    }
    const bool is_name = syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_QUANTITY;
    return is_name && !binding_has_role(syntax->binding, ROLE_PARAMETER) ? syntax : NULL;
}

const char *syntax_time_name(const Syntax *rate) {
    return rate->text ? rate->text : "t";
}

static Level level_of(const Syntax *syntax) {
    size_t order = 0;
    switch (syntax->kind) {
    case SYNTAX_LIST:
        return LEVEL_LIST;
    case SYNTAX_RELATION:
    case SYNTAX_LABELLED:
        return LEVEL_RELATION;
    case SYNTAX_PRODUCT:
    case SYNTAX_DIVIDE:
        return LEVEL_PRODUCT;
    case SYNTAX_POWER:
    case SYNTAX_TRANSPOSE:
        return LEVEL_POWER;
    case SYNTAX_RATE:
        return syntax_primed_name(syntax, &order) ? LEVEL_ATOM : LEVEL_PRODUCT;
    case SYNTAX_CALL:
        return text_equal(syntax->text, "deg") ? LEVEL_PRODUCT : LEVEL_ATOM;
    default:
        return syntax->kind == SYNTAX_SUM || syntax_is_signed(syntax) ? LEVEL_SUM : LEVEL_ATOM;
    }
}

static void add_node(Text *out, const Syntax *syntax);

static void add(Text *out, const char *before, const Syntax *syntax, Level wanted) {
    syntax = syntax_shown(out->arena, syntax);
    const bool is_bracketed = level_of(syntax) < wanted;
    text_add(out, before);
    text_add(out, is_bracketed ? "(" : "");
    add_node(out, syntax);
    text_add(out, is_bracketed ? ")" : "");
}

static void add_call(Text *out, const char *name, const Syntax *syntax) {
    text_add(out, name);
    for (size_t i = 0; i < syntax->count; i++) {
        add(out, i ? ", " : "(", syntax->children[i], LEVEL_RELATION);
    }
    text_add(out, ")");
}

static const char *sign_of(const Syntax *syntax) {
    return syntax->kind == SYNTAX_NEGATE ? "-" : syntax->kind == SYNTAX_PLUS_MINUS ? "+-" : "-+";
}

static void add_sum(Text *out, const Syntax *sum) {
    for (size_t i = 0; i < sum->count; i++) {
        const Syntax *term = syntax_shown(out->arena, sum->children[i]);
        if (!syntax_is_signed(term)) {
            add(out, i ? " + " : "", term, LEVEL_DOT);
        } else {
            text_format(out, i ? " %s " : "%s", sign_of(term));
            add(out, "", term->children[0], LEVEL_DOT);
        }
    }
}

static void add_product(Text *out, const Syntax *product) {
    for (size_t i = 0; i < product->count; i++) {
        // Between matrices, the order of the products decides how a loose vector is taken.
        const Syntax *factor = product->children[i];
        const bool stays_whole =
            i && factor->may_be_matrix && syntax_ungrouped(factor)->kind != SYNTAX_RATE;
        add(out, i ? "*" : "", factor, stays_whole ? LEVEL_POWER : LEVEL_PRODUCT);
    }
}

static void add_power(Text *out, const Syntax *power) {
    const Syntax *exponent = syntax_shown(out->arena, power->children[1]);
    // A bare T after the caret would transpose.
    const bool is_like_t = exponent->kind == SYNTAX_NAME && exponent->text[0] == 'T' &&
                           (exponent->text[1] || power->children[1]->kind == SYNTAX_GROUP);
    add(out, "", power->children[0], LEVEL_ATOM);
    add(out, "^", exponent,
        is_like_t || exponent->kind == SYNTAX_RATE ? LEVEL_ATOM + 1 : LEVEL_ATOM);
}

static void add_rate(Text *out, const Syntax *rate) {
    size_t order = 0;
    const Syntax *name = syntax_primed_name(rate, &order);
    if (!name) {
        text_format(out, "d/d%s", syntax_time_name(rate));
        add_call(out, "", rate);
        return;
    }
    add_node(out, name);
    for (size_t i = 0; i < order; i++) {
        text_add(out, "'");
    }
}

static void add_members(Text *out, const Syntax *syntax) {
    const bool is_matrix = syntax->kind == SYNTAX_MATRIX;
    text_add(out, is_matrix ? "[" : "");
    for (size_t i = 0; i < syntax->count; i++) {
        const bool starts_row =
            is_matrix ? i % syntax->columns == 0 : !text_equal(syntax->text, ",");
        const char *row_break = syntax_is_choice(syntax) ? " or " : "; ";
        add(out, !i ? "" : starts_row ? row_break : ", ", syntax->children[i], LEVEL_LIST);
    }
    text_add(out, is_matrix ? "]" : "");
}

static void add_node(Text *out, const Syntax *syntax) {
    static const char *const relations[] = {" = ", " < ", " <= ", " > ", " >= "};
    const Syntax *const *children = syntax->children;
    switch (syntax->kind) {
    case SYNTAX_SUM:
        add_sum(out, syntax);
        break;
    case SYNTAX_NEGATE:
    case SYNTAX_PLUS_MINUS:
    case SYNTAX_MINUS_PLUS:
        add(out, sign_of(syntax), children[0], LEVEL_DOT);
        break;
    case SYNTAX_PRODUCT:
        add_product(out, syntax);
        break;
    case SYNTAX_DIVIDE:
        add(out, "", children[0], LEVEL_PRODUCT);
        add(out, "/", children[1], LEVEL_POWER);
        break;
    case SYNTAX_POWER:
        add_power(out, syntax);
        break;
    case SYNTAX_TRANSPOSE:
        add(out, "", children[0], LEVEL_ATOM);
        text_add(out, "^T");
        break;
    case SYNTAX_DOT:
    case SYNTAX_CROSS:
    case SYNTAX_PARTIAL:
        add_call(out,
                 syntax->kind == SYNTAX_DOT     ? "dot"
                 : syntax->kind == SYNTAX_CROSS ? "cross"
                                                : "partial",
                 syntax);
        break;
    case SYNTAX_CALL:
        if (text_equal(syntax->text, "deg")) {
            add(out, "", children[0], LEVEL_ATOM);
            text_add(out, " deg");
        } else {
            add_call(out, syntax->text, syntax);
        }
        break;
    case SYNTAX_RATE:
        add_rate(out, syntax);
        break;
    case SYNTAX_MATRIX:
    case SYNTAX_LIST:
        add_members(out, syntax);
        break;
    case SYNTAX_RELATION:
        add(out, "", children[0], LEVEL_SUM);
        add(out, relations[syntax->relation], children[1], LEVEL_SUM);
        break;
    case SYNTAX_LABELLED:
        text_add(out, syntax->text);
        add(out, " = ", children[0], LEVEL_LIST);
        break;
    default:
        text_add(out, syntax->kind == SYNTAX_QUANTITY ? "@" : "");
        text_add(out, syntax->text);
    }
}

char *print_syntax(Arena *arena, const Syntax *syntax, Form form) {
    if (form == FORM_LATEX) {
        return print_latex(arena, syntax, NULL);
    }
    Text out = text_new(arena);
    add(&out, "", syntax, LEVEL_LIST);
    return out.chars;
}

char *print_marked(Arena *arena, const Syntax *syntax, Span mark) {
    return print_latex(arena, syntax, &mark);
}

char *print_expr(Arena *arena, const Expr *expr, Form form) {
    return print_syntax(arena, syntax_of_expr(arena, expr), form);
}

char *print_matrix(Arena *arena, Matrix m, Form form) {
    return print_syntax(arena, syntax_of_matrix(arena, m), form);
}
