// Setting running text, for page_layout.c.
#pragma once

#include "draw/page.h"

// As wide as its longest line. `style` is for phrases that do not have their own.
Grid prose_layout(Arena *arena, Prose prose, Style style, int width, Charset charset);
