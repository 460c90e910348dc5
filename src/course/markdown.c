#include "course/markdown.h"

#include <ctype.h>
#include <md4c.h>
#include <stdint.h>
#include <string.h>

#include "base/text.h"
#include "course/formula.h"
#include "course/outline.h"

enum {
    DEEPEST_LIST = 8
};

typedef struct {
    Arena *arena;
    Stage *stage;
    const Field *markdown;
    size_t length;
    Faults *faults;
    bool is_checked;

    Page page;
    Block block; // the one being filled
    Table table;
    unsigned numbers[DEEPEST_LIST]; // of each open list's next item; 0 for bullets
    int lists, quotes, bold, italic;
    bool is_in_table;

    Text verbatim; // of the open code or formula
    Span place;    // of the formula
} Writer;

static void flush(Writer *writer) {
    if (writer->block.prose.count > 0) {
        page_add(writer->arena, &writer->page, writer->block);
    }
    writer->block =
        (Block){.kind = writer->quotes ? BLOCK_NOTE : BLOCK_PARAGRAPH, .depth = writer->lists};
}

static void add_whole(Writer *writer, Block block) {
    flush(writer);
    block.depth = writer->lists;
    page_add(writer->arena, &writer->page, block);
}

static void add_phrase(Writer *writer, PhraseKind kind, const char *text) {
    const bool is_opening = writer->block.prose.count == 0 && kind == PHRASE_TEXT;
    text += is_opening ? strspn(text, " ") : 0;
    if (text[0]) {
        const Style style = {.bold = writer->bold > 0, .italic = writer->italic > 0};
        prose_add(writer->arena, &writer->block.prose, kind, text, style);
    }
}

static unsigned *list_number(Writer *writer) {
    return &writer->numbers[(writer->lists < DEEPEST_LIST ? writer->lists : DEEPEST_LIST) - 1];
}

static void open_item(Writer *writer) {
    flush(writer);
    unsigned *number = list_number(writer);
    writer->block = (Block){.kind = BLOCK_ITEM, .depth = writer->lists - 1};
    if (*number) {
        writer->block.text = arena_format(writer->arena, "%u.", (*number)++);
    }
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *context) {
    Writer *writer = context;
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        writer->lists++;
        flush(writer);
        *list_number(writer) = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : 0;
    } else if (type == MD_BLOCK_LI) {
        open_item(writer);
    } else if (type == MD_BLOCK_QUOTE) {
        writer->quotes++;
        flush(writer);
    } else if (type == MD_BLOCK_H) {
        flush(writer);
        writer->block.kind = BLOCK_HEADING;
    } else if (type == MD_BLOCK_CODE) {
        writer->verbatim = text_new(writer->arena);
    } else if (type == MD_BLOCK_TABLE) {
        flush(writer);
        writer->is_in_table = true;
        writer->table =
            (Table){.columns = ((MD_BLOCK_TABLE_DETAIL *)detail)->col_count, .has_header = true};
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *context) {
    (void)detail;
    Writer *writer = context;
    Table *table = &writer->table;
    if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
        // Until the table ends, `rows` counts its cells.
        ARENA_PUSH(writer->arena, table->cells, table->rows, writer->block.prose);
        writer->block.prose = (Prose){0};
    } else if (type == MD_BLOCK_TABLE) {
        writer->is_in_table = false;
        table->rows /= table->columns;
        add_whole(writer, (Block){.kind = BLOCK_TABLE, .table = *table});
    } else if (type == MD_BLOCK_CODE) {
        Text *lines = &writer->verbatim;
        const size_t length = lines->length - (lines->length > 0); // less the last newline
        add_whole(writer, (Block){.kind = BLOCK_SKETCH,
                                  .text = arena_copy(writer->arena, lines->chars, length)});
    }
    writer->lists -= type == MD_BLOCK_UL || type == MD_BLOCK_OL;
    writer->quotes -= type == MD_BLOCK_QUOTE;
    flush(writer);
    return 0;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *context) {
    (void)detail;
    Writer *writer = context;
    writer->bold += type == MD_SPAN_STRONG;
    writer->italic += type == MD_SPAN_EM;
    writer->verbatim = text_new(writer->arena);
    writer->place = (Span){0};
    return 0;
}

static void add_formula(Writer *writer, bool is_displayed) {
    Field latex = field_part(writer->arena, writer->markdown, writer->place);
    latex.value = text_trim(writer->arena, writer->verbatim.chars, writer->verbatim.length);
    const char *filled = formula_fill(writer->stage, &latex, writer->is_checked, writer->faults);
    if (is_displayed && !writer->is_in_table) {
        add_whole(writer, (Block){.kind = BLOCK_MATHS, .text = filled});
    } else {
        add_phrase(writer, PHRASE_MATHS, filled);
    }
}

static int leave_span(MD_SPANTYPE type, void *detail, void *context) {
    (void)detail;
    Writer *writer = context;
    writer->bold -= type == MD_SPAN_STRONG;
    writer->italic -= type == MD_SPAN_EM;
    if (type == MD_SPAN_CODE) {
        add_phrase(writer, PHRASE_CODE, writer->verbatim.chars);
    } else if (type == MD_SPAN_LATEXMATH || type == MD_SPAN_LATEXMATH_DISPLAY) {
        add_formula(writer, type == MD_SPAN_LATEXMATH_DISPLAY);
    }
    return 0;
}

static const char *entity_text(const char *entity) {
    static const char *const known[][2] = {
        {"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&nbsp;", " "}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (text_equal(entity, known[i][0])) {
            return known[i][1];
        }
    }
    return entity;
}

// Running text in which the author meant something else to be seen.
static void check_text(Writer *writer, Span span) {
    const char *text = writer->markdown->value;
    for (size_t at = span.start; at < span.end; at++) {
        const bool is_dollar = text[at] == '$' && (at == 0 || text[at - 1] != '\\');
        const bool is_command = text[at] == '\\' && isalpha((unsigned char)text[at + 1]);
        if (is_dollar || is_command || text_starts_with(text + at, "<<")) {
            const Field place = field_part(writer->arena, writer->markdown, (Span){at, at + 1});
            faults_at(writer->faults, &place,
                      "This would show as raw LaTeX. Mathematics goes between dollar signs, and "
                      "none of its lines may start with '+ ', '- ' or '>', or be a lone '='.");
            return;
        }
    }
}

static int take_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *context) {
    Writer *writer = context;
    const size_t at = (size_t)((uintptr_t)text - (uintptr_t)writer->markdown->value);
    const bool is_in_source = at < writer->length;
    if (type == MD_TEXT_CODE || type == MD_TEXT_LATEXMATH) {
        text_add_bytes(&writer->verbatim, text, size);
        if (is_in_source) {
            writer->place = (Span){writer->place.end ? writer->place.start : at, at + size};
        }
        return 0;
    }
    if (writer->is_checked && is_in_source) {
        check_text(writer, (Span){at, at + size});
    }
    const char *copy = arena_copy(writer->arena, text, size);
    add_phrase(writer, PHRASE_TEXT,
               type == MD_TEXT_SOFTBR   ? " "
               : type == MD_TEXT_ENTITY ? entity_text(copy)
                                        : copy);
    return 0;
}

static Page write_page(Stage *stage, const Field *markdown, bool is_checked, Faults *faults) {
    Writer writer = {.arena = stage->arena,
                     .stage = stage,
                     .markdown = markdown,
                     .length = strlen(markdown->value),
                     .faults = faults,
                     .is_checked = is_checked,
                     .block = {.kind = BLOCK_PARAGRAPH}};
    const MD_PARSER parser = {.flags = outline_dialect,
                              .enter_block = enter_block,
                              .leave_block = leave_block,
                              .enter_span = enter_span,
                              .leave_span = leave_span,
                              .text = take_text};
    md_parse(markdown->value, (MD_SIZE)writer.length, &parser, &writer);
    return writer.page;
}

Page markdown_page(Stage *stage, const Field *markdown) {
    Faults faults = {.arena = stage->arena};
    Page page = write_page(stage, markdown, false, &faults);
    for (size_t i = 0; i < faults.count; i++) {
        page_error(stage->arena, &page, &faults.items[i]);
    }
    return page;
}

void markdown_check(Stage *stage, const Field *markdown, Faults *faults) {
    write_page(stage, markdown, true, faults);
}

static void add_phrases(Arena *arena, Prose *prose, Prose more) {
    for (size_t i = 0; i < more.count; i++) {
        prose_add(arena, prose, more.phrases[i].kind, more.phrases[i].text, more.phrases[i].style);
    }
}

Page markdown_note(Stage *stage, const Field *markdown, Tone tone, const char *lead) {
    Arena *arena = stage->arena;
    const Page body = markdown_page(stage, markdown);
    const bool opens_with_text = body.count > 0 && body.blocks[0].kind == BLOCK_PARAGRAPH;
    Prose opening = {0};
    if (lead[0]) {
        prose_add(arena, &opening, PHRASE_TEXT, arena_format(arena, "%s ", lead),
                  (Style){.bold = true});
    }
    if (opens_with_text) {
        add_phrases(arena, &opening, body.blocks[0].prose);
    }
    Page page = {0};
    page_add(arena, &page, (Block){.kind = BLOCK_NOTE, .tone = tone, .prose = opening});
    for (size_t i = opens_with_text; i < body.count; i++) {
        page_add(arena, &page, body.blocks[i])->depth++;
    }
    return page;
}

Prose markdown_prose(Stage *stage, const Field *markdown) {
    const Page page = markdown_page(stage, markdown);
    Prose prose = {0};
    for (size_t i = 0; i < page.count; i++) {
        if (i > 0) {
            prose_add(stage->arena, &prose, PHRASE_TEXT, " ", (Style){0});
        }
        if (page.blocks[i].kind == BLOCK_MATHS) {
            prose_add(stage->arena, &prose, PHRASE_MATHS, page.blocks[i].text, (Style){0});
        }
        add_phrases(stage->arena, &prose, page.blocks[i].prose);
    }
    return prose;
}

void page_error(Arena *arena, Page *page, const Error *error) {
    Error shown = *error;
    shown.excerpt[0] = '\0';
    const Prose message = prose_plain(arena, error_describe(arena, &shown));
    page_add(arena, page, (Block){.kind = BLOCK_NOTE, .tone = TONE_NOTICE, .prose = message});
    if (error->excerpt[0]) {
        Text lines = text_new(arena);
        text_format(&lines, "%s\n%*s^", text_printable(arena, error->excerpt),
                    (int)error->caret_column, "");
        for (size_t i = 1; i < error->caret_width; i++) {
            text_add(&lines, "~");
        }
        page_sketch(arena, page, lines.chars)->is_tight = true;
    }
}
