// A plot or a scene in its own units, with y upward, ready for a grid (plot.h) or a file (svg.h).
#pragma once

#include "draw/canvas.h"

// What stands at the last spot of a curve.
typedef enum {
    HEAD_NONE,
    HEAD_BALL,
    HEAD_RING,
    HEAD_BOX,
    HEAD_PIVOT,
    HEAD_POINT,
    HEAD_ARROW,
} Head;

typedef struct {
    Spot *spots; // one that is not finite breaks the line
    size_t count;
    Stroke stroke; // STROKE_COILED makes a spring of two spots
    size_t series; // from 1, for a colour and a mark of its own; 0 for neither
    bool is_faint;
    bool is_scatter; // no line, and the head at every spot
    Head head;
    const char *label; // for the legend, or NULL
    const char *tag;   // written beside the last spot, or NULL
} Curve;

// Empty while low > high.
typedef struct {
    double low, high;
} Interval;

typedef struct {
    Arena *arena;
    bool is_scene; // true proportions and no axes
    const char *x_label, *y_label;
    Interval x, y; // what has to be in view
    Curve *curves; // later ones lie on top
    size_t count;
} Figure;

Interval interval_empty(void);
// Ignores a value that is not finite.
void interval_include(Interval *interval, double value);
double interval_length(Interval interval);
// Widens an interval that is empty, or whose length is only rounding error.
Interval interval_opened(Interval interval);

enum {
    ZIGZAG_SPOTS = 16
};
// A spring's wire, where x and y have the same scale.
void figure_zigzag(Spot from, Spot to, double half_width, Spot *spots, int count);

Figure figure_new(Arena *arena);
// Adds a curve with room for `curve.count` spots, and returns them to be filled in.
Spot *figure_add(Figure *figure, Curve curve);
void figure_add_segment(Figure *figure, Spot from, Spot to, Curve curve);
void figure_add_spot(Figure *figure, Spot spot, Curve curve);
void figure_include(Figure *figure, Spot spot);
// Brings every curve added so far into view.
void figure_fit(Figure *figure);
