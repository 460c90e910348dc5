// Writing Unicode text for a terminal that has only ASCII.
#pragma once

#include "draw/grid.h"

// For CHARSET_ASCII, plain dashes and quotes, Greek spelled out, dots as primes, ² as ^2 and
// unaccented letters. For CHARSET_UNICODE, the text itself.
const char *text_for_charset(Arena *arena, const char *text, Charset charset);
