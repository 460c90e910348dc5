// Naming the slip in a wrong answer. A slip is named only if mending it makes the answer right.
#pragma once

#include "verify/rule.h"

// `verdict` is the rule's own, which comes back if nothing better is found.
Verdict diagnose(const Trial *trial, const char *text, const Syntax *answer, Matrix value,
                 Verdict verdict);
