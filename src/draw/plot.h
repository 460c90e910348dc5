// A figure on a grid: round ticks, labels and a legend, as far as there is room for them.
#pragma once

#include "draw/figure.h"

// Works in the figure's arena.
void plot_draw(Grid grid, const Figure *figure);
