// Claims about systems.
#pragma once

#include "mechanics/states.h"
#include "support/judging.h"

// The value of an expression in the authors' notation.
Matrix test_value(const System *system, const char *text);
// Whether the two are equal, entry by entry, in all such states.
bool test_agree(const System *system, States states, Matrix a, Matrix b);

#define EXPECT_SAME(system, left, right)                                                           \
    cr_expect(test_agree((system), STATES_CONSTRAINED, test_value((system), (left)),               \
                         test_value((system), (right))),                                           \
              "%s is not %s", (left), (right))
