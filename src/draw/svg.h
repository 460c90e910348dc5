// A figure as an SVG document, for a report. Curves differ by dashes as well as by colour.
#pragma once

#include "draw/figure.h"

// Made in the figure's arena.
char *svg_document(const Figure *figure, const char *title);
