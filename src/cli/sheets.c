#include "cli/sheets.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "cli/csv.h"
#include "cli/learner.h"
#include "cli/report.h"
#include "cli/tell.h"
#include "course/marks.h"

enum {
    LONGEST_HEADING = 28 // columns; a longer one pushes its verdict along
};

typedef enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_CSV
} Format;

typedef struct {
    const char *file, *name;
    const char *fault; // why it could not be marked at all; or NULL
    Marks marks;
} Paper;

typedef struct {
    const Arguments *arguments;
    Format format;
    Charset charset;
    Exercises exercises;
    Progress *progress; // NULL unless the marks are to count
    const Paper *paper; // being marked
} Session;

static const char *part_name(Arena *arena, const Part *part) {
    return arena_format(arena, "%s %s", part->exercise->listing->number, part->step->id);
}

static void print_json(Arena *arena, const Paper *paper, const Mark *mark) {
    const SheetEntry *entry = mark->entry;
    json_t *object = verdict_json(arena, &mark->verdict);
    json_object_set_new(object, "file", report_string(arena, paper->file));
    if (entry->exercise) {
        json_object_set_new(object, "exercise",
                            report_string(arena, entry->exercise->listing->number));
    }
    if (entry->part) {
        json_object_set_new(object, "part", report_string(arena, entry->part->step->id));
    }
    if (mark->earlier_line) {
        json_object_set_new(object, "repeats", json_integer((json_int_t)mark->earlier_line));
    }
    report_json(object);
}

static void print_line(Arena *arena, const Mark *mark) {
    static const char praise[] = "Correct.";
    const Verdict *verdict = &mark->verdict;
    const SheetEntry *entry = mark->entry;
    Text line = text_new(arena);
    text_add(&line, entry->part ? part_name(arena, entry->part)
                                : arena_format(arena, "%.*s", LONGEST_HEADING, entry->heading));
    const size_t width = text_width(line.chars, line.length);
    text_format(&line, "%*s %s", width < LONGEST_HEADING ? (int)(LONGEST_HEADING - width) : 0, "",
                outcome_name(verdict->outcome));
    if (verdict->error) {
        text_format(&line, verdict->error->column ? " at line %zu, column %zu" : " at line %zu",
                    verdict->line, verdict->error->column);
    }
    if (mark->earlier_line) {
        text_format(&line, " (also answered on line %zu)", mark->earlier_line);
    }
    const char *message = verdict->message;
    message += text_starts_with(message, praise) ? strlen(praise) : 0;
    if (*message) {
        text_format(&line, ": %s", message + strspn(message, " "));
    }
    if (verdict->outcome == OUTCOME_INCORRECT && verdict->read_as) {
        text_format(&line, " Read as: %s", verdict->read_as);
    }
    puts(text_printable(arena, line.chars));
}

static void take_mark(Arena *scratch, const Mark *mark, void *context) {
    const Session *session = context;
    if (session->format == FORMAT_JSON) {
        print_json(scratch, session->paper, mark);
    } else if (session->format == FORMAT_TEXT) {
        print_line(scratch, mark);
    }
    if (session->progress && mark->entry->part) {
        part_record(mark->entry->part, session->progress, mark->entry->answer,
                    mark->verdict.outcome);
    }
}

typedef struct {
    const Part **items;
    size_t count;
} Parts;

// Every part of each exercise that any of the papers names.
static Parts parts_set(const Session *session, const Paper *papers, size_t count) {
    Parts parts = {0};
    for (size_t i = 0; i < session->exercises.count; i++) {
        const Exercise *exercise = &session->exercises.items[i];
        bool is_set = false;
        for (size_t k = 0; k < count && !is_set; k++) {
            is_set = marks_cover(&papers[k].marks, exercise);
        }
        for (size_t k = 0; is_set && k < exercise->part_count; k++) {
            ARENA_PUSH(session->arguments->arena, parts.items, parts.count, &exercise->parts[k]);
        }
    }
    return parts;
}

static size_t count_scoring(const Paper *paper, Parts parts, unsigned score) {
    size_t count = 0;
    for (size_t i = 0; i < parts.count; i++) {
        count += marks_score(&paper->marks, parts.items[i]) == score;
    }
    return count;
}

static void print_unanswered(const Paper *paper, Parts parts) {
    const Exercise *last = NULL;
    for (size_t i = 0; i < parts.count; i++) {
        const Part *part = parts.items[i];
        if (marks_score(&paper->marks, part) != SCORE_UNANSWERED) {
            continue;
        }
        if (part->exercise != last) {
            printf("%s\n  %s", last ? "" : "Unanswered:", part->exercise->listing->number);
        }
        printf("%s %s", part->exercise == last ? "," : "", part->step->id);
        last = part->exercise;
    }
    printf("%s", last ? "\n" : "");
}

static const char *describe_strays(Arena *arena, size_t count) {
    return arena_format(arena, count == 1 ? "%zu line names no part" : "%zu lines name no part",
                        count);
}

static void print_total(const Session *session, const Paper *paper) {
    const Parts parts = parts_set(session, paper, 1);
    const size_t marked = paper->marks.by_part.count + paper->marks.strays;
    printf("%sTotal: %zu of %zu correct", marked ? "\n" : "",
           count_scoring(paper, parts, OUTCOME_CORRECT), parts.count);
    for (unsigned score = OUTCOME_INCORRECT; score < SCORE_COUNT; score++) {
        const size_t count = count_scoring(paper, parts, score);
        if (count > 0) {
            printf(", %zu %s", count, score_name(score));
        }
    }
    if (paper->marks.strays > 0) {
        printf("; %s", describe_strays(session->arguments->arena, paper->marks.strays));
    }
    puts(".");
    print_unanswered(paper, parts);
}

// `paper` is NULL for the header.
static void print_row(Arena *arena, const Paper *paper, Parts parts) {
    Names cells = {0};
    ARENA_PUSH(arena, cells.items, cells.count, paper ? paper->file : "file");
    ARENA_PUSH(arena, cells.items, cells.count, paper ? paper->name : "name");
    for (unsigned score = 0; score < SCORE_COUNT; score++) {
        const char *cell = !paper ? score_name(score)
                           : paper->fault
                               ? ""
                               : arena_format(arena, "%zu", count_scoring(paper, parts, score));
        ARENA_PUSH(arena, cells.items, cells.count, cell);
    }
    const char *note = !paper                ? "note"
                       : paper->fault        ? paper->fault
                       : paper->marks.strays ? describe_strays(arena, paper->marks.strays)
                                             : "";
    ARENA_PUSH(arena, cells.items, cells.count, note);
    for (size_t i = 0; i < parts.count; i++) {
        const char *cell = !paper         ? part_name(arena, parts.items[i])
                           : paper->fault ? ""
                                          : score_name(marks_score(&paper->marks, parts.items[i]));
        ARENA_PUSH(arena, cells.items, cells.count, cell);
    }
    csv_print_row(arena, cells.items, cells.count);
}

static bool read_sheet(Arena *arena, const Session *session, const char *path, Sheet *sheet,
                       Error *error) {
    Source source = {0};
    if (!textfile_read(arena, path, &source, error)) {
        return false;
    }
    *sheet = sheet_read(arena, session->exercises, source.text);
    if (sheet->count == 0) {
        error_set(error, "There are no answers here. Write each as in '2.16 L: ...', or start from "
                         "'dalembert check --template 2.16'.");
        snprintf(error->file, sizeof error->file, "%s", source.name);
    }
    return sheet->count > 0;
}

static Outcome mark_paper(Session *session, const char *path, Paper *paper) {
    Arena *lasting = session->arguments->arena, *arena = arena_new();
    Sheet sheet = {.name = ""};
    Error error = {0};
    const bool is_read = read_sheet(arena, session, path, &sheet, &error);
    *paper = (Paper){.file = path,
                     .name = text_printable(lasting, sheet.name),
                     .fault = is_read ? NULL : arena_format(lasting, "%s", error.message),
                     .marks.by_part.arena = lasting};
    session->paper = paper;
    if (!is_read) {
        fflush(stdout);
        command_fail(session->arguments, &error);
    } else if (session->format == FORMAT_TEXT) {
        printf("%s%s%s\n", text_equal(path, "-") ? "Standard input" : text_printable(arena, path),
               *paper->name ? ": " : "", paper->name);
    }
    marks_make(&paper->marks, sheet, path, session->charset, take_mark, session);
    if (is_read && session->format == FORMAT_TEXT) {
        print_total(session, paper);
    }
    arena_free(arena);
    return is_read ? paper->marks.worst : OUTCOME_UNREADABLE;
}

static Outcome mark_papers(Session *session) {
    Arena *arena = session->arguments->arena;
    const Names files = session->arguments->words;
    Paper *papers = ARENA_NEW(arena, Paper, files.count);
    Outcome outcome = OUTCOME_CORRECT;
    for (size_t i = 0; i < files.count; i++) {
        if (i > 0 && session->format == FORMAT_TEXT) {
            putchar('\n');
        }
        outcome = outcome_worse(outcome, mark_paper(session, files.items[i], &papers[i]));
    }
    if (session->format == FORMAT_CSV) {
        const Parts parts = parts_set(session, papers, files.count);
        print_row(arena, NULL, parts);
        for (size_t i = 0; i < files.count; i++) {
            print_row(arena, &papers[i], parts);
        }
    }
    return outcome;
}

// The sheet may be somebody else's, so it counts only where the command says whose it is.
static bool counts_in_progress(const Arguments *arguments) {
    return arguments_has(arguments, "record") ||
           (arguments_has(arguments, "profile") && arguments->words.count == 1 &&
            !arguments_has(arguments, "csv"));
}

int sheets_mark(const Arguments *arguments) {
    const bool is_json = arguments_has(arguments, "json"), is_csv = arguments_has(arguments, "csv");
    Error error = {0};
    if (arguments->words.count == 0 || (is_json && is_csv)) {
        error_set(&error, is_json && is_csv ? "Choose --json or --csv."
                                            : "Name the sheets to mark, or - for standard input.");
        return command_fail(arguments, &error);
    }
    Session session = {.arguments = arguments,
                       .format = is_json  ? FORMAT_JSON
                                 : is_csv ? FORMAT_CSV
                                          : FORMAT_TEXT,
                       .charset = tell_charset(arguments),
                       .exercises = exercises_list(arguments->arena)};
    if (counts_in_progress(arguments)) {
        session.progress = learner_progress(arguments, PROGRESS_KEEPING, &error);
        if (!session.progress) {
            return command_fail(arguments, &error);
        }
    }
    const Outcome outcome = mark_papers(&session);
    if (session.progress) {
        learner_warn(session.progress);
    } else if (session.format == FORMAT_TEXT && arguments->words.count == 1 &&
               session.paper->marks.by_part.count > 0) {
        puts("If this sheet is your own, --record counts it in your progress.");
    }
    return (int)outcome;
}

int sheets_print_template(const Arguments *arguments) {
    Arena *arena = arguments->arena;
    Names ranges = arguments_values(arguments, "template");
    for (size_t i = 0; i < arguments->words.count; i++) {
        ARENA_PUSH(arena, ranges.items, ranges.count, arguments->words.items[i]);
    }
    Error error = {0};
    const char *sheet =
        sheet_template(arena, exercises_list(arena), ranges, tell_charset(arguments), &error);
    if (!sheet) {
        return command_fail(arguments, &error);
    }
    fputs(sheet, stdout);
    return 0;
}
