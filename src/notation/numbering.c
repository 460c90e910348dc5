#include "notation/numbering.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

enum {
    WIDE_GAP = 3,
    MOST_DIGITS = 3,
    LONGEST_TAG = 12,
};

static const char DIGITS[] = "0123456789", BLANKS[] = " \t\r";

// Gives the bytes of the line that hold its number, or an empty span.
typedef Span NumberFinder(const char *line, size_t length);

static Span leading_number(const char *line, size_t length) {
    const size_t start = strspn(line, BLANKS), first = start + (line[start] == '(');
    const size_t last = first + strspn(line + first, DIGITS);
    const bool is_closed = line[last] == ')' || (line[last] == '.' && first == start);
    const bool is_number = last > first && last - first <= MOST_DIGITS && is_closed &&
                           last + 1 < length && strchr(BLANKS, line[last + 1]);
    return is_number ? (Span){start, last + 1} : (Span){0};
}

// Where the run of characters from `set` that ends at `end` starts.
static size_t run_start(const char *line, size_t end, const char *set) {
    while (end > 0 && strchr(set, line[end - 1])) {
        end--;
    }
    return end;
}

// With the gap before it.
static Span trailing_number(const char *line, size_t length) {
    const size_t end = run_start(line, length, BLANKS);
    const size_t first = end && line[end - 1] == ')' ? run_start(line, end - 1, DIGITS) : 0;
    if (!first || first == end - 1 || end - 1 - first > MOST_DIGITS || line[first - 1] != '(') {
        return (Span){0};
    }
    const size_t gap = run_start(line, first - 1, BLANKS);
    const bool is_apart = gap > 0 && gap < first - 1 && !strchr("=+-*/^(", line[gap - 1]);
    return is_apart ? (Span){gap, end} : (Span){0};
}

static Span distant_number(const char *line, size_t length) {
    const Span span = trailing_number(line, length);
    const char *gap = line + span.start;
    return *gap == '\t' || strspn(gap, BLANKS) >= WIDE_GAP ? span : (Span){0};
}

static Span equation_tag(const char *line, size_t length) {
    const size_t start = strspn(line, BLANKS), end = start + strcspn(line + start, ":=([{\\;,\n");
    const bool is_tag = end > start && end < length && end - start <= LONGEST_TAG &&
                        line[end] == ':' && line[end - 1] != ' ' && line[end + 1] == ' ' &&
                        memchr(line + end, '=', length - end);
    return is_tag ? (Span){start, end + 1} : (Span){0};
}

static char *next_line(char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static bool counts_up(char *text, NumberFinder *find) {
    unsigned long count = 0;
    for (char *line = text; *line; line = next_line(line)) {
        const Span span = find(line, strcspn(line, "#\n"));
        if (span.end && strtoul(strpbrk(line + span.start, DIGITS), NULL, 10) != ++count) {
            return false;
        }
    }
    return count > 1;
}

static void blank_each(char *text, NumberFinder *find) {
    for (char *line = text; *line; line = next_line(line)) {
        const Span span = find(line, strcspn(line, "#\n"));
        memset(line + span.start, ' ', span.end - span.start);
    }
}

const char *numbering_blank(Arena *arena, const char *text) {
    char *copy = arena_copy(arena, text, strlen(text));
    if (counts_up(copy, leading_number)) {
        blank_each(copy, leading_number);
    }
    blank_each(copy, counts_up(copy, trailing_number) ? trailing_number : distant_number);
    blank_each(copy, equation_tag);
    return copy;
}
