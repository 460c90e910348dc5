#include <string.h>

#include "base/text.h"
#include "course/sheet.h"

enum {
    COMMENT_WIDTH = 76
};

// The far end may leave out its chapter, as in "2.20-28".
static bool choose_range(Arena *arena, Exercises exercises, const char *range, bool *is_chosen,
                         Error *error) {
    const size_t length = strspn(range, "0123456789.");
    const char *first = arena_copy(arena, range, length);
    const char *link = range + length, *last = link + strspn(link, " -–");
    if (!exercise_is_number(first) || (*link && (last == link || !*last))) {
        return error_set(
            error, "'%.40s' is not a range of exercises. Write 2.20-2.28, 2.3,2.5 or all.", range);
    }
    if (*link && !strchr(last, '.')) {
        last = arena_format(arena, "%.*s.%s", (int)strcspn(first, "."), first, last);
    }
    const Exercise *from = exercises_find(exercises, first, error);
    const Exercise *to = from && *link ? exercises_find(exercises, last, error) : from;
    if (!to) {
        return false;
    }
    if (to < from) {
        return error_set(error, "That range runs backwards. Write %s-%s.", last, first);
    }
    for (; from <= to; from++) {
        is_chosen[from - exercises.items] = true;
    }
    return true;
}

static bool choose(Arena *arena, Exercises exercises, const char *list, bool *is_chosen,
                   Error *error) {
    if (text_equal(list, "all")) {
        memset(is_chosen, true, exercises.count * sizeof *is_chosen);
        return true;
    }
    do {
        const size_t length = strcspn(list, ",");
        if (!choose_range(arena, exercises, text_trim(arena, list, length), is_chosen, error)) {
            return false;
        }
        list += length + (list[length] == ',');
    } while (*list);
    return true;
}

static void add_comment(Text *sheet, const char *lines) {
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        if (length > 0) {
            text_format(sheet, "# %.*s\n", (int)length, lines);
        }
        lines += length + (lines[length] == '\n');
    }
}

static void add_exercise(Text *sheet, const Exercise *exercise, Charset charset) {
    Arena *arena = sheet->arena;
    Page title = {0};
    page_paragraph(arena, &title, listing_title(arena, exercise->listing, exercise->lesson));
    text_add(sheet, "\n\n#");
    add_comment(sheet, page_text(arena, title, COMMENT_WIDTH, charset));
    for (size_t i = 0; i < exercise->part_count; i++) {
        const Part *part = &exercise->parts[i];
        text_add(sheet, "\n");
        add_comment(sheet, page_text(arena, part_question(part), COMMENT_WIDTH, charset));
        text_format(sheet, "%s %s:\n", exercise->listing->number, part->step->id);
    }
}

const char *sheet_template(Arena *arena, Exercises exercises, Names ranges, Charset charset,
                           Error *error) {
    bool *is_chosen = ARENA_NEW(arena, bool, exercises.count);
    for (size_t i = 0; i < ranges.count; i++) {
        if (!choose(arena, exercises, ranges.items[i], is_chosen, error)) {
            return NULL;
        }
    }
    Text sheet = text_new(arena);
    text_add(&sheet, "Name:\n\n"
                     "# Write each answer after its colon. Indent any further lines of it.\n"
                     "# 'dalembert check NUMBER' states an exercise and its symbols, and\n"
                     "# 'dalembert check --sheet FILE' marks this sheet.\n");
    for (size_t i = 0; i < exercises.count; i++) {
        if (!is_chosen[i]) {
            continue;
        }
        if (!exercise_load(&exercises.items[i], error)) {
            return NULL;
        }
        add_exercise(&sheet, &exercises.items[i], charset);
    }
    return sheet.chars;
}
