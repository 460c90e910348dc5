#include <criterion/criterion.h>

#include "base/text.h"
#include "support/program.h"

Test(text, width_counts_columns_not_bytes) {
    cr_expect_eq(text_width("θ̇²", strlen("θ̇²")), 2);
}

Test(text, control_codes_and_invalid_bytes_are_never_printed) {
    cr_expect_str_eq(text_printable(test_arena(), "a\x1b[2J\xff\xc2\x9b\tθ\n"), "a?[2J?? θ\n");
}

Test(text, nearest_finds_slips_and_nothing_far_off) {
    const char *const names[] = {"theta", "m", "l", "particle", "parameters"};
    cr_expect_str_eq(text_nearest("thetta", names, COUNT_OF(names)), "theta");
    cr_expect_str_eq(text_nearest("L", names, COUNT_OF(names)), "l");
    cr_expect_str_eq(text_nearest("partilce", names, COUNT_OF(names)), "particle");
    cr_expect_null(text_nearest("z", names, COUNT_OF(names)));
    cr_expect_null(text_nearest("gravity", names, COUNT_OF(names)));
}

Test(text, only_whole_words_are_found_in_a_list) {
    cr_expect(text_has_word("bmatrix matrix array", "matrix"));
    cr_expect(text_has_word("bmatrix matrix array", "array"));
    cr_expect_not(text_has_word("bmatrix arrays", "matrix"));
    cr_expect_not(text_has_word("bmatrix arrays", "array"));
    cr_expect_not(text_has_word("", ""));
}
