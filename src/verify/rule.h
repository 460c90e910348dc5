// The inside of a goal, and what a rule must do to judge answers to it. For this folder alone.
#pragma once

#include "mechanics/states.h"
#include "numeric/survey.h"
#include "verify/goal.h"

typedef struct Rule Rule;

// A name, or else a value that part of an answer might have.
typedef struct {
    const char *name;
    Matrix value;
} Pattern;

typedef struct {
    Pattern *items;
    size_t count;
} Patterns;

// What keeps an answer with the right value from merely restating the question.
typedef struct {
    Patterns only, avoid, use;
    bool anything_goes; // in working, where restating is harmless
    bool derivatives_may_stand;
    bool shuns_velocities; // for H
} Manners;

struct Goal {
    const System *system; // NULL where there is none
    Scope *scope;         // the names that an answer may use
    Scope *naming_scope;  // and the quantities' names besides; NULL with no system
    const Rule *rule;
    const char *label;
    States level;
    const Domain *states;

    Matrix truth;         // as the rule's reader gives it
    bool is_scalar;       // rather than 1 by 1
    const Syntax *stated; // the `answer`, if there was one
    Matrix entry_names;   // symbols by which the entries of a vector may be labelled
    Manners manners;

    Matrix unknowns;         // of equations, or a family's constants
    Matrix integers;         // symbols that stand for any whole number
    const Domain *solutions; // where the true equations hold
    int figures;
    bool expands_momenta;    // into dL/dq', even where the truth is written in them
    bool wants_outcome_only; // so that no slip is searched for
    const void *context;     // for a rule's own use
};

// One attempt to judge something.
typedef struct {
    Arena *arena;
    const Goal *goal;
    Effort effort; // at EFFORT_GLANCE only the outcome matters
} Trial;

// From the typed tree to expressions. The diagnosis calls it on edited trees too.
typedef bool AnswerReader(const Trial *trial, const Syntax *answer, Matrix *value, Error *error);

struct Rule {
    const char *name;
    bool is_relation; // answers are equations or inequalities, and so have no labels
    AnswerReader *read;
    // Gives the outcome, and a message: a note if correct, which may be NULL. An incorrect verdict
    // with DIAGNOSIS_NONE starts the search for a slip, and becomes DIAGNOSIS_OTHER if that fails.
    Verdict (*judge)(const Trial *trial, Matrix value);
    // Optional. Completes a goal whose other members are set.
    bool (*prepare)(Goal *goal, Fields fields, Error *error);
    // Optional; by default the truth is printed as a value.
    const char *(*model)(Arena *arena, const Goal *goal, Form form);
    // Optional. Gives the value of an answer in words, such as "none"; false for any other.
    bool (*read_words)(const Goal *goal, const char *words, Matrix *value);
};

extern const Rule exact_rule, constant_rule, gauge_rule, multiple_rule, conserved_rule, number_rule,
    set_rule, frequency_set_rule, angle_set_rule, scale_rule, accelerations_rule, equation_rule,
    written_equations_rule, inequality_rule, family_rule;
extern const Rule equilibria_rule, frequencies_rule, modes_rule, linear_rule, extremal_rule,
    functional_rule, stiffness_rule, conditions_rule;

// A scalar, a matrix, or a bare list as a column. A vector takes the truth's orientation.
AnswerReader answer_value;
// Every member of a list or a vector, in one column.
AnswerReader answer_members;
// A column of residuals.
AnswerReader answer_equations;

// A label as a formula in the question's names; false if it is none.
bool answer_label(const Trial *trial, const char *label, const Syntax **syntax, Matrix *value);
// Whether it is "a = b = c", for which the last side stands once the links are found to hold.
bool answer_is_chain(const Syntax *list);

Verdict verdict_correct(const char *note);
Verdict verdict_incorrect(Diagnosis diagnosis, const char *message);
Verdict verdict_undecided(void);
// Correct, undecided, or incorrect with this message and no diagnosis yet.
Verdict verdict_of(Finding finding, const char *failure);
// Whether the goal's rule passes this value. Cheap when it does not.
bool trial_accepts(const Trial *trial, Matrix value);

const char *model_of_members(Arena *arena, const Goal *goal, Form form);
const char *model_of_relations(Arena *arena, const Goal *goal, Form form);

// Whether an inequality holds on all of the goal's states.
Verdict inequality_is_true(const Trial *trial, const Syntax *inequality, Error *error);
