// What printing as text and as LaTeX share.
#pragma once

#include "base/text.h"
#include "notation/print.h"

// How tightly a node holds together. It needs brackets where a higher level is wanted.
typedef enum {
    LEVEL_LIST,
    LEVEL_RELATION,
    LEVEL_SUM,
    LEVEL_DOT,
    LEVEL_CROSS,
    LEVEL_PRODUCT,
    LEVEL_POWER,
    LEVEL_ATOM,
} Level;

// What to print for a node: itself without its brackets, or the tree of its expression.
const Syntax *syntax_shown(Arena *arena, const Syntax *syntax);
bool syntax_is_signed(const Syntax *syntax);
// If a rate is that of a name, and can be written with primes, gives the name and the order.
const Syntax *syntax_primed_name(const Syntax *syntax, size_t *order);
// The name of a rate's independent variable.
const char *syntax_time_name(const Syntax *rate);

// `mark` may be NULL.
char *print_latex(Arena *arena, const Syntax *syntax, const Span *mark);
// A name with `order` dots over it, or else primes after it.
void latex_add_name(Text *out, const char *name, size_t order, bool uses_dots);
void latex_add_label(Text *out, const char *label);
