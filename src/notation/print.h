// Writing mathematics: canonical text, which reads back the same, or LaTeX, which draw/ typesets.
#pragma once

#include "notation/syntax.h"

typedef enum {
    FORM_TEXT,
    FORM_LATEX
} Form;

char *print_syntax(Arena *arena, const Syntax *syntax, Form form);
// LaTeX in which the outermost node with just this span is underlined.
char *print_marked(Arena *arena, const Syntax *syntax, Span mark);

// Terms and factors keep their order. Shared nodes are written out each time, so simplify first.
const Syntax *syntax_of_expr(Arena *arena, const Expr *expr);
const Syntax *syntax_of_matrix(Arena *arena, Matrix m);
char *print_expr(Arena *arena, const Expr *expr, Form form);
char *print_matrix(Arena *arena, Matrix m, Form form);
// A canonical name, primes included, in LaTeX: "theta1'" is "\dot{\theta}_{1}".
char *print_name_latex(Arena *arena, const char *name);
