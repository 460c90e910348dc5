#include "tui/keys.h"

#include <string.h>
#include <utf8proc.h>

enum {
    LONGEST_SEQUENCE = 32
};

// What follows "ESC [" or "ESC O".
// clang-format off
static const struct {
    const char *sequence;
    uint32_t key;
} sequences[] = {
    {"A", PRESS_UP}, {"B", PRESS_DOWN}, {"C", PRESS_RIGHT}, {"D", PRESS_LEFT},
    {"1;5C", PRESS_WORD_RIGHT}, {"1;3C", PRESS_WORD_RIGHT},
    {"1;5D", PRESS_WORD_LEFT}, {"1;3D", PRESS_WORD_LEFT},
    {"H", PRESS_HOME}, {"1~", PRESS_HOME}, {"7~", PRESS_HOME},
    {"F", PRESS_END}, {"4~", PRESS_END}, {"8~", PRESS_END},
    {"5~", PRESS_PAGE_UP}, {"1;2A", PRESS_PAGE_UP},
    {"6~", PRESS_PAGE_DOWN}, {"1;2B", PRESS_PAGE_DOWN},
    {"3~", PRESS_DELETE}, {"Z", PRESS_BACK_TAB}, {"M", PRESS_ENTER},
    {"P", PRESS_F1}, {"11~", PRESS_F1}, {"[A", PRESS_F1},
    {"Q", PRESS_F2}, {"12~", PRESS_F2}, {"[B", PRESS_F2},
    {"R", PRESS_F3}, {"13~", PRESS_F3}, {"[C", PRESS_F3},
    {"S", PRESS_F4}, {"14~", PRESS_F4}, {"[D", PRESS_F4},
    {"200~", REPORT_PASTE_START}, {"201~", REPORT_PASTE_END}, {"0n", REPORT_READY},
};
// clang-format on

static Keystroke unfinished(size_t length, bool is_final) {
    return (Keystroke){.key = REPORT_NOTHING, .length = is_final ? length : 0};
}

static Keystroke decode_sequence(const char *bytes, size_t length, bool is_final) {
    size_t end = length > 2 && bytes[2] == '[' ? 3 : 2;
    while (end < length && end < LONGEST_SEQUENCE && bytes[end] >= ' ' && bytes[end] < '@') {
        end++;
    }
    if (end == length) {
        return unfinished(length, is_final);
    }
    end += bytes[end] >= '@';
    for (size_t i = 0; i < COUNT_OF(sequences); i++) {
        if (strlen(sequences[i].sequence) == end - 2 &&
            memcmp(sequences[i].sequence, bytes + 2, end - 2) == 0) {
            return (Keystroke){.key = sequences[i].key, .length = end};
        }
    }
    return (Keystroke){.key = REPORT_NOTHING, .length = end};
}

static Keystroke decode_character(const char *bytes, size_t length, bool is_final) {
    const utf8proc_uint8_t *start = (const utf8proc_uint8_t *)bytes;
    if ((size_t)utf8proc_utf8class[*start] > length) {
        return unfinished(1, is_final);
    }
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t taken = utf8proc_iterate(start, (utf8proc_ssize_t)length, &code);
    if (taken <= 0 || (code >= 0x80 && utf8proc_category(code) == UTF8PROC_CATEGORY_CC)) {
        return (Keystroke){.key = REPORT_NOTHING, .length = 1};
    }
    return (Keystroke){.key = code == '\b' ? PRESS_BACKSPACE : (uint32_t)code,
                       .length = (size_t)taken};
}

Keystroke keys_decode(const char *bytes, size_t length, bool is_final) {
    if (length == 0) {
        return unfinished(0, false);
    }
    if (bytes[0] != PRESS_ESCAPE) {
        return decode_character(bytes, length, is_final);
    }
    if (length == 1 || bytes[1] == PRESS_ESCAPE) {
        return (Keystroke){.key = PRESS_ESCAPE, .length = is_final || length > 1};
    }
    if (bytes[1] == '[' || bytes[1] == 'O') {
        return decode_sequence(bytes, length, is_final);
    }
    Keystroke stroke = decode_character(bytes + 1, length - 1, is_final);
    stroke.has_alt = true;
    stroke.length += stroke.length > 0;
    return stroke;
}
