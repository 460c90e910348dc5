// What the parser's files share. A function that gives a node gives NULL after setting the error,
// and one that takes nodes passes a NULL on.
#pragma once

#include "notation/tokens.h"

// Which reading to take at each tight run after a slash: bit i is for the i-th such place, or for
// the i-th kind of place where there are too many to try one by one.
typedef struct {
    unsigned second;
    bool is_by_kind;
    size_t count;   // of the places met
    unsigned kinds; // likewise
    Span first;
} Choices;

typedef struct {
    Arena *arena, *scratch;
    Scope *scope;
    ParseOptions options;
    const char *text;
    const Token *tokens, *next;
    const Syntax **stack; // operands that await their parent; room for one a token
    size_t stack_count;
    size_t depth;
    size_t branches;               // the children of all nodes made, in all readings
    bool is_in_bars, is_in_matrix; // within the innermost bracket
    Choices choices;
    Error *error;
} Parser;

// What stands between commas and semicolons, row by row.
typedef struct {
    const Syntax **cells;
    size_t count;
    size_t *row_ends;
    size_t rows;
    bool are_alternatives; // the rows are joined by "or"
} Cells;

// parser.c
bool parser_take(Parser *parser, TokenKind kind);
// The token after this one, or after all that it brackets.
const Token *parser_skip(const Parser *parser, const Token *token);
// The bracket inside any braces that only wrap it, as in SymPy's \sin{\left(x\right)}.
const Token *parser_unwrap(const Parser *parser, const Token *open);
// From `first` to the last token taken.
Span parser_span(const Parser *parser, const Token *first);
Syntax *parser_node(Parser *parser, SyntaxKind kind, const Token *first,
                    const Syntax *const *children, size_t count);
Syntax *parser_unary(Parser *parser, SyntaxKind kind, const Token *first, const Syntax *child);
Syntax *parser_binary(Parser *parser, SyntaxKind kind, const Token *first, const Syntax *left,
                      const Syntax *right);
const Syntax *parser_leaf(Parser *parser, SyntaxKind kind, const Token *first, const char *text);
const Syntax *parser_call(Parser *parser, const char *name, const Token *first,
                          const Syntax *const *arguments, size_t count);
bool parser_push(Parser *parser, const Syntax *operand);
// A node on the operands pushed since the stack's height was `base`, or the only one of them.
const Syntax *parser_gather(Parser *parser, SyntaxKind kind, const Token *first, size_t base);
// Runs `rule` one level deeper.
const Syntax *parser_nest(Parser *parser, const Syntax *rule(Parser *parser));
// Complains about the next token, which is out of place. Returns NULL.
const Syntax *parser_unexpected(Parser *parser);

// parse_operators.c
const Syntax *parse_sum(Parser *parser);
// An operand with its primes and powers.
const Syntax *parse_factor(Parser *parser);
const Syntax *parse_signed_factor(Parser *parser);
// What follows a caret.
const Syntax *parse_exponent(Parser *parser);
// Whether the next token starts another factor of an unwritten product.
bool parser_sees_factor(const Parser *parser);

// parse_operand.c
const Syntax *parse_operand(Parser *parser);
bool parser_sees_time_argument(const Parser *parser);
// Steps over the "(t)" after something that varies in time.
bool parse_time_argument(Parser *parser, const Syntax *function);

// parse_list.c
// The whole text.
const Syntax *parse_list(Parser *parser);
// The next token opens a bracket.
bool parse_bracketed_cells(Parser *parser, Cells *cells);
const Syntax *parse_bracket(Parser *parser);
// A matrix, or a list if the cells are equations.
const Syntax *parser_matrix(Parser *parser, const Token *first, Cells cells);

// parse_label.c: steps over a label and its '=' if they come next; else NULL, with no error.
const char *parse_label(Parser *parser);

// parse_call.c
const Syntax *parse_call(Parser *parser);

// parse_derivative.c
bool parser_sees_derivative(const Parser *parser);
const Syntax *parse_derivative(Parser *parser);
const Syntax *parser_rate(Parser *parser, const Token *first, const Syntax *operand);
// diff(f, x, ...), or partial(f, x, ...) unless `is_total`.
const Syntax *parser_differentiate(Parser *parser, const Token *first, const Syntax *function,
                                   SyntaxList by, bool is_total);
// SymPy's f.diff(x, ...), after f.
bool parser_sees_method(const Parser *parser);
const Syntax *parse_method(Parser *parser, const Token *first, const Syntax *function);
// Mathematica's Derivative[n][f][t], after its name.
const Syntax *parse_derivative_of_order(Parser *parser, const Token *first);
