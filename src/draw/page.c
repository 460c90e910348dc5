#include "draw/page.h"

#include <string.h>

void prose_add(Arena *arena, Prose *prose, PhraseKind kind, const char *text, Style style) {
    ARENA_PUSH(arena, prose->phrases, prose->count, (Phrase){kind, text, style});
}

Prose prose_marked(Arena *arena, const char *text) {
    Prose prose = {0};
    while (*text) {
        const char *closer = *text == '$' || *text == '`' ? strchr(text + 1, *text) : NULL;
        if (closer && closer > text + 1) {
            prose_add(arena, &prose, *text == '$' ? PHRASE_MATHS : PHRASE_CODE,
                      arena_copy(arena, text + 1, (size_t)(closer - text) - 1), (Style){0});
            text = closer + 1;
        } else {
            const size_t length = 1 + strcspn(text + 1, "$`");
            prose_add(arena, &prose, PHRASE_TEXT, arena_copy(arena, text, length), (Style){0});
            text += length;
        }
    }
    return prose;
}

Prose prose_plain(Arena *arena, const char *text) {
    Prose prose = {0};
    prose_add(arena, &prose, PHRASE_TEXT, text, (Style){0});
    return prose;
}

Block *page_add(Arena *arena, Page *page, Block block) {
    ARENA_PUSH(arena, page->blocks, page->count, block);
    return &page->blocks[page->count - 1];
}

void page_append(Arena *arena, Page *page, Page more) {
    for (size_t i = 0; i < more.count; i++) {
        page_add(arena, page, more.blocks[i]);
    }
}

Block *page_heading(Arena *arena, Page *page, const char *text) {
    return page_add(arena, page,
                    (Block){.kind = BLOCK_HEADING, .prose = prose_marked(arena, text)});
}

Block *page_paragraph(Arena *arena, Page *page, const char *text) {
    return page_add(arena, page,
                    (Block){.kind = BLOCK_PARAGRAPH, .prose = prose_marked(arena, text)});
}

Block *page_item(Arena *arena, Page *page, const char *text) {
    return page_add(arena, page, (Block){.kind = BLOCK_ITEM, .prose = prose_marked(arena, text)});
}

Block *page_note(Arena *arena, Page *page, Tone tone, const char *text) {
    return page_add(arena, page,
                    (Block){.kind = BLOCK_NOTE, .tone = tone, .prose = prose_marked(arena, text)});
}

Block *page_maths(Arena *arena, Page *page, const char *latex) {
    return page_add(arena, page, (Block){.kind = BLOCK_MATHS, .text = latex});
}

Block *page_sketch(Arena *arena, Page *page, const char *lines) {
    return page_add(arena, page, (Block){.kind = BLOCK_SKETCH, .text = lines});
}
