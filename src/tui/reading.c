#include "tui/reading.h"

#include "base/integers.h"

static int not_negative(int value) {
    return value < 0 ? 0 : value;
}

void reading_set(Reading *reading, Page page, Page notes, Page reply) {
    reading->page = page;
    reading->notes = notes;
    reading->reply = reply;
    reading->text = (Grid){0};
}

static int height_of(const Reading *reading, Page page) {
    return page_layout(reading->arena, page, reading->text.width, reading->text.charset).height;
}

static Page question_of(Page page) {
    for (size_t i = page.count; i-- > 0;) {
        if (page.blocks[i].kind == BLOCK_NOTE && page.blocks[i].tone == TONE_QUESTION) {
            return (Page){page.blocks + i, page.count - i};
        }
    }
    return (Page){0};
}

// Up to the message of a wrong answer, or nothing if there is none.
static Page through_verdict(Page reply) {
    for (size_t i = 0; i < reply.count; i++) {
        if (reply.blocks[i].kind == BLOCK_NOTE && reply.blocks[i].tone == TONE_WRONG) {
            return (Page){reply.blocks, i + 1};
        }
    }
    return (Page){0};
}

int reading_length(Reading *reading, int width, Charset charset) {
    if (!reading->text.cells || reading->text.width != width || reading->text.charset != charset) {
        const int old_length = reading->text.height;
        arena_reset(reading->arena);
        Page whole = {0};
        page_append(reading->arena, &whole, reading->page);
        page_append(reading->arena, &whole, reading->notes);
        reading->text = page_layout(reading->arena, whole, width, charset);
        reading->question_height = height_of(reading, question_of(reading->page));
        reading->question_top = height_of(reading, reading->page) - reading->question_height;
        reading->reply_top =
            not_negative(reading->text.height - height_of(reading, reading->reply));
        reading->verdict_height = height_of(reading, through_verdict(reading->reply));
        if (old_length > 0) {
            reading->top = reading->top * reading->text.height / old_length;
        }
    }
    return reading->text.height;
}

// The rows that the question takes when it is held at the top, the gap under it included.
static int rows_to_hold(const Reading *reading, int height, int news) {
    const int rows = reading->question_height + 1;
    const bool has_room = rows + int_min(news, (height + 1) / 2) <= height;
    return reading->follow != FOLLOW_NOTHING && reading->question_height && has_room ? rows : 0;
}

static void hold_question(const Reading *reading, Grid grid) {
    grid_clear(grid);
    grid_paste(grid, 0, 0,
               grid_part(reading->text, 0, reading->question_top, grid.width, grid.height - 1));
    grid_write(grid, 2, grid.height - 1, grid.charset == CHARSET_ASCII ? "..." : "⋯",
               (Style){.ink = INK_FAINT});
}

void reading_draw(Reading *reading, Grid grid, Grid preview) {
    const int length = reading_length(reading, grid.width, grid.charset);
    const int total = length + (preview.height ? 1 + preview.height : 0);
    const int last_top = not_negative(total - grid.height);
    const int held = rows_to_hold(reading, grid.height, total - reading->reply_top);
    if (reading->follow == FOLLOW_TYPING) {
        reading->top = last_top;
    } else if (reading->follow == FOLLOW_REPLY) {
        const int overflow = not_negative(held + reading->verdict_height - grid.height);
        reading->top = reading->reply_top - held + overflow;
    }
    reading->top = not_negative(int_min(reading->top, last_top));
    grid_paste(grid, 0, 0, grid_part(reading->text, 0, reading->top, grid.width, grid.height));
    grid_paste(grid, 0, length + 1 - reading->top, preview);
    if (held && reading->top > reading->question_top) {
        hold_question(reading, grid_part(grid, 0, 0, grid.width, held));
    }
    reading->height = grid.height;
    reading->has_more_above = reading->top > 0;
    reading->has_more_below = reading->top < last_top;
}

void reading_scroll(Reading *reading, int rows) {
    reading->follow = FOLLOW_NOTHING;
    reading->top = not_negative(reading->top + rows);
}

void reading_turn(Reading *reading, int screens) {
    const int overlap = reading->height > 8 ? 2 : reading->height > 1;
    // A question that was held at the top has hidden the rows under it, so going back is shorter.
    const int held =
        screens < 0 && reading->follow != FOLLOW_NOTHING ? reading->question_height : 0;
    reading_scroll(reading,
                   screens * (reading->height - overlap - int_min(held, reading->height / 2)));
}
