// A lesson or an exercise, as its Markdown file states it; see man/dalembert-lesson.5. Reading one
// does no mechanics: systems and goals are made from these fields when a step is reached.
#pragma once

#include "base/text.h"
#include "course/faults.h"

// A reply to an anticipated answer, or one option of a choice.
typedef struct {
    Field answer;
    const Field *reply; // Markdown; may be NULL for an option
    const Field *rule;  // by which a mistake is recognised, if not the question's own
} Response;

typedef struct {
    Response *items;
    size_t count;
} Responses;

typedef enum {
    QUESTION_TYPED,
    QUESTION_CHOICE,
    QUESTION_PREDICTION, // a choice in which no option costs a try
} QuestionKind;

typedef struct {
    QuestionKind kind;
    const char *id;
    Field place; // the line that opens its block
    Fields fields;
    const Field *ask;
    Fields hints;
    Responses mistakes, options;
    size_t right_option;
} Question;

// A block whose fields stay as they were written.
typedef struct {
    Field place;
    Fields fields;
    const Fields *system; // the `system` block in force, or NULL
} Setting;

// Markdown, and the `system` block in force where it stands, or NULL.
typedef struct {
    Field text;
    const Fields *system;
} Passage;

// One page: prose, and at most one question, which ends it.
typedef struct {
    const char *id; // the question's; a page without one is named after the question before it
    Passage *passages;
    size_t passage_count;
    const Fields *system;   // in force at the end of the page, or NULL
    const Setting *picture; // likewise
    const Question *question;
} Step;

typedef struct {
    Source source;
    const char *title;
    const char *part;  // of the course; may be empty, as may `texts`
    const char *texts; // where the same ground is covered
    unsigned minutes;
    Names prepares; // exercises' numbers
    bool is_exercise;
    Step *steps; // at least one
    size_t step_count;
    Setting *claims; // the `confirm` blocks
    size_t claim_count;
} Lesson;

// The source must last as long as the arena.
Lesson *lesson_read(Arena *arena, Source source, Error *error);
// Reads on past each fault, leaving out what is at fault, so the lesson may have no steps.
Lesson *lesson_read_all(Arena *arena, Source source, Faults *faults);

// NULL if there is no step with this id.
const Step *lesson_step(const Lesson *lesson, const char *id);
Names lesson_question_ids(Arena *arena, const Lesson *lesson);

// The value with each run of spaces and line breaks as one space.
char *field_one_line(Arena *arena, const Field *field);
