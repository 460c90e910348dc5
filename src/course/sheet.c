#include "course/sheet.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "course/sheet_heading.h"

static const char blanks[] = " \t\f\v";
static const char stray_fault[] =
    "This line is not an answer. Start one as in '2.16 L: ...', or a remark with '#'.";

typedef struct {
    Arena *arena;
    Exercises exercises;
    Sheet sheet;
    Exercise *exercise; // the last one named
    size_t line;
    // The last entry, while lines may still be added to it.
    bool is_collecting;
    Text answer;
    size_t indent;    // of its heading
    size_t last_line; // that has added to it
    long open_brackets;
    char last_sign;
} Reader;

static size_t indent_of(const char *line) {
    return strspn(line, blanks);
}

static SheetEntry *last_entry(const Reader *reader) {
    return &reader->sheet.entries[reader->sheet.count - 1];
}

static const char *without_comment(Arena *arena, const char *text) {
    size_t length = strcspn(text, "#");
    while (length > 0 && strchr(blanks, text[length - 1])) {
        length--;
    }
    return arena_copy(arena, text, length);
}

// Nothing, a comment, a ruled line, a code fence or a spreadsheet's empty row.
static bool is_empty(const char *line) {
    line += indent_of(line);
    const char *rest = line + strspn(line, "-=_*~,;\" \t");
    const bool is_lone_sign = rest == line + 1 && strchr("-=*;,", *line);
    return ((!*rest || *rest == '#') && !is_lone_sign) || text_starts_with(line, "```");
}

static bool is_placeholder(const char *answer) {
    static const char *const words[] = {"…", "–", "—", "n/a", "skip", "skipped", "todo"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(answer, words[i]) == 0) {
            return true;
        }
    }
    return !answer[strspn(answer, "?.-_ ")];
}

// Takes off the quotes that a shell or a spreadsheet would need, and keeps the rest in its column.
static const char *unquoted(Arena *arena, const char *answer) {
    static const char *const pairs[][2] = {{"\"", "\""}, {"'", "'"}, {"`", "`"},
                                           {"“", "”"},   {"‘", "’"}, {"„", "“"}};
    const size_t length = strlen(answer);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const size_t opening = strlen(pairs[i][0]), closing = strlen(pairs[i][1]);
        if (length >= opening + closing && text_starts_with(answer, pairs[i][0]) &&
            text_ends_with(answer, pairs[i][1])) {
            return arena_format(arena, " %.*s", (int)(length - opening - closing),
                                answer + opening);
        }
    }
    return answer;
}

static void finish_entry(Reader *reader) {
    if (!reader->is_collecting) {
        return;
    }
    SheetEntry *entry = last_entry(reader);
    const char *answer = unquoted(reader->arena, reader->answer.chars);
    entry->answer = is_placeholder(answer) ? "" : answer;
    entry->loose_count = answer == reader->answer.chars ? entry->loose_count : 0;
    reader->is_collecting = false;
}

// Whether the answer so far cannot be all of it.
static bool wants_more(const Reader *reader) {
    return reader->is_collecting && reader->answer.length > 0 &&
           (reader->open_brackets > 0 || strchr("+-*/^=,;\\", reader->last_sign));
}

static bool is_indented(const Reader *reader, const char *line) {
    return reader->is_collecting && indent_of(line) > reader->indent;
}

static void add_to_answer(Reader *reader, const char *line, size_t start) {
    SheetEntry *entry = last_entry(reader);
    Text *answer = &reader->answer;
    const char *text = without_comment(reader->arena, line + start);
    const char *first = text + indent_of(text);
    if (!*first) {
        return;
    }
    if (answer->length == 0) {
        entry->answer_line = reader->last_line = reader->line;
        entry->answer_indent = text_width(line, start + indent_of(text));
        text = first;
    }
    const bool is_loose = answer->length > 0 && !wants_more(reader) && !is_indented(reader, line) &&
                          !strchr("+-*/=", *first);
    for (; reader->last_line < reader->line; reader->last_line++) {
        text_add(answer, "\n");
    }
    if (is_loose) {
        ARENA_PUSH(reader->arena, entry->loose_lines, entry->loose_count,
                   (LooseLine){answer->length, reader->line});
    }
    text_add(answer, text);
    for (; *text; text++) {
        reader->open_brackets += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
        reader->last_sign = *text;
    }
}

static SheetEntry *start_entry(Reader *reader, const char *line, size_t heading_length) {
    finish_entry(reader);
    ARENA_PUSH(reader->arena, reader->sheet.entries, reader->sheet.count,
               (SheetEntry){.line = reader->line,
                            .heading = text_trim(reader->arena, line, heading_length),
                            .answer = ""});
    return last_entry(reader);
}

static void add_stray(Reader *reader, const char *line) {
    start_entry(reader, line, strlen(line))->fault = stray_fault;
}

static void start_answer(Reader *reader, const char *line, Heading heading) {
    Arena *arena = reader->arena;
    SheetEntry *entry = start_entry(reader, line, heading.length);
    Error error = {0};
    if (heading.number) {
        reader->exercise = exercises_find(reader->exercises, heading.number, &error);
    }
    entry->exercise = reader->exercise;
    entry->part = entry->exercise ? exercise_part(entry->exercise, heading.name) : NULL;
    if (entry->exercise && !entry->part) {
        exercise_refuse_part(arena, entry->exercise, heading.name, &error);
    }
    entry->fault = entry->part ? NULL : arena_format(arena, "%s", error.message);
    reader->is_collecting = true;
    reader->answer = text_new(arena);
    reader->indent = indent_of(line);
    reader->open_brackets = 0;
    add_to_answer(reader, line, heading.length);
}

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcasecmp(word, *words) != 0) {
        words++;
    }
    return *words != NULL;
}

// "Name: Ada" and its like, which may stand anywhere.
static bool take_detail(Reader *reader, const char *line, Heading heading) {
    static const char *const names[] = {"name", "student", "student name", "author", "by", NULL};
    static const char *const others[] = {"date", "class", "course", "id", "student id", NULL};
    if (heading.number || !heading.has_colon) {
        return false;
    }
    const char *value = line + heading.length;
    if (is_among(heading.name, names) && *value) {
        reader->sheet.name = text_trim(reader->arena, value, strlen(value));
    }
    return is_among(heading.name, names) || is_among(heading.name, others);
}

// A line such as "2.28 Double pendulum" is a title only if one of that exercise's parts is next.
static bool is_title(const Reader *reader, const Exercise *exercise, const char *next_line) {
    const Heading next = heading_read(reader->arena, next_line);
    return next.number ? exercises_find(reader->exercises, next.number, &(Error){0}) == exercise
                       : next.has_colon && exercise_part(exercise, next.name);
}

// With no colon, "2.1 x = 3" may as well be an equation, and "2.12" a value.
static bool take_numbered(Reader *reader, const char *line, Heading heading, const char *next) {
    if (!heading.is_announced && (wants_more(reader) || is_indented(reader, line))) {
        return false;
    }
    Exercise *exercise = exercises_find(reader->exercises, heading.number, &(Error){0});
    if (!exercise) {
        return false;
    }
    if (exercise_part(exercise, heading.name)) {
        start_answer(reader, line, heading);
        return true;
    }
    const bool holds_maths = strpbrk(line, "=^") != NULL;
    if (!holds_maths && (heading.is_announced || is_title(reader, exercise, next))) {
        finish_entry(reader);
        reader->exercise = exercise;
        return true;
    }
    const bool may_be_value = reader->answer.length == 0 && !*heading.name;
    if (reader->is_collecting && !heading.is_announced && (holds_maths || may_be_value)) {
        return false;
    }
    start_answer(reader, line, heading);
    return true;
}

// What stands above the first answer is a title, unless it looks like an answer itself.
static void take_title(Reader *reader, const char *line, Heading heading) {
    const char *text = text_trim(reader->arena, line, strlen(line));
    if (heading.number || (strpbrk(text, "=^") && *text != '=')) {
        add_stray(reader, line);
    } else if (!*reader->sheet.name) {
        reader->sheet.name = text;
    }
}

// A colon is never part of an answer, so a line with one starts afresh even after a lost bracket.
static void take_line(Reader *reader, const char *line, const char *next) {
    const Heading heading = heading_read(reader->arena, line);
    const bool has_begun = reader->sheet.count > 0;
    if (take_detail(reader, line, heading)) {
        finish_entry(reader);
    } else if (heading.has_colon &&
               (heading.number || (reader->exercise && *heading.name &&
                                   (has_begun || exercise_part(reader->exercise, heading.name))))) {
        start_answer(reader, line, heading);
    } else if (heading.number && take_numbered(reader, line, heading, next)) {
        return;
    } else if (reader->is_collecting && !heading.has_colon) {
        add_to_answer(reader, line, 0);
    } else if (has_begun) {
        add_stray(reader, line);
    } else {
        take_title(reader, line, heading);
    }
}

// Text that was copied from a terminal may still have its colours.
static char *without_colours(char *line) {
    char *end = line;
    for (const char *at = line; *at;) {
        const size_t length = text_starts_with(at, "\033[") ? 2 + strspn(at + 2, "0123456789;") : 0;
        if (length > 0 && at[length] == 'm') {
            at += length + 1;
        } else {
            *end++ = *at++;
        }
    }
    *end = '\0';
    return line;
}

// The next line that is not empty, or "" at the end. Counts the lines that it passes.
static const char *next_line(Arena *arena, const char **text, size_t *number) {
    while (**text) {
        const size_t length = strcspn(*text, "\n");
        const char *line = without_colours(arena_copy(arena, *text, length));
        *text += length + ((*text)[length] == '\n');
        ++*number;
        if (!is_empty(line)) {
            return line;
        }
    }
    return "";
}

Sheet sheet_read(Arena *arena, Exercises exercises, const char *text) {
    Reader reader = {.arena = arena, .exercises = exercises, .sheet.name = ""};
    size_t number = 0;
    for (const char *line = next_line(arena, &text, &number); *line;) {
        reader.line = number;
        const char *next = next_line(arena, &text, &number);
        take_line(&reader, line, next);
        line = next;
    }
    finish_entry(&reader);
    return reader.sheet;
}

SheetEntry sheet_entry_stray(Arena *arena, const SheetEntry *entry, size_t index) {
    const LooseLine loose = entry->loose_lines[index];
    const char *text = entry->answer + loose.offset;
    return (SheetEntry){.line = loose.line,
                        .fault = stray_fault,
                        .heading = text_trim(arena, text, strcspn(text, "\n")),
                        .answer = ""};
}
