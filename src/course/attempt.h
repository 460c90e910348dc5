// A learner at one page: its text, and the answers, hints and working given there so far.
#pragma once

#include "course/rows.h"
#include "course/task.h"
#include "course/tour.h"
#include "lab/lab.h"

typedef struct {
    Page kept;         // has joined the attempt's notes, and so stays in view
    Page page;         // comes after that, and is gone with the next line
    const char *input; // to leave on the prompt; NULL for nothing
} Reply;

typedef struct {
    Arena *arena;
    Progress *progress;
    Stop stop;
    Task *task; // NULL for a page of prose, or a question too faulty to ask
    Page page, notes;
    bool is_settled; // solved or shown, so nothing more is recorded
    bool has_shown_solution;
    bool can_run_answers; // in the lab; found at the first wrong one
    size_t hints_given, wrong_count;
    const char *last_wrong; // NULL if there is none, as for the next
    const char *working;    // the last line that followed
    Page last_verdict;      // on `last_wrong`
    Rows rows;
} Attempt;

// Everything is made in the arena. A faulty question becomes a notice on its page.
Attempt *attempt_new(Arena *arena, Stop stop, Progress *progress);
// Whether a question is waiting for its answer.
bool attempt_is_open(const Attempt *attempt);
// The last wrong answer, if that was a set of equations of motion for a system that can be run;
// else NULL.
const char *attempt_wrong_motion(const Attempt *attempt);
// A lab on the page's own system, which runs `equations` too unless that is NULL.
Lab *attempt_open_lab(Attempt *attempt, const char *equations, Error *error);

// These are for an attempt that has a task.
Reply attempt_answer(Attempt *attempt, const char *line);
Reply attempt_work(Attempt *attempt, const char *line);
Reply attempt_hint(Attempt *attempt);
Reply attempt_show(Attempt *attempt);
// Starts or abandons entering the answer a row at a time.
Reply attempt_toggle_rows(Attempt *attempt);

// Leaves an open question for review.
void attempt_skip(Attempt *attempt);

const char *attempt_label(Arena *arena, const Attempt *attempt);
const char *attempt_preview(Arena *arena, const Attempt *attempt, const char *typed);

// A passing remark; the text is that of prose_marked.
Reply reply_notice(Arena *arena, const char *text);
