#include "tui/keys.h"

#include <criterion/criterion.h>
#include <string.h>

Test(keys, reads_each_terminals_spelling_and_waits_for_all_of_it) {
    static const struct {
        const char *bytes;
        uint32_t key;
    } cases[] = {{"\033[A", PRESS_UP},
                 {"\033OA", PRESS_UP},
                 {"\033[1~", PRESS_HOME},
                 {"\033[[A", PRESS_F1},
                 {"\033[11~", PRESS_F1},
                 {"\033[1;5D", PRESS_WORD_LEFT},
                 {"\b", PRESS_BACKSPACE},
                 {"θ", U'θ'},
                 {"\033[200~", REPORT_PASTE_START},
                 {"\033[0n", REPORT_READY},
                 {"\033[24;80R", REPORT_NOTHING}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const size_t length = strlen(cases[i].bytes);
        const Keystroke stroke = keys_decode(cases[i].bytes, length, false);
        cr_expect(stroke.key == cases[i].key && stroke.length == length, "case %zu", i);
        for (size_t part = 0; part < length; part++) {
            cr_expect_eq(keys_decode(cases[i].bytes, part, false).length, 0, "case %zu", i);
        }
    }
}

Test(keys, tells_escape_from_alt) {
    cr_expect_eq(keys_decode("\033", 1, true).key, PRESS_ESCAPE);
    const Keystroke stroke = keys_decode("\033b", 2, false);
    cr_expect(stroke.key == 'b' && stroke.has_alt && stroke.length == 2);
}

Test(keys, drops_invalid_bytes_and_broken_sequences) {
    const char *const cases[] = {"\xff", "\xce", "\033[1;", "\xc2\x9b"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Keystroke stroke = keys_decode(cases[i], strlen(cases[i]), true);
        cr_expect(stroke.key == REPORT_NOTHING && stroke.length > 0, "case %zu", i);
    }
}
