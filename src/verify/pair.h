// Judging one typed text against another, with the rule that their form calls for.
#pragma once

#include "verify/rule.h"

typedef struct {
    const char *text;
    SyntaxList readings;
} Typed;

// The goal to pair texts in: it has names and states, but no truth yet. With no system, any letter
// is a name, positive unless `real`.
Goal pair_setting(Arena *arena, const System *system, bool real);

// Whether `second` says the same as some reading of `first`. Marks are in `second`. An unreadable
// verdict with `*first_is_at_fault` is about `first`.
Verdict pair_judge(Arena *arena, const Goal *setting, Typed first, Typed second,
                   bool *first_is_at_fault);

// Whether it is an equation or an inequality, or a list that holds one.
bool syntax_is_relation(Arena *arena, const Syntax *syntax);
// The left (0) side of the first relation or the right (1) of the last, in each reading.
Typed typed_side(Arena *arena, Typed typed, size_t side);
// Whether a reading could serve as the first of a pair.
bool pair_can_read(Arena *arena, const Goal *setting, const Syntax *syntax, Error *error);
