// LaTeX as a textbook would set it, which also reads back the same.
#include <string.h>

#include "notation/printer.h"
#include "notation/vocabulary.h"

typedef struct {
    Text out;
    const Span *mark;       // NULL once it has been found
    bool encloses_argument; // of the function that ends the factor being printed
} Printer;

static const Syntax *shown(const Printer *printer, const Syntax *syntax) {
    return syntax_shown(printer->out.arena, syntax);
}

static void put(Printer *printer, const char *text) {
    text_add(&printer->out, text);
}

static bool is_call(const Syntax *syntax, const char *name) {
    return syntax->kind == SYNTAX_CALL && text_equal(syntax->text, name);
}

// sin, log and the like, whose name stands before the argument.
static bool is_named_function(const Syntax *syntax) {
    const Word *word = syntax->kind == SYNTAX_CALL ? vocabulary_find(syntax->text) : NULL;
    return word && (word->kind == WORD_CIRCULAR || text_equal(word->name, "log"));
}

static bool is_name(const Syntax *syntax) {
    size_t order = 0;
    return syntax->kind == SYNTAX_NAME ||
           (syntax->kind == SYNTAX_RATE && syntax_primed_name(syntax, &order));
}

// Whether it ends in a function's argument without brackets, as \sin^{2}\theta does.
static bool ends_bare(const Printer *printer, const Syntax *syntax) {
    syntax = shown(printer, syntax);
    if (syntax->kind == SYNTAX_PRODUCT) {
        return ends_bare(printer, syntax->children[syntax->count - 1]);
    }
    syntax = syntax->kind == SYNTAX_POWER ? shown(printer, syntax->children[0]) : syntax;
    return is_named_function(syntax) && is_name(shown(printer, syntax->children[0]));
}

static Level level_of(const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_LIST:
    case SYNTAX_RELATION:
    case SYNTAX_LABELLED:
        return LEVEL_LIST;
    case SYNTAX_DOT:
        return LEVEL_DOT;
    case SYNTAX_CROSS:
        return LEVEL_CROSS;
    case SYNTAX_PRODUCT:
        return LEVEL_PRODUCT;
    case SYNTAX_NUMBER:
        return strchr(syntax->text, 'e') ? LEVEL_PRODUCT : LEVEL_ATOM;
    case SYNTAX_DIVIDE:
    case SYNTAX_POWER:
    case SYNTAX_TRANSPOSE:
    case SYNTAX_PARTIAL:
        return LEVEL_POWER;
    case SYNTAX_RATE:
        return is_name(syntax) ? LEVEL_ATOM : LEVEL_POWER;
    case SYNTAX_CALL:
        return is_call(syntax, "abs") || is_call(syntax, "norm") ? LEVEL_ATOM : LEVEL_POWER;
    default:
        return syntax->kind == SYNTAX_SUM || syntax_is_signed(syntax) ? LEVEL_SUM : LEVEL_ATOM;
    }
}

// The node, one of the brackets around it, or the name under its dots.
static bool is_marked(const Printer *printer, const Syntax *syntax) {
    for (; printer->mark; syntax = syntax->children[0]) {
        if (syntax->span.start == printer->mark->start && syntax->span.end == printer->mark->end) {
            return true;
        }
        if (syntax->kind != SYNTAX_GROUP && !(syntax->kind == SYNTAX_RATE && is_name(syntax))) {
            break;
        }
    }
    return false;
}

static void add_node(Printer *printer, const Syntax *syntax);

static void add(Printer *printer, const char *before, const Syntax *syntax, Level wanted,
                const char *after) {
    const bool underlines = is_marked(printer, syntax);
    printer->mark = underlines ? NULL : printer->mark;
    syntax = shown(printer, syntax);
    const bool is_bracketed = level_of(syntax) < wanted;
    put(printer, before);
    put(printer, underlines ? "\\underline{" : "");
    put(printer, is_bracketed ? "\\left(" : "");
    add_node(printer, syntax);
    put(printer, is_bracketed ? "\\right)" : "");
    put(printer, underlines ? "}" : "");
    put(printer, after);
}

static void add_number(Printer *printer, const char *digits) {
    const char *exponent = strchr(digits, 'e');
    if (!exponent) {
        put(printer, digits);
        return;
    }
    text_format(&printer->out, "%.*s \\cdot 10^{%s}", (int)(exponent - digits), digits,
                exponent + 1 + (exponent[1] == '+'));
}

static void add_signed(Printer *printer, const Syntax *syntax, bool is_between) {
    const char *minus = is_between ? "- " : "-";
    const char *both = syntax->kind == SYNTAX_PLUS_MINUS ? "\\pm " : "\\mp ";
    add(printer, syntax->kind == SYNTAX_NEGATE ? minus : both, syntax->children[0], LEVEL_DOT, "");
}

static void add_sum(Printer *printer, const Syntax *sum) {
    for (size_t i = 0; i < sum->count; i++) {
        const Syntax *child = sum->children[i], *term = shown(printer, child);
        if (!syntax_is_signed(term)) {
            add(printer, i ? " + " : "", child, LEVEL_DOT, "");
        } else if (!i || is_marked(printer, child)) {
            add(printer, i ? " " : "", child, LEVEL_SUM, "");
        } else {
            put(printer, " ");
            add_signed(printer, term, true);
        }
    }
}

static const Syntax *first_factor(const Printer *printer, const Syntax *syntax) {
    syntax = shown(printer, syntax);
    const bool goes_on =
        syntax->kind == SYNTAX_PRODUCT || syntax->kind == SYNTAX_POWER || is_call(syntax, "deg");
    return goes_on ? first_factor(printer, syntax->children[0]) : syntax;
}

static const char *between_factors(const Printer *printer, const Syntax *left,
                                   const Syntax *right) {
    const SyntaxKind next = first_factor(printer, right)->kind;
    const SyntaxKind last = shown(printer, left)->kind;
    if (next == SYNTAX_NUMBER || (next == SYNTAX_DIVIDE && last == SYNTAX_NUMBER)) {
        return " \\cdot ";
    }
    return ends_bare(printer, left) ? " \\, " : " ";
}

// A name after a bare argument would look like part of it: cos(omega)*t is not \cos\omega t.
static void add_product(Printer *printer, const Syntax *product) {
    const bool is_before_name = printer->encloses_argument;
    for (size_t i = 0; i < product->count; i++) {
        const Syntax *factor = product->children[i];
        printer->encloses_argument =
            ends_bare(printer, factor) &&
            (i + 1 < product->count
                 ? first_factor(printer, product->children[i + 1])->kind == SYNTAX_NAME
                 : is_before_name);
        add(printer, i ? between_factors(printer, product->children[i - 1], factor) : "", factor,
            LEVEL_PRODUCT, "");
    }
}

static void add_arguments(Printer *printer, const Syntax *call) {
    for (size_t i = 0; i < call->count; i++) {
        add(printer, i ? ", " : "\\left(", call->children[i], LEVEL_LIST, "");
    }
    put(printer, "\\right)");
}

static void add_function_name(Printer *printer, const char *name) {
    static const char *const commands[][2] = {
        {"sin", "sin"},     {"cos", "cos"},     {"tan", "tan"},    {"cot", "cot"},
        {"sec", "sec"},     {"csc", "csc"},     {"sinh", "sinh"},  {"cosh", "cosh"},
        {"tanh", "tanh"},   {"log", "ln"},      {"exp", "exp"},    {"det", "det"},
        {"asin", "arcsin"}, {"acos", "arccos"}, {"atan", "arctan"}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (text_equal(name, commands[i][0])) {
            text_format(&printer->out, "\\%s", commands[i][1]);
            return;
        }
    }
    text_format(&printer->out, "\\operatorname{%s}", name);
}

// `exponent` may be NULL.
static void add_function(Printer *printer, const Syntax *call, const Syntax *exponent) {
    const bool is_bare = ends_bare(printer, call) && !printer->encloses_argument;
    printer->encloses_argument = false;
    add_function_name(printer, call->text);
    if (exponent) {
        add(printer, "^{", exponent, LEVEL_LIST, "}");
    }
    if (is_bare) {
        add(printer, " ", call->children[0], LEVEL_LIST, "");
    } else {
        add_arguments(printer, call);
    }
}

static void add_call(Printer *printer, const Syntax *call) {
    static const struct {
        const char *name, *before, *after;
    } forms[] = {{"sqrt", "\\sqrt{", "}"},
                 {"cbrt", "\\sqrt[3]{", "}"},
                 {"abs", "\\left|", "\\right|"},
                 {"norm", "\\left|", "\\right|"}};
    const Syntax *argument = call->children[0];
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (text_equal(call->text, forms[i].name)) {
            add(printer, forms[i].before, argument, LEVEL_LIST, forms[i].after);
            return;
        }
    }
    if (text_equal(call->text, "deg") || text_equal(call->text, "inv")) {
        add(printer, "", argument, LEVEL_ATOM, call->text[0] == 'd' ? "^{\\circ}" : "^{-1}");
    } else if (text_equal(call->text, "exp") && shown(printer, argument)->height <= 2) {
        add(printer, "e^{", argument, LEVEL_LIST, "}");
    } else {
        add_function(printer, call, NULL);
    }
}

static void add_power(Printer *printer, const Syntax *power) {
    const Syntax *base = shown(printer, power->children[0]), *exponent = power->children[1];
    if (is_named_function(base) && shown(printer, exponent)->kind == SYNTAX_NUMBER &&
        !is_marked(printer, power->children[0])) {
        add_function(printer, base, exponent);
        return;
    }
    add(printer, "", power->children[0], LEVEL_ATOM, "");
    add(printer, "^{", exponent, LEVEL_LIST, "}");
}

static void add_rate(Printer *printer, const Syntax *rate) {
    size_t order = 0;
    const Syntax *name = syntax_primed_name(rate, &order);
    const char *time = syntax_time_name(rate);
    if (name) {
        latex_add_name(&printer->out, name->text, order, text_equal(time, "t"));
        return;
    }
    const Syntax *function = rate->children[0];
    const bool is_second = function->kind == SYNTAX_RATE && !is_marked(printer, function);
    function = is_second ? function->children[0] : function;
    text_format(&printer->out, is_second ? "\\frac{d^{2}}{d%s^{2}}" : "\\frac{d}{d%s}",
                print_name_latex(printer->out.arena, time));
    const bool has_brackets = shown(printer, function)->kind == SYNTAX_MATRIX;
    add(printer, "", function, has_brackets ? LEVEL_ATOM : LEVEL_ATOM + 1, "");
}

static void add_partial(Printer *printer, const Syntax *partial) {
    const Syntax *function = partial->children[0], *inner = shown(printer, function);
    const bool is_short = is_name(inner) || inner->kind == SYNTAX_QUANTITY;
    if (is_short) {
        add(printer, "\\frac{\\partial ", function, LEVEL_ATOM, "}");
    } else {
        put(printer, "\\frac{\\partial}");
    }
    add(printer, "{\\partial ", partial->children[1], LEVEL_ATOM, "}");
    if (!is_short) {
        add(printer, "", function, LEVEL_ATOM + 1, "");
    }
}

static bool holds_relation(const Syntax *syntax) {
    return syntax->kind == SYNTAX_LIST ? holds_relation(syntax->children[0])
                                       : level_of(syntax) == LEVEL_LIST;
}

static void add_members(Printer *printer, const Syntax *syntax) {
    const bool is_matrix = syntax->kind == SYNTAX_MATRIX;
    const char *separator = " & ";
    if (!is_matrix) {
        separator = syntax_is_choice(syntax)        ? " \\;\\text{or}\\; "
                    : holds_relation(syntax)        ? " \\\\ "
                    : text_equal(syntax->text, ";") ? ";\\; "
                                                    : ",\\; ";
    }
    put(printer, is_matrix ? "\\begin{bmatrix}" : "");
    for (size_t i = 0; i < syntax->count; i++) {
        const bool starts_row = is_matrix && i % syntax->columns == 0;
        add(printer,
            !i           ? ""
            : starts_row ? " \\\\ "
                         : separator,
            syntax->children[i], LEVEL_LIST, "");
    }
    put(printer, is_matrix ? "\\end{bmatrix}" : "");
}

static void add_pair(Printer *printer, const Syntax *syntax, const char *sign, Level level) {
    add(printer, "", syntax->children[0], level, sign);
    add(printer, "", syntax->children[1], level, "");
}

static void add_node(Printer *printer, const Syntax *syntax) {
    static const char *const relations[] = {" = ", " < ", " \\le ", " > ", " \\ge "};
    switch (syntax->kind) {
    case SYNTAX_NUMBER:
        add_number(printer, syntax->text);
        break;
    case SYNTAX_CONSTANT:
        put(printer, syntax->text[0] == 'p' ? "\\pi" : syntax->text[0] == 'e' ? "e" : "\\infty");
        break;
    case SYNTAX_QUANTITY:
        latex_add_label(&printer->out, syntax->text);
        break;
    case SYNTAX_SUM:
        add_sum(printer, syntax);
        break;
    case SYNTAX_NEGATE:
    case SYNTAX_PLUS_MINUS:
    case SYNTAX_MINUS_PLUS:
        add_signed(printer, syntax, false);
        break;
    case SYNTAX_PRODUCT:
        add_product(printer, syntax);
        break;
    case SYNTAX_DIVIDE:
        add(printer, "\\frac{", syntax->children[0], LEVEL_LIST, "}");
        add(printer, "{", syntax->children[1], LEVEL_LIST, "}");
        break;
    case SYNTAX_DOT:
        add_pair(printer, syntax, " \\cdot ", LEVEL_PRODUCT);
        break;
    case SYNTAX_CROSS:
        add_pair(printer, syntax, " \\times ", LEVEL_PRODUCT);
        break;
    case SYNTAX_POWER:
        add_power(printer, syntax);
        break;
    case SYNTAX_TRANSPOSE:
        add(printer, "", syntax->children[0], LEVEL_ATOM, "^{T}");
        break;
    case SYNTAX_CALL:
        add_call(printer, syntax);
        break;
    case SYNTAX_RATE:
        add_rate(printer, syntax);
        break;
    case SYNTAX_PARTIAL:
        add_partial(printer, syntax);
        break;
    case SYNTAX_MATRIX:
    case SYNTAX_LIST:
        add_members(printer, syntax);
        break;
    case SYNTAX_RELATION:
        add_pair(printer, syntax, relations[syntax->relation], LEVEL_SUM);
        break;
    case SYNTAX_LABELLED:
        latex_add_label(&printer->out, syntax->text);
        add(printer, " = ", syntax->children[0], LEVEL_LIST, "");
        break;
    default:
        latex_add_name(&printer->out, syntax->text, 0, true);
    }
}

char *print_latex(Arena *arena, const Syntax *syntax, const Span *mark) {
    Printer printer = {.out = text_new(arena), .mark = mark};
    add(&printer, "", syntax, LEVEL_LIST, "");
    return printer.out.chars;
}
