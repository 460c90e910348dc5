// One search for a slip: the parts of the answer that might be at fault, and trying out repairs.
#pragma once

#include "verify/rule.h"

typedef enum {
    SITE_WHOLE,    // the answer, an entry, a member or one side of an equation
    SITE_TERM,     // of a sum
    SITE_ARGUMENT, // of a function
} SiteKind;

typedef struct {
    const Syntax *node;
    SiteKind kind;
    bool opens_sum;
} Site;

typedef struct {
    const Trial *trial;
    const Syntax *answer;
    Matrix value;
    size_t suspect; // the one entry known to be wrong; else the number of entries
    Site *sites;    // the likelier first
    size_t site_count;
    size_t repairs_left;
} Inquiry;

// What was found.
typedef struct {
    Diagnosis diagnosis; // DIAGNOSIS_NONE for nothing
    Site site;           // with no node for a missing term
    Matrix repaired;
    const Expr *factor;
} Slip;

Inquiry inquiry_open(const Trial *trial, const Syntax *answer, Matrix value, Verdict verdict);

// The answer's value with a node replaced. False if that cannot be read, leaves the suspect entry
// as it was, or the search has had its share of time.
bool inquiry_edit(Inquiry *inquiry, const Syntax *node, const Syntax *replacement, Matrix *value);
// The same with the node multiplied by an expression, or with one added to it.
bool inquiry_combine(Inquiry *inquiry, const Syntax *node, SyntaxKind operation,
                     const Expr *operand, Matrix *value);
bool inquiry_accepts(Inquiry *inquiry, Matrix value);

// The searches.
Slip find_short_argument(Inquiry *inquiry);
Slip find_edit(Inquiry *inquiry);
Slip find_fitted_factor(Inquiry *inquiry);
Slip find_missing_term(Inquiry *inquiry);
Slip find_extra_term(Inquiry *inquiry);
Slip find_fitted_term(Inquiry *inquiry);
