#include <criterion/criterion.h>

#include "base/textfile.h"
#include "support/program.h"

static const char *decoded(const char *bytes, size_t length) {
    const char *text = NULL;
    Error error = {0};
    return textfile_decode(test_arena(), bytes, length, &text, &error) ? text : "refused";
}

#define DECODED(bytes) decoded((bytes), sizeof(bytes) - 1)

Test(textfile, every_way_of_saving_reads_alike) {
    cr_expect_str_eq(DECODED("\xEF\xBB\xBFé\r\nx\r\r\n"), "é\nx\n");
    cr_expect_str_eq(DECODED("\xE9\rx\r"), "é\nx\n");
    cr_expect_str_eq(DECODED("\xFF\xFE\xE9\0\n\0x\0\n\0"), "é\nx\n");
    cr_expect_str_eq(DECODED("\0\xE9\0\n\0x\0\n"), "é\nx\n");
    cr_expect_str_eq(DECODED("θ\x92"), "θ’");
}

Test(textfile, binary_and_missing_files_are_refused) {
    cr_expect_str_eq(DECODED("PK\x03\x04\0 and more bytes"), "refused");
    Source source = {0};
    Error error = {0};
    cr_expect_not(textfile_read(test_arena(), "/no/such.mech", &source, &error));
    EXPECT_CONTAINS(error_describe(test_arena(), &error), "/no/such.mech: Cannot open");
}
