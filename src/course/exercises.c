#include "course/exercises.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "course/markdown.h"
#include "course/present.h"

// Wider than any reply's longest formula, so that none is broken.
enum {
    REPLY_WIDTH = 400
};

static const char digits[] = "0123456789";

Exercises exercises_list(Arena *arena) {
    const Catalogue catalogue = catalogue_read(arena);
    Exercises exercises = {0};
    for (size_t i = 0; i < catalogue.count; i++) {
        if (catalogue.items[i].is_exercise) {
            ARENA_PUSH(arena, exercises.items, exercises.count,
                       (Exercise){.arena = arena, .listing = &catalogue.items[i]});
        }
    }
    return exercises;
}

bool exercise_is_number(const char *word) {
    const size_t chapter = strspn(word, digits);
    const char *rest = word + chapter;
    return chapter > 0 && rest[0] == '.' && rest[1] && !rest[1 + strspn(rest + 1, digits)];
}

bool exercise_load(Exercise *exercise, Error *error) {
    if (exercise->lesson) {
        return true;
    }
    const Lesson *lesson = listing_load(exercise->arena, exercise->listing, error);
    for (size_t i = 0; lesson && i < lesson->step_count; i++) {
        if (lesson->steps[i].question) {
            ARENA_PUSH(exercise->arena, exercise->parts, exercise->part_count,
                       (Part){.exercise = exercise, .step = &lesson->steps[i]});
        }
    }
    exercise->lesson = lesson;
    return lesson != NULL;
}

static void refuse_number(Exercises exercises, const char *number, Error *error) {
    if (exercises.count == 0) {
        error_set(error, "No exercises are installed.");
        return;
    }
    Arena *arena = arena_new();
    const char **numbers = ARENA_NEW(arena, const char *, exercises.count);
    for (size_t i = 0; i < exercises.count; i++) {
        numbers[i] = exercises.items[i].listing->number;
    }
    const char *nearest = text_nearest(number, numbers, exercises.count);
    error_set(error, "There is no exercise '%.40s'; they run from %s to %s.%s", number, numbers[0],
              numbers[exercises.count - 1],
              nearest ? arena_format(arena, " Did you mean %s?", nearest) : "");
    arena_free(arena);
}

// "2.01" is 2.1, but "2.10" is not.
static bool is_same_number(const char *typed, const char *number) {
    const size_t chapter = strcspn(number, ".") + 1;
    return strncmp(typed, number, chapter) == 0 &&
           (!number[chapter - 1] ||
            text_equal(typed + chapter + strspn(typed + chapter, "0"), number + chapter));
}

Exercise *exercises_find(Exercises exercises, const char *number, Error *error) {
    for (size_t i = 0; i < exercises.count; i++) {
        if (is_same_number(number, exercises.items[i].listing->number)) {
            return exercise_load(&exercises.items[i], error) ? &exercises.items[i] : NULL;
        }
    }
    refuse_number(exercises, number, error);
    return NULL;
}

static bool is_spelled(const char *typed, const char *name, bool minds_case) {
    static const char joints[] = " -_";
    for (;; typed++, name++) {
        typed += strspn(typed, joints);
        name += strspn(name, joints);
        const bool is_alike = tolower((unsigned char)*typed) == tolower((unsigned char)*name);
        if (minds_case ? *typed != *name : !is_alike) {
            return false;
        }
        if (!*name) {
            return true;
        }
    }
}

Part *exercise_part(const Exercise *exercise, const char *name) {
    Part *alike = NULL;
    size_t count = 0;
    for (size_t i = 0; i < exercise->part_count; i++) {
        Part *part = &exercise->parts[i];
        if (is_spelled(name, part->step->id, true)) {
            return part;
        }
        if (is_spelled(name, part->step->id, false)) {
            alike = part;
            count++;
        }
    }
    return count == 1 ? alike : NULL;
}

void exercise_refuse_part(Arena *arena, const Exercise *exercise, const char *name, Error *error) {
    const Names names = lesson_question_ids(arena, exercise->lesson);
    const char *nearest = text_nearest(name, names.items, names.count);
    error_set(error, "Exercise %s has no part '%.40s'.%s Its parts are %s.",
              exercise->listing->number, name,
              nearest ? arena_format(arena, " Did you mean '%s'?", nearest) : "",
              text_list(arena, names.items, names.count, "and"));
}

static Stage stage_of(const Part *part) {
    return (Stage){.arena = part->exercise->arena,
                   .block = part->step->system,
                   .extra = part->step->question->fields};
}

Page part_question(const Part *part) {
    Stage stage = stage_of(part);
    const Question *question = part->step->question;
    Page page = markdown_page(&stage, question->ask);
    const Responses options = question->options;
    Names words = {0};
    for (size_t i = 0; i < options.count; i++) {
        const char *option = field_one_line(stage.arena, &options.items[i].answer);
        ARENA_PUSH(stage.arena, words.items, words.count,
                   arena_format(stage.arena, "`%s`", option));
    }
    if (words.count > 0) {
        const char *list = text_list(stage.arena, words.items, words.count, "or");
        page_paragraph(stage.arena, &page, arena_format(stage.arena, "Answer %s.", list))
            ->is_tight = true;
    }
    present_legend(&stage, &page, question->fields);
    return page;
}

static bool has_line(Fields fields, const Field *line) {
    for (size_t i = 0; i < fields.count; i++) {
        if (text_equal(fields.items[i].value, line->value)) {
            return true;
        }
    }
    return false;
}

// The `legend` lines of all its systems, each once.
static Page list_symbols(const Exercise *exercise) {
    Page page = {0};
    Fields listed = {0};
    for (size_t i = 0; i < exercise->lesson->step_count; i++) {
        const Fields *block = exercise->lesson->steps[i].system;
        Stage stage = {.arena = exercise->arena, .block = block};
        for (size_t k = 0; block && k < block->count; k++) {
            if (text_equal(block->items[k].key, "legend") && !has_line(listed, &block->items[k])) {
                ARENA_PUSH(exercise->arena, listed.items, listed.count, block->items[k]);
                present_legend(&stage, &page, (Fields){&block->items[k], 1});
            }
        }
    }
    return page;
}

static void add_part(Page *page, const Part *part) {
    Arena *arena = part->exercise->arena;
    Block name = {.kind = BLOCK_PARAGRAPH};
    prose_add(arena, &name.prose, PHRASE_TEXT, part->step->id, (Style){.bold = true});
    page_add(arena, page, name);
    const Page question = part_question(part);
    for (size_t i = 0; i < question.count; i++) {
        Block *block = page_add(arena, page, question.blocks[i]);
        block->depth++;
        block->is_tight = true;
    }
}

Page exercise_statement(const Exercise *exercise) {
    Arena *arena = exercise->arena;
    const char *title = listing_title(arena, exercise->listing, exercise->lesson);
    Page page = {0};
    page_add(arena, &page, (Block){.kind = BLOCK_HEADING, .prose = prose_plain(arena, title)});
    present_prose(arena, &page, exercise->lesson->steps);
    const Page symbols = list_symbols(exercise);
    if (symbols.count > 0) {
        page_heading(arena, &page, "Symbols");
        page_append(arena, &page, symbols);
    }
    page_heading(arena, &page, "Parts");
    for (size_t i = 0; i < exercise->part_count; i++) {
        add_part(&page, &exercise->parts[i]);
    }
    return page;
}

static const char *reply_text(Arena *arena, const Task *task, const Field *reply, Charset charset) {
    Stage stage = task->stage;
    stage.arena = stage.system ? arena : stage.arena;
    const Page page = markdown_page(&stage, reply);
    for (size_t i = 0; i < page.count; i++) {
        if (page.blocks[i].kind == BLOCK_MATHS) {
            Block line = {.kind = BLOCK_PARAGRAPH};
            prose_add(arena, &line.prose, PHRASE_MATHS, page.blocks[i].text, (Style){0});
            page.blocks[i] = line;
        }
    }
    const Field text = field_make("reply", page_text(arena, page, REPLY_WIDTH, charset));
    const char *line = field_one_line(arena, &text);
    return text_trim(arena, line, strlen(line));
}

// A line break may part the members of a list, or only wrap one long formula.
static Marking mark_lines(Arena *arena, Task *task, const char *answer) {
    const Marking apart = task_mark(arena, task, answer);
    if (apart.verdict.outcome == OUTCOME_CORRECT || !strchr(answer, '\n')) {
        return apart;
    }
    char *line = arena_copy(arena, answer, strlen(answer));
    for (char *at = line; (at = strchr(at, '\n')) != NULL;) {
        *at = ' ';
    }
    const Marking joined = task_mark(arena, task, line);
    const bool has_right_shape =
        joined.verdict.outcome == OUTCOME_INCORRECT && joined.verdict.diagnosis != DIAGNOSIS_SHAPE;
    return joined.verdict.outcome == OUTCOME_CORRECT ||
                   (apart.verdict.diagnosis == DIAGNOSIS_SHAPE && has_right_shape)
               ? joined
               : apart;
}

Verdict part_mark(Arena *arena, Part *part, const char *answer, Charset charset) {
    if (!part->task) {
        Error error = {0};
        part->task =
            task_sharing(part->exercise->arena, part->step, &part->exercise->shared, &error);
        if (!part->task) {
            return (Verdict){.outcome = OUTCOME_UNDECIDED,
                             .message = arena_format(arena, "The exercise's file is at fault. %s",
                                                     error_describe(arena, &error))};
        }
    }
    Marking marking = mark_lines(arena, part->task, answer);
    if (marking.reply) {
        const char *reply = reply_text(arena, part->task, marking.reply, charset);
        marking.verdict.message = marking.verdict.outcome == OUTCOME_CORRECT
                                      ? arena_format(arena, "Correct. %s", reply)
                                      : reply;
    }
    return marking.verdict;
}

void part_record(const Part *part, Progress *progress, const char *answer, Outcome outcome) {
    const char *id = part->exercise->listing->id;
    const Record record = progress_record(progress, id, part->step->id);
    const bool is_new_mistake = outcome == OUTCOME_INCORRECT && !text_equal(record.answer, answer);
    if (record.state != QUESTION_SOLVED && (outcome == OUTCOME_CORRECT || is_new_mistake)) {
        progress_note(progress, is_new_mistake ? ENTRY_WRONG : ENTRY_RIGHT, id, part->step->id,
                      answer);
    }
}
