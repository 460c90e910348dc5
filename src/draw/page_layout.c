#include "draw/page.h"

#include <limits.h>
#include <string.h>

#include "base/text.h"
#include "draw/ascii.h"
#include "draw/prose.h"
#include "draw/typeset.h"
#include "draw/wrap.h"

enum {
    LIST_INDENT = 2,
    DISPLAY_INDENT = 4,
    COLUMN_GAP = 2,
    NARROWEST_COLUMN = 12, // below which a table is listed row by row
    NO_LIMIT = INT_MAX / 4
};

typedef struct {
    Grid grid;
    int x, y;
} Placed;

typedef struct {
    Arena *arena;
    Charset charset;
    int left, width; // of the block in hand
    int height;
    Placed *placed;
    size_t count;
} Layout;

static const struct {
    const char *unicode, *ascii;
    Ink ink;
} signs[] = {
    [TONE_PLAIN] = {"│", "|", INK_FAINT},  [TONE_QUESTION] = {"▸", ">", INK_ACCENT},
    [TONE_RIGHT] = {"✓", "OK", INK_RIGHT}, [TONE_WRONG] = {"✗", "X", INK_WRONG},
    [TONE_HINT] = {"?", "?", INK_NOTICE},  [TONE_NOTICE] = {"!", "!", INK_NOTICE},
};

static void place(Layout *layout, Grid grid, int x, int y) {
    ARENA_PUSH(layout->arena, layout->placed, layout->count, (Placed){grid, layout->left + x, y});
    layout->height = y + grid.height > layout->height ? y + grid.height : layout->height;
}

static Grid set_prose(const Layout *layout, Prose prose, Style style, int width) {
    return prose_layout(layout->arena, prose, style, width, layout->charset);
}

static Grid set_sign(const Layout *layout, const char *sign, Style style) {
    return set_prose(layout, prose_plain(layout->arena, sign), style, NO_LIMIT);
}

static void add_hanging(Layout *layout, Grid sign, Prose prose, bool repeats_sign) {
    const int top = layout->height;
    const Grid text = set_prose(layout, prose, (Style){0}, layout->width - sign.width - 1);
    for (int y = 0; y < (repeats_sign ? text.height : 1); y++) {
        place(layout, sign, 0, top + y);
    }
    place(layout, text, sign.width + 1, top);
}

static void add_note(Layout *layout, const Block *block) {
    const char *sign =
        layout->charset == CHARSET_ASCII ? signs[block->tone].ascii : signs[block->tone].unicode;
    const bool is_aside = block->tone == TONE_PLAIN;
    add_hanging(layout,
                set_sign(layout, sign, (Style){.ink = signs[block->tone].ink, .bold = !is_aside}),
                block->prose, is_aside);
}

// Indented as far as there is room.
static void add_display(Layout *layout, Grid grid) {
    const int spare = layout->width - grid.width;
    place(layout, grid,
          spare >= 2 * DISPLAY_INDENT ? DISPLAY_INDENT
          : spare > 0                 ? spare / 2
                                      : 0,
          layout->height);
}

// In ASCII an arrow or a name grows, so spaces after it give way to keep the drawing in line.
static const char *sketch_line(const Layout *layout, const char *line) {
    Text text = text_new(layout->arena);
    for (const char *at = line; *at;) {
        const size_t spaces = strspn(at, " "), length = strcspn(at + spaces, " ");
        const size_t column = text_width(line, (size_t)(at - line) + spaces);
        const size_t used = text_width(text.chars, text.length);
        const char *word = arena_copy(layout->arena, at + spaces, length);
        text_format(&text, "%*s%s", column > used ? (int)(column - used) : spaces > 0, "",
                    text_for_charset(layout->arena, word, layout->charset));
        at += spaces + length;
    }
    return text.chars;
}

// Carets under a line that must be wrapped become its underline, which wraps along with it.
// Returns the text after them.
static const char *take_carets(Grid line, const char *rest) {
    const int start = (int)strspn(rest, " "), end = start + (int)strspn(rest + start, "^");
    if (start == end || start > line.width || (rest[end] != '\n' && rest[end] != '\0')) {
        return rest;
    }
    for (int x = start < line.width ? start : line.width - 1; x < end && x < line.width; x++) {
        line.cells[x].style.underline = true;
    }
    return rest + end + (rest[end] == '\n');
}

static void add_sketch(Layout *layout, const char *lines) {
    Layout sketch = {.arena = layout->arena};
    int widest = 0;
    for (const char *at = text_printable(layout->arena, lines); *at;) {
        const size_t length = strcspn(at, "\n");
        const char *text = sketch_line(layout, arena_copy(layout->arena, at, length));
        Grid line = grid_new(layout->arena, (int)strlen(text), 1, layout->charset);
        line.width = grid_write(line, 0, 0, text, (Style){0});
        at += length + (at[length] == '\n');
        if (line.width > layout->width) {
            at = take_carets(line, at);
            line = wrap_line(layout->arena, line, layout->width);
        }
        place(&sketch, line, 0, sketch.height);
        widest = line.width > widest ? line.width : widest;
    }
    const Grid grid = grid_new(layout->arena, widest, sketch.height, layout->charset);
    for (size_t i = 0; i < sketch.count; i++) {
        grid_paste(grid, 0, sketch.placed[i].y, sketch.placed[i].grid);
    }
    add_display(layout, grid);
}

// Narrows the widest columns until the table fits. False if that leaves them too narrow.
static bool fit_columns(const Layout *layout, Table table, int *widths) {
    int total = COLUMN_GAP * ((int)table.columns - 1);
    for (size_t column = 0; column < table.columns; column++) {
        for (size_t row = 0; row < table.rows; row++) {
            const Prose cell = table.cells[row * table.columns + column];
            const int width = set_prose(layout, cell, (Style){0}, layout->width).width;
            widths[column] = width > widths[column] ? width : widths[column];
        }
        total += widths[column];
    }
    for (; total > layout->width; total--) {
        size_t widest = 0;
        for (size_t column = 1; column < table.columns; column++) {
            widest = widths[column] >= widths[widest] ? column : widest;
        }
        if (--widths[widest] < NARROWEST_COLUMN) {
            return false;
        }
    }
    return true;
}

static void list_rows(Layout *layout, Table table) {
    for (size_t i = table.has_header ? table.columns : 0; i < table.rows * table.columns; i++) {
        const size_t column = i % table.columns;
        const Prose heading = table.has_header && column ? table.cells[column] : (Prose){0};
        Prose prose = {0};
        for (size_t k = 0; k < heading.count + table.cells[i].count; k++) {
            if (k == heading.count && k > 0) {
                prose_add(layout->arena, &prose, PHRASE_TEXT, ": ", (Style){0});
            }
            const Phrase phrase =
                k < heading.count ? heading.phrases[k] : table.cells[i].phrases[k - heading.count];
            prose_add(layout->arena, &prose, phrase.kind, phrase.text, phrase.style);
        }
        const int indent = column ? LIST_INDENT : 0;
        place(layout, set_prose(layout, prose, (Style){.bold = !column}, layout->width - indent),
              indent, layout->height);
    }
}

static void add_table(Layout *layout, Table table) {
    int *widths = ARENA_NEW(layout->arena, int, table.columns);
    if (table.columns == 0 || !fit_columns(layout, table, widths)) {
        list_rows(layout, table);
        return;
    }
    for (size_t row = 0; row < table.rows; row++) {
        const bool is_header = row == 0 && table.has_header;
        const int top = layout->height;
        int x = 0;
        for (size_t column = 0; column < table.columns; column++) {
            const Prose cell = table.cells[row * table.columns + column];
            place(layout, set_prose(layout, cell, (Style){.bold = is_header}, widths[column]), x,
                  top);
            x += widths[column] + COLUMN_GAP;
        }
        if (is_header) {
            const Grid rule = grid_new(layout->arena, x - COLUMN_GAP, 1, layout->charset);
            for (int i = 0; i < rule.width; i++) {
                grid_put(rule, i, 0, layout->charset == CHARSET_ASCII ? '-' : U'─',
                         (Style){.ink = INK_FAINT});
            }
            place(layout, rule, 0, layout->height);
        }
    }
}

static void add_block(Layout *layout, const Block *block) {
    switch (block->kind) {
    case BLOCK_HEADING:
    case BLOCK_PARAGRAPH: {
        const Style style = {.bold = block->kind == BLOCK_HEADING};
        place(layout, set_prose(layout, block->prose, style, layout->width), 0, layout->height);
        break;
    }
    case BLOCK_ITEM:
        add_hanging(layout,
                    set_sign(layout, block->text ? block->text : "•", (Style){.ink = INK_ACCENT}),
                    block->prose, false);
        break;
    case BLOCK_NOTE:
        add_note(layout, block);
        break;
    case BLOCK_MATHS:
        add_display(
            layout,
            typeset_display(layout->arena, block->text, layout->width, layout->charset).grid);
        break;
    case BLOCK_SKETCH:
        add_sketch(layout, block->text);
        break;
    case BLOCK_TABLE:
        add_table(layout, block->table);
        break;
    case BLOCK_PICTURE:
        place(layout, block->picture, 0, layout->height);
        break;
    }
}

Grid page_layout(Arena *arena, Page page, int width, Charset charset) {
    Layout layout = {.arena = arena, .charset = charset};
    for (size_t i = 0; i < page.count; i++) {
        const Block *block = &page.blocks[i];
        const bool is_in_list = i > 0 && block->kind == BLOCK_ITEM && block[-1].kind == BLOCK_ITEM;
        layout.height += i > 0 && !block->is_tight && !is_in_list;
        layout.left =
            block->depth * LIST_INDENT < width / 2 ? block->depth * LIST_INDENT : width / 2;
        layout.width = width - layout.left;
        add_block(&layout, block);
    }
    const Grid grid = grid_new(arena, width, layout.height, charset);
    for (size_t i = 0; i < layout.count; i++) {
        grid_paste(grid, layout.placed[i].x, layout.placed[i].y, layout.placed[i].grid);
    }
    return grid;
}

char *page_text(Arena *arena, Page page, int width, Charset charset) {
    return grid_text(arena, page_layout(arena, page, width, charset));
}
