#include "course/marks.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

typedef struct {
    Outcome outcome;
    size_t line;
} Score;

typedef struct {
    Marks *marks;
    Arena *scratch;
    const char *file;
    Charset charset;
    MarkHandler *handler;
    void *context;
} Marker;

static uint64_t key_of(const void *pointer) {
    return (uint64_t)(uintptr_t)pointer;
}

Outcome outcome_worse(Outcome a, Outcome b) {
    static const int ranks[] = {[OUTCOME_CORRECT] = 0,
                                [OUTCOME_UNDECIDED] = 1,
                                [OUTCOME_INCORRECT] = 2,
                                [OUTCOME_UNREADABLE] = 3};
    return ranks[b] > ranks[a] ? b : a;
}

// From its place in the answer to its place in the file.
static const Error *placed(const Marker *marker, const SheetEntry *entry, const Error *error) {
    Error *moved = ARENA_NEW(marker->scratch, Error, 1);
    *moved = *error;
    snprintf(moved->file, sizeof moved->file, "%s", marker->file);
    moved->line = error->line ? entry->answer_line + error->line - 1 : entry->line;
    moved->column += error->line == 1 && error->column ? entry->answer_indent : 0;
    return moved;
}

static void hand_over(const Marker *marker, const SheetEntry *entry, Verdict verdict) {
    Marks *marks = marker->marks;
    Mark mark = {entry, verdict, 0};
    mark.verdict.error = verdict.error ? placed(marker, entry, verdict.error) : NULL;
    mark.verdict.line = verdict.error ? mark.verdict.error->line : entry->line;
    marks->worst = outcome_worse(marks->worst, verdict.outcome);
    marks->strays += !entry->part;
    if (entry->part) {
        const Score *before = map_get(&marks->by_part, key_of(entry->part));
        Score *score = ARENA_NEW(marks->by_part.arena, Score, 1);
        *score = before ? (Score){outcome_worse(before->outcome, verdict.outcome), before->line}
                        : (Score){verdict.outcome, entry->line};
        map_put(&marks->by_part, key_of(entry->part), score);
        mark.earlier_line = before ? before->line : 0;
    }
    marker->handler(marker->scratch, &mark, marker->context);
}

static void hand_over_fault(const Marker *marker, const SheetEntry *entry) {
    Error error = {0};
    error_set(&error, "%s", entry->fault);
    hand_over(marker, entry, verdict_unreadable(marker->scratch, &error));
}

// A remark under an answer must not spoil it. But if the answer falls short without that line, the
// line was a part of it.
static bool mark_without(const Marker *marker, const SheetEntry *whole, size_t first_cut) {
    SheetEntry entry = *whole;
    entry.answer = text_trim(marker->scratch, whole->answer, whole->loose_lines[first_cut].offset);
    const Verdict verdict = part_mark(marker->scratch, entry.part, entry.answer, marker->charset);
    if (verdict.outcome == OUTCOME_UNREADABLE || verdict.diagnosis == DIAGNOSIS_INCOMPLETE ||
        verdict.diagnosis == DIAGNOSIS_SHAPE) {
        return false;
    }
    hand_over(marker, &entry, verdict);
    for (size_t i = first_cut; i < whole->loose_count; i++) {
        arena_reset(marker->scratch);
        const SheetEntry stray = sheet_entry_stray(marker->scratch, whole, i);
        hand_over_fault(marker, &stray);
    }
    return true;
}

static void mark_answer(const Marker *marker, const SheetEntry *entry) {
    const Verdict verdict = part_mark(marker->scratch, entry->part, entry->answer, marker->charset);
    if (verdict.error && entry->loose_count > 0) {
        size_t faulty = entry->loose_count - 1;
        while (faulty > 0 && entry->loose_lines[faulty].offset > verdict.error->span.start) {
            faulty--;
        }
        if (mark_without(marker, entry, faulty) || (faulty > 0 && mark_without(marker, entry, 0))) {
            return;
        }
    }
    hand_over(marker, entry, verdict);
}

void marks_make(Marks *marks, Sheet sheet, const char *file, Charset charset, MarkHandler *handler,
                void *context) {
    const Marker marker = {marks, arena_new(), file, charset, handler, context};
    marks->exercises.arena = marks->by_part.arena;
    for (size_t i = 0; i < sheet.count; i++) {
        const SheetEntry *entry = &sheet.entries[i];
        if (entry->exercise) {
            map_put(&marks->exercises, key_of(entry->exercise), entry->exercise);
        }
        if (!entry->part) {
            hand_over_fault(&marker, entry);
        } else if (*entry->answer) {
            mark_answer(&marker, entry);
        }
        arena_reset(marker.scratch);
    }
    arena_free(marker.scratch);
}

unsigned marks_score(const Marks *marks, const Part *part) {
    const Score *score = map_get(&marks->by_part, key_of(part));
    return score ? (unsigned)score->outcome : SCORE_UNANSWERED;
}

const char *score_name(unsigned score) {
    return score == SCORE_UNANSWERED ? "unanswered" : outcome_name((Outcome)score);
}

bool marks_cover(const Marks *marks, const Exercise *exercise) {
    return map_get(&marks->exercises, key_of(exercise)) != NULL;
}
