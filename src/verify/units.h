// Finding terms of an answer whose units disagree.
#pragma once

#include "verify/rule.h"

// DIAGNOSIS_DIMENSION with the term marked, or DIAGNOSIS_NONE.
Verdict check_answer_units(const Trial *trial, const Syntax *answer, Matrix value);
