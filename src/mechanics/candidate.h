// Positions in closed form, and whether a system is in balance at them.
#pragma once

#include "mechanics/balance.h"
#include "numeric/survey.h"

typedef enum {
    STANDING_BALANCED,
    STANDING_BLURRED,
    STANDING_UNKNOWN, // the forces have no value there
    STANDING_ABSENT,  // not real, out of range, or held only if a one-sided constraint could pull
    STANDING_UNBALANCED,
} Standing;

// One contact's conditions, written out at a position.
typedef struct {
    Matrix residuals, margins;
    const Expr *inertia;
    Matrix approach; // inertia, unrest and squared residuals near the position, then much nearer
} Conditions;

// An open entry of the position, which is the coordinate itself, may take any value.
typedef struct {
    Matrix position;
    Conditions *conditions; // one for each contact
    size_t count;
} Candidate;

Candidate candidate_new(const Balance *balance, Matrix position);
// `contact` may be NULL; it gets the one in which the candidate balances.
Standing candidate_test(const Candidate *candidate, Point *point, size_t *contact);
// Whether the residuals vanish at least linearly on the way in, as they must to be linearised.
Finding candidate_is_smooth(const Candidate *candidate, Point *point, size_t contact);
// What a survey of the claim "an equilibrium wherever it exists" makes of it.
Finding standing_finding(Standing standing);
// Whether it is an equilibrium wherever it exists, which it must do somewhere.
bool candidate_confirm(const Balance *balance, const Candidate *candidate, size_t *contact);
// Everything that a survey of the candidate has to sample.
Matrix candidate_subject(const Candidate *candidate);
// What candidate_test evaluates at all but singular points.
Matrix candidate_needs(const Candidate *candidate);

// All zero where the position `narrow` is one of those that `wide` stands for.
Matrix position_gaps(const Balance *balance, Matrix wide, Matrix narrow);

typedef struct {
    Candidate *items;
    size_t count;
} Candidates;

// The equilibria for which a closed form could be found, each confirmed. There may be others.
Candidates candidates_solve(const Balance *balance);
