#include "draw/prose.h"

#include <string.h>

#include "base/text.h"
#include "draw/ascii.h"
#include "draw/typeset.h"
#include "draw/wrap.h"

enum {
    LONGEST_UNBROKEN = 28 // formula or piece of code
};

Grid prose_cells(Arena *arena, const char *text, Charset charset) {
    text = text_for_charset(arena, text_printable(arena, text), charset);
    Grid line = grid_new(arena, (int)strlen(text), 1, charset);
    int x = 0;
    while (*text) {
        const size_t length = strcspn(text, "\n");
        x = grid_write(line, x, 0, arena_copy(arena, text, length), (Style){0});
        text += length;
        if (*text) {
            grid_put(line, x++, 0, WRAP_NEW_LINE, (Style){0});
            text++;
        }
    }
    line.width = x;
    return line;
}

static bool is_among(uint32_t code, const uint32_t *codes) {
    while (*codes && *codes != code) {
        codes++;
    }
    return *codes != 0;
}

// A short formula stays whole, and a long one breaks only beside an operator or after a comma.
static void bind_spaces(Grid line) {
    for (int x = 1; x + 1 < line.width; x++) {
        Cell *cell = &line.cells[x];
        const bool is_joint =
            is_among(cell[1].code, U"=+-−≈≤≥<>") || is_among(cell[-1].code, U",;");
        if ((cell->code == 0 || cell->code == ' ') &&
            (line.width <= LONGEST_UNBROKEN || !is_joint)) {
            cell->code = WRAP_NO_BREAK;
        }
    }
}

static Style over(Style own, Style base) {
    return (Style){own.ink ? own.ink : base.ink, own.bold || base.bold, own.italic || base.italic,
                   own.underline || base.underline, own.reverse || base.reverse};
}

Grid prose_layout(Arena *arena, Prose prose, Style style, int width, Charset charset) {
    Cell *cells = NULL;
    size_t count = 0;
    for (size_t i = 0; i < prose.count; i++) {
        const Phrase *phrase = &prose.phrases[i];
        const Grid part = phrase->kind == PHRASE_MATHS
                              ? typeset_inline(arena, phrase->text, charset)
                              : prose_cells(arena, phrase->text, charset);
        if (phrase->kind != PHRASE_TEXT) {
            bind_spaces(part);
        }
        const Style own = over(
            phrase->style, (Style){.ink = phrase->kind == PHRASE_CODE ? INK_ACCENT : INK_PLAIN});
        for (int x = 0; x < part.width; x++) {
            part.cells[x].style = over(part.cells[x].style, over(own, style));
            ARENA_PUSH(arena, cells, count, part.cells[x]);
        }
    }
    return wrap_line(arena, (Grid){(int)count, 1, (int)count, cells, charset}, width);
}
