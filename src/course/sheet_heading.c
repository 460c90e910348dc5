#include "course/sheet_heading.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

enum {
    LONGEST_NAME = 60
};

static const char digits[] = "0123456789", blanks[] = " \t";

// The length of the first of the pieces, a list that ends with NULL, that `at` starts with; or 0.
static size_t piece_at(const char *at, const char *const *pieces) {
    for (; *pieces; pieces++) {
        if (strncasecmp(at, *pieces, strlen(*pieces)) == 0) {
            return strlen(*pieces);
        }
    }
    return 0;
}

static const char *skip_pieces(const char *at, const char *const *pieces) {
    for (size_t length = 1; length > 0; at += length) {
        at += strspn(at, blanks);
        length = piece_at(at, pieces);
    }
    return at;
}

static const char *const dashes[] = {"-", "–", "—", "‐", "‑", "−", NULL};

// Bullets, emphasis, quoting in an email, and the "3." of a numbered list.
static const char *skip_decoration(const char *at) {
    static const char *const marks[] = {"- ", "-\t", "*", "•", "–", ">", "(", "[", "\"", "`", NULL};
    at = skip_pieces(at, marks);
    const size_t count = strspn(at, digits);
    const bool is_item = count > 0 && (at[count] == '.' || at[count] == ')') &&
                         isblank((unsigned char)at[count + 1]);
    return is_item ? skip_pieces(at + count + 1, marks) : at;
}

// Neither a date, as "2.12.2026" is, nor the start of a range.
static const char *read_number(Arena *arena, const char *start, Heading *heading) {
    static const char *const words[] = {"exercise", "ex", "problem", "prob", "question",
                                        "q",        "no", "§",       NULL};
    const size_t word = piece_at(start, words);
    const char *number = start + word + (word ? strspn(start + word, ". \t#") : 0);
    const size_t chapter = strspn(number, digits);
    if (chapter == 0 || (number[chapter] != '.' && number[chapter] != ',') ||
        !isdigit((unsigned char)number[chapter + 1])) {
        return start;
    }
    const char *end = number + chapter + 1 + strspn(number + chapter + 1, digits);
    static const char *const links[] = {".", ",", "/", "-", "–", "—", "to ", "and ", NULL};
    const char *next = skip_pieces(end, links);
    if (isdigit((unsigned char)*next) && next != end + strspn(end, blanks)) {
        return start;
    }
    char *copy = arena_copy(arena, number, (size_t)(end - number));
    copy[chapter] = '.';
    heading->number = copy;
    heading->is_announced = word > 0;
    static const char *const joints[] = {".", ",", ";", ":",  ")", "]", "(",     "[", "/",
                                         "-", "–", "—", "\"", "*", "`", "part ", NULL};
    return skip_pieces(end, joints);
}

// Copies letters, digits and hyphens, and spaces too if it `takes_spaces`. Returns their end.
static const char *read_name(Text *name, const char *at, bool takes_spaces) {
    while (name->length < LONGEST_NAME) {
        const size_t dash = name->length > 0 ? piece_at(at, dashes) : 0;
        if (!dash && !isalnum((unsigned char)*at) && *at != '_' && (*at != ' ' || !takes_spaces)) {
            break;
        }
        text_add_bytes(name, dash ? "-" : at, 1);
        at += dash ? dash : 1;
    }
    return at;
}

Heading heading_read(Arena *arena, const char *line) {
    static const char *const closers[] = {")", "]", "\"", "*", "`", NULL};
    static const char *const colons[] = {":**", ":", "：", NULL};
    Heading heading = {0};
    const char *start = read_number(arena, skip_decoration(line), &heading);
    Text name = text_new(arena);
    const char *end = skip_pieces(read_name(&name, start, true), closers);
    heading.has_colon = piece_at(end, colons) > 0;
    if (heading.has_colon) {
        end += piece_at(end, colons);
        end += strspn(end, blanks);
        end += *end == ',' || *end == ';'; // from a spreadsheet's next cell
    } else {
        name = text_new(arena);
        end = read_name(&name, start, false);
        end += *end == ')' || *end == '"';
        if (*end && !strchr(" \t=,;", *end)) {
            name = text_new(arena);
        }
        end += strspn(end, blanks);
        end += *end && strchr("=,;", *end);
    }
    heading.name = text_trim(arena, name.chars, name.length);
    heading.length = (size_t)(end - line);
    return heading;
}
