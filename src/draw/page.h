// Something to read, as a list of blocks, and its layout at any width. Strings are UTF-8 and are
// not copied; on an ASCII grid they are transliterated.
#pragma once

#include <stddef.h>

#include "draw/grid.h"

typedef enum {
    PHRASE_TEXT, // a newline in it breaks the line
    PHRASE_MATHS,
    PHRASE_CODE, // something to type
} PhraseKind;

typedef struct {
    PhraseKind kind;
    const char *text; // LaTeX for PHRASE_MATHS
    Style style;
} Phrase;

// Running text. Start it as {0}.
typedef struct {
    Phrase *phrases;
    size_t count;
} Prose;

// Each tone has a sign of its own as well as a colour.
typedef enum {
    TONE_PLAIN, // an aside or a quotation
    TONE_QUESTION,
    TONE_RIGHT,
    TONE_WRONG,
    TONE_HINT,
    TONE_NOTICE,
} Tone;

typedef enum {
    BLOCK_HEADING,
    BLOCK_PARAGRAPH,
    BLOCK_ITEM,
    BLOCK_NOTE,
    BLOCK_MATHS,
    BLOCK_SKETCH,
    BLOCK_TABLE,
    BLOCK_PICTURE,
} BlockKind;

typedef struct {
    Prose *cells; // row by row
    size_t rows, columns;
    bool has_header;
} Table;

typedef struct {
    BlockKind kind;
    int depth;        // of nesting in lists: 0 at the margin, 1 under an outermost item
    bool is_tight;    // no blank row above it; items in a run are tight anyway
    Prose prose;      // of a heading, paragraph, item or note
    const char *text; // an item's marker ("1."; NULL for a bullet), LaTeX, or a sketch's lines
    Tone tone;        // of a note
    Table table;
    Grid picture;
} Block;

// Start it as {0}.
typedef struct {
    Block *blocks;
    size_t count;
} Page;

void prose_add(Arena *arena, Prose *prose, PhraseKind kind, const char *text, Style style);
// Text in which $...$ is mathematics and `...` is code. Not for what a learner typed.
Prose prose_marked(Arena *arena, const char *text);
// Text taken just as it is.
Prose prose_plain(Arena *arena, const char *text);

// Returns the page's copy, which stays valid until the next block is added.
Block *page_add(Arena *arena, Page *page, Block block);
void page_append(Arena *arena, Page *page, Page more);
// Shorthands. Headings, paragraphs, items and notes take the text of prose_marked.
Block *page_heading(Arena *arena, Page *page, const char *text);
Block *page_paragraph(Arena *arena, Page *page, const char *text);
Block *page_item(Arena *arena, Page *page, const char *text);
Block *page_note(Arena *arena, Page *page, Tone tone, const char *text);
Block *page_maths(Arena *arena, Page *page, const char *latex);
Block *page_sketch(Arena *arena, Page *page, const char *lines);

// A grid of this width, as tall as the page needs.
Grid page_layout(Arena *arena, Page page, int width, Charset charset);
// The layout as lines of text.
char *page_text(Arena *arena, Page page, int width, Charset charset);
