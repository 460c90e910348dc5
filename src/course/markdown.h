// From a lesson's Markdown to pages, with its formulas filled in from the system.
#pragma once

#include "course/stage.h"
#include "draw/page.h"

// All is made in the stage's arena. A formula that cannot be filled in leaves a notice on the page.
Page markdown_page(Stage *stage, const Field *markdown);
// The same as a note, whose first paragraph starts with `lead`, which may be empty.
Page markdown_note(Stage *stage, const Field *markdown, Tone tone, const char *lead);
// The running text alone, for an option or a caption.
Prose markdown_prose(Stage *stage, const Field *markdown);

// Reports unknown LaTeX, LaTeX outside dollar signs and formulas that are faulty or untrue.
void markdown_check(Stage *stage, const Field *markdown, Faults *faults);

// A notice with the error's message, its place, and a caret under the fault.
void page_error(Arena *arena, Page *page, const Error *error);
