#include "draw/ticks.h"

#include <math.h>

// How much of the height may be given up to have the ticks evenly spaced.
#define MOST_WASTE 1.3

double ladder_round_step(double size) {
    const double power = pow(10, floor(log10(size))), leading = size / power * (1 - 1e-9);
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

char *tick_text(Arena *arena, double value, double step) {
    if (fabs(value) < step / 2) {
        return arena_format(arena, "0");
    }
    const int last_digit = (int)floor(log10(step) + 1e-9);
    if (last_digit >= -4 && last_digit < 4) {
        return arena_format(arena, "%.*f", last_digit < 0 ? -last_digit : 0, value);
    }
    const int first_digit = (int)floor(log10(fabs(value)) + 1e-9);
    return arena_format(arena, "%.*ge%d", first_digit - last_digit + 1,
                        value / pow(10, first_digit), first_digit);
}

bool ladder_tick(Ladder ladder, int row, double *value) {
    const double middle = (ladder.bottom + row) * ladder.unit;
    *value = round(middle / ladder.step) * ladder.step;
    return *value >= middle - ladder.unit / 2 && *value < middle + ladder.unit / 2;
}

static int count_ticks(Ladder ladder, int rows) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
        count += ladder_tick(ladder, row, &(double){0});
    }
    return count;
}

// The range fills the rows, and the ticks fall where they may.
static Ladder fit_tightly(Interval range, int rows) {
    const double unit = interval_length(range) / (rows - 0.4);
    Ladder ladder = {ladder_round_step(unit * 1.6), unit, range.low / unit + 0.3};
    ladder.step = count_ticks(ladder, rows) < 2 ? ladder_round_step(ladder.step / 3) : ladder.step;
    return ladder;
}

Ladder ladder_fit(Interval range, int rows) {
    Ladder best = fit_tightly(range, rows);
    const double least = best.unit;
    double best_score = MOST_WASTE, step = ladder_round_step(least);
    for (int tries = 0; tries < 4; tries++, step = ladder_round_step(step * 1.5)) {
        for (int apart = rows > 4 ? 2 : 1; apart <= 6 && step / apart >= least; apart++) {
            const double unit = step / apart, low = range.low / unit, high = range.high / unit;
            const Ladder ladder = {step, unit, round((low + high - rows + 1) / 2)};
            if (unit / least < best_score && low > ladder.bottom - 0.5 &&
                high < ladder.bottom + rows - 0.5 && count_ticks(ladder, rows) >= 2) {
                best = ladder;
                best_score = unit / least;
            }
        }
    }
    return best;
}
