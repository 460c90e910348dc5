// Testing claimed equilibria, frequencies and modes, once they have been read.
#pragma once

#include "mechanics/candidate.h"
#include "mechanics/small_motion.h"
#include "mechanics/statics.h"
#include "verify/rule.h"

// Enough samples to meet what exists for only some values of the parameters.
enum {
    CLAIM_POINTS = 100
};

// These give verdicts as a rule's judge does. Where one claim is at fault, `row` is its number and
// the message lacks its subject: "is not a mode."
Verdict verdict_on_claim(size_t number, Diagnosis diagnosis, const char *predicate);
// Puts the subject in, and warns of any decimals among the claims.
Verdict verdict_about(const Trial *trial, Matrix claims, const char *subject, Verdict verdict);
// Whether some number looks rounded, having two decimals or more.
bool claims_have_decimals(Matrix m);
// Reads "none" and its like as an empty list.
bool claims_read_none(const Goal *goal, const char *words, Matrix *value);

// The small motion that the `about` field names. The goal takes on its names and its domain.
const SmallMotion *goal_about(Goal *goal, Fields fields, Error *error);

typedef struct {
    const SmallMotion *motion;
    Characteristic characteristic;
    const Domain *domain; // the motion's, remembering the characteristic's coefficients
} Oscillation;

// A column of squared frequencies, each of which counts only where it is not negative.
Verdict assess_frequencies(const Trial *trial, const Oscillation *oscillation, Matrix squares);
// A row for each, over the displaced coordinates.
Verdict assess_modes(const Trial *trial, const Oscillation *oscillation, Matrix claims);

typedef struct {
    const Balance *balance;
    Statics *statics;
    Candidates known;
    // For the count of what is missing, which looks in the same places whatever the claims.
    Candidates sought;
    const Domain *census_domain;
    Map *searches; // the Equilibria found, by the parameters' values
} Rest;

Rest rest_new(Statics *statics);

// A row for each position. An entry may hold the symbols `integers`, as n*pi does.
// At a glance it asks only whether each is an equilibrium.
Verdict assess_equilibria(const Trial *trial, const Rest *rest, Matrix integers, Matrix rows);
