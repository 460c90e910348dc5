// md4c gives no positions, but most of the text that it hands over points into the source.
#include "course/outline.h"

#include <md4c.h>
#include <stdint.h>
#include <string.h>

#include "base/text.h"

const unsigned outline_dialect =
    MD_FLAG_LATEXMATHSPANS | MD_FLAG_TABLES | MD_FLAG_NOHTML | MD_FLAG_NOINDENTEDCODEBLOCKS;

typedef struct {
    Arena *arena;
    const char *source;
    size_t length;
    Outline outline;
    int depth;
    size_t reached; // the end of the last text seen
    bool has_text;  // whether the current outermost block has had any
    size_t first;   // and where that started
    Text words;
} Scan;

static size_t line_start(const Scan *scan, size_t at) {
    while (at > 0 && scan->source[at - 1] != '\n') {
        at--;
    }
    return at;
}

static size_t next_line(const Scan *scan, size_t at) {
    at += strcspn(scan->source + at, "\n");
    return at + (scan->source[at] == '\n');
}

// Whether the line has at least `least` of the marks, and nothing else but spaces.
static bool is_line_of(const char *line, const char *marks, size_t least) {
    size_t count = 0;
    for (; *line && *line != '\n'; line++) {
        if (strchr(marks, *line)) {
            count++;
        } else if (*line != ' ' && *line != '\t') {
            return false;
        }
    }
    return count >= least;
}

// The start of the first such line after the text seen, or the end of the source.
static size_t find_line_of(const Scan *scan, const char *marks) {
    const bool is_at_start = line_start(scan, scan->reached) == scan->reached;
    size_t at = is_at_start ? scan->reached : next_line(scan, scan->reached);
    while (at < scan->length && !is_line_of(scan->source + at, marks, 3)) {
        at = next_line(scan, at);
    }
    return at;
}

static bool locate(const Scan *scan, const char *text, size_t *at) {
    *at = (size_t)((uintptr_t)text - (uintptr_t)scan->source);
    return text && *at < scan->length;
}

static void add(Scan *scan, Landmark landmark) {
    ARENA_PUSH(scan->arena, scan->outline.items, scan->outline.count, landmark);
    scan->reached = landmark.whole.end;
}

static void add_heading(Scan *scan, unsigned level) {
    Span whole = {line_start(scan, scan->first), next_line(scan, scan->reached)};
    const char *line = scan->source + whole.start;
    if (line[strspn(line, " ")] != '#') {
        whole.end = next_line(scan, whole.end); // its underline
    }
    add(scan, (Landmark){.kind = level == 1 ? LANDMARK_TITLE : LANDMARK_HEADING,
                         .whole = whole,
                         .text = scan->words.chars});
}

static void add_fence(Scan *scan, const MD_BLOCK_CODE_DETAIL *code) {
    size_t info = 0;
    if (code->info.size == 0 || !locate(scan, code->info.text, &info)) {
        return;
    }
    const size_t body = next_line(scan, info);
    scan->reached = scan->reached > body ? scan->reached : body;
    const size_t close = find_line_of(scan, (const char[]){code->fence_char, '\0'});
    add(scan, (Landmark){.kind = LANDMARK_FENCE,
                         .whole = {line_start(scan, info), next_line(scan, close)},
                         .info = {info, info + code->info.size},
                         .body = {body, close},
                         .is_closed = close < scan->length});
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *context) {
    (void)detail;
    Scan *scan = context;
    if (type != MD_BLOCK_DOC && scan->depth++ == 0) {
        scan->has_text = false;
        scan->words = text_new(scan->arena);
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *context) {
    Scan *scan = context;
    if (type == MD_BLOCK_DOC || --scan->depth > 0) {
        return 0;
    }
    if (type == MD_BLOCK_CODE) {
        add_fence(scan, detail);
    } else if (type == MD_BLOCK_HR) {
        const size_t at = find_line_of(scan, "-*_");
        add(scan, (Landmark){.kind = LANDMARK_RULE, .whole = {at, next_line(scan, at)}});
    } else if (type == MD_BLOCK_H && scan->has_text) {
        const unsigned level = ((const MD_BLOCK_H_DETAIL *)detail)->level;
        if (level <= 2) {
            add_heading(scan, level);
        }
    }
    return 0;
}

static int ignore_span(MD_SPANTYPE type, void *detail, void *context) {
    (void)type, (void)detail, (void)context;
    return 0;
}

static int take_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *context) {
    Scan *scan = context;
    size_t at = 0;
    if (locate(scan, text, &at) && at >= scan->reached) {
        scan->first = scan->has_text ? scan->first : at;
        scan->has_text = true;
        scan->reached = at + size;
    }
    if (type == MD_TEXT_SOFTBR) {
        text_add(&scan->words, " ");
    } else {
        text_add_bytes(&scan->words, text, size);
    }
    return 0;
}

Outline outline_read(Arena *arena, const char *markdown) {
    Scan scan = {.arena = arena, .source = markdown, .length = strlen(markdown)};
    const MD_PARSER parser = {.flags = outline_dialect,
                              .enter_block = enter_block,
                              .leave_block = leave_block,
                              .enter_span = ignore_span,
                              .leave_span = ignore_span,
                              .text = take_text};
    md_parse(markdown, (MD_SIZE)scan.length, &parser, &scan);
    return scan.outline;
}
