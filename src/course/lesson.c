#include "course/lesson.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "course/blocks.h"
#include "course/outline.h"

enum {
    MOST_MINUTES = 600
};

typedef struct {
    Arena *arena;
    Faults *faults;
    Lesson *lesson;
    Field whole;
    size_t taken; // the end of the source that has been dealt with
    Step step;    // the page being filled
    const char *last_id;
    size_t pages_since_id;
    bool has_header;
} Reader;

// A fenced block, whose opening line is its kind and perhaps one more word.
typedef struct {
    Field place, word;
    Fields fields;
} Fence;

static void take_prose(Reader *reader, size_t end) {
    if (end <= reader->taken) {
        return;
    }
    const Passage passage = {field_part(reader->arena, &reader->whole, (Span){reader->taken, end}),
                             reader->step.system};
    if (passage.text.value[0]) {
        ARENA_PUSH(reader->arena, reader->step.passages, reader->step.passage_count, passage);
    }
    reader->taken = end;
}

static void end_page(Reader *reader) {
    Step *step = &reader->step;
    if (step->question) {
        step->id = reader->last_id = step->question->id;
        reader->pages_since_id = 0;
    } else if (step->passage_count > 0) {
        step->id = arena_format(reader->arena, "%s+%zu", reader->last_id, ++reader->pages_since_id);
    } else {
        return;
    }
    ARENA_PUSH(reader->arena, reader->lesson->steps, reader->lesson->step_count, *step);
    *step = (Step){.system = step->system, .picture = step->picture};
}

static const char *plain_value(Reader *reader, Fields fields, const char *key) {
    const Field *field = fields_find(fields, key);
    return field ? text_printable(reader->arena, field_one_line(reader->arena, field)) : "";
}

static void read_header(Reader *reader, const Fence *fence) {
    Lesson *lesson = reader->lesson;
    if (reader->has_header) {
        faults_at(reader->faults, &fence->place, "A file has only one header.");
        return;
    }
    reader->has_header = true;
    header_check(fence->fields, reader->faults);
    lesson->is_exercise = text_starts_with(fence->place.value, "exercise");
    lesson->part = plain_value(reader, fence->fields, "part");
    lesson->texts = plain_value(reader, fence->fields, "texts");

    const Field *minutes = fields_find(fence->fields, "minutes");
    if (minutes) {
        char *end = NULL;
        const long count = strtol(minutes->value, &end, 10);
        if (*end || count < 1 || count > MOST_MINUTES) {
            faults_at(reader->faults, minutes, "Expected a whole number of minutes, such as 20.");
        } else {
            lesson->minutes = (unsigned)count;
        }
    }
    const Field *prepares = fields_find(fence->fields, "prepares");
    const Fields numbers = prepares ? field_split(reader->arena, prepares, ",\n") : (Fields){0};
    for (size_t i = 0; i < numbers.count; i++) {
        ARENA_PUSH(reader->arena, lesson->prepares.items, lesson->prepares.count,
                   text_printable(reader->arena, numbers.items[i].value));
    }
}

static void read_system(Reader *reader, const Fence *fence) {
    system_block_check(fence->fields, reader->faults);
    Fields *system = ARENA_NEW(reader->arena, Fields, 1);
    const Field *from = fields_find(fence->fields, "from");
    const bool goes_on = from && text_equal(from->value, "above");
    if (goes_on && !reader->step.system) {
        faults_at(reader->faults, from, "There is no system above this one.");
        return;
    }
    for (size_t i = 0; goes_on && i < reader->step.system->count; i++) {
        ARENA_PUSH(reader->arena, system->items, system->count, reader->step.system->items[i]);
    }
    for (size_t i = 0; i < fence->fields.count; i++) {
        if (!goes_on || &fence->fields.items[i] != from) {
            ARENA_PUSH(reader->arena, system->items, system->count, fence->fields.items[i]);
        }
    }
    reader->step.system = system;
    reader->step.picture = goes_on ? reader->step.picture : NULL;
}

static void read_picture(Reader *reader, const Fence *fence) {
    picture_check(fence->fields, reader->faults);
    reader->step.picture = NULL;
    if (text_equal(fence->word.value, "none")) {
        return;
    }
    if (fence->word.value[0]) {
        faults_at(reader->faults, &fence->word, "Only 'none' may follow 'picture'.");
    } else if (!reader->step.system && !fields_find(fence->fields, "from")) {
        faults_at(reader->faults, &fence->place, "A picture needs a system block above it.");
    } else {
        Setting *picture = ARENA_NEW(reader->arena, Setting, 1);
        *picture = (Setting){fence->place, fence->fields, reader->step.system};
        reader->step.picture = picture;
    }
}

static void read_claims(Reader *reader, const Fence *fence) {
    claim_check(fence->fields, reader->faults);
    if (!fields_find(fence->fields, "confirm")) {
        faults_at(reader->faults, &fence->place, "This block needs a line 'confirm: A = B'.");
    }
    ARENA_PUSH(reader->arena, reader->lesson->claims, reader->lesson->claim_count,
               (Setting){fence->place, fence->fields, reader->step.system});
}

static bool check_id(Reader *reader, const Fence *fence) {
    const char *id = fence->word.value;
    size_t length = 0;
    while (isalnum((unsigned char)id[length]) || id[length] == '-' || id[length] == '_') {
        length++;
    }
    if (length == 0 || id[length]) {
        faults_at(reader->faults, &fence->place,
                  "A question needs an id of letters, digits and hyphens: ```question energy");
        return false;
    }
    if (lesson_step(reader->lesson, id)) {
        faults_at(reader->faults, &fence->word, "An earlier question has the id '%s' too.", id);
        return false;
    }
    return true;
}

static void read_question(Reader *reader, const Fence *fence) {
    Question *question = ARENA_NEW(reader->arena, Question, 1);
    *question = (Question){.id = fence->word.value, .place = fence->place, .fields = fence->fields};
    const bool is_prediction = text_starts_with(fence->place.value, "predict");
    const bool has_id = check_id(reader, fence);
    if (question_read(reader->arena, question, is_prediction, reader->faults) && has_id) {
        reader->step.question = question;
    }
    end_page(reader);
}

static const struct {
    const char *name;
    void (*read)(Reader *reader, const Fence *fence);
    bool takes_word;
} fence_kinds[] = {
    {"lesson", read_header, false},   {"exercise", read_header, false},
    {"system", read_system, false},   {"picture", read_picture, true},
    {"confirm", read_claims, false},  {"question", read_question, true},
    {"predict", read_question, true},
};

static void refuse_fence(Reader *reader, const Field *kind) {
    const char *names[COUNT_OF(fence_kinds)];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        names[i] = fence_kinds[i].name;
    }
    const char *nearest = text_nearest(kind->value, names, COUNT_OF(names));
    faults_at(reader->faults, kind, "There is no block '%s'. %s", kind->value,
              nearest ? arena_format(reader->arena, "Did you mean '%s'?", nearest)
                      : "For lines to be shown as they stand, use 'text'.");
}

static void read_fence(Reader *reader, const Landmark *landmark) {
    Arena *arena = reader->arena;
    Fence fence = {.place = field_part(arena, &reader->whole, landmark->info)};
    const size_t length = strcspn(fence.place.value, " \t");
    const Field kind = field_part(arena, &fence.place, (Span){0, length});
    fence.word = field_part(arena, &fence.place, (Span){length, strlen(fence.place.value)});
    if (text_equal(kind.value, "text")) {
        return;
    }
    take_prose(reader, landmark->whole.start);
    reader->taken = landmark->whole.end;

    size_t k = 0;
    while (k < COUNT_OF(fence_kinds) && !text_equal(kind.value, fence_kinds[k].name)) {
        k++;
    }
    Error error = {0};
    if (k == COUNT_OF(fence_kinds)) {
        refuse_fence(reader, &kind);
    } else if (!landmark->is_closed) {
        faults_at(reader->faults, &fence.place, "This block is never closed.");
    } else if (fence.word.value[0] && !fence_kinds[k].takes_word) {
        faults_at(reader->faults, &fence.word, "Nothing may follow '%s' on this line.", kind.value);
    } else if (!fields_read(arena, reader->whole.source, landmark->body, &fence.fields, &error)) {
        faults_add(reader->faults, &error, NULL);
    } else {
        fence_kinds[k].read(reader, &fence);
    }
}

static void read_landmark(Reader *reader, const Landmark *landmark) {
    if (landmark->kind == LANDMARK_FENCE) {
        read_fence(reader, landmark);
        return;
    }
    take_prose(reader, landmark->whole.start);
    end_page(reader);
    if (landmark->kind != LANDMARK_HEADING) {
        reader->taken = landmark->whole.end;
    }
    if (landmark->kind == LANDMARK_TITLE && reader->lesson->title) {
        const Field place = field_part(reader->arena, &reader->whole, landmark->whole);
        faults_at(reader->faults, &place, "A lesson has one title. Start a page with '##'.");
    } else if (landmark->kind == LANDMARK_TITLE) {
        reader->lesson->title = text_printable(reader->arena, landmark->text);
    }
}

Lesson *lesson_read_all(Arena *arena, Source source, Faults *faults) {
    Lesson *lesson = ARENA_NEW(arena, Lesson, 1);
    *lesson = (Lesson){.source = source, .part = "", .texts = ""};
    Reader reader = {.arena = arena,
                     .faults = faults,
                     .lesson = lesson,
                     .whole = {.key = "", .value = source.text, .source = source},
                     .last_id = ""};
    const size_t earlier_faults = faults->count;
    const Outline outline = outline_read(arena, source.text);
    for (size_t i = 0; i < outline.count; i++) {
        read_landmark(&reader, &outline.items[i]);
    }
    take_prose(&reader, strlen(source.text));
    end_page(&reader);

    const Field top = field_part(arena, &reader.whole, (Span){0, strcspn(source.text, "\n")});
    if (!lesson->title) {
        faults_at(faults, &top, "A lesson starts with its title: '# The pendulum'.");
        lesson->title = "";
    } else if (lesson->step_count == 0 && faults->count == earlier_faults) {
        faults_at(faults, &top, "This lesson has no pages.");
    }
    return lesson;
}

Lesson *lesson_read(Arena *arena, Source source, Error *error) {
    Faults faults = {.arena = arena};
    Lesson *lesson = lesson_read_all(arena, source, &faults);
    if (faults.count > 0) {
        *error = faults.items[0];
        return NULL;
    }
    return lesson;
}

const Step *lesson_step(const Lesson *lesson, const char *id) {
    for (size_t i = 0; i < lesson->step_count; i++) {
        if (text_equal(lesson->steps[i].id, id)) {
            return &lesson->steps[i];
        }
    }
    return NULL;
}

Names lesson_question_ids(Arena *arena, const Lesson *lesson) {
    Names ids = {0};
    for (size_t i = 0; i < lesson->step_count; i++) {
        if (lesson->steps[i].question) {
            ARENA_PUSH(arena, ids.items, ids.count, lesson->steps[i].id);
        }
    }
    return ids;
}

char *field_one_line(Arena *arena, const Field *field) {
    Text line = text_new(arena);
    for (const char *at = field->value; *at; at += strspn(at, " \t\n")) {
        const size_t length = strcspn(at, " \t\n");
        text_add(&line, line.length ? " " : "");
        text_add_bytes(&line, at, length);
        at += length;
    }
    return line.chars;
}
