#include "course/attempt.h"

#include <string.h>

#include "base/text.h"
#include "course/markdown.h"
#include "course/present.h"
#include "verify/working.h"

// From this many wrong answers on, the reply says where help is.
enum {
    TRIES_BEFORE_OFFER = 2
};

Reply reply_notice(Arena *arena, const char *text) {
    Reply reply = {0};
    page_note(arena, &reply.page, TONE_NOTICE, text);
    return reply;
}

static Reply keep(Attempt *attempt, Page page) {
    page_append(attempt->arena, &attempt->notes, page);
    return (Reply){.kept = page};
}

static void record(Attempt *attempt, EntryKind kind, const char *text) {
    if (!attempt->is_settled) {
        progress_note(attempt->progress, kind, attempt->stop.listing.id, attempt->stop.step->id,
                      text);
    }
}

static void add_plain_note(Arena *arena, Page *page, Tone tone, const char *text) {
    const Prose prose = prose_plain(arena, text_printable(arena, text));
    page_add(arena, page, (Block){.kind = BLOCK_NOTE, .tone = tone, .prose = prose});
}

static void settle(Attempt *attempt, Page *page) {
    Task *task = attempt->task;
    const Field *after = fields_find(task->question->fields, "after");
    if (after && !attempt->is_settled && !task->is_elsewhere) {
        page_append(attempt->arena, page, markdown_page(&task->stage, after));
    }
    attempt->is_settled = true;
    rows_clear(&attempt->rows);
}

// How the answer was read, which for a choice is the option.
static void add_reading(Attempt *attempt, Page *page, const Verdict *verdict, const char *label) {
    Arena *arena = attempt->arena;
    if (verdict->latex) {
        const bool needs_label = label[0] == '=' || !strchr(verdict->latex, '=');
        page_maths(arena, page,
                   arena_format(arena, "%s %s", needs_label ? label : "", verdict->latex));
    }
}

static Page hint_page(Attempt *attempt, size_t index) {
    Task *task = attempt->task;
    const Fields hints = task->question->hints;
    const char *where = task->is_elsewhere ? ", from the lesson's own system" : "";
    const char *lead = hints.count > 1 ? arena_format(attempt->arena, "Hint %zu of %zu%s.",
                                                      index + 1, hints.count, where)
                                       : arena_format(attempt->arena, "Hint%s.", where);
    Stage own = {attempt->arena, attempt->stop.step->system, task->question->fields, NULL};
    return markdown_note(task->is_elsewhere ? &own : &task->stage, &hints.items[index], TONE_HINT,
                         lead);
}

// Puts the page back as it was left.
static void recall(Attempt *attempt) {
    Arena *arena = attempt->arena;
    const Record before =
        progress_record(attempt->progress, attempt->stop.listing.id, attempt->stop.step->id);
    Page page = {0};
    if (before.state == QUESTION_SOLVED || before.state == QUESTION_SHOWN) {
        const bool is_solved = before.state == QUESTION_SOLVED;
        page_note(arena, &page, is_solved ? TONE_RIGHT : TONE_NOTICE,
                  is_solved ? "You have answered this one." : "You were shown this one.");
        attempt->has_shown_solution = !is_solved || !attempt->task->goal;
        const char *result =
            attempt->has_shown_solution ? NULL : present_result(arena, attempt->task);
        if (attempt->has_shown_solution) {
            page_append(arena, &page, present_solution(attempt->task));
        } else if (result) {
            page_maths(arena, &page, result);
        }
        settle(attempt, &page);
    }
    while (!attempt->is_settled && attempt->hints_given < before.hints &&
           attempt->hints_given < attempt->task->question->hints.count) {
        page_append(arena, &page, hint_page(attempt, attempt->hints_given++));
    }
    keep(attempt, page);
}

Attempt *attempt_new(Arena *arena, Stop stop, Progress *progress) {
    Attempt *attempt = ARENA_NEW(arena, Attempt, 1);
    *attempt = (Attempt){.arena = arena, .progress = progress, .stop = stop};
    Error error = {0};
    if (stop.step->question) {
        attempt->task = task_new(arena, stop.step, stop.elsewhere, &error);
    }
    attempt->page = present_stop(arena, &stop, attempt->task);
    if (stop.step->question && !attempt->task) {
        page_error(arena, &attempt->page, &error);
        page_paragraph(arena, &attempt->page,
                       "That fault in the lesson keeps this question from being asked.");
    }
    if (attempt->task && attempt->task->goal) {
        attempt->rows = rows_new(arena, attempt->task->goal);
    }
    if (attempt->task && !stop.is_review) {
        recall(attempt);
    }
    return attempt;
}

bool attempt_is_open(const Attempt *attempt) {
    return attempt->task && !attempt->is_settled;
}

const char *attempt_wrong_motion(const Attempt *attempt) {
    return attempt && attempt->can_run_answers ? attempt->last_wrong : NULL;
}

Lab *attempt_open_lab(Attempt *attempt, const char *equations, Error *error) {
    Stage prose = {.arena = attempt->arena, .block = attempt->stop.step->system};
    const System *system = stage_system(attempt->task ? &attempt->task->stage : &prose, error);
    Lab *lab = system ? lab_new(system, (Fields){0}, error) : NULL;
    if (lab && equations && !lab_compare(lab, equations, error)) {
        lab_free(lab);
        return NULL;
    }
    return lab;
}

static bool can_run_answers(Attempt *attempt) {
    Lab *lab =
        task_is_about_motion(attempt->task) ? attempt_open_lab(attempt, NULL, &(Error){0}) : NULL;
    const bool can_run = lab != NULL;
    lab_free(lab);
    return can_run;
}

// For input that is unreadable or undecided.
static Reply without_verdict(Attempt *attempt, const Verdict *verdict, const char *line) {
    Arena *arena = attempt->arena;
    Reply reply = {.input = attempt->task->goal ? line : NULL};
    if (verdict->outcome == OUTCOME_UNREADABLE && verdict->error) {
        page_error(arena, &reply.page, verdict->error);
    } else {
        add_reading(attempt, &reply.page, verdict, "");
        add_plain_note(arena, &reply.page, TONE_NOTICE,
                       arena_format(arena, "%s This has not cost a try.", verdict->message));
    }
    return reply;
}

static Reply take_prediction(Attempt *attempt, const Marking *marking, const char *line) {
    Task *task = attempt->task;
    const bool is_right = marking->verdict.outcome == OUTCOME_CORRECT;
    record(attempt, ENTRY_PREDICTED, line);
    Page page = {0};
    const bool was_settled = attempt->is_settled;
    const char *lead = !is_right ? "Not quite." : was_settled ? "Yes." : "Well predicted.";
    const Tone tone = is_right ? TONE_RIGHT : TONE_NOTICE;
    if (marking->reply) {
        page = markdown_note(&task->stage, marking->reply, tone, lead);
    } else {
        page_note(attempt->arena, &page, tone, lead);
    }
    if (!is_right && !was_settled) {
        page_append(attempt->arena, &page, present_solution(task));
        attempt->has_shown_solution = true;
    }
    settle(attempt, &page);
    return was_settled ? (Reply){.page = page} : keep(attempt, page);
}

// The author's reply knows the mistake better than the verifier does, and takes its place.
static Page verdict_page(Attempt *attempt, const Marking *marking) {
    const bool is_right = marking->verdict.outcome == OUTCOME_CORRECT;
    const Tone tone = is_right ? TONE_RIGHT : TONE_WRONG;
    Page page = {0};
    add_reading(attempt, &page, &marking->verdict, task_label(attempt->arena, attempt->task));
    if (marking->reply) {
        const char *lead = is_right ? "Correct." : "Not yet.";
        page_append(attempt->arena, &page,
                    markdown_note(&attempt->task->stage, marking->reply, tone, lead));
    } else {
        add_plain_note(attempt->arena, &page, tone, marking->verdict.message);
    }
    return page;
}

static void offer_help(Attempt *attempt, Page *page) {
    const Task *task = attempt->task;
    if (attempt->can_run_answers && attempt->wrong_count == 1) {
        page_paragraph(attempt->arena, page, "`:lab` runs your equations beside the true ones.");
    } else if (attempt->wrong_count >= TRIES_BEFORE_OFFER && !attempt->is_settled) {
        page_paragraph(attempt->arena, page,
                       attempt->hints_given < task->question->hints.count
                           ? "Type `?` for a hint."
                           : "Type `:show` for the solution, or `:skip` to leave it for later.");
    }
}

static Reply take_marking(Attempt *attempt, const Marking *marking, const char *line) {
    const Outcome outcome = marking->verdict.outcome;
    if (outcome == OUTCOME_UNREADABLE || outcome == OUTCOME_UNDECIDED) {
        return without_verdict(attempt, &marking->verdict, line);
    }
    if (attempt->task->question->kind == QUESTION_PREDICTION) {
        return take_prediction(attempt, marking, line);
    }
    Page page = verdict_page(attempt, marking);
    if (outcome == OUTCOME_CORRECT) {
        const bool was_settled = attempt->is_settled;
        record(attempt, ENTRY_RIGHT, line);
        attempt->last_wrong = NULL;
        settle(attempt, &page);
        return was_settled ? (Reply){.page = page} : keep(attempt, page);
    }
    // A wrong answer stays on the prompt, where one more Enter should not cost another try.
    if (!attempt->last_wrong || !text_equal(line, attempt->last_wrong)) {
        record(attempt, ENTRY_WRONG, line);
    }
    attempt->last_wrong = line;
    attempt->last_verdict = page;
    if (attempt->wrong_count++ == 0) {
        attempt->can_run_answers = can_run_answers(attempt);
    }
    offer_help(attempt, &page);
    return (Reply){.page = page,
                   .input = attempt->task->goal && !attempt->is_settled ? line : NULL};
}

static Reply ask_for_row(Attempt *attempt) {
    Arena *arena = attempt->arena;
    const Rows *rows = &attempt->rows;
    Reply reply = {0};
    const char *so_far = goal_preview(arena, attempt->task->goal, rows_text(arena, rows, NULL));
    if (so_far && rows_next(rows) > 0) {
        page_maths(arena, &reply.page, so_far);
    }
    page_note(arena, &reply.page, TONE_NOTICE,
              arena_format(arena, "Now row %zu of %zu, with %zu %s. `:rows` starts afresh.",
                           rows_next(rows) + 1, rows->count, rows->columns,
                           rows->columns == 1 ? "entry" : "entries"));
    return reply;
}

static Reply judge_rows(Attempt *attempt) {
    Rows *rows = &attempt->rows;
    const char *whole = rows_text(attempt->arena, rows, NULL);
    const Marking marking = task_mark(attempt->arena, attempt->task, whole);
    Reply reply = take_marking(attempt, &marking, whole);
    const size_t faulty = marking.verdict.row;
    if (reply.input && !marking.reply && faulty >= 1 && faulty <= rows->count) {
        reply.input = rows->texts[faulty - 1];
        rows->texts[faulty - 1] = NULL;
    } else {
        rows_clear(rows);
    }
    return reply;
}

static Reply take_row(Attempt *attempt, const char *row, size_t entries, const char *line) {
    Arena *arena = attempt->arena;
    Rows *rows = &attempt->rows;
    const char *alone = arena_format(arena, "[%s]", row);
    const Verdict verdict = goal_judge(arena, attempt->task->goal, alone);
    if (verdict.outcome == OUTCOME_UNREADABLE) {
        return without_verdict(attempt, &verdict, line);
    }
    if (entries != rows->columns) {
        Reply reply = reply_notice(
            arena, arena_format(arena, "A row has %zu here, apart by commas, and this one has %zu.",
                                rows->columns, entries));
        reply.input = line;
        return reply;
    }
    rows->is_active = true;
    rows->texts[rows_next(rows)] = row;
    return rows_next(rows) < rows->count ? ask_for_row(attempt) : judge_rows(attempt);
}

Reply attempt_answer(Attempt *attempt, const char *line) {
    Arena *arena = attempt->arena;
    line = arena_copy(arena, line, strlen(line));
    Rows *rows = &attempt->rows;
    size_t entries = 0;
    const char *row = rows->count > 0 ? row_read(arena, line, &entries) : NULL;
    if (row && rows->is_active) {
        return take_row(attempt, row, entries, line);
    }
    const Marking marking = task_mark(arena, attempt->task, line);
    if (row && entries == rows->columns && entries > 1 &&
        marking.verdict.outcome != OUTCOME_CORRECT && !marking.reply) {
        return take_row(attempt, row, entries, line);
    }
    if (marking.verdict.outcome != OUTCOME_UNREADABLE) {
        rows_clear(rows);
    }
    return take_marking(attempt, &marking, line);
}

Reply attempt_toggle_rows(Attempt *attempt) {
    if (attempt->rows.count == 0) {
        return reply_notice(attempt->arena, "This answer is not a matrix or a vector.");
    }
    if (attempt->rows.is_active) {
        rows_clear(&attempt->rows);
        return reply_notice(attempt->arena, "Those rows are dropped.");
    }
    attempt->rows.is_active = true;
    return ask_for_row(attempt);
}

Reply attempt_work(Attempt *attempt, const char *line) {
    Arena *arena = attempt->arena;
    if (!attempt->task->goal) {
        return reply_notice(arena, "This question wants one of its options.");
    }
    line = arena_copy(arena, line, strlen(line));
    const bool continues = line[0] == '=';
    const char *bare = line + strspn(line, "= ");
    const Marking marking = {.verdict = goal_judge(arena, attempt->task->goal, bare)};
    if (marking.verdict.outcome == OUTCOME_CORRECT) {
        return take_marking(attempt, &marking, bare);
    }
    const Verdict verdict = judge_working(arena, attempt->task->goal, attempt->working, line);
    const char *typed = continues ? line : arena_format(arena, ":work %s", line);
    if (verdict.outcome != OUTCOME_CORRECT && verdict.outcome != OUTCOME_INCORRECT) {
        return without_verdict(attempt, &verdict, typed);
    }
    Page page = {0};
    add_reading(attempt, &page, &verdict,
                continues && verdict.latex && verdict.latex[0] != '=' ? "=" : "");
    if (verdict.outcome == OUTCOME_INCORRECT) {
        add_plain_note(arena, &page, TONE_WRONG,
                       arena_format(arena, "%s Working costs no tries.", verdict.message));
        return (Reply){.page = page, .input = typed};
    }
    attempt->working = line;
    Reply reply = keep(attempt, page);
    page_note(arena, &reply.page, TONE_RIGHT, "That holds. Go on.");
    return reply;
}

Reply attempt_hint(Attempt *attempt) {
    const Question *question = attempt->task->question;
    if (attempt->hints_given < question->hints.count) {
        record(attempt, ENTRY_HINT, "");
        return keep(attempt, hint_page(attempt, attempt->hints_given++));
    }
    return reply_notice(attempt->arena,
                        question->kind == QUESTION_PREDICTION
                            ? "Just guess: a prediction never costs a try."
                            : "There are no more hints. `:show` gives the worked solution.");
}

Reply attempt_show(Attempt *attempt) {
    const bool is_prediction = attempt->task->question->kind == QUESTION_PREDICTION;
    record(attempt, is_prediction ? ENTRY_PREDICTED : ENTRY_SHOWN, "");
    Page page = present_solution(attempt->task);
    if (attempt->has_shown_solution) {
        return (Reply){.page = page};
    }
    attempt->has_shown_solution = true;
    settle(attempt, &page);
    return keep(attempt, page);
}

void attempt_skip(Attempt *attempt) {
    if (attempt->task) {
        record(attempt, ENTRY_SKIPPED, "");
    }
}

const char *attempt_label(Arena *arena, const Attempt *attempt) {
    if (attempt->rows.is_active) {
        return arena_format(arena, "\\text{row %zu:}", rows_next(&attempt->rows) + 1);
    }
    return attempt_is_open(attempt) ? task_label(arena, attempt->task) : "";
}

const char *attempt_preview(Arena *arena, const Attempt *attempt, const char *typed) {
    if (!attempt->task || !attempt->task->goal) {
        return NULL;
    }
    size_t entries = 0;
    const char *row = attempt->rows.is_active ? row_read(arena, typed, &entries) : NULL;
    return goal_preview(arena, attempt->task->goal,
                        row ? rows_text(arena, &attempt->rows, row) : typed + strspn(typed, "= "));
}
