// Running the built program as a script would, and the scratch space that tests need.
#pragma once

#include "base/text.h"

typedef struct {
    int status;
    const char *output, *errors;
} Run;

// Freed when the test ends.
Arena *test_arena(void);
// A folder of this test's own, removed when it ends. XDG_DATA_HOME points into it.
const char *test_folder(void);
// Writes a file in the test's folder and returns its path.
const char *test_file(const char *name, const char *text);
// The bytes of any file.
Text test_contents(const char *path);
// How often `part` occurs.
unsigned test_count(const char *text, const char *part);

// `words` ends with NULL. The working directory is the root of the checkout.
Run run_program(const char *input, const char *const *words);
#define RUN(...) run_program("", (const char *const[]){__VA_ARGS__, NULL})
#define RUN_WITH_INPUT(input, ...) run_program((input), (const char *const[]){__VA_ARGS__, NULL})

#define EXPECT_CONTAINS(text, part)                                                                \
    cr_expect(strstr((text), (part)), "\"%s\" is not in:\n%s", (part), (text))
