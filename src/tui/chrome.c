#include "tui/chrome.h"

#include <string.h>

#include "base/text.h"
#include "draw/ascii.h"

enum {
    BAR_WIDTH = 10,
    KEY_GAP = 2
};

static const Style faint = {.ink = INK_FAINT};

static uint32_t either(Grid grid, uint32_t unicode, char ascii) {
    return grid.charset == CHARSET_ASCII ? (uint32_t)ascii : unicode;
}

static Grid rest_of(Grid line, int x) {
    return grid_part(line, x < 0 ? 0 : x, 0, line.width, 1);
}

int chrome_width(Arena *arena, const char *text, Charset charset) {
    const Grid nowhere = {.charset = charset};
    return grid_write(nowhere, 0, 0, text_for_charset(arena, text, charset), faint);
}

int chrome_write(Arena *arena, Grid line, const char *text, Style style) {
    const int width = grid_write(line, 0, 0, text_for_charset(arena, text, line.charset), style);
    if (width <= line.width) {
        return width;
    }
    const char *ellipsis = text_for_charset(arena, "…", line.charset);
    return grid_write(line, line.width - chrome_width(arena, "…", line.charset), 0, ellipsis,
                      style);
}

static void draw_bar(Grid line, size_t step, size_t count) {
    for (int x = 0; x < BAR_WIDTH; x++) {
        const bool is_done =
            (size_t)x * count < step * BAR_WIDTH && (x + 1 < BAR_WIDTH || step == count);
        grid_put(line, x, 0, is_done ? either(line, U'█', '#') : either(line, U'░', '.'),
                 is_done ? (Style){.ink = INK_ACCENT} : faint);
    }
}

void chrome_title(Arena *arena, Grid line, const Scene *scene) {
    int right = line.width;
    if (scene->step_count > 0) {
        const char *count = arena_format(arena, "step %zu of %zu", scene->step, scene->step_count);
        const int spare = line.width - chrome_width(arena, scene->title, line.charset) - KEY_GAP -
                          (int)strlen(count);
        if (spare > BAR_WIDTH) {
            draw_bar(rest_of(line, right - BAR_WIDTH), scene->step, scene->step_count);
            right -= BAR_WIDTH + 1;
        } else if (spare < 0) {
            count = arena_format(arena, "%zu/%zu", scene->step, scene->step_count);
        }
        right -= (int)strlen(count);
        grid_write(line, right--, 0, count, faint);
    }
    chrome_write(arena, grid_part(line, 0, 0, right, 1), scene->title, (Style){.bold = true});
}

void chrome_rule(Arena *arena, Grid line, const char *cue, int cue_end) {
    for (int x = 0; x < line.width; x++) {
        grid_put(line, x, 0, either(line, U'─', '-'), faint);
    }
    if (cue) {
        const char *padded = arena_format(arena, " %s ", cue);
        chrome_write(arena, rest_of(line, cue_end - chrome_width(arena, padded, line.charset)),
                     padded, (Style){.ink = INK_ACCENT});
    }
}

void chrome_divider(Grid grid, int x, bool has_top_rule) {
    for (int y = 1; y + 1 < grid.height; y++) {
        grid_put(grid, x, y, either(grid, U'│', '|'), faint);
    }
    if (has_top_rule) {
        grid_put(grid, x, 0, either(grid, U'┬', '+'), faint);
    }
    grid_put(grid, x, grid.height - 1, either(grid, U'┴', '+'), faint);
}

void chrome_keys(Arena *arena, Grid line, const KeyHint *keys, size_t count) {
    int x = 0;
    for (size_t i = 0; i < count; i++) {
        const char *does = keys[i].does ? arena_format(arena, " %s", keys[i].does) : "";
        const int width = chrome_width(arena, keys[i].key, line.charset);
        if (x + width + chrome_width(arena, does, line.charset) > line.width) {
            return;
        }
        x += chrome_write(arena, rest_of(line, x), keys[i].key, (Style){0});
        x += chrome_write(arena, rest_of(line, x), does, faint) + KEY_GAP;
    }
}

void chrome_candidates(Arena *arena, Grid line, Names names) {
    chrome_write(arena, line, text_join(arena, names, "  "), (Style){.ink = INK_ACCENT});
}
