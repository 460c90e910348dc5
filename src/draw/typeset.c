#include "draw/typeset.h"

#include <string.h>

#include "draw/setter.h"
#include "draw/wrap.h"

static Box set(Arena *arena, const char *latex, Setter setter) {
    Error ignored = {0};
    return set_row(setter, latex_read(arena, latex, &ignored));
}

Grid typeset_inline(Arena *arena, const char *latex, Charset charset) {
    const Setter setter = {.arena = arena, .charset = charset, .is_flat = true, .width = UNBOUNDED};
    return box_paint(arena, set(arena, latex, setter), UNBOUNDED, charset);
}

Formula typeset_display(Arena *arena, const char *latex, int width, Charset charset) {
    width = width < 1 ? 1 : width < UNBOUNDED ? width : UNBOUNDED;
    const Box box = set(arena, latex, (Setter){.arena = arena, .charset = charset, .width = width});
    if (box.width <= width) {
        return (Formula){box_paint(arena, box, width, charset), box.above};
    }
    return (Formula){wrap_line(arena, typeset_inline(arena, latex, charset), width), 0};
}

char *typeset_text(Arena *arena, const char *latex, Charset charset) {
    char *text = grid_text(arena, typeset_inline(arena, latex, charset));
    text[strcspn(text, "\n")] = '\0';
    return text;
}

bool typeset_check(const char *latex, Error *error) {
    Arena *arena = arena_new();
    Error fault = {0};
    latex_read(arena, latex, &fault);
    arena_free(arena);
    if (fault.message[0]) {
        *error = fault;
    }
    return !fault.message[0];
}
