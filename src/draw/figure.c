#include "draw/figure.h"

#include <math.h>

Interval interval_empty(void) {
    return (Interval){INFINITY, -INFINITY};
}

void interval_include(Interval *interval, double value) {
    if (fabs(value) < 1e300) {
        interval->low = value < interval->low ? value : interval->low;
        interval->high = value > interval->high ? value : interval->high;
    }
}

double interval_length(Interval interval) {
    return fmax(interval.high - interval.low, 0);
}

Interval interval_opened(Interval interval) {
    const double size = fmax(fabs(interval.low), fabs(interval.high));
    if (interval.low > interval.high || size < 1e-290) {
        return (Interval){-1, 1};
    }
    if (interval_length(interval) < 1e-6 * size) {
        return (Interval){interval.low - size / 4, interval.high + size / 4};
    }
    return interval;
}

void figure_zigzag(Spot from, Spot to, double half_width, Spot *spots, int count) {
    const double dx = to.x - from.x, dy = to.y - from.y, length = fmax(hypot(dx, dy), 1e-9);
    for (int i = 0; i < count; i++) {
        const double along = (double)i / (count - 1);
        const bool is_lead = i < 2 || i >= count - 2;
        const double across = is_lead ? 0 : (i % 2 ? half_width : -half_width) / length;
        spots[i] = (Spot){from.x + along * dx - across * dy, from.y + along * dy + across * dx};
    }
}

Figure figure_new(Arena *arena) {
    return (Figure){.arena = arena, .x = interval_empty(), .y = interval_empty()};
}

Spot *figure_add(Figure *figure, Curve curve) {
    curve.spots = ARENA_NEW(figure->arena, Spot, curve.count);
    ARENA_PUSH(figure->arena, figure->curves, figure->count, curve);
    return curve.spots;
}

void figure_add_segment(Figure *figure, Spot from, Spot to, Curve curve) {
    curve.count = 2;
    Spot *spots = figure_add(figure, curve);
    spots[0] = from;
    spots[1] = to;
}

void figure_add_spot(Figure *figure, Spot spot, Curve curve) {
    curve.count = 1;
    curve.is_scatter = true;
    *figure_add(figure, curve) = spot;
}

void figure_include(Figure *figure, Spot spot) {
    if (isfinite(spot.x) && isfinite(spot.y)) {
        interval_include(&figure->x, spot.x);
        interval_include(&figure->y, spot.y);
    }
}

void figure_fit(Figure *figure) {
    for (size_t i = 0; i < figure->count; i++) {
        for (size_t k = 0; k < figure->curves[i].count; k++) {
            figure_include(figure, figure->curves[i].spots[k]);
        }
    }
}
